#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/document/input_files.h"
#include "app/features/share/share.h"
#include "engine/animation/playback.h"
#include "engine/asset/limits.h"
#include "engine/platform/system.h"
#include "engine/scene/layering.h"
#include "engine/scene/scene_length.h"

namespace sinew {
namespace {

bool is_sheet(ShareKind kind) {
    return kind == ShareKind::ContactSheet || kind == ShareKind::SpriteSheet;
}

ShareOptions checked(ShareOptions options) {
    const std::string extension = options.format();
    options.kind = options.kind == ShareKind::Still && extension != ".png" ? ShareKind::Clip : options.kind;
    options.is_transparent = options.is_transparent || options.kind == ShareKind::SpriteSheet;
    const Result<std::string> older =
        options.kind == ShareKind::SpriteSheet
            ? read_file(Path(options.output).replace_extension(".json"), limits::kFileBytes)
            : Error();
    if (older && older->find("\"directions\"") == std::string::npos) {
        refuse("its atlas would replace a .json file of the same name that is no atlas", "Give another name.",
               options.output.string());
    }
    if (is_sheet(options.kind) && extension != ".png") {
        refuse("a sheet is one picture", "Give a name that ends in .png.", options.output.string());
    }
    if (options.is_transparent && extension == ".mp4") {
        refuse("an MP4 cannot be transparent",
               "Write a GIF, or numbered pictures by a name that ends in .png.", options.output.string());
    }
    return options;
}

}  // namespace

PictureWriter::PictureWriter(Subject subject, const Camera& camera, ShareOptions options, bool has_captions)
    : options_(checked(std::move(options))),
      renderer_(std::move(subject), has_captions),
      camera_(camera),
      cell_(options_.size.value_or(is_sheet(options_.kind) ? glm::ivec2(256) : glm::ivec2(1280, 720))) {
    cell_ += options_.format() == ".mp4" ? cell_ % 2 : glm::ivec2(0);  // Players want even sides.
    plan_shots();
    if (std::max(size().x, size().y) > limits::kTextureSide) {
        refuse(fmt::format("the sheet would be {}×{}, over the limit of {} a side", size().x, size().y,
                           limits::kTextureSide),
               "Take fewer frames, or smaller ones.", options_.output.string());
    }
    if (!options_.keeps_camera) {
        aim();
    }
    if (options_.kind == ShareKind::Clip || options_.kind == ShareKind::Turntable) {
        start_movie();
    } else {
        sheet_ = {size().x, size().y, std::vector<std::uint8_t>(std::size_t{4} * size().x * size().y)};
        written_ = {options_.output};
    }
    if (options_.kind == ShareKind::SpriteSheet) {
        written_.push_back(Path(options_.output).replace_extension(".json"));
    }
    for (const Path& output : written_) {
        require_output(output, options_.inputs);
    }
}

void PictureWriter::start_movie() {
    movie_.emplace(MovieOptions{options_.output, options_.format(), cell_, fps_, shots_.size(),
                                options_.is_transparent, soundtrack()});
    written_ = movie_->outputs();
    if (const Path stale = movie_->first_stale_frame(); !stale.empty()) {
        const char* advice =
            " is left from a longer movie. Delete it and those after it, or they will play on.";
        renderer_.warnings.push_back({"share", stale.filename().string() + advice});
    }
    if (movie_->lacks_ffmpeg() && kInBrowser) {
        throw Failure({options_.output.filename().string(), "this page cannot write an MP4",
                       fmt::format("Save a GIF instead. {}", kGetTheDesktopProgram)});
    }
    if (movie_->lacks_ffmpeg()) {
        renderer_.warnings.push_back(
            {"share",
             "An MP4 needs ffmpeg, which was not found, so numbered PNG files are written instead. "
             "Install it from ffmpeg.org so that it is in PATH, or write a GIF."});
    }
}

/// A movie and a sprite leave out the last frame, which in a loop is the first again. A contact sheet shows
/// both ends.
void PictureWriter::plan_shots() {
    constexpr double kMostFrames = 10'000;
    const ShareKind kind = options_.kind;
    const SceneLength length = length_of(renderer_.subject.scene);
    // A turntable lasts whole loops of the clip, so that it has no seam.
    const double turn = length.duration > 0.0 && length.duration <= 10
                            ? std::ceil(4 / length.duration) * length.duration
                            : 4.0;
    const double seconds = options_.seconds.value_or(
        kind == ShareKind::Turntable ? turn : std::max(length.duration - options_.time, 0.0));
    if (kind == ShareKind::Clip && seconds == 0.0) {
        refuse("nothing moves from that time on", "Pick a clip, or make a turntable.",
               options_.output.string());
    }
    // A GIF counts in hundredths of a second.
    const double movie_fps = options_.format() == ".gif" ? 25.0 : std::clamp(length.fps, 24.0, 60.0);
    fps_ = options_.fps.value_or(kind == ShareKind::SpriteSheet ? 12.0 : movie_fps);
    const double usual = kind == ShareKind::ContactSheet
                             ? std::min(12.0, seconds * length.fps + 1)
                             : std::min(seconds * fps_, kind == ShareKind::SpriteSheet ? 32.0 : HUGE_VAL);
    if (!options_.frames && usual > kMostFrames && kind != ShareKind::Still) {
        refuse(fmt::format("it would have more than the limit of {} frames", kMostFrames),
               "Take a part of the clip, with --seconds or a loop range.", options_.output.string());
    }
    int frames = kind == ShareKind::Still
                     ? 1
                     : options_.frames.value_or(std::max(static_cast<int>(std::lround(usual)), 1));
    // Browsers play a frame that is shorter than two hundredths of a second as ten.
    if (const double most = std::max(std::floor(50 * seconds + 1e-6), 1.0);
        options_.format() == ".gif" && frames > most) {
        if (frames > most + 1) {
            renderer_.warnings.push_back(
                {"share",
                 "A GIF plays at most 50 frames a second, so it has that rate. Write an MP4 for more."});
        }
        frames = static_cast<int>(most);
    }
    const int rows = kind == ShareKind::SpriteSheet ? options_.directions : 1;
    const bool loops = kind == ShareKind::Turntable && renderer_.subject.scene.current_clip() != nullptr;
    // Springs and cloth start at rest, which would be a seam. So they have swung for some loops already.
    constexpr long long kRunUp = 4;
    const bool carries_on = loops && !renderer_.subject.scene.physics.ragdoll.start;
    fps_ = seconds > 0.0 ? frames / seconds : fps_;
    for (int shot = 0; shot < frames * rows; ++shot) {
        const double share = static_cast<double>(shot % frames) /
                             (kind == ShareKind::ContactSheet ? std::max(frames - 1, 1) : frames);
        const double time = options_.time + share * seconds;
        const int row = shot / frames;
        const double turns = kind == ShareKind::Turntable ? share : static_cast<double>(row) / rows;
        const ClipTime own = loops ? read_clock(time, length.duration, LoopMode::Loop) : ClipTime{time};
        shots_.push_back({own.time, camera_.yaw + static_cast<float>(glm::two_pi<double>() * turns),
                          carries_on ? own.loops + kRunUp : 0});
    }
    const int columns =
        kind == ShareKind::ContactSheet ? static_cast<int>(std::ceil(std::sqrt(frames))) : frames;
    grid_ = is_sheet(kind) ? glm::ivec2(columns, (frames * rows + columns - 1) / columns) : grid_;
}

/// One framing holds every pose from every side, so the character keeps its size.
void PictureWriter::aim() {
    const Scene& scene = renderer_.subject.scene;
    Bounds bounds;
    for (std::size_t i = 0; i < shots_.size(); i += shots_.size() / 300 + 1) {
        renderer_.go_to(shots_[i].time, shots_[i].laps);
        const Bounds now = options_.framed ? options_.framed(scene, renderer_.frame()) : renderer_.bounds();
        bounds.add(renderer_.follower().sent_home(now));
    }
    float distance = 0.0F;
    for (const Shot& shot : shots_) {
        camera_.yaw = shot.yaw;
        frame_bounds(camera_, bounds,
                     static_cast<float>(cell_.x) / static_cast<float>(cell_.y * pane_count(scene)));
        distance = std::max(distance, camera_.distance);
    }
    camera_.distance = distance;
}

std::optional<Soundtrack> PictureWriter::soundtrack() const {
    const Scene& scene = renderer_.subject.scene;
    Animator animator;
    const std::optional<Voice> voice = voice_at(scene, options_.time, animator);
    if (!voice || voice->speed != 1.0F || !scene.lip_sync.speeches[voice->speech].sound) {
        return std::nullopt;
    }
    return Soundtrack{scene.lip_sync.speeches[voice->speech].file, voice->time,
                      static_cast<double>(shots_.size()) / fps_};
}

glm::ivec2 PictureWriter::corner_of(std::size_t shot) const {
    return cell_ * glm::ivec2(shot % grid_.x, shot / grid_.x);
}

Picture PictureWriter::take(const Shot& shot) {
    renderer_.go_to(shot.time, shot.laps);
    Camera camera = camera_;
    camera.yaw = shot.yaw;
    Picture picture =
        renderer_.shoot(renderer_.follower().brought_along(camera), cell_, options_.is_transparent);
    if (options_.kind == ShareKind::ContactSheet) {
        const Scene& scene = renderer_.subject.scene;
        stamp_number(scene.current_clip() != nullptr ? frame_number(*scene.current_clip(), shot.time)
                                                     : std::lround(shot.time * length_of(scene).fps),
                     picture);
    }
    return picture;
}

bool PictureWriter::step() {
    if (movie_ && samples_taken_ < movie_->sample_count()) {
        movie_->add_sample(take(shots_[samples_taken_++ * (shots_.size() - 1) /
                                       std::max<std::size_t>(movie_->sample_count() - 1, 1)]));
        return true;
    }
    const Picture picture = take(shots_[taken_]);
    movie_ ? movie_->add(picture) : paste(picture, corner_of(taken_), sheet_);
    if (++taken_ < shots_.size()) {
        return true;
    }
    movie_ ? movie_->finish() : write_sheet();
    return false;
}

/// A sheet and its atlas are both written before either replaces anything.
void PictureWriter::write_sheet() {
    DraftFile picture(written_.front());
    picture.write(encode_png(sheet_));
    if (options_.kind == ShareKind::SpriteSheet) {
        write_file_atomically(written_.back(), atlas()).or_throw();
    }
    picture.commit();
}

std::string PictureWriter::atlas() const {
    std::vector<std::string> frames;
    for (std::size_t i = 0; i < shots_.size(); ++i) {
        Camera camera = camera_;
        camera.yaw = shots_[i].yaw;
        const glm::vec2 cell = cell_;
        const glm::vec2 pivot =
            project(camera.clip_from_world(cell.x / cell.y), glm::vec3(0.0F), cell).value_or(cell / 2.0F);
        frames.push_back(fmt::format(
            R"(    {{"direction": {}, "yaw": {:.6g}, "frame": {}, "time": {:.6g}, "x": {}, "y": {}, "w": {}, "h": {}, "pivot": [{:.1f}, {:.1f}]}})",
            i / grid_.x, glm::degrees(camera.yaw), i % grid_.x, shots_[i].time, corner_of(i).x,
            corner_of(i).y, cell_.x, cell_.y, pivot.x, pivot.y));
    }
    return fmt::format(
        "{{\n  \"version\": 1,\n  \"image\": {},\n  \"width\": {},\n  \"height\": {},\n  \"fps\": {:.6g},\n  "
        "\"directions\": {},\n  \"frames\": [\n{}\n  ]\n}}\n",
        json_string(options_.output.filename().string()), size().x, size().y, fps_, grid_.y,
        fmt::join(frames, ",\n"));
}

}  // namespace sinew
