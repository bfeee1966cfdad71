#include "engine/compress/yardstick.h"

#include "engine/asset/packed/unpack.h"
#include "engine/compress/moments.h"

namespace sinew {
namespace {

/// An axis that shrinks below this share of its longest takes its points in with it. It may shrink to
/// nothing.
constexpr float kShortestAxis = 1e-3F;
constexpr float kLeastShapeReach = 0.03F;

glm::vec3 axis_lengths(const glm::mat4& matrix) {
    return {glm::length(matrix[0]), glm::length(matrix[1]), glm::length(matrix[2])};
}

float largest_of(const glm::vec3& v) {
    return std::max({v.x, v.y, v.z});
}

/// The most that a morph's shapes are turned up or down by a unit of its weight.
float steepness(const Morph& morph) {
    float gap = HUGE_VALF;
    for (std::size_t i = 0; i < morph.targets.size(); ++i) {
        const float weight = morph.targets[i].full_weight;
        gap = std::min({gap, std::abs(weight), i > 0 ? weight - morph.targets[i - 1].full_weight : gap});
    }
    return 1 / gap;
}

}  // namespace

std::vector<float> measuring_distances(const Character& character, const CompressionOptions& options) {
    std::vector<float> distances(character.skeleton.size());
    const std::vector<glm::mat4> bind = options.uses_skin ? bind_pose(character) : std::vector<glm::mat4>();
    for (const Mesh& mesh : options.uses_skin ? std::span(character.meshes) : std::span<const Mesh>()) {
        for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
            const SkinBinding& binding = mesh.skin.bindings[mesh.skin.of_vertex(vertex).front().binding];
            const glm::vec3 arm = glm::mat3(bind[binding.joint]) *
                                  transform_point(binding.joint_from_mesh, mesh.positions[vertex]);
            distances[binding.joint] = std::max(distances[binding.joint], glm::length(arm));
        }
    }
    std::ranges::replace(distances, 0.0F, options.distance_mm / 1000);
    for (const auto& [name, millimetres] : options.joint_distances_mm) {
        if (const std::optional<std::uint32_t> joint = find_joint(character.skeleton, name)) {
            distances[*joint] = std::clamp(millimetres, 0.0F, kMostDistanceMm) / 1000;
        }
    }
    return distances;
}

Yardstick::Yardstick(const Character& character, const Clip& raw, const CompressionOptions& options)
    : character_(character),
      raw_(raw),
      sampler_(character, raw),
      bound_between_mm_(options.between_frames ? std::optional(options.error_mm) : std::nullopt),
      distances_(measuring_distances(character, options)),
      longest_axes_(character.skeleton.size(), glm::vec3(0.0F)),
      reaches_(distances_),
      property_reaches_(character.properties.size(), kExactReach),
      roundings_(character.skeleton.size()) {
    const Clip decoded = raw.packed.empty() ? Clip() : unpacked(character, raw);
    const Clip& keyed = raw.packed.empty() ? raw : decoded;
    keys_ = keys_between_frames(keyed, options.between_frames);
    Pose pose;
    ModelPose model;
    for (const double time : frames_and(raw, keys_)) {
        sampler_.sample(time, pose);
        local_to_model(character.skeleton, pose, model);
        note_frame(model.model_from_joint);
    }
    std::vector<bool> is_carried = moving_joints(character, raw);
    for (std::size_t joint = 0; joint < roundings_.size(); ++joint) {
        const std::int32_t parent = character.skeleton.parents[joint];
        is_carried[joint] = is_carried[joint] || (parent != kNoJoint && is_carried[parent]);
        roundings_[joint] = is_carried[joint]
                                ? std::max(roundings_[joint], parent != kNoJoint ? roundings_[parent] : 0.0F)
                                : 0.0F;
    }
    std::vector<bool> moves(character.properties.size());
    for (const Track<float>& track : keyed.properties) {
        if (!track.is_constant() && character.properties[track.target].kind == PropertyKind::MorphWeight) {
            moves[track.target] = true;
            property_reaches_[track.target] = kLeastShapeReach;
        }
    }
    for (const Mesh& mesh : character.meshes) {
        weigh_shapes(mesh, moves);
    }
}

void Yardstick::note_frame(std::span<const glm::mat4> model) {
    std::vector<float> reaches = distances_;
    for (std::size_t joint = model.size(); joint-- > 0;) {
        longest_axes_[joint] = glm::max(longest_axes_[joint], axis_lengths(model[joint]));
        reaches_[joint] = std::max(reaches_[joint], reaches[joint]);
        roundings_[joint] =
            std::max(roundings_[joint],
                     0x1p-22F * (largest_of(glm::abs(position_of(model[joint]))) + distances_[joint]));
        if (const std::int32_t parent = character_.skeleton.parents[joint]; parent != kNoJoint) {
            reaches[parent] =
                std::max(reaches[parent], reaches[joint] + glm::distance(model[joint][3], model[parent][3]));
        }
    }
}

void Yardstick::weigh_shapes(const Mesh& mesh, const std::vector<bool>& moves) {
    const auto for_each_delta = [&](const auto& visit) {
        for (const Morph& morph : mesh.morphs) {
            for (const MorphTarget& target :
                 moves[morph.property] ? std::span(morph.targets) : std::span<const MorphTarget>()) {
                std::ranges::for_each(target.deltas, [&](const MorphDelta& delta) { visit(morph, delta); });
            }
        }
    };
    float scale = 0.0F;
    for (const SkinBinding& binding : mesh.skin.bindings) {
        scale = std::max(scale, stretch(binding.joint) * largest_of(axis_lengths(binding.joint_from_mesh)));
    }
    std::vector<float> sums(mesh.morphs.empty() ? 0 : mesh.positions.size());
    for_each_delta([&](const Morph& morph, const MorphDelta& delta) {
        sums[delta.vertex] += scale * steepness(morph) * glm::length(delta.position);
    });
    for_each_delta([&](const Morph& morph, const MorphDelta& delta) {
        property_reaches_[morph.property] = std::max(property_reaches_[morph.property], sums[delta.vertex]);
    });
}

float Yardstick::stretch(std::size_t joint) const {
    return largest_of(longest_axes_[joint]);
}

glm::vec3 Yardstick::offsets(std::size_t joint, const glm::mat4& raw) const {
    const glm::vec3 lengths = glm::max(axis_lengths(raw), kShortestAxis * longest_axes_[joint]);
    return distances_[joint] / glm::mix(lengths, glm::vec3(1.0F), glm::lessThan(lengths, glm::vec3(1e-18F)));
}

float Yardstick::error(std::size_t joint, const glm::mat4& raw, const glm::mat4& decoded) const {
    const glm::mat4 change = decoded - raw;
    const glm::vec3 along = offsets(joint, raw);
    // Of the two points on an axis, the one that moves as the joint does is further off.
    const glm::vec3 shift = change[3];
    glm::vec3 squares;
    for (int axis = 0; axis < 3; ++axis) {
        const glm::vec3 turn = glm::vec3(change[axis]) * along[axis];
        squares[axis] = glm::dot(turn, turn) + 2 * std::abs(glm::dot(turn, shift));
    }
    const float squared = glm::dot(shift, shift) + largest_of(squares);
    return std::isnan(squared + squares.y + squares.z) ? HUGE_VALF : std::sqrt(squared);
}

}  // namespace sinew
