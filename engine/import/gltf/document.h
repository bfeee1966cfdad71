#pragma once

#include <tiny_gltf.h>

#include "engine/import/formats.h"

namespace sinew::gltf {

inline bool is_glb(std::string_view bytes) {
    return bytes.starts_with("glTF");
}

struct Chunks {
    std::string_view json;
    std::string_view binary;
};

/// The two parts of a GLB, as far as they are there. Text is all JSON.
Chunks chunks_of(std::string_view bytes);

/// A GLB of these two parts. Throws `Failure` if it would be too large.
std::string make_glb(std::string json, std::string_view binary);

/// Parses glTF or GLB with its buffers, and without its images. Throws `Failure`.
tinygltf::Model parse_document(SourceFile file, std::string_view bytes);

/// An entry of one of the document's lists. Throws `Failure` when there is none.
template <class T>
const T& at(const std::vector<T>& list, int index) {
    if (index < 0 || index >= std::ssize(list)) {
        fail("the file is damaged: it refers to a node, mesh, skin, texture or buffer that it does not hold",
             "Export it again.");
    }
    return list[index];
}

/// The numbers of an accessor, with `width` of them to an element; sparse and normalized ones too.
std::vector<float> read_accessor(const tinygltf::Model& model, int index, std::size_t width);

/// As `read_accessor`, for indices, which a float could not hold exactly.
std::vector<std::uint32_t> read_indices(const tinygltf::Model& model, int index);

/// The bytes of a buffer view, as far as its buffer has them.
std::string_view read_view(const tinygltf::Model& model, int index);

}  // namespace sinew::gltf
