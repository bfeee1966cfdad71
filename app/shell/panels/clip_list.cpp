#include <algorithm>

#include <fmt/core.h>

#include "app/shell/panels/panels.h"
#include "engine/core/text.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

/// Blender puts the armature's name before every take's. It is left out if all of a file's clips share it.
std::string_view short_name(const std::vector<Clip>& clips, const Clip& clip) {
    const std::size_t bar = clip.name.rfind('|');
    const std::string_view name = clip.name;
    if (bar == std::string::npos || bar + 1 == name.size()) {
        return name;
    }
    const auto agrees = [&](const Clip& other) {
        return other.source != clip.source || other.name.starts_with(name.substr(0, bar + 1));
    };
    return std::ranges::all_of(clips, agrees) ? name.substr(bar + 1) : name;
}

}  // namespace

void draw_clip_list(Workspace& workspace) {
    Document& document = workspace.document;
    std::string& search = workspace.lists.clip_search;
    if (!document.is_open() || document.scene.character().clips.empty()) {
        heading("Clips");
        hint("There are no clips yet. Drop a file with animation on the window.");
        action_button(workspace, "add_clips", "Add clips…");
        return;
    }
    const std::vector<Clip>& clips = document.scene.character().clips;
    heading("Clips", with_thousands(clips.size()));
    const bool is_entered = search_field("clips.search", "Clips", search);
    tooltip("Search by the name of a clip or of its file");

    std::vector<std::optional<std::size_t>> rows(search.empty() ? 1 : 0);  // The saved pose comes first.
    for (std::size_t i = 0; i < clips.size(); ++i) {
        if (workspace.lists.lists(clips[i])) {
            rows.emplace_back(i);
        }
    }
    if (rows.empty()) {
        hint("No clip has that in its name.");
        return;
    }
    if (is_entered && !search.empty()) {
        document.select_clip(rows.front());
    }
    if (!document.scene.graph.root.empty() &&
        list_row("graph", 0,
                 {.icon = icon::kGraph, .name = "Blend graph", .is_selected = document.scene.plays_graph})) {
        document.select_graph();
    }
    const auto current = std::ranges::find(rows, document.scene.clip);
    const bool reveals = std::exchange(workspace.lists.reveals_clip, false) && current != rows.end() &&
                         !document.scene.plays_graph;
    const int reveal = reveals ? static_cast<int>(current - rows.begin()) : -1;
    scrolling_rows("rows", static_cast<int>(rows.size()), reveal, [&](int index) {
        const std::optional<std::size_t> clip = rows[index];
        const std::string length = clip ? fmt::format("{:.2f} s", clips[*clip].duration) : "";
        const bool is_speech = clip >= first_speech_clip(*document.scene.actor);
        const Row row{.icon = is_speech ? icon::kSpeech : (clip ? icon::kClip : icon::kFile),
                      .name = clip ? short_name(clips, clips[*clip]) : "Saved pose",
                      .detail = length,
                      .is_selected = clip == document.scene.clip && !document.scene.plays_graph,
                      .is_dim = !clip || !animates_anything(clips[*clip])};
        if (list_row("clip", index, row)) {
            (clip && ImGui::GetIO().KeyCtrl) ? document.layer_clip(*clip) : document.select_clip(clip);
        }
        tooltip(clip ? "Click to play it; Ctrl-click to play it on top, on the parts that it moves"
                     : "The pose that the file was saved in");
    });
}

}  // namespace sinew
