#include "engine/render/gpu_mesh.h"

#include <algorithm>
#include <bit>
#include <cstddef>

namespace sinew {
namespace {

static_assert(sizeof(AffineRows) == 48 && sizeof(DualEntry) == 80 && offsetof(glm::quat, w) == 12,
              "Palettes are copied into std140 blocks as they are.");

/// The buffer always has the block's full size, as OpenGL requires. What it held stays with the draws that
/// use it.
template <class Entry>
void reserve_palette(const GlBuffer& buffer) {
    glBindBuffer(GL_UNIFORM_BUFFER, buffer.id());
    glBufferData(GL_UNIFORM_BUFFER, kPaletteSize * sizeof(Entry), nullptr, GL_STREAM_DRAW);
}

/// Only the slots in use are written.
template <class Entry>
void upload_palette(const GlBuffer& buffer, const AlignedVector<Entry>& entries,
                    std::span<const std::uint32_t> bindings) {
    if (entries.empty()) {
        return;
    }
    reserve_palette<Entry>(buffer);
    std::array<Entry, kPaletteSize> slots;
    std::ranges::transform(bindings, slots.begin(), [&](std::uint32_t binding) { return entries[binding]; });
    glBufferSubData(GL_UNIFORM_BUFFER, 0, static_cast<GLsizeiptr>(bindings.size() * sizeof(Entry)),
                    slots.data());
}

}  // namespace

void describe_vertices() {
    struct Attribute {
        GLint size;
        GLenum type;
        std::size_t offset;
    };
    constexpr std::size_t kSecondUv = offsetof(GpuVertex, more_uvs);
    constexpr std::array<Attribute, 12> kAttributes = {{{3, GL_FLOAT, offsetof(GpuVertex, position)},
                                                        {3, GL_FLOAT, offsetof(GpuVertex, normal)},
                                                        {4, GL_FLOAT, offsetof(GpuVertex, tangent)},
                                                        {2, GL_FLOAT, offsetof(GpuVertex, uv)},
                                                        {4, GL_FLOAT, offsetof(GpuVertex, color)},
                                                        {4, GL_UNSIGNED_SHORT, offsetof(GpuVertex, joints)},
                                                        {4, GL_FLOAT, offsetof(GpuVertex, weights)},
                                                        {1, GL_FLOAT, offsetof(GpuVertex, dual_share)},
                                                        {1, GL_UNSIGNED_INT, offsetof(GpuVertex, vertex)},
                                                        {2, GL_FLOAT, kSecondUv},
                                                        {2, GL_FLOAT, kSecondUv + sizeof(glm::vec2)},
                                                        {2, GL_FLOAT, kSecondUv + 2 * sizeof(glm::vec2)}}};
    for (GLuint location = 0; location < kAttributes.size(); ++location) {
        const auto [size, type, offset] = kAttributes[location];
        glEnableVertexAttribArray(location);
        if (type == GL_FLOAT) {
            glVertexAttribPointer(location, size, type, GL_FALSE, sizeof(GpuVertex), buffer_offset(offset));
        } else {
            glVertexAttribIPointer(location, size, type, sizeof(GpuVertex), buffer_offset(offset));
        }
    }
}

GpuMesh::GpuMesh(const Mesh& mesh, MeshDrawData data)
    : mesh_(&mesh),
      parts_(std::move(data.parts)),
      buffers_(parts_.size()),
      first_morph_block_(std::move(data.morphs.first_block)) {
    for (std::size_t part = 0; part < parts_.size(); ++part) {
        glBindVertexArray(buffers_[part].layout.id());
        fill_buffer<GpuVertex>(GL_ARRAY_BUFFER, buffers_[part].vertices, data.vertices[part], GL_STATIC_DRAW);
        fill_buffer<std::uint32_t>(GL_ELEMENT_ARRAY_BUFFER, buffers_[part].indices, parts_[part].indices,
                                   GL_STATIC_DRAW);
        describe_vertices();
        reserve_palette<AffineRows>(buffers_[part].linear_palette);
        reserve_palette<DualEntry>(buffers_[part].dual_palette);
    }
    glBindVertexArray(0);
    morph_blocks_.fill<glm::uvec2>(kTwoWords, data.morphs.blocks, GL_STATIC_DRAW);
    morph_deltas_.fill<std::array<glm::vec3, 2>>(kTwoFloats, data.morphs.deltas, GL_STATIC_DRAW);
}

void GpuMesh::set_pose(const MeshPose& pose, const SkinningOptions& options) {
    influences_ = options.influences;
    dual_share_ = dual_quaternion_share(mesh_->skin, options.method);
    upload_palettes(pose.palette);
    if (options.influences > kShaderInfluences || !pose.cloth.empty()) {
        features_ = kSkinnedOnCpu;
        upload_cpu_vertices(pose, options);
        return;
    }
    active_.clear();
    for (const ActiveTarget& active : pose.targets) {
        active_.emplace_back(first_morph_block_[active.morph][active.target],
                             std::bit_cast<std::uint32_t>(active.weight));
    }
    if (!active_.empty()) {
        active_morphs_.fill<glm::uvec2>(kTwoWords, active_, GL_STREAM_DRAW);
    }
    features_ = (dual_share_ != 0.0F ? kDual : 0U) | (active_.empty() ? 0U : kMorphs);
}

void GpuMesh::upload_palettes(const Palette& palette) {
    for (std::size_t part = 0; part < parts_.size(); ++part) {
        upload_palette(buffers_[part].linear_palette, palette.linear, parts_[part].bindings);
        upload_palette(buffers_[part].dual_palette, palette.dual, parts_[part].bindings);
    }
}

void GpuMesh::upload_cpu_vertices(const MeshPose& pose, const SkinningOptions& options) {
    skin_mesh(*mesh_, pose, options, skinned_);
    packed_.clear();
    for (std::size_t i = 0; i < skinned_.positions.size(); ++i) {
        packed_.insert(
            packed_.end(),
            {glm::vec4(skinned_.positions[i], skinned_.handedness[i]), glm::vec4(skinned_.normals[i], 0.0F),
             skinned_.tangents.empty() ? glm::vec4(1, 0, 0, 1) : skinned_.tangents[i]});
    }
    cpu_vertices_.fill<glm::vec4>(kFourFloats, packed_, GL_STREAM_DRAW);
}

void GpuMesh::set_values(std::span<const float> values) {
    values_.fill(kOneFloat, values, GL_STREAM_DRAW);
}

void GpuMesh::bind(const Program& program, std::size_t part) const {
    glBindVertexArray(buffers_[part].layout.id());
    glBindBufferBase(GL_UNIFORM_BUFFER, kLinearPaletteBlock, buffers_[part].linear_palette.id());
    glBindBufferBase(GL_UNIFORM_BUFFER, kDualPaletteBlock, buffers_[part].dual_palette.id());
    morph_blocks_.bind(kMorphBlocksUnit);
    morph_deltas_.bind(kMorphDeltasUnit);
    active_morphs_.bind(kActiveMorphsUnit);
    cpu_vertices_.bind(kCpuVerticesUnit);
    values_.bind(kVertexValuesUnit);
    program.set("u_influence_mask",
                glm::vec4(glm::lessThan(glm::uvec4(0, 1, 2, 3), glm::uvec4(influences_))));
    program.set("u_dual_share", dual_share_);
    program.set("u_active_morph_count", static_cast<int>(active_.size()));
}

void GpuMesh::draw(const Program& program, std::size_t part, const MeshSection& section,
                   const GlBuffer* indices) const {
    bind(program, part);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, (indices != nullptr ? *indices : buffers_[part].indices).id());
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(section.index_count), GL_UNSIGNED_INT,
                   buffer_offset(section.first_index * sizeof(std::uint32_t)));
}

