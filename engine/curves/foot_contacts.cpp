#include "engine/curves/foot_contacts.h"

#include "engine/math/bounds.h"
#include "engine/scene/evaluate.h"

namespace sinew {
namespace {

/// Whether the feet move against each other, as they do in a walk and not in a jump.
bool take_steps(const std::array<std::vector<glm::vec3>, 2>& paths, float size) {
    constexpr float kShortestStride = 0.15F;
    Bounds offsets;
    for (std::size_t i = 0; i < paths[0].size(); ++i) {
        offsets.add(along_ground(paths[0][i] - paths[1][i]));
    }
    return offsets.diagonal() > kShortestStride * size;
}

}  // namespace

FootContacts find_foot_contacts(Scene scene, const SampleGrid& grid, const KeepGoing& keep_going) {
    constexpr double kLongestCycle = 2.5;
    const Body& body = scene.actor->clips.body();
    if (body.feet.size() < 2) {
        return {};
    }
    scene.rigging = {};
    scene.lineup = {};
    scene.clip_options.root_motion.mode = scene.plays_graph ? RootMotionMode::Travel : RootMotionMode::Keep;
    Frame frame;
    std::array<std::vector<glm::vec3>, 2> paths;
    for_each_sample(grid, 6, keep_going, [&](std::size_t, double time) {
        evaluate_joints(scene, time, frame);
        paths[0].push_back(frame.joint_position(body.feet[0]));
        paths[1].push_back(frame.joint_position(body.feet[1]));
    });
    if (scene.current_clip() != nullptr && grid.duration <= kLongestCycle && take_steps(paths, body.size)) {
        if (const ClipStudy& study = scene.actor->clips.study(*scene.clip);
            !study.contacts[0].empty() && !study.contacts[1].empty()) {
            return study.contacts;
        }
    }
    return find_resting_feet(paths, grid, body.size);
}

}  // namespace sinew
