#include "engine/physics/physics_rig.h"

#include <algorithm>
#include <cmath>

#include "engine/skinning/reference.h"

namespace sinew {
namespace {

/// Calls `take` with the nearest corner and the position of each point of a lattice on the triangle.
template <class Take>
void sample_triangle(const std::array<glm::vec3, 3>& corners, float spacing, const Take& take) {
    const auto& [a, b, c] = corners;
    const float area = glm::length(glm::cross(b - a, c - a)) / 2;
    if (!std::isnormal(area)) {
        return;
    }
    const float longest = std::max({glm::distance(a, b), glm::distance(b, c), glm::distance(c, a)});
    const int pieces = static_cast<int>(std::clamp(std::ceil(longest / spacing), 1.0F, 8.0F));
    const float share = 2 * area / static_cast<float>((pieces + 1) * (pieces + 2));
    for (int i = 0; i <= pieces; ++i) {
        for (int j = 0; i + j <= pieces; ++j) {
            const int k = pieces - i - j;
            take(i >= j && i >= k ? 0 : (j >= k ? 1 : 2),
                 SurfaceSample{glm::mat3(a, b, c) * glm::vec3(i, j, k) / static_cast<float>(pieces), share});
        }
    }
}

}  // namespace

PhysicsRig::PhysicsRig(const ClipLibrary& library, std::span<const glm::mat4> bind_pose,
                       const BodyRig& body_rig)
    : clips(library),
      character(library.character()),
      skeleton(character.skeleton),
      bind(bind_pose),
      humanoid(body_rig),
      carriers(humanoid.is_complete() ? humanoid.carriers : skeleton.parents) {
    for (const glm::mat4& matrix : bind) {
        const glm::mat3 linear(matrix);
        joint_from_offset.push_back(is_invertible(linear) ? glm::mat4(glm::inverse(linear))
                                                          : glm::mat4(0.0F));
    }
    MeshPose pose;
    for (std::size_t mesh = 0; mesh < character.meshes.size(); ++mesh) {
        build_linear_palette(character.meshes[mesh].skin, bind, pose.palette);
        skin_positions(character.meshes[mesh], pose, {SkinningMethod::Linear}, vertices.emplace_back());
        if (is_shown(mesh)) {
            std::ranges::for_each(vertices.back(), [&](const glm::vec3& vertex) { bounds.add(vertex); });
        }
    }
    // A file with no mesh may hold cameras and lights, far from the character.
    for (std::int32_t joint = 0, count = bounds.empty() ? std::ssize(bind) : 0; joint < count; ++joint) {
        if (humanoid.is_complete() ? std::ranges::count(humanoid.map.joints, joint) > 0
                                   : skeleton.kinds[joint] == JointKind::Bone) {
            bounds.add(position(joint));
        }
    }
    size = !bounds.empty() && std::isnormal(bounds.diagonal()) ? bounds.diagonal() : 1.0F;
}

float PhysicsRig::usual_scale() const {
    return std::exp2(std::round(std::log2(std::clamp(size / 2.2F, 1.0F / 16, 16.0F))));
}

std::vector<std::vector<SurfaceSample>> sample_skin(const PhysicsRig& rig, const LooseParts& loose) {
    std::vector<std::vector<SurfaceSample>> samples(rig.skeleton.size());
    for (std::size_t index = 0; index < rig.vertices.size(); ++index) {
        const Mesh& mesh = rig.character.meshes[index];
        const std::vector<glm::vec3>& at = rig.vertices[index];
        for (std::size_t first = 0; first < mesh.indices.size() && rig.is_shown(index); first += 3) {
            const std::uint32_t* corners = &mesh.indices[first];
            sample_triangle({at[corners[0]], at[corners[1]], at[corners[2]]}, 0.02F * rig.size,
                            [&](int corner, const SurfaceSample& sample) {
                                const std::uint32_t joint = main_joint(mesh, corners[corner]);
                                if (!loose.joints[joint] && !loose.has_vertex(index, corners[corner])) {
                                    samples[joint].push_back(sample);
                                }
                            });
        }
    }
    return samples;
}

}  // namespace sinew
