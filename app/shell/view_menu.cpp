#include <fmt/format.h>

#include "app/shell/panels/action_widgets.h"
#include "app/shell/shell_offer.h"

namespace sinew {
namespace {

void toggle_following(Workspace& workspace) {
    workspace.settings.follows = !workspace.settings.follows;
    if (glm::vec3& target = workspace.view.camera.target; workspace.settings.follows) {
        const glm::vec3 centre = estimate_bounds(workspace.document.scene, workspace.document.frame).centre();
        target = {centre.x, target.y, centre.z};
    }
}

void surface_menu(Workspace& workspace) {
    if (!begin_menu("Surface", workspace.document.is_open())) {
        return;
    }
    ViewMode& current = workspace.view.settings.mode;
    for (std::size_t i = 0; i < kViewTitles.size(); ++i) {
        const auto mode = static_cast<ViewMode>(i);
        if (mode == ViewMode::Weights || mode == ViewMode::BaseColor) {
            ImGui::Separator();
        }
        current = ImGui::MenuItem(kViewTitles[i].data(), nullptr, current == mode) ? mode : current;
        mark(fmt::format("menu/view/{}", kViewNames[i]));
    }
    ImGui::EndMenu();
}

}  // namespace

void add_view_menu(Workspace& workspace) {
    const Menu menu = workspace.offers.menu("View");
    View& view = workspace.view;
    const auto look_from = [&](const char* id, const char* label, int key, float yaw, float pitch) {
        menu.add(id, label, key, [=, &view] {
            view.camera.yaw = yaw;
            view.camera.pitch = pitch;
        });
    };
    const auto follows = [&] { return workspace.settings.follows; };
    menu.add("frame", "Frame the joint, or everything", 'F', [&] { view.framing = frame_selected_joint; });
    menu.add("follow", "Follow the character", kShift | 'F', [&] { toggle_following(workspace); }).is_on =
        follows;
    menu.add_line();
    look_from("front", "From the front", GLFW_KEY_KP_1, 0.0F, 0.0F);
    look_from("side", "From the side", GLFW_KEY_KP_3, glm::half_pi<float>(), 0.0F);
    look_from("top", "From above", GLFW_KEY_KP_7, 0.0F, glm::half_pi<float>());
    menu.add_toggle("ortho", "Orthographic", GLFW_KEY_KP_5, view.camera.is_orthographic);
    menu.add_line("end_of_camera");
    menu.add("surface").draw = [&] { surface_menu(workspace); };
    menu.add("next_view", "Next view", 'V', [&] { cycle(view.settings.mode, ViewMode::BackFaces); });
    menu.add("previous_view", "Previous view", kShift | 'V',
             [&] { cycle(view.settings.mode, ViewMode::BackFaces, -1); });
    menu.add_line();
    menu.add_toggle("bones", "Bones", 'B', view.settings.bones);
    menu.add_toggle("axes", "Joint axes", 'X', view.settings.axes);
    menu.add_toggle("names", "Joint names", 'N', view.settings.names);
    menu.add_toggle("grid", "Grid", 'G', view.settings.grid);
}

}  // namespace sinew
