#include "engine/import/udim.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/import/texture_search.h"
#include "engine/import/textures.h"
#include "engine/import/tile_atlas.h"
#include "engine/platform/file_system.h"
#include "engine/platform/paths.h"

namespace sinew {
namespace {

constexpr std::size_t kNowhere = std::string::npos;
constexpr std::string_view kToken = "<udim>";

std::size_t find_token(std::string_view name) {
    const auto lower = [](char letter) {
        return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
    };
    std::string folded(name);
    std::ranges::transform(name, folded.begin(), lower);
    return folded.find(kToken);
}

/// The place and the value of the last four digits in the file's name that could be a tile's number.
std::pair<std::size_t, int> find_number(std::string_view path) {
    constexpr std::string_view kDigits = "0123456789";
    std::pair<std::size_t, int> found(kNowhere, 0);
    for (std::size_t start = path.find_first_of(kDigits, path.find_last_of("/\\") + 1); start != kNowhere;) {
        const std::size_t end = std::min(path.find_first_not_of(kDigits, start), path.size());
        const double number = end - start == 4 ? *parse_number(path.substr(start, 4)) : 0.0;
        if (number >= kFirstUdimTile && number <= kLastUdimTile) {
            found = {start, static_cast<int>(number)};
        }
        start = path.find_first_of(kDigits, end);
    }
    return found;
}

/// Where a section's triangles lie under one map.
struct Coverage {
    std::vector<int> tile_of_triangle;  ///< The tile that holds each triangle's centre.
    std::set<int> tiles;                ///< All that the bounds of any triangle reach into.
    bool crosses_borders = false;
};

/// Empty if a triangle lies where no tile can.
Coverage find_coverage(const Mesh& mesh, const MeshSection& section, const TextureMap& map) {
    constexpr float kOverhang = 0.01F;
    constexpr float kRows = (kLastUdimTile - kFirstUdimTile + 1) / 10.0F;
    const std::span<const glm::vec2> uvs = mesh.uv_set(map.uv_set);
    const auto tile_at = [](const glm::ivec2& cell) { return kFirstUdimTile + cell.x + 10 * cell.y; };
    Coverage coverage;
    for (std::size_t i = 0; i < section.index_count && !uvs.empty(); i += 3) {
        const auto corner = [&](std::size_t which) {
            return map.uv_transform * glm::vec3(uvs[mesh.indices[section.first_index + i + which]], 1);
        };
        const glm::vec2 middle = glm::max((corner(0) + corner(1) + corner(2)) / 3.0F, 0.0F);
        const glm::vec2 low =
            glm::min(glm::min(corner(0), glm::min(corner(1), corner(2))) + kOverhang, middle);
        const glm::vec2 high =
            glm::max(glm::max(corner(0), glm::max(corner(1), corner(2))) - kOverhang, middle);
        if (!(low.x >= 0 && low.y >= 0 && high.x < 10 && high.y < kRows)) {
            return {};
        }
        coverage.tile_of_triangle.push_back(tile_at(middle));
        coverage.crosses_borders = coverage.crosses_borders || tile_at(low) != tile_at(high);
        for (glm::ivec2 cell = low; cell.y <= static_cast<int>(high.y); ++cell.y) {
            for (cell.x = static_cast<int>(low.x); cell.x <= static_cast<int>(high.x); ++cell.x) {
                coverage.tiles.insert(tile_at(cell));
            }
        }
    }
    return coverage;
}

class TileSplitter {
public:
    TileSplitter(const SourceFile& file, Character& character)
        : file_(file),
          character_(character),
          search_(file.path, file.texture_folders, file.listings),
          loader_(file, character) {}

    void split(Mesh& mesh) {
        for (const MeshSection& section : std::exchange(mesh.sections, {})) {
            const Coverage coverage = coverage_of(mesh, section);
            if (coverage.tiles.empty() || coverage.crosses_borders) {
                mesh.sections.push_back(section);
                mesh.sections.back().material = with_atlases(section.material, coverage.tiles);
                continue;
            }
            const auto indices = mesh.indices.begin() + section.first_index;
            std::map<int, std::vector<std::uint32_t>> by_tile;
            for (std::uint32_t i = 0; i < section.index_count; ++i) {
                by_tile[coverage.tile_of_triangle[i / 3]].push_back(indices[i]);
            }
            std::uint32_t first = section.first_index;
            for (const auto& [tile, own] : by_tile) {
                std::ranges::copy(own, mesh.indices.begin() + first);
                const auto count = static_cast<std::uint32_t>(own.size());
                mesh.sections.push_back(
                    {std::exchange(first, first + count), count, material_for(section.material, tile)});
            }
        }
    }

    /// The materials that have copies for their tiles.
    [[nodiscard]] std::set<std::uint32_t> replaced() const {
        std::set<std::uint32_t> originals;
        const auto add = [&](const auto& entry) {
            if (entry.first.first != entry.second) {
                originals.insert(entry.first.first);
            }
        };
        std::ranges::for_each(materials_, add);
        std::ranges::for_each(atlas_materials_, add);
        return originals;
    }

private:
    /// The tile that a map's image is named as, or 0.
    [[nodiscard]] int tile_of(const TextureMap& map) const {
        return map.image != kNoImage ? find_number(character_.images[map.image].name).second : 0;
    }

