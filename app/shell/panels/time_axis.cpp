#include "app/shell/panels/time_axis.h"

#include "app/ui/scale_marks.h"

namespace sinew {
namespace {

/// The least step of timecode that is `frames` or more: a divisor of a second, or whole seconds or minutes.
double timecode_step(double frames, double rate) {
    for (int step = 1; step < rate; ++step) {
        if (step >= frames && std::fmod(rate, step) == 0.0) {
            return step;
        }
    }
    for (const double seconds : {1, 2, 5, 10, 30, 60, 120, 300, 600, 1800}) {
        if (seconds * rate >= frames) {
            return seconds * rate;
        }
    }
    return 3600 * rate * round_step(frames / rate / 3600);
}

}  // namespace

TimeAxis::TimeAxis(const Workspace& workspace)
    : clip(*workspace.document.timeline()),
      unit(workspace.settings.time_unit),
      shown(workspace.document.time_view.range(clip)),
      left(workspace.time_axis_ends.x),
      right(std::max(workspace.time_axis_ends.y, left + 1)) {}

float TimeAxis::x_of(double time) const {
    constexpr double kFarOutside = 100.0;
    const double share = shown.length() > 0.0 ? (time - shown.start) / shown.length() : 0.0;
    return ImLerp(left, right, static_cast<float>(std::clamp(share, -kFarOutside, kFarOutside)));
}

double TimeAxis::time_at(float x) const {
    return shown.start + shown.length() * (x - left) / (right - left);
}

long TimeAxis::frame_under(float x) const {
    const long frame = frame_at(clip, time_at(std::clamp(x, left, right)));
    const double time = time_of_frame(clip, frame);
    return shows(time) ? frame : frame + (time < shown.start ? 1 : -1);
}

std::span<const float> TimeAxis::shown_of(std::span<const float> times) const {
    return {std::ranges::lower_bound(times, shown.start - 1e-4),
            std::ranges::upper_bound(times, shown.end + 1e-4)};
}

std::vector<TimeAxis::Tick> TimeAxis::ticks() const {
    // They are counted in seconds, or in the artist's frames.
    const bool in_seconds = unit == TimeUnit::Seconds;
    const double rate = in_seconds ? 1.0 : clip.fps;
    const double origin = in_seconds ? 0.0 : clip.first_frame;
    const double per_pixel = std::max(shown.length(), 1e-3) * rate / (right - left);
    const auto step_for = [&](double least) {
        if (unit == TimeUnit::Timecode) {
            return timecode_step(least, std::max(std::round(clip.fps), 1.0));
        }
        return round_step(in_seconds ? least : std::max(least, 1.0));
    };
    const double labelled =
        step_for(per_pixel * (text_size(time_text(clip, shown.end, unit), Font::Small).x + points(34)));
    double step = step_for(per_pixel * points(7));
    while (std::abs(std::remainder(labelled, step)) > 1e-3 * step) {
        step = step_for(1.01 * step);
    }
    std::vector<Tick> ticks;
    for (const double count :
         multiples_between(origin + shown.start * rate, origin + shown.end * rate, step)) {
        const double time = (count - origin) / rate;
        const bool has_label = std::abs(std::remainder(count, labelled)) < step / 2;
        ticks.push_back({time, !has_label ? ""
                                          : (in_seconds ? number_to_step(time, labelled) + " s"
                                                        : time_text(clip, time, unit))});
    }
    return ticks;
}

void use_mouse_on_time(Workspace& workspace, const TimeAxis& axis) {
    Document& document = workspace.document;
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemHovered(ImGuiHoveredFlags_RectOnly) && ImGui::IsWindowHovered() && !io.KeyCtrl) {
        if (const float steps = io.MouseWheelH + (io.KeyShift ? io.MouseWheel : 0.0F); steps != 0.0F) {
            document.time_view.pan(axis.clip, -0.1 * steps * axis.shown.length());
        } else if (io.MouseWheel != 0.0F) {
            document.time_view.zoom(axis.clip, std::pow(0.75, io.MouseWheel),
                                    axis.time_at(std::clamp(io.MousePos.x, axis.left, axis.right)));
        }
    }
    if (!ImGui::IsItemActive()) {
        return;
    }
    if (!io.MouseDown[ImGuiMouseButton_Middle] && !io.KeyShift) {
        document.scene.shows_bind_pose = false;
        document.transport.go_to_frame(axis.clip, axis.frame_under(io.MousePos.x));
    } else if (!ImGui::IsItemActivated()) {
        document.time_view.pan(axis.clip,
                               axis.time_at(io.MousePos.x - io.MouseDelta.x) - axis.time_at(io.MousePos.x));
    }
}

}  // namespace sinew
