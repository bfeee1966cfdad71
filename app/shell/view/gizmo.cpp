#include "app/shell/view/gizmo.h"

#include <fmt/core.h>

#include "app/ui/interface.h"

namespace sinew {
namespace {

constexpr int kMiddle = 6;
constexpr std::array kAxisColors = {IM_COL32(236, 84, 84, 255), IM_COL32(112, 206, 92, 255),
                                    IM_COL32(84, 146, 250, 255)};

glm::vec3 axis_of(int part) {
    return glm::mat3(1.0F)[part % 3];
}

/// Returns a handle as a polyline on the screen. It is empty if seen edge on, when it cannot be dragged.
std::vector<ImVec2> outline_of(int part, const ScreenView& view, const glm::vec3& origin, bool rotates) {
    const float size = points(78) * view.pixel_at(origin);
    const glm::vec3 to_eye = normalize_or(view.camera.viewpoint() - origin, {0, 0, 1});
    const float facing = std::abs(glm::dot(axis_of(part), to_eye));
    const glm::vec3 u = axis_of(part + 1);
    const glm::vec3 v = axis_of(part + 2);
    std::vector<glm::vec3> offsets;
    if (rotates) {
        for (int step = 0; step <= 48 && part < 3; ++step) {
            const float angle = glm::two_pi<float>() * static_cast<float>(step) / 48;
            offsets.push_back(0.8F * (u * std::cos(angle) + v * std::sin(angle)));
        }
    } else if (part == kMiddle) {
        offsets = {glm::vec3(0.0F)};
    } else if (part < 3 && facing < 0.98F) {
        offsets = {0.2F * axis_of(part), axis_of(part)};
    } else if (part >= 3 && facing > 0.15F) {
        offsets = {0.28F * (u + v), 0.5F * u + 0.28F * v, 0.5F * (u + v), 0.28F * u + 0.5F * v};
    }
    std::vector<ImVec2> outline;
    for (const glm::vec3& offset : offsets) {
        const std::optional<ImVec2> point = view.on_screen(origin + offset * size);
        if (!point) {
            return {};
        }
        outline.push_back(*point);
    }
    return outline;
}

float distance_to(const std::vector<ImVec2>& outline, ImVec2 mouse) {
    if (outline.size() == 4 && (ImTriangleContainsPoint(outline[0], outline[1], outline[2], mouse) ||
                                ImTriangleContainsPoint(outline[0], outline[2], outline[3], mouse))) {
        return 0.0F;
    }
    float nearest = outline.size() == 1 ? std::sqrt(ImLengthSqr(outline[0] - mouse)) - points(5) : FLT_MAX;
    for (std::size_t i = 1; i < outline.size(); ++i) {
        nearest = std::min(
            nearest, std::sqrt(ImLengthSqr(ImLineClosestPoint(outline[i - 1], outline[i], mouse) - mouse)));
    }
    return nearest;
}

}  // namespace

std::optional<Gizmo::Change> Gizmo::use_mouse(const ScreenView& view, const glm::vec3& origin, bool rotates) {
    const ImGuiIO& io = ImGui::GetIO();
    if (is_held_ && ImGui::IsItemActive()) {
        const bool has_moved = io.MouseDelta.x != 0.0F || io.MouseDelta.y != 0.0F;
        return has_moved ? drag(view, origin, rotates, io.MousePos - io.MouseDelta, io.MousePos) : Change();
    }
    const bool was_held = std::exchange(*this, {}).is_held_;
    if (ImGui::IsItemHovered() && (!ImGui::IsItemActive() || ImGui::IsItemActivated())) {
        float nearest = points(7);
        for (int part = 0; part <= kMiddle; ++part) {
            const float distance = distance_to(outline_of(part, view, origin, rotates), io.MousePos);
            part_ = distance < nearest ? part : part_;
            nearest = std::min(nearest, distance);
        }
        is_held_ = is_hovered() && ImGui::IsItemActivated() && io.MouseDown[ImGuiMouseButton_Left];
    }
    return was_held || is_held_ ? std::optional(Change()) : std::nullopt;
}

void Gizmo::grab_middle() {
    part_ = kMiddle;
    is_held_ = true;
}

Gizmo::Change Gizmo::drag(const ScreenView& view, const glm::vec3& origin, bool rotates, ImVec2 from,
                          ImVec2 to) const {
    const glm::vec3 axis = axis_of(part_);
    const glm::vec3 backward = view.camera.axes()[2];
    if (rotates) {
        const ImVec2 centre = view.on_screen(origin).value_or(from);
        const ImVec2 a = from - centre;
        const ImVec2 b = to - centre;
        const float counterclockwise = std::atan2(a.y * b.x - a.x * b.y, ImDot(a, b));
        const bool faces_away = glm::dot(axis, view.camera.viewpoint() - origin) < 0;
        return {.turn = glm::angleAxis(faces_away ? -counterclockwise : counterclockwise, axis)};
    }
    // An arrow is dragged in the plane through it that best faces the camera.
    const glm::vec3 normal =
        part_ == kMiddle ? backward : (part_ >= 3 ? axis : backward - axis * glm::dot(axis, backward));
    std::array<glm::vec3, 2> hits{};
    for (const int end : {0, 1}) {
        const Ray ray = view.ray_through(end == 0 ? from : to);
        const float reach = glm::dot(origin - ray.origin, normal) / glm::dot(ray.direction, normal);
        if (!(reach > 0.0F && reach < 20 * glm::distance(origin, ray.origin))) {
            return {};
        }
        hits[end] = ray.origin + ray.direction * reach;
    }
    return {.move = part_ < 3 ? axis * glm::dot(hits[1] - hits[0], axis) : hits[1] - hits[0]};
}

void Gizmo::draw(ImDrawList& list, const ScreenView& view, const glm::vec3& origin, bool rotates) const {
    for (int part = 0; part <= kMiddle; ++part) {
        const std::vector<ImVec2> outline = outline_of(part, view, origin, rotates);
        if (outline.empty() || (is_held_ && part != part_)) {
            continue;
        }
        const ImU32 tint = part == part_ ? IM_COL32(255, 226, 110, 255)
                                         : (part == kMiddle ? color::kText : kAxisColors[part % 3]);
        const ImVec2 spot =
            outline.size() > 4 ? outline[6] : (outline.front() + outline[outline.size() / 2]) / 2;
        Interface::current().controls[fmt::format("gizmo/{}", part)] = {spot, spot};
        if (outline.size() == 1) {
            list.AddCircle(outline[0], points(8), tint, 0, points(2));
        } else if (outline.size() == 4) {
            list.AddQuadFilled(outline[0], outline[1], outline[2], outline[3],
                               (tint & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 120));
        }
        list.AddPolyline(outline.data(), static_cast<int>(outline.size()), tint,
                         outline.size() == 4 ? ImDrawFlags_Closed : 0,
                         points(outline.size() == 4 ? 1 : 2.5F));
        if (outline.size() == 2) {
            const ImVec2 ahead =
                (outline[1] - outline[0]) * (points(6) * ImInvLength(outline[1] - outline[0], 0.0F));
            list.AddTriangleFilled(outline[1] + ahead * 1.5F, outline[1] - ahead + ImVec2(-ahead.y, ahead.x),
                                   outline[1] - ahead - ImVec2(-ahead.y, ahead.x), tint);
        }
    }
}

}  // namespace sinew
