#include "engine/import/gltf/plain_file.h"

#include <set>

#include <nlohmann/json.hpp>

#include "engine/core/bytes.h"
#include "engine/import/gltf/codecs.h"

namespace sinew::gltf {
namespace {

using Json = nlohmann::json;

constexpr const char* kMeshopt = "EXT_meshopt_compression";
constexpr const char* kDraco = "KHR_draco_mesh_compression";

[[noreturn]] void fail_description() {
    fail("the file is damaged: its account of its compressed data is not valid glTF 2",
         "Export it again, or without compression.");
}

/// An index, count or size. Only an offset may be left out.
std::size_t whole(const Json& object, const std::string& member) {
    const Json number = member == "byteOffset" ? object.value(member, Json(0U)) : object.at(member);
    if (!number.is_number() || !(number.get<double>() >= 0 && number.get<double>() < 0x1p32)) {
        fail_description();
    }
    return number;
}

/// Takes an extension off an object. Null if it has none.
Json take_extension(Json& object, const char* name) {
    if (!object.contains("extensions") || !object["extensions"].contains(name)) {
        return nullptr;
    }
    Json extension = std::move(object["extensions"][name]);
    object["extensions"].erase(name);
    return extension;
}

/// Moves all of a file's data, decoded, into the one buffer of a new GLB.
class Rewriter {
public:
    Rewriter(const SourceFile& file, std::string_view bytes) : json_(Json::parse(chunks_of(bytes).json)) {
        std::vector<std::string> buffers;
        for (const Json& buffer : json_.at("buffers")) {
            buffers.push_back(buffer.contains("uri")
                                  ? read_uri(file, buffer)
                                  : std::string(buffers.empty() ? chunks_of(bytes).binary : ""));
        }
        for (Json& view : json_.at("bufferViews")) {
            const Json packed = take_extension(view, kMeshopt);
            const Json& range = packed.is_null() ? view : packed;
            const std::size_t buffer = whole(range, "buffer");
            ByteReader reader(buffer < buffers.size() ? std::string_view(buffers[buffer]) : "");
            reader.take(whole(range, "byteOffset"));
            const std::string_view data = reader.take(whole(range, "byteLength"));
            view.update(packed.is_null() ? store(data)
                                         : store(decode_meshopt(
                                               data, {whole(packed, "count"), whole(packed, "byteStride"),
                                                      packed.at("mode"), packed.value("filter", "NONE")})));
        }
    }

    void decode_draco_meshes() {
        if (!json_.contains("meshes")) {
            return;
        }
        for (Json& mesh : json_["meshes"]) {
            for (Json& primitive : mesh.at("primitives")) {
                if (const Json packed = take_extension(primitive, kDraco); !packed.is_null()) {
                    decode_primitive(packed, primitive);
                }
            }
        }
    }

    void set_floats(std::size_t accessor, const std::vector<float>& numbers) {
        set_data(accessor, TINYGLTF_COMPONENT_TYPE_FLOAT, bytes_of(numbers.data(), numbers.size()));
    }

    std::string to_glb() {
        json_["buffers"] = Json::array({{{"byteLength", binary_.size()}}});
        for (const char* list : {"extensionsUsed", "extensionsRequired"}) {
            std::vector<std::string> names = json_.value(list, std::vector<std::string>());
            std::erase_if(names, [](const std::string& name) { return name == kMeshopt || name == kDraco; });
            json_[list] = names;
        }
        return make_glb(json_.dump(), binary_);
    }

private:
    /// A buffer that only stands in for compressed data need not be there.
    static std::string read_uri(const SourceFile& file, const Json& buffer) {
        const std::string uri = buffer.at("uri");
        std::vector<unsigned char> data;
        if (std::string type; tinygltf::DecodeDataURI(&data, type, uri, 0, false)) {
            return {data.begin(), data.end()};
        }
        const std::optional<Path> path = file.look_for(FileUse::Required, {uri});
        if (!path && !buffer.contains("extensions")) {
            fail("its buffer '" + uri.substr(0, 200) + "' was not found", "Put it beside the file.");
        }
        std::string bytes = path ? read_file(*path, limits::kFileBytes).or_throw() : "";
        if (path && bytes.size() < whole(buffer, "byteLength")) {
            fail("its buffer '" + path->filename().string() + "' is cut short", "Copy or export it again.");
        }
        return bytes;
    }

