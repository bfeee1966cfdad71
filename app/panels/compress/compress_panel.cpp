#include "app/panels/compress/compress_panel.h"

#include <fmt/core.h>

#include "app/ui/form.h"
#include "app/viewer/workspace_files.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

struct StageWords {
    std::string_view label;
    std::string_view help;
};

/// In the order of `kStages`.
constexpr std::array<StageWords, kStages.size()> kStageWords = {{
    {"Constants", "A track that stands still keeps one value, or none if that is its rest value"},
    {"Linear", "Keys are removed under linear interpolation. Steps stay steps"},
    {"Spline", "Keys are removed under a Catmull-Rom spline with uneven knots"},
    {"16 bits", "Keys take 16 bits over their range, and rotations their smallest three in 48"},
    {"Variable bits", "Keys take only the bits that each of their channels needs"},
    {"Waves", "Blocks of 32 frames are stored as sums of sine waves"},
}};

/// A track of keys counts under its interpolation and under its precision.
bool belongs_to(const TrackHeader& header, bool Stages::*stage) {
    const bool has_keys = header.coding != Coding::Waves && header.coding != Coding::Constant;
    return (stage == &Stages::constants && header.coding == Coding::Constant) ||
           (stage == &Stages::linear && has_keys && header.coding != Coding::Spline &&
            header.timing != Timing::EveryFrame) ||
           (stage == &Stages::spline && header.coding == Coding::Spline) ||
           (stage == &Stages::sixteen_bits && has_keys && header.precision == Precision::Sixteen) ||
           (stage == &Stages::variable_bits && has_keys && header.precision == Precision::Variable) ||
           (stage == &Stages::waves && header.coding == Coding::Waves);
}

std::string size_and_ratio(std::size_t bytes, std::size_t raw_bytes) {
    return fmt::format("{} B, {:.1f}:1", with_thousands(bytes),
                       static_cast<double>(raw_bytes) / static_cast<double>(bytes));
}

void draw_bound(SceneCompression& compression) {
    const float width = IM_FLOOR((ImGui::GetContentRegionAvail().x - points(8)) / 5);
    float& bound = compression.options.error_mm;
    for (const float preset : {0.0F, 0.01F, 0.1F, 1.0F, 10.0F}) {
        const std::string text = preset > 0.0F ? fmt::format("{:g}", preset) : "Off";
        if (flat_button(("bound/" + text).c_str(), text, preset == (compression.is_on ? bound : 0.0F),
                        width)) {
            compression.is_on = preset > 0.0F;
            bound = compression.is_on ? preset : bound;
        }
        tooltip(preset > 0.0F ? "Compress to this many millimetres" : "Play the clips as they are");
        ImGui::SameLine(0.0F, points(2));
    }
    ImGui::NewLine();
    compression.is_on |= log_slider_row(
        {"error", "Error bound", "No joint, and no point near one, strays further at any frame"}, bound,
        0.01F, 100.0F, "mm");
}

/// It always takes its room, so that the controls below hold still.
void draw_progress(std::optional<float> progress) {
    ImGui::Dummy({ImGui::GetContentRegionAvail().x, points(3)});
    if (progress) {
        const ImVec2 corner = ImGui::GetItemRectMin();
        ImDrawList& list = *ImGui::GetWindowDrawList();
        list.AddRectFilled(corner, ImGui::GetItemRectMax(), color::kField);
        list.AddRectFilled(corner,
                           corner + ImGui::GetItemRectSize() * ImVec2(std::max(*progress, 0.03F), 1.0F),
                           color::kAccent);
    }
}

