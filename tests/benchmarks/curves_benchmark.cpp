// What the curves of a ten-minute capture cost beside those of a take of twenty seconds, both at 120 Hz.
//
// It fails if a frame of the plot costs over eight times as much, or sampling thrice what the length
// explains.

#include <chrono>

#include <fmt/core.h>

#include "engine/curves/pops.h"
#include "tests/support/humanoids.h"

namespace sinew {
namespace {

Scene capture_of(double seconds) {
    Character body = test::make_humanoid();
    Clip& clip = body.clips.emplace_back(Clip{.duration = seconds, .fps = 120});
    clip.key_marks.resize(body.skeleton.size());
    for (std::uint32_t joint = 0; joint < body.skeleton.size(); ++joint) {
        Track<glm::quat>& track = clip.rotations.emplace_back(Track<glm::quat>{joint});
        for (long frame = 0; frame <= last_frame(clip); ++frame) {
            track.times.push_back(static_cast<double>(frame) / clip.fps);
            track.values.push_back(
                exp_of(0.3F * glm::sin(glm::vec3(3, 5, 7) * static_cast<float>(track.times.back() + joint))));
        }
    }
    return test::scene_of(std::move(body));
}

/// The least of several tries.
double seconds_of(int tries, const std::function<void()>& work) {
    double least = HUGE_VAL;
    for (int i = 0; i < tries; ++i) {
        const auto start = std::chrono::steady_clock::now();
        work();
        least =
            std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return least;
}

/// Sampling one joint, finding the pops of all, and the extents of that joint's curves in a plot's columns.
glm::dvec3 measure(double seconds) {
    constexpr std::size_t kColumns = 1000;
    const Scene scene = capture_of(seconds);
    const SampleGrid grid{seconds, 120};
    std::vector<MotionCurve> curves;
    Extent all;
    const auto plot = [&] {
        for (const MotionCurve& curve : curves) {
            for (std::size_t column = 0; column < kColumns; ++column) {
                all.add(curve.series.extent(column * grid.count() / kColumns,
                                            (column + 1) * grid.count() / kColumns + 1));
            }
        }
    };
    glm::dvec3 costs;
    costs.x = seconds_of(3, [&] { curves = sample_curves(scene, {{5}}, grid); });
    costs.y = seconds_of(2, [&] { find_pops(scene, grid); });
    costs.z = seconds_of(50, plot);
    fmt::print(
        "{:4.0f} s, {} joints: sampling {:6.1f} ms, pops {:6.1f} ms, a frame of {} curves {:.3f} ms, up to "
        "{:.1f}\n",
        seconds, scene.character().skeleton.size(), 1e3 * costs.x, 1e3 * costs.y, curves.size(),
        1e3 * costs.z, all.most);
    return costs;
}

}  // namespace
}  // namespace sinew

int main() {
    try {
        const glm::dvec3 brief = sinew::measure(20);
        const glm::dvec3 ratios = sinew::measure(600) / brief;
        fmt::print(
            "30 times the frames: sampling {:.1f} times, pops {:.1f} times, a frame of the plot {:.1f} "
            "times\n",
            ratios.x, ratios.y, ratios.z);
        return ratios.z < 8 && ratios.x < 90 ? 0 : 1;
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 2;
    }
}
