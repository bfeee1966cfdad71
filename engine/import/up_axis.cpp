#include "engine/import/up_axis.h"

#include <algorithm>
#include <array>

#include "engine/core/text.h"
#include "engine/math/bounds.h"

namespace sinew {
namespace {

using Positions = std::vector<glm::vec3>;

/// With no clip, the rest pose.
Positions positions_at(Skeleton skeleton, const Clip* clip, double time) {
    if (clip != nullptr) {
        for (const Track<glm::vec3>& track : clip->translations) {
            skeleton.rest[track.target].translation = sample(track, time);
        }
        for (const Track<glm::quat>& track : clip->rotations) {
            skeleton.rest[track.target].rotation = sample(track, time);
        }
    }
    Positions positions;
    for (const glm::mat4& matrix : plain_rest_matrices(skeleton)) {
        positions.push_back(position_of(matrix));
    }
    return positions;
}

/// The top and the foot of each leg whose foot is named as one. A leg reaches up to where the skeleton forks.
std::vector<std::array<std::int32_t, 2>> find_legs(const Skeleton& skeleton) {
    std::vector<int> children(skeleton.size());
    for (const std::int32_t parent : skeleton.parents) {
        children[std::max(parent, 0)] += parent != kNoJoint ? 1 : 0;
    }
    std::vector<std::array<std::int32_t, 2>> legs;
    std::vector<std::int32_t> tops(skeleton.size());
    for (std::int32_t joint = 0; joint < std::ssize(skeleton); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        tops[joint] = parent != kNoJoint && children[parent] == 1 ? tops[parent] : joint;
        if (std::ranges::any_of(std::array{"foot", "ankle", "paw", "hoof"}, [&](const char* word) {
                return contains_ignoring_case(skeleton.names[joint], word);
            })) {
            legs.push_back({tops[joint], joint});
        }
    }
    return legs;
}

/// Its lowest joint is at a Z of about 0, and its root is well above that.
bool is_on_z_floor(const Positions& positions) {
    Bounds bounds;
    std::ranges::for_each(positions, [&](const glm::vec3& position) { bounds.add(position); });
    const float height = bounds.size().z;
    const auto raised =
        std::ranges::find_if(positions, [&](const glm::vec3& at) { return at.z > 0.1F * height; });
    return std::abs(bounds.min.z) < 0.12F * height && height > bounds.size().y && raised != positions.end() &&
           raised->z < 0.75F * height;
}

}  // namespace

bool stands_along_z(const Character& character) {
    constexpr int kSamples = 16;
    const Clip* clip = character.clips.empty() ? nullptr : &character.clips.front();
    const std::vector<std::array<std::int32_t, 2>> legs = find_legs(character.skeleton);
    // Legs point up from the feet in any animal, whichever way its back lies.
    const auto up_of = [&](const Positions& positions) {
        glm::vec3 sum(0.0F);
        for (const auto& [top, foot] : legs) {
            sum += positions[top] - positions[foot];
        }
        return normalize_or(sum, glm::vec3(0.0F));
    };
    glm::vec3 moving_up(0.0F);
    int on_floor = 0;
    for (int i = 0; i < kSamples; ++i) {
        const Positions positions = positions_at(character.skeleton, clip,
                                                 clip != nullptr ? clip->duration * i / (kSamples - 1) : 0.0);
        moving_up += up_of(positions) / static_cast<float>(kSamples);
        on_floor += is_on_z_floor(positions) ? 1 : 0;
    }
    const bool keeps_to_floor = 4 * on_floor >= 3 * kSamples;
    const glm::vec3 resting_up = up_of(positions_at(character.skeleton, nullptr, 0.0));
    if (resting_up == glm::vec3(0.0F)) {
        return keeps_to_floor && character.skeleton.size() >= 10;
    }
    // Some converters turn only the root, in every frame, and leave the offsets in the other convention.
    return resting_up.z > 0.7F ? moving_up.y < 0.7F : moving_up.z > 0.7F && keeps_to_floor;
}

}  // namespace sinew
