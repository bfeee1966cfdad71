#include "app/features/bench/baseline.h"

#include <glm/gtc/matrix_transform.hpp>

#include "engine/animation/clip_sampler.h"

namespace sinew::baseline {
namespace {

glm::vec3 between(const glm::vec3& a, const glm::vec3& b, float t) {
    return glm::mix(a, b, t);
}

glm::quat between(const glm::quat& a, const glm::quat& b, float t) {
    return glm::slerp(a, b, t);
}

template <class Value>
Value sample(const Keys<Value>& keys, float time) {
    const auto next = static_cast<std::size_t>(std::upper_bound(keys.times.begin(), keys.times.end(), time) -
                                               keys.times.begin());
    if (next == 0 || next == keys.times.size()) {
        return next == 0 ? keys.values.front() : keys.values.back();
    }
    return between(keys.values[next - 1], keys.values[next],
                   (time - keys.times[next - 1]) / (keys.times[next] - keys.times[next - 1]));
}

Transform sample(const JointKeys& keys, float time) {
    return {sample(keys.translations, time), sample(keys.rotations, time), sample(keys.scales, time)};
}

void finish_joint(Rig& rig, std::size_t joint, const Transform& pose, std::span<glm::mat4> palette) {
    const glm::mat4 local = glm::translate(glm::mat4(1.0F), pose.translation) *
                            glm::mat4_cast(pose.rotation) * glm::scale(glm::mat4(1.0F), pose.scale);
    rig.model[joint] = rig.parents[joint] == kNoJoint ? local : rig.model[rig.parents[joint]] * local;
    palette[joint] = rig.model[joint] * rig.inverse_binds[joint];
}

}  // namespace

Animation key_evenly(const Character& character, const Clip& clip, long spans) {
    const ClipSampler sampler(character, clip);
    Animation animation(character.skeleton.size());
    Pose pose;
    for (long frame = 0; frame <= spans; ++frame) {
        const double time = clip.duration * static_cast<double>(frame) / static_cast<double>(spans);
        sampler.sample_tracks(time, pose);
        const auto add = [time](auto& keys, const auto& value) {
            keys.times.push_back(static_cast<float>(time));
            keys.values.push_back(value);
        };
        for (std::size_t joint = 0; joint < animation.size(); ++joint) {
            add(animation[joint].translations, pose.transform(joint).translation);
            add(animation[joint].rotations, pose.transform(joint).rotation);
            add(animation[joint].scales, pose.transform(joint).scale);
        }
    }
    return animation;
}

void play(Rig& rig, const Animation& animation, float time, std::span<glm::mat4> palette) {
    for (std::size_t joint = 0; joint < animation.size(); ++joint) {
        finish_joint(rig, joint, sample(animation[joint], time), palette);
    }
}

void blend(Rig& rig, const Animation& first, float first_time, const Animation& second, float second_time,
           std::span<glm::mat4> palette) {
    for (std::size_t joint = 0; joint < first.size(); ++joint) {
        const Transform a = sample(first[joint], first_time);
        const Transform b = sample(second[joint], second_time);
        finish_joint(rig, joint,
                     {between(a.translation, b.translation, 0.5F), between(a.rotation, b.rotation, 0.5F),
                      between(a.scale, b.scale, 0.5F)},
                     palette);
    }
}

}  // namespace sinew::baseline
