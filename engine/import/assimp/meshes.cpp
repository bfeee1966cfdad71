#include "engine/import/assimp/meshes.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "engine/asset/limits.h"
#include "engine/core/encoding.h"
#include "engine/import/assimp/scene_reader.h"
#include "engine/import/vertex_classes.h"
#include "engine/import/weld.h"

namespace sinew {
namespace {

std::size_t vertex_count(const AssimpMeshes& parts) {
    return std::accumulate(parts.begin(), parts.end(), std::size_t{0},
                           [](std::size_t sum, const aiMesh* part) { return sum + part->mNumVertices; });
}

/// An attribute of all the parts; empty when none of them has it.
template <class T, class Has, class Read>
std::vector<T> read_attribute(const AssimpMeshes& parts, const T& missing, const Has& has, const Read& read) {
    std::vector<T> values;
    if (std::ranges::any_of(parts, [&](const aiMesh* part) { return has(*part); })) {
        values.reserve(vertex_count(parts));
        for (const aiMesh* part : parts) {
            const bool is_there = has(*part);
            for (unsigned i = 0; i < part->mNumVertices; ++i) {
                values.push_back(is_there ? read(*part, i) : missing);
            }
        }
    }
    return values;
}

std::vector<glm::vec2> read_uvs(const AssimpMeshes& parts, unsigned channel) {
    return read_attribute(
        parts, glm::vec2(0.0F), [&](const aiMesh& part) { return part.HasTextureCoords(channel); },
        [&](const aiMesh& part, unsigned i) { return glm::vec2(to_glm(part.mTextureCoords[channel][i])); });
}

void read_vertices(const AssimpMeshes& parts, unsigned uv_channel, Mesh& mesh) {
    mesh.positions = read_attribute(parts, glm::vec3(0.0F), std::mem_fn(&aiMesh::HasPositions),
                                    [](const aiMesh& part, unsigned i) { return to_glm(part.mVertices[i]); });
    mesh.normals = read_attribute(parts, glm::vec3(0.0F), std::mem_fn(&aiMesh::HasNormals),
                                  [](const aiMesh& part, unsigned i) { return to_glm(part.mNormals[i]); });
    mesh.uvs = read_uvs(parts, uv_channel);
    for (auto uvs = read_uvs(parts, ++uv_channel); !uvs.empty(); uvs = read_uvs(parts, ++uv_channel)) {
        mesh.more_uvs.push_back(std::move(uvs));
    }
    mesh.colors = read_attribute(
        parts, glm::vec4(1.0F), [](const aiMesh& part) { return part.HasVertexColors(0); },
        [](const aiMesh& part, unsigned i) {
            const aiColor4D& color = part.mColors[0][i];
            return glm::vec4(color.r, color.g, color.b, color.a);
        });
    const auto has_frame = [](const aiMesh* part) {
        return part->HasNormals() && part->HasTangentsAndBitangents();
    };
    mesh.tangents = read_attribute(
        parts, glm::vec4(0.0F), [all = std::ranges::all_of(parts, has_frame)](const aiMesh&) { return all; },
        [](const aiMesh& part, unsigned i) {
            const bool is_mirrored = (part.mNormals[i] ^ part.mTangents[i]) * part.mBitangents[i] < 0.0F;
            return glm::vec4(to_glm(part.mTangents[i]), is_mirrored ? -1.0F : 1.0F);
        });
}

void read_triangles(const AssimpMeshes& parts, Mesh& mesh) {
    std::uint32_t base = 0;
    for (const aiMesh* part : parts) {
        const auto first = static_cast<std::uint32_t>(mesh.indices.size());
        for (const aiFace& face : std::span(part->mFaces, part->mNumFaces)) {
            const std::span corners(face.mIndices, face.mNumIndices);
            if (corners.size() == 3 && std::ranges::max(corners) < part->mNumVertices) {
                mesh.indices.insert(mesh.indices.end(),
                                    {base + corners[0], base + corners[1], base + corners[2]});
            }
        }
        mesh.sections.push_back(
            {first, static_cast<std::uint32_t>(mesh.indices.size()) - first, part->mMaterialIndex});
        base += part->mNumVertices;
    }
}

std::uint64_t mix(std::uint64_t seed, float value) {
    const std::uint64_t stirred = (seed + std::bit_cast<std::uint32_t>(value) + 1) * 0x9E3779B97F4A7C15ULL;
    return (stirred ^ (stirred >> 29U)) * 0xBF58476D1CE4E5B9ULL;
}

/// Adds to each of the part's vertices a hash of its weights and shapes.
void hash_deformation(const aiMesh& part, std::span<std::uint64_t> hashes) {
    for (const aiBone* bone : std::span(part.mBones, part.mNumBones)) {
        const std::uint64_t name = std::hash<std::string_view>()(bone->mName.C_Str());
        for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
            if (weight.mVertexId < hashes.size()) {
                hashes[weight.mVertexId] += mix(name, weight.mWeight);
            }
        }
    }
    for (const aiAnimMesh* shape : std::span(part.mAnimMeshes, part.mNumAnimMeshes)) {
        for (unsigned i = 0; shape->HasPositions() && i < std::min(shape->mNumVertices, part.mNumVertices);
             ++i) {
            hashes[i] =
                mix(mix(mix(hashes[i], shape->mVertices[i].x), shape->mVertices[i].y), shape->mVertices[i].z);
        }
    }
}

/// Assimp stores a shape as a whole copy of the mesh.
MorphTarget read_target(const AssimpMeshes& parts, unsigned index, std::span<const std::uint32_t> sources) {
    MorphTarget target;
    auto part = parts.begin();
    std::uint32_t base = 0;
    for (std::uint32_t vertex = 0; vertex < sources.size(); ++vertex) {
        while (sources[vertex] >= base + (*part)->mNumVertices) {
            base += (*part++)->mNumVertices;
        }
        const aiMesh& rest = **part;
        const std::uint32_t i = sources[vertex] - base;
        if (index >= rest.mNumAnimMeshes || i >= rest.mAnimMeshes[index]->mNumVertices) {
            continue;
        }
        const aiAnimMesh& shape = *rest.mAnimMeshes[index];
        const aiVector3D moved = shape.HasPositions() ? shape.mVertices[i] - rest.mVertices[i] : aiVector3D();
        const aiVector3D turned =
            shape.HasNormals() && rest.HasNormals() ? shape.mNormals[i] - rest.mNormals[i] : aiVector3D();
        if (moved != aiVector3D() || turned != aiVector3D()) {
            target.deltas.push_back({vertex, to_glm(moved), to_glm(turned)});
        }
    }
    return target;
}

}  // namespace

