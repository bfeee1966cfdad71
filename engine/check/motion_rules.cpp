#include <fmt/core.h>

#include "engine/animation/flips.h"
#include "engine/check/rules.h"
#include "engine/check/sampling.h"
#include "engine/core/text.h"

namespace sinew::rules {
namespace {

constexpr std::size_t kMostFrames = 20'000;

void check_flips(Subject& subject, std::size_t index, const std::vector<bool>& is_seen) {
    const Clip& clip = subject.character.clips[index];
    const std::vector<double> times = frame_times(clip, kMostFrames);
    if (std::ssize(times) <= last_frame(clip)) {
        return;
    }
    const std::vector<Flip> flips = find_flips(subject.actor->clips.sampler(index), times, is_seen);
    if (flips.empty()) {
        return;
    }
    const Flip worst = std::ranges::max(flips, {}, &Flip::degrees);
    const Place place{.joint = worst.joint, .clip = index, .time = times[worst.frame]};
    subject.add(
        "rotation-flip", Severity::Warning,
        fmt::format("'{}' turns {:.0f}° in one frame, {}{}. Run an Euler filter on its curves, or mend "
                    "the pole or the constraint that flips, and bake again.",
                    subject.joint_name(worst.joint), worst.degrees, subject.moment_of(place),
                    flips.size() > 1 ? fmt::format(", the worst of {} flips", flips.size()) : ""),
        place);
}

/// "FastRun" and "fast_running" have a word that begins with "run", and "Drunk" has not.
bool begins_a_word(std::string_view name, std::string_view start) {
    const std::string folded = fold_case(name);
    for (std::size_t at = folded.find(start); at != std::string::npos; at = folded.find(start, at + 1)) {
        if (at == 0 || std::isalpha(static_cast<unsigned char>(name[at - 1])) == 0 ||
            name[at] != folded[at]) {
            return true;
        }
    }
    return false;
}

bool is_named_as_a_loop(const Clip& clip) {
    return std::ranges::any_of(
               std::array{"loop", "cycle", "idle", "walk", "run", "jog", "sprint", "trot", "gallop", "swim"},
               [&](const char* word) { return begins_a_word(clip.name, word); }) &&
           std::ranges::none_of(std::array{"start", "stop", "_to", " to ", "turn", "jump", "enter", "exit",
                                           "react", "end", "root", "death"},
                                [&](const char* word) { return contains_ignoring_case(clip.name, word); });
}

/// Whether the way from the last frame to the first is a step like those on either side of it. Such a loop
/// leaves out the frame that would repeat its first.
bool wraps_in_one_step(const Subject& subject, const ClipPlayer& player, const Clip& clip,
                       const std::vector<bool>& is_seen) {
    if (last_frame(clip) < 3) {
        return false;
    }
    std::array<ModelPose, 4> frames;
    const std::array times = {clip.duration - 1 / clip.fps, clip.duration, 0.0, 1 / clip.fps};
    Pose pose;
    for (std::size_t i = 0; i < frames.size(); ++i) {
        player.sample_in_place(times[i], pose);
        local_to_model(subject.character.skeleton, pose, frames[i]);
    }
    for (std::size_t joint = 0; joint < is_seen.size(); ++joint) {
        const auto step = [&](std::size_t from) {
            return position_of(frames[from + 1].model_from_joint[joint]) -
                   position_of(frames[from].model_from_joint[joint]);
        };
        const float allowed =
            0.01F * subject.size + 0.5F * std::max(glm::length(step(0)), glm::length(step(2)));
        if ((is_seen[joint] || subject.character.meshes.empty()) &&
            glm::distance(step(1), 0.5F * (step(0) + step(2))) > allowed) {
            return false;
        }
    }
    return true;
}

/// Only a name says that a clip is meant to loop. Any other is suspected if it ends nearly as it began.
void check_seam(Subject& subject, std::size_t index, const std::vector<bool>& is_seen) {
    const Clip& clip = subject.character.clips[index];
    const ClipPlayer player(subject.actor->clips, index, {RootMotionMode::InPlace}, 0.0F);
    Pose pose;
    ModelPose start;
    ModelPose later;
    const auto farthest_from_start = [&](double time) {
        player.sample_in_place(time, pose);
        local_to_model(subject.character.skeleton, pose, time == 0.0 ? start : later);
        std::pair<float, std::uint32_t> farthest{0.0F, 0};
        for (std::uint32_t joint = 0; time > 0.0 && joint < is_seen.size(); ++joint) {
            const std::int32_t parent = subject.character.skeleton.parents[joint];
            if (is_seen[joint] || (parent != kNoJoint && subject.character.meshes.empty())) {
                farthest = std::max(farthest, {glm::distance(position_of(start.model_from_joint[joint]),
                                                             position_of(later.model_from_joint[joint])),
                                               joint});
            }
        }
        return farthest;
    };
    float range = 0.0F;
    for (const double time : frame_times(clip, 60)) {
        range = std::max(range, farthest_from_start(time).first);
    }
    const auto [gap, joint] = farthest_from_start(clip.duration);
    const bool is_loop = is_named_as_a_loop(clip);
    if (gap > 0.01F * subject.size && (is_loop || gap < std::min(0.15F * range, 0.05F * subject.size)) &&
        !wraps_in_one_step(subject, player, clip, is_seen)) {
        subject.add("loop-pop", is_loop ? Severity::Warning : Severity::Note,
                    fmt::format("{}'{}' ends in another pose than it begins: '{}' jumps {:.0f} mm at the "
                                "seam. Copy the first frame's pose to the last, frame {}.",
                                is_loop ? "" : "If it is to loop: ", clip.name, subject.joint_name(joint),
                                1000 * gap, frame_number(clip, clip.duration)),
                    {.joint = joint, .clip = index, .time = clip.duration});
    }
}

/// A foot's places along the ground through a contact, for as long as it stays at its lowest. Before and
/// after that it rolls, or skims the ground.
std::vector<glm::vec3> planted_path(const Subject& subject, std::size_t clip, std::uint32_t foot,
                                    const Contact& contact) {
    constexpr int kSamples = 24;
    const double end = std::min(contact.lift, subject.character.clips[clip].duration);
    std::vector<glm::vec3> path;
    Pose pose;
    ModelPose model;
    for (int i = kSamples / 8; i <= kSamples - kSamples / 8; ++i) {
        subject.actor->clips.sampler(clip).sample(
            std::lerp(contact.landing, end, static_cast<double>(i) / kSamples), pose);
        local_to_model(subject.character.skeleton, pose, model);
        path.push_back(position_of(model.model_from_joint[foot]));
    }
    const auto lowest = std::ranges::min_element(path, {}, [](const glm::vec3& point) { return point.y; });
    const auto is_lifted = [&](const glm::vec3& point) {
        return point.y > lowest->y + 0.004F * subject.size;
    };
    return {std::find_if(std::make_reverse_iterator(lowest), path.rend(), is_lifted).base(),
            std::find_if(lowest, path.end(), is_lifted)};
}

/// Under a clip that plays in place the ground moves, at one even speed.
float slide_of(std::span<const glm::vec3> path, bool travels) {
    float slide = 0.0F;
    for (std::size_t i = 1; i < path.size(); ++i) {
        const float share = travels ? 0.0F : static_cast<float>(i) / static_cast<float>(path.size() - 1);
        slide =
            std::max(slide, glm::length(along_ground(path[i] - glm::mix(path.front(), path.back(), share))));
    }
    return slide;
}

void check_feet(Subject& subject, std::size_t index, const std::vector<bool>& is_seen) {
    const ClipStudy& study = subject.actor->clips.study(index);
    const std::vector<std::uint32_t>& feet = subject.actor->clips.body().feet;
    std::pair<float, Place> worst{0.0F, {}};
    for (std::size_t side = 0; side < feet.size(); ++side) {
        const std::int32_t parent = subject.character.skeleton.parents[feet[side]];
        for (const Contact& contact : study.contacts[side]) {
            const float slide = slide_of(planted_path(subject, index, feet[side], contact), study.travels);
            if (slide > worst.first && parent != kNoJoint && is_seen[parent]) {
                worst = {slide, {.joint = feet[side], .clip = index, .time = contact.landing}};
            }
        }
    }
    if (worst.first > 0.03F * subject.size) {
        // Only of a gait is it certain that a foot which is down should hold.
        subject.add(
            "foot-slide",
            is_named_as_a_loop(subject.character.clips[index]) ? Severity::Warning : Severity::Note,
            fmt::format("'{}' slides {:.0f} mm on the ground, after it lands {}. {}",
                        subject.joint_name(*worst.second.joint), 1000 * worst.first,
                        subject.moment_of(worst.second),
                        study.travels ? "Match the root's speed to the stride, or pin the foot with IK."
                                      : "Move it back at an even speed, with linear keys."),
            worst.second);
    }
}

}  // namespace

void check_motion(Subject& subject, std::size_t clip) {
    if (animates_anything(subject.character.clips[clip]) && subject.character.clips[clip].duration > 0.0) {
        const std::vector<bool> is_seen = visible_joints(*subject.actor);
        check_flips(subject, clip, is_seen);
        check_seam(subject, clip, is_seen);
        check_feet(subject, clip, is_seen);
    }
}

}  // namespace sinew::rules
