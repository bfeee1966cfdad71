#include "engine/scene/lookup.h"

#include <algorithm>
#include <charconv>
#include <functional>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/face/shape_sets.h"

namespace sinew {
namespace {

Error unknown(std::string_view noun, std::string_view name, const std::vector<std::string>& names) {
    return {.cause = fmt::format("there is no {} named '{}'", noun, name),
            .remedy = names.empty() ? fmt::format("These files have no {}s.", noun)
                                    : fmt::format("The nearest: {}. 'sinew info' lists them all.",
                                                  list_names(nearest_names(name, names))),
            .kind = ErrorKind::Usage};
}

/// Of the clips that match, the first that animates anything, or else the first.
std::optional<std::size_t> best_clip(const Character& character,
                                     const std::function<bool(std::size_t)>& matches) {
    std::optional<std::size_t> still;
    for (std::size_t i = 0; i < character.clips.size(); ++i) {
        if (matches(i) && animates_anything(character.clips[i])) {
            return i;
        }
        if (matches(i) && !still) {
            still = i;
        }
    }
    return still;
}

}  // namespace

Result<std::size_t> look_up_clip(const Character& character, std::string_view name) {
    const std::vector<Clip>& clips = character.clips;
    for (const auto field : {&Clip::name, &Clip::take, &Clip::source}) {
        if (const auto found = best_clip(character, [&](std::size_t i) { return clips[i].*field == name; })) {
            return *found;
        }
    }
    std::size_t index = 0;
    const auto read = std::from_chars(name.data(), name.data() + name.size(), index);
    if (read.ec == std::errc() && read.ptr == name.data() + name.size() && index < clips.size()) {
        return index;
    }
    // Blender names its takes "Armature|Run".
    if (const auto found =
            best_clip(character, [&](std::size_t i) { return without_namespace(clips[i].name) == name; })) {
        return *found;
    }
    if (const auto found = best_clip(character, [&](std::size_t i) {
            return fold_case(without_namespace(clips[i].name)) == fold_case(name);
        })) {
        return *found;
    }
    std::vector<std::string> names(clips.size());
    std::ranges::transform(clips, names.begin(), &Clip::name);
    return unknown("clip", name, names);
}

std::string clip_reference(const Character& character, std::size_t clip) {
    const std::string& name = character.clips[clip].name;
    return *look_up_clip(character, name) == clip ? name : std::to_string(clip);
}

Result<std::uint32_t> look_up_joint(const Character& character, std::string_view name) {
    if (const auto joint = find_joint(character.skeleton, name)) {
        return *joint;
    }
    return unknown("joint", name, character.skeleton.names);
}

Result<std::vector<std::uint32_t>> look_up_morph(const Character& character, std::string_view name) {
    for (const bool exactly : {true, false}) {
        std::vector<std::uint32_t> found;
        for (std::uint32_t i = 0; i < character.properties.size(); ++i) {
            const Property& property = character.properties[i];
            const std::string_view own =
                exactly ? std::string_view(property.name) : without_deformer(property.name);
            if (property.kind == PropertyKind::MorphWeight && own == name) {
                found.push_back(i);
            }
        }
        if (!found.empty()) {
            return found;
        }
    }
    const std::vector<FaceShape> shapes = find_face_shapes(character);
    if (const auto found = std::ranges::find(shapes, name, &FaceShape::label); found != shapes.end()) {
        return found->properties;
    }
    return unknown("shape", name, morph_names(character));
}

std::optional<std::size_t> default_clip(const Character& character, std::size_t first) {
    return best_clip(character, [first](std::size_t i) { return i >= first; });
}

}  // namespace sinew
