#include "engine/export/glb_builder.h"

#include <algorithm>
#include <sstream>

#include <nlohmann/json.hpp>

#include "engine/core/encoding.h"
#include "engine/export/formats.h"

namespace sinew::gltf {
namespace {

using Json = nlohmann::json;

/// glTF asks for the range of positions and of times.
void set_range(std::string_view floats, std::size_t width, tinygltf::Accessor& accessor) {
    ByteReader reader(floats);
    accessor.minValues.resize(width, HUGE_VAL);
    accessor.maxValues.resize(width, -HUGE_VAL);
    for (std::size_t i = 0; reader.remaining() > 0; i = (i + 1) % width) {
        const double value = reader.read<float>();
        accessor.minValues[i] = std::min(accessor.minValues[i], value);
        accessor.maxValues[i] = std::max(accessor.maxValues[i], value);
    }
}

void require_finite(std::string_view floats) {
    for (ByteReader reader(floats); reader.remaining() > 0;) {
        if (!std::isfinite(reader.read<float>())) {
            fail("the character holds a number too large for glTF", "Check its scales, and its unit.");
        }
    }
}

}  // namespace

GlbBuilder::GlbBuilder() {
    model.asset.generator = "Sinew";
    model.defaultScene = 0;
    model.scenes.emplace_back();
}

int GlbBuilder::add_view(std::string_view bytes, int target) {
    model.buffers.resize(1);
    std::vector<unsigned char>& data = model.buffers[0].data;
    data.resize((data.size() + 3) / 4 * 4);
    tinygltf::BufferView view;
    view.buffer = 0;
    view.byteOffset = data.size();
    view.byteLength = bytes.size();
    view.target = target;
    data.insert(data.end(), bytes.begin(), bytes.end());
    return append(model.bufferViews, view);
}

int GlbBuilder::add_accessor(std::string_view bytes, int type, int target, int component) {
    const auto width = static_cast<std::size_t>(tinygltf::GetNumComponentsInType(type));
    tinygltf::Accessor accessor;
    accessor.bufferView = add_view(bytes, target);
    accessor.type = type;
    accessor.componentType = component;
    accessor.count = bytes.size() / width / tinygltf::GetComponentSizeInBytes(component);
    if (component == TINYGLTF_COMPONENT_TYPE_FLOAT) {
        require_finite(bytes);
        if (type == TINYGLTF_TYPE_VEC3 || type == TINYGLTF_TYPE_SCALAR) {
            set_range(bytes, width, accessor);
        }
    }
    return append(model.accessors, accessor);
}

int GlbBuilder::add_sparse_accessor(std::size_t count, std::vector<std::uint32_t> indices,
                                    std::vector<glm::vec3> values) {
    if (indices.empty()) {
        indices = {0};
        values = {glm::vec3(0.0F)};
    }
    const int index = add_accessor(values, TINYGLTF_TYPE_VEC3);
    tinygltf::Accessor& accessor = model.accessors[index];
    accessor.sparse = {};
    accessor.sparse.isSparse = true;
    accessor.sparse.count = static_cast<int>(indices.size());
    accessor.sparse.values.bufferView = std::exchange(accessor.bufferView, -1);
    accessor.sparse.indices.bufferView = add_view(bytes_of(indices.data(), indices.size()));
    accessor.sparse.indices.componentType = TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
    accessor.count = count;
    if (const glm::vec3 zero(0.0F); indices.size() < count) {
        set_range(bytes_of(&zero, 1), 3, accessor);
    }
    return index;
}

int GlbBuilder::add_node(const std::string& name, int parent) {
    tinygltf::Node node;
    node.name = name.empty() ? "Node " + std::to_string(model.nodes.size()) : to_utf8(name);
    const int index = append(model.nodes, node);
    (parent < 0 ? model.scenes[0].nodes : model.nodes[parent].children).push_back(index);
    parents.push_back(parent);
    return index;
}

void GlbBuilder::use_extension(const std::string& name) {
    if (std::ranges::count(model.extensionsUsed, name) == 0) {
        model.extensionsUsed.push_back(name);
    }
}

void GlbBuilder::set_member(const std::string& object, const std::string& name, const std::string& json) {
    members_.push_back({object, name, json});
}

std::string GlbBuilder::with_members(std::string_view json) const {
    Json root = Json::parse(json);
    for (const auto& [object, name, text] : members_) {
        Json given = Json::parse(text, nullptr, false);
        Json& member = root[Json::json_pointer(object)][to_utf8(name)];
        if (given.is_object() && member.is_object()) {
            given.update(member);
        }
        if (!given.is_discarded() && (member.is_null() || given.is_object())) {
            member = std::move(given);
        }
    }
    return root.dump();
}

void GlbBuilder::report(const std::string& message) {
    report_loss(message, warnings);
}

std::string GlbBuilder::to_bytes() const {
    std::ostringstream stream;
    if (!tinygltf::TinyGLTF().WriteGltfSceneToStream(&model, stream, false, true)) {
        throw std::bad_alloc();
    }
    std::string bytes = std::move(stream).str();
    // The JSON chunk follows a header of 12 bytes, its own length and its type.
    const std::size_t old_size = ByteReader(std::string_view(bytes).substr(12)).read<std::uint32_t>();
    if (!members_.empty()) {
        std::string json = with_members(std::string_view(bytes).substr(20, old_size));
        json.resize((json.size() + 3) / 4 * 4, ' ');
        bytes.replace(20, old_size, json);
        overwrite_bytes(bytes, 8, static_cast<std::uint32_t>(bytes.size()));
        overwrite_bytes(bytes, 12, static_cast<std::uint32_t>(json.size()));
    }
    if (bytes.size() > UINT32_MAX) {
        fail("it would be larger than the 4 GB that a GLB file can hold", "Export one clip at a time.");
    }
    return bytes;
}

}  // namespace sinew::gltf
