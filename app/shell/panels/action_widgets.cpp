#include "app/shell/panels/action_widgets.h"

#include <fmt/format.h>

#include "engine/scene/lookup.h"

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
    if (ImGui::MenuItem(action.label.c_str(), shortcut_name(action.shortcut).c_str(),
                        action.is_on && action.is_on(), workspace.can_run(action))) {
        action.run();
    }
    mark(fmt::format("menu/{}", action.id));
    tooltip(action.help);
}

void draw_submenu(Workspace& workspace, const char* title) {
    if (begin_menu(title, workspace.document.is_open())) {
        for (const Action& action : workspace.offers.group(title).group.actions) {
            menu_item(workspace, action);
        }
        ImGui::EndMenu();
    }
}

std::string shortcut_of(const Workspace& workspace, std::string_view id) {
    return shortcut_name(workspace.offers.find_action(id)->shortcut);
}

void draw_remedy(const Workspace& workspace, std::string_view rule, std::optional<std::size_t> clip) {
    for (const ClipRemedy& remedy : workspace.offers.clip_remedies) {
        if (clip && remedy.rule == rule && remedy.is_offered(*clip) &&
            button({"mend", remedy.label, remedy.help})) {
            remedy.run(*clip);
        }
    }
    if (rule == "keys-outside-take") {
        action_button(workspace, "take_range_keys", "Show all keys");
    } else if (rule == "guessed-up") {
        action_button(workspace, "up_y", "Take Y as up");
    } else if (rule == "bone-stretch") {
        action_button(workspace, "bone_lengths", "Keep the skeleton's lengths");
    }
}

std::optional<std::size_t> clip_menu_button(Workspace& workspace, const char* id, std::string_view title,
                                            std::string_view help, float width) {
    if (!list_button({id, title, help}, width)) {
        return std::nullopt;
    }
    const Scene& scene = workspace.document.scene;
    const std::vector<std::size_t>& clips = workspace.clips.offered(scene);
    std::vector<std::string_view> names(clips.size());
    std::ranges::transform(clips, names.begin(),
                           [&](std::size_t clip) { return workspace.clips.short_name(scene, clip); });
    const int picked = draw_open_list(id, names, -1, Search::Always);
    return picked >= 0 ? std::optional(clips[picked]) : std::nullopt;
}

std::vector<std::string> offered_clip_names(Workspace& workspace) {
    std::vector<std::string> names;
    for (const std::size_t clip : workspace.clips.offered(workspace.document.scene)) {
        names.push_back(clip_reference(workspace.document.scene.character(), clip));
    }
    return names;
}

}  // namespace sinew
