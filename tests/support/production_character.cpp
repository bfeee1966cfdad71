#include "tests/support/production_character.h"

#include <numbers>
#include <numeric>

#include <fmt/core.h>
#include <glm/ext/matrix_transform.hpp>

#include "engine/scene/lookup.h"
#include "tests/support/humanoids.h"

namespace sinew::test {
namespace {

constexpr float kTurn = 2 * std::numbers::pi_v<float>;

/// The joints' axes are the world's, so their places are sums of offsets.
glm::vec3 place_of(const Skeleton& skeleton, std::int32_t joint) {
    return joint == kNoJoint ? glm::vec3(0.0F)
                             : place_of(skeleton, skeleton.parents[joint]) + skeleton.rest[joint].translation;
}

/// Point `i` of `count` that are spread evenly over a sphere.
glm::vec3 on_sphere(int i, int count) {
    const float y = 1 - (2 * static_cast<float>(i) + 1) / static_cast<float>(count);
    const float angle = 2.39996F * static_cast<float>(i);
    return glm::vec3(std::cos(angle), 0, std::sin(angle)) * std::sqrt(1 - y * y) + glm::vec3(0, y, 0);
}

Mesh& add_mesh(const std::string& name, Character& character) {
    Mesh& mesh = character.meshes.emplace_back(
        Mesh{.name = name, .visibility = character.add({PropertyKind::Visibility, {}, name, 1.0F})});
    mesh.skin = {.authored = AuthoredSkinning::Linear, .first_influence = {0}};
    return mesh;
}

/// An ellipsoid from `from` to `to`, of `side` by `side` vertices. Each follows the six nearest of `joints`.
void add_limb(const glm::vec3& from, const glm::vec3& to, float radius, int side,
              const std::vector<std::uint32_t>& joints, const Skeleton& skeleton, Mesh& mesh) {
    std::vector<std::pair<glm::vec3, std::uint32_t>> bindings;
    for (const std::uint32_t joint : joints) {
        bindings.emplace_back(place_of(skeleton, static_cast<std::int32_t>(joint)),
                              mesh.skin.bindings.size());
        mesh.skin.bindings.push_back({joint, glm::translate(glm::mat4(1.0F), -bindings.back().first)});
    }
    const glm::vec3 along = glm::normalize(to - from);
    const glm::vec3 across = glm::normalize(glm::cross(along, glm::vec3(0.1F, 0.2F, 1.0F)));
    for (int i = 0; i < side * side; ++i) {
        const glm::vec2 uv = glm::vec2(i % side, i / side) / static_cast<float>(side - 1);
        const glm::quat round = glm::angleAxis(kTurn * uv.x, along);
        const float latitude = kTurn / 2 * glm::mix(0.02F, 0.98F, uv.y);
        const glm::vec3 position =
            glm::mix(from, to, (1 - std::cos(latitude)) / 2) + round * across * radius * std::sin(latitude);
        const auto vertex = static_cast<std::uint32_t>(mesh.positions.size());
        mesh.positions.push_back(position);
        mesh.normals.push_back(round * across * std::sin(latitude) - along * std::cos(latitude));
        mesh.tangents.emplace_back(glm::cross(along, round * across), 1.0F);
        mesh.uvs.push_back(uv);
        if (uv.x < 1.0F && uv.y < 1.0F) {
            const std::uint32_t above = vertex + side;
            mesh.indices.insert(mesh.indices.end(),
                                {vertex, vertex + 1, above, vertex + 1, above + 1, above});
        }
        const auto nearest = bindings.begin() + std::min<std::ptrdiff_t>(6, std::ssize(bindings));
        const auto weight = [&](const auto& one) { return 1 / (glm::distance(one.first, position) + 0.01F); };
        std::ranges::partial_sort(bindings, nearest, std::greater(), weight);
        const float sum = std::transform_reduce(bindings.begin(), nearest, 0.0F, std::plus(), weight);
        std::for_each(bindings.begin(), nearest, [&](const auto& one) {
            mesh.skin.influences.push_back({one.second, weight(one) / sum});
        });
        mesh.skin.first_influence.push_back(static_cast<std::uint32_t>(mesh.skin.influences.size()));
    }
}

int side_for(int vertices) {
    return std::max(static_cast<int>(std::ceil(std::sqrt(vertices))), 3);
}

/// Returns `parent` and the new joints, which lie on a sphere round `centre`.
std::vector<std::uint32_t> add_helpers(std::int32_t parent, const glm::vec3& centre, float radius, int count,
                                       Skeleton& skeleton) {
    std::vector joints = {static_cast<std::uint32_t>(parent)};
    for (int i = 0; i < count; ++i) {
        joints.push_back(skeleton.add(
            {fmt::format("helper_{}", skeleton.size()), parent, {centre + radius * on_sphere(i, count)}}));
    }
    return joints;
}

void add_body(int vertices, int helpers, Character& character) {
    Skeleton& skeleton = character.skeleton;
    const auto bones = static_cast<int>(skeleton.size()) - 1;
    Mesh& body = add_mesh("body", character);
    for (int bone = 1; bone <= bones; ++bone) {
        const std::int32_t parent = skeleton.parents[bone];
        const glm::vec3 offset = skeleton.rest[bone].translation;
        const float radius = std::min(0.35F * glm::length(offset), 0.07F);
        const auto first = static_cast<std::uint32_t>(body.indices.size());
        add_limb(place_of(skeleton, parent), place_of(skeleton, bone), radius, side_for(vertices / bones),
                 add_helpers(parent, offset / 2.0F, radius, helpers / bones, skeleton), skeleton, body);
        const auto material = static_cast<std::uint32_t>(3 * (bone - 1) / bones);
        if (body.sections.size() == material) {
            body.sections.push_back({first, 0, material});
        }
        body.sections.back().index_count += static_cast<std::uint32_t>(body.indices.size()) - first;
    }
}

void add_head(int vertices, const ProductionSize& size, Character& character) {
    Skeleton& skeleton = character.skeleton;
    const auto head = static_cast<std::int32_t>(*find_joint(skeleton, "Head"));
    const glm::vec3 neck = place_of(skeleton, head);
    const glm::vec3 up(0, 0.12F, 0);
    const std::vector<std::uint32_t> joints =
        add_helpers(head, up, 0.1F, size.joints - static_cast<int>(skeleton.size()), skeleton);
    Mesh& hair = add_mesh("hair", character);
    add_limb(neck + up, neck + 2.3F * up, 0.12F, side_for(vertices / 4), {joints.front()}, skeleton, hair);
    hair.sections = {{0, static_cast<std::uint32_t>(hair.indices.size()), 4}};
    Mesh& face = add_mesh("face", character);
    add_limb(neck, neck + 2.0F * up, 0.1F, side_for(vertices * 3 / 4), joints, skeleton, face);
    face.sections = {{0, static_cast<std::uint32_t>(face.indices.size()), 3}};
    for (int shape = 0; shape < size.shapes; ++shape) {
        MorphTarget target;
        for (std::uint32_t vertex = 0; vertex < face.positions.size(); ++vertex) {
            const glm::vec3& normal = face.normals[vertex];
            if (const float nearness = glm::dot(normal, on_sphere(shape, size.shapes)) - 0.9F; nearness > 0) {
                target.deltas.push_back({vertex, 0.02F * nearness * normal});
            }
        }
        face.morphs.push_back(
            {character.add({PropertyKind::MorphWeight, fmt::format("shape_{}", shape), "face"}), {target}});
    }
}

void add_materials(int side, Character& character) {
    Picture picture{side, side, {}};
    for (int i = 0; i < side * side; ++i) {
        const auto grain = static_cast<std::uint8_t>(120 + (i % side / 16 * 7 + i / side / 16 * 13) % 16);
        picture.pixels.insert(picture.pixels.end(), {grain, grain, 255, 200});
    }
    const std::string png = encode_png(picture);
    for (const char* name : {"trunk", "left", "right", "skin", "hair"}) {
        Material& material =
            character.materials.emplace_back(Material{.name = name, .base_color = glm::vec4(1)});
        for (const MapRole role :
             {MapRole::BaseColor, MapRole::Normal, MapRole::Roughness, MapRole::Occlusion}) {
            material.map(role).image = static_cast<std::int32_t>(character.images.size());
            character.images.push_back(
                {fmt::format("texture_{}.png", character.images.size()), {}, png, ImageOrigin::Embedded});
        }
    }
    character.materials.back().alpha_mode = AlphaMode::Blend;
}

Clip make_clip(int number, const Character& character) {
    const int frames = 30 + number % 31;
    Clip clip{.name = fmt::format("clip_{}", number), .duration = frames / 30.0};
    clip.take = clip.name;
    clip.key_marks.resize(character.skeleton.size());
    std::vector<double> times(number % 10 == 9 ? 1 : frames + 1);
    std::ranges::generate(times, [frame = 0]() mutable { return frame++ / 30.0; });
    const auto wave = [&](double time, std::uint32_t target) {
        return std::sin(kTurn * static_cast<float>(time / clip.duration) +
                        static_cast<float>(target + number));
    };
    for (std::uint32_t joint = 0; joint < character.skeleton.size(); ++joint) {
        Track<glm::quat>& track =
            clip.rotations.emplace_back(Track<glm::quat>{.target = joint, .times = times});
        for (const double time : times) {
            track.values.push_back(
                glm::angleAxis(0.15F * wave(time, joint), on_sphere(static_cast<int>(joint % 7), 7)));
        }
    }
    for (const Morph& morph : character.meshes.back().morphs) {
        Track<float>& track =
            clip.properties.emplace_back(Track<float>{.target = morph.property, .times = times});
        for (const double time : times) {
            track.values.push_back(0.5F + 0.5F * wave(time, morph.property));
        }
    }
    return clip;
}

}  // namespace

Character make_production_character(const ProductionSize& size) {
    Character character = make_humanoid();
    add_body(size.vertices * 2 / 3, size.joints / 2, character);
    add_head(size.vertices - static_cast<int>(character.meshes.front().positions.size()), size, character);
    add_materials(size.texture_side, character);
    for (int number = 0; number < size.clips; ++number) {
        character.clips.push_back(make_clip(number, character));
    }
    validate(character);
    return character;
}

}  // namespace sinew::test
