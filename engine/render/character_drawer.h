#pragma once

#include "engine/render/gpu_materials.h"
#include "engine/render/gpu_mesh.h"
#include "engine/render/heat_map.h"
#include "engine/render/studio.h"

namespace sinew {

/// What the passes over a character's meshes share.
struct DrawContext {
    ProgramCache& programs;
    const Studio& studio;
    const HeatMap& heat_map;
    ViewMode mode;
    glm::mat4 clip_from_world;
    glm::vec3 eye;
};

/// A character on the GPU, and the passes that draw it. The character must outlive it.
class CharacterDrawer {
public:
    CharacterDrawer(const Character& character, DrawData data);

    /// `frame` must last until the drawing is done.
    void set_pose(const Frame& frame, const SkinningOptions& options, const HeatMap& heat_map);

    [[nodiscard]] const GpuMaterials& materials() const { return materials_; }

    void draw_depth(const DrawContext& context) const;
    void draw_color(const DrawContext& context);
    /// The character in another pose, see-through and in one sRGB colour. Call `set_pose` again afterward.
    void draw_ghost(std::span<const MeshPose> poses, const glm::vec4& color, const DrawContext& context);

private:
    struct Batch {
        std::size_t mesh;
        std::size_t part;
        MeshSection section;
        float distance = 0.0F;
    };

    enum class Pass { Depth, Solid, Wires, Blended, Ghost };

    void upload(std::span<const MeshPose> poses);
    [[nodiscard]] std::uint32_t features_of(const Batch& batch, Pass pass, const DrawContext& context) const;
    void draw(std::span<const Batch> batches, Pass pass, const DrawContext& context) const;
    void draw_blended(const DrawContext& context);

    const Character* character_;
    GpuMaterials materials_;
    std::vector<GpuMesh> meshes_;
    const Frame* frame_ = nullptr;
    SkinningOptions options_;
    glm::vec4 ghost_color_{0.0F};
    std::vector<Batch> visible_;
    std::vector<Batch> blended_;
    std::vector<glm::vec3> positions_;
};

}  // namespace sinew
