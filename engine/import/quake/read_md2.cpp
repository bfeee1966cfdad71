// Quake II's MD2: one surface, whose vertices are bytes within each frame's own box.

#include <map>

#include "engine/asset/limits.h"
#include "engine/core/encoding.h"
#include "engine/import/companion_files.h"
#include "engine/import/file_lookups.h"
#include "engine/import/keyed_clip.h"
#include "engine/import/quake/pcx.h"
#include "engine/import/quake/vertex_model.h"
#include "engine/import/textures.h"

namespace sinew {
namespace {

using namespace quake;

struct Md2Header {
    std::int32_t magic, version, skin_width, skin_height, frame_bytes;
    std::int32_t skins, points, uvs, triangles, commands, frames;
    std::int32_t skins_at, uvs_at, triangles_at, frames_at, commands_at, end;
};

/// A vertex for each pair of a point and a UV. Returns the point of each.
std::vector<std::uint16_t> read_md2_triangles(const Md2Header& header, std::string_view bytes, Mesh& mesh) {
    std::vector<std::uint16_t> points;
    std::map<std::pair<int, int>, std::uint32_t> vertices;
    ByteReader reader = reader_at(bytes, header.triangles_at);
    for (std::size_t left = checked_count(header.triangles, 12, bytes); left > 0; --left) {
        const auto corners = reader.read<std::array<std::uint16_t, 6>>();
        for (const int corner : {0, 2, 1}) {
            const int uv = header.uvs > 0 ? corners[3 + corner] : -1;
            if (corners[corner] >= header.points || (uv >= 0 && uv >= header.uvs)) {
                fail_as_damaged("a triangle has a corner that does not exist");
            }
            const auto [vertex, is_new] = vertices.try_emplace({corners[corner], uv}, points.size());
            mesh.indices.push_back(vertex->second);
            if (is_new) {
                points.push_back(corners[corner]);
            }
            if (is_new && uv >= 0) {
                const glm::vec2 texel =
                    reader_at(bytes, header.uvs_at + std::int64_t{4} * uv).read<glm::vec<2, std::int16_t>>();
                mesh.uvs.emplace_back(texel.x / static_cast<float>(std::max(header.skin_width, 1)),
                                      1 - texel.y / static_cast<float>(std::max(header.skin_height, 1)));
            }
        }
    }
    return points;
}

/// The skin that the file names. Players name none, and have theirs beside them.
TextureSource find_md2_skin(const Md2Header& header, const SourceFile& file) {
    TextureSource source;
    if (header.skins > 0) {
        ByteReader reader = reader_at(file.bytes, header.skins_at);
        source.paths.push_back(read_name(reader, 64));
    }
    std::optional<Path> found =
        source.paths.empty() ? std::nullopt : find_companion(file.path, source.paths.front(), *file.listings);
    for (const std::string& stem : {file.path.stem().string(), std::string("skin"), std::string()}) {
        for (const char* extension : {".pcx", ".png", ".tga", ".bmp", ".jpg"}) {
            const bool takes_any = file.path.stem() == "tris" && source.paths.empty();
            found = found || (stem.empty() && !takes_any)
                        ? found
                        : find_beside(file.path, stem, extension, *file.listings);
        }
    }
    if (found) {
        source.paths = {found->string()};
        const Result<std::string> bytes =
            lower_extension(*found) == ".pcx" ? file.read_companion(*found) : Error();
        if (const auto picture = bytes ? decode_pcx(*bytes) : std::nullopt) {
            source.embedded = encode_png(*picture);
        }
    } else if (source.paths.empty()) {
        file.report_lookup({FileUse::Optional, {file.path.stem().string() + ".pcx", "skin.pcx"}});
    }
    return source;
}

Draft read_md2_file(const SourceFile& file) {
    const auto header = ByteReader(file.bytes).read<Md2Header>();
    if (!file.bytes.starts_with("IDP2") || header.version != 8) {
        fail("this is not an MD2 file of version 8", "Export it again as MD2.");
    }
    Model model{.name = to_utf8(file.path.stem().string()), .surfaces = {{}}};
    Surface& surface = model.surfaces.front();
    surface.mesh.name = model.name;
    const std::vector<std::uint16_t> points = read_md2_triangles(header, file.bytes, surface.mesh);
    const std::size_t point_bytes = 4 * checked_count(header.points, 4, file.bytes);
    const std::size_t frames = checked_count(header.frames, 40 + point_bytes, file.bytes);
    if (frames == 0 || points.empty()) {
        fail_as_damaged("it has no frames or no triangles");
    }
    limits::require_at_most(frames * points.size(), limits::kVertices, "vertices in all its frames");
    for (std::size_t frame = 0; frame < frames; ++frame) {
        ByteReader reader =
            reader_at(file.bytes, header.frames_at + static_cast<std::int64_t>(frame) * header.frame_bytes);
        const auto [scale, origin] = reader.read<std::array<glm::vec3, 2>>();
        model.frame_names.push_back(read_name(reader, 16));
        const std::string_view packed = reader.take(point_bytes);
        std::vector<glm::vec3>& positions = surface.positions.emplace_back();
        for (const std::size_t point : points) {
            const glm::vec3 steps = ByteReader(packed.substr(4 * point)).read<glm::vec<3, std::uint8_t>>();
            positions.push_back(kFromQuake * (origin + scale * steps));
        }
    }
    Draft draft = make_draft();
    const std::int32_t image = TextureLoader(file, draft.character).load(find_md2_skin(header, file));
    const Placed placed = place_model(model, {&image, 1}, kNoJoint, 0, draft.character);
    for (const Sequence& sequence : sequences_by_name(model.frame_names)) {
        Clip clip{.take = sequence.name};
        add_sequence(sequence, placed, clip);
        add_keyed_clip(std::move(clip), draft.character);
    }
    return draft;
}

}  // namespace

Draft read_md2(const SourceFile& file) {
    return recording_lookups(file, read_md2_file);
}

}  // namespace sinew
