#include "tests/support/cards.h"

#include <fmt/format.h>
#include <glm/gtc/constants.hpp>

#include "engine/core/bytes.h"
#include "engine/core/encoding.h"
#include "engine/import/skin_builder.h"
#include "tests/support/gltf_text.h"

namespace sinew::test {
namespace {

/// A rigid grid of `steps` by `steps` squares, with each point where `place` puts its UV.
template <class Place>
Mesh& add_grid(Character& character, Material material, std::uint32_t steps, const Place& place) {
    Mesh mesh{.name = fmt::format("mesh {}", character.meshes.size())};
    mesh.joint = character.skeleton.add({.name = mesh.name});
    mesh.visibility = character.add({.kind = PropertyKind::Visibility, .owner = mesh.name, .rest = 1.0F});
    for (std::uint32_t row = 0; row <= steps; ++row) {
        for (std::uint32_t column = 0; column <= steps; ++column) {
            mesh.positions.push_back(
                place(mesh.uvs.emplace_back(glm::vec2(column, row) / static_cast<float>(steps))));
            if (const std::uint32_t at = row * (steps + 1) + column; row < steps && column < steps) {
                mesh.indices.insert(mesh.indices.end(),
                                    {at, at + 1, at + steps + 2, at, at + steps + 2, at + steps + 1});
            }
        }
    }
    mesh.sections = {{0, 6 * steps * steps, static_cast<std::uint32_t>(character.materials.size())}};
    character.materials.push_back(std::move(material));
    build_skin({.holder = {mesh.joint}, .point_count = 1}, std::vector<std::uint32_t>(mesh.positions.size()),
               mesh, character);
    return character.meshes.emplace_back(std::move(mesh));
}

}  // namespace

std::string png_of(const std::vector<Rgba>& texels, int width) {
    width = width > 0 ? width : static_cast<int>(texels.size());
    Picture picture{width, static_cast<int>(texels.size()) / width};
    for (const Rgba& texel : texels) {
        picture.pixels.insert(picture.pixels.end(), texel.begin(), texel.end());
    }
    return encode_png(picture);
}

std::string sample_dds(std::string_view four_cc, const std::string& data) {
    std::string bytes = "DDS " + std::string(124, '\0');
    overwrite_bytes(bytes, 12, std::array<std::uint32_t, 2>{2, 3});
    overwrite_bytes(bytes, 80, std::uint32_t{4});
    return bytes.replace(84, 4, four_cc) + data;
}

Mesh& add_card(Character& character, Material material, float z) {
    Mesh& mesh = add_grid(character, std::move(material), 1,
                          [z](const glm::vec2& uv) { return glm::vec3(2.0F * uv - 1.0F, z); });
    mesh.normals.assign(4, {0, 0, 1});
    mesh.tangents.assign(4, {1, 0, 0, 1});
    return mesh;
}

Character make_sphere(Material material, std::uint32_t steps) {
    Character character;
    Mesh& mesh = add_grid(character, std::move(material), steps, [](const glm::vec2& uv) {
        const glm::vec2 angles = glm::pi<float>() * glm::vec2(2 * uv.x, uv.y - 0.5F);
        return glm::vec3(std::sin(angles.x) * std::cos(angles.y), std::sin(angles.y),
                         std::cos(angles.x) * std::cos(angles.y));
    });
    mesh.normals = mesh.positions;
    return character;
}

std::string card_gltf(std::string_view material, std::string_view members, std::string_view primitive) {
    GltfText gltf;
    gltf.accessor("VEC3", {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0});
    gltf.accessor("VEC3", {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1});
    gltf.accessor("VEC2", {0, 1, 1, 1, 0, 0, 1, 0});
    gltf.indices_accessor({0, 1, 3, 0, 3, 2});
    gltf.accessor("VEC3", {1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1});
    return gltf.text(fmt::format(
        R"({} "scenes": [{{"nodes": [0]}}], "nodes": [{{"name": "Card", "mesh": 0}}], "materials": [{}],
"meshes": [{{"primitives": [{{"material": 0, {}}}]}}], {}
"images": [{{"name": "a.png", "uri": "data:image/png;base64,{}"}}])",
        members, material,
        primitive.empty() ? R"("indices": 3, "attributes": {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2})"
                          : primitive,
        members.find("\"textures\"") == std::string_view::npos ? R"("textures": [{"source": 0}],)" : "",
        to_base64(png_of({kRed, kBlue}))));
}

std::string warnings_of(const Character& character) {
    std::string lines;
    for (const Warning& warning : character.warnings) {
        lines += warning.message + "\n";
    }
    return lines;
}

}  // namespace sinew::test
