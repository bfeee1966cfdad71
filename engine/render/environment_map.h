#pragma once

#include "engine/render/program.h"
#include "engine/scene/panorama.h"

namespace sinew {

/// Image-based lighting by the split sum: a panorama as a cube map, each level of which is blurred for one
/// roughness, and a table of how much a surface reflects. Making either changes the framebuffer and viewport.
class EnvironmentMap {
public:
    explicit EnvironmentMap(ProgramCache& programs);

    void load(const Panorama& panorama, ProgramCache& programs);

    /// Sets what shaders/environment.glsl and lighting.glsl read, but for the map's rotation.
    void bind(const Program& program) const;

private:
    void draw_faces(const Program& program, const GlTexture& cube, int level, int side) const;

    GlFramebuffer frame_;
    GlVertexArray no_vertices_;
    GlTexture reflectance_;
    GlTexture blurred_;
    int roughest_level_ = 0;
};

}  // namespace sinew
