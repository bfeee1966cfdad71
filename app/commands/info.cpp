#include <algorithm>

#include <fmt/format.h>

#include "app/commands/commands.h"
#include "app/commands/console.h"
#include "engine/core/text.h"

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

std::string as_json_object(const Character& character, const std::vector<Warning>& warnings) {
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
        return fmt::format(R"({{"name":{},"duration":{},"fps":{}}})", json_string(one.name), one.duration,
                           one.fps);
    };
    const std::vector<std::string> morphs = morph_names(character);
    return fmt::format(
        R"({{"joints":{},"meshes":{},"clips":{},"morphs":{},"warnings":{},"unit":{}}})"
        "\n",
        json_array(character.skeleton.size(), joint), json_array(character.meshes.size(), mesh),
        json_array(character.clips.size(), clip),
        json_array(morphs.size(), [&](std::size_t i) { return json_string(morphs[i]); }),
        json_array(warnings.size(), [&](std::size_t i) { return json_string(warnings[i].message); }),
        character.file_unit);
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

std::string as_text(const Character& character) {
    std::string text = counted(character.skeleton.size(), "joint") + "\n" + joint_tree(character.skeleton);
    text += counted(character.meshes.size(), "mesh", "meshes") + "\n";
    for (const Mesh& mesh : character.meshes) {
        text += fmt::format("  {:<32} {}, {}, {}\n", printable(mesh.name),
                            counted(mesh.positions.size(), "vertex", "vertices"),
                            counted(mesh.triangle_count(), "triangle"), skinning_name(mesh.skin.authored));
    }
    text += counted(character.clips.size(), "clip") + "\n";
    for (std::size_t i = 0; i < character.clips.size(); ++i) {
        const Clip& clip = character.clips[i];
        text += fmt::format("  {:>2} {:<29} {:.3f} s at {:g} fps{}\n", i, printable(clip.name), clip.duration,
                            clip.fps, animates_anything(clip) ? "" : ", still");
    }
    const std::vector<std::string> morphs = morph_names(character);
    text += counted(morphs.size(), "shape") + "\n";
    for (const std::string& name : morphs) {
        text += fmt::format("  {}\n", printable(name));
    }
    return text + fmt::format("One unit of the file is {:g} m\n", character.file_unit);
}

}  // namespace

void run_info(const SceneFlags& flags, bool as_json) {
    const Opened opened = open_for_command(flags);
    print_result(as_json ? as_json_object(opened.scene.character(), opened.warnings)
                         : as_text(opened.scene.character()));
}

}  // namespace sinew
