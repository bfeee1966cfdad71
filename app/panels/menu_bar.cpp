#include <algorithm>

#include <fmt/core.h>

#include "app/panels/panels.h"
#include "app/viewer/shortcuts.h"
#include "app/viewer/workspace_files.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

void menu_item(Workspace& workspace, const Action& one) {
    const bool is_on = one.is_on && one.is_on(workspace);
    if (ImGui::MenuItem(one.label, shortcut_name(one.shortcut).c_str(), is_on, one.is_possible(workspace))) {
        one.run(workspace);
    }
    mark(fmt::format("menu/{}", one.id));
}

void recent_menu(Workspace& workspace) {
    ImGui::SetNextWindowSize({points(380), 0.0F});
    if (!begin_menu("Open recent", !workspace.settings.recent.empty())) {
        return;
    }
    int index = 0;
    for (const std::vector<Path>& files : workspace.settings.recent) {
        const std::string name = files.front().filename().string();
        const std::string detail = files.size() > 1 ? "with " + counted(files.size() - 1, "clip file") : "";
        if (list_row("recent", index++, {.icon = icon::kFile, .name = name, .detail = detail})) {
            request_load(workspace, files, LoadIntent::Open);
            ImGui::CloseCurrentPopup();
        }
        tooltip(files.front().string());
    }
    ImGui::EndMenu();
}

void reading_menu(Workspace& workspace) {
    if (begin_menu("Read the files with", workspace.is_open())) {
        menu_item(workspace, action("take_range_keys"));
        menu_item(workspace, action("bone_lengths"));
        ImGui::Separator();
        menu_item(workspace, action("up_y"));
        menu_item(workspace, action("up_z"));
        ImGui::EndMenu();
    }
}

void file_menu(Workspace& workspace) {
    menu_item(workspace, action("open"));
    menu_item(workspace, action("add_clips"));
    menu_item(workspace, action("add_speech"));
    menu_item(workspace, action("find_textures"));
    reading_menu(workspace);
    recent_menu(workspace);
    menu_item(workspace, action("demo"));
    menu_item(workspace, action("reload"));
    ImGui::Separator();
    menu_item(workspace, action("save"));
    menu_item(workspace, action("save_as"));
    menu_item(workspace, action("export"));
    menu_item(workspace, action("export_all"));
    menu_item(workspace, action("share"));
    ImGui::Separator();
    menu_item(workspace, action("quit"));
}

void group_menu(Workspace& workspace, const ActionGroup& group) {
    constexpr std::array<std::string_view, 9> kAfterALine = {
        "previous_frame", "previous_clip", "slower",   "range_start", "front",
        "next_view",      "bones",         "heat_map", "root_motion"};
    for (const Action& one : group.actions) {
        if (std::ranges::count(kAfterALine, one.id) > 0) {
            ImGui::Separator();
        }
        if (one.id == std::string_view("next_view")) {
            draw_look_menus(workspace);
        }
        menu_item(workspace, one);
    }
}

}  // namespace

bool begin_menu(const char* title, bool is_enabled) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    Interface::current().controls[fmt::format("menu/{}", title)] = {corner, corner + text_size(title)};
    if (!ImGui::BeginMenu(title, is_enabled)) {
        return false;
    }
    if (ImGui::IsKeyPressedMap(ImGuiKey_Escape)) {
        ImGui::CloseCurrentPopup();
    }
    return true;
}

void draw_menu_bar(Workspace& workspace) {
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(14), points(8)});
    if (ImGui::BeginMenuBar()) {
        if (begin_menu("File")) {
            file_menu(workspace);
            ImGui::EndMenu();
        }
        if (begin_menu("Edit")) {
            menu_item(workspace, action("undo"));
            menu_item(workspace, action("redo"));
            ImGui::EndMenu();
        }
        for (const ActionGroup& group : action_groups().first(5)) {
            if (begin_menu(group.title)) {
                group_menu(workspace, group);
                ImGui::EndMenu();
            }
        }
        if (begin_menu("Help")) {
            menu_item(workspace, action("tour"));
            menu_item(workspace, action("shortcuts"));
            ImGui::MenuItem("Sinew " SINEW_VERSION, nullptr, false, false);
            ImGui::EndMenu();
        }
        ImGui::EndMenuBar();
    }
    ImGui::PopStyleVar();
}

}  // namespace sinew
