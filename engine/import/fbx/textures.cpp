#include "engine/import/fbx/textures.h"

#include <cmath>

#include "engine/core/encoding.h"

namespace sinew::fbx {
namespace {

/// ASCII files split the content into several strings, each padded on its own.
void append_base64(std::string_view text, std::string& bytes) {
    constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::uint32_t bits = 0;
    unsigned bit_count = 0;
    for (const char letter : text) {
        if (const std::size_t digit = kDigits.find(letter); digit != std::string_view::npos) {
            bits = (bits << 6U) | static_cast<std::uint32_t>(digit);
            bit_count += 6;
        }
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes.push_back(static_cast<char>(bits >> bit_count));
        }
    }
}

std::string content_of(const Object& video, bool is_binary) {
    std::string bytes;
    for (const Value& piece : (*video.record)["Content"].values) {
        if (is_binary) {
            bytes += piece.bytes;
        } else {
            append_base64(piece.bytes, bytes);
        }
    }
    return bytes;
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
    source.embedded = find_content(graph, video, (*texture.record)["RelativeFilename"].text());

    const Properties& properties = texture.properties;
    source.map.wrap_u = properties.integer("WrapModeU", 0) == 1 ? Wrap::Clamp : Wrap::Repeat;
    source.map.wrap_v = properties.integer("WrapModeV", 0) == 1 ? Wrap::Clamp : Wrap::Repeat;
    source.map.uv_transform =
        uv_transform_of(glm::dvec2(properties.vector("Translation", glm::dvec3(0.0))),
                        static_cast<float>(glm::radians(properties.vector("Rotation", glm::dvec3(0.0)).z)),
                        glm::dvec2(properties.vector("Scaling", glm::dvec3(1.0))));
    return source;
}

}  // namespace sinew::fbx