void draw_totals(Workspace& workspace) {
    const bool is_ready = can_save_compressed(workspace);
    const CompressionTotals totals =
        is_ready ? totals_of(workspace.scene.compressed()->clips) : CompressionTotals();
    figure_row("All clips", is_ready ? size_and_ratio(totals.bytes, totals.raw_bytes)
                                     : fmt::format("compressing, {:.0f} %",
                                                   100 * workspace.compression_progress.value_or(0.0F)));
    ViewSettings& view = workspace.view;
    const float width = IM_FLOOR((ImGui::GetContentRegionAvail().x - points(4)) / 3);
    if (const bool is_on = view.mode == ViewMode::CompressionError;
        flat_button("heat", "Heat map", is_on, width)) {
        view.mode = is_on ? ViewMode::Shaded : ViewMode::CompressionError;
    }
    tooltip("Colour the mesh by how far compression moves it");
    ImGui::SameLine(0.0F, points(2));
    view.guides.raw_ghost ^= flat_button("ghost", "Raw ghost", view.guides.raw_ghost, width);
    tooltip("The pose before compression, in green, behind this one. It shows at bounds of some millimetres");
    ImGui::SameLine(0.0F, points(2));
    ImGui::BeginDisabled(!is_ready);
    if (flat_button("save", "Save…", false, width)) {
        workspace.dialog = Dialog::SaveCompressed;
    }
    ImGui::EndDisabled();
    tooltip("Write the character and its compressed clips as a .sinew file");
}

void draw_distances(Workspace& workspace) {
    CompressionOptions& options = workspace.scene.compression.options;
    if (!section("section.distance", "Measured at", false,
                 options.uses_skin ? "the skin" : fmt::format("{:g} mm", options.distance_mm))) {
        return;
    }
    number_row({"distance", "Distance", "From each joint, along its axes"}, options.distance_mm, 0.0F,
               kMostDistanceMm, "%.0f mm", 0.5F);
    check_row({"skin", "From skin", "A joint that carries skin takes the distance to its furthest vertex"},
              options.uses_skin);
    std::map<std::string, float>& own = options.joint_distances_mm;
    std::optional<std::string> dropped;
    for (auto& [name, millimetres] : own) {
        const Scope scope(name);
        number_row({"distance", without_namespace(name), "This joint's own distance", kEndButton},
                   millimetres, 0.0F, kMostDistanceMm, "%.0f mm", 0.5F);
        dropped = end_button("drop", icon::kDelete, "Measure it like the others") ? name : dropped;
    }
    if (dropped) {
        own.erase(*dropped);
    }
    if (const auto joint = workspace.view.selected_joint; !joint) {
        paragraph("Select a joint to give it a distance of its own.", {color::kDimText, Font::Small});
    } else if (const std::string& name = workspace.scene.character().skeleton.names[*joint];
               !own.contains(name) && flat_button("own", "Set it for the selected joint")) {
        own[name] = 1000 * measuring_distances(workspace.scene.character(), options)[*joint];
    }
}

}  // namespace

void CompressPanel::study(const Workspace& workspace) {
    const Scene& scene = workspace.scene;
    const auto clip = scene.compressed() != nullptr && scene.current_clip() != nullptr
                          ? scene.compressed()->clips[*scene.clip]
                          : nullptr;
    if (clip == clip_ && joint_ == workspace.view.selected_joint) {
        return;
    }
    if (clip != clip_) {
        bytes_before_ =
            clip && clip_ && clip->clip.name == clip_->clip.name && clip->raw_bytes == clip_->raw_bytes
                ? clip_->bytes
                : 0;
        clip_ = clip;
        packed_ = clip && !clip->clip.packed.empty()
                      ? std::optional(PackedClip(scene.character(), clip->clip))
                      : std::nullopt;
    }
    joint_ = workspace.view.selected_joint;
    plots_ = packed_ && joint_ ? plot_joint(*scene.compressed(), *scene.clip, *packed_, *joint_)
                               : std::vector<TrackPlot>();
}

