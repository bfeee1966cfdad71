#include <fmt/core.h>

#include "app/features/beside/beside.h"
#include "engine/platform/file_system.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

/// Its own clips, and then those that it can borrow.
std::vector<std::string> clips_for(Workspace& workspace, const Peer& peer) {
    std::vector<std::string> names;
    for (std::size_t clip = 0; peer.scene && clip < peer.scene->character().clips.size(); ++clip) {
        if (!is_empty_take(*peer.scene->actor, clip)) {
            names.push_back(clip_reference(peer.scene->character(), clip));
        }
    }
    std::ranges::copy_if(offered_clip_names(workspace), std::back_inserter(names),
                         [&](const std::string& name) { return std::ranges::count(names, name) == 0; });
    return names;
}

/// Returns false if the user has removed it.
bool draw_peer(Workspace& workspace, std::size_t index) {
    constexpr std::array<std::string_view, 4> kMethods = {"As the first", "As authored", "LBS", "DQS"};
    const Scope scope(fmt::format("peer/{}", index));
    Peer& peer = workspace.document.scene.lineup.peers[index];
    const std::string title = peer.files.empty()
                                  ? "The same character"
                                  : peer.files.front().filename().string() + (peer.scene ? "" : " (missing)");
    ImGui::Separator();
    const float width = begin_row({"", "", "", kEndButton});
    draw_text(*ImGui::GetWindowDrawList(), ImGui::GetCursorScreenPos() + ImVec2(0.0F, points(5)), title,
              {color::from_srgb(kPeerColors[index]), Font::Bold}, width);
    ImGui::Dummy({width, ImGui::GetFrameHeight()});
    const bool is_removed = end_button("remove", icon::kClose, "Take it away");
    name_choice_row(
        {"clip", "Plays", "One of its own clips, or one of the first character's", 0.0F, Search::Always},
        peer.clip, !peer.clip.empty() && !check_clip_of(peer, workspace.document.scene),
        [&] { return clips_for(workspace, peer); }, peer.files.empty() ? "What the first does" : "Automatic");
    if (int method = peer.skinning ? static_cast<int>(*peer.skinning) + 1 : 0;
        choice_row({"skinning", "Skinning", "Its own way of skinning"}, method, kMethods)) {
        peer.skinning = method > 0 ? std::optional(static_cast<SkinningMethod>(method - 1)) : std::nullopt;
    }
    return !is_removed;
}

void draw_arrangement(Workspace& workspace) {
    Lineup& lineup = workspace.document.scene.lineup;
    segmented("arrange", lineup.arrangement,
              {{"Beside", "Shoulder to shoulder"},
               {"In line", "One behind another, to be seen from the side"},
               {"Ghosts", "Overlaid, so that only what differs shows"}});
    begin_row({"", "In step by"});
    segmented(
        "in_step", lineup.in_step,
        {{"Time", "All are at the same second, and a shorter clip loops"},
         {"Phase", "They put the same foot down together. Clips with no steps are stretched to one length"}});
    check_row({"together", "Travel together",
               "Each keeps its place beside the first, however far its own clip goes"},
              lineup.stays_together);
    action_button(workspace, "page.difference", fmt::format("{} Plot the difference", icon::kDifference));
}

}  // namespace

void add_peer(Workspace& workspace, Peer peer) {
    Document& document = workspace.document;
    workspace.tab = kBesideTab;
    if (document.scene.lineup.peers.size() >= kMostPeers) {
        document.notice = Notice{
            fmt::format("At most {} can stand beside the character. Take one away first.", kMostPeers), true};
        return;
    }
    document.scene.lineup.peers.push_back(std::move(peer));
}

LoadStep peer_step(Workspace& workspace, Peer peer) {
    std::ranges::transform(peer.files, peer.files.begin(), absolute_path);
    return {peer.files.front(), [&workspace, peer](const ImportOptions& options) {
                std::vector<Warning> warnings;
                Peer opened = peer;
                opened.scene = open_peer(peer.files, options, warnings).or_throw();
                return [&workspace, opened, warnings] {
                    std::ranges::copy(warnings, std::back_inserter(workspace.document.warnings));
                    add_peer(workspace, opened);
                };
            }};
}

void ask_for_peers(Workspace& workspace) {
    const auto add = [&workspace](const std::vector<Path>& files) {
        workspace.next_load.emplace();
        for (const Path& file : files) {
            workspace.next_load->steps.push_back(peer_step(workspace, {{file}}));
        }
    };
    workspace.dialog =
        FilePrompt{"Put a character beside this one", "Add", "It may be a saved scene too.", add};
}

void draw_beside_panel(Workspace& workspace) {
    Scene& scene = workspace.document.scene;
    std::vector<Peer>& peers = scene.lineup.peers;
    heading("Side by side");
    if (peers.empty()) {
        hint(
            "Compare up to four takes or characters, in step. While this panel is open, a dropped file joins "
            "them.");
    }
    ImGui::BeginDisabled(peers.size() >= kMostPeers);
    const float half = shared_width(2);
    if (const auto clip = clip_menu_button(workspace, "beside.add_clip", "Add a clip",
                                           "The same character again, playing this clip", half)) {
        add_peer(workspace, {.clip = clip_reference(scene.character(), *clip)});
    }
    join_next();
    if (button({"beside.add_character", "Add a character…",
                "Another file. With no clips of its own, it plays the first's"},
               false, half)) {
        ask_for_peers(workspace);
    }
    ImGui::EndDisabled();
    if (!peers.empty()) {
        ImGui::Spacing();
        draw_arrangement(workspace);
    }
    for (std::size_t index = 0; index < peers.size(); ++index) {
        if (!draw_peer(workspace, index)) {
            peers.erase(peers.begin() + static_cast<std::ptrdiff_t>(index));
            break;
        }
    }
}

}  // namespace sinew
