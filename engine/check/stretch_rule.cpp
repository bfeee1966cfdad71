// A clip that was made on other proportions keys every joint's position, and so pulls the character to those.

#include <fmt/core.h>

#include "engine/check/rules.h"
#include "engine/check/sampling.h"
#include "engine/core/text.h"
#include "engine/retarget/bone_lengths.h"

namespace sinew::rules {
namespace {

struct Stretch {
    float least = 0.0F;  ///< Over the clip. Unless it is small, the joint never is where the skeleton has it.
    float most = 0.0F;
    Place place;
};

/// The worst joint of a clip: one that is always off, or else the one that gets furthest.
Stretch measure_stretch(const Subject& subject, std::size_t clip, const std::vector<bool>& is_fixed,
                        float limit) {
    const Skeleton& skeleton = subject.character.skeleton;
    std::vector<Stretch> stretches(skeleton.size(), {HUGE_VALF});
    Pose pose;
    for (const double time : frame_times(subject.character.clips[clip], 200)) {
        subject.actor->clips.sampler(clip).sample(time, pose);
        for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
            const float off =
                is_fixed[joint]
                    ? glm::length(
                          glm::mat3(subject.saved.model_pose.model_from_joint[skeleton.parents[joint]]) *
                          (pose.transform(joint).translation - skeleton.rest[joint].translation))
                    : 0.0F;
            Stretch& own = stretches[joint];
            own.least = std::min(own.least, off);
            if (off > own.most) {
                own = {own.least, off, {.joint = joint, .clip = clip, .time = time}};
            }
        }
    }
    return std::ranges::max(stretches, {},
                            [&](const Stretch& one) { return std::pair(one.least > limit, one.most); });
}

}  // namespace

void check_stretch(Subject& subject, std::size_t first_clip, std::size_t end_clip) {
    if (subject.character.meshes.empty() || first_clip == end_clip) {
        return;
    }
    const float limit = 0.01F * subject.size;
    const std::vector<bool> is_fixed = find_fixed_offsets(subject.character, subject.actor->body_rig());
    std::vector<Stretch> found;
    for (std::size_t clip = first_clip; clip < end_clip && subject.goes_on(); ++clip) {
        if (const Stretch stretch = measure_stretch(subject, clip, is_fixed, limit); stretch.most > limit) {
            found.push_back(stretch);
        }
    }
    if (found.empty()) {
        return;
    }
    const Stretch worst = std::ranges::max(
        found, {}, [&](const Stretch& one) { return std::pair(one.least > limit, one.most); });
    const bool is_always_off = worst.least > limit;
    subject.add(
        "bone-stretch", is_always_off ? Severity::Warning : Severity::Note,
        fmt::format(
            "'{}' is {:.0f} mm from where the skeleton has it on its parent, {}{}. {} See it without that by "
            "--bone-lengths skeleton. In an engine, retarget translations to the skeleton, or export only "
            "rotations.",
            subject.joint_name(*worst.place.joint), 1000 * worst.most, subject.moment_of(worst.place),
            found.size() > 1 ? ", the worst of " + counted(found.size(), "clip") : "",
            is_always_off ? "It is never in its place, so the clip was made for other proportions."
                          : "It comes back, so that may be meant."),
        worst.place);
}

}  // namespace sinew::rules
