#include "engine/scene/face.h"

#include "engine/animation/graph.h"
#include "engine/face/blink.h"

namespace sinew {

FacePose blink_pose(const Face& face, const Actor& actor) {
    const Expression* own = find_named(face.expressions, kBlinkExpression);
    if (own != nullptr) {
        return own->pose;
    }
    const FacePose preset = preset_pose(actor.character, "blink");
    return preset.empty() ? find_blink(actor.shapes) : preset;
}

void FacePlayer::add_to(const std::shared_ptr<const Actor>& actor, const Face& face, double time,
                        Pose& pose) {
    if (actor_ != actor || face_ != face) {
        actor_ = actor;
        face_ = face;
        const Skeleton& skeleton = actor->character.skeleton;
        expressions_.clear();
        for (const Expression& expression : face.expressions) {
            expressions_.emplace_back(expression.pose, actor->shapes, skeleton);
        }
        FacePose lids = face.blinks ? blink_pose(face, *actor) : FacePose();
        blink_ = {lids, actor->shapes, skeleton};
        lids.shapes.insert({{"eyeWideLeft", 1.0F}, {"eyeWideRight", 1.0F}});
        lids_ = {lids, actor->shapes, skeleton};
        solo_ = face.solo.empty() ? nullptr : find_shape(actor->shapes, face.solo);
    }
    for (std::size_t i = 0; i < expressions_.size(); ++i) {
        expressions_[i].add_to(pose, face.expressions[i].weight);
    }
    for (const ExpressionPreset& preset : actor->character.avatar.expressions) {
        const auto set = face.presets.find(preset.name);
        const float given = set != face.presets.end() ? set->second : 0.0F;
        const float weight = preset.is_binary ? (given > 0.5F ? 1.0F : 0.0F) : given;
        for (const ShapeWeight& shape : preset.shapes) {
            pose.properties()[shape.property] += weight * shape.weight;
        }
    }
    if (const float shut = face.blinks ? blink_at(time, face.blink_seconds) : 0.0F; shut > 0.0F) {
        for (const auto& entry : lids_.properties) {
            pose.properties()[entry.first] *= 1.0F - shut;
        }
        blink_.add_to(pose, shut);
    }
}

void FacePlayer::isolate(Pose& pose) const {
    for (std::size_t i = 0; solo_ != nullptr && i < actor_->shapes.size(); ++i) {
        for (const std::uint32_t property : actor_->shapes[i].properties) {
            pose.properties()[property] = &actor_->shapes[i] == solo_ ? 1.0F : 0.0F;
        }
    }
}

}  // namespace sinew
