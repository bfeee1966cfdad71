#include <fmt/core.h>

#include "app/features/compress/compress.h"
#include "app/ui/form.h"
#include "engine/asset/character_file.h"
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
    {"Waves", "Blocks of 32 frames are stored as a discrete sine transform, akin to a DCT"},
}};

/// A keyframed track counts both under its interpolation and under its quantization.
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
    const float width = shared_width(5);
    float& bound = compression.options.error_mm;
    for (const float preset : {0.0F, 0.01F, 0.1F, 1.0F, 10.0F}) {
        const std::string text = preset > 0.0F ? fmt::format("{:g}", preset) : "Off";
        if (button({"bound/" + text, text,
                    preset > 0.0F ? "Compress to this many millimetres" : "Play the clips as they are"},
                   preset == (compression.is_on ? bound : 0.0F), width)) {
            compression.is_on = preset > 0.0F;
            bound = compression.is_on ? preset : bound;
        }
        join_next();
    }
    ImGui::NewLine();
    compression.is_on |= log_slider_row(
        {"error", "Error bound", "No joint, and no point near one, strays further at any frame or key"},
        bound, 0.01F, 100.0F, "mm");
    compression.is_on |=
        check_row({"between", "Sub-frames",
                   "Keep the bound between frames and keys too. Clips get larger, and take longer"},
                  compression.options.between_frames);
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

bool is_all_compressed(const Scene& scene) {
    const CompressedActor* compressed = scene.compressed();
    return compressed != nullptr && compressed->is_complete() &&
           compressed->options == scene.compression.options;
}

void save_compressed(Document& document, const Path& path) {
    const Scene& scene = document.scene;
    const Status saved =
        is_all_compressed(scene) && !document.awaits_clips()
            ? write_file_atomically(
                  path, encode_character(with_clips(scene.character(), scene.compressed()->clips)))
            : Error{path.string(), "the clips are not all compressed yet",
                    "Wait for the Compress panel, and save again."};
    document.notice = saved ? Notice{fmt::format("Saved {}.", path.filename().string()), false, {path}}
                            : notice_of(saved.error());
}

void draw_distances(Document& document) {
    CompressionOptions& options = document.scene.compression.options;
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
    if (const auto joint = document.selection.joint; !joint) {
        small_hint("Select a joint to give it a distance of its own.");
    } else if (const std::string& name = document.scene.character().skeleton.names[*joint];
               !own.contains(name) &&
               button({"own", "Set it for the selected joint", "Give it a distance of its own"})) {
        own[name] = 1000 * measuring_distances(document.scene.character(), options)[*joint];
    }
}

}  // namespace

void CompressPanel::update_cache(const Document& document) {
    const Scene& scene = document.scene;
    const auto clip = scene.compressed() != nullptr && scene.current_clip() != nullptr
                          ? scene.compressed()->clips[*scene.clip]
                          : nullptr;
    if (clip == clip_ && joint_ == document.selection.joint) {
        return;
    }
    if (clip != clip_) {
        const bool is_same =
            clip && clip_ && clip->clip.name == clip_->clip.name && clip->raw_bytes == clip_->raw_bytes;
        bytes_before_ = is_same ? clip_->bytes : 0;
        clip_ = clip;
        packed_ = clip && !clip->clip.packed.empty()
                      ? std::optional(PackedClip(scene.character(), clip->clip))
                      : std::nullopt;
    }
    joint_ = document.selection.joint;
    plots_ = packed_ && joint_ ? plot_joint(*scene.compressed(), *scene.clip, *packed_, *joint_)
                               : std::vector<TrackPlot>();
}

