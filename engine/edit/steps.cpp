#include "engine/edit/steps.h"

#include <fmt/core.h>

#include "engine/core/error.h"
#include "engine/core/text.h"

namespace sinew::edits {

std::optional<std::uint32_t> hips_of(const EditedBody& subject) {
    if (subject.rig.is_complete()) {
        return subject.rig.map(BodyPart::Hips);
    }
    return subject.body.trunk.empty() ? std::nullopt : std::optional(subject.body.trunk.back());
}

std::vector<std::uint32_t> bones_of(const Skeleton& skeleton) {
    const bool has_bones = std::ranges::count(skeleton.kinds, JointKind::Bone) > 0;
    std::vector<std::uint32_t> bones;
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        if (!has_bones || skeleton.kinds[joint] == JointKind::Bone) {
            bones.push_back(joint);
        }
    }
    return bones;
}

std::vector<double> even_frame_times(const Clip& clip) {
    constexpr std::size_t kMostKeys = 30'000'000;
    std::size_t tracks = 1;
    for_each_track(clip, [&](const auto& track) { tracks += flows(track) ? 1 : 0; });
    const long spans = std::max(last_frame(clip), 1L);
    if (static_cast<double>(spans) * static_cast<double>(tracks) > kMostKeys) {
        fail(fmt::format("it would have more than the limit of {} keys", with_thousands(kMostKeys)),
             "Trim it, or give it a lower frame rate.");
    }
    std::vector<double> times;
    for (long frame = 0; frame <= spans; ++frame) {
        times.push_back(clip.duration * static_cast<double>(frame) / static_cast<double>(spans));
    }
    return times;
}

}  // namespace sinew::edits