void GpuMesh::draw_wires(const Program& program, std::size_t part, const MeshSection& section) const {
    bind(program, part);
    std::optional<Corners>& corners = buffers_[part].corners;
    if (!corners) {
        const std::vector<GpuVertex> vertices = interleave_corners(*mesh_, parts_[part]);
        glBindVertexArray(corners.emplace().layout.id());
        fill_buffer<GpuVertex>(GL_ARRAY_BUFFER, corners->vertices, vertices, GL_STATIC_DRAW);
        describe_vertices();
    }
    glBindVertexArray(corners->layout.id());
    glDrawArrays(GL_TRIANGLES, static_cast<GLint>(section.first_index),
                 static_cast<GLsizei>(section.index_count));
}

SkinnedVertices GpuMesh::read_back(ProgramCache& programs) const {
    struct Captured {
        glm::vec3 position;
        glm::vec3 normal;
        glm::vec4 tangent;
    };
    const std::size_t count = mesh_->positions.size();
    SkinnedVertices skinned{
        std::vector<glm::vec3>(count), std::vector<glm::vec3>(count), std::vector<glm::vec4>(count), {}};
    const Program& program = programs.use("mesh.vert", {}, features_);
    const GlBuffer output;
    glEnable(GL_RASTERIZER_DISCARD);
    for (std::size_t part = 0; part < parts_.size(); ++part) {
        const std::vector<std::uint32_t>& vertices = parts_[part].vertices;
        std::vector<Captured> captured(vertices.size());
        fill_buffer<Captured>(GL_TRANSFORM_FEEDBACK_BUFFER, output, captured, GL_STREAM_READ);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, output.id());
        bind(program, part);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, static_cast<GLsizei>(vertices.size()));
        glEndTransformFeedback();
        glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                           static_cast<GLsizeiptr>(std::span(captured).size_bytes()), captured.data());
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            skinned.positions[vertices[i]] = captured[i].position;
            skinned.normals[vertices[i]] = captured[i].normal;
            skinned.tangents[vertices[i]] = captured[i].tangent;
        }
    }
    glDisable(GL_RASTERIZER_DISCARD);
    return skinned;
}

}  // namespace sinew
