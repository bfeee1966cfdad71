#include "app/shell/panels/clip_list.h"

#include <fmt/core.h>

#include "app/shell/panels/action_widgets.h"
#include "engine/core/text.h"
#include "engine/scene/clip_editing.h"

namespace sinew {
namespace {

/// Shift selects all from the clip that plays to this one, and with Ctrl this one alone is added or taken
/// away.
void click_clip(Workspace& workspace, std::size_t clip, bool ctrl, bool shift) {
    Document& document = workspace.document;
    const Scene& scene = document.scene;
    if (!shift || scene.current_clip() == nullptr) {
        ctrl && !shift ? document.layer_clip(clip) : document.select_clip(clip);
    } else if (!ctrl) {
        const std::vector<std::size_t>& listed = workspace.clips.listed(scene);
        document.more_clips = {std::ranges::lower_bound(listed, std::min(clip, *scene.clip)),
                               std::ranges::upper_bound(listed, std::max(clip, *scene.clip))};
    } else if (document.more_clips.erase(clip) == 0) {
        document.more_clips.insert(clip);
    }
}

}  // namespace

void ClipList::list_entries(Workspace& workspace) {
    const Scene& scene = workspace.document.scene;
    const std::vector<std::size_t>& clips = workspace.clips.listed(scene);
    const bool is_searching = !workspace.clips.search.empty();
    const bool has_files = !scene.actor->assembly.files.empty();
    const auto file_of = [&](std::size_t clip) {
        const bool is_made = clip >= first_copied_clip(*scene.actor);
        return std::pair(is_made, is_made ? nullptr : source_of(*scene.actor, clip).file);
    };
    entries_.assign(is_searching ? 0 : 1, {Entry::Kind::SavedPose});
    for (auto first = clips.begin(); first != clips.end();) {
        const auto file = file_of(*first);
        const auto end =
            std::find_if(first, clips.end(), [&](std::size_t clip) { return file_of(clip) != file; });
        // A clip that is alone in its file and named after it needs no heading.
        const bool is_named_so = end - first == 1 && (scene.character().clips[*first].name ==
                                                          scene.character().clips[*first].source ||
                                                      edit_of(*scene.actor, *first) != nullptr);
        const std::size_t count = has_files && !file.first && !is_named_so ? end - first : 0;
        bool is_folded = false;
        if (count > 0) {
            const std::string name = workspace.document.file_of_clip(*first).filename().string();
            if (workspace.lists.reveals_clip && std::find(first, end, scene.clip) != end) {
                folded_.erase(name);
            }
            is_folded = !is_searching && folded_.contains(name);
            entries_.push_back({Entry::Kind::File, *first, count});
        }
        for (; first != end; ++first) {
            if (!is_folded) {
                entries_.push_back({Entry::Kind::Clip, *first, count});
            }
        }
    }
    // With no clip actions, nothing could be done with them.
    if (!is_searching && workspace.clips.count_hidden(scene) > 0 && !workspace.offers.clip_actions.empty()) {
        entries_.push_back({Entry::Kind::Hidden});
    }
}

void ClipList::draw_clip(Workspace& workspace, int index) {
    Document& document = workspace.document;
    const Scene& scene = document.scene;
    const std::size_t clip = entries_[index].clip;
    const Clip& own = scene.character().clips[clip];
    const EditedClip* edited = edit_of(*scene.actor, clip);
    const char* state = is_mirrored(scene, clip)
                            ? "mirrored  "
                            : (edited != nullptr && edited->edit.motion != MotionEdit() ? "edited  " : "");
    const std::string detail =
        scene.is_removed(clip) ? "removed" : fmt::format("{}{:.2f} s", state, own.duration);
    const Row row{
        .icon = clip >= first_speech_clip(*scene.actor) ? icon::kSpeech : icon::kClip,
        .name = workspace.clips.short_name(scene, clip),
        .detail = detail,
        .is_selected = (clip == scene.clip && !scene.plays_graph) || document.more_clips.contains(clip),
        .is_dim = workspace.clips.is_still(scene, clip) || scene.is_removed(clip),
        .indent = entries_[index].count > 0 ? points(12) : 0.0F};
    if (list_row("clip", index, row)) {
        later_ = [&workspace, clip, ctrl = ImGui::GetIO().KeyCtrl, shift = ImGui::GetIO().KeyShift] {
            click_clip(workspace, clip, ctrl, shift);
        };
    }
    tooltip("Click to play it, Shift+click to select several, and right-click for more");
    ImGui::PushID(static_cast<int>(clip));
    if (begin_context_menu("clip_menu")) {
        for (const ClipAction& action : workspace.offers.clip_actions) {
            if (ImGui::MenuItem(action.label, nullptr, action.is_on && action.is_on(clip))) {
                later_ = [&action, clip] { action.run(clip); };
            }
            mark(fmt::format("clip_menu/{}", action.id));
        }
        end_popup();
    }
    ImGui::PopID();
}

void ClipList::draw_entry(Workspace& workspace, int index) {
    Document& document = workspace.document;
    const Entry& entry = entries_[index];
    if (entry.kind == Entry::Kind::Clip) {
        draw_clip(workspace, index);
    } else if (entry.kind == Entry::Kind::SavedPose) {
        if (list_row("clip", index,
                     {.icon = icon::kFile,
                      .name = "Saved pose",
                      .is_selected = !document.scene.clip && !document.scene.plays_graph,
                      .is_dim = true})) {
            later_ = [&document] { document.select_clip(std::nullopt); };
        }
        tooltip("The pose that the file was saved in");
    } else if (entry.kind == Entry::Kind::File) {
        const Path file = document.file_of_clip(entry.clip);
        const std::string name = file.filename().string();
        const std::string count = with_thousands(entry.count);
        if (list_row("clip_file", index,
                     {.icon = folded_.contains(name) ? icon::kClosed : icon::kOpen,
                      .name = name,
                      .detail = count,
                      .is_dim = true})) {
            listed_version_.reset();
            if (folded_.erase(name) == 0) {
                folded_.insert(name);
            }
        }
        tooltip(file.string());
    } else {
        bool& is_shown = workspace.clips.shows_hidden;
        const std::string count = with_thousands(workspace.clips.count_hidden(document.scene));
        is_shown = is_shown != list_row("clips", index,
                                        {.icon = is_shown ? icon::kShown : icon::kHidden,
                                         .name = "Empty or removed",
                                         .detail = count,
                                         .is_dim = true});
        tooltip(is_shown ? "Hide them" : "List them too");
    }
}

float ClipList::most_height(const Workspace& workspace) {
    constexpr std::size_t kOtherRows = 3;
    const Actor* actor = workspace.document.scene.actor.get();
    const std::size_t rows =
        actor != nullptr ? actor->character.clips.size() + actor->assembly.files.size() : 0;
    return points(48) + row_height() * static_cast<float>(std::max<std::size_t>(rows, 1) + kOtherRows);
}

void ClipList::draw(Workspace& workspace) {
    Document& document = workspace.document;
    if (!document.is_open() || document.scene.character().clips.empty()) {
        heading("Clips");
        if (workspace.offers.find_action("add_clips") == nullptr) {
            hint("There are none.");
            return;
        }
        hint("There are no clips yet. Drop a file with animation, or a folder of them, on the window.");
        action_button(workspace, "add_clips", "Add clips…");
        return;
    }
    const Scene& scene = document.scene;
    const bool is_entered =
        search_field("clips.search", counted(workspace.clips.offered(scene).size(), "clip").c_str(),
                     workspace.clips.search);
    tooltip("Search by the name of a clip or of its file");
    if (const std::size_t version = workspace.clips.version(scene);
        std::exchange(listed_version_, version) != version || workspace.lists.reveals_clip) {
        list_entries(workspace);
    }
    if (entries_.empty()) {
        hint("No clip has that in its name.");
        return;
    }
    if (is_entered && !workspace.clips.search.empty()) {
        document.select_clip(workspace.clips.listed(scene).front());
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    if (!scene.graph.root.empty() &&
        list_row("graph", 0,
                 {.icon = icon::kGraph, .name = "Blend graph", .is_selected = scene.plays_graph})) {
        document.select_graph();
    }
    ImGui::PopStyleVar();
    const auto is_current = [&](const Entry& entry) {
        return scene.clip ? entry.kind == Entry::Kind::Clip && entry.clip == scene.clip
                          : entry.kind == Entry::Kind::SavedPose;
    };
    const auto revealed = std::exchange(workspace.lists.reveals_clip, false) && !scene.plays_graph
                              ? std::ranges::find_if(entries_, is_current)
                              : entries_.end();
    scrolling_rows("rows", static_cast<int>(entries_.size()),
                   revealed != entries_.end() ? static_cast<int>(revealed - entries_.begin()) : -1,
                   [&](int index) { draw_entry(workspace, index); });
    if (const std::function<void()> later = std::exchange(later_, {})) {
        later();
    }
}

}  // namespace sinew
