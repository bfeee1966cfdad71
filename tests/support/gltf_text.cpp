#include "tests/support/gltf_text.h"

#include <fmt/format.h>

#include "engine/core/bytes.h"
#include "tests/support/samples.h"

namespace sinew::test {

void GltfText::accessor(std::string_view type, const std::vector<float>& numbers) {
    add(type, 5126, numbers.size(), bytes_of(numbers.data(), numbers.size()));
}

void GltfText::joints_accessor(const std::vector<std::uint8_t>& joints) {
    add("VEC4", 5121, joints.size(), bytes_of(joints.data(), joints.size()));
}

void GltfText::indices_accessor(const std::vector<std::uint32_t>& indices) {
    add("SCALAR", 5125, indices.size(), bytes_of(indices.data(), indices.size()));
}

void GltfText::add(std::string_view type, int component_type, std::size_t numbers, std::string_view bytes) {
    const std::size_t width = type == "SCALAR" ? 1 : (type == "MAT4" ? 16 : type.back() - '0');
    accessors_.push_back(
        fmt::format(R"({{"bufferView": {}, "componentType": {}, "count": {}, "type": "{}"}})", views_.size(),
                    component_type, numbers / width, type));
    views_.push_back(
        fmt::format(R"({{"buffer": 0, "byteOffset": {}, "byteLength": {}}})", buffer_.size(), bytes.size()));
    buffer_ += bytes;
}

std::string GltfText::text(std::string_view members) const {
    return fmt::format(R"({{"asset": {{"version": "2.0"}}, "scene": 0,
{},
"accessors": [{}],
"bufferViews": [{}],
"buffers": [{{"byteLength": {}, "uri": "data:application/octet-stream;base64,{}"}}]}}
)",
                       members, fmt::join(accessors_, ",\n"), fmt::join(views_, ",\n"), buffer_.size(),
                       to_base64(buffer_));
}

std::string face_gltf(std::string_view channels, std::string_view group, std::string_view members) {
    GltfText gltf;
    gltf.accessor("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0});
    gltf.accessor("VEC3", {1, 0, 0, 0, 0, 0, 0, 0, 0});
    gltf.accessor("VEC3", {0, 1, 0, 0, 0, 0, 0, 0, 0});
    gltf.accessor("SCALAR", {0, 2});
    gltf.accessor("SCALAR", {0, 1});
    gltf.accessor("VEC3", {0, 0, 0, 1, 0, 0});
    gltf.accessor("SCALAR", {0, 1, 1, 0});
    gltf.accessor("SCALAR", {1, 0});
    return gltf.text(fmt::format(
        R"({} "scenes": [{{"nodes": [0]}}], "nodes": [{{{} "name": "Group", "children": [1]}}, {{"name": "Face", "mesh": 0}}],
"meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}, "targets": [{{"POSITION": 1}}, {{"POSITION": 2}}]}}],
"extras": {{"targetNames": ["wide", "open"]}}}}], "animations": [{{"channels": [{}], "samplers": [{{"input": 3, "output": 4}},
{{"input": 3, "output": 5}}, {{"input": 3, "output": 6}}, {{"input": 4, "output": 7, "interpolation": "STEP"}}]}}])",
        members, group, channels));
}

std::string pointer_channel(int sampler, std::string_view to) {
    return fmt::format(
        R"({{"sampler": {}, "target": {{"path": "pointer", "extensions": {{"KHR_animation_pointer": {{"pointer": "{}"}}}}}}}})",
        sampler, to);
}

}  // namespace sinew::test
