#include "engine/animation/resting_feet.h"

#include "engine/animation/body.h"
#include "engine/animation/ground_velocity.h"

namespace sinew {
namespace {

// In sizes of the body, and in those a second.
constexpr float kGroundReach = 0.015F;
constexpr float kSlowOnGround = 0.18F;
constexpr float kStillOnStep = 0.06F;
constexpr float kNearestStep = 0.1F;
/// Seconds. A contact or a gap that is shorter is noise.
constexpr double kBriefest = 0.06;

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

}  // namespace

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

FootContacts find_resting_feet(const std::array<std::vector<glm::vec3>, 2>& paths, const SampleGrid& grid,
                               float body_size) {
    const auto is_finite = [](const glm::vec3& point) { return std::isfinite(glm::length(point)); };
    if (grid.count() < 3 || !std::ranges::all_of(paths[0], is_finite) ||
        !std::ranges::all_of(paths[1], is_finite)) {
        return {};
    }
    return {find_rests(paths[0], paths[1], grid, body_size), find_rests(paths[1], paths[0], grid, body_size)};
}

}  // namespace sinew
