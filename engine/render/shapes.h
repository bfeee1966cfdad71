#pragma once

#include <array>
#include <vector>

#include "engine/render/program.h"

namespace sinew {

/// Small lit solids in world space, gathered anew each frame and drawn as instances of a few models. Colours
/// are sRGB with alpha.
class ShapeBatch {
public:
    ShapeBatch();

    void clear();

    /// The octahedron that animation tools draw. `side` sets its roll.
    void add_bone(const glm::vec3& head, const glm::vec3& tail, const glm::vec3& side, float radius,
                  const glm::vec4& color);
    void add_ball(const glm::vec3& centre, float radius, const glm::vec4& color);
    void add_rod(const glm::vec3& from, const glm::vec3& to, float radius, const glm::vec4& color);
    /// Its twelve edges, as rods. `axes` must be a rotation.
    void add_box(const glm::vec3& centre, const glm::mat3& axes, const glm::vec3& size, float radius,
                 const glm::vec4& color);

    /// One corner of a white triangle.
    void add_corner(const glm::vec3& position, const glm::vec3& normal) {
        corners_.push_back({position, normal});
    }

    void upload();
    /// A program made of shapes.vert must be in use.
    void draw() const;

    struct Corner {
        glm::vec3 position;
        glm::vec3 normal;
    };

private:
    struct Instance {
        glm::mat3 axes{1.0F};
        glm::vec3 origin{0.0F};
        glm::vec4 color{1.0F};
    };

    struct Model {
        Model();
        void set_corners(std::span<const Corner> all, GLenum usage);

        GlVertexArray layout;
        GlBuffer corners;
        GLsizei corner_count = 0;
        GlBuffer instance_buffer;
        std::vector<Instance> instances;
    };

    enum Kind : std::uint8_t { kBone, kBall, kRod, kLoose };

    std::array<Model, 4> models_;  ///< By kind.
    std::vector<Corner> corners_;  ///< Those of the loose triangles.
};

}  // namespace sinew
