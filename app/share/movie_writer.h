#pragma once

#include <deque>
#include <optional>

#include <glm/vec2.hpp>

#include "engine/asset/image.h"
#include "engine/platform/draft_file.h"
#include "engine/platform/piped_program.h"

namespace sinew {

/// A sound under a movie.
struct Soundtrack {
    Path file;
    double start = 0.0;    ///< Its time at the first frame. A negative one begins later.
    double seconds = 0.0;  ///< The movie's length.
};

struct MovieOptions {
    Path output;
    std::string format;  ///< ".gif", ".mp4" or ".png".
    glm::ivec2 size{0};  ///< Even, for an MP4.
    double fps = 30.0;
    std::size_t frames = 0;
    bool is_transparent = false;
    std::optional<Soundtrack> sound;  ///< Only an MP4 takes it.
};

/// Writes a GIF or an MP4 through ffmpeg. Without ffmpeg, or as PNG, it writes numbered files:
/// "walk_0001.png" and so on. A movie that was not finished leaves no file, and an older one as it was.
/// Everything throws `Failure`.
class MovieWriter {
public:
    explicit MovieWriter(MovieOptions options);

    [[nodiscard]] bool lacks_ffmpeg() const { return options_.format != ".png" && !ffmpeg_; }
    /// The files that it will write.
    [[nodiscard]] std::vector<Path> outputs() const;
    /// The numbered file that would follow those, if there is one already.
    [[nodiscard]] Path first_stale_frame() const;

    /// How many pictures from all through the movie it wants before the first frame. A GIF takes its colours
    /// from those, so that no frame need be kept until the last is known.
    [[nodiscard]] std::size_t sample_count() const { return ffmpeg_ ? samples_ : 0; }

    /// The samples, and then the frames.
    void add(const Picture& picture);
    void finish();

private:
    [[nodiscard]] std::vector<std::string> ffmpeg_words(const Path& draft) const;
    [[nodiscard]] Path numbered(std::size_t frame) const;
    [[noreturn]] void fail_for_ffmpeg() const;

    MovieOptions options_;
    std::size_t samples_;
    std::deque<DraftFile> drafts_;
    std::unique_ptr<PipedProgram> ffmpeg_;  ///< After the drafts, so that it has ended when they are removed.
};

}  // namespace sinew
