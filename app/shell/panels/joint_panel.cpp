#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "app/shell/panels/panels.h"
#include "engine/core/text.h"
#include "engine/math/euler.h"

namespace sinew {
namespace {

void axes_row(std::string_view name, const glm::dvec3& value, int decimals) {
    constexpr std::array kAxisColors = {IM_COL32(226, 84, 84, 255), IM_COL32(112, 196, 92, 255),
                                        IM_COL32(84, 140, 240, 255)};
    label(name, {color::kDimText, Font::Small});
    const ImVec2 corner = ImGui::GetCursorScreenPos() - ImVec2(0.0F, points(2));
    const float pitch = ImFloor((ImGui::GetContentRegionAvail().x + points(4)) / 3);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (int axis = 0; axis < 3; ++axis) {
        const ImVec2 min = corner + ImVec2(pitch * static_cast<float>(axis), 0.0F);
        const ImVec2 max = min + ImVec2(pitch - points(4), points(24));
        list.AddRectFilled(min, max, color::kField, points(3));
        list.AddRectFilled(min, {min.x + points(3), max.y}, kAxisColors[axis], points(3),
                           ImDrawFlags_RoundCornersLeft);
        const bool rounds_to_zero = std::abs(value[axis]) < 0.5 * std::pow(10.0, -decimals);
        const std::string text = std::abs(value[axis]) < 1e3
                                     ? fmt::format("{:.{}f}", rounds_to_zero ? 0.0 : value[axis], decimals)
                                     : fmt::format("{:.4g}", value[axis]);
        draw_text(list, {max.x - text_size(text).x - points(6), min.y + points(4)}, text);
    }
    ImGui::Dummy({0.0F, points(22)});
}

void transform_rows(const char* title, const Transform& transform) {
    ImGui::Dummy({0.0F, points(2)});
    heading(title);
    axes_row("Position, m", transform.translation, 4);
    axes_row("Rotation, degrees in X, Y, Z order", to_euler(transform.rotation, kOrderXyz), 2);
    axes_row("Scale", transform.scale, 3);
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
            mesh.name);
    std::uint32_t rank = 0;
    for (const Influence& influence : mesh.skin.of_vertex(hit.vertex)) {
        const bool is_dropped = rank++ >= document.scene.skinning.influences;
        figure_row(without_namespace(character.skeleton.names[mesh.skin.bindings[influence.binding].joint]),
                   fmt::format("{}{:.3f}", is_dropped ? "dropped  " : "", influence.weight));
    }
    ImGui::Separator();
}

Transform local_transform(const Document& document, std::uint32_t joint) {
    const bool is_solved =
        !document.scene.rigging.goals.empty() || document.scene.rigging.ground.kind != GroundKind::Flat;
    if (!document.scene.shows_bind_pose && !is_solved) {
        return document.frame.local_pose.transform(joint);
    }
    const std::span<const glm::mat4> model = document.frame.model_pose.model_from_joint;
    const std::int32_t parent = document.scene.character().skeleton.parents[joint];
    return to_transform(parent == kNoJoint ? model[joint] : glm::inverse(model[parent]) * model[joint]);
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
    transform_rows("Local", local_transform(document, joint));
    transform_rows("World", to_transform(document.frame.model_pose.model_from_joint[joint]));
}

}  // namespace sinew
