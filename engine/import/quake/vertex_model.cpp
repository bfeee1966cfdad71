#include "engine/import/quake/vertex_model.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/import/keyed_clip.h"
#include "engine/import/skin_builder.h"

namespace sinew::quake {
namespace {

MorphTarget difference(const Surface& surface, std::size_t frame, std::size_t rest) {
    MorphTarget target;
    for (std::uint32_t vertex = 0; vertex < surface.positions[frame].size(); ++vertex) {
        const MorphDelta delta{vertex, surface.positions[frame][vertex] - surface.positions[rest][vertex],
                               surface.normals.empty()
                                   ? glm::vec3(0.0F)
                                   : surface.normals[frame][vertex] - surface.normals[rest][vertex]};
        if (delta.position != glm::vec3(0.0F) || delta.normal != glm::vec3(0.0F)) {
            target.deltas.push_back(delta);
        }
    }
    return target;
}

/// Quake keeps the origin of a player or a monster about 24 units over the floor, so those are stood on their
/// feet.
float height_over_floor(const Model& model, std::size_t rest_frame) {
    constexpr float kUsual = 24.0F;
    float depth = 0.0F;
    for (const Surface& surface : model.surfaces) {
        for (const glm::vec3& position : surface.positions[rest_frame]) {
            depth = std::max(depth, -position.y);
        }
    }
    return std::abs(depth - kUsual) < 8.0F && model.frame_names.size() > 1 ? depth : 0.0F;
}

Mesh rigid_mesh(const Surface& surface, std::int32_t image, std::uint32_t joint, std::size_t rest_frame,
                Character& character) {
    Mesh mesh = surface.mesh;
    mesh.joint = joint;
    mesh.visibility = character.add({.kind = PropertyKind::Visibility, .owner = mesh.name, .rest = 1.0F});
    mesh.positions = surface.positions[rest_frame];
    mesh.normals = surface.normals.empty() ? std::vector<glm::vec3>() : surface.normals[rest_frame];
    mesh.sections = {{0, static_cast<std::uint32_t>(mesh.indices.size()),
                      static_cast<std::uint32_t>(character.materials.size())}};
    Material& material = character.materials.emplace_back(Material{.name = mesh.name, .roughness = 0.8F});
    material.map(MapRole::BaseColor).image = image;
    material.base_color = image == kNoImage ? material.base_color : glm::vec4(1.0F);
    build_skin({.holder = {joint}, .point_count = 1}, std::vector<std::uint32_t>(mesh.positions.size()), mesh,
               character);
    mesh.skin.model_from_mesh_at_bind = plain_rest_matrices(character.skeleton)[joint];
    return mesh;
}

}  // namespace

Placed place_model(const Model& model, std::span<const std::int32_t> images, std::int32_t parent,
                   std::size_t rest_frame, Character& character) {
    Placed placed;
    Skeleton& skeleton = character.skeleton;
    const std::uint32_t joint = skeleton.add(
        {model.name,
         parent,
         {.translation = {0.0F, parent == kNoJoint ? height_over_floor(model, rest_frame) : 0.0F, 0.0F}}});
    for (const Tag& tag : model.tags) {
        if (parent == kNoJoint || tag.name != skeleton.names[parent]) {
            placed.tags.emplace_back(
                skeleton.add({tag.name, static_cast<std::int32_t>(joint), tag.frames[rest_frame]}), &tag);
        }
    }
    for (std::size_t i = 0; i < model.surfaces.size(); ++i) {
        const Surface& surface = model.surfaces[i];
        Mesh mesh = rigid_mesh(surface, images[i], joint, rest_frame, character);
        std::vector<std::uint32_t>& properties = placed.frame_properties.emplace_back();
        for (std::size_t frame = 0; frame < surface.positions.size() && surface.positions.size() > 1;
             ++frame) {
            properties.push_back(
                character.add({.name = fmt::format("{} frame {}", model.name, frame), .owner = mesh.name}));
            mesh.morphs.push_back({properties.back(), {difference(surface, frame, rest_frame)}});
        }
        character.meshes.push_back(std::move(mesh));
    }
    return placed;
}

void add_sequence(const Sequence& sequence, const Placed& placed, Clip& clip) {
    std::vector<std::size_t> frames = sequence.frames;
    if (sequence.loops || frames.size() == 1) {
        frames.push_back(frames.front());
    }
    clip.fps = sequence.fps;
    for (const auto& [joint, tag] : placed.tags) {
        std::vector<Transform> poses(frames.size());
        std::ranges::transform(frames, poses.begin(),
                               [&, own = tag](std::size_t frame) { return own->frames[frame]; });
        add_frames(joint, poses, 1 / sequence.fps, clip);
    }
    for (const std::vector<std::uint32_t>& properties : placed.frame_properties) {
        // A frame's weight rises from the key before its own, and falls to the one after.
        std::map<std::size_t, std::map<std::size_t, float>> keys_of_frames;
        for (std::size_t key = 0; key < frames.size() && !properties.empty(); ++key) {
            std::map<std::size_t, float>& keys = keys_of_frames[frames[key]];
            keys.insert(
                {{key - std::min<std::size_t>(key, 1), 0.0F}, {std::min(key + 1, frames.size() - 1), 0.0F}});
            keys[key] = 1.0F;
        }
        for (const auto& [frame, keys] : keys_of_frames) {
            Track<float>& track = clip.properties.emplace_back(Track<float>{properties[frame]});
            for (const auto& [key, weight] : keys) {
                track.times.push_back(1 / sequence.fps * static_cast<double>(key));
                track.values.push_back(weight);
            }
        }
    }
}

std::vector<Sequence> sequences_by_name(const std::vector<std::string>& frame_names) {
    std::vector<Sequence> sequences;
    std::map<std::string, int> uses;
    std::string_view last_stem;
    double last_number = 0.0;
    for (std::size_t frame = 0; frame < frame_names.size(); ++frame) {
        const std::string_view name = frame_names[frame];
        const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
        const std::string_view digits = name.substr(stem.size());
        const double number = parse_number(digits).value_or(0.0);
        const bool begins_variant = digits.size() == 3 && digits.front() != '0' && digits.ends_with("01") &&
                                    number != last_number + 1;
        if (frame == 0 || stem != last_stem || number < last_number || begins_variant) {
            std::string title(stem.substr(0, stem.find_last_not_of("_.- ") + 1));
            title += begins_variant ? digits.substr(0, 1) : "";
            const bool ends = contains_ignoring_case(title, "death") ||
                              contains_ignoring_case(title, "deth") || contains_ignoring_case(title, "die");
            const int use = ++uses[title];
            sequences.push_back({.name = use > 1 ? fmt::format("{} {}", title, use) : title, .loops = !ends});
        }
        sequences.back().frames.push_back(frame);
        last_stem = stem;
        last_number = number;
    }
    return frame_names.size() > 1 ? sequences : std::vector<Sequence>();
}

void fail_as_damaged(std::string_view what) {
    fail(fmt::format("the file is damaged or cut short: {}", what), "Copy or export it again.");
}

ByteReader reader_at(std::string_view bytes, std::int64_t offset) {
    if (offset < 0 || offset > std::ssize(bytes)) {
        fail_as_damaged("a part of it lies beyond its end");
    }
    return ByteReader(bytes.substr(offset));
}

std::size_t checked_count(std::int64_t count, std::size_t bytes_each, std::string_view bytes) {
    if (count < 0 || static_cast<std::size_t>(count) > bytes.size() / std::max<std::size_t>(bytes_each, 1)) {
        fail_as_damaged("it counts more than it can hold");
    }
    return count;
}

std::string read_name(ByteReader& reader, std::size_t width) {
    const std::string_view field = reader.take(width);
    return to_utf8(field.substr(0, field.find('\0')));
}

Draft make_draft() {
    return {.usual_unit = 0.0254};
}

}  // namespace sinew::quake
