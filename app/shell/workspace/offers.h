#pragma once

#include <functional>
#include <list>
#include <vector>

#include "app/shell/system/keyboard.h"

namespace sinew {

enum class Needs : std::uint8_t { Nothing, Character, Clip };

/// One thing that the user can do. Menus, buttons, tooltips, keys, the palette and the shortcut sheet are all
/// made from the actions, so they cannot disagree. One with nothing to run or draw is a line in a menu.
struct Action {
    std::string id;
    std::string label;
    Shortcut shortcut = 0;
    std::function<void()> run;
    Needs needs = Needs::Character;
    std::function<bool()> is_on;    ///< Unset unless it is a switch or a choice.
    bool repeats = false;           ///< It runs again and again while its key is held.
    const char* gesture = nullptr;  ///< What the shortcut sheet gives in place of a key, such as "Ctrl+drag".
    std::function<void()> draw;     ///< Set for a part of a menu that draws itself, such as a submenu.
    const char* help = "";          ///< Its tooltip in a menu.
};

/// Actions under one title, in the menu bar and on the shortcut sheet.
struct ActionGroup {
    const char* title;
    std::vector<Action> actions;
    bool is_menu = true;  ///< Otherwise they are in a submenu, or have only their shortcuts and buttons.
};

/// A place in a group, at which actions are added.
struct Menu {
    ActionGroup& group;
    std::string_view before;  ///< The id of the entry that they go before. Otherwise they go last.

    Action& add(std::string id, std::string label = {}, Shortcut shortcut = 0, std::function<void()> run = {},
                Needs needs = Needs::Character) const;
    /// It flips `flag`, which must outlive it.
    void add_toggle(const char* id, const char* label, Shortcut shortcut, bool& flag) const;
    /// Features can add their actions before a line that has an id.
    void add_line(const char* id = "-") const { add(id); }
};

/// A page of the side panel. It is drawn only while a character is open.
struct Tab {
    /// What the user may pick that makes the Joint tab take this one's place.
    enum class Yields : std::uint8_t { Never, ToVertex, ToJoint };

    std::string_view id;
    std::string_view title;
    std::string_view help;
    std::function<void()> draw;
    Yields yields = Yields::Never;
    const char* icon = nullptr;
};

/// A page of the bottom area, whose button is on the timeline. It is drawn only while a character is open.
struct Page {
    std::string_view id;
    std::string_view title;
    const char* icon;
    std::string_view help;
    Shortcut shortcut = 0;
    std::function<void()> draw_list;  ///< It is under the left column.
    std::function<void()> draw;
    bool plots_time = false;  ///< The ruler then lines up with its plots.
    std::function<bool()> is_offered = [] { return true; };
};

/// An entry of a clip's context menu.
struct ClipAction {
    const char* id;
    const char* label;
    std::function<void(std::size_t clip)> run;
    std::function<bool(std::size_t clip)> is_on;  ///< Unset unless it is a switch.
};

/// A button under a finding of a rule about a clip, which mends it.
struct ClipRemedy {
    std::string_view rule;
    const char* label;
    const char* help;
    std::function<void(std::size_t clip)> run;
    std::function<bool(std::size_t clip)> is_offered;
};

struct ToolbarItem {
    std::string_view id;
    std::function<void()> draw;
};

/// A strip under the timeline.
struct Lane {
    const char* id;
    float height;  ///< In points.
    std::function<bool()> is_shown;
    std::function<void()> draw;
};

/// A control at the right of each joint in the outliner.
struct JointColumn {
    std::string_view remark;  ///< It stands beside the outliner's heading.
    std::function<bool()> is_shown;
    std::function<void(std::uint32_t joint)> draw;
};

constexpr std::string_view kJointTab = "joint";
constexpr std::string_view kWarningsTab = "warnings";
/// The tab that shows `Selection::material`, if a feature offers it.
constexpr std::string_view kMaterialsTab = "materials";

/// All that the shell and the features have put into the window, in the order in which it is shown.
struct Offers {
    std::list<ActionGroup> action_groups;
    std::vector<Tab> tabs;
    std::vector<Page> pages;
    std::vector<ClipAction> clip_actions;
    std::vector<ClipRemedy> clip_remedies;
    std::vector<ToolbarItem> toolbar;
    std::vector<Lane> lanes;
    std::vector<JointColumn> joint_columns;
    bool has_outliner = true;
    std::function<void()> file_dialog;  ///< If it is set, it answers each `FilePrompt` in place of the shell.
    const char* tips =
        "Drag to orbit  ·  Shift-drag to pan  ·  Ctrl+K to find a command  ·  F1 for shortcuts";

    /// A new title makes a new menu, before Help.
    Menu menu(const char* title, std::string_view before = {});
    /// A group that is not in the menu bar. `draw_submenu` shows it within another menu.
    Menu group(const char* title);
    /// It goes before the warnings. With no icon, its title's first letter stands for one.
    void add_tab(Tab tab, const char* icon = nullptr);
    /// `before` may be the id of one of the shell's: "surface" or "camera".
    void add_to_toolbar(ToolbarItem item, std::string_view before = {});

    void remove_action(std::string_view id);

    /// Null if there is none, as when its feature is left out of the program.
    [[nodiscard]] const Action* find_action(std::string_view id) const;
};

/// Steps to the next or the previous value of an enum that ends with `last`, and wraps around.
template <class Enum>
void cycle(Enum& value, Enum last, int direction = 1) {
    const int count = static_cast<int>(last) + 1;
    value = static_cast<Enum>((static_cast<int>(value) + count + direction) % count);
}

}  // namespace sinew
