#include <algorithm>

#include <fmt/core.h>

#include "app/features/retarget/retarget.h"
#include "app/ui/widgets.h"

namespace sinew {
namespace {

constexpr float kDiagramWidth = 260.0F;
constexpr float kDiagramHeight = 196.0F;

/// Returns a slot's offset from the top middle. The hands are drawn large, beside the legs.
ImVec2 diagram_place(int slot) {
    constexpr std::array<float, kMiddleParts + kLimbParts> kX = {0,  0,  0,  0,  0,  18, 38,
                                                                 62, 88, 15, 17, 18, 32};
    constexpr std::array<float, kX.size()> kY = {96, 75, 54, 34, 14, 42, 46, 64, 88, 110, 142, 172, 184};
    const bool is_right = slot >= kMiddleParts + kPartsOfASide;
    const int left_slot = is_right ? slot - kPartsOfASide : slot;
    ImVec2 place;
    if (is_finger_slot(slot)) {
        const std::div_t finger = std::div(left_slot - finger_slot(0, 0, 0), kFingerSegments);
        place = {62.0F + 14.0F * static_cast<float>(finger.quot),
                 (finger.quot == 0 ? 108.0F : 118.0F) + 14.0F * static_cast<float>(finger.rem)};
    } else {
        place = {kX[left_slot], kY[left_slot]};
    }
    return {is_right ? -place.x : place.x, place.y};
}

}  // namespace

std::string slot_title(int slot) {
    std::string title = slot_name(slot);
    std::ranges::replace(title, '_', ' ');
    title[0] = static_cast<char>(std::toupper(title[0]));
    return title;
}

std::optional<int> draw_body_diagram(const BodyRig& rig, const Skeleton& skeleton, int selected) {
    const float width = ImGui::GetContentRegionAvail().x;
    const float scale = std::min(points(1), width / kDiagramWidth);
    const bool is_clicked =
        ImGui::InvisibleButton("diagram", {std::max(width, 1.0F), kDiagramHeight * scale});
    const ImRect area(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
    const auto at = [&](int slot) {
        return ImVec2(area.GetCenter().x, area.Min.y) + diagram_place(slot) * scale;
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(area.Min, area.Max, color::kField, points(4));
    draw_text(list, area.Min + ImVec2(points(8), points(5)), "Right", {color::kDimText, Font::Small});
    draw_text(list, {area.Max.x - points(8) - text_size("Left", Font::Small).x, area.Min.y + points(5)},
              "Left", {color::kDimText, Font::Small});
    std::optional<int> hovered;
    float nearest = points(12) * points(12);
    for (int slot = 0; slot < kBodySlots; ++slot) {
        if (slot_above(slot) >= 0) {
            list.AddLine(at(slot), at(slot_above(slot)), color::kRaised,
                         scale * (is_finger_slot(slot) ? 2.0F : 7.0F));
        }
        if (const float distance = ImLengthSqr(at(slot) - ImGui::GetMousePos());
            distance < nearest && ImGui::IsItemHovered()) {
            nearest = distance;
            hovered = slot;
        }
    }
    for (int slot = 0; slot < kBodySlots; ++slot) {
        const float radius =
            scale * (is_finger_slot(slot) ? 4.0F : (slot == slot_of(BodyPart::Head) ? 9.0F : 6.0F)) +
            (hovered == slot ? scale : 0.0F);
        const bool is_missing = std::ranges::count(rig.missing, slot_name(slot)) > 0;
        list.AddCircleFilled(at(slot), radius,
                             is_missing
                                 ? color::kError
                                 : (rig.map.joints[slot] != kNoJoint ? color::kDimText : color::kField));
        list.AddCircle(at(slot), radius + (slot == selected ? 2 * scale : 0.0F),
                       slot == selected ? color::kAccent : color::kFaintText, 0,
                       scale * (slot == selected ? 2.0F : 1.0F));
        Interface::current().controls["slot/" + slot_name(slot)] = {at(slot), at(slot)};
    }
    if (hovered) {
        const std::int32_t joint = rig.map.joints[*hovered];
        tooltip(fmt::format("{}: {}", slot_title(*hovered),
                            joint != kNoJoint ? skeleton.names[joint] : "no joint"));
    }
    return is_clicked ? hovered : std::nullopt;
}

}  // namespace sinew
