#include "engine/curves/peer_distances.h"

#include "engine/retarget/counterparts.h"
#include "engine/scene/evaluate.h"

namespace sinew {
namespace {

struct Measurement {
    const Frame* frame = nullptr;
    std::vector<std::pair<std::uint32_t, std::int32_t>> pairs;  ///< The character's joint, and the peer's.
    std::vector<float> means;
    std::vector<float> largest;
    std::vector<std::uint32_t> farthest;

    void add_sample(const Frame& own) {
        float sum = 0.0F;
        std::pair<float, std::uint32_t> worst(0.0F, pairs.front().first);
        for (const auto& [joint, counterpart] : pairs) {
            const float distance =
                1000 * glm::distance(own.joint_position(joint), frame->joint_position(counterpart));
            sum += distance;
            worst = distance > worst.first ? std::pair(distance, joint) : worst;
        }
        means.push_back(sum / static_cast<float>(pairs.size()));
        largest.push_back(worst.first);
        farthest.push_back(worst.second);
    }
};

/// Helpers are not, nor is a root that stays behind while the hips travel.
bool is_part_of_body(const Actor& actor, std::uint32_t joint) {
    const std::vector<JointKind>& kinds = actor.character.skeleton.kinds;
    const std::vector<std::uint32_t>& trunk = actor.clips.body().trunk;
    const bool has_skin = !actor.character.meshes.empty();
    const bool is_above_body = std::ranges::binary_search(trunk, joint) && joint != trunk.back() &&
                               !actor.moves_skin[joint] && has_skin &&
                               std::abs(actor.clips.body().home[joint].y) < 0.05F * actor.clips.body().size;
    return (kinds[joint] == JointKind::Bone || std::ranges::count(kinds, JointKind::Bone) == 0) &&
           (!has_skin || actor.carries_skin[joint]) && !is_above_body;
}

Measurement pair_up(const Actor& actor, const Frame& peer, std::span<const std::uint32_t> joints) {
    Measurement measurement{&peer};
    if (peer.attached_scene == nullptr) {
        return measurement;
    }
    const Actor& other = *peer.attached_scene->actor;
    const Skeleton& skeleton = actor.character.skeleton;
    const std::vector<std::int32_t> counterparts =
        find_counterparts({other.character, other.body_rig()}, {actor.character, actor.body_rig()});
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        const bool is_wanted =
            joints.empty() ? is_part_of_body(actor, joint) : std::ranges::count(joints, joint) > 0;
        if (is_wanted && counterparts[joint] != kNoJoint) {
            measurement.pairs.emplace_back(joint, counterparts[joint]);
        }
    }
    return measurement;
}

}  // namespace

std::vector<PeerDistances> measure_peers(Scene scene, std::span<const std::uint32_t> joints,
                                         const SampleGrid& grid, const KeepGoing& keep_going) {
    scene.lineup.arrangement = Arrangement::Overlaid;
    Frame frame;
    evaluate_joints(scene, grid.start, frame);
    std::vector<Measurement> measurements;
    for (const Frame& other : frame.attached) {
        if (other.peer) {
            measurements.push_back(pair_up(*scene.actor, other, joints));
        }
    }
    for_each_sample(grid, 3 * measurements.size(), keep_going, [&](std::size_t, double time) {
        evaluate_joints(scene, time, frame);
        for (Measurement& one : measurements) {
            if (!one.pairs.empty()) {
                one.add_sample(frame);
            }
        }
    });
    std::vector<PeerDistances> distances;
    distances.reserve(measurements.size());
    for (Measurement& one : measurements) {
        distances.push_back({one.pairs.size(), Series(std::move(one.means)), Series(std::move(one.largest)),
                             std::move(one.farthest)});
    }
    return distances;
}

}  // namespace sinew