    [[nodiscard]] std::vector<std::string> paths_of(const TextureMap& map, int tile) const {
        const Image& image = character_.images[map.image];
        const std::string name = with_udim_tile(image.name, tile);
        const Path beside = Path(image.path).parent_path() / path_from_text(name);
        return {image.path.empty() ? name : normal_path(absolute_path(beside)).string()};
    }

    bool has_tile(const TextureMap& map, int tile) {
        const std::vector<std::string> paths = paths_of(map, tile);
        const std::optional<FoundTexture> found = search_.find(paths);
        file_.report_lookup({FileUse::Optional, paths, found ? found->path : Path()});
        return found.has_value();
    }

    /// A name such as "wood_1024" is a tile's only if a second tile is there too. The first tile's number is
    /// enough, unless triangles cross borders as those under a repeating texture do. Exporters name the first
    /// tile, so a texture is no tile of UVs that all lie before it.
    Coverage coverage_of(const Mesh& mesh, const MeshSection& section) {
        for (const TextureMap& map : character_.materials[section.material].maps) {
            const int own = tile_of(map);
            Coverage coverage = own != 0 ? find_coverage(mesh, section, map) : Coverage();
            const auto exists = [&](int tile) { return tile != own && has_tile(map, tile); };
            if (!coverage.tiles.empty() && (own <= *coverage.tiles.rbegin() || has_udim_token(map.name)) &&
                ((own == kFirstUdimTile && !coverage.crosses_borders) || has_udim_token(map.name) ||
                 std::ranges::any_of(coverage.tiles, exists))) {
                return coverage;
            }
        }
        return {};
    }

    /// A triangle that crosses a border needs its tiles in one image.
    std::uint32_t with_atlases(std::uint32_t original, const std::set<int>& tiles) {
        const auto [entry, is_new] = atlas_materials_.emplace(std::pair(original, tiles), original);
        if (!is_new || tiles.empty()) {
            return entry->second;
        }
        Material copy = character_.materials[original];
        for (std::size_t role = 0; role < kMapRoleCount; ++role) {
            TextureMap& map = copy.maps[role];
            if (tile_of(map) == 0) {
                continue;
            }
            std::map<std::pair<int, int>, std::int32_t> images;
            for (const int tile : tiles) {
                const std::int32_t image =
                    tile != tile_of(map) ? loader_.load({paths_of(map, tile)}) : kNoImage;
                images[{(tile - kFirstUdimTile) % 10, (tile - kFirstUdimTile) / 10}] =
                    image != kNoImage ? image : map.image;
            }
            try {
                make_tile_atlas(images, holds_color(static_cast<MapRole>(role)), map, character_);
            } catch (const Failure& failure) {
                character_.warn("unreadable-texture", "Texture " + failure.error().message());
            }
        }
        entry->second = static_cast<std::uint32_t>(character_.materials.size());
        character_.materials.push_back(std::move(copy));
        return entry->second;
    }

    /// A tile that is missing is warned of, and the named one is repeated in its place.
    std::uint32_t material_for(std::uint32_t original, int tile) {
        const auto [entry, is_new] = materials_.emplace(std::pair(original, tile), original);
        if (!is_new) {
            return entry->second;
        }
        Material copy = character_.materials[original];
        for (TextureMap& map : copy.maps) {
            const int own = tile_of(map);
            const std::int32_t image =
                own != 0 && own != tile ? loader_.load({paths_of(map, tile)}) : kNoImage;
            if (image != kNoImage) {
                map.image = image;
                map.name = character_.images[image].name;
                map.wrap_u = map.wrap_v = Wrap::Repeat;
                entry->second = static_cast<std::uint32_t>(character_.materials.size());
            }
        }
        if (entry->second != original) {
            copy.name = fmt::format("{}.{}", copy.name, tile);
            character_.materials.push_back(std::move(copy));
        }
        return entry->second;
    }

    const SourceFile& file_;
    Character& character_;
    TextureSearch search_;
    TextureLoader loader_;
    std::map<std::pair<std::uint32_t, int>, std::uint32_t> materials_;
    std::map<std::pair<std::uint32_t, std::set<int>>, std::uint32_t> atlas_materials_;
};

void drop_replaced_materials(std::set<std::uint32_t> replaced, Character& character) {
    for (const Mesh& mesh : character.meshes) {
        for (const MeshSection& section : mesh.sections) {
            replaced.erase(section.material);
        }
    }
    for (const std::uint32_t material : std::vector(replaced.rbegin(), replaced.rend())) {
        character.materials.erase(character.materials.begin() + material);
        for (Mesh& mesh : character.meshes) {
            for (MeshSection& section : mesh.sections) {
                section.material -= section.material > material ? 1 : 0;
            }
        }
    }
}

}  // namespace

bool has_udim_token(std::string_view name) {
    return find_token(name) != kNowhere;
}

std::string with_udim_tile(std::string path, int tile) {
    if (const std::size_t token = find_token(path); token != kNowhere) {
        path.replace(token, kToken.size(), std::to_string(tile));
    } else if (const std::size_t number = find_number(path).first; number != kNowhere) {
        path.replace(number, 4, std::to_string(tile));
    }
    return path;
}

void split_udim_tiles(const SourceFile& file, Character& character) {
    TileSplitter splitter(file, character);
    for (Mesh& mesh : character.meshes) {
        splitter.split(mesh);
    }
    drop_replaced_materials(splitter.replaced(), character);
}

}  // namespace sinew
