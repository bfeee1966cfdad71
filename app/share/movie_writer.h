#pragma once

#include <optional>

#include <glm/vec2.hpp>

#include "engine/asset/image.h"
#include "engine/platform/files.h"
#include "engine/platform/piped_program.h"

namespace sinew {

/// A sound under a movie.
struct Soundtrack {
    Path file;
    double start = 0.0;    ///< Its time at the first frame. A negative one begins later.
    double seconds = 0.0;  ///< The movie's length.
};

/// Writes a GIF or an MP4 through ffmpeg. Without ffmpeg, or for a name that ends in .png, it writes numbered
/// PNG files: "walk_0001.png" and so on. Only an MP4 takes the sound. Everything throws `Failure`.
class MovieWriter {
public:
    MovieWriter(Path output, glm::ivec2 size, double fps, bool is_transparent,
                const std::optional<Soundtrack>& sound);
    /// A movie that was not finished leaves no file, and an older one as it was.
    ~MovieWriter();
    MovieWriter(const MovieWriter&) = delete;
    MovieWriter& operator=(const MovieWriter&) = delete;

    [[nodiscard]] bool lacks_ffmpeg() const { return !draft_.empty() && !ffmpeg_; }

    void add(const Picture& picture);
    /// Returns what was written.
    std::vector<Path> finish();

private:
    [[noreturn]] void fail_for_ffmpeg() const;

    Path output_;
    Path draft_;
    std::unique_ptr<PipedProgram> ffmpeg_;
    std::vector<Path> written_;
};

}  // namespace sinew