void CompressPanel::draw_clip_figures(Document& document) const {
    const Scene& scene = document.scene;
    if (!clip_) {
        hint(scene.current_clip() != nullptr ? "Compressing this clip…"
                                             : "Play one clip alone to see its size and its error.");
        return;
    }
    figure_row("This clip", size_and_ratio(clip_->bytes, clip_->raw_bytes));
    const double seconds = std::max(clip_->clip.duration, 1 / clip_->clip.fps);
    const auto rate = static_cast<std::size_t>(static_cast<double>(clip_->bytes) / seconds);
    const bool has_changed = bytes_before_ > 0 && bytes_before_ != clip_->bytes;
    figure_row(has_changed ? "was " + with_thousands(bytes_before_) + " B" : "",
               with_thousands(rate) + " B a second");
    if (clip_->errors.empty()) {
        warning_text(fmt::format("It is left as it is: {}", clip_->why_left));
        return;
    }
    const FrameError& worst = clip_->errors[clip_->worst_frame()];
    figure_row("Worst", fmt::format("{:.3g} mm, {}", worst.millimetres,
                                    worst.joint != kNoJoint
                                        ? without_namespace(scene.character().skeleton.names[worst.joint])
                                        : (worst.millimetres > 0.0F ? "a shape" : "exact")));
    const std::string between = fmt::format("{:.3g} mm", clip_->between_frames_mm);
    if (clip_->between_frames_mm > scene.compressed()->options.error_mm) {
        warning_text(fmt::format("Between frames it is {} off.", between));
        mark("over_between");
    } else {
        figure_row("Between frames", between);
    }
    tooltip("The worst error that was found between frames and keys. Tick Sub-frames to bound it too");
    draw_error_plot(document, *clip_, scene.compressed()->options.error_mm);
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

void CompressPanel::draw_curves(const Document& document) const {
    const std::string_view name =
        joint_ ? without_namespace(document.scene.character().skeleton.names[*joint_]) : "";
    if (!packed_ || !section("section.curves", "Curves", true, name)) {
        return;
    }
    if (!joint_) {
        small_hint("Select a joint to see the keys that it kept.");
    }
    for (const TrackPlot& plot : plots_) {
        draw_track_plot(
            plot, static_cast<float>(document.transport.head.time / std::max(clip_->clip.duration, 1e-9)));
    }
}

void CompressPanel::draw_totals(Workspace& workspace, std::optional<float> progress) {
    const Scene& scene = workspace.document.scene;
    if (const auto& result = scene.compression.result; totals_are_of_.lock() != result) {
        totals_are_of_ = result;
        totals_ = result && result->is_complete() ? std::optional(totals_of(result->clips)) : std::nullopt;
    }
    const bool is_ready =
        totals_ && scene.compressed() != nullptr && scene.compressed()->options == scene.compression.options;
    figure_row("All clips", is_ready ? size_and_ratio(totals_->bytes, totals_->raw_bytes)
                                     : fmt::format("compressing, {:.0f} %", 100 * progress.value_or(0.0F)));
    ViewSettings& view = workspace.view.settings;
    const float width = shared_width(3);
    if (const bool is_on = view.mode == ViewMode::CompressionError;
        button({"heat", "Heat map", "Colour the mesh by how far compression moves it"}, is_on, width)) {
        view.mode = is_on ? ViewMode::Shaded : ViewMode::CompressionError;
    }
    join_next();
    view.guides.raw_ghost ^= button(
        {"ghost", "Raw ghost",
         "The pose before compression, in green, behind this one. It shows at bounds of some millimetres"},
        view.guides.raw_ghost, width);
    join_next();
    ImGui::BeginDisabled(!is_ready);
    if (button({"save", "Save…", "Write the character and its compressed clips as a .sinew file"}, false,
               width)) {
        workspace.dialog = save_prompt(
            "Save the character with compressed clips", "It holds the meshes and textures too.", ".sinew",
            [&workspace](const Path& path) { save_compressed(workspace.document, path); });
    }
    ImGui::EndDisabled();
}

void CompressPanel::draw(Workspace& workspace, std::optional<float> progress) {
    const Scope scope("compress");
    if (workspace.document.scene.character().clips.empty()) {
        hint("This character has no clips to compress. Drop a file of clips on it.");
        return;
    }
    SceneCompression& compression = workspace.document.scene.compression;
    draw_bound(compression);
    update_cache(workspace.document);
    if (compression.is_on) {
        draw_progress(progress);
        draw_clip_figures(workspace.document);
        draw_totals(workspace, progress);
        draw_stages(compression.options.stages);
        draw_distances(workspace.document);
        draw_curves(workspace.document);
    } else {
        hint(
            "Pick an error in millimetres, to see what the clips then cost and where they move differently.");
    }
}

}  // namespace sinew
