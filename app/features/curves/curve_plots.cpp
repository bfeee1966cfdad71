#include <fmt/core.h>

#include "app/features/curves/curves.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

void draw_source_choice(const Scene& scene, CurveSet& curves) {
    if (button({"source", "Source",
                "Lays the clip's own curves, wide and faint, under what blending, retargeting, IK and "
                "compression make of them"},
               curves.shows_source)) {
        curves.shows_source = !curves.shows_source;
    }
    const std::optional<std::size_t> source = curves.source_clip(scene);
    if (!curves.shows_source || !scene.plays_graph || !source) {
        return;
    }
    const std::vector<std::size_t> clips = scene.named_clips();
    std::vector<std::string_view> names(clips.size());
    std::ranges::transform(clips, names.begin(), [&](std::size_t clip) -> std::string_view {
        return scene.character().clips[clip].name;
    });
    join_next();
    const int picked = dropdown("source_clip", "", names,
                                static_cast<int>(std::ranges::find(clips, *source) - clips.begin()),
                                "Which of the graph's clips", {}, 0.0F, Search::Always);
    curves.graph_source = picked >= 0 ? clips[picked] : *source;
}

void draw_curve_choices(const Scene& scene, CurveSet& curves) {
    CurveRequest& request = curves.request;
    segmented("derivative", request.derivative,
              {{"Value", "The curves themselves"},
               {"Speed", "How fast each part moves"},
               {"Acceleration", "A pop is a spike in it, and jitter is fur"}});
    divider();
    segmented("space", request.is_in_world,
              {{"Local", "Relative to the parent, along the file's axes"}, {"World", "With Y up"}});
    if (request.derivative == Derivative::Value) {
        divider();
        segmented("rotation", request.has_quaternions,
                  {{"Euler", "In the file's own order, without the joint's orient"},
                   {"Quat", "The whole rotation as a quaternion"}});
    }
    divider();
    draw_source_choice(scene, curves);
}

/// What the curves cannot say for themselves.
std::string remark_on(const Document& document, const CurveSet& curves) {
    if (const std::optional<float> share = curves.sampled.progress();
        share && curves.sampled.value() != nullptr && *share > 0.0F) {
        return fmt::format("Sampling… {:.0f} %", 100 * *share);
    }
    if (document.departs_from_replay()) {
        return "These are of the graph as it now is, run from time 0";
    }
    const std::optional<std::size_t> source =
        curves.shows_source ? curves.source_clip(document.scene) : std::nullopt;
    const ClipFile* file = source ? source_of(*document.scene.actor, *source).file : nullptr;
    if (file != nullptr && curves.sampled.value() != nullptr && curves.sampled.key().source_clip &&
        curves.sampled.value()->source.empty()) {
        return fmt::format("{} has nothing that corresponds", file->name);
    }
    return file != nullptr && file->binding != Binding::Direct
               ? fmt::format("The source is on the rig of {}, with its axes", file->name)
               : "";
}

/// The keys are on the source's line, if that is shown.
void add_lines(const CurveSet& curves, const MotionCurve& curve, std::vector<PlotLine>& lines) {
    const CurveSet::Sampled& sampled = *curves.sampled.value();
    const CurveSet::Key& key = curves.sampled.key();
    const Scene& scene = key.motion.scene;
    const Clip* clip = key.source_clip ? &scene.character().clips[*key.source_clip] : scene.current_clip();
    std::span<const float> keys;
    if (curve.id.part == CurvePart::Shape && sampled.shape_keys.contains(curve.id.target)) {
        keys = sampled.shape_keys.at(curve.id.target);
    } else if (curve.id.part != CurvePart::Shape && clip != nullptr &&
               curve.id.target < clip->key_marks.size()) {
        keys = clip->key_marks[curve.id.target];
    }
    keys = key.request.derivative == Derivative::Value ? keys : std::span<const float>();
    const std::string name = curves.name_of(curve.id);
    if (const auto source = std::ranges::find(sampled.source, curve.id, &MotionCurve::id);
        source != sampled.source.end()) {
        lines.push_back(
            {name + ", source", &source->series, curves.color_of(curve.id), true, std::exchange(keys, {})});
    }
    lines.push_back({name, &curve.series, curves.color_of(curve.id), false,
                     scene.plays_graph ? std::span<const float>() : keys});
}

}  // namespace

void CurvePlots::frame(Document& document) {
    document.time_view.show_all();
    plots.clear();
}

void CurvePlots::draw(Workspace& workspace, CurveSet& curves) {
    Document& document = workspace.document;
    is_hovered = ImGui::IsWindowHovered();
    if (document.timeline() == nullptr) {
        draw_empty_plot("Pick a clip in the list to see its curves.");
        return;
    }
    draw_curve_choices(document.scene, curves);
    divider();
    if (button({"frame", icon::kFit, "Frame the whole of the curves", "F"})) {
        frame(document);
    }
    ImGui::SameLine();
    draw_text(*ImGui::GetWindowDrawList(), ImGui::GetCursorScreenPos() + ImVec2(points(4), points(6)),
              remark_on(document, curves), {color::kDimText, Font::Small},
              std::max(ImGui::GetContentRegionAvail().x, 0.0F));
    ImGui::NewLine();
    std::vector<std::pair<std::string_view, std::vector<PlotLine>>> lanes;
    for (const MotionCurve* curve : curves.shown()) {
        auto lane = std::ranges::find(lanes, curve->unit, &decltype(lanes)::value_type::first);
        add_lines(curves, *curve, (lane != lanes.end() ? *lane : lanes.emplace_back(curve->unit, 0)).second);
    }
    std::erase_if(plots, [&](const auto& plot) {
        return std::ranges::count(lanes, plot.first, &decltype(lanes)::value_type::first) == 0;
    });
    if (lanes.empty()) {
        const std::optional<Error>& error = curves.sampled.error();
        draw_empty_plot(
            error ? error->message()
                  : (curves.has_subjects()
                         ? fmt::format("Sampling… {:.0f} %", 100 * curves.sampled.progress().value_or(0.0F))
                         : "Select a joint to see its curves, and Ctrl-click to add more. Or pick a pop from "
                           "the list."));
        return;
    }
    const float top = ImGui::GetCursorScreenPos().y;
    const float pitch = (ImGui::GetContentRegionAvail().y + points(4)) / static_cast<float>(lanes.size());
    for (std::size_t i = 0; i < lanes.size(); ++i) {
        const float own = ImFloor(top + pitch * static_cast<float>(i));
        plots[std::string(lanes[i].first)].draw(workspace, own, ImFloor(own + pitch - points(4)),
                                                lanes[i].first, curves.sampled.value()->grid,
                                                lanes[i].second);
    }
}

}  // namespace sinew
