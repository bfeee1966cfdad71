#include "engine/scene/face.h"

#include "engine/animation/graph.h"
#include "engine/face/blink.h"

namespace sinew {

FacePose blink_pose(const Face& face, const Actor& actor) {
    const Expression* own = find_named(face.expressions, kBlinkExpression);
    return own != nullptr ? own->pose : find_blink(actor.shapes);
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
