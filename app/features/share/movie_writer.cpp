#include <fmt/core.h>

#include "app/features/share/share.h"
#include "engine/core/bytes.h"
#include "engine/platform/file_system.h"

namespace sinew {

MovieWriter::MovieWriter(MovieOptions options) : options_(std::move(options)) {
    if (options_.format == ".gif") {
        gif_.emplace(drafts_.emplace_back(options_.output).path(), options_.fps, options_.is_transparent);
    } else if (options_.format == ".mp4") {
        ffmpeg_ = PipedProgram::start(ffmpeg_words(drafts_.emplace_back(options_.output).path()));
    }
    if (!is_one_file()) {
        drafts_.clear();
    }
}

std::vector<std::string> MovieWriter::ffmpeg_words(const Path& draft) const {
    std::vector<std::string> words = {"ffmpeg", "-v", "error", "-y", "-f", "rawvideo", "-pix_fmt", "rgba"};
    const auto add = [&](std::initializer_list<std::string> more) { words.insert(words.end(), more); };
    add({"-s", fmt::format("{}x{}", options_.size.x, options_.size.y), "-r", fmt::format("{}", options_.fps),
         "-i", "-"});
    if (const std::optional<Soundtrack>& sound = options_.sound) {
        add({"-i", "file:" + system_path(sound->file).string(), "-map", "0:v", "-map", "1:a", "-t",
             fmt::format("{:.6f}", sound->seconds), "-af",
             fmt::format("atrim=start={:.6f},asetpts=PTS-STARTPTS,adelay={:.0f}:all=1,apad",
                         std::max(sound->start, 0.0), 1000 * std::max(-sound->start, 0.0))});
    }
    // Players want 4:2:0 chroma in BT.709. Left to itself, ffmpeg converts by BT.601. Version 7 takes the
    // tags from the frames, and older ones from the flags.
    add({"-vf", "scale=out_color_matrix=bt709:out_range=tv,setparams=color_primaries=bt709:color_trc=bt709"});
    add({"-pix_fmt", "yuv420p", "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "bt709",
         "-color_range", "tv", "-crf", "18", "-movflags", "+faststart", "-f", "mp4"});
    words.push_back("file:" + system_path(draft).string());
    return words;
}

Path MovieWriter::numbered(std::size_t frame) const {
    return Path(options_.output)
        .replace_filename(fmt::format("{}_{:04}.png", options_.output.stem().string(), frame + 1));
}

std::vector<Path> MovieWriter::outputs() const {
    std::vector<Path> paths;
    for (std::size_t frame = 0; frame < options_.frames && !is_one_file(); ++frame) {
        paths.push_back(numbered(frame));
    }
    return is_one_file() ? std::vector{options_.output} : paths;
}

Path MovieWriter::first_stale_frame() const {
    return !is_one_file() && path_exists(numbered(options_.frames)) ? numbered(options_.frames) : Path();
}

void MovieWriter::require(bool is_written) const {
    if (!is_written) {
        throw Failure({options_.output.string(),
                       gif_ ? "the file cannot be written" : "ffmpeg could not write it",
                       "Check that the folder is writable and has room, or write numbered pictures by a name "
                       "that ends in .png."});
    }
}

void MovieWriter::add(const Picture& picture) {
    if (gif_) {
        require(gif_->add_frame(picture));
    } else if (ffmpeg_) {
        require(ffmpeg_->write(bytes_of(picture.pixels.data(), picture.pixels.size())));
    } else {
        drafts_.emplace_back(numbered(drafts_.size())).write(encode_png(picture));
    }
}

void MovieWriter::finish() {
    if (is_one_file()) {
        require(gif_ ? gif_->finish() : ffmpeg_->finish() && is_whole_mp4(drafts_.front().path()));
    }
    for (DraftFile& one : drafts_) {
        one.commit();
    }
}

}  // namespace sinew
