#include "app/shell/shell_offer.h"

#include "app/cli/version.h"
#include "app/shell/panels/panels.h"

namespace sinew {
namespace {

void dismiss(Workspace& workspace) {
    workspace.jobs.cancel_shown();
    const auto uses_escape = [&](const auto& feature) { return feature->use_escape(workspace); };
    if (workspace.document.notice) {
        workspace.document.notice.reset();
    } else if (std::none_of(workspace.features.rbegin(), workspace.features.rend(), uses_escape)) {
        workspace.document.select_joint(std::nullopt);
    }
}

void add_menus(Workspace& workspace) {
    add_file_menu(workspace);
    const Menu edit = workspace.offers.menu("Edit");
    edit.add("undo", "Undo", kCtrl | 'Z', [&] { workspace.document.step_history(-1); }).repeats = true;
    edit.add("redo", "Redo", kCtrl | kShift | 'Z', [&] { workspace.document.step_history(1); }).repeats =
        true;
    add_playback_menu(workspace);
    add_view_menu(workspace);
    const Menu general = workspace.offers.menu("General");
    general.add("search", "Search the outliner", kCtrl | 'F', [&] { workspace.lists.focuses_search = true; });
    general.add(
        "dismiss", "Cancel, dismiss or deselect", GLFW_KEY_ESCAPE, [&] { dismiss(workspace); },
        Needs::Nothing);
    const Menu mouse = workspace.offers.menu("Mouse");
    mouse.add("orbit", "Orbit").gesture = "Drag";
    mouse.add("pan", "Pan").gesture = "Middle drag, Shift+drag";
    mouse.add("zoom", "Zoom").gesture = "Wheel, right drag";
    mouse.add("select", "Select a bone").gesture = "Click";
    general.group.is_menu = mouse.group.is_menu = false;
    const Menu help = workspace.offers.menu("Help");
    help.add(
        "shortcuts", "Shortcuts", GLFW_KEY_F1, [&] { workspace.dialog = ShortcutSheet(); }, Needs::Nothing);
    help.add("version").draw = [] { ImGui::MenuItem(kBuildName, nullptr, false, false); };
}

}  // namespace

void gather_offers(Workspace& workspace) {
    add_menus(workspace);
    workspace.offers.toolbar = toolbar_items(workspace);
    workspace.offers.add_tab(
        {kJointTab, "Joint", "The selected joint", [&] { draw_joint_panel(workspace); }});
    workspace.offers.add_tab({kWarningsTab, icon::kWarning,
                              "Warnings: what was repaired, guessed or left out",
                              [&] { draw_warnings_panel(workspace); }, Tab::Yields::ToJoint});
    for (const auto& feature : workspace.features) {
        feature->offer(workspace);
    }
}

}  // namespace sinew
