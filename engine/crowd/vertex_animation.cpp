#include "engine/crowd/vertex_animation.h"

#include <tbb/parallel_for.h>

#include "engine/animation/model_pose.h"
#include "engine/skinning/reference.h"

namespace sinew {
namespace {

constexpr double kFramesPerSecond = 30;

std::uint16_t fold_normal(const glm::vec3& normal) {
    const glm::vec3 n =
        normal / std::max(std::abs(normal.x) + std::abs(normal.y) + std::abs(normal.z), 1e-20F);
    const glm::vec2 folded =
        n.z >= 0.0F ? glm::vec2(n)
                    : glm::vec2(std::copysign(1 - std::abs(n.y), n.x), std::copysign(1 - std::abs(n.x), n.y));
    const glm::uvec2 bytes = glm::round(127.5F * (folded + 1.0F));
    return static_cast<std::uint16_t>(bytes.x | bytes.y << 8U);
}

}  // namespace

VertexAnimation bake_vertices(const Troupe& troupe, const Mesh& mesh, const SkinningOptions& options,
                              std::size_t most_texels) {
    const std::size_t vertices = mesh.positions.size();
    VertexAnimation baked;
    double seconds = 0.0;
    for (const Role& role : troupe.roles) {
        seconds += role.duration;
        baked.bounds.add(role.bounds);
    }
    // The clips' bounding boxes are estimates.
    const glm::vec3 margin(0.1F * baked.bounds.diagonal() + 1e-6F);
    baked.bounds = {baked.bounds.min - margin, baked.bounds.max + margin};
    const double spare_frames = static_cast<double>(most_texels) / static_cast<double>(vertices + 1) -
                                2.0 * static_cast<double>(troupe.roles.size());
    const double rate = std::min(kFramesPerSecond, spare_frames / seconds);
    std::uint32_t frames = 0;
    for (const Role& role : troupe.roles) {
        baked.runs.push_back(
            {frames, static_cast<std::uint32_t>(std::max(std::round(rate * role.duration), 1.0))});
        frames += baked.runs.back().spans + 1;
    }
    baked.texels.resize(frames * vertices);
    for (std::size_t role = 0; role < troupe.roles.size(); ++role) {
        const VertexAnimation::Run run = baked.runs[role];
        tbb::parallel_for(0U, run.spans + 1, [&](std::uint32_t frame) {
            Pose pose;
            ModelPose model;
            MeshPose posed;
            SkinnedVertices skinned;
            troupe.roles[role].sample(static_cast<double>(frame) / run.spans, troupe.actor->clips.rest_pose(),
                                      pose);
            local_to_model(troupe.actor->character.skeleton, pose, model);
            build_linear_palette(mesh.skin, model.model_from_joint, posed.palette);
            build_dual_palette(posed.palette);
            skin_mesh(mesh, posed, options, skinned);
            for (std::size_t i = 0; i < vertices; ++i) {
                const glm::vec3 place =
                    glm::clamp((skinned.positions[i] - baked.bounds.min) / baked.bounds.size(), 0.0F, 1.0F);
                baked.texels[(run.first_frame + frame) * vertices + i] = {
                    glm::u16vec3(65535.0F * place + 0.5F), fold_normal(skinned.normals[i])};
            }
        });
    }
    return baked;
}

}  // namespace sinew
