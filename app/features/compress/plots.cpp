#include <fmt/core.h>

#include "app/features/compress/compress.h"
#include "app/ui/form.h"
#include "engine/animation/packed_sampler.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

constexpr int kCurveSpans = 300;
constexpr std::array<ImU32, 4> kComponentColors = {IM_COL32(240, 110, 100, 255), IM_COL32(130, 205, 130, 255),
                                                   IM_COL32(95, 175, 240, 255), IM_COL32(215, 200, 130, 255)};

/// Draws its field, and returns the area inside the margin.
ImRect begin_plot(const char* id, float height, float playhead) {
    ImGui::InvisibleButton(id, {std::max(ImGui::GetContentRegionAvail().x, 1.0F), points(height)});
    mark(id);
    ImRect area(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(area.Min, area.Max, color::kField, points(3));
    area.Expand(-points(4));
    const float x = ImFloor(ImLerp(area.Min.x, area.Max.x, playhead));
    list.AddRectFilled({x, area.Min.y - points(4)}, {x + points(1), area.Max.y + points(4)}, color::kDimText);
    return area;
}

ImVec2 point_in(const ImRect& area, float across, float up) {
    return {ImLerp(area.Min.x, area.Max.x, across), ImLerp(area.Max.y, area.Min.y, up)};
}

std::string describe(const PackedTrack& track, const FrameGrid& grid) {
    constexpr std::array kKeyNames = {"", "step key", "linear key", "spline key"};
    const TrackHeader& header = track.codec.header;
    const std::string what = header.coding == Coding::Waves
                                 ? counted(Blocks(grid.spans()).count(), "block") + " of waves"
                             : header.coding == Coding::Constant
                                 ? "constant"
                                 : counted(header.key_count, kKeyNames[static_cast<int>(header.coding)]);
    return fmt::format("{}, {} B", what, with_thousands((track.bits + 7) / 8));
}

/// Centres each component on its own range, and gives all one scale.
void fit_to_plot(TrackPlot& plot) {
    glm::vec4 least = plot.raw[0];
    glm::vec4 most = least;
    for (const std::vector<glm::vec4>* curve : {&plot.raw, &plot.decoded}) {
        for (const glm::vec4& value : *curve) {
            least = glm::min(least, value);
            most = glm::max(most, value);
        }
    }
    const glm::vec4 size = most - least;
    const auto fit = [&](glm::vec4& value) {
        value = glm::clamp(
            0.5F + (value - (least + most) / 2.0F) / std::max({size.x, size.y, size.z, size.w, 1e-9F}), 0.0F,
            1.0F);
    };
    std::ranges::for_each(plot.raw, fit);
    std::ranges::for_each(plot.decoded, fit);
    std::ranges::for_each(plot.keys, [&](auto& key) { fit(key.second); });
}

void trace(const CompressedActor& compressed, std::size_t clip, const PackedClip& packed,
           const PackedTrack& track, TrackPlot& plot) {
    const TrackHeader& header = track.codec.header;
    const FrameGrid& grid = packed.grid();
    Pose pose;
    const auto value_of = [&](const ClipLibrary& library, double share, const glm::vec4& near) {
        library.sampler(clip).sample(grid.time_of(share * grid.spans()), pose);
        return header.slot.part == Part::Rotation ? on_side_of(value_in(pose, header.slot), near)
                                                  : value_in(pose, header.slot);
    };
    for (int i = 0; i <= kCurveSpans; ++i) {
        const double share = static_cast<double>(i) / kCurveSpans;
        plot.raw.push_back(
            value_of(compressed.actor->clips, share, i == 0 ? glm::vec4(0.0F) : plot.raw.back()));
        plot.decoded.push_back(value_of(compressed.library, share, plot.raw.back()));
    }
    const bool has_waves = header.coding == Coding::Waves;
    const std::uint32_t count = has_waves ? Blocks(grid.spans()).count() + 1 : header.key_count;
    for (std::uint32_t key = 0; key < count; key += 1 + count / kCurveSpans) {
        const double place = has_waves ? Blocks(grid.spans()).start(key)
                                       : static_cast<double>(packed.key(track, key).tick) / kTicksPerFrame;
        const double share = std::min(place / std::max(grid.spans(), 1U), 1.0);
        plot.keys.emplace_back(
            share, value_of(compressed.library, share, plot.raw[std::lround(share * kCurveSpans)]));
    }
    plot.components = header.slot.components();
    fit_to_plot(plot);
}

}  // namespace

