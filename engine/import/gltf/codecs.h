#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

// The two kinds of compression that glTF has. Each function throws `Failure`.
namespace sinew::gltf {

/// What EXT_meshopt_compression says of a buffer view.
struct MeshoptLayout {
    std::size_t count = 0;
    std::size_t stride = 0;
    std::string mode;
    std::string filter;
};

std::string decode_meshopt(std::string_view bytes, const MeshoptLayout& layout);

struct DracoMesh {
    std::vector<std::uint32_t> indices;
    std::size_t vertex_count = 0;
    /// The attributes by id. Integers keep their values: the accessor says whether they are normalized.
    std::map<std::uint32_t, std::vector<float>> attributes;
};

DracoMesh decode_draco(std::string_view bytes);

}  // namespace sinew::gltf