    /// Returns the buffer view for it.
    Json store(std::string_view data) {
        const std::size_t offset = binary_.size();
        binary_.append(data).resize((binary_.size() + 3) / 4 * 4);
        return {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", data.size()}};
    }

    void set_data(std::size_t index, int component_type, std::string_view data) {
        Json& accessor = json_.at("accessors").at(index);
        for (const char* member : {"byteOffset", "normalized", "sparse", "min", "max"}) {
            accessor.erase(member);
        }
        accessor["componentType"] = component_type;
        accessor["bufferView"] = json_["bufferViews"].size();
        json_["bufferViews"].push_back(store(data));
    }

    void decode_primitive(const Json& packed, Json& primitive) {
        const Json& view = json_["bufferViews"].at(whole(packed, "bufferView"));
        DracoMesh mesh = decode_draco(
            std::string_view(binary_).substr(whole(view, "byteOffset"), whole(view, "byteLength")));
        const std::size_t indices = whole(primitive, "indices");
        set_data(indices, TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT,
                 bytes_of(mesh.indices.data(), mesh.indices.size()));
        json_["accessors"][indices]["count"] = mesh.indices.size();
        primitive["mode"] = TINYGLTF_MODE_TRIANGLES;
        for (const auto& entry : packed.at("attributes").items()) {
            const std::string& name = entry.key();
            const std::size_t index = whole(primitive.at("attributes"), name);
            Json& accessor = json_["accessors"].at(index);
            std::vector<float> numbers = mesh.attributes[whole(packed.at("attributes"), name)];
            if (accessor.value("normalized", false)) {
                const std::size_t type = whole(accessor, "componentType") - TINYGLTF_COMPONENT_TYPE_BYTE;
                const float most =
                    std::array{127.0F, 255.0F, 32767.0F, 65535.0F, 1.0F}[std::min<std::size_t>(type, 4)];
                std::ranges::for_each(numbers,
                                      [&](float& number) { number = std::max(number / most, -1.0F); });
            }
            accessor["count"] = mesh.vertex_count;
            set_floats(index, numbers);
        }
    }

    Json json_;
    std::string binary_;
};

/// The accessors of vertices that hold integers.
std::set<int> quantized_accessors(const tinygltf::Model& model) {
    std::set<int> found;
    const auto look_through = [&](const std::map<std::string, int>& attributes) {
        for (const auto& [name, index] : attributes) {
            const bool is_geometry =
                name == "POSITION" || name == "NORMAL" || name == "TANGENT" || name.starts_with("TEXCOORD_");
            if (is_geometry && at(model.accessors, index).componentType != TINYGLTF_COMPONENT_TYPE_FLOAT) {
                found.insert(index);
            }
        }
    };
    for (const tinygltf::Mesh& mesh : model.meshes) {
        for (const tinygltf::Primitive& primitive : mesh.primitives) {
            look_through(primitive.attributes);
            std::ranges::for_each(primitive.targets, look_through);
        }
    }
    return found;
}

}  // namespace

PlainFile::PlainFile(const SourceFile& file, std::string_view bytes) try : original_(bytes) {
    if (const std::string_view json = chunks_of(bytes).json;
        json.find(kMeshopt) != std::string_view::npos || json.find(kDraco) != std::string_view::npos) {
        Rewriter rewriter(file, bytes);
        rewriter.decode_draco_meshes();
        rewritten_ = rewriter.to_glb();
    }
    model_ = parse_document(file, this->bytes());
    if (const std::set<int> quantized = quantized_accessors(model_); !quantized.empty()) {
        Rewriter rewriter(file, this->bytes());
        for (const int index : quantized) {
            rewriter.set_floats(
                index,
                read_accessor(model_, index, tinygltf::GetNumComponentsInType(model_.accessors[index].type)));
        }
        rewritten_ = rewriter.to_glb();
    }
} catch (const Json::exception&) {
    fail_description();
}

}  // namespace sinew::gltf
