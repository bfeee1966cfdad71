#include <fmt/core.h>

#include "app/features/face/face.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

void draw_shape_slider(Document& document, const FaceShape& shape) {
    std::map<std::uint32_t, float>& overrides = document.scene.property_overrides;
    std::string& solo = document.scene.face.solo;
    const bool is_set = overrides.contains(shape.properties.front());
    const ImVec2 size(std::max(ImGui::GetContentRegionAvail().x - points(kEndButton + 2), 1.0F),
                      ImGui::GetFrameHeight());
    ImGui::InvisibleButton("slider", size,
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight);
    if (!ImGui::IsItemVisible()) {
        return;
    }
    mark("weight");
    tooltip(shape.name + ": drag to set it; right-click to hand it back to the clip");
    const ImVec2 corner = ImGui::GetItemRectMin();
    for (const std::uint32_t property : shape.properties) {
        if (ImGui::IsItemActive() && ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
            overrides[property] =
                std::round(100 * ImSaturate((ImGui::GetMousePos().x - corner.x) / size.x)) / 100;
            solo.clear();
        } else if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
            overrides.erase(property);
        }
    }

    const float weight = document.frame.local_pose.properties()[shape.properties.front()];
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, corner + size, ImGui::IsItemHovered() ? color::kRaised : color::kField,
                       points(4));
    if (weight > 0.0F) {
        list.AddRectFilled(corner, corner + ImVec2(size.x * ImSaturate(weight), size.y),
                           is_set ? color::kAccentFill : color::kHovered, points(4));
    }
    const std::string value = fmt::format("{:.2f}", weight);
    const float value_x = size.x - text_size(value).x - points(7);
    draw_text(list, corner + ImVec2(value_x, points(5)), value, {is_set ? color::kText : color::kDimText});
    draw_text(list, corner + ImVec2(points(7), points(5)), shape.label, {}, value_x - points(14));
    if (end_button("solo", icon::kHeat, "Solo: this shape alone, with a heat map of what it moves",
                   solo == shape.name)) {
        solo = solo == shape.name ? "" : shape.name;
    }
}

/// A search opens every group. Returns whether it has any shapes to list.
bool draw_shape_group(Document& document, ShapeSet set, const std::string& search) {
    constexpr std::array kTitles = {"Visemes", "ARKit", "FACS", "Other"};
    const char* title = kTitles[static_cast<std::size_t>(set)];
    std::vector<const FaceShape*> listed;
    for (const FaceShape& shape : document.scene.actor->shapes) {
        if (shape.set == set && (contains_ignoring_case(shape.name, search) ||
                                 contains_ignoring_case(shape.label, search) || search.empty())) {
            listed.push_back(&shape);
        }
    }
    if (listed.empty()) {
        return false;
    }
    const std::size_t all = document.scene.actor->shapes.size();

    if (!search.empty()) {
        heading(title, with_thousands(listed.size()));
    } else if (listed.size() < all && !section(title, title, all <= 40, with_thousands(listed.size()))) {
        return true;
    }
    for (const FaceShape* shape : listed) {
        const Scope scope(shape->name);
        draw_shape_slider(document, *shape);
    }
    return true;
}

}  // namespace

void draw_shape_sliders(Document& document, std::string& search) {
    Scene& scene = document.scene;
    if (scene.actor->shapes.empty()) {
        hint("This character has no blend shapes. Open one that has, and each gets a slider here.");
        return;
    }
    search_field("search", "Shapes", search);
    tooltip("Search the blend shapes");
    const auto is_set_shape = [&](const auto& entry) {
        return scene.character().properties[entry.first].kind == PropertyKind::MorphWeight;
    };
    ImGui::BeginDisabled(std::ranges::none_of(scene.property_overrides, is_set_shape) &&
                         scene.face.solo.empty());
    if (button({"reset", fmt::format("{} Reset all", icon::kReset), "Hand every shape back to the clip"})) {
        std::erase_if(scene.property_overrides, is_set_shape);
        scene.face.solo.clear();
    }
    ImGui::EndDisabled();

    ImGui::BeginChild("sliders");
    bool is_empty = true;
    for (const ShapeSet set : {ShapeSet::Visemes, ShapeSet::Arkit, ShapeSet::Facs, ShapeSet::Other}) {
        is_empty = !draw_shape_group(document, set, search) && is_empty;
    }
    if (is_empty) {
        hint("No shape has that in its name.");
    }
    ImGui::EndChild();
}

}  // namespace sinew
