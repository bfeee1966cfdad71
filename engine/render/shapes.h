#pragma once

#include <vector>

#include "engine/render/program.h"

namespace sinew {

/// Small lit solids in world space, gathered anew each frame and drawn in one call. Colours are sRGB with
/// alpha.
class ShapeBatch {
public:
    ShapeBatch();

    void clear() { vertices_.clear(); }

    /// The octahedron that animation tools draw. `side` sets its roll.
    void add_bone(const glm::vec3& head, const glm::vec3& tail, const glm::vec3& side, float radius,
                  const glm::vec4& color);
    void add_ball(const glm::vec3& centre, float radius, const glm::vec4& color);
    void add_rod(const glm::vec3& from, const glm::vec3& to, float radius, const glm::vec4& color);

    /// One corner of a white triangle.
    void add_corner(const glm::vec3& position, const glm::vec3& normal) {
        vertices_.push_back({position, normal, glm::vec4(1.0F)});
    }

    void upload();
    /// A program made of shapes.vert must be in use.
    void draw() const;

private:
    struct Vertex {
        glm::vec3 position;
        glm::vec3 normal;
        glm::vec4 color;
    };

    void add_triangle(const glm::vec3& a, const glm::vec3& b, const glm::vec3& c, const glm::vec4& color);

    std::vector<Vertex> vertices_;
    GlVertexArray layout_;
    GlBuffer buffer_;
};

}  // namespace sinew
