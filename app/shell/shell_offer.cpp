#include "app/shell/shell_offer.h"

#include <fmt/core.h>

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
    const Menu general = workspace.offers.group("General");
    general.add("search", "Search the outliner", kCtrl | 'F', [&] { workspace.lists.focuses_search = true; });
    general.add(
        "dismiss", "Cancel, dismiss or deselect", GLFW_KEY_ESCAPE, [&] { dismiss(workspace); },
        Needs::Nothing);
    const Menu mouse = workspace.offers.group("Mouse");
    mouse.add("orbit", "Orbit").gesture = "Drag";
    mouse.add("pan", "Pan").gesture = "Middle drag, Shift+drag";
    mouse.add("zoom", "Zoom").gesture = "Wheel, right drag";
    mouse.add("select", "Select a bone").gesture = "Click";
    mouse.add("select_more", "Select more bones").gesture = "Ctrl+click";
    mouse.add("zoom_time", "Zoom, pan the timeline").gesture = "Wheel, Shift+drag";
    const Menu help = workspace.offers.menu("Help");
    help.add(
        "palette", "Find a command…", kCtrl | 'K', [&] { workspace.dialog = CommandPalette(); },
        Needs::Nothing);
    help.add(
        "shortcuts", "Shortcuts", GLFW_KEY_F1, [&] { workspace.dialog = ShortcutSheet(); }, Needs::Nothing);
    help.add("version").draw = [] { ImGui::MenuItem(kBuildName, nullptr, false, false); };
}

void add_page_actions(Workspace& workspace) {
    const Menu menu = workspace.offers.menu("View");
    menu.add_line();
    for (const Page& page : workspace.offers.pages) {
        const auto is_open = [&workspace, id = page.id] { return workspace.page == id; };
        const auto toggle = [&workspace, is_open, id = page.id] { workspace.page = is_open() ? "" : id; };
        menu.add(fmt::format("page.{}", page.id), std::string(page.help), page.shortcut, toggle).is_on =
            is_open;
    }
}

}  // namespace

void gather_offers(Workspace& workspace) {
    add_menus(workspace);
    workspace.offers.toolbar = toolbar_items(workspace);
    workspace.offers.add_tab(
        {kJointTab, "Joint", "The selected joint or mesh", [&] { draw_joint_panel(workspace); }},
        icon::kJoint);
    workspace.offers.add_tab({kWarningsTab, "Warnings", "What was repaired, guessed or left out",
                              [&] { draw_warnings_panel(workspace); }, Tab::Yields::ToJoint},
                             icon::kWarning);
    for (const auto& feature : workspace.features) {
        feature->offer(workspace);
    }
    add_page_actions(workspace);
    add_clip_actions(workspace);
    for (const auto& feature : workspace.features) {
        feature->revise_offers(workspace);
    }
}

}  // namespace sinew
