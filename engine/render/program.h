#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <tuple>

#include <glm/glm.hpp>

#include "engine/render/gl_object.h"

namespace sinew {

/// The switches that shaders are compiled with, as bits. `kFirstMap << role` is set for each map of a
/// material.
enum ShaderFeature : std::uint32_t {
    kFirstMap = 1U << 0U,
    kAlpha = 1U << 6U,
    kDual = 1U << 7U,
    kMorphs = 1U << 8U,
    kSkinnedOnCpu = 1U << 9U,
    kValues = 1U << 10U,
    kViewShaded = 1U << 11U,
    kViewNormals = 1U << 12U,
    kViewChecker = 1U << 13U,
    kViewWires = 1U << 14U,
    kViewGhost = 1U << 15U,
    kCrowd = 1U << 16U,
    kBaked = 1U << 17U,
};

/// A linked pair of shaders from shaders/. Setting a uniform needs the program to be in use.
class Program {
public:
    /// With no fragment shader, the skinned position, normal and tangent go to transform feedback.
    /// Throws `Failure` when the driver refuses the code.
    Program(std::string_view vertex_shader, std::string_view fragment_shader, std::uint32_t features);
    ~Program();
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    void use() const { glUseProgram(id_); }

    void set(const char* name, int value) const;
    void set(const char* name, float value) const;
    void set(const char* name, const glm::vec2& value) const;
    void set(const char* name, const glm::vec3& value) const;
    void set(const char* name, const glm::vec4& value) const;
    void set(const char* name, const glm::mat3& value) const;
    void set(const char* name, const glm::mat4& value) const;
    void set(const char* name, std::span<const glm::vec3> values) const;
    void set(const char* name, std::span<const glm::vec4> values) const;
    void set(const char* name, std::span<const glm::mat3x2> values) const;

private:
    [[nodiscard]] GLint locate(const char* name) const { return glGetUniformLocation(id_, name); }
    void assign_units() const;

    GLuint id_;
};

/// Compiles each variant when it is first asked for.
class ProgramCache {
public:
    /// Puts the program in use. The names must be literals.
    const Program& use(std::string_view vertex_shader, std::string_view fragment_shader,
                       std::uint32_t features = 0);

private:
    std::map<std::tuple<std::string_view, std::string_view, std::uint32_t>, Program> programs_;
};

}  // namespace sinew
