#include "engine/retarget/quality.h"

#include <algorithm>

#include "engine/animation/body.h"
#include "engine/retarget/frames.h"
#include "engine/retarget/pose_transfer.h"

namespace sinew {
namespace {

/// A point of the source is down within this share of the leg's length of the ground.
constexpr float kDownShare = 0.025F;

/// One point of a foot, through the frames.
class SlideGauge {
public:
    float add(const glm::vec3& source, const glm::vec3& target, bool is_down) {
        if (!is_down || !was_down_) {
            *this = {};
            source_landing_ = source;
            target_landing_ = target;
        }
        was_down_ = is_down;
        source_slide_ = std::max(source_slide_, glm::length(along_ground(source - source_landing_)));
        return glm::length(along_ground(target - target_landing_)) - source_slide_;
    }

private:
    bool was_down_ = false;
    glm::vec3 source_landing_{0.0F};
    glm::vec3 target_landing_{0.0F};
    float source_slide_ = 0.0F;
};

Sole read_sole(const BodyRig& rig, int side, std::span<const glm::mat4> model) {
    const std::int32_t foot = rig.map(BodyPart::Foot, side);
    return sole_of(rig, side, position_of(model[foot]),
                   turn_between(rig.saved[foot], model[foot]) * glm::conjugate(rig.reference.turns[foot]));
}

}  // namespace

RetargetQuality measure_retargeting(const RiggedBody& source, const Clip& source_clip,
                                    const RiggedBody& target, const Clip& target_clip) {
    constexpr std::size_t kMostFrames = 100'000;
    FramePlayer source_player(source.character, source_clip);
    FramePlayer target_player(target.character, target_clip);
    const PoseTransfer transfer(source.rig, target.rig);
    RetargetQuality worst;
    std::array<std::array<SlideGauge, 2>, 2> gauges;
    for (std::size_t frame = 0; frame < std::min(source_player.frame_count(), kMostFrames); ++frame) {
        const std::span<const glm::mat4> from = source_player.at(frame);
        const std::span<const glm::mat4> to = target_player.at(frame);
        for (const int side : {0, 1}) {
            for (const BodyPart part :
                 {BodyPart::UpperArm, BodyPart::Forearm, BodyPart::Thigh, BodyPart::Shin}) {
                if (source.rig.end_of(part, side) == kNoJoint || target.rig.end_of(part, side) == kNoJoint) {
                    continue;
                }
                const auto bone = [&](const BodyRig& rig, std::span<const glm::mat4> model) {
                    return glm::vec3(model[rig.end_of(part, side)][3] - model[rig.map(part, side)][3]);
                };
                const glm::vec3 a = transfer.carry(bone(source.rig, from));
                const glm::vec3 b = bone(target.rig, to);
                float& degrees = part < BodyPart::Thigh ? worst.arm_degrees : worst.leg_degrees;
                degrees = std::max(degrees,
                                   glm::degrees(std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b))));
            }
            const Sole wanted = read_sole(source.rig, side, from);
            const Sole sole = read_sole(target.rig, side, to);
            for (const int point : {0, 1}) {
                const bool is_down = wanted[point].y < kDownShare * source.rig.leg_length;
                worst.foot_slide =
                    std::max(worst.foot_slide,
                             gauges[side][point].add(transfer.carry(wanted[point]), sole[point], is_down));
                worst.penetration = std::max(worst.penetration, -sole[point].y);
            }
        }
    }
    return worst;
}

}  // namespace sinew
