#include <algorithm>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/export/fbx/parts.h"
#include "engine/export/fbx/write_material.h"
#include "engine/export/formats.h"

namespace sinew {
namespace fbx_export {
namespace {

void write_meshes(const FileRig& rig, Models& models, TextureWriter& textures, DocumentBuilder& document) {
    std::map<const Material*, Id> materials;
    for (const PlacedMesh& placed : models.meshes) {
        const NodeTree::Member& member = rig.tree.members[placed.member];
        const ControlPoints points = write_geometry(placed, rig, document);
        write_skin(placed, points, rig, models.of_node, document);
        write_shapes(placed, points, rig, models.properties, document);
        for (const std::uint32_t index : materials_of(placed.mesh)) {
            const Material& material = member.actor->character.materials[index];
            if (!materials.contains(&material)) {
                materials[&material] = write_material(member, material, textures, document);
            }
            document.connect(materials[&material], placed.model);
            if (!placed.mesh.colors.empty() && material.uses_vertex_colors &&
                material.has_map(MapRole::BaseColor)) {
                document.report(fmt::format(
                    "Mesh '{}' keeps its vertex colours, but FBX does not say that they tint its texture.",
                    placed.mesh.name));
            }
        }
    }
}

/// A file has one frame rate. An engine that samples at the highest loses no frame of any take.
double choose_frame_rate(std::span<const Take> takes, DocumentBuilder& document) {
    const auto moves = [](const Take& take) {
        return take.scene.current_clip() == nullptr || animates_anything(*take.scene.current_clip());
    };
    const auto fastest = std::ranges::max_element(
        takes, {}, [&](const Take& take) { return std::pair(moves(take), take.fps); });
    const double fps = fastest != takes.end() ? fastest->fps : Take().fps;
    std::vector<std::string> slower;
    for (const Take& take : takes) {
        if (moves(take) && take.fps != fps) {
            slower.push_back(take.name);
        }
    }
    if (!slower.empty()) {
        document.report(
            fmt::format("An FBX file has one frame rate, and this says {:g}. The keys of {} stay at their "
                        "lower rates. Write a file for each with --split, or set one rate with --clip-fps.",
                        fps, list_names(slower)));
    }
    return fps;
}

void report_extra_keys(const Take& take, const BakedCurves& curves, DocumentBuilder& document) {
    if (curves.times.size() <= take.intervals() + 1) {
        return;
    }
    std::size_t frame = 0;
    while (curves.times[frame + 1] >= std::min(static_cast<double>(frame + 1) / take.fps, take.duration)) {
        ++frame;
    }
    const Clip* clip = take.scene.current_clip();
    document.report(
        fmt::format("'{}' has {} between frames, the first after frame {}, where it jumps, spins or passes "
                    "gimbal lock. An engine that "
                    "samples only the frames ignores them.",
                    take.name, counted(curves.times.size() - take.intervals() - 1, "key"),
                    static_cast<long>(frame) + (clip != nullptr ? clip->first_frame : 0)));
}

/// Returns how many keys each has.
std::vector<std::size_t> write_takes(const FileContents& contents, const Models& models, FileRig& rig,
                                     DocumentBuilder& document) {
    const float size = size_of(contents.rest);
    std::vector<std::size_t> keys;
    std::set<std::string> names;
    float shear = 0.0F;
    for (const Take& take : contents.takes) {
        const BakedCurves curves =
            bake_curves(take, size, rig, [&](float done) { contents.report(keys.size(), done); });
        std::string name = take.name;
        for (int number = 2; !names.insert(name).second; ++number) {
            name = fmt::format("{} {}", take.name, number);
        }
        if (name != take.name) {
            document.report(
                fmt::format("Two takes cannot share a name, so a second '{}' is '{}'.", take.name, name));
        }
        const Clip* clip = take.scene.current_clip();
        write_take(name, clip != nullptr ? clip->first_frame / clip->fps : 0.0, curves, rig.rest,
                   models.properties, document);
        report_extra_keys(take, curves, document);
        keys.push_back(curves.times.size());
        shear = std::max(shear, curves.shear);
    }
    if (shear > 3e-4F * size) {
        document.report(
            fmt::format("Some joints are sheared, which FBX cannot hold. They are up to {:.1f} mm off. Give "
                        "their parents a uniform scale.",
                        1000 * shear));
    }
    return keys;
}

/// Returns their copyrights.
std::string report_metadata(const NodeTree& tree, DocumentBuilder& document) {
    std::string copyrights;
    for (const NodeTree::Member& member : tree.members) {
        const Character& character = member.actor->character;
        if (copyrights.find(character.metadata.copyright) == std::string::npos) {
            copyrights += (copyrights.empty() ? "" : "; ") + character.metadata.copyright;
        }
        if (!character.metadata.extras.empty()) {
            document.report("The extras of a glTF file, and its materials that no mesh uses, are left out.");
        }
        if (!character.avatar.bones.empty() || !character.avatar.expressions.empty()) {
            document.report("VRM's humanoid map, expressions and terms of use are left out.");
        }
        for (const Warning& warning : character.warnings) {
            if (warning.rule == "not-shown" || warning.rule == "required-extension") {
                document.report("Left out, as it was on import. " + warning.message);
            }
        }
    }
    return copyrights;
}

}  // namespace
}  // namespace fbx_export

EncodedFile encode_fbx(const FileContents& contents) {
    using namespace fbx_export;
    const ExportOptions& options = contents.options;
    FileRig rig(contents.rest, keeps_file_space(options, ".fbx") ? space_of(contents.rest.character())
                                                                 : fbx_export::FileSpace());
    DocumentBuilder document;
    if (!options.has_meshes) {
        rig.tree.pieces.clear();
        report_mesh_animation(contents.takes, document.warnings);
    }
    Models models = write_models(rig, document);
    TextureWriter textures(document, options.embeds_textures ? "" : contents.texture_folder.string());
    write_meshes(rig, models, textures, document);
    std::vector<std::size_t> keys = write_takes(contents, models, rig, document);
    const double fps = choose_frame_rate(contents.takes, document);
    report_source_losses(options.source, options.has_meshes, document);
    const std::string copyrights = report_metadata(rig.tree, document);
    return {document.to_bytes(rig.space, fps, copyrights), std::move(keys), std::move(textures.files),
            document.warnings};
}

}  // namespace sinew
