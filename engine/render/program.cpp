#include "engine/render/program.h"

#include <array>
#include <numeric>
#include <string>

#include <fmt/core.h>
#include <glm/gtc/type_ptr.hpp>

#include "engine/render/context.h"
#include "engine/render/data_texture.h"
#include "engine/render/shader_source.h"
#include "engine/skinning/partition.h"

namespace sinew {
namespace {

/// In the order of the bits of `ShaderFeature`.
constexpr std::array kFeatureNames = {"BASE_COLOR_MAP",
                                      "NORMAL_MAP",
                                      "ROUGHNESS_MAP",
                                      "METALLIC_MAP",
                                      "EMISSIVE_MAP",
                                      "OPACITY_MAP",
                                      "OCCLUSION_MAP",
                                      "SPECULAR_MAP",
                                      "SPECULAR_WEIGHT_MAP",
                                      "BUMP_MAP",
                                      "TRANSMISSION_MAP",
                                      "FIRST_LAYER_MAP",
                                      "SECOND_LAYER_MAP",
                                      "ALPHA",
                                      "GLASS",
                                      "CULLS_BACK",
                                      "MORE_UVS",
                                      "UNLIT",
                                      "FLAT_SHADED",
                                      "DUAL",
                                      "MORPHS",
                                      "SKINNED_ON_CPU",
                                      "VALUES",
                                      "VIEW_SHADED",
                                      "VIEW_CHANNEL",
                                      "VIEW_NORMALS",
                                      "VIEW_CHECKER",
                                      "VIEW_WIRES",
                                      "VIEW_GHOST",
                                      "CROWD",
                                      "BAKED",
                                      "OTHER_BACKGROUND"};
static_assert(kOtherBackground == 1U << (kFeatureNames.size() - 1));

std::string assemble(std::string_view name, std::uint32_t features) {
    std::string source = fmt::format("{}\n#define PALETTE_SIZE {}\n#define DATA_ROW_BITS {}\n",
                                     glsl_version(), kPaletteSize, kDataRowBits);
    if (is_opengl_es()) {
        for (const char* type :
             {"float", "int", "sampler2D", "usampler2D", "samplerCube", "sampler2DShadow"}) {
            source += fmt::format("precision highp {};\n", type);
        }
    }
    for (std::size_t bit = 0; bit < kFeatureNames.size(); ++bit) {
        if (((features >> bit) & 1U) != 0) {
            source += fmt::format("#define {}\n", kFeatureNames[bit]);
        }
    }
    source += embedded_shader(name);
    constexpr std::string_view kInclude = "#include \"";
    for (std::size_t at = source.find(kInclude); at != std::string::npos; at = source.find(kInclude, at)) {
        const std::size_t first = at + kInclude.size();
        const std::size_t quote = source.find('"', first);
        source.replace(at, quote + 1 - at, embedded_shader(source.substr(first, quote - first)));
    }
    return source;
}

/// Returns the compiler's complaints.
std::string attach(GLuint program, GLenum stage, const std::string& source) {
    const GLuint shader = glCreateShader(stage);
    const char* text = source.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    std::array<char, 1024> log{};
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return log.data();
}

}  // namespace

Program::Program(std::string_view vertex_shader, std::string_view fragment_shader, std::uint32_t features)
    : id_(glCreateProgram()) {
    std::string complaints = attach(id_, GL_VERTEX_SHADER, assemble(vertex_shader, features));
    if (fragment_shader.empty()) {
        constexpr std::array kOutputs = {"v_position", "v_normal", "v_tangent"};
        glTransformFeedbackVaryings(id_, kOutputs.size(), kOutputs.data(), GL_INTERLEAVED_ATTRIBS);
        complaints += attach(id_, GL_FRAGMENT_SHADER, assemble("nothing.frag", 0));
    } else {
        complaints += attach(id_, GL_FRAGMENT_SHADER, assemble(fragment_shader, features));
    }
    glLinkProgram(id_);
    GLint linked = GL_FALSE;
    glGetProgramiv(id_, GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        std::array<char, 1024> log{};
        glGetProgramInfoLog(id_, log.size(), nullptr, log.data());
        glDeleteProgram(id_);
        throw Failure(no_opengl(fmt::format("this driver refuses {} with {}: {}{}", vertex_shader,
                                            fragment_shader, complaints, log.data())));
    }
    assign_units();
}

Program::~Program() {
    glDeleteProgram(id_);
}

void Program::assign_units() const {
    use();
    std::array<int, kShaderMaps> map_units{};
    std::iota(map_units.begin(), map_units.end(), int{kFirstMapUnit});
    set("u_maps", map_units);
    set("u_panorama", kFirstMapUnit);
    set("u_picture", kFirstMapUnit);
    set("u_environment", kEnvironmentUnit);
    set("u_reflectance", kReflectanceUnit);
    set("u_shadow_map", kShadowMapUnit);
    set("u_depths", kShadowWorkUnit);
    set("u_ground_shadow", kShadowWorkUnit);
    set("u_morph_blocks", kMorphBlocksUnit);
    set("u_morph_deltas", kMorphDeltasUnit);
    set("u_active_morphs", kActiveMorphsUnit);
    set("u_cpu_vertices", kCpuVerticesUnit);
    set("u_vertex_values", kVertexValuesUnit);
    set("u_members", kCrowdMembersUnit);
    set("u_linear_palettes", kCrowdLinearUnit);
    set("u_dual_palettes", kCrowdDualUnit);
    set("u_baked", kBakedUnit);
    for (const auto& [name, binding] :
         {std::pair("LinearPalette", kLinearPaletteBlock), {"DualPalette", kDualPaletteBlock}}) {
        if (const GLuint block = glGetUniformBlockIndex(id_, name); block != GL_INVALID_INDEX) {
            glUniformBlockBinding(id_, block, binding);
        }
    }
}

GLint Program::locate(const char* name) const {
    for (const auto& [known, location] : locations_) {
        if (known == name) {
            return location;
        }
    }
    return locations_.emplace_back(name, glGetUniformLocation(id_, name)).second;
}

void Program::set(const char* name, int value) const {
    glUniform1i(locate(name), value);
}
void Program::set(const char* name, float value) const {
    glUniform1f(locate(name), value);
}
void Program::set(const char* name, const glm::vec2& value) const {
    glUniform2fv(locate(name), 1, glm::value_ptr(value));
}
void Program::set(const char* name, const glm::vec3& value) const {
    set(name, std::span(&value, 1));
}
void Program::set(const char* name, const glm::vec4& value) const {
    set(name, std::span(&value, 1));
}
void Program::set(const char* name, const glm::mat3& value) const {
    glUniformMatrix3fv(locate(name), 1, GL_FALSE, glm::value_ptr(value));
}
void Program::set(const char* name, const glm::mat4& value) const {
    glUniformMatrix4fv(locate(name), 1, GL_FALSE, glm::value_ptr(value));
}
void Program::set(const char* name, std::span<const int> values) const {
    glUniform1iv(locate(name), static_cast<GLsizei>(values.size()), values.data());
}
void Program::set(const char* name, std::span<const glm::vec3> values) const {
    glUniform3fv(locate(name), static_cast<GLsizei>(values.size()), glm::value_ptr(values.front()));
}
void Program::set(const char* name, std::span<const glm::vec4> values) const {
    glUniform4fv(locate(name), static_cast<GLsizei>(values.size()), glm::value_ptr(values.front()));
}
void Program::set(const char* name, std::span<const glm::mat3x2> values) const {
    glUniformMatrix3x2fv(locate(name), static_cast<GLsizei>(values.size()), GL_FALSE,
                         glm::value_ptr(values.front()));
}

const Program& ProgramCache::use(std::string_view vertex_shader, std::string_view fragment_shader,
                                 std::uint32_t features) {
    const Program& program =
        programs_
            .try_emplace({vertex_shader, fragment_shader, features}, vertex_shader, fragment_shader, features)
            .first->second;
    program.use();
    return program;
}

}  // namespace sinew
