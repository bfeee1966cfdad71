#include "engine/import/fbx/deformers.h"

#include <algorithm>
#include <optional>

#include <fmt/core.h>
#include <glm/gtc/type_ptr.hpp>

#include "engine/core/grouping.h"
#include "engine/import/fbx/transform_stack.h"
#include "engine/import/skin_builder.h"
#include "engine/platform/threads.h"

namespace sinew::fbx {
namespace {

template <class T, class Key>
void sort_without_repeats(std::vector<T>& items, Key T::*key) {
    std::ranges::stable_sort(items, {}, key);
    items.erase(
        std::unique(items.begin(), items.end(), [key](const T& a, const T& b) { return a.*key == b.*key; }),
        items.end());
}

std::size_t point_count(std::span<const std::uint32_t> point_of_vertex) {
    return point_of_vertex.empty() ? 0 : std::size_t{std::ranges::max(point_of_vertex)} + 1;
}

std::optional<glm::mat4> read_matrix(const Record& record) {
    const auto numbers = record.array<float>();
    if (numbers.size() != 16 || std::ranges::count(numbers, 0.0F) == 16) {
        return std::nullopt;
    }
    return glm::make_mat4(numbers.data());
}

AuthoredSkinning read_method(const Record& skin) {
    const std::string_view type = skin["SkinningType"].text();
    if (type == "Blend") {
        return AuthoredSkinning::Blended;
    }
    return type == "DualQuaternion" ? AuthoredSkinning::DualQuaternion : AuthoredSkinning::Linear;
}

std::vector<float> read_shares(const Record& skin, std::span<const std::uint32_t> point_of_vertex) {
    const auto points = skin["Indexes"].array<std::int32_t>();
    const auto weights = skin["BlendWeights"].array<float>();
    std::vector<float> of_point(point_count(point_of_vertex));
    for (std::size_t i = 0; i < std::min(points.size(), weights.size()); ++i) {
        if (static_cast<std::size_t>(points[i]) < of_point.size() && weights[i] > 0.0F) {
            of_point[points[i]] = std::min(weights[i], 1.0F);
        }
    }
    return gather(of_point, point_of_vertex);
}

/// Blender fills the channel's list of in-between weights with one percentage for each point instead: the
/// shape key's vertex group. `percents` masks the shape when it is such a list.
MorphTarget read_target(const Record& shape, std::span<const float> percents,
                        const Groups& vertices_of_point) {
    const auto points = shape["Indexes"].array<std::int32_t>();
    const auto offsets = shape["Vertices"].array<float>();
    const auto offset_of = [&](std::size_t i) {
        return glm::make_vec3(&offsets[3 * i]) *
               (percents.size() == points.size() ? percents[i] / 100 : 1.0F);
    };
    // Each vertex above the place of its offset, since numbers sort faster than deltas do.
    std::vector<std::uint64_t> order;
    for (std::size_t i = 0; i < std::min(points.size(), offsets.size() / 3); ++i) {
        if (static_cast<std::size_t>(points[i]) < vertices_of_point.size() &&
            offset_of(i) != glm::vec3(0.0F)) {
            for (const std::uint64_t vertex : vertices_of_point[points[i]]) {
                order.push_back(vertex << 32U | i);
            }
        }
    }
    std::ranges::sort(order);
    MorphTarget target;
    target.deltas.reserve(order.size());
    for (const std::uint64_t entry : order) {
        if (const auto vertex = static_cast<std::uint32_t>(entry >> 32U);
            target.deltas.empty() || target.deltas.back().vertex != vertex) {
            target.deltas.push_back({.vertex = vertex, .position = offset_of(entry & 0xFFFFFFFFU)});
        }
    }
    return target;
}

std::vector<MorphTarget> read_targets(const Object& channel, const Groups& vertices_of_point) {
    const std::vector<const Object*> shapes = channel.parts_of("Geometry", "Shape");

    const auto percents = (*channel.record)["FullWeights"].array<float>();
    const bool is_mask = shapes.size() == 1 && percents.size() > 1;
    std::vector<MorphTarget> targets;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        MorphTarget& target = targets.emplace_back(read_target(
            *shapes[i]->record, is_mask ? percents : std::span<const float>(), vertices_of_point));
        const bool is_stated =
            percents.size() == shapes.size() && std::abs(percents[i]) > 1e-3F && std::abs(percents[i]) < 1e9F;
        target.full_weight =
            is_stated ? percents[i] / 100 : static_cast<float>(i + 1) / static_cast<float>(shapes.size());
    }
    sort_without_repeats(targets, &MorphTarget::full_weight);
    return targets;
}

/// ZBrush names only the shape.
const std::string& name_of(const Object& channel) {
    const Object* shape = channel.first_part("Geometry", "Shape");
    return channel.name.empty() && shape != nullptr ? shape->name : channel.name;
}

}  // namespace

