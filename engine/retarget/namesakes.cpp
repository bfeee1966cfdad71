#include "engine/retarget/namesakes.h"

#include <algorithm>

#include "engine/animation/model_pose.h"
#include "engine/asset/packed/unpack.h"
#include "engine/import/bind_clips.h"

namespace sinew {
namespace {

/// For each joint, the furthest that any key is from its saved translation.
std::vector<float> find_play(const Character& character) {
    std::vector<float> play(character.skeleton.size());
    for (const Clip& clip : character.clips) {
        for (const Track<glm::vec3>& track : clip.translations) {
            for (const glm::vec3& value : track.values) {
                play[track.target] =
                    std::max(play[track.target],
                             glm::distance(value, character.skeleton.rest[track.target].translation));
            }
        }
    }
    return play;
}

}  // namespace

Namesakes::Namesakes(const Character& source, const Character& target)
    : source_(source), target_(target), matches_(match_joints(source.skeleton, target.skeleton)) {
    const std::vector<glm::mat4> source_rest = saved_pose(source);
    const std::vector<glm::mat4> target_rest = saved_pose(target);
    const std::vector<float> play = find_play(source);
    for (std::int32_t joint = 0; joint < std::ssize(matches_); ++joint) {
        const std::int32_t parent = source.skeleton.parents[joint];
        const std::int32_t twin = matches_[joint];
        if (twin == kNoJoint || parent == kNoJoint || matches_[parent] == kNoJoint ||
            matches_[parent] != target.skeleton.parents[twin] ||
            source.skeleton.kinds[joint] != target.skeleton.kinds[twin]) {
            continue;
        }
        const float source_scale = glm::length(source_rest[parent][0]);
        bones_.push_back(
            {joint, twin, source.skeleton.rest[joint].translation * source_scale,
             target.skeleton.rest[twin].translation * glm::length(target_rest[matches_[parent]][0]),
             play[joint] * source_scale});
        // A joint that travels, as hips do from a root, has no length to speak of.
        if (const Bone& bone = bones_.back(); bone.play < 0.25F * glm::length(bone.source_offset)) {
            source_length_ += glm::length(bone.source_offset);
            target_length_ += glm::length(bone.target_offset);
        }
    }
}

float Namesakes::Bone::mismatch() const {
    return std::max(glm::distance(source_offset, target_offset) - 2 * play, 0.0F);
}

bool Namesakes::Bone::points_alike() const {
    return glm::dot(source_offset, target_offset) >=
           0.8F * glm::length(source_offset) * glm::length(target_offset);
}

bool Namesakes::is_same_rig(const BodyRig& source, const BodyRig& target) const {
    if (source.is_complete() && target.is_complete()) {
        for (const BodyPart part :
             {BodyPart::UpperArm, BodyPart::Forearm, BodyPart::Thigh, BodyPart::Shin, BodyPart::Foot}) {
            const std::int32_t joint = source.map(part);
            if (joint != kNoJoint && matches_[joint] != target.map(part)) {
                return false;
            }
        }
    }
    float unlike = 0.0F;
    for (const Bone& bone : bones_) {
        unlike += bone.points_alike() || bone.mismatch() == 0.0F ? 0.0F : glm::length(bone.target_offset);
    }
    const bool shares_enough = bones_.size() >= 8 || bindable_share(source_, target_.skeleton) >= 0.5F ||
                               bindable_share(source_, source_.skeleton) == 0.0F;
    return shares_enough && unlike <= 0.2F * target_length_;
}

bool Namesakes::has_same_proportions(const BodyRig& target) const {
    float mismatch = 0.0F;
    for (const Bone& bone : bones_) {
        const bool places_hips = target.is_complete() && bone.target <= target.map(BodyPart::Hips);
        mismatch += places_hips ? 0.0F : bone.mismatch();
        for (const BodyPart part : {BodyPart::Forearm, BodyPart::Hand, BodyPart::Shin, BodyPart::Foot}) {
            const bool is_limb = bone.target == target.map(part, 0) || bone.target == target.map(part, 1);
            if (is_limb && bone.mismatch() > 0.02F * glm::length(bone.target_offset)) {
                return false;
            }
        }
    }
    return mismatch <= 0.02F * target_length_ + 1e-5F;
}

void Namesakes::fit_proportions(Clip& bound) const {
    const float scale =
        std::isnormal(target_length_ / source_length_) ? target_length_ / source_length_ : 1.0F;
    bound = unpacked(target_, std::move(bound));
    for (Track<glm::vec3>& track : bound.translations) {
        const auto bone = std::ranges::find(bones_, static_cast<std::int32_t>(track.target), &Bone::target);
        const glm::vec3 offset = bone == bones_.end()
                                     ? glm::vec3(0.0F)
                                     : target_.skeleton.rest[bone->target].translation -
                                           scale * source_.skeleton.rest[bone->source].translation;
        map_track(
            track, [&](const glm::vec3& value) { return scale * value; }, &offset);
    }
}

void Namesakes::keep_extras(const Clip& bound, const BodyRig& source, const BodyRig& target,
                            Clip& onto) const {
    // A joint that another than its parent carries is in its place only while those above it stay in theirs.
    std::vector<bool> is_placed(target.carriers.size());
    for (std::size_t joint = is_placed.size(); joint-- > 0;) {
        const std::int32_t parent = target_.skeleton.parents[joint];
        is_placed[joint] = is_placed[joint] || target.carriers[joint] != parent;
        if (is_placed[joint] && parent != kNoJoint) {
            is_placed[parent] = true;
        }
    }
    for (const Track<glm::quat>& track : bound.rotations) {
        const auto bone = std::ranges::find(bones_, static_cast<std::int32_t>(track.target), &Bone::target);
        if (bone != bones_.end() && bone->points_alike() && bone->target > target.map(BodyPart::Hips) &&
            !source.is_on_body[bone->source] && !target.is_on_body[bone->target] &&
            target.twisted_slots[bone->target] < 0 && !is_placed[bone->target]) {
            std::erase_if(onto.rotations, [&](const auto& other) { return other.target == track.target; });
            onto.rotations.push_back(track);
        }
    }
}

}  // namespace sinew
