#include "app/shell/panels/action_widgets.h"

#include <fmt/format.h>

namespace sinew {

void action_button(const Workspace& workspace, const char* id, std::string_view text,
                   std::optional<bool> is_on) {
    const Action& action = *workspace.offers.find_action(id);
    ImGui::BeginDisabled(!workspace.can_run(action));
    if (button({id, text, action.label, shortcut_name(action.shortcut)},
               is_on.value_or(action.is_on && action.is_on()))) {
        action.run();
    }
    ImGui::EndDisabled();
}

void action_buttons(const Workspace& workspace,
                    std::initializer_list<std::pair<const char*, const char*>> ids_and_texts) {
    for (const auto* pair = ids_and_texts.begin(); pair != ids_and_texts.end(); ++pair) {
        if (pair != ids_and_texts.begin()) {
            join_next();
        }
        action_button(workspace, pair->first, pair->second);
    }
}

void menu_item(const Workspace& workspace, const Action& action) {
    if (!action.run) {
        action.draw ? action.draw() : ImGui::Separator();
        return;
    }
    if (ImGui::MenuItem(action.label, shortcut_name(action.shortcut).c_str(), action.is_on && action.is_on(),
                        workspace.can_run(action))) {
        action.run();
    }
    mark(fmt::format("menu/{}", action.id));
}

std::string shortcut_of(const Workspace& workspace, std::string_view id) {
    return shortcut_name(workspace.offers.find_action(id)->shortcut);
}

void draw_remedy(const Workspace& workspace, std::string_view rule) {
    if (rule == "keys-outside-take") {
        action_button(workspace, "take_range_keys", "Show all keys");
    } else if (rule == "guessed-up") {
        action_button(workspace, "up_y", "Take Y as up");
    } else if (rule == "bone-stretch") {
        action_button(workspace, "bone_lengths", "Keep the skeleton's lengths");
    }
}

}  // namespace sinew
