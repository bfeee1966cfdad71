#include "engine/render/shapes.h"

#include <algorithm>
#include <cstddef>

#include "engine/math/transform.h"

namespace sinew {
namespace {

using Corners = std::vector<ShapeBatch::Corner>;

/// Four points around the Y axis, counter-clockwise, and the first again.
const std::array<glm::vec3, 5> kRing = {{{1, 0, 0}, {0, 0, -1}, {-1, 0, 0}, {0, 0, 1}, {1, 0, 0}}};
const glm::vec3 kTip(0, 1, 0);

void add_triangle(const glm::vec3& a, const glm::vec3& b, const glm::vec3& c, Corners& corners) {
    const glm::vec3 normal = glm::normalize(glm::cross(b - a, c - a));
    corners.insert(corners.end(), {{a, normal}, {b, normal}, {c, normal}});
}

// These two go from the origin to `kTip`.

Corners make_bone() {
    Corners corners;
    for (std::size_t i = 0; i < 4; ++i) {
        add_triangle(0.2F * kTip + kRing[i], 0.2F * kTip + kRing[i + 1], kTip, corners);
        add_triangle(0.2F * kTip + kRing[i + 1], 0.2F * kTip + kRing[i], glm::vec3(0.0F), corners);
    }
    return corners;
}

Corners make_rod() {
    Corners corners;
    for (std::size_t i = 0; i < 4; ++i) {
        add_triangle(kRing[i], kRing[i + 1], kTip + kRing[i + 1], corners);
        add_triangle(kRing[i], kTip + kRing[i + 1], kTip + kRing[i], corners);
    }
    return corners;
}

/// The corners of a unit sphere's triangles: an octahedron, divided twice.
Corners make_ball() {
    std::vector<glm::vec3> corners;
    for (std::size_t i = 0; i < 4; ++i) {
        corners.insert(corners.end(),
                       {kRing[i], kRing[i + 1], {0, 1, 0}, kRing[i + 1], kRing[i], {0, -1, 0}});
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
    Corners ball;
    std::ranges::transform(corners, std::back_inserter(ball), [](const glm::vec3& one) {
        return ShapeBatch::Corner{one, one};
    });
    return ball;
}

/// Takes the Y axis to `along`, and the other two to a length of `radius`.
glm::mat3 axes_along(const glm::vec3& along, const glm::vec3& side, float radius) {
    const glm::vec3 axis = normalize_or(along, {0, 1, 0});
    const glm::vec3 across = glm::cross(axis, side);
    const glm::vec3 x = radius * (glm::length(across) > 0.1F * glm::length(side) ? glm::normalize(across)
                                                                                 : any_perpendicular(axis));
    return {x, along, glm::cross(x, axis)};
}

}  // namespace

ShapeBatch::Model::Model() {
    glBindVertexArray(layout.id());
    glBindBuffer(GL_ARRAY_BUFFER, corners.id());
    for (GLuint location = 0; location < 7; ++location) {
        const bool is_of_instance = location >= 2;
        if (location == 2) {
            glBindBuffer(GL_ARRAY_BUFFER, instance_buffer.id());
        }
        // Each member of either is made of vectors of three, but for the colour, which comes last.
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location, location == 6 ? 4 : 3, GL_FLOAT, GL_FALSE,
                              is_of_instance ? sizeof(Instance) : sizeof(Corner),
                              buffer_offset((is_of_instance ? location - 2 : location) * sizeof(glm::vec3)));
        glVertexAttribDivisor(location, is_of_instance ? 1 : 0);
    }
    glBindVertexArray(0);
}

void ShapeBatch::Model::set_corners(std::span<const Corner> all, GLenum usage) {
    fill_buffer<Corner>(GL_ARRAY_BUFFER, corners, all, usage);
    corner_count = static_cast<GLsizei>(all.size());
}

ShapeBatch::ShapeBatch() {
    models_[kBone].set_corners(make_bone(), GL_STATIC_DRAW);
    models_[kBall].set_corners(make_ball(), GL_STATIC_DRAW);
    models_[kRod].set_corners(make_rod(), GL_STATIC_DRAW);
}

void ShapeBatch::clear() {
    corners_.clear();
    for (Model& model : models_) {
        model.instances.clear();
    }
}

void ShapeBatch::add_bone(const glm::vec3& head, const glm::vec3& tail, const glm::vec3& side, float radius,
                          const glm::vec4& color) {
    models_[kBone].instances.push_back({axes_along(tail - head, side, radius), head, color});
}

void ShapeBatch::add_ball(const glm::vec3& centre, float radius, const glm::vec4& color) {
    models_[kBall].instances.push_back({glm::mat3(radius), centre, color});
}

void ShapeBatch::add_rod(const glm::vec3& from, const glm::vec3& to, float radius, const glm::vec4& color) {
    models_[kRod].instances.push_back({axes_along(to - from, glm::vec3(0.0F), radius), from, color});
}

void ShapeBatch::add_box(const glm::vec3& centre, const glm::mat3& axes, const glm::vec3& size, float radius,
                         const glm::vec4& color) {
    for (int y = 0; y < 3; ++y) {
        const int x = (y + 2) % 3;
        const int z = (y + 1) % 3;
        const glm::mat3 rod(axes[x] * radius, axes[y] * size[y], axes[z] * radius);
        for (const glm::vec2 way : {glm::vec2(1, 1), {1, -1}, {-1, 1}, {-1, -1}}) {
            const glm::vec3 corner = axes[x] * (way.x * size[x]) + axes[z] * (way.y * size[z]) - rod[1];
            models_[kRod].instances.push_back({rod, centre + corner / 2.0F, color});
        }
    }
}

void ShapeBatch::upload() {
    if (!corners_.empty()) {
        models_[kLoose].set_corners(corners_, GL_STREAM_DRAW);
        models_[kLoose].instances.resize(1);
    }
    for (const Model& model : models_) {
        if (!model.instances.empty()) {
            fill_buffer<Instance>(GL_ARRAY_BUFFER, model.instance_buffer, model.instances, GL_STREAM_DRAW);
        }
    }
}

void ShapeBatch::draw() const {
    for (const Model& model : models_) {
        if (!model.instances.empty()) {
            glBindVertexArray(model.layout.id());
            glDrawArraysInstanced(GL_TRIANGLES, 0, model.corner_count,
                                  static_cast<GLsizei>(model.instances.size()));
        }
    }
}

}  // namespace sinew
