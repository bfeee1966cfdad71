#include "app/shell/view/overlay.h"

#include <algorithm>

#include <fmt/core.h>

#include "app/shell/view/lineup_labels.h"
#include "app/shell/view/place_view.h"
#include "app/ui/text.h"

namespace sinew {
namespace {

/// A title and a dim line under it, on a plate whose top middle is `anchor`.
void draw_caption(ImDrawList& list, ImVec2 anchor, std::string_view title, std::string_view detail) {
    const ImVec2 first = text_size(title, Font::Bold);
    const ImVec2 second =
        detail.empty() ? ImVec2() : text_size(detail, Font::Small) + ImVec2(0.0F, points(2));
    const float half = std::max(first.x, second.x) / 2 + points(12);
    list.AddRectFilled(anchor - ImVec2(half, 0.0F), anchor + ImVec2(half, first.y + second.y + points(14)),
                       color::kPlate, points(6));
    draw_text(list, anchor + ImVec2(-first.x / 2, points(7)), title, {.font = Font::Bold});
    draw_text(list, anchor + ImVec2(-second.x / 2, points(9) + first.y), detail,
              {color::kDimText, Font::Small});
}

std::string legend_title(const OverlayInput& input) {
    const float largest = input.heat_map.largest();
    switch (input.heat_map.kind()) {
    case HeatKind::Weight:
        return input.view.selected_joint
                   ? "Weight of " + input.scene.character().skeleton.names[*input.view.selected_joint]
                   : "Select a joint to see its weights";
    case HeatKind::Mask:
        return "Weight of the mask";
    case HeatKind::InfluenceCount:
        return fmt::format("Weights on a vertex: {:.0f} at most", largest + 1);
    case HeatKind::InfluenceCost:
        return input.scene.skinning.influences == kAllInfluences
                   ? "All weights are in use, so nothing is lost"
                   : fmt::format("Cost of keeping {} of the weights: {:.1f} mm at most",
                                 input.scene.skinning.influences, largest);
    case HeatKind::ShapeMotion:
        return fmt::format("{} moves the skin {:.1f} mm at most", input.scene.face.solo, largest);
    case HeatKind::CompressionError:
        return input.scene.compression.is_on
                   ? fmt::format("Compression moves the skin {:.3g} mm at most", largest)
                   : "Compression is off, so nothing is lost";
    default:
        return fmt::format("LBS to DQS: {:.1f} mm at most", largest);
    }
}

std::string legend_mark(const HeatMap& heat_map, std::size_t stop) {
    const bool is_last = stop + 1 == kHeatColors.size();
    if (heat_map.kind() == HeatKind::InfluenceCount) {
        return fmt::format("{}{}", stop + 1, is_last ? "+" : "");
    }
    const float value = heat_map.range() * static_cast<float>(stop) / (kHeatColors.size() - 1);
    return fmt::format("{:g}{}", value, is_last && heat_map.kind() >= HeatKind::InfluenceCost ? " mm" : "");
}

void draw_legend(ImDrawList& list, const ImRect& area, const OverlayInput& input) {
    const ImVec2 size(points(340), points(66));
    const ImVec2 corner(
        ImFloor(input.scene.compares_skinning ? area.GetCenter().x - size.x / 2 : area.Min.x + points(12)),
        area.Max.y - size.y - points(12));
    list.AddRectFilled(corner, corner + size, color::kPlate, points(6));
    const ImRect bar(corner + ImVec2(points(12), points(31)),
                     corner + ImVec2(size.x - points(12), points(40)));
    draw_text(list, corner + ImVec2(points(12), points(9)), legend_title(input), {.font = Font::Small},
              bar.GetWidth());
    const auto tint = [](std::size_t stop) { return color::from_srgb(kHeatColors[stop]); };
    const auto share = [](std::size_t stop) { return static_cast<float>(stop) / (kHeatColors.size() - 1); };
    const auto x_of = [&](std::size_t stop) { return ImFloor(ImLerp(bar.Min.x, bar.Max.x, share(stop))); };
    for (std::size_t stop = 0; stop < kHeatColors.size(); ++stop) {
        if (stop > 0) {
            list.AddRectFilledMultiColor({x_of(stop - 1), bar.Min.y}, {x_of(stop), bar.Max.y}, tint(stop - 1),
                                         tint(stop), tint(stop), tint(stop - 1));
        }
        const std::string text = legend_mark(input.heat_map, stop);
        draw_text(list, {x_of(stop) - share(stop) * text_size(text, Font::Small).x, bar.Max.y + points(4)},
                  text, {color::kDimText, Font::Small});
    }
}

void draw_marks(ImDrawList& list, const ImRect& pane, const OverlayInput& input) {
    const glm::vec2 size(pane.GetWidth(), pane.GetHeight());
    const glm::mat4 clip_from_world = input.camera.clip_from_world(size.x / size.y);
    std::vector<Marker> markers =
        markers_of(input.view.marked, input.scene, input.frame, input.camera, size.x / size.y);
    std::ranges::sort(markers, std::greater(), &Marker::is_hidden);
    for (const auto& [point, is_hidden] : markers) {
        const auto place = project(clip_from_world, point, size);
        const auto square = [&](float half, ImU32 tint) {
            const ImVec2 middle = ImFloor(pane.Min + ImVec2(place->x, place->y));
            list.AddRectFilled(middle - ImVec2(half, half), middle + ImVec2(half, half), tint);
        };
        if (place && is_hidden) {
            square(points(1.5F), color::faded(color::kWarning, 0.235F));
        } else if (place) {
            square(points(3), color::kSeam);
            square(points(2), color::kWarning);
        }
    }
}

/// A name that would cover another is left out, until the user zooms in.
void draw_names(ImDrawList& list, const ImRect& pane, const OverlayInput& input) {
    const Skeleton& skeleton = input.scene.character().skeleton;
    const auto places = joints_on_screen(input.scene, input.frame, input.view, input.camera, pane);
    std::vector<ImRect> taken;
    const auto draw_name = [&](std::uint32_t joint, ImU32 tint) {
        if (!places[joint] || !pane.Contains(ImVec2(places[joint]->x, places[joint]->y))) {
            return;
        }
        const std::string_view name = without_namespace(skeleton.names[joint]);
        const ImVec2 padding(points(4), points(1));
        const ImVec2 size = text_size(name, Font::Small) + padding * 2;
        const ImVec2 corner = ImFloor({places[joint]->x + points(8), places[joint]->y - size.y / 2});
        const ImRect plate(corner, corner + size);
        if (std::ranges::none_of(taken, [&](const ImRect& other) { return other.Overlaps(plate); })) {
            taken.push_back(plate);
            list.AddRectFilled(plate.Min, plate.Max, color::kPlate, points(3));
            draw_text(list, corner + padding, name, {tint, Font::Small});
        }
    };
    if (input.view.selected_joint) {
        draw_name(*input.view.selected_joint, color::kAccent);
    }
    for (std::uint32_t joint = 0; input.view.names && joint < skeleton.size(); ++joint) {
        draw_name(joint, color::kText);
    }
}

}  // namespace

bool has_overlay(const Scene& scene, const ViewSettings& view, const HeatMap& heat_map) {
    return scene.compares_skinning || !scene.lineup.peers.empty() || view.marked.mesh || view.names ||
           view.selected_joint || heat_map.kind() != HeatKind::None;
}

void draw_overlay(ImDrawList& list, const ImRect& area, const OverlayInput& input, float covered) {
    const int panes = pane_count(input.scene);
    for (int index = 0; index < panes; ++index) {
        const ImRect pane = pane_area(area, index, panes);
        list.PushClipRect(pane.Min, pane.Max, true);
        draw_marks(list, pane, input);
        draw_names(list, pane, input);
        draw_lineup_labels(list, {pane.Min, pane.Max - ImVec2(0.0F, covered)}, {input.camera, pane},
                           input.scene, input.frame);
        if (input.scene.compares_skinning) {
            const double volume = input.heat_map.volumes()[index];
            draw_caption(list, {pane.GetCenter().x, pane.Min.y + points(10)},
                         index == 0 ? "Linear blend" : "Dual quaternion",
                         volume != 0.0 ? fmt::format("keeps {:.1f} % of the volume", 100 * volume) : "");
            list.AddRectFilled(pane.Min, {pane.Min.x + static_cast<float>(index), pane.Max.y}, color::kSeam);
        }
        list.PopClipRect();
    }
    if (input.heat_map.kind() != HeatKind::None) {
        draw_legend(list, {area.Min, area.Max - ImVec2(0.0F, covered)}, input);
    }
}

}  // namespace sinew