AssimpMeshes meshes_of(const aiScene& scene, const aiNode& node) {
    AssimpMeshes parts;
    for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
        if (index < scene.mNumMeshes && scene.mMeshes[index]->HasPositions()) {
            parts.push_back(scene.mMeshes[index]);
        }
    }
    return parts;
}

std::vector<std::uint32_t> read_geometry(const AssimpMeshes& parts, unsigned uv_channel,
                                         std::span<const std::uint32_t> points, Mesh& mesh) {
    read_vertices(parts, uv_channel, mesh);
    read_triangles(parts, mesh);
    if (!points.empty()) {
        return weld_vertices(points, mesh);
    }
    std::vector<std::uint32_t> sources(mesh.positions.size());
    std::iota(sources.begin(), sources.end(), 0);
    return sources;
}

std::vector<std::uint32_t> find_points(const AssimpMeshes& parts) {
    const std::size_t count = vertex_count(parts);
    std::vector<aiVector3D> positions;
    std::vector<std::uint64_t> hashes(count);
    for (const aiMesh* part : parts) {
        hash_deformation(*part, std::span(hashes).subspan(positions.size(), part->mNumVertices));
        positions.insert(positions.end(), part->mVertices, part->mVertices + part->mNumVertices);
    }
    return classify_vertices(positions, hashes).of_vertex;
}

void read_morphs(const AssimpMeshes& parts, std::span<const std::uint32_t> sources, Mesh& mesh,
                 Character& character) {
    const aiMesh& richest = *std::ranges::max(parts, {}, &aiMesh::mNumAnimMeshes);
    for (unsigned index = 0; index < richest.mNumAnimMeshes; ++index) {
        const aiAnimMesh& shape = *richest.mAnimMeshes[index];
        const std::string name = to_utf8(shape.mName.C_Str());
        const std::uint32_t property =
            character.add({.kind = PropertyKind::MorphWeight,
                           .name = name.empty() ? "Shape " + std::to_string(index) : name,
                           .owner = mesh.name,
                           .rest = shape.mWeight});
        mesh.morphs.push_back({property, {read_target(parts, index, sources)}});
    }
}

}  // namespace sinew
