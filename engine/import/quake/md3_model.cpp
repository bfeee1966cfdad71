#include "engine/import/quake/md3_model.h"

#include <numbers>

#include "engine/asset/limits.h"

namespace sinew::quake {
namespace {

struct Md3Header {
    std::int32_t flags, frames, tags, surfaces, skins, frames_at, tags_at, surfaces_at, end;
};

struct Md3SurfaceHeader {
    std::int32_t flags, frames, shaders, vertices, triangles, triangles_at, shaders_at, uvs_at, vertices_at,
        end;
};

/// The angle from Z is in the low byte, and that about Z in the high one.
glm::vec3 unpack_normal(std::uint16_t packed) {
    constexpr float kStep = 2 * std::numbers::pi_v<float> / 255;
    const float from_z = kStep * static_cast<float>(packed & 255U);
    const float about_z = kStep * static_cast<float>(packed >> 8U);
    return {std::cos(about_z) * std::sin(from_z), std::sin(about_z) * std::sin(from_z), std::cos(from_z)};
}

/// Takes the surface off the front of `bytes`.
Surface read_md3_surface(std::string_view& bytes, std::size_t frames) {
    Surface surface;
    ByteReader reader(bytes);
    reader.take(4);
    surface.mesh.name = read_name(reader, 64);
    const auto header = reader.read<Md3SurfaceHeader>();
    const std::string_view own = bytes.substr(0, checked_count(header.end, 1, bytes));
    if (static_cast<std::size_t>(header.frames) != frames || own.size() < reader.position()) {
        fail_as_damaged("a surface does not have the model's frames");
    }
    bytes.remove_prefix(own.size());
    const std::size_t vertices = checked_count(header.vertices, 8 * frames, own);
    limits::require_at_most(vertices * frames, limits::kVertices, "vertices in all its frames");
    if (header.shaders > 0) {
        reader = reader_at(own, header.shaders_at);
        surface.texture = read_name(reader, 64);
    }
    reader = reader_at(own, header.triangles_at);
    for (std::size_t left = checked_count(header.triangles, 12, own); left > 0; --left) {
        const auto [a, b, c] = reader.read<std::array<std::uint32_t, 3>>();
        if (std::max({a, b, c}) >= vertices) {
            fail_as_damaged("a triangle has a corner that does not exist");
        }
        surface.mesh.indices.insert(surface.mesh.indices.end(), {a, c, b});
    }
    reader = reader_at(own, header.uvs_at);
    for (std::size_t i = 0; i < vertices; ++i) {
        const auto uv = reader.read<glm::vec2>();
        surface.mesh.uvs.emplace_back(uv.x, 1 - uv.y);
    }
    reader = reader_at(own, header.vertices_at);
    surface.positions.resize(vertices > 0 ? frames : 0);
    surface.normals.resize(surface.positions.size());
    for (std::size_t i = 0; i < frames * vertices; ++i) {
        surface.positions[i / vertices].push_back(
            kFromQuake * glm::vec3(reader.read<glm::vec<3, std::int16_t>>()) / 64.0F);
        surface.normals[i / vertices].push_back(kFromQuake * unpack_normal(reader.read<std::uint16_t>()));
    }
    return surface;
}

}  // namespace

Model parse_md3(std::string name, std::string_view bytes) {
    ByteReader reader(bytes);
    if (reader.take(4) != "IDP3" || reader.read<std::int32_t>() != 15) {
        fail("this is not an MD3 file of version 15", "Export it again as MD3.");
    }
    reader.take(64);
    const auto header = reader.read<Md3Header>();
    Model model{std::move(name)};
    const std::size_t frames = checked_count(header.frames, 56, bytes);
    if (frames == 0) {
        fail_as_damaged("it has no frames");
    }
    reader = reader_at(bytes, header.frames_at);
    for (std::size_t frame = 0; frame < frames; ++frame) {
        reader.take(40);
        model.frame_names.push_back(read_name(reader, 16));
    }
    model.tags.resize(checked_count(header.tags, 112 * frames, bytes));
    limits::require_at_most(model.tags.size(), limits::kJoints, "tags");
    reader = reader_at(bytes, model.tags.empty() ? 0 : header.tags_at);
    for (std::size_t i = 0; i < frames * model.tags.size(); ++i) {
        Tag& tag = model.tags[i % model.tags.size()];
        const std::string own_name = read_name(reader, 64);
        tag.name = tag.frames.empty() ? own_name : tag.name;
        const auto origin = reader.read<glm::vec3>();
        tag.frames.push_back(
            to_transform(glm::mat4(kFromQuake * reader.read<glm::mat3>() * glm::transpose(kFromQuake))));
        tag.frames.back().translation = kFromQuake * origin;
    }
    std::string_view rest =
        bytes.substr(checked_count(header.surfaces > 0 ? header.surfaces_at : 0, 1, bytes));
    for (std::size_t left = checked_count(header.surfaces, 108, bytes); left > 0; --left) {
        if (Surface surface = read_md3_surface(rest, frames); !surface.mesh.indices.empty()) {
            model.surfaces.push_back(std::move(surface));
        }
    }
    return model;
}

}  // namespace sinew::quake
