#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <tuple>
#include <vector>

#include <glm/glm.hpp>

#include "engine/render/gl_object.h"

namespace sinew {

/// The switches that shaders are compiled with, as bits. The lowest are for the maps that a material has.
enum ShaderFeature : std::uint32_t {
    kAlpha = 1U << kShaderMaps,
    kGlass = kAlpha << 1U,
    kCullsBack = kAlpha << 2U,
    kMoreUvs = kAlpha << 3U,
    kUnlit = kAlpha << 4U,
    kFlatShaded = kAlpha << 5U,
    kDual = kAlpha << 6U,
    kMorphs = kAlpha << 7U,
    kSkinnedOnCpu = kAlpha << 8U,
    kValues = kAlpha << 9U,
    kViewShaded = kAlpha << 10U,
    kViewChannel = kAlpha << 11U,
    kViewNormals = kAlpha << 12U,
    kViewChecker = kAlpha << 13U,
    kViewWires = kAlpha << 14U,  ///< It needs three vertices for each triangle.
    kViewGhost = kAlpha << 15U,
    kCrowd = kAlpha << 16U,
    kBaked = kAlpha << 17U,
    kOtherBackground = kAlpha << 18U,  ///< The environment or a colour, in place of the backdrop.
};

constexpr std::uint32_t map_bit(MapRole role) {
    return 1U << static_cast<std::uint32_t>(role);
}

/// What decides whether a fragment is drawn at all.
constexpr std::uint32_t kCoverFeatures =
    kAlpha | kGlass | kCullsBack | kMoreUvs | map_bit(MapRole::Opacity) | map_bit(MapRole::Transmission);
/// What needs tangents.
constexpr std::uint32_t kReliefFeatures = map_bit(MapRole::Normal) | map_bit(MapRole::Bump);

/// A linked pair of shaders from shaders/. Setting a uniform needs the program to be in use, and a literal
/// for its name.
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
    void set(const char* name, std::span<const int> values) const;
    void set(const char* name, std::span<const glm::vec3> values) const;
    void set(const char* name, std::span<const glm::vec4> values) const;
    void set(const char* name, std::span<const glm::mat3x2> values) const;

private:
    [[nodiscard]] GLint locate(const char* name) const;
    void assign_units() const;

    GLuint id_;
    mutable std::vector<std::pair<const char*, GLint>> locations_;  ///< By the address of the name.
};

/// A cache of shader permutations, each compiled on first use.
class ProgramCache {
public:
    /// Puts the program in use. The names must be literals.
    const Program& use(std::string_view vertex_shader, std::string_view fragment_shader,
                       std::uint32_t features = 0);

private:
    std::map<std::tuple<std::string_view, std::string_view, std::uint32_t>, Program> programs_;
};

}  // namespace sinew
