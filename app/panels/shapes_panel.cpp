#include "app/panels/shapes_panel.h"

#include <algorithm>

#include <fmt/core.h>

#include "app/ui/widgets.h"
#include "engine/core/text.h"
#include "engine/scene/lookup.h"

namespace sinew {

void ShapesPanel::draw(Workspace& workspace) {
    if (actor_ != workspace.scene.actor) {
        actor_ = workspace.scene.actor;
        shapes_.clear();
        search_.clear();
        for (const std::string& name : morph_names(actor_->character)) {
            shapes_.push_back({name, look_up_morph(actor_->character, name).or_throw()});
        }
    }
    if (shapes_.empty()) {
        paragraph("This character has no blend shapes. Open one that has, and each gets a slider here.",
                  {color::kDimText});
        return;
    }
    search_field("shapes.search", "Shapes", search_);
    tooltip("Search the blend shapes");
    const auto is_set_shape = [&](const auto& entry) {
        return actor_->character.properties[entry.first].kind == PropertyKind::MorphWeight;
    };
    ImGui::BeginDisabled(std::ranges::none_of(workspace.scene.property_overrides, is_set_shape));
    if (flat_button("shapes.reset", fmt::format("{} Reset all", icon::kReset))) {
        std::erase_if(workspace.scene.property_overrides, is_set_shape);
    }
    ImGui::EndDisabled();
    tooltip("Hand every shape back to the clip");

    ImGui::BeginChild("sliders");
    for (const Shape& shape : shapes_) {
        if (search_.empty() || contains_ignoring_case(shape.name, search_)) {
            ImGui::PushID(static_cast<int>(shape.properties.front()));
            draw_slider(workspace, shape);
            ImGui::PopID();
        }
    }
    ImGui::EndChild();
}

void ShapesPanel::draw_slider(Workspace& workspace, const Shape& shape) {
    std::map<std::uint32_t, float>& overrides = workspace.scene.property_overrides;
    const bool is_set = overrides.contains(shape.properties.front());
    const ImVec2 size(std::max(ImGui::GetContentRegionAvail().x - points(2), 1.0F), points(24));
    ImGui::InvisibleButton("slider", size,
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight);
    if (!ImGui::IsItemVisible()) {
        return;
    }
    mark("shape/" + shape.name);
    tooltip(shape.name + ": drag to set it; right-click to hand it back to the clip");
    const ImVec2 corner = ImGui::GetItemRectMin();
    for (const std::uint32_t property : shape.properties) {
        if (ImGui::IsItemActive() && ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
            overrides[property] =
                std::round(100 * ImSaturate((ImGui::GetMousePos().x - corner.x) / size.x)) / 100;
        } else if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
            overrides.erase(property);
        }
    }

    const float weight = workspace.frame.local_pose.properties()[shape.properties.front()];
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, corner + size, ImGui::IsItemHovered() ? color::kRaised : color::kField,
                       points(4));
    if (weight > 0.0F) {
        list.AddRectFilled(corner, corner + ImVec2(size.x * ImSaturate(weight), size.y),
                           is_set ? color::kAccentFill : color::kHovered, points(4));
    }
    const std::string value = fmt::format("{:.2f}", weight);
    const float value_x = size.x - text_size(value).x - points(7);
    draw_text(list, corner + ImVec2(value_x, points(4)), value, {is_set ? color::kText : color::kDimText});
    // Maya's prefix, as in "blendShape1.smile", is in the tooltip.
    draw_text(list, corner + ImVec2(points(7), points(4)), without_deformer(shape.name), {},
              value_x - points(14));
}

}  // namespace sinew
