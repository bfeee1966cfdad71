// A clip that was made on other proportions keys every joint's position, and so pulls the character to those.

#include <fmt/core.h>

#include "engine/asset/packed/unpack.h"
#include "engine/check/rules.h"
#include "engine/check/sampling.h"
#include "engine/core/text.h"
#include "engine/retarget/bone_lengths.h"

namespace sinew::rules {
namespace {

struct Stretch {
    float least = 0.0F;  ///< Over the clip.
    float most = 0.0F;
    Place place;

    /// An animator's stretch comes and goes, and another skeleton's stays.
    [[nodiscard]] bool stays(float limit) const { return least > std::max(limit, 0.8F * most); }
};

/// One that stays, or else the one that gets furthest.
Stretch worst_of(const std::vector<Stretch>& stretches, float limit) {
    return std::ranges::max(stretches, {},
                            [&](const Stretch& one) { return std::pair(one.stays(limit), one.most); });
}

/// For each joint.
std::vector<Stretch> measure_stretch(const Subject& subject, std::size_t clip,
                                     const std::vector<bool>& is_fixed) {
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
    return stretches;
}

}  // namespace

void check_stretch(Subject& subject, std::size_t first_clip, std::size_t end_clip) {
    if (subject.character.meshes.empty() || first_clip == end_clip) {
        return;
    }
    const float limit = 0.01F * subject.size;
    const std::vector<bool> is_fixed = find_fixed_offsets(subject.character, subject.actor->body_rig());
    std::vector<Stretch> found;
    std::vector<bool> is_ever_in_place(is_fixed.size());  // In a clip that moves it.
    for (std::size_t clip = first_clip; clip < end_clip && subject.goes_on(); ++clip) {
        const std::vector<Stretch> stretches = measure_stretch(subject, clip, is_fixed);
        if (const Stretch stretch = worst_of(stretches, limit); stretch.most > limit) {
            found.push_back(stretch);
        }
        const std::vector<bool> moves = moving_joints(subject.character, subject.character.clips[clip]);
        for (std::size_t joint = 0; joint < moves.size(); ++joint) {
            is_ever_in_place[joint] =
                is_ever_in_place[joint] || (moves[joint] && stretches[joint].least <= limit);
        }
    }
    if (found.empty()) {
        return;
    }
    const Stretch worst = worst_of(found, limit);
    const bool is_always_off = worst.stays(limit) && !is_ever_in_place[*worst.place.joint];
    subject.add(
        "bone-stretch", is_always_off ? Severity::Warning : Severity::Note,
        fmt::format(
            "'{}' is {:.0f} mm from where the skeleton has it on its parent, {}{}. {} See it without that by "
            "--bone-lengths skeleton. In an engine, retarget translations to the skeleton, or export only "
            "rotations.",
            subject.joint_name(*worst.place.joint), 1000 * worst.most, subject.moment_of(worst.place),
            found.size() > 1 ? ", the worst of " + counted(found.size(), "clip") : "",
            is_always_off ? "It stays there, as in a clip that was made for other proportions."
                          : "It is not always there, so that may be meant."),
        worst.place);
}

}  // namespace sinew::rules
