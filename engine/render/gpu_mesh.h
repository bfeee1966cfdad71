#pragma once

#include "engine/render/data_texture.h"
#include "engine/render/draw_data.h"
#include "engine/render/program.h"
#include "engine/skinning/reference.h"

namespace sinew {

/// Tells the bound vertex array that the bound buffer holds `GpuVertex`.
void describe_vertices();

/// One mesh's buffers, and the pose that they were last given. The mesh must outlive it.
class GpuMesh {
public:
    GpuMesh(const Mesh& mesh, MeshDrawData data);

    [[nodiscard]] const std::vector<MeshPart>& parts() const { return parts_; }

    /// Uploads the palettes and shape weights, or for cloth and beyond four influences the vertices as the
    /// CPU skins them.
    void set_pose(const MeshPose& pose, const SkinningOptions& options);
    /// One number for each vertex, for a heat map.
    void set_values(std::span<const float> values);

    /// The `ShaderFeature` bits that the pose calls for.
    [[nodiscard]] std::uint32_t features() const { return features_; }

    /// `program` must be in use, and compiled with `features()`. `section` counts in `indices`, or with none
    /// in the part's own.
    void draw(const Program& program, std::size_t part, const MeshSection& section,
              const GlBuffer* indices = nullptr) const;

    /// The same for `kViewWires`. The first call uploads the vertices that this needs.
    void draw_wires(const Program& program, std::size_t part, const MeshSection& section) const;

    /// What the real vertex shader makes of the pose, by transform feedback. `handedness` stays empty.
    SkinnedVertices read_back(ProgramCache& programs) const;

private:
    struct Corners {
        GlVertexArray layout;
        GlBuffer vertices;
    };

    struct PartBuffers {
        GlVertexArray layout;
        GlBuffer vertices;
        GlBuffer indices;
        GlBuffer linear_palette;
        GlBuffer dual_palette;
        mutable std::optional<Corners> corners;
    };

    void upload_palettes(const Palette& palette);
    void upload_cpu_vertices(const MeshPose& pose, const SkinningOptions& options);
    void bind(const Program& program, std::size_t part) const;

    const Mesh* mesh_;
    std::vector<MeshPart> parts_;
    std::vector<PartBuffers> buffers_;
    std::vector<std::vector<std::uint32_t>> first_morph_block_;
    DataTexture morph_blocks_;
    DataTexture morph_deltas_;
    DataTexture active_morphs_;
    DataTexture cpu_vertices_;
    DataTexture values_;

    std::uint32_t features_ = 0;
    std::uint32_t influences_ = kShaderInfluences;
    float dual_share_ = 0.0F;

    // Scratch memory, reused so that frames do not allocate.
    std::vector<glm::uvec2> active_;
    SkinnedVertices skinned_;
    std::vector<glm::vec4> packed_;
};

}  // namespace sinew
