#include <fmt/core.h>

#include "app/features/share/share.h"
#include "engine/core/bytes.h"

namespace sinew {

MovieWriter::MovieWriter(MovieOptions options)
    : options_(std::move(options)),
      samples_(options_.format == ".gif" ? std::min<std::size_t>(options_.frames, 12) : 0) {
    if (options_.format != ".png") {
        ffmpeg_ = PipedProgram::start(ffmpeg_words(drafts_.emplace_back(options_.output).path()));
    }
    if (!ffmpeg_) {
        drafts_.clear();
    }
}

std::vector<std::string> MovieWriter::ffmpeg_words(const Path& draft) const {
    std::vector<std::string> words = {"ffmpeg", "-v", "error", "-y", "-f", "rawvideo", "-pix_fmt", "rgba"};
    const auto add = [&](std::initializer_list<std::string> more) { words.insert(words.end(), more); };
    add({"-s", fmt::format("{}x{}", options_.size.x, options_.size.y), "-r", fmt::format("{}", options_.fps),
         "-i", "-"});
    if (options_.format == ".gif") {
        add({"-vf", fmt::format("split[a][b];[a]trim=end_frame={0},palettegen=reserve_transparent={1:d}[p];"
                                "[b]trim=start_frame={0},setpts=PTS-STARTPTS[c];"
                                "[c][p]paletteuse=dither=bayer:bayer_scale=4",
                                samples_, options_.is_transparent)});
        add({"-final_delay", fmt::format("{:.0f}", std::min(100 / options_.fps, 65535.0)), "-f", "gif"});
    } else {
        if (const std::optional<Soundtrack>& sound = options_.sound) {
            add({"-i", "file:" + sound->file.string(), "-map", "0:v", "-map", "1:a", "-t",
                 fmt::format("{:.6f}", sound->seconds), "-af",
                 fmt::format("atrim=start={:.6f},asetpts=PTS-STARTPTS,adelay={:.0f}:all=1,apad",
                             std::max(sound->start, 0.0), 1000 * std::max(-sound->start, 0.0))});
        }
        // Players want 4:2:0 chroma in BT.709. Left to itself, ffmpeg converts by BT.601.
        add({"-vf", "scale=out_color_matrix=bt709:out_range=tv", "-pix_fmt", "yuv420p", "-colorspace",
             "bt709", "-color_primaries", "bt709", "-color_trc", "bt709", "-color_range", "tv", "-crf", "18",
             "-movflags", "+faststart", "-f", "mp4"});
    }
    words.push_back("file:" + draft.string());
    return words;
}

Path MovieWriter::numbered(std::size_t frame) const {
    return Path(options_.output)
        .replace_filename(fmt::format("{}_{:04}.png", options_.output.stem().string(), frame + 1));
}

std::vector<Path> MovieWriter::outputs() const {
    std::vector<Path> paths;
    for (std::size_t frame = 0; frame < options_.frames && !ffmpeg_; ++frame) {
        paths.push_back(numbered(frame));
    }
    return ffmpeg_ ? std::vector{options_.output} : paths;
}

Path MovieWriter::first_stale_frame() const {
    std::error_code ignored;
    return !ffmpeg_ && exists(numbered(options_.frames), ignored) ? numbered(options_.frames) : Path();
}

void MovieWriter::fail_for_ffmpeg() const {
    throw Failure({options_.output.string(), "ffmpeg could not write it",
                   "Check that the folder is writable and has room, or write numbered pictures by a name "
                   "that ends in .png."});
}

void MovieWriter::add(const Picture& picture) {
    if (!ffmpeg_) {
        drafts_.emplace_back(numbered(drafts_.size())).write(encode_png(picture));
    } else if (!ffmpeg_->write(bytes_of(picture.pixels.data(), picture.pixels.size()))) {
        fail_for_ffmpeg();
    }
}

void MovieWriter::finish() {
    const Path& draft = drafts_.front().path();
    if (ffmpeg_ && !(ffmpeg_->finish() && (options_.format == ".gif" ? is_whole_gif(draft, options_.frames)
                                                                     : is_whole_mp4(draft)))) {
        fail_for_ffmpeg();
    }
    for (DraftFile& one : drafts_) {
        one.commit();
    }
}

}  // namespace sinew