void read_skin(const Object& geometry, const Hierarchy& hierarchy,
               std::span<const std::uint32_t> point_of_vertex, std::span<const glm::mat4> model_from_joint,
               Mesh& mesh, Character& character) {
    const glm::mat4 node_from_mesh = read_geometric_transform(*hierarchy.models[mesh.joint]);
    RawSkin raw{.holder = {mesh.joint, node_from_mesh}, .point_count = point_count(point_of_vertex)};
    const std::vector<const Object*> skins = geometry.parts_of("Deformer", "Skin");
    std::optional<glm::mat4> placement;
    for (const Object* cluster : skins.empty() ? skins : skins.front()->parts_of("Deformer", "Cluster")) {
        const auto joint = hierarchy.joint_of.find(cluster->first_part("Model"));
        const Record& record = *cluster->record;
        if (joint == hierarchy.joint_of.end()) {
            continue;
        }
        // "Transform" takes the mesh's model to the bone, and "TransformLink" the bone to the world, at bind
        // time.
        const glm::mat4 model_from_bone =
            read_matrix(record["TransformLink"]).value_or(model_from_joint[joint->second]);
        const glm::mat4 bone_from_node =
            read_matrix(record["Transform"])
                .value_or(glm::inverse(model_from_bone) * model_from_joint[mesh.joint]);
        const auto binding = static_cast<std::uint32_t>(raw.bindings.size());
        raw.bindings.push_back({joint->second, bone_from_node * node_from_mesh});
        const auto points = record["Indexes"].array<std::int32_t>();
        const auto weights = record["Weights"].array<float>();
        for (std::size_t i = 0; i < std::min(points.size(), weights.size()); ++i) {
            raw.weights.push_back({static_cast<std::uint32_t>(points[i]), {binding, weights[i]}});
        }
        if (!placement && !points.empty()) {
            placement = model_from_bone * raw.bindings.back().joint_from_mesh;
        }
    }
    build_skin(raw, point_of_vertex, mesh, character);
    mesh.skin.model_from_mesh_at_bind = placement.value_or(model_from_joint[mesh.joint] * node_from_mesh);
    if (mesh.skin.authored == AuthoredSkinning::Rigid) {
        return;
    }
    mesh.skin.authored = read_method(*skins.front()->record);
    if (mesh.skin.authored == AuthoredSkinning::Blended) {
        mesh.skin.dual_quaternion_shares = read_shares(*skins.front()->record, point_of_vertex);
    }
    if (skins.size() > 1) {
        character.warnings.push_back(
            {"several-skins",
             fmt::format("Mesh '{}' has {} skins, and only the first is shown. Merge "
                         "them and export again.",
                         mesh.name, skins.size()),
             mesh.name});
    }
}

void read_morphs(const Object& geometry, std::span<const std::uint32_t> point_of_vertex, Mesh& mesh,
                 Character& character, std::vector<PropertySource>& sources) {
    for (const Object* deformer : geometry.parts_of("Deformer", "BlendShape")) {
        const Groups vertices_of_point(point_of_vertex, point_count(point_of_vertex));
        const std::vector<const Object*> channels = deformer->parts_of("Deformer", "BlendShapeChannel");
        const std::size_t first = mesh.morphs.size();
        for (const Object* channel : channels) {
            const double percent =
                channel->properties.number("DeformPercent", (*channel->record)["DeformPercent"].value().real);
            const std::uint32_t property = character.add({.kind = PropertyKind::MorphWeight,
                                                          .name = name_of(*channel),
                                                          .owner = mesh.name,
                                                          .rest = static_cast<float>(percent / 100)});
            sources.push_back({.channel = channel, .geometry = &geometry});
            mesh.morphs.push_back({property});
        }
        for_each_if_worth_it(
            channels.size() * point_of_vertex.size() > 20'000, channels.size(), [&](std::size_t i) {
                mesh.morphs[first + i].targets = read_targets(*channels[i], vertices_of_point);
            });
    }
}

}  // namespace sinew::fbx
