#include "engine/import/space.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/math/bounds.h"

namespace sinew {
namespace {

/// The same transform between spaces whose lengths are multiplied by `factor`.
void rescale(glm::mat4& matrix, float factor) {
    matrix[3] = glm::vec4(position_of(matrix) * factor, 1.0F);
}

void convert_mesh(float factor, const glm::quat& turn, Mesh& mesh) {
    for (glm::vec3& position : mesh.positions) {
        position *= factor;
    }
    for (Morph& morph : mesh.morphs) {
        for (MorphTarget& target : morph.targets) {
            for (MorphDelta& delta : target.deltas) {
                delta.position *= factor;
                delta.normal *= glm::sign(factor);
            }
        }
    }
    for (SkinBinding& binding : mesh.skin.bindings) {
        rescale(binding.joint_from_mesh, factor);
    }
    rescale(mesh.skin.model_from_mesh_at_bind, factor);
    mesh.skin.model_from_mesh_at_bind = glm::mat4_cast(turn) * mesh.skin.model_from_mesh_at_bind;
    if (factor < 0.0F) {
        std::ranges::transform(mesh.normals, mesh.normals.begin(), std::negate());
        std::ranges::transform(mesh.tangents, mesh.tangents.begin(), std::negate());
        for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
            std::swap(mesh.indices[i + 1], mesh.indices[i + 2]);
        }
    }
}

void convert_springs(float factor, const glm::mat3& engine_from_file, Avatar& avatar) {
    const float unit = std::abs(factor);
    for (SpringCollider& collider : avatar.colliders) {
        collider = {collider.joint, collider.from * factor, collider.to * factor, collider.radius * unit};
    }
    for (Spring& spring : avatar.springs) {
        for (SpringJoint& own : spring.joints) {
            own.stiffness *= unit;
            own.gravity *= unit;
            own.gravity_direction = engine_from_file * own.gravity_direction;
            own.radius *= unit;
        }
    }
}

}  // namespace

double guess_unit(const Character& character) {
    constexpr double kPersonHeight = 1.75;
    const std::vector<glm::mat4> model_from_joint = plain_rest_matrices(character.skeleton);
    Bounds bounds;
    for (const Mesh& mesh : character.meshes) {
        for (const glm::vec3& position : mesh.positions) {
            bounds.add(transform_point(mesh.skin.model_from_mesh_at_bind, position));
        }
    }
    for (std::size_t joint = 0; character.meshes.empty() && joint < model_from_joint.size(); ++joint) {
        bounds.add(position_of(model_from_joint[joint]));
    }
    const double size = std::max({bounds.size().x, bounds.size().y, bounds.size().z});
    // Besides the metric units: the foot, the inch, and the unit of the CMU motion capture library.
    constexpr std::array kUsual = {1.0, 0.3048, 0.1, 0.0564, 0.0254, 0.01, 0.001};
    return size > 0
               ? std::ranges::min(
                     kUsual, {}, [&](double unit) { return std::abs(std::log(size * unit / kPersonHeight)); })
               : 1.0;
}

void convert_space(double unit, const glm::mat3& engine_from_file, Character& character) {
    // A mirror is a rotation times -1, and that factor passes through every joint just as the unit does.
    const float handedness = glm::determinant(engine_from_file) < 0.0F ? -1.0F : 1.0F;
    const float factor = static_cast<float>(unit) * handedness;
    const Transform turn{.rotation = glm::normalize(glm::quat_cast(engine_from_file * handedness))};

    Skeleton& skeleton = character.skeleton;
    for (Clip& clip : character.clips) {
        for (Track<glm::vec3>& track : clip.translations) {
            map_track(track, [&](const glm::vec3& value) { return value * factor; });
        }
    }
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        skeleton.rest[joint].translation *= factor;
        if (skeleton.parents[joint] == kNoJoint && turn != Transform()) {
            skeleton.rest[joint] = transform_by(turn, skeleton.rest[joint]);
            for (Clip& clip : character.clips) {
                transform_tracks(turn, joint, clip);
            }
        }
    }
    for (Mesh& mesh : character.meshes) {
        convert_mesh(factor, turn.rotation, mesh);
    }
    convert_springs(factor, engine_from_file, character.avatar);
    character.file_unit = unit;
    character.file_axes.root_turn = turn.rotation;
    character.file_axes.is_mirrored = handedness < 0.0F;
}

Transform transform_by(const Transform& change, const Transform& local) {
    return {change.translation + change.rotation * (change.scale * local.translation),
            change.rotation * local.rotation, change.scale * local.scale};
}

void transform_tracks(const Transform& change, std::uint32_t joint, Clip& clip) {
    const auto apply = [&](auto& tracks, const auto& map, const auto*... offset) {
        for (auto& track : tracks) {
            if (track.target == joint) {
                map_track(track, map, offset...);
            }
        }
    };
    apply(
        clip.translations, [&](const glm::vec3& value) { return change.rotation * (change.scale * value); },
        &change.translation);
    apply(clip.rotations, [&](const glm::quat& value) { return change.rotation * value; });
    apply(clip.scales, [&](const glm::vec3& value) { return change.scale * value; });
}

}  // namespace sinew
