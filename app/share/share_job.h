#pragma once

#include "app/share/movie_writer.h"
#include "app/share/photographer.h"
#include "app/share/share_options.h"

namespace sinew {

/// Makes a still, a movie or a sheet, one picture at a time, so that a window can go on between them. It
/// needs a current OpenGL context. Everything throws `Failure`.
class ShareJob {
public:
    /// `camera` is as it would stand with the character at home.
    ShareJob(Subject subject, const Camera& camera, ShareOptions options, bool has_captions);

    /// Takes the next picture, and after the last writes the result. Returns whether there is more to do.
    bool step();

    [[nodiscard]] float progress() const {
        return static_cast<float>(taken_) / static_cast<float>(shots_.size());
    }
    [[nodiscard]] const std::vector<Path>& written() const { return written_; }
    [[nodiscard]] const std::vector<Warning>& warnings() const { return photographer_.warnings; }
    /// Of the whole picture or sheet.
    [[nodiscard]] glm::ivec2 size() const { return cell_ * grid_; }

private:
    struct Shot {
        double time;
        float yaw;
    };

    void plan_shots();
    void aim();
    void start_movie();
    [[nodiscard]] Picture take(const Shot& shot);
    void write_sheet();
    [[nodiscard]] std::optional<Soundtrack> soundtrack() const;
    [[nodiscard]] glm::ivec2 corner_of(std::size_t shot) const;
    [[nodiscard]] std::string atlas() const;

    ShareOptions options_;
    Photographer photographer_;
    Camera camera_;
    glm::ivec2 cell_;
    glm::ivec2 grid_{1};  ///< Columns and rows.
    double fps_ = 30.0;
    std::vector<Shot> shots_;
    std::size_t taken_ = 0;
    Picture sheet_;
    std::size_t samples_taken_ = 0;
    std::optional<MovieWriter> movie_;
    std::vector<Path> written_;
};

}  // namespace sinew
