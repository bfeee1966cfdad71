#include "engine/import/read_character.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>
#include <glm/gtc/color_space.hpp>

#include "engine/asset/limits.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/import/assimp/scene_reader.h"
#include "engine/import/extensions.h"
#include "engine/import/fbx/document.h"
#include "engine/import/file_lookups.h"
#include "engine/import/normals.h"
#include "engine/import/repair.h"
#include "engine/import/udim.h"
#include "engine/import/unread.h"
#include "engine/import/up_axis.h"

namespace sinew {
namespace {

bool is_gltf(const SourceFile& file) {
    const std::string extension = lower_extension(file.path);
    return file.bytes.starts_with("glTF") || extension == ".gltf" || extension == ".glb" ||
           extension == ".vrm" || extension == ".vrma";
}

Draft read_draft(const SourceFile& file) {
    const std::string extension = lower_extension(file.path);
    if (file.bytes.empty()) {
        fail("the file is empty", "Export it again, and let the export finish.");
    }
    if (file.bytes.starts_with("version https://git-lfs")) {
        fail("this is a Git LFS pointer, and not the file itself", "Run 'git lfs pull'.");
    }
    if (fbx::is_binary_fbx(file.bytes)) {
        return read_fbx(file);
    }
    if (is_gltf(file)) {
        return read_gltf(file);
    }
    for (const auto& [known, read] : {std::pair(".fbx", &read_fbx),
                                      {".bvh", &read_bvh},
                                      {".smd", &read_smd},
                                      {".md2", &read_md2},
                                      {".md3", &read_md3}}) {
        if (extension == known) {
            return read(file);
        }
    }
    // Assimp lists .blend, but reads neither its armatures nor any recent version.
    if (extension == ".blend" || !assimp_knows(extension)) {
        fail("this is not a kind of file that Sinew opens",
             "Open a character or a clip in FBX, glTF, VRM, Collada, BVH, SMD, MD2, MD3 or MD5.");
    }
    return read_other_format(file);
}

/// A name that the exporter chose, and that says nothing about the motion.
bool is_generic(std::string_view take) {
    const std::string name = fold_case(take);
    constexpr std::array<std::string_view, 8> kGeneric = {
        "", "take", "unreal take", "default take", "scene", "animation", "anim", "combinedanim"};
    const std::string_view unnumbered =
        std::string_view(name).substr(0, name.find_last_not_of("0123456789 _.") + 1);
    return name.find("mixamo.com") != std::string::npos || std::ranges::count(kGeneric, unnumbered) > 0;
}

/// Several generic takes in one file keep their names, which are all that tells them apart.
void name_clips(const Path& path, std::vector<Clip>& clips) {
    const std::string stem = to_utf8(path.stem().string());
    const auto is_candidate = [](const Clip& clip) {
        return is_generic(clip.take) && animates_anything(clip);
    };
    const bool is_name_free = std::ranges::count(clips, stem, &Clip::take) == 0;
    const auto candidates = std::ranges::count_if(clips, is_candidate);
    for (std::size_t i = 0; i < clips.size(); ++i) {
        Clip& clip = clips[i];
        const bool stands_for_file =
            clips.size() == 1 ? is_generic(clip.take) : candidates == 1 && is_candidate(clip);
        clip.source = stem;
        clip.name = stands_for_file && is_name_free
                        ? stem
                        : (clip.take.empty() ? fmt::format("{} {}", stem, i) : clip.take);
    }
}

double choose_unit(Draft& draft, const UnitChoice& choice) {
    for (const std::optional<double>& known : {choice.forced, draft.space.unit, choice.fallback}) {
        if (known) {
            return *known;
        }
    }
    const double guess = draft.usual_unit ? *draft.usual_unit : guess_unit(draft.character);
    draft.character.warn(
        "guessed-unit",
        fmt::format("The file has no units; {}, one unit is taken as {} m. Set it with --unit.",
                    draft.usual_unit ? "as is usual for its format" : "from its size", guess));
    return guess;
}

/// Quake's formats have no units, but do have axes.
glm::mat3 choose_axes(const SourceFile& file, Draft& draft) {
    if (draft.space.unit || draft.usual_unit) {
        return draft.space.engine_from_file;
    }
    if (file.choices.up) {
        return file.choices.up == UpAxis::Z ? kFromZUp : glm::mat3(1.0F);
    }
    if (lower_extension(file.path) == ".bvh" && stands_along_z(draft.character)) {
        draft.character.warn(
            "guessed-up",
            "The file does not say which way is up; from how the figure stands, that is taken to be Z. "
            "Set it with --up. Most programs expect Y in a BVH.");
        return kFromZUp;
    }
    return draft.space.engine_from_file;
}

/// Rounding leaves specks such as 1e-20 where a quaternion means zero. Their products are denormal, and on
/// Intel's processors each of those costs as much as posing several joints.
void sweep_rotations(Character& character) {
    const auto swept = [](glm::quat q) {
        for (int i = 0; i < 4; ++i) {
            q[i] = std::abs(q[i]) < 1e-9F ? 0.0F : q[i];
        }
        return q;
    };
    for (Transform& rest : character.skeleton.rest) {
        rest.rotation = swept(rest.rotation);
    }
    for (Clip& clip : character.clips) {
        for (Track<glm::quat>& track : clip.rotations) {
            map_track(track, swept);
        }
    }
}

/// Exporters subtract two meshes in single precision, which can leave a speck on every vertex of every shape.
void sweep_shapes(Mesh& mesh) {
    float reach = 0.0F;
    for (const glm::vec3& position : mesh.positions) {
        reach = std::max(reach, glm::length(position));
    }
    for (Morph& morph : mesh.morphs) {
        for (MorphTarget& target : morph.targets) {
            std::erase_if(target.deltas, [&](const MorphDelta& delta) {
                return glm::length(delta.position) < 1e-6F * reach && glm::length(delta.normal) < 1e-4F;
            });
        }
    }
}

/// A few are found on faces without area in many good files. A flat-shaded part needs none.
void warn_of_zero_normals(const Mesh& mesh, Character& character) {
    if (mesh.normals.size() != mesh.positions.size()) {
        return;
    }
    std::size_t corners = 0;
    for (const MeshSection& section : mesh.sections) {
        if (section.material < character.materials.size() &&
            !character.materials[section.material].is_flat_shaded) {
            corners += std::ranges::count(
                std::span(mesh.indices).subspan(section.first_index, section.index_count), glm::vec3(0.0F),
                [&](std::uint32_t vertex) { return mesh.normals[vertex]; });
        }
    }
    if (100 * corners > mesh.indices.size()) {
        character.warnings.push_back(
            {"zero-normals",
             fmt::format("Mesh '{}' has normals of no length on {:.0f} % of its corners, so smooth ones were "
                         "made. An "
                         "engine may draw it black. Reset its normals, and export again.",
                         mesh.name,
                         100.0 * static_cast<double>(corners) / static_cast<double>(mesh.indices.size())),
             mesh.name});
    }
}

void complete_mesh(Mesh& mesh, bool colors_are_srgb) {
    complete_normals(mesh);
    sweep_shapes(mesh);
    compute_morph_normals(mesh);
    if (colors_are_srgb) {
        std::ranges::transform(mesh.colors, mesh.colors.begin(),
                               [](const glm::vec4& color) { return glm::convertSRGBToLinear(color); });
    }
}

/// What needs both the meshes and the materials, which must be valid.
void complete_surfaces(const SourceFile& file, Character& character) {
    if (!is_gltf(file)) {
        split_udim_tiles(file, character);
    }
    Unread unread;
    for (Mesh& mesh : character.meshes) {
        complete_tangents(character.materials, mesh);
        for (const MeshSection& section : mesh.sections) {
            for_each_map(character.materials[section.material], [&](const TextureMap& map) {
                if (map.uv_set >= kShownUvSets || (map.uv_set > 0 && mesh.uv_set(map.uv_set).empty())) {
                    unread.add(
                        fmt::format("the map '{}' on UV set {}", map.name, map.uv_set), mesh.name,
                        fmt::format("Give it one of the first {} UV sets that the mesh has.", kShownUvSets));
                }
            });
        }
    }
    unread.warn(character);
}

}  // namespace

bool is_character_format(const Path& path) {
    return std::ranges::count(kCharacterExtensions, lower_extension(path)) > 0;
}

bool format_has_units(const Path& path) {
    constexpr auto kWithUnits =
        std::to_array<std::string_view>({".fbx", ".gltf", ".glb", ".vrm", ".vrma", ".dae", ".sinew"});
    return std::ranges::count(kWithUnits, lower_extension(path)) > 0;
}

Result<Character> read_character(const SourceFile& file, const UnitChoice& unit) {
    return catching(file.path.string(), [&] {
        std::vector<FileLookup> lookups;
        SourceFile source = collecting_lookups(file, lookups);
        source.listings = make_folder_listings();
        Draft draft = read_draft(source);
        Character& character = draft.character;
        if (character.skeleton.size() == 0) {
            fail("the file holds no meshes and no joints", "Select the character, and export it again.");
        }
        if (draft.guessed_code_page) {
            character.warn("guessed-encoding",
                           "The text is not Unicode, and was read as Windows-1252. If names "
                           "look wrong, save it as UTF-8.");
        }
        file.report(0.85F, "Checking");
        name_clips(file.path, character.clips);
        repair_numbers(character);
        tell_groups_from_bones(character);
        warn_of_oddities(character);
        convert_space(choose_unit(draft, unit), choose_axes(source, draft), character);
        sweep_rotations(character);
        std::size_t vertices = 0;
        for (Mesh& mesh : character.meshes) {
            limits::require_at_most(vertices += mesh.positions.size(), limits::kVertices, "vertices");
            warn_of_zero_normals(mesh, character);
            complete_mesh(mesh, !is_gltf(file));
        }
        validate(character);
        complete_surfaces(source, character);
        character.missing_files.clear();  // The reader has recorded only its own share of the lookups.
        record_lookups(lookups, file.path, file.texture_folders, character);
        return std::move(character);
    });
}

}  // namespace sinew
