#include "app/share/movie_writer.h"

#include <random>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/core/bytes.h"

namespace sinew {

MovieWriter::MovieWriter(Path output, glm::ivec2 size, double fps, bool is_transparent,
                         const std::optional<Soundtrack>& sound)
    : output_(std::move(output)) {
    const std::string extension = lower_extension(output_);
    if (extension == ".png") {
        return;
    }
    std::error_code ignored;
    draft_ =
        absolute(output_, ignored).replace_filename(fmt::format(".sinew-{:x}.part", std::random_device()()));
    std::vector<std::string> words = {"ffmpeg",   "-v",
                                      "error",    "-n",
                                      "-f",       "rawvideo",
                                      "-pix_fmt", "rgba",
                                      "-s",       fmt::format("{}x{}", size.x, size.y),
                                      "-r",       fmt::format("{}", fps),
                                      "-i",       "-"};
    if (sound && extension == ".mp4") {
        words.insert(words.end(),
                     {"-i", "file:" + sound->file.string(), "-map", "0:v", "-map", "1:a", "-t",
                      fmt::format("{:.6f}", sound->seconds), "-af",
                      fmt::format("atrim=start={:.6f},asetpts=PTS-STARTPTS,adelay={:.0f}:all=1,apad",
                                  std::max(sound->start, 0.0), 1000 * std::max(-sound->start, 0.0))});
    }
    words.emplace_back("-vf");
    if (extension == ".gif") {
        words.insert(words.end(), {fmt::format("split[a][b];[a]palettegen=reserve_transparent={:d}[p];[b][p]"
                                               "paletteuse=dither=bayer:bayer_scale=4",
                                               is_transparent),
                                   "-f", "gif"});
    } else {
        // Players want even sides, and this layout of colour.
        words.insert(words.end(), {"scale=ceil(iw/2)*2:ceil(ih/2)*2", "-pix_fmt", "yuv420p", "-crf", "18",
                                   "-movflags", "+faststart", "-f", "mp4"});
    }
    words.push_back("file:" + draft_.string());
    ffmpeg_ = PipedProgram::start(std::move(words));
}

MovieWriter::~MovieWriter() {
    ffmpeg_.reset();
    std::error_code ignored;
    remove(draft_, ignored);
}

void MovieWriter::fail_for_ffmpeg() const {
    throw Failure({output_.string(), "ffmpeg could not write it",
                   "Check that the folder is writable and has room, or write numbered pictures by a name "
                   "that ends in .png."});
}

void MovieWriter::add(const Picture& picture) {
    if (!ffmpeg_) {
        written_.push_back(Path(output_).replace_filename(
            fmt::format("{}_{:04}.png", output_.stem().string(), written_.size() + 1)));
        write_file_atomically(written_.back(), encode_png(picture)).or_throw();
    } else if (!ffmpeg_->write(bytes_of(picture.pixels.data(), picture.pixels.size()))) {
        fail_for_ffmpeg();
    }
}

std::vector<Path> MovieWriter::finish() {
    if (!ffmpeg_) {
        return written_;
    }
    if (!ffmpeg_->finish()) {
        fail_for_ffmpeg();
    }
    write_file_atomically(output_, read_file(draft_, limits::kFileBytes).or_throw()).or_throw();
    return {output_};
}

}  // namespace sinew
