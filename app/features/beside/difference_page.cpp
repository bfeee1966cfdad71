#include <numeric>

#include <fmt/core.h>

#include "app/features/beside/beside.h"
#include "app/shell/view/lineup_labels.h"

namespace sinew {
namespace {

std::string title_of(const Document& document, std::size_t peer) {
    const auto posed = std::ranges::find(document.frame.attached, peer, &Frame::peer);
    return posed != document.frame.attached.end() && peer < document.scene.lineup.peers.size()
               ? title_of_peer(document.scene, *posed)
               : "";
}

void draw_figures(Workspace& workspace, const PeerDistances& one, const SampleGrid& grid) {
    Document& document = workspace.document;
    const Clip& clip = *document.timeline();
    const std::span<const float> means = one.mean.values();
    const std::size_t worst = std::ranges::max_element(one.largest.values()) - one.largest.values().begin();
    const auto draw_row = [&](const char* id, std::string_view when, std::size_t sample, const char* help) {
        const std::uint32_t joint = one.farthest[sample];
        const std::string name =
            fmt::format("{}: {}", when, without_namespace(document.scene.character().skeleton.names[joint]));
        const bool is_clicked = list_row(
            id, 0,
            {.name = name, .detail = fmt::format("{:.1f} mm", one.largest.values()[sample]), .is_dim = true});
        mark(id);
        tooltip(fmt::format("{}. {}", name, help));
        return is_clicked;
    };
    list_row("mean", 0,
             {.name = "Mean of " + counted(one.pairs, "joint"),
              .detail = fmt::format("{:.1f} mm", std::accumulate(means.begin(), means.end(), 0.0) /
                                                     static_cast<double>(means.size())),
              .is_dim = true});
    draw_row("now", "Now", grid.nearest(document.transport.head.time),
             "It is the joint that is furthest from its counterpart");
    if (draw_row("worst", "Most, at " + time_text(clip, grid.time_of(worst), workspace.settings.time_unit),
                 worst, "Click to go to that frame")) {
        document.transport.go_to_frame(clip, frame_at(clip, grid.time_of(worst)));
    }
}

}  // namespace

void DifferencePage::draw_list(Workspace& workspace) {
    const Document& document = workspace.document;
    if (document.timeline() == nullptr) {
        distances.clear();
        return;
    }
    const Key key{document.played_motion(), document.selection.mesh && !document.selection.vertex
                                                ? std::vector<std::uint32_t>()
                                                : document.selection.joints()};
    if (distances.value() != nullptr && distances.key().motion.grid.duration != key.motion.grid.duration) {
        distances.clear();
    }
    distances.update(workspace.jobs, key, [](const Key& own, const KeepGoing& keep_going) {
        return measure_peers(own.motion.scene, own.joints, own.motion.grid, keep_going);
    });
    ImGui::BeginChild("peers");
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    for (std::size_t peer = 0; distances.value() != nullptr && peer < distances.value()->size(); ++peer) {
        const Scope scope(std::to_string(peer));
        const PeerDistances& one = (*distances.value())[peer];
        ImGui::Dummy({0.0F, points(4)});
        paragraph(title_of(document, peer), {color::from_srgb(kPeerColors[peer]), Font::Bold});
        one.pairs > 0 ? draw_figures(workspace, one, distances.key().motion.grid)
                      : small_hint("It has no joint that corresponds.");
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

void DifferencePage::draw(Workspace& workspace) {
    const Document& document = workspace.document;
    if (distances.value() == nullptr) {
        draw_empty_plot(document.timeline() == nullptr ? "Pick a clip in the list to compare it."
                        : distances.error()
                            ? distances.error()->message()
                            : fmt::format("Measuring… {:.0f} %", 100 * distances.progress().value_or(0.0F)));
        return;
    }
    const std::size_t joints = distances.key().joints.size();
    std::vector<PlotLine> lines;
    for (std::size_t peer = 0; peer < distances.value()->size(); ++peer) {
        const PeerDistances& one = (*distances.value())[peer];
        const std::string title = title_of(document, peer);
        const ImU32 tint = color::from_srgb(kPeerColors[peer]);
        if (one.pairs > 1) {
            lines.push_back({title + ", mean", &one.mean, tint, true});
        }
        if (one.pairs > 0) {
            lines.push_back({title + (one.pairs > 1 ? ", furthest" : ""), &one.largest, tint});
        }
    }
    ImGui::AlignTextToFramePadding();
    label(fmt::format("How far {} from the first character's, when they are overlaid. {}",
                      joints == 0 ? "the joints are"
                                  : (joints == 1 ? "the selected joint is" : "the selected joints are"),
                      joints == 1 ? "" : "The thin line is the furthest joint, and the wide one the mean."),
          {color::kDimText, Font::Small});
    const float top = ImGui::GetCursorScreenPos().y;
    plot_.draw(workspace, top, top + ImGui::GetContentRegionAvail().y, "mm", distances.key().motion.grid,
               lines);
}

}  // namespace sinew