void CompressPanel::draw_clip_figures(Workspace& workspace) const {
    const Scene& scene = workspace.scene;
    if (!clip_) {
        paragraph(scene.current_clip() != nullptr ? "Compressing this clip…"
                                                  : "Play one clip alone to see its size and its error.",
                  {color::kDimText});
        return;
    }
    figure_row("This clip", size_and_ratio(clip_->bytes, clip_->raw_bytes));
    const double seconds = std::max(clip_->clip.duration, 1 / clip_->clip.fps);
    figure_row(bytes_before_ > 0 && bytes_before_ != clip_->bytes
                   ? fmt::format("was {} B", with_thousands(bytes_before_))
                   : "",
               with_thousands(static_cast<std::size_t>(static_cast<double>(clip_->bytes) / seconds)) +
                   " B a second");
    if (clip_->errors.empty()) {
        paragraph(fmt::format("{} It is left as it is: {}", icon::kWarning, clip_->why_left),
                  {color::kWarning, Font::Small});
        return;
    }
    const FrameError& worst = clip_->errors[clip_->worst_frame()];
    figure_row("Worst", fmt::format("{:.3g} mm, {}", worst.millimetres,
                                    worst.joint != kNoJoint
                                        ? without_namespace(scene.character().skeleton.names[worst.joint])
                                        : (worst.millimetres > 0.0F ? "a shape" : "exact")));
    figure_row("Between frames", fmt::format("{:.3g} mm", clip_->between_frames_mm));
    tooltip("The worst error halfway from one frame to the next. The bound holds on frames");
    draw_error_plot(workspace, *clip_, scene.compressed()->options.error_mm);
}

void CompressPanel::draw_stages(Stages& stages) const {
    if (!section("section.stages", "Stages", true, packed_ ? "tracks, bytes" : "")) {
        return;
    }
    for (std::size_t i = 0; i < kStages.size(); ++i) {
        std::size_t tracks = 0;
        std::size_t bits = 0;
        for (const PackedTrack& track : packed_ ? packed_->tracks() : std::span<const PackedTrack>()) {
            if (belongs_to(track.codec.header, kStages[i].is_on)) {
                ++tracks;
                bits += track.bits;
            }
        }
        const ImVec2 right =
            ImGui::GetCursorScreenPos() + ImVec2(ImGui::GetContentRegionAvail().x, points(4));
        check_row({kStages[i].word, kStageWords[i].label, kStageWords[i].help}, stages.*kStages[i].is_on);
        const std::string text =
            tracks > 0 ? fmt::format("{}, {} B", tracks, with_thousands((bits + 7) / 8)) : "";
        draw_text(*ImGui::GetWindowDrawList(), right - ImVec2(text_size(text).x, 0.0F), text);
    }
}

void CompressPanel::draw_curves(const Workspace& workspace) const {
    const std::string_view name =
        joint_ ? without_namespace(workspace.scene.character().skeleton.names[*joint_]) : "";
    if (!packed_ || !section("section.curves", "Curves", true, name)) {
        return;
    }
    if (!joint_) {
        paragraph("Select a joint to see the keys that it kept.", {color::kDimText, Font::Small});
    }
    for (const TrackPlot& plot : plots_) {
        draw_track_plot(
            plot, static_cast<float>(workspace.transport.head.time / std::max(clip_->clip.duration, 1e-9)));
    }
}

void CompressPanel::draw(Workspace& workspace) {
    const Scope scope("compress");
    if (workspace.scene.character().clips.empty()) {
        paragraph("This character has no clips to compress. Drop a file of clips on it.", {color::kDimText});
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(6), points(4)});
    SceneCompression& compression = workspace.scene.compression;
    draw_bound(compression);
    study(workspace);
    if (compression.is_on) {
        draw_progress(workspace.compression_progress);
        draw_clip_figures(workspace);
        draw_totals(workspace);
        draw_stages(compression.options.stages);
        draw_distances(workspace);
        draw_curves(workspace);
    } else {
        paragraph(
            "Pick an error in millimetres, to see what the clips then cost and where they move differently.",
            {color::kDimText});
    }
    ImGui::PopStyleVar();
}

}  // namespace sinew
