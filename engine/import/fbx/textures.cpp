#include "engine/import/fbx/textures.h"

#include <algorithm>
#include <utility>

#include <glm/mat3x3.hpp>

#include "engine/core/encoding.h"
#include "engine/import/fbx/settings.h"
#include "engine/platform/paths.h"

namespace sinew::fbx {
namespace {

/// ASCII files split the content into several strings, which may or may not each be padded.
std::string content_of(const Object& video, bool is_binary) {
    std::string bytes;
    std::string digits;
    for (const Value& piece : (*video.record)["Content"].values) {
        (is_binary ? bytes : digits) += piece.bytes;
        if (digits.ends_with('=')) {
            bytes += from_base64(std::exchange(digits, {}));
        }
    }
    return bytes + from_base64(digits);
}

/// When several videos show one file, only one of them holds its bytes.
std::string find_content(const ObjectGraph& graph, const Object* own_video, std::string_view path) {
    std::string bytes = own_video != nullptr ? content_of(*own_video, graph.document().is_binary) : "";
    for (const Object* video : graph.all_of("Video")) {
        if (bytes.empty() && !path.empty() && (*video->record)["RelativeFilename"].text() == path) {
            bytes = content_of(*video, graph.document().is_binary);
        }
    }
    return bytes;
}

glm::mat3 about(const glm::vec2& pivot, const glm::mat3x2& change) {
    return glm::mat3(uv_transform_of(pivot, 0, {1, 1})) * glm::mat3(change) *
           glm::mat3(uv_transform_of(-pivot, 0, {1, 1}));
}

glm::mat3x2 read_uv_transform(const Properties& properties, bool is_from_blender) {
    const auto pair = [&](std::string_view name, double usual) {
        return glm::vec2(properties.vector(name, glm::dvec3(usual)));
    };
    const auto angle = static_cast<float>(properties.vector("Rotation", glm::dvec3(0.0)).z);
    const glm::vec2 scale = pair("Scaling", 1.0);
    if (is_from_blender) {
        // It writes the inverse of its Mapping node's scale and rotation, the rotation in radians.
        const auto inverse = [](float value) { return value != 0.0F ? 1 / value : 1.0F; };
        return uv_transform_of(pair("Translation", 0.0), -angle, {inverse(scale.x), inverse(scale.y)});
    }
    const glm::mat3 swap =
        properties.integer("UVSwap", 0) != 0 ? glm::mat3(0, 1, 0, 1, 0, 0, 0, 0, 1) : glm::mat3(1);
    return glm::mat3(uv_transform_of(pair("Translation", 0.0), 0, {1, 1})) *
           about(pair("TextureRotationPivot", 0.0), uv_transform_of({0, 0}, glm::radians(angle), {1, 1})) *
           about(pair("TextureScalingPivot", 0.0), uv_transform_of({0, 0}, 0, scale)) * swap;
}

/// 3ds Max's OSL and Arnold bitmaps keep their file among their parameters, whose prefix this gives.
std::optional<std::string> bitmap_prefix(const Properties& properties) {
    const std::string shader(properties.text("3dsMax|params|OSLShaderName"));
    if (shader.starts_with("OSLBitmap") || shader.starts_with("UberBitmap")) {
        return "3dsMax|" + shader + "|";
    }
    const std::string arnold = "3dsMax|ai_image Parameters/Connections|";
    return properties.sets(arnold + "filename") ? std::optional(arnold) : std::nullopt;
}

FileTexture read_bitmap(const Properties& properties, const std::string& prefix) {
    const auto number = [&](const char* name, double usual) {
        return static_cast<float>(properties.number(prefix + name, usual));
    };
    const auto pair = [&](const char* name, double usual) {
        return glm::vec2(properties.vector(prefix + name, glm::dvec3(usual)));
    };
    FileTexture texture{{.paths = {to_utf8(properties.text(prefix + "Filename")),
                                   to_utf8(properties.text(prefix + "filename"))}},
                        "UVChannel_" + std::to_string(properties.integer(prefix + "UVSet", 1))};
    TextureMap& map = texture.source.map;
    const std::string_view wrap = properties.text(prefix + "WrapMode");
    map.wrap_u = map.wrap_v =
        wrap == "mirror" ? Wrap::Mirror : (wrap == "clamp" || wrap == "black" ? Wrap::Clamp : Wrap::Repeat);
    const glm::vec2 tiling = pair("Tiling", 1) * glm::vec2(number("sscale", 1), number("tscale", 1)) /
                             std::max(number("Scale", 1), 1e-6F);
    map.uv_transform =
        glm::mat3(uv_transform_of({0, 0}, 0, tiling)) *
        about(pair("RotCenter", 0.5), uv_transform_of({0, 0}, glm::radians(number("Rotate", 0)), {1, 1})) *
        glm::mat3(uv_transform_of(-pair("Offset", 0), 0, {1, 1}));
    return texture;
}

/// The texture that a node only passes on: the pick of one of a shader's outputs, or a normal or bump node.
const Object* passed_on(const Object& node) {
    const auto found = std::ranges::find_if(node.parts, [](const Link& link) {
        return link.object->type == "Texture" &&
               (link.property.ends_with("|sourceMap") || link.property.ends_with("|bump_map.shader") ||
                link.property.ends_with("|normal_map") ||
                link.property.ends_with("ai_normal_map Parameters/Connections|input.shader"));
    });
    return found != node.parts.end() ? found->object : nullptr;
}

}  // namespace

TextureSource read_texture(const ObjectGraph& graph, const Object& texture) {
    TextureSource source;
    const Object* video = texture.first_part("Video");
    for (const Object* object : {&texture, video}) {
        for (const char* field : {"RelativeFilename", "FileName", "Filename"}) {
            if (object != nullptr && !(*object->record)[field].text().empty()) {
                source.paths.push_back(to_utf8((*object->record)[field].text()));
            }
        }
    }
    // Where one of them is only a folder, the others are that same folder.
    const auto is_folder = [](const std::string& path) { return file_name_of({.paths = {path}}).empty(); };
    if (std::ranges::any_of(source.paths, is_folder)) {
        std::erase_if(source.paths, [](const std::string& path) {
            return !path_from_text(file_name_of({.paths = {path}})).has_extension();
        });
    }
    source.embedded = find_content(graph, video, (*texture.record)["RelativeFilename"].text());

    const Properties& properties = texture.properties;
    source.map.wrap_u = properties.integer("WrapModeU", 0) == 1 ? Wrap::Clamp : Wrap::Repeat;
    source.map.wrap_v = properties.integer("WrapModeV", 0) == 1 ? Wrap::Clamp : Wrap::Repeat;
    source.map.uv_transform = read_uv_transform(properties, read_settings(graph.document()).is_from_blender);
    return source;
}

std::optional<FileTexture> find_file_texture(const ObjectGraph& graph, const Object& texture) {
    const Object* node = &texture;
    std::int64_t output = 0;  // Of a bitmap: the colour, and then R, G, B and A.
    for (std::size_t depth = 0; depth < limits::kNesting && passed_on(*node) != nullptr; ++depth) {
        output = node->properties.integer("3dsMax|parameters|outputChannelIndex", output);
        node = passed_on(*node);
    }
    const std::optional<std::string> prefix = bitmap_prefix(node->properties);
    FileTexture file =
        prefix ? read_bitmap(node->properties, *prefix)
               : FileTexture{read_texture(graph, *node), std::string(node->properties.text("UVSet"))};
    file.source.map.channel = output >= 1 && output <= 4 ? output - 1 : 0;
    return !file_name_of(file.source).empty() ? std::optional(std::move(file)) : std::nullopt;
}

}  // namespace sinew::fbx
