#include "engine/render/environment_map.h"

#include <array>
#include <bit>
#include <cmath>

#include "engine/render/context.h"
#include "engine/render/render_target.h"

namespace sinew {
namespace {

constexpr int kReflectanceSide = 32;
constexpr unsigned kRoughestSide = 8;

/// From (s, t, 1) on each face to a direction, as the specification's table of cube map faces has it.
const std::array<glm::mat3, 6> kDirectionFromFace = {{{0, 0, -1, 0, -1, 0, 1, 0, 0},
                                                      {0, 0, 1, 0, -1, 0, -1, 0, 0},
                                                      {1, 0, 0, 0, 0, 1, 0, 1, 0},
                                                      {1, 0, 0, 0, 0, -1, 0, -1, 0},
                                                      {1, 0, 0, 0, -1, 0, 0, 0, 1},
                                                      {-1, 0, 0, 0, -1, 0, 0, 0, -1}}};

GlTexture make_cube(int side, int last_level) {
    GlTexture cube;
    bind_texture(kUploadUnit, GL_TEXTURE_CUBE_MAP, cube.id());
    for (int level = 0; level <= last_level; ++level) {
        for (GLenum face = 0; face < 6; ++face) {
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, GL_RGBA16F, side >> level,
                         side >> level, 0, GL_RGBA, GL_FLOAT, nullptr);
        }
    }
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAX_LEVEL, last_level);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return cube;
}

GlTexture upload(const Panorama& panorama) {
    GlTexture texture;
    bind_texture(kFirstMapUnit, GL_TEXTURE_2D, texture.id());
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB16F, panorama.width, panorama.height, 0, GL_RGB, GL_FLOAT,
                 panorama.pixels.data());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

}  // namespace

EnvironmentMap::EnvironmentMap(ProgramCache& programs) {
    attach_texture(frame_, reflectance_, GL_RG16F, glm::ivec2(kReflectanceSide));
    glViewport(0, 0, kReflectanceSide, kReflectanceSide);
    programs.use("screen.vert", "reflectance.frag");
    draw_screen(no_vertices_);
}

void EnvironmentMap::draw_faces(const Program& program, const GlTexture& cube, int level, int side) const {
    glBindFramebuffer(GL_FRAMEBUFFER, frame_.id());
    glViewport(0, 0, side >> level, side >> level);
    for (GLenum face = 0; face < 6; ++face) {
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face,
                               cube.id(), level);
        program.set("u_direction_from_screen", kDirectionFromFace[face]);
        draw_screen(no_vertices_);
    }
}

void EnvironmentMap::load(const Panorama& panorama, ProgramCache& programs) {
    const unsigned side = panorama.width > 512 ? 256 : 128;
    roughest_level_ = std::countr_zero(side / kRoughestSide);
    if (!is_opengl_es()) {
        glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);  // OpenGL ES has no other way.
    }
    const Program& program = programs.use("screen.vert", "prefilter.frag");

    const GlTexture sharp = make_cube(static_cast<int>(side), std::countr_zero(side));
    const GlTexture flat = upload(panorama);
    bind_texture(kEnvironmentUnit, GL_TEXTURE_CUBE_MAP, 0);
    program.set("u_roughness", -1.0F);
    draw_faces(program, sharp, 0, static_cast<int>(side));

    blurred_ = make_cube(static_cast<int>(side), roughest_level_);
    bind_texture(kEnvironmentUnit, GL_TEXTURE_CUBE_MAP, sharp.id());
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    for (int level = 0; level <= roughest_level_; ++level) {
        // The inverse of the shader's choice of level.
        program.set("u_roughness",
                    1 - std::sqrt(1 - static_cast<float>(level) / static_cast<float>(roughest_level_)));
        program.set("u_sample_count", static_cast<int>(side / 8) << level);
        draw_faces(program, blurred_, level, static_cast<int>(side));
    }
    bind_texture(kUploadUnit, GL_TEXTURE_CUBE_MAP, 0);
}

void EnvironmentMap::bind(const Program& program) const {
    bind_texture(kEnvironmentUnit, GL_TEXTURE_CUBE_MAP, blurred_.id());
    bind_texture(kReflectanceUnit, GL_TEXTURE_2D, reflectance_.id());
    program.set("u_roughest_level", static_cast<float>(roughest_level_));
}

}  // namespace sinew
