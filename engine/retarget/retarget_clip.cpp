#include "engine/retarget/retarget_clip.h"

#include <algorithm>

#include "engine/retarget/foot_planting.h"
#include "engine/retarget/frames.h"
#include "engine/retarget/pose_transfer.h"

namespace sinew {
namespace {

bool ends_as_it_starts(const BodyRig& rig, const std::vector<BodyPose>& poses) {
    return std::ranges::all_of(std::array{BodyPart::Hips, BodyPart::Thigh, BodyPart::Shin, BodyPart::Foot},
                               [&](BodyPart part) {
                                   const auto gap = [&](int side) {
                                       return angle_between(poses.front().turns[rig.map(part, side)],
                                                            poses.back().turns[rig.map(part, side)]);
                                   };
                                   return std::max(gap(0), gap(1)) < 0.1F;
                               });
}

using Soles = std::array<Sole, 2>;

Legs legs_of(const BodyRig& rig, const BodyPose& pose, const Stance& stance, const Soles& source) {
    const auto in_legs = [&](const Sole& sole) {
        return Sole{sole[0] / rig.leg_length, sole[1] / rig.leg_length};
    };
    Legs legs;
    for (const int side : {0, 1}) {
        const auto at = [&](BodyPart part) { return stance.positions[rig.map(part, side)]; };
        const glm::quat& foot = pose.turns[rig.map(BodyPart::Foot, side)];
        legs[side] = {{in_legs(source[side]), in_legs(sole_of(rig, side, at(BodyPart::Foot), foot))},
                      (at(BodyPart::Thigh) - pose.centre) / rig.leg_length,
                      (at(BodyPart::Shin) - at(BodyPart::Thigh)) / rig.leg_length,
                      (at(BodyPart::Foot) - at(BodyPart::Shin)) / rig.leg_length,
                      foot * rig.ball_offset(side) / rig.leg_length,
                      pose.turns[rig.map(BodyPart::Thigh, side)] * glm::vec3(1, 0, 0)};
    }
    return legs;
}

void apply_footing(const BodyRig& rig, const Footing& footing, BodyPose& pose) {
    const auto turn = [&](std::int32_t joint, const glm::quat& by) {
        if (joint != kNoJoint) {
            pose.turns[joint] = by * pose.turns[joint];
        }
    };
    pose.centre += footing.hips_move * rig.leg_length;
    turn(rig.map(BodyPart::Hips), footing.hips_turn);
    for (const int side : {0, 1}) {
        const auto& [thigh, shin, foot] = footing.legs[side];
        turn(rig.map(BodyPart::Thigh, side), thigh);
        turn(rig.map(BodyPart::Shin, side), shin);
        turn(rig.map(BodyPart::Foot, side), foot);
        // Toes that lie flat stay so, and only swing round with the foot.
        turn(rig.map(BodyPart::Toes, side), glm::normalize(glm::quat(foot.w, 0.0F, foot.y, 0.0F)));
    }
}

void plant_feet(const BodyRig& rig, const PoseTransfer& transfer, std::span<const Soles> source,
                double frame_time, std::vector<BodyPose>& poses) {
    std::vector<Legs> legs;
    for (std::size_t frame = 0; frame < poses.size(); ++frame) {
        legs.push_back(legs_of(rig, poses[frame], transfer.to_stance(poses[frame]), source[frame]));
    }
    const std::vector<Footing> plan = plan_footing(legs, frame_time, ends_as_it_starts(rig, poses));
    for (std::size_t frame = 0; frame < poses.size(); ++frame) {
        apply_footing(rig, plan[frame], poses[frame]);
    }
}

}  // namespace

void retarget_clip(const RiggedBody& source, const Clip& clip, const RiggedBody& target, bool plants_feet,
                   Clip& onto) {
    FramePlayer player(source.character, clip);
    ClipBaker baker(target.character.skeleton, player);
    const PoseTransfer transfer(source.rig, target.rig);
    std::vector<BodyPose> poses;
    std::vector<Soles> soles(player.frame_count());
    for (std::size_t frame = 0; frame < player.frame_count(); ++frame) {
        const std::span<const glm::mat4> model = player.at(frame);
        const BodyPose pose = read_body_pose(source.rig, model);
        poses.push_back(transfer.transfer(pose));
        for (const int side : {0, 1}) {
            const std::int32_t foot = source.rig.map(BodyPart::Foot, side);
            const Sole sole = sole_of(source.rig, side, position_of(model[foot]), pose.turns[foot]);
            soles[frame][side] = {transfer.carry(sole[0]), transfer.carry(sole[1])};
        }
    }
    if (plants_feet) {
        plant_feet(target.rig, transfer, soles, player.frame_time(), poses);
    }
    for (BodyPose& pose : poses) {
        baker.add(target.rig.to_matrices(transfer.to_stance(std::move(pose))));
    }
    baker.write(onto);
}

}  // namespace sinew
