#include "app/ui/form.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>
#include <imgui_stdlib.h>

#include "engine/core/text.h"

namespace sinew {

Scope::Scope(std::string_view name) : outer_length_(Interface::current().scope.size()) {
    Interface::current().scope.append(name).append("/");
    ImGui::PushID(name.data(), name.data() + name.size());
}

Scope::~Scope() {
    ImGui::PopID();
    Interface::current().scope.resize(outer_length_);
}

float begin_row(const Field& field) {
    const float room = ImGui::GetContentRegionAvail().x;
    const float label_width = field.label.empty() ? 0.0F : ImFloor(std::min(points(104), 0.38F * room));
    draw_text(*ImGui::GetWindowDrawList(), ImGui::GetCursorScreenPos() + ImVec2(0.0F, points(5)), field.label,
              {color::kDimText}, std::max(label_width - points(6), 0.0F));
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + label_width);
    return std::max(room - label_width - points(field.spare), points(20));
}

bool section(const char* id, std::string_view title, bool starts_open, std::string_view remark) {
    bool& is_open = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID(id), starts_open);
    const ImVec2 size(std::max(ImGui::GetContentRegionAvail().x, 1.0F), points(25));
    is_open = ImGui::InvisibleButton(id, size) != is_open;
    mark(id);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImVec2 corner = ImGui::GetItemRectMin();
    list.AddRectFilled(corner, corner + size, ImGui::IsItemHovered() ? color::kHovered : color::kRaised,
                       points(4));
    draw_text(list, corner + ImVec2(points(4), points(4)), is_open ? icon::kOpen : icon::kClosed,
              {color::kDimText});
    const float remark_x = size.x - text_size(remark, Font::Small).x - points(8);
    draw_text(list, corner + ImVec2(points(22), points(4)), title, {.font = Font::Bold},
              remark_x - points(26));
    draw_text(list, corner + ImVec2(remark_x, points(6)), remark, {color::kDimText, Font::Small});
    return is_open;
}

bool number_row(const Field& field, float& value, float least, float most, const char* format,
                float per_pixel) {
    ImGui::SetNextItemWidth(begin_row(field));
    // Rounding noise would be printed as "-0.00".
    const bool is_zero = std::abs(value) < 0.5 * std::pow(0.1, ImParseFormatPrecision(format, 3));
    const float shown = is_zero ? 0.0F : value;
    float edited = shown;
    ImGui::DragFloat(fmt::format("##{}", field.id).c_str(), &edited, per_pixel, least, most, format,
                     ImGuiSliderFlags_AlwaysClamp);
    mark(field.id);
    tooltip(field.help);
    const bool has_changed = std::isfinite(edited) && edited != shown;
    value = has_changed ? edited : value;
    return has_changed;
}

void whole_row(const Field& field, int& value, int least, int most, const char* format, float per_pixel) {
    auto number = static_cast<float>(value);
    number_row(field, number, static_cast<float>(least), static_cast<float>(most), format, per_pixel);
    value = static_cast<int>(std::lround(number));
}

bool vector_row(const Field& field, glm::vec3& value, float per_pixel, const char* format) {
    const Scope scope(field.id);
    const float third = (begin_row(field) + points(2)) / 3 / Interface::current().scale();
    bool has_changed = false;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {points(2), ImGui::GetStyle().FramePadding.y});
    for (const int axis : {0, 1, 2}) {
        has_changed |= number_row(
            {std::array{"x", "y", "z"}[axis], "", field.help, third * static_cast<float>(2 - axis)},
            value[axis], -1e6F, 1e6F, format, per_pixel);
        join_next();
    }
    ImGui::PopStyleVar();
    ImGui::NewLine();
    return has_changed;
}

namespace {

/// Begins a slider. While it is dragged, this returns the mouse's fraction of its length.
std::optional<float> begin_bar(const Field& field) {
    ImGui::InvisibleButton(field.id, {begin_row(field), ImGui::GetFrameHeight()});
    mark(field.id);
    tooltip(field.help);
    const float share = (ImGui::GetMousePos().x - ImGui::GetItemRectMin().x) / ImGui::GetItemRectSize().x;
    return ImGui::IsItemActive() ? std::optional(ImSaturate(share)) : std::nullopt;
}

/// Fills the slider between two fractions of its length, and marks a third.
void draw_bar(float from, float to, std::optional<float> marked, std::string_view text) {
    const ImVec2 corner = ImGui::GetItemRectMin();
    const ImVec2 size = ImGui::GetItemRectSize();
    const auto x_of = [&](float share) { return corner.x + size.x * ImSaturate(share); };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, corner + size, ImGui::IsItemHovered() ? color::kRaised : color::kField,
                       points(4));
    list.AddRectFilled({x_of(from), corner.y}, {x_of(to), corner.y + size.y}, color::kAccentFill, points(3));
    if (marked) {
        const float x = std::min(x_of(*marked), corner.x + size.x - points(2));
        list.AddRectFilled({x, corner.y + points(2)}, {x + points(2), corner.y + size.y - points(2)},
                           color::kAccent);
    }
    draw_text(list, corner + (size - text_size(text)) / 2, text);
}

}  // namespace

