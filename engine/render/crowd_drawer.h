#pragma once

#include "engine/crowd/crowd.h"
#include "engine/crowd/crowd_mesh.h"
#include "engine/crowd/vertex_animation.h"
#include "engine/render/character_drawer.h"
#include "engine/render/crowd_report.h"

namespace sinew {

/// A character's crowd on the GPU. A pass is one instanced draw for each LOD and material.
class CrowdDrawer {
public:
    /// The actor must outlive it.
    explicit CrowdDrawer(const Actor& actor);

    /// Poses the members that pass frustum culling, and uploads them. Throws `Failure` if the driver cannot
    /// hold them.
    void update(const Scene& scene, double time, const Camera& camera, glm::ivec2 size);

    void draw_depth(const CharacterDrawer& character, const SkinningOptions& options,
                    const DrawContext& context) const {
        draw(character, options, true, context);
    }
    void draw_color(const CharacterDrawer& character, const SkinningOptions& options,
                    const DrawContext& context) const;

    /// Runs the vertex shader both ways on triangles that cover no pixel, and waits for it.
    ShaderCosts measure_shaders(ProgramCache& programs) const;

    [[nodiscard]] const CrowdReport& report() const { return report_; }

private:
    void keep_up_with(const Scene& scene);
    void upload(double time);
    const Program& use_program(ProgramCache& programs, bool is_depth, std::uint32_t features,
                               const SkinningOptions& options) const;
    void draw(const CharacterDrawer& character, const SkinningOptions& options, bool is_depth,
              const DrawContext& context) const;

    const Actor* actor_;
    CrowdMesh mesh_;
    std::size_t most_texels_;
    GlVertexArray layout_;
    GlBuffer vertices_;
    GlBuffer indices_;

    std::optional<std::vector<std::size_t>> clips_;
    Troupe roles_;  ///< The shared data for those clips, with no instances.
    std::tuple<CrowdOptions, Ground, PaletteKinds> cast_for_;
    std::optional<Crowd> crowd_;
    std::optional<SkinningOptions> baked_for_;
    VertexAnimation baked_;  ///< Its texels are on the GPU alone.
    std::size_t baked_bytes_ = 0;

    std::vector<std::uint32_t> order_;  ///< The members that are drawn, sorted by LOD.
    DataTexture members_;
    DataTexture linear_;
    DataTexture dual_;
    DataTexture baked_texels_;
    CrowdReport report_;
};

}  // namespace sinew
