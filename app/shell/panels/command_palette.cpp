#include <sstream>

#include <fmt/core.h>

#include "app/shell/panels/panels.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

struct PaletteEntry {
    std::string label;
    std::string_view group;
    std::string keys;
    std::function<void()> run;
    bool is_on = false;
    std::string more_words;  ///< They are searched, and not shown.
};

/// All that can be done now: the actions, the tabs, playing each clip, and what the menu of the one that
/// plays has.
std::vector<PaletteEntry> list_entries(Workspace& workspace) {
    std::vector<PaletteEntry> entries;
    for (const ActionGroup& group : workspace.offers.action_groups) {
        for (const Action& action : group.actions) {
            if (action.run && workspace.can_run(action) && action.id != "palette") {
                entries.push_back({action.label, group.title, shortcut_name(action.shortcut), action.run,
                                   action.is_on && action.is_on(),
                                   fmt::format("{} {}", action.id, action.help)});
            }
        }
    }
    Document& document = workspace.document;
    if (!document.is_open()) {
        return entries;
    }
    for (const Tab& tab : workspace.offers.tabs) {
        entries.push_back(
            {fmt::format("{}: {}", tab.title, tab.help), "Panel", "", [&] { workspace.tab = tab.id; }});
    }
    for (const ClipAction& action : workspace.offers.clip_actions) {
        if (const std::optional<std::size_t> clip = document.scene.clip;
            document.scene.current_clip() != nullptr) {
            entries.push_back({action.label, "This clip", "", [&action, clip] { action.run(*clip); },
                               action.is_on && action.is_on(*clip)});
        }
    }
    for (const std::size_t clip : workspace.clips.offered(document.scene)) {
        entries.push_back({std::string(workspace.clips.short_name(document.scene, clip)), "Play", "",
                           [&document, clip] { document.select_clip(clip); }});
    }
    return entries;
}

/// An entry stays if it has each word. Those whose label begins with the search come first.
void keep_matches(const std::string& search, std::vector<PaletteEntry>& entries) {
    std::istringstream words(search);
    for (std::string word; words >> word;) {
        std::erase_if(entries, [&](const PaletteEntry& entry) {
            return !contains_ignoring_case(
                fmt::format("{} {} {}", entry.label, entry.group, entry.more_words), word);
        });
    }
    const std::string wanted = fold_case(trim(search));
    std::ranges::stable_sort(entries, {}, [&](const PaletteEntry& entry) {
        const std::size_t at = fold_case(entry.label).find(wanted);
        return at == 0 ? 0 : (at != std::string::npos ? 1 : 2);
    });
}

/// Returns what was picked.
std::function<void()> draw_matches(Workspace& workspace, CommandPalette& palette) {
    const std::string before = palette.search;
    const bool is_entered = search_field("palette.search", "Type what you want to do", palette.search,
                                         ImGui::IsWindowAppearing());
    std::vector<PaletteEntry> entries = list_entries(workspace);
    keep_matches(palette.search, entries);
    if (entries.empty()) {
        hint("Nothing has those words in its name.");
        return {};
    }
    const auto count = static_cast<int>(entries.size());
    const int step =
        (is_key_pressed(ImGuiKey_DownArrow) ? 1 : 0) - (is_key_pressed(ImGuiKey_UpArrow) ? 1 : 0);
    const bool has_moved = step != 0 || before != palette.search;
    palette.row = before != palette.search ? 0 : (palette.row + step + count) % count;
    int picked = is_entered ? palette.row : -1;
    scrolling_rows("rows", count, has_moved ? palette.row : -1, [&](int row) {
        const PaletteEntry& entry = entries[row];
        const std::string detail =
            fmt::format("{}{}{}", entry.keys, entry.keys.empty() ? "" : "    ", entry.group);
        picked = list_row("palette", row,
                          {entry.is_on ? icon::kCheck : "", entry.label, detail, row == palette.row})
                     ? row
                     : picked;
    });
    return picked >= 0 ? entries[picked].run : nullptr;
}

}  // namespace

void draw_command_palette(Workspace& workspace) {
    CommandPalette* palette = std::get_if<CommandPalette>(&workspace.dialog);
    bool is_open = palette != nullptr;
    if (!begin_dialog("palette", "Find a command", {620, 420}, is_open)) {
        return;
    }
    const std::function<void()> picked = is_open ? draw_matches(workspace, *palette) : nullptr;
    if (picked) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
    if (palette != nullptr && (picked || !is_open)) {
        workspace.dialog = {};
    }
    if (picked) {
        picked();
    }
}

}  // namespace sinew
