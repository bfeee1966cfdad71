#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "app/shell/panels/panels.h"
#include "app/ui/scale_marks.h"
#include "engine/core/text.h"
#include "engine/curves/file_channels.h"

namespace sinew {
namespace {

std::string position_title(const Character& character) {
    return fmt::format("Position, {}", unit_name(character.file_unit));
}

std::string rotation_title(const FileChannels& channels) {
    return fmt::format("Rotation, degrees in {} order", order_name(channels.order()));
}

/// Three numbers that can only be read, and so are plain text.
void figures_row(std::string_view name, const glm::dvec3& value, int decimals) {
    label(name, {color::kDimText, Font::Small});
    const ImVec2 corner = ImGui::GetCursorScreenPos() - ImVec2(0.0F, points(3));
    const float pitch = ImFloor(ImGui::GetContentRegionAvail().x / 3);
    for (int axis = 0; axis < 3; ++axis) {
        const ImVec2 pen = corner + ImVec2(pitch * static_cast<float>(axis), 0.0F);
        draw_text(*ImGui::GetWindowDrawList(), pen + ImVec2(0.0F, points(2)),
                  std::string_view("XYZ").substr(axis, 1), {color::kAxes[axis], Font::Small});
        draw_text(*ImGui::GetWindowDrawList(), pen + ImVec2(points(14), 0.0F),
                  number_to_step(value[axis], std::pow(10.0, -decimals)), {}, pitch - points(16));
    }
    ImGui::Dummy({0.0F, points(14)});
}

void figure_rows(const Character& character, const FileChannels& channels, const Transform& transform) {
    figures_row(position_title(character),
                glm::dvec3(channels.translation(transform.translation)) / character.file_unit,
                character.file_unit > 0.09 ? 4 : 2);
    figures_row(rotation_title(channels), channels.angles(transform.rotation), 2);
    figures_row("Scale", transform.scale, 3);
}

/// What is typed or dragged becomes a pose by hand, on top of the animation.
void editable_rows(Document& document, std::uint32_t joint, const Transform& local) {
    constexpr const char* kHelp = "Drag or type to pose the joint by hand, on top of its animation";
    Scene& scene = document.scene;
    const FileChannels channels(scene.character(), joint);
    const auto unit = static_cast<float>(scene.character().file_unit);
    const glm::vec3 position_before = channels.translation(local.translation) / unit;
    glm::vec3 position = position_before;
    label(position_title(scene.character()), {color::kDimText, Font::Small});
    if (vector_row({"joint.position", "", kHelp}, position, 0.001F / unit, unit > 0.09F ? "%.4f" : "%.2f")) {
        tweak_of(scene, joint).translation += channels.local_translation((position - position_before) * unit);
    }
    // While an angle is dragged past a quarter turn, the others must not jump to their other solution.
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const auto last = [&](int axis) -> float& {
        return *storage.GetFloatRef(ImGui::GetID(std::array{"x", "y", "z"}[axis]));
    };
    const bool is_held = ImGui::IsAnyItemActive() && ImGui::IsWindowFocused();
    glm::vec3 angles = channels.angles(
        local.rotation, is_held ? std::optional<glm::dvec3>({last(0), last(1), last(2)}) : std::nullopt);
    label(rotation_title(channels), {color::kDimText, Font::Small});
    if (vector_row({"joint.rotation", "", kHelp}, angles, 0.25F, "%.2f")) {
        Tweak& tweak = tweak_of(scene, joint);
        tweak.rotation = to_degrees(from_degrees(tweak.rotation) * glm::conjugate(local.rotation) *
                                    channels.local_rotation(angles));
    }
    for (int axis = 0; axis < 3; ++axis) {
        last(axis) = angles[axis];
    }
    figures_row("Scale", local.scale, 3);
    const auto is_own = [&](const Tweak& tweak) {
        return find_joint(scene.character().skeleton, tweak.joint) == joint;
    };
    if (std::ranges::any_of(scene.rigging.tweaks, is_own) &&
        button({"joint.reset", fmt::format("{} Back to the animation", icon::kReset),
                "Forget how it was posed by hand"},
               true)) {
        std::erase_if(scene.rigging.tweaks, is_own);
    }
}

void draw_transforms(Document& document, std::uint32_t joint) {
    const Scene& scene = document.scene;
    std::vector<Transform> locals;
    read_local_transforms(scene, document.frame, locals);
    const Transform animated = document.frame.local_pose.transform(joint);
    // IK has the last word on a joint that it turns, so a value typed there would not hold.
    const bool is_solved = angle_between(locals[joint].rotation, animated.rotation) > 1e-3F;
    ImGui::Dummy({0.0F, points(2)});
    heading("Local", scene.shows_bind_pose ? "the bind pose" : (is_solved ? "set by IK" : "the file's axes"));
    if (scene.shows_bind_pose || is_solved) {
        figure_rows(scene.character(), FileChannels(scene.character(), joint), locals[joint]);
    } else {
        editable_rows(document, joint, animated);
    }
    ImGui::Dummy({0.0F, points(2)});
    heading("World", "Y up");
    figure_rows(scene.character(), FileChannels::of_world(scene.character(), joint),
                to_transform(document.frame.model_pose.model_from_joint[joint]));
}

/// What an artist checks first.
void draw_summary(const Workspace& workspace) {
    const Character& character = workspace.document.scene.character();
    std::size_t vertices = 0;
    for (const Mesh& mesh : character.meshes) {
        vertices += mesh.positions.size();
    }
    ImGui::Dummy({0.0F, points(6)});
    heading("Character");
    figure_row("Height as saved", fmt::format("{:.3f} m", workspace.saved_height));
    figure_row("File unit", fmt::format("{:g} m", character.file_unit));
    figure_row("Bones", with_thousands(std::ranges::count(character.skeleton.kinds, JointKind::Bone)));
    figure_row("Meshes", with_thousands(character.meshes.size()));
    figure_row("Vertices", with_thousands(vertices));
    figure_row("Textures", with_thousands(character.images.size()));
}

void draw_vertex(const Document& document, const MeshHit& hit) {
    const Character& character = document.scene.character();
    const Mesh& mesh = character.meshes[hit.mesh];
    heading(fmt::format("Vertex {}",
                        mesh.authored_numbers.empty() ? hit.vertex : mesh.authored_numbers[hit.vertex]),
            "weights");
    std::uint32_t rank = 0;
    for (const Influence& influence : mesh.skin.of_vertex(hit.vertex)) {
        const bool is_dropped = rank++ >= document.scene.skinning.influences;
        figure_row(without_namespace(character.skeleton.names[mesh.skin.bindings[influence.binding].joint]),
                   fmt::format("{}{:.3f}", is_dropped ? "dropped  " : "", influence.weight));
    }
    ImGui::Separator();
}

}  // namespace

void draw_joint_panel(Workspace& workspace) {
    Document& document = workspace.document;
    if (!document.selection.joint) {
        hint(
            "Click a bone or the skin in the picture, or a joint in the outliner, to see its transform, "
            "keys and weights.");
        draw_summary(workspace);
        return;
    }
    if (document.selection.mesh) {
        draw_mesh_summary(workspace);
    }
    if (document.selection.vertex) {
        draw_vertex(document, *document.selection.vertex);
    }
    const std::uint32_t joint = *document.selection.joint;
    const Skeleton& skeleton = document.scene.character().skeleton;
    const std::int32_t parent = skeleton.parents[joint];
    paragraph(skeleton.names[joint], {color::kAccent, Font::Bold});
    small_hint(parent == kNoJoint ? "A root" : "Under " + skeleton.names[parent]);
    if (document.scene.current_clip() != nullptr) {
        small_hint(counted(document.key_marks().size(), "key") + " in this clip");
    }
    if (skeleton.inheritance[joint] != ScaleInheritance::Full) {
        small_hint(skeleton.inheritance[joint] == ScaleInheritance::Compensated
                       ? "Segment scale compensation is on"
                       : "Inherits scale along its own axes");
    }
    const bool shows_weights = workspace.view.settings.mode == ViewMode::Weights;
    if (button({"show_weights", "Show its weights", "Colour the mesh by how much this joint moves it"},
               shows_weights)) {
        workspace.view.settings.mode = shows_weights ? ViewMode::Shaded : ViewMode::Weights;
    }
    draw_transforms(document, joint);
}

}  // namespace sinew
