#include "engine/render/shapes.h"

#include <array>
#include <cstddef>

#include "engine/math/transform.h"

namespace sinew {
namespace {

/// Four offsets of length `radius` around `along`, counter-clockwise, and the first again.
std::array<glm::vec3, 5> ring_around(const glm::vec3& along, const glm::vec3& side, float radius) {
    const glm::vec3 axis = normalize_or(along, {0, 1, 0});
    const glm::vec3 across = glm::cross(axis, side);
    const glm::vec3 u = radius * (glm::length(across) > 0.1F * glm::length(side) ? glm::normalize(across)
                                                                                 : any_perpendicular(axis));
    const glm::vec3 v = glm::cross(axis, u);
    return {u, v, -u, -v, u};
}

/// The corners of a unit sphere's triangles: an octahedron, divided twice.
std::vector<glm::vec3> make_sphere() {
    std::vector<glm::vec3> corners;
    const std::array<glm::vec3, 5> ring = ring_around({0, 1, 0}, {1, 0, 0}, 1.0F);
    for (std::size_t i = 0; i < 4; ++i) {
        corners.insert(corners.end(), {ring[i], ring[i + 1], {0, 1, 0}, ring[i + 1], ring[i], {0, -1, 0}});
    }
    for (int division = 0; division < 2; ++division) {
        std::vector<glm::vec3> finer;
        for (std::size_t i = 0; i < corners.size(); i += 3) {
            const auto between = [&](std::size_t a, std::size_t b) {
                return glm::normalize(corners[i + a] + corners[i + b]);
            };
            const glm::vec3 ab = between(0, 1);
            const glm::vec3 bc = between(1, 2);
            const glm::vec3 ca = between(2, 0);
            finer.insert(finer.end(),
                         {corners[i], ab, ca, corners[i + 1], bc, ab, corners[i + 2], ca, bc, ab, bc, ca});
        }
        corners = std::move(finer);
    }
    return corners;
}

}  // namespace

ShapeBatch::ShapeBatch() {
    glBindVertexArray(layout_.id());
    glBindBuffer(GL_ARRAY_BUFFER, buffer_.id());
    constexpr std::array kOffsets = {offsetof(Vertex, position), offsetof(Vertex, normal),
                                     offsetof(Vertex, color)};
    for (GLuint location = 0; location < kOffsets.size(); ++location) {
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location, location == 2 ? 4 : 3, GL_FLOAT, GL_FALSE, sizeof(Vertex),
                              buffer_offset(kOffsets[location]));
    }
    glBindVertexArray(0);
}

void ShapeBatch::add_triangle(const glm::vec3& a, const glm::vec3& b, const glm::vec3& c,
                              const glm::vec4& color) {
    const glm::vec3 normal = normalize_or(glm::cross(b - a, c - a), {0, 1, 0});
    vertices_.insert(vertices_.end(), {{a, normal, color}, {b, normal, color}, {c, normal, color}});
}

void ShapeBatch::add_bone(const glm::vec3& head, const glm::vec3& tail, const glm::vec3& side, float radius,
                          const glm::vec4& color) {
    const std::array<glm::vec3, 5> ring = ring_around(tail - head, side, radius);
    const glm::vec3 shoulder = glm::mix(head, tail, 0.2F);
    for (std::size_t i = 0; i < 4; ++i) {
        add_triangle(shoulder + ring[i], shoulder + ring[i + 1], tail, color);
        add_triangle(shoulder + ring[i + 1], shoulder + ring[i], head, color);
    }
}

void ShapeBatch::add_ball(const glm::vec3& centre, float radius, const glm::vec4& color) {
    static const std::vector<glm::vec3> sphere = make_sphere();
    for (const glm::vec3& direction : sphere) {
        vertices_.push_back({centre + direction * radius, direction, color});
    }
}

void ShapeBatch::add_rod(const glm::vec3& from, const glm::vec3& to, float radius, const glm::vec4& color) {
    const std::array<glm::vec3, 5> ring = ring_around(to - from, glm::vec3(0.0F), radius);
    for (std::size_t i = 0; i < 4; ++i) {
        add_triangle(from + ring[i], from + ring[i + 1], to + ring[i + 1], color);
        add_triangle(from + ring[i], to + ring[i + 1], to + ring[i], color);
    }
}

void ShapeBatch::upload() {
    fill_buffer<Vertex>(GL_ARRAY_BUFFER, buffer_, vertices_, GL_STREAM_DRAW);
}

void ShapeBatch::draw() const {
    glBindVertexArray(layout_.id());
    glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(vertices_.size()));
}

}  // namespace sinew
