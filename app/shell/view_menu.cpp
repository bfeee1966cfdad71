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

void add_surface_choices(Workspace& workspace) {
    const Menu menu = workspace.offers.group("Surface");
    ViewMode& current = workspace.view.settings.mode;
    for (std::size_t i = 0; i < kViewTitles.size(); ++i) {
        const auto mode = static_cast<ViewMode>(i);
        if (mode == ViewMode::Weights || mode == ViewMode::BaseColor) {
            menu.add_line();
        }
        menu.add(fmt::format("view/{}", kViewNames[i]), std::string(kViewTitles[i]), 0,
                 [&current, mode] { current = mode; })
            .is_on = [&current, mode] { return current == mode; };
    }
}

void toggle_lock(Workspace& workspace) {
    View& view = workspace.view;
    Document& document = workspace.document;
    const std::optional<std::uint32_t> joint = document.selection.joint;
    const std::string before = std::exchange(view.settings.camera_lock.joint, {});
    if (joint && before != document.scene.character().skeleton.names[*joint]) {
        view.camera.target = document.frame.joint_position(*joint);
        view.lock_camera(document, *joint);
    } else if (before.empty()) {
        document.notice = Notice{"Select the joint that the camera is to move with."};
    }
}

void add_directions(Workspace& workspace, const Menu& menu) {
    constexpr auto kQuarter = glm::half_pi<float>();
    View& view = workspace.view;
    const auto add = [&](const Menu& to, const char* id, const char* label, int key, float yaw, float pitch) {
        to.add(id, label, key, [=, &view] { view.look_from(yaw, pitch); });
    };
    add(menu, "front", "From the front", GLFW_KEY_KP_1, 0.0F, 0.0F);
    add(menu, "side", "From the side", GLFW_KEY_KP_3, kQuarter, 0.0F);
    add(menu, "top", "From above", GLFW_KEY_KP_7, 0.0F, kQuarter);
    const Menu rest = workspace.offers.group("General");
    add(rest, "back", "From behind", 0, 2 * kQuarter, 0.0F);
    add(rest, "other_side", "From the other side", 0, -kQuarter, 0.0F);
    add(rest, "below", "From below", 0, 0.0F, -kQuarter);
    const auto toggle_ortho = [&view] {
        view.camera.is_orthographic = !view.camera.is_orthographic;
        view.orbits_in_perspective = false;
    };
    menu.add("ortho", "Orthographic", GLFW_KEY_KP_5, toggle_ortho).is_on = [&view] {
        return view.camera.is_orthographic;
    };
}

}  // namespace

void add_view_menu(Workspace& workspace) {
    const Menu menu = workspace.offers.menu("View");
    View& view = workspace.view;
    const auto frame = [&] {
        view.settings.camera_lock = {};
        view.framing = frame_selected_joint;
    };
    menu.add("frame", "Frame the joint, or everything", 'F', frame);
    menu.add("follow", "Follow the character", kShift | 'F', [&] { toggle_following(workspace); }).is_on =
        [&] { return workspace.settings.follows; };
    menu.add("lock_camera", "Lock the camera to the joint", kShift | 'Y', [&] { toggle_lock(workspace); })
        .is_on = [&] { return !view.settings.camera_lock.joint.empty(); };
    menu.add_line();
    add_directions(workspace, menu);
    menu.add_line("end_of_camera");
    add_surface_choices(workspace);
    menu.add("surface").draw = [&] { draw_submenu(workspace, "Surface"); };
    menu.add("next_view", "Next view", 'V', [&] { cycle(view.settings.mode, ViewMode::BackFaces); });
    menu.add("previous_view", "Previous view", kShift | 'V',
             [&] { cycle(view.settings.mode, ViewMode::BackFaces, -1); });
    menu.add_line();
    menu.add_toggle("bones", "Bones", 'B', view.settings.bones);
    menu.add_toggle("skin_bones", "Hide the bones that move no skin", 0, view.settings.skin_bones_only);
    menu.add("show_all_bones", "Show the hidden branches of bones", 0,
             [&] { view.settings.hidden_branches.clear(); });
    menu.add_toggle("axes", "Joint axes", 'X', view.settings.axes);
    menu.add_toggle("names", "Joint names", 'N', view.settings.names);
    menu.add_toggle("grid", "Grid", 'G', view.settings.grid);
}

}  // namespace sinew
