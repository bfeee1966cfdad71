#pragma once

#include "engine/import/fbx/wired_texture.h"

namespace sinew::fbx {

/// Adds a document's materials to a character, with their images, as meshes ask for them. Each texture that
/// gets no role is reported.
class MaterialReader {
public:
    MaterialReader(const SourceFile& file, const ObjectGraph& graph, bool is_from_blender, Unread& unread,
                   Character& character)
        : sources_(graph.all_of("Material")),
          is_from_blender_(is_from_blender),
          unread_(unread),
          character_(character),
          textures_(file, graph, unread, character) {}

    /// The character's index for the document's material of this number, or for -1 that of a neutral one.
    /// Textures name their UV sets, so a mesh that has those in another order gets a copy.
    std::uint32_t index_of(int number, std::span<const Record* const> uv_sets);

private:
    std::vector<const Object*> sources_;
    bool is_from_blender_;
    Unread& unread_;
    Character& character_;
    WiredTextureReader textures_;
    std::map<std::pair<int, std::vector<std::string_view>>, std::uint32_t> by_uv_names_;
    std::map<std::pair<int, std::vector<std::uint8_t>>, std::uint32_t> by_uv_numbers_;
};

}  // namespace sinew::fbx
