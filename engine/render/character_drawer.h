#pragma once

#include <functional>

#include "engine/render/gpu_materials.h"
#include "engine/render/gpu_mesh.h"
#include "engine/render/heat_map.h"
#include "engine/render/studio.h"
#include "engine/render/triangle_order.h"

namespace sinew {

/// What the passes over a character's meshes share.
struct DrawContext {
    ProgramCache& programs;
    const Studio& studio;
    const HeatMap& heat_map;
    const Look& look;
    ViewMode mode;
    glm::mat4 clip_from_world;
    glm::vec3 viewpoint;
    bool may_lag = false;  ///< See `Renderer::may_lag`.

    /// Returns a copy of this context for another character.
    [[nodiscard]] DrawContext with(const HeatMap& other_heat_map, ViewMode other_mode) const {
        return {programs, studio, other_heat_map, look, other_mode, clip_from_world, viewpoint, may_lag};
    }
};

/// Puts what `draw` draws into the depth buffer alone, a little further off than it is. Each layer in its
/// plane then passes the depth test, so that they can be painted over one another in order.
void draw_depth_behind_layers(const std::function<void()>& draw);

/// A character on the GPU, and the passes that draw it. The character must outlive it.
class CharacterDrawer {
public:
    CharacterDrawer(const Character& character, DrawData data);

    /// `frame` must last until the drawing is done.
    void set_pose(const Frame& frame, const SkinningOptions& options, const HeatMap& heat_map);

    [[nodiscard]] const GpuMaterials& materials() const { return materials_; }
    GpuMaterials& materials() { return materials_; }

    /// The `ShaderFeature` bits that the shaded view gives a material under this look.
    [[nodiscard]] std::uint32_t shaded_features(std::uint32_t material, const Look& look) const;

    void draw_depth(const DrawContext& context) const;
    void draw_color(const DrawContext& context);
    /// The character in another pose, see-through and in one sRGB colour. Call `set_pose` again afterward.
    void draw_ghost(std::span<const MeshPose> poses, const glm::vec4& color, const DrawContext& context);
    /// Draws a line round one mesh, over all else. `width` is the line's, in clip space. It clears the
    /// depths.
    void draw_outline(std::size_t mesh, glm::vec2 width, const DrawContext& context);

private:
    struct Batch {
        std::size_t mesh;
        std::size_t part;
        MeshSection section;
        int stack = -1;  ///< The stack of coplanar layers that it is in, if any.
        float distance = 0.0F;
        glm::vec3 centre{0.0F};

        [[nodiscard]] auto place_in_file() const { return std::tuple(mesh, part, section.first_index); }
    };

    enum class Pass {
        Shadow,
        Solid,
        Outline,
        Ghost,
        LayerDepth,  ///< The solid parts of flat layers, with no colour.
        Layers,
        Blended,  ///< Its sections index `sorted_`.
    };

    /// The see-through triangles of one pose, from far to near.
    struct Sorted {
        std::vector<std::tuple<std::size_t, std::size_t, std::uint32_t>> places;  ///< Those of their batches.
        std::vector<float> distances;
        GlBuffer indices;
        GlVertexArray layout;  ///< WebGL fills indices only as those of a vertex array.
        Lagging<TriangleOrder> sorting;
    };

    void upload(std::span<const MeshPose> poses);
    [[nodiscard]] std::uint32_t features_of(const Batch& batch, Pass pass, const DrawContext& context) const;
    /// Sets all that the batches of a pass share.
    const Program& use_program(std::uint32_t features, Pass pass, bool blends,
                               const DrawContext& context) const;
    void draw(std::span<const Batch> batches, Pass pass, const DrawContext& context) const;
    std::span<const glm::vec3> positions_of(std::size_t mesh);
    void order_stack(std::span<Batch> stack, const glm::vec3& viewpoint);
    void draw_layers(const DrawContext& context);
    /// Sorts the triangles of `chosen_`.
    const Sorted& sort_chosen(const DrawContext& context);
    void draw_blended(const DrawContext& context);
    void draw_see_through(Pass pass, const DrawContext& context) const;

    const Character* character_;
    GpuMaterials materials_;
    FlatLayers layers_;
    std::vector<GpuMesh> meshes_;
    const Frame* frame_ = nullptr;
    SkinningOptions options_;
    glm::vec4 ghost_color_{0.0F};
    std::vector<Batch> visible_;             ///< In the file's order.
    std::uint64_t heat_version_ = 0;         ///< That of the values on the GPU.
    std::map<const Frame*, Sorted> sorted_;  ///< Characters side by side may share a drawer.

    // Scratch memory, reused so that frames do not allocate.
    std::vector<Batch> chosen_;
    std::vector<glm::vec3> positions_;
    std::optional<std::size_t> skinned_mesh_;  ///< The mesh whose vertices are cached in `positions_`.
};

}  // namespace sinew
