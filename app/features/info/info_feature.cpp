#include <algorithm>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/shell/workspace/feature.h"
#include "engine/core/text.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

std::string_view skinning_name(AuthoredSkinning skinning) {
    constexpr std::array kNames = {"rigid", "lbs", "dqs", "blended"};
    return kNames[static_cast<std::size_t>(skinning)];
}

/// A JSON array of what `describe` makes of each index below `count`.
template <class Describe>
std::string json_array(std::size_t count, const Describe& describe) {
    std::string text = "[";
    for (std::size_t i = 0; i < count; ++i) {
        text.append(i == 0 ? "" : ",").append(describe(i));
    }
    return text + "]";
}

/// Empty for the character's own clips.
std::string_view binding_word(const Actor& actor, std::size_t clip) {
    const ClipFile* file = source_of(actor, clip).file;
    return file != nullptr ? kBindingWords[static_cast<std::size_t>(file->binding)] : "";
}

/// A further member for a clip that has an edit, with what that has measured.
std::string edit_as_json(const Actor& actor, std::size_t clip) {
    const EditedClip* edited = edit_of(actor, clip);
    if (edited == nullptr) {
        return "";
    }
    const EditReport& report = edited->report;
    std::string text = R"(,"edit":{"of":)" + json_string(edited->edit.clip);
    const auto add = [&](const char* name, float first, float second) {
        text += fmt::format(R"(,"{}":[{},{}])", name, first, second);
    };
    if (const std::optional<FrameRange>& frames = edited->edit.motion.frames) {
        text += fmt::format(R"(,"frames":[{},{}])", frames->first, frames->last);
    }
    text += report.flips ? fmt::format(R"(,"flips":{})", *report.flips) : "";
    text += report.facing ? fmt::format(R"(,"turn":{},"moved_mm":{})", report.facing->degrees,
                                        1000 * report.facing->distance)
                          : "";
    if (report.smoothing) {
        add("smoothing_mm", 1000 * report.smoothing->mean, 1000 * report.smoothing->most);
    }
    if (report.seam) {
        add("seam_mm", 1000 * report.seam->before, 1000 * report.seam->after);
    }
    if (report.feet) {
        add("slide_mm", 1000 * report.feet->slide.before, 1000 * report.feet->slide.after);
    }
    return text + "}";
}

std::string body_as_json(const Actor& actor) {
    std::vector<std::string> members;
    for (int slot = 0; slot < kBodySlots; ++slot) {
        if (const std::int32_t joint = actor.body_rig().map.joints[slot]; joint != kNoJoint) {
            members.push_back(fmt::format(R"("{}":{})", slot_name(slot),
                                          json_string(actor.character.skeleton.names[joint])));
        }
    }
    return fmt::format("{{{}}}", fmt::join(members, ","));
}

/// The file that is wired to a role; empty if none is. Older `.sinew` files name only their images.
std::string map_name(const Character& character, const Material& material, MapRole role) {
    const TextureMap& map = material.map(role);
    if (role == MapRole::Specular && map.name.empty() && map.image == kNoImage) {
        return map_name(character, material, MapRole::SpecularWeight);
    }
    return map.name.empty() && map.image != kNoImage ? character.images[map.image].name : map.name;
}

bool is_shown(const Material& material, MapRole role) {
    return material.has_map(role) || (role == MapRole::Specular && material.map(role).name.empty() &&
                                      material.has_map(MapRole::SpecularWeight));
}

std::string material_as_json(const Character& character, const Material& material) {
    std::vector<std::string> maps;
    std::vector<std::string> not_shown;
    for (std::size_t i = 0; i < kMapRoleCount; ++i) {
        const auto role = static_cast<MapRole>(i);
        if (const std::string name = map_name(character, material, role); !name.empty()) {
            maps.push_back(fmt::format(R"("{}":{})", kMapRoleNames[i], json_string(name)));
            if (!is_shown(material, role)) {
                not_shown.push_back(json_string(kMapRoleNames[i]));
            }
        }
    }
    return fmt::format(R"({{"name":{},"double_sided":{},"unlit":{},"maps":{{{}}},"maps_not_shown":[{}]}})",
                       json_string(material.name), material.is_double_sided, material.is_unlit,
                       fmt::join(maps, ","), fmt::join(not_shown, ","));
}

std::string material_as_text(const Character& character, const Material& material) {
    std::string text = fmt::format(
        "  {:<32} {}{}\n", material.name.empty() ? "(no name)" : printable(material.name),
        material.is_double_sided ? "double-sided" : "single-sided", material.is_unlit ? ", unlit" : "");
    for (std::size_t i = 0; i < kMapRoleCount; ++i) {
        const TextureMap& map = material.maps[i];
        if (map.image != kNoImage || !map.name.empty()) {
            const std::string path = map.image != kNoImage ? character.images[map.image].path : "";
            text += fmt::format(
                "    {:<30} {}{}\n", kMapRoleNames[i],
                printable(path.empty() ? map_name(character, material, static_cast<MapRole>(i)) : path),
                map.image == kNoImage ? ", not shown" : "");
        }
    }
    return text;
}

