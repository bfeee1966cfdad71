#include "engine/import/gltf/document.h"

#include <algorithm>
#include <array>
#include <limits>

#include "engine/asset/limits.h"
#include "engine/core/bytes.h"
#include "engine/core/text.h"

namespace sinew::gltf {
namespace {

[[noreturn]] void fail_accessor() {
    fail("the file is damaged: an accessor does not fit its buffer or its use", "Export it again.");
}

/// Elements within a buffer view.
struct Layout {
    int view;
    std::size_t offset;
    std::size_t count;
    std::size_t width;
    int component_type;
    bool normalized;
};

template <class Stored, class Number>
std::vector<Number> read_as(std::string_view bytes, std::size_t stride, const Layout& layout) {
    const std::size_t size = sizeof(Stored) * layout.width;
    stride = stride == 0 ? size : stride;
    if (layout.count > 0 && (bytes.size() < size || (bytes.size() - size) / stride < layout.count - 1)) {
        fail_accessor();
    }
    std::vector<Number> numbers(layout.count * layout.width);
    for (std::size_t element = 0; element < layout.count; ++element) {
        for (std::size_t i = 0; i < layout.width; ++i) {
            Stored stored{};
            std::memcpy(&stored, &bytes[element * stride + i * sizeof(Stored)], sizeof(Stored));
            Number& number = numbers[element * layout.width + i];
            number = static_cast<Number>(stored);  // NOLINT(bugprone-signed-char-misuse): it is a number.
            if (std::is_integral_v<Stored> && layout.normalized) {
                number =
                    std::max<Number>(number / static_cast<Number>(std::numeric_limits<Stored>::max()), -1);
            }
        }
    }
    return numbers;
}

template <class Number>
std::vector<Number> read_numbers(const tinygltf::Model& model, const Layout& layout) {
    const tinygltf::BufferView& view = at(model.bufferViews, layout.view);
    std::string_view bytes = read_view(model, layout.view);
    if (layout.offset > bytes.size()) {
        fail_accessor();
    }
    bytes.remove_prefix(layout.offset);
    switch (layout.component_type) {
    case TINYGLTF_COMPONENT_TYPE_BYTE:
        return read_as<std::int8_t, Number>(bytes, view.byteStride, layout);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
        return read_as<std::uint8_t, Number>(bytes, view.byteStride, layout);
    case TINYGLTF_COMPONENT_TYPE_SHORT:
        return read_as<std::int16_t, Number>(bytes, view.byteStride, layout);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
        return read_as<std::uint16_t, Number>(bytes, view.byteStride, layout);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT:
        return read_as<std::uint32_t, Number>(bytes, view.byteStride, layout);
    case TINYGLTF_COMPONENT_TYPE_FLOAT:
        return read_as<float, Number>(bytes, view.byteStride, layout);
    default:
        fail_accessor();
    }
}

template <class Number>
void apply_sparse(const tinygltf::Model& model, const tinygltf::Accessor& accessor, std::size_t width,
                  std::vector<Number>& numbers) {
    const auto& sparse = accessor.sparse;
    const auto count = static_cast<std::size_t>(sparse.count);
    const auto elements = read_numbers<double>(
        model, {sparse.indices.bufferView, static_cast<std::size_t>(sparse.indices.byteOffset), count, 1,
                sparse.indices.componentType, false});
    const auto values = read_numbers<Number>(
        model, {sparse.values.bufferView, static_cast<std::size_t>(sparse.values.byteOffset), count, width,
                accessor.componentType, accessor.normalized});
    for (std::size_t i = 0; i < count; ++i) {
        if (!(elements[i] >= 0 && elements[i] < static_cast<double>(accessor.count))) {
            fail_accessor();
        }
        std::copy_n(&values[i * width], width, &numbers[static_cast<std::size_t>(elements[i]) * width]);
    }
}

template <class Number>
std::vector<Number> read_elements(const tinygltf::Model& model, int index, std::size_t width) {
    const tinygltf::Accessor& accessor = at(model.accessors, index);
    if (tinygltf::GetNumComponentsInType(accessor.type) != static_cast<int>(width)) {
        fail_accessor();
    }
    limits::require_at_most(accessor.count, (std::is_integral_v<Number> ? 6 : 1) * limits::kVertices,
                            "elements in an accessor");
    std::vector<Number> numbers =
        accessor.bufferView < 0
            ? std::vector<Number>(accessor.count * width)
            : read_numbers<Number>(model, {accessor.bufferView, accessor.byteOffset, accessor.count, width,
                                           accessor.componentType, accessor.normalized});
    if (accessor.sparse.isSparse) {
        apply_sparse(model, accessor, width, numbers);
    }
    return numbers;
}

/// tinygltf 2.9 ignores all callbacks if one is missing, and has one more than 2.7.
auto with_unused_callbacks(auto callbacks) {
    callbacks.WriteWholeFile = [](std::string*, const std::string&, const std::vector<unsigned char>&,
                                  void*) { return false; };
    if constexpr (requires { callbacks.GetFileSizeInBytes; }) {
        callbacks.GetFileSizeInBytes = [](std::size_t* size, std::string*, const std::string&, void*) {
            *size = 0;  // It is asked only for a limit, which `read_file` applies.
            return true;
        };
    }
    return callbacks;
}

/// Finds buffers in any letter case, and reads nothing but regular files within the size limit.
tinygltf::FsCallbacks files_beside(SourceFile& model) {
    return {.FileExists =
                [](const std::string& name, void* file) {
                    return static_cast<SourceFile*>(file)->look_for(FileUse::Required, {name}).has_value();
                },
            .ExpandFilePath = [](const std::string& name, void*) { return name; },
            .ReadWholeFile =
                [](std::vector<unsigned char>* out, std::string*, const std::string& name, void* user_data) {
                    const SourceFile& file = *static_cast<SourceFile*>(user_data);
                    const std::optional<Path> path = find_companion(file.path, name, *file.listings);
                    const Result<std::string> bytes = path ? read_file(*path, limits::kFileBytes) : Error();
                    if (bytes) {
                        out->assign(bytes->begin(), bytes->end());
                    }
                    return static_cast<bool>(bytes);
                },
            .user_data = &model};
}

}  // namespace

Chunks chunks_of(std::string_view bytes) {
    if (!is_glb(bytes)) {
        return {bytes, {}};
    }
    ByteReader reader(bytes.substr(std::min<std::size_t>(bytes.size(), 12)));
    const auto next = [&] {
        const std::size_t size =
            reader.remaining() < 8 ? 0 : reader.read<std::array<std::uint32_t, 2>>().front();
        return reader.take(std::min(size, reader.remaining()));
    };
    return {next(), next()};
}

std::string make_glb(std::string json, std::string_view binary) {
    json.resize((json.size() + 3) / 4 * 4, ' ');
    const std::size_t padding = (4 - binary.size() % 4) % 4;
    const std::size_t size = 20 + json.size() + (binary.empty() ? 0 : 8 + binary.size() + padding);
    limits::require_at_most(size, limits::kFileBytes, "bytes once it is decoded");
    std::string glb = "glTF";
    append_bytes(glb, std::uint32_t{2});
    append_bytes(glb, static_cast<std::uint32_t>(size));
    append_bytes(glb, static_cast<std::uint32_t>(json.size()));
    glb.append("JSON").append(json);
    if (!binary.empty()) {
        append_bytes(glb, static_cast<std::uint32_t>(binary.size() + padding));
        glb.append("BIN").append(1, '\0').append(binary).append(padding, '\0');
    }
    return glb;
}

tinygltf::Model parse_document(SourceFile file, std::string_view bytes) {
    const bool is_binary = is_glb(bytes);
    tinygltf::TinyGLTF parser;
    parser.SetFsCallbacks(with_unused_callbacks(files_beside(file)));
    parser.SetImageLoader([](auto...) { return true; }, nullptr);
    tinygltf::Model model;
    std::string problem;
    std::string ignored;
    const auto size = static_cast<unsigned>(bytes.size());
    const bool parsed =
        is_binary ? parser.LoadBinaryFromMemory(&model, &problem, &ignored,
                                                reinterpret_cast<const unsigned char*>(bytes.data()), size)
                  : parser.LoadASCIIFromString(&model, &problem, &ignored, bytes.data(), size, "");
    for (const std::string& extension : model.extensionsRequired) {
        if (extension.ends_with("_compression")) {
            fail("the file needs the extension " + extension + ", which Sinew does not read",
                 "Export it without mesh compression.");
        }
    }
    const bool is_version_1 =
        is_binary ? bytes.size() > 4 && bytes[4] == 1 : model.asset.version.starts_with('1');
    if (is_version_1) {
        fail("this is glTF 1, and Sinew reads glTF 2", "Export it again as glTF 2.");
    }
    if (!parsed) {
        fail("the file cannot be read as glTF 2 (" +
                 printable(problem.substr(0, std::min<std::size_t>(problem.find('\n'), 200))) + ")",
             "Check that it is whole and that its .bin files are beside it, or export it again.");
    }
    return model;
}

std::string_view read_view(const tinygltf::Model& model, int index) {
    const tinygltf::BufferView& view = at(model.bufferViews, index);
    const std::vector<unsigned char>& buffer = at(model.buffers, view.buffer).data;
    if (view.byteOffset > buffer.size()) {
        fail_accessor();
    }
    return bytes_of(buffer.data(), buffer.size()).substr(view.byteOffset, view.byteLength);
}

std::vector<float> read_accessor(const tinygltf::Model& model, int index, std::size_t width) {
    return read_elements<float>(model, index, width);
}

std::vector<std::uint32_t> read_indices(const tinygltf::Model& model, int index) {
    const tinygltf::Accessor& accessor = at(model.accessors, index);
    if (accessor.normalized || accessor.componentType == TINYGLTF_COMPONENT_TYPE_FLOAT) {
        fail_accessor();
    }
    return read_elements<std::uint32_t>(model, index, 1);
}

}  // namespace sinew::gltf
