#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include <glm/vec2.hpp>

#include "app/cli/command_line.h"
#include "app/features/share/gif_writer.h"
#include "app/shell/view/offscreen_renderer.h"
#include "engine/asset/image.h"
#include "engine/platform/draft_file.h"
#include "engine/platform/files.h"
#include "engine/platform/piped_program.h"
#include "engine/scene/evaluate.h"

namespace sinew {

void add_render_command(CommandLine& line);

enum class ShareKind : std::uint8_t { Still, Clip, Turntable, ContactSheet, SpriteSheet };

/// What is unset is chosen to suit the kind, as docs/share.md says.
struct ShareOptions {
    Path output;
    ShareKind kind = ShareKind::Still;
    std::optional<glm::ivec2> size;  ///< It is that of a picture, or of one cell of a sheet.
    bool is_transparent = false;
    double time = 0.0;  ///< It is the time of a still, and the start of any other kind.
    std::optional<double> seconds;
    std::optional<double> fps;
    std::optional<int> frames;
    int directions = 8;
    std::function<Bounds(const Scene&, const Frame&)> framed;  ///< Unset frames all that is shown.
    bool keeps_camera = false;                                 ///< Otherwise only its direction is kept.
    std::string named_format;  ///< Such as ".png", in place of what the output's name says.
    std::vector<Path> inputs;  ///< These files are never written over.

    [[nodiscard]] std::string format() const {
        return named_format.empty() ? lower_extension(output) : named_format;
    }
};

/// Copies a picture into a sheet, in which it must fit.
void paste(const Picture& cell, glm::ivec2 corner, Picture& sheet);

/// Draws a number in the bottom left corner, as far as there is room.
void stamp_number(long number, Picture& picture);

/// Returns whether the MP4's boxes fill it exactly, with `moov` before `mdat`, as ffmpeg's last step has it.
/// ffmpeg itself exits with success when the disk is full.
bool is_whole_mp4(const Path& path);

/// A sound under a movie.
struct Soundtrack {
    Path file;
    double start = 0.0;    ///< Its time at the first frame. A negative one begins later.
    double seconds = 0.0;  ///< The movie's length.
};

struct MovieOptions {
    Path output;
    std::string format;  ///< ".gif", ".mp4" or ".png".
    glm::ivec2 size{0};  ///< An MP4 needs even sides.
    double fps = 30.0;
    std::size_t frames = 0;
    bool is_transparent = false;
    std::optional<Soundtrack> sound;  ///< Only an MP4 takes it.
};

/// Writes a GIF, or an MP4 through ffmpeg. Without ffmpeg, or as PNG, it writes numbered files:
/// "walk_0001.png" and so on. A movie that was not finished leaves no file, and an older one as it was.
/// Everything throws `Failure`.
class MovieWriter {
public:
    explicit MovieWriter(MovieOptions options);

    [[nodiscard]] bool lacks_ffmpeg() const { return options_.format == ".mp4" && !ffmpeg_; }
    /// The files that it will write.
    [[nodiscard]] std::vector<Path> outputs() const;
    /// The numbered file that would follow those, if there is one already.
    [[nodiscard]] Path first_stale_frame() const;

    /// How many pictures from all through the movie it wants before the first frame. A GIF takes its palette
    /// from those, so that no frame need be kept until the last is known.
    [[nodiscard]] std::size_t sample_count() const {
        return gif_ ? std::min<std::size_t>(options_.frames, 12) : 0;
    }

    void add_sample(const Picture& picture) { gif_->add_sample(picture); }
    void add(const Picture& picture);
    void finish();

private:
    [[nodiscard]] std::vector<std::string> ffmpeg_words(const Path& draft) const;
    [[nodiscard]] Path numbered(std::size_t frame) const;
    [[nodiscard]] bool is_one_file() const { return gif_ || ffmpeg_; }
    void require(bool is_written) const;

    MovieOptions options_;
    std::deque<DraftFile> drafts_;
    // These are last, so that they close their draft before it is removed.
    std::optional<GifWriter> gif_;
    std::unique_ptr<PipedProgram> ffmpeg_;
};

/// Makes a still, a movie or a sheet, one picture at a time, so that a window can go on between them. It
/// needs a current OpenGL context. Everything throws `Failure`.
class PictureWriter {
public:
    /// `camera` is as it would stand with the character at the origin.
    PictureWriter(Subject subject, const Camera& camera, ShareOptions options, bool has_captions);

    /// Takes the next picture, and after the last writes the result. Returns whether there is more to do.
    bool step();

    [[nodiscard]] float progress() const {
        return static_cast<float>(taken_) / static_cast<float>(shots_.size());
    }
    [[nodiscard]] const std::vector<Path>& written() const { return written_; }
    [[nodiscard]] const std::vector<Warning>& warnings() const { return renderer_.warnings; }
    /// Of the whole picture or sheet.
    [[nodiscard]] glm::ivec2 size() const { return cell_ * grid_; }

private:
    struct Shot {
        double time;
        float yaw;
        long long laps;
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
    OffscreenRenderer renderer_;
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