void draw_error_plot(Document& document, const CompressedClip& clip, float bound_mm) {
    const std::vector<FrameError>& errors = clip.errors;
    const auto last = static_cast<float>(std::max<std::size_t>(errors.size() - 1, 1));
    const ImRect area =
        begin_plot("errors", 58, static_cast<float>(document.transport.head.time * clip.clip.fps) / last);
    tooltip("The error at each frame, under the bound. Click to go to the worst frame, or drag to scrub");
    const std::size_t worst = clip.worst_frame();
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
        document.transport.go_to_frame(
            clip.clip,
            std::lround(last * ImSaturate((ImGui::GetMousePos().x - area.Min.x) / area.GetWidth())));
    } else if (ImGui::IsItemActivated()) {
        document.transport.go_to_frame(clip.clip, static_cast<long>(worst));
        if (errors[worst].joint != kNoJoint) {
            document.select_joint(errors[worst].joint);
        }
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto point_of = [&](std::size_t frame) {
        return point_in(area, static_cast<float>(frame) / last, errors[frame].millimetres / bound_mm);
    };
    list.AddLine(area.Min, area.GetTR(), color::kFaintText, points(1));
    // Where frames are denser than pixels, each pixel shows its worst.
    const auto stride = static_cast<std::size_t>(1 + last / std::max(area.GetWidth(), 1.0F));
    for (std::size_t frame = 0; frame < errors.size(); frame += stride) {
        const std::span run = std::span(errors).subspan(frame, std::min(stride, errors.size() - frame));
        list.PathLineTo(
            point_of(frame + (std::ranges::max_element(run, {}, &FrameError::millimetres) - run.begin())));
    }
    list.PathStroke(color::kAccent, 0, points(1.2F));
    list.AddCircleFilled(point_of(worst), points(3), color::kText);
    draw_text(list, area.GetBL() - ImVec2(0.0F, points(14)), fmt::format("0 to {:g} mm", bound_mm),
              {color::kDimText, Font::Small});
}

std::vector<TrackPlot> plot_joint(const CompressedActor& compressed, std::size_t clip,
                                  const PackedClip& packed, std::uint32_t joint) {
    std::vector<TrackPlot> plots = {
        {"Translation", "at rest, 0 B"}, {"Rotation", "at rest, 0 B"}, {"Scale", "at rest, 0 B"}};
    for (const PackedTrack& track : packed.tracks()) {
        const TrackHeader& header = track.codec.header;
        if (header.slot.part != Part::Property && header.slot.target == joint) {
            TrackPlot& plot = plots[static_cast<std::size_t>(header.slot.part)];
            plot.detail = describe(track, packed.grid());
            if (header.coding != Coding::Constant) {
                trace(compressed, clip, packed, track, plot);
            }
        }
    }
    return plots;
}

void draw_track_plot(const TrackPlot& plot, float playhead) {
    figure_row(plot.title, plot.detail);
    if (plot.components == 0) {
        return;
    }
    const ImRect area = begin_plot(plot.title.c_str(), 84, playhead);
    tooltip(
        "X, Y, Z and W as decoded, over the raw curves in grey. The dots are the keys that were kept, or the "
        "ends of the blocks");
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const std::vector<glm::vec4>* curve : {&plot.raw, &plot.decoded}) {
        for (int component = 0; component < plot.components; ++component) {
            for (int i = 0; i <= kCurveSpans; ++i) {
                list.PathLineTo(point_in(area, static_cast<float>(i) / kCurveSpans, (*curve)[i][component]));
            }
            list.PathStroke(curve == &plot.raw ? color::kFaintText : kComponentColors[component], 0,
                            points(1));
        }
    }
    for (const auto& [share, value] : plot.keys) {
        for (int component = 0; component < plot.components; ++component) {
            list.AddCircleFilled(point_in(area, share, value[component]),
                                 points(plot.keys.size() > 60 ? 1.2F : 2.2F), kComponentColors[component], 6);
        }
    }
}

}  // namespace sinew