std::string as_json_object(const Actor& actor, const std::vector<Warning>& warnings) {
    const Character& character = actor.character;
    const auto joint = [&](std::size_t i) {
        return fmt::format(R"({{"name":{},"parent":{}}})", json_string(character.skeleton.names[i]),
                           character.skeleton.parents[i]);
    };
    const auto mesh = [&](std::size_t i) {
        const Mesh& one = character.meshes[i];
        return fmt::format(R"({{"name":{},"vertices":{},"triangles":{},"skinning":"{}"}})",
                           json_string(one.name), one.positions.size(), one.triangle_count(),
                           skinning_name(one.skin.authored));
    };
    const auto clip = [&](std::size_t i) {
        const Clip& one = character.clips[i];
        return fmt::format(R"({{"name":{},"duration":{},"fps":{},"first_frame":{},"binding":"{}"{}}})",
                           json_string(one.name), one.duration, one.fps, one.first_frame,
                           binding_word(actor, i).empty() ? "own" : binding_word(actor, i),
                           edit_as_json(actor, i));
    };
    const std::vector<std::string> morphs = morph_names(character);
    return fmt::format(
        R"({{"joints":{},"meshes":{},"clips":{},"morphs":{},"warnings":{},"unit":{},"body":{},"materials":{}}})"
        "\n",
        json_array(character.skeleton.size(), joint), json_array(character.meshes.size(), mesh),
        json_array(character.clips.size(), clip),
        json_array(morphs.size(), [&](std::size_t i) { return json_string(morphs[i]); }),
        json_messages(warnings), character.file_unit, body_as_json(actor),
        json_array(character.materials.size(),
                   [&](std::size_t i) { return material_as_json(character, character.materials[i]); }));
}

std::string joint_tree(const Skeleton& skeleton) {
    constexpr std::size_t kDeepestIndent = 40;
    std::string text;
    for (const TreeRow& row : tree_order(skeleton)) {
        text += fmt::format("  {:{}}{}\n", "", std::min<std::size_t>(row.depth, kDeepestIndent),
                            printable(skeleton.names[row.joint]));
    }
    return text;
}

std::string as_text(const Actor& actor) {
    const Character& character = actor.character;
    std::string text = counted(character.skeleton.size(), "joint") + "\n" + joint_tree(character.skeleton);
    text += counted(character.meshes.size(), "mesh", "meshes") + "\n";
    for (const Mesh& mesh : character.meshes) {
        text += fmt::format("  {:<32} {}, {}, {}\n", printable(mesh.name),
                            counted(mesh.positions.size(), "vertex", "vertices"),
                            counted(mesh.triangle_count(), "triangle"), skinning_name(mesh.skin.authored));
    }
    text += counted(character.materials.size(), "material") + "\n";
    for (const Material& material : character.materials) {
        text += material_as_text(character, material);
    }
    text += counted(character.clips.size(), "clip") + "\n";
    for (std::size_t i = 0; i < character.clips.size(); ++i) {
        const Clip& clip = character.clips[i];
        text += fmt::format("  {:>2} {:<29} {:.3f} s at {:g} fps, frames {} to {}{}{}{}\n", i,
                            printable(clip.name), clip.duration, clip.fps, clip.first_frame,
                            frame_number(clip, clip.duration), animates_anything(clip) ? "" : ", still",
                            binding_word(actor, i).empty() ? "" : ", ", binding_word(actor, i));
    }
    const std::vector<std::string> morphs = morph_names(character);
    text += counted(morphs.size(), "shape") + "\n";
    for (const std::string& name : morphs) {
        text += fmt::format("  {}\n", printable(name));
    }
    return text + fmt::format("One unit of the file is {:g} m\n", character.file_unit);
}

int run_info(const Request& request) {
    const Setup setup = set_up_for_command(request, SceneUse::Numbers);
    const Actor& actor = *setup.scene.actor;
    print_result(request.as_json ? as_json_object(actor, setup.opened.warnings) : as_text(actor));
    return kSuccess;
}

class InfoFeature : public Feature {
    void declare(CommandLine& line) override {
        line.add_command("info", "Lists what the files hold", {&line.files}, run_info);
    }
};

}  // namespace

std::unique_ptr<Feature> make_info_feature() {
    return std::make_unique<InfoFeature>();
}

}  // namespace sinew
