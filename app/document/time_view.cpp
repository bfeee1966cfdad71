#include "app/document/time_view.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

namespace sinew {
namespace {

constexpr double kFewestFrames = 4.0;

}  // namespace

std::string time_text(const Clip& clip, double time, TimeUnit unit) {
    const long frame = frame_number(clip, time);
    if (unit != TimeUnit::Timecode) {
        return unit == TimeUnit::Frames ? std::to_string(frame) : fmt::format("{:.3f} s", time);
    }
    const long rate = std::max(std::lround(clip.fps), 1L);
    const long seconds = std::abs(frame) / rate;
    return fmt::format("{}{:02}:{:02}:{:02}:{:02}", frame < 0 ? "-" : "", seconds / 3600, seconds / 60 % 60,
                       seconds % 60, std::abs(frame) % rate);
}

TimeRange TimeView::range(const Clip& clip) const {
    // A reload may have made the clip shorter.
    return zoomed_ && zoomed_->end <= clip.duration + 1e-9 ? *zoomed_ : TimeRange{0.0, clip.duration};
}

void TimeView::show(const Clip& clip, TimeRange wanted) {
    const double length = std::max(wanted.length(), kFewestFrames / clip.fps);
    if (length >= clip.duration - 1e-9) {
        show_all();
        return;
    }
    const double start = std::clamp(wanted.start, 0.0, clip.duration - length);
    zoomed_ = {start, start + length};
}

void TimeView::zoom(const Clip& clip, double factor, double around) {
    const TimeRange now = range(clip);
    if (now.length() > 0.0) {
        factor = std::max(factor, kFewestFrames / clip.fps / now.length());
        show(clip, {std::lerp(around, now.start, factor), std::lerp(around, now.end, factor)});
    }
}

void TimeView::pan(const Clip& clip, double seconds) {
    const TimeRange now = range(clip);
    show(clip, {now.start + seconds, now.end + seconds});
}

void TimeView::follow(const Clip& clip, double playhead) {
    const TimeRange now = range(clip);
    const double before = std::exchange(followed_, playhead);
    if (before != playhead && (playhead < now.start - 1e-9 || playhead > now.end + 1e-9)) {
        pan(clip, playhead - std::lerp(now.start, now.end, playhead > before ? 0.1 : 0.9));
    }
}

}  // namespace sinew
