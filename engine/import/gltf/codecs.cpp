#include "engine/import/gltf/codecs.h"

#include <draco/compression/decode.h>
#include <meshoptimizer.h>

#include "engine/asset/limits.h"
#include "engine/core/error.h"

namespace sinew::gltf {
namespace {

void require_decoded(bool is_good) {
    if (!is_good) {
        fail("the file is damaged: its compressed data cannot be decoded",
             "Export it again, or without compression.");
    }
}

/// meshoptimizer trusts its caller with the sizes that the extension allows.
void unfilter(const MeshoptLayout& layout, std::string& plain) {
    if (layout.filter == "OCTAHEDRAL") {
        require_decoded(layout.stride == 4 || layout.stride == 8);
        meshopt_decodeFilterOct(plain.data(), layout.count, layout.stride);
    } else if (layout.filter == "QUATERNION") {
        require_decoded(layout.stride == 8);
        meshopt_decodeFilterQuat(plain.data(), layout.count, layout.stride);
    } else if (layout.filter == "EXPONENTIAL") {
        meshopt_decodeFilterExp(plain.data(), layout.count, layout.stride);
    } else {
        require_decoded(layout.filter == "NONE");
    }
}

}  // namespace

std::string decode_meshopt(std::string_view bytes, const MeshoptLayout& layout) {
    const auto& [count, stride, mode, filter] = layout;
    const bool are_vertices = mode == "ATTRIBUTES";
    require_decoded(are_vertices ? stride > 0 && stride <= 256 && stride % 4 == 0
                                 : (stride == 2 || stride == 4) && (mode == "INDICES" || count % 3 == 0));
    // No mode packs better than this, so a few bytes cannot claim gigabytes.
    require_decoded(count <= 128 * bytes.size() / stride);
    std::string plain(count * stride, '\0');
    const auto* source = reinterpret_cast<const unsigned char*>(bytes.data());
    if (are_vertices) {
        require_decoded(meshopt_decodeVertexBuffer(plain.data(), count, stride, source, bytes.size()) == 0);
        unfilter(layout, plain);
    } else if (mode == "INDICES") {
        require_decoded(meshopt_decodeIndexSequence(plain.data(), count, stride, source, bytes.size()) == 0);
    } else {
        require_decoded(meshopt_decodeIndexBuffer(plain.data(), count, stride, source, bytes.size()) == 0);
    }
    return plain;
}

DracoMesh decode_draco(std::string_view bytes) {
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    require_decoded(decoded.ok());
    const draco::Mesh& source = *decoded.value();
    limits::require_at_most(source.num_points(), limits::kVertices, "vertices");
    DracoMesh mesh{.vertex_count = source.num_points()};
    for (draco::FaceIndex face(0); face < source.num_faces(); ++face) {
        for (const draco::PointIndex& corner : source.face(face)) {
            mesh.indices.push_back(corner.value());
        }
    }
    for (int i = 0; i < source.num_attributes(); ++i) {
        draco::PointAttribute attribute;
        attribute.CopyFrom(*source.attribute(i));
        attribute.set_normalized(false);
        const std::size_t width = attribute.num_components();
        std::vector<float>& numbers = mesh.attributes[source.attribute(i)->unique_id()];
        numbers.resize(mesh.vertex_count * width);
        for (draco::PointIndex point(0); point < source.num_points(); ++point) {
            require_decoded(
                attribute.ConvertValue(attribute.mapped_index(point), &numbers[point.value() * width]));
        }
    }
    return mesh;
}

}  // namespace sinew::gltf
