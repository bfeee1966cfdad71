#pragma once

#include <span>

#include "engine/core/bytes.h"
#include "engine/import/formats.h"

// What MD2 and MD3 share. Each frame becomes a shape, and a clip hands the weight on from one to the next. So
// the vertex shader interpolates two frames, and clips blend, compress and export as any others do.
namespace sinew::quake {

/// From Quake's axes, in which X is forward and Z up. Everything is turned as it is read, the tags too, so
/// that a model fits on another's tag.
inline const glm::mat3 kFromQuake{0, 0, 1, 1, 0, 0, 0, 1, 0};

struct Surface {
    Mesh mesh;                                      ///< Its name, UVs and triangles.
    std::string texture;                            ///< As the file names it.
    std::vector<std::vector<glm::vec3>> positions;  ///< For each frame.
    std::vector<std::vector<glm::vec3>> normals;    ///< For each frame. If empty, they are computed.
};

struct Tag {
    std::string name;
    std::vector<Transform> frames;
};

/// One file.
struct Model {
    std::string name;
    std::vector<std::string> frame_names;
    std::vector<Surface> surfaces;
    std::vector<Tag> tags;
};

/// A run of frames.
struct Sequence {
    std::string name;
    std::vector<std::size_t> frames;
    double fps = 10.0;
    bool loops = false;  ///< Its last frame leads back to its first.
};

/// Where a model went in a character.
struct Placed {
    std::vector<std::vector<std::uint32_t>> frame_properties;  ///< For each surface and frame.
    std::vector<std::pair<std::uint32_t, const Tag*>> tags;
};

/// Adds a joint with the model's surfaces and tags. `images` has one for each surface. A tag that the
/// character has already is the one that this model hangs from, and is left out.
Placed place_model(const Model& model, std::span<const std::int32_t> images, std::int32_t parent,
                   std::size_t rest_frame, Character& character);

void add_sequence(const Sequence& sequence, const Placed& placed, Clip& clip);

/// "run1" to "run6" are the sequence "run", and "pain101" and "pain201" begin "pain1" and "pain2".
std::vector<Sequence> sequences_by_name(const std::vector<std::string>& frame_names);

/// The file from an offset on. These throw `Failure`.
ByteReader reader_at(std::string_view bytes, std::int64_t offset);
/// A count of things of which each takes at least `bytes_each` of the file.
std::size_t checked_count(std::int64_t count, std::size_t bytes_each, std::string_view bytes);
/// Text in a field of fixed width.
std::string read_name(ByteReader& reader, std::size_t width);

[[noreturn]] void fail_as_damaged(std::string_view what);

/// A draft in the unit that these formats usually have.
Draft make_draft();

}  // namespace sinew::quake
