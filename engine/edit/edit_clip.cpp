#include "engine/edit/edit_clip.h"

#include <fmt/core.h>

#include "engine/asset/packed/unpack.h"
#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/edit/steps.h"
#include "engine/retarget/mirror.h"

namespace sinew {
namespace {

/// A new export of the take may be shorter than the one that was trimmed.
FrameRange frames_within(const Clip& clip, FrameRange wanted, EditReport& report) {
    const FrameRange own = frames_of(clip);
    const FrameRange both{std::max(wanted.first, own.first), std::min(wanted.last, own.last)};
    if (both.first > both.last) {
        report.lacks_frames = true;
        fail(fmt::format("it has frames {} to {}, and none from {} to {}", own.first, own.last, wanted.first,
                         wanted.last),
             "Pick its range again.");
    }
    if (both != wanted) {
        report.problems.push_back(
            fmt::format("Clip '{}' has only frames {} to {} of its range, {} to {}. Pick the range again.",
                        clip.name, both.first, both.last, wanted.first, wanted.last));
    }
    return both;
}

Clip mirrored(const EditedBody& subject, const Clip& clip) {
    const Mirror mirror(subject.character, subject.rig);
    if (!mirror.has_sides()) {
        fail("the skeleton has no left and right", "Bind it in a symmetric pose, or map it by hand.");
    }
    return mirror.mirrored(clip);
}

/// Whether every rotation, scale and shape does. The root may turn, and then its seam is eased all the same.
bool ends_as_it_begins(const Clip& clip) {
    const auto is_closed = [&](const auto& track) {
        const auto first = sample(track, 0.0);
        const auto last = sample(track, clip.duration);
        if constexpr (std::is_same_v<decltype(first), const glm::quat>) {
            return angle_between(first, last) < 1e-3F;
        } else {
            return glm::distance(first, last) < 1e-3F;
        }
    };
    return std::ranges::all_of(clip.rotations, is_closed) && std::ranges::all_of(clip.scales, is_closed) &&
           std::ranges::all_of(clip.properties, is_closed);
}

std::string in_millimetres(float metres) {
    return fmt::format("{:.{}f} mm", 1000 * metres, metres < 0.01F ? 1 : 0);
}

std::string describe_mending(const EditReport::Mending& mending) {
    return fmt::format("{}, now {}", in_millimetres(mending.before), in_millimetres(mending.after));
}

}  // namespace

EditReport edit_clip(const EditedBody& subject, const MotionEdit& edit, Clip& clip) {
    const Character& character = subject.character;
    EditReport report;
    const auto step = [&](bool is_wanted, std::string_view failure, const auto& work) {
        const auto run = [&] {
            clip = unpacked(character, clip);
            work();
            return Done{};
        };
        if (const Status done =
                is_wanted ? catching(fmt::format("Clip '{}' {}", clip.name, failure), run) : Done{};
            !done) {
            report.problems.push_back(done.error().message());
        }
    };
    step(edit.frames.has_value(), "is not trimmed",
         [&] { edits::trim(frames_within(clip, *edit.frames, report), clip); });
    step(edit.mirrors, "is not mirrored", [&] { clip = mirrored(subject, clip); });
    // A pose has no time to change.
    const bool lasts = clip.duration > 0.0;
    step(edit.mends_flips && lasts, "keeps its flips",
         [&] { report.flips = edits::mend_flips(character, clip); });
    step(edit.smoothing > 0.0F && lasts, "is not smoothed",
         [&] { report.smoothing = edits::smooth(character, edit.smoothing, clip); });
    step(edit.speed != 1.0F || edit.fps.value_or(clip.fps) != clip.fps, "keeps its speed and frame rate",
         [&] { edits::retime(edit.speed, edit.fps.value_or(clip.fps), clip); });
    step(edit.faces_forward, "is not turned", [&] { report.facing = edits::face_forward(subject, clip); });
    step(edit.closes_loop && lasts, "is not closed", [&] {
        const float before = edits::measure_seam(character, clip);
        if (before > 1e-4F * subject.body.size || !ends_as_it_begins(clip)) {
            edits::close_loop(subject, clip);
        }
        report.seam = EditReport::Mending{before};
    });
    step(edit.locks_feet && lasts, "keeps its feet as they are",
         [&] { report.feet = edits::lock_feet(subject, clip, report.problems); });
    if (report.seam) {
        report.seam->after = edits::measure_seam(character, clip);
    }
    return report;
}

std::vector<std::pair<std::string, std::string>> describe_figures(const EditReport& report) {
    std::vector<std::pair<std::string, std::string>> figures;
    if (report.flips) {
        figures.emplace_back("Flips",
                             *report.flips > 0 ? with_thousands(*report.flips) + " mended" : "none found");
    }
    if (const auto& smoothing = report.smoothing) {
        figures.emplace_back("Smoothing",
                             fmt::format("moved the bones {} on average, and '{}' {} at frame {}",
                                         in_millimetres(smoothing->mean), smoothing->joint,
                                         in_millimetres(smoothing->most), smoothing->frame));
    }
    if (const auto& facing = report.facing) {
        const long degrees = std::lround(facing->degrees);
        const std::string turn =
            fmt::format("{}° to the {}", std::abs(degrees), degrees < 0 ? "right" : "left");
        figures.emplace_back("Start", fmt::format("turned {}, and moved {}", degrees == 0 ? "0°" : turn,
                                                  in_millimetres(facing->distance)));
    }
    if (report.seam) {
        figures.emplace_back("Seam", describe_mending(*report.seam));
    }
    if (report.feet) {
        figures.emplace_back("Foot slide",
                             report.feet->contacts == 0
                                 ? "no foot is planted"
                                 : fmt::format("{}, over {}", describe_mending(report.feet->slide),
                                               counted(report.feet->contacts, "contact")));
    }
    return figures;
}

}  // namespace sinew
