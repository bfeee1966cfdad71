#include "engine/curves/foot_contacts.h"

#include "engine/animation/ground_velocity.h"
#include "engine/math/bounds.h"
#include "engine/scene/evaluate.h"

namespace sinew {
namespace {

// In sizes of the body, and in those a second.
constexpr float kGroundReach = 0.015F;
constexpr float kSlowOnGround = 0.18F;
constexpr float kStillOnStep = 0.06F;
constexpr float kNearestStep = 0.1F;
constexpr float kShortestStride = 0.15F;
/// Seconds. A contact or a gap that is shorter is noise.
constexpr double kBriefest = 0.06;

/// Over a fifteenth of a second, which evens out the jitter of a capture.
std::vector<glm::vec3> velocities_of(std::span<const glm::vec3> path, const SampleGrid& grid) {
    const auto reach = static_cast<std::size_t>(std::max(std::lround(grid.rate / 30), 1L));
    std::vector<glm::vec3> velocities(path.size());
    for (std::size_t i = 0; i < path.size(); ++i) {
        const std::size_t first = i - std::min(i, reach);
        const std::size_t last = std::min(i + reach, path.size() - 1);
        velocities[i] =
            (path[last] - path[first]) / static_cast<float>(grid.time_of(last) - grid.time_of(first));
    }
    return velocities;
}

glm::vec3 lowest_of(std::span<const glm::vec3> path) {
    return std::ranges::min(path, {}, [](const glm::vec3& point) { return point.y; });
}

std::vector<Contact> find_rests(std::span<const glm::vec3> path, std::span<const glm::vec3> other,
                                const SampleGrid& grid, float size) {
    const glm::vec3 lowest = lowest_of(path);
    const float ceiling = std::min(lowest.y, lowest_of(other).y + kGroundReach * size) + kGroundReach * size;
    const std::vector<glm::vec3> velocities = velocities_of(path, grid);
    const glm::vec3 ground = ground_velocity(path, velocities, ceiling);
    std::vector<Contact> rests;
    std::vector<bool> bears_weight;
    for (std::size_t i = 0; i < path.size(); ++i) {
        const bool is_low = path[i].y <= ceiling;
        if (glm::distance(velocities[i], ground) > size * (is_low ? kSlowOnGround : kStillOnStep)) {
            continue;
        }
        const double time = grid.time_of(i);
        if (rests.empty() || time - rests.back().lift > std::max(kBriefest, 1.5 / grid.rate)) {
            rests.push_back({time});
            bears_weight.push_back(false);
        }
        rests.back().lift = time;
        // A foot that is held still in the air is the higher one, or in a jump on the spot is over the
        // ground.
        const bool is_on_step = path[i].y <= other[i].y + kGroundReach * size &&
                                glm::length(along_ground(path[i] - lowest)) > kNearestStep * size;
        bears_weight.back() = bears_weight.back() || is_low || is_on_step;
    }
    std::vector<Contact> contacts;
    for (std::size_t i = 0; i < rests.size(); ++i) {
        if (bears_weight[i] && rests[i].lift - rests[i].landing >= kBriefest) {
            contacts.push_back(rests[i]);
        }
    }
    return contacts;
}

/// Whether the feet move against each other, as they do in a walk and not in a jump.
bool take_steps(const std::array<std::vector<glm::vec3>, 2>& paths, float size) {
    Bounds offsets;
    for (std::size_t i = 0; i < paths[0].size(); ++i) {
        offsets.add(along_ground(paths[0][i] - paths[1][i]));
    }
    return offsets.diagonal() > kShortestStride * size;
}

}  // namespace

FootContacts find_resting_feet(const std::array<std::vector<glm::vec3>, 2>& paths, const SampleGrid& grid,
                               float body_size) {
    const auto is_finite = [](const glm::vec3& point) { return std::isfinite(glm::length(point)); };
    if (grid.count() < 3 || !std::ranges::all_of(paths[0], is_finite) ||
        !std::ranges::all_of(paths[1], is_finite)) {
        return {};
    }
    return {find_rests(paths[0], paths[1], grid, body_size), find_rests(paths[1], paths[0], grid, body_size)};
}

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