bool slider_row(const Field& field, float& value, float least, float most, std::optional<float> live) {
    const float before = value;
    if (const std::optional<float> held = begin_bar(field); held && most > least) {
        const float step = std::pow(10.0F, std::floor(std::log10(most - least)) - 2);
        value = std::clamp(std::round(ImLerp(least, most, *held) / step) / (1 / step), least, most);
    }
    const auto share_of = [&](float number) {
        return most > least ? (number - least) / (most - least) : 0.0F;
    };
    draw_bar(share_of(std::min(value, 0.0F)), share_of(std::max(value, 0.0F)),
             live ? std::optional(share_of(*live)) : std::nullopt, fmt::format("{:.2f}", value));
    return value != before;
}

bool log_slider_row(const Field& field, float& value, float least, float most, std::string_view unit) {
    const float before = value;
    if (const std::optional<float> held = begin_bar(field)) {
        value = static_cast<float>(
            parse_number(fmt::format("{:.2g}", least * std::pow(most / least, *held))).value_or(value));
    }
    draw_bar(0.0F, std::log(value / least) / std::log(most / least), {}, fmt::format("{:g} {}", value, unit));
    return value != before;
}

bool check_row(const Field& field, bool& is_on) {
    begin_row(field);
    const bool has_changed = ImGui::Checkbox(fmt::format("##{}", field.id).c_str(), &is_on);
    mark(field.id);
    tooltip(field.help);
    return has_changed;
}

bool name_choice_row(const Field& field, std::string& name, const std::vector<std::string>& names,
                     std::string_view none) {
    return name_choice_row(
        field, name, std::ranges::find(names, name) == names.end(), [&] { return names; }, none);
}

bool name_choice_row(const Field& field, std::string& name, bool is_missing,
                     const std::function<std::vector<std::string>()>& list_names, std::string_view none) {
    const std::string shown =
        name.empty() && !none.empty()
            ? std::string(none)
            : (is_missing ? fmt::format("{} {} (missing)", icon::kWarning, name) : name);
    if (!list_button({field.id, shown, field.help}, begin_row(field))) {
        return false;
    }
    std::vector<std::string> names = list_names();
    if (!none.empty()) {
        names.insert(names.begin(), "");
    }
    const auto current = std::ranges::find(names, name) - names.begin();
    std::vector<std::string_view> choices(names.begin(), names.end());
    if (current == std::ssize(names)) {
        choices.emplace_back(shown);
    }
    choices.front() = none.empty() ? choices.front() : none;
    const int picked = draw_open_list(field.id, choices, static_cast<int>(current), field.search);
    const bool has_changed = picked >= 0 && picked != current;
    name = has_changed ? names[picked] : name;
    return has_changed;
}

std::optional<std::string> text_row(const Field& field, const std::string& text, bool takes_focus) {
    ImGui::SetNextItemWidth(begin_row(field));
    const ImGuiID id = ImGui::GetID(fmt::format("##{}", field.id).c_str());
    // ImGui holds what is typed while the field is active, and hands it over on each of those frames.
    auto& [draft_id, draft] = Interface::current().draft;
    std::string shown = draft_id == id ? draft : text;
    text_field(field.id, "", shown, takes_focus);
    tooltip(field.help);
    if (ImGui::IsItemActive()) {
        draft_id = id;
        draft = shown;
        return std::nullopt;
    }
    const bool has_ended = draft_id == id;
    draft_id = has_ended ? 0 : draft_id;
    return has_ended && shown != text ? std::optional(shown) : std::nullopt;
}

void figure_row(std::string_view name, std::string_view value) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float room = ImGui::GetContentRegionAvail().x;
    const float width = std::min(text_size(value).x, room - text_size(name).x - points(8));
    draw_text(*ImGui::GetWindowDrawList(), corner + ImVec2(room - width, 0.0F), value, {}, width);
    label(name, {color::kDimText});
}

bool end_button(const char* id, const char* glyph, std::string_view help, bool is_on) {
    join_next();
    return button({id, glyph, help}, is_on, points(kEndButton - 2));
}

}  // namespace sinew
