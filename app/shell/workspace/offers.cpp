#include "app/shell/workspace/offers.h"

#include <algorithm>

namespace sinew {

Action& Menu::add(std::string id, std::string label, Shortcut shortcut, std::function<void()> run,
                  Needs needs) const {
    const auto place =
        std::ranges::find_if(group.actions, [&](const Action& one) { return one.id == before; });
    return *group.actions.insert(place, {std::move(id), std::move(label), shortcut, std::move(run), needs});
}

void Menu::add_toggle(const char* id, const char* label, Shortcut shortcut, bool& flag) const {
    add(id, label, shortcut, [&flag] { flag = !flag; }).is_on = [&flag] { return flag; };
}

Menu Offers::menu(const char* title, std::string_view before) {
    const auto titled = [&](std::string_view wanted) {
        return std::ranges::find_if(action_groups,
                                    [&](const ActionGroup& group) { return group.title == wanted; });
    };
    return {titled(title) != action_groups.end() ? *titled(title)
                                                 : *action_groups.insert(titled("Help"), {title}),
            before};
}

Menu Offers::group(const char* title) {
    const Menu found = menu(title);
    found.group.is_menu = false;
    return found;
}

void Offers::add_tab(Tab tab, const char* icon) {
    tab.icon = icon;
    tabs.insert(std::ranges::find(tabs, kWarningsTab, &Tab::id), std::move(tab));
}

void Offers::add_to_toolbar(ToolbarItem item, std::string_view before) {
    toolbar.insert(std::ranges::find(toolbar, before, &ToolbarItem::id), std::move(item));
}

void Offers::remove_action(std::string_view id) {
    for (ActionGroup& group : action_groups) {
        std::erase_if(group.actions, [&](const Action& one) { return one.id == id; });
    }
}

const Action* Offers::find_action(std::string_view id) const {
    for (const ActionGroup& group : action_groups) {
        const auto found =
            std::ranges::find_if(group.actions, [&](const Action& one) { return one.id == id; });
        if (found != group.actions.end()) {
            return &*found;
        }
    }
    return nullptr;
}

}  // namespace sinew
