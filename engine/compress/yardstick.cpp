#include "engine/compress/yardstick.h"

#include "engine/animation/clip_sampler.h"
#include "engine/asset/packed/frame_grid.h"
#include "engine/asset/packed/unpack.h"

namespace sinew {
namespace {

/// An axis that shrinks below this share of its longest takes its points in with it. It may shrink to
/// nothing.
constexpr float kShortestAxis = 1e-3F;
constexpr float kLeastShapeReach = 0.03F;
/// For what must come out as it went in: visibility, and a shape that is held.
constexpr float kExactReach = 1e9F;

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
      distances_(measuring_distances(character, options)),
      longest_axes_(character.skeleton.size(), glm::vec3(0.0F)),
      reaches_(distances_),
      property_reaches_(character.properties.size(), kExactReach),
      roundings_(character.skeleton.size()) {
    const FrameGrid grid(raw);
    const ClipSampler sampler(character, raw);
    Pose pose;
    ModelPose model;
    for (std::uint32_t frame = 0; frame < grid.frames(); ++frame) {
        sampler.sample(grid.time_of(frame), pose);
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
    const std::vector<Track<float>> tracks =
        raw.packed.empty() ? raw.properties : unpacked(character, raw).properties;
    for (const Track<float>& track : tracks) {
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
    float worst = 0.0F;
    for (int axis = 0; axis < 3; ++axis) {
        for (const float offset : {along[axis], -along[axis]}) {
            const float distance = glm::length(change[3] + change[axis] * offset);
            worst = std::isnan(distance) ? HUGE_VALF : std::max(worst, distance);
        }
    }
    return worst;
}

ClipErrors Yardstick::measure(const Clip& decoded) const {
    const FrameGrid grid(raw_);
    const std::array samplers = {ClipSampler(character_, raw_), ClipSampler(character_, decoded)};
    std::array<Pose, 2> poses;
    std::array<ModelPose, 2> models;
    const auto worst_at = [&](double place, float& with_rounding_mm) {
        for (std::size_t side = 0; side < 2; ++side) {
            samplers[side].sample(grid.time_of(place), poses[side]);
            local_to_model(character_.skeleton, poses[side], models[side]);
        }
        FrameError worst;
        const auto offer = [&](float metres, float margin, std::int32_t joint) {
            worst = 1000 * metres > worst.millimetres ? FrameError{1000 * metres, joint} : worst;
            with_rounding_mm = std::max(with_rounding_mm, 1000 * (metres + margin));
        };
        for (std::int32_t joint = 0; joint < std::ssize(distances_); ++joint) {
            offer(error(joint, models[0].model_from_joint[joint], models[1].model_from_joint[joint]),
                  rounding(joint), joint);
        }
        for (std::size_t i = 0; i < property_reaches_.size(); ++i) {
            if (place == std::floor(place) || property_reaches_[i] < kExactReach) {
                offer(property_reaches_[i] * std::abs(poses[0].properties()[i] - poses[1].properties()[i]),
                      0.0F, kNoJoint);
            }
        }
        return worst;
    };
    ClipErrors errors;
    for (std::uint32_t frame = 0; frame < grid.frames(); ++frame) {
        errors.frames.push_back(worst_at(frame, errors.with_rounding_mm));
        worst_at(frame + 0.5, errors.between_frames_mm);
    }
    return errors;
}

}  // namespace sinew
