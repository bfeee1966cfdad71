// The lists that open under a dropdown and a menu button.

#include <algorithm>

#include <fmt/core.h>

#include "app/ui/widgets.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

constexpr std::size_t kLongList = 16;

void place_list(std::span<const std::string_view> choices, bool has_search) {
    const ImRect opener(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
    const ImVec2 room = ImGui::GetIO().DisplaySize;
    const bool opens_upward = opener.Min.y > room.y / 2;
    float width = std::max(opener.GetWidth(), has_search ? points(200) : 0.0F);
    for (const std::string_view choice : choices) {
        width = std::max(width, text_size(choice).x + points(36));
    }
    width = std::min(width, points(420));
    const float height =
        std::min(row_height() * static_cast<float>(choices.size()) + points(has_search ? 42 : 10),
                 opens_upward ? opener.Min.y : room.y - opener.Max.y);
    ImGui::SetNextWindowSize({width, height});
    ImGui::SetNextWindowPos(
        {std::min(opener.Min.x, room.x - width), opens_upward ? opener.Min.y - height : opener.Max.y});
}

/// Enter picks the first that the search leaves, and one with just that name comes first.
int draw_choices(const char* id, std::span<const std::string_view> choices, int current, bool has_search) {
    std::string& wanted = Interface::current().list_search;
    const bool is_new = ImGui::IsWindowAppearing();
    const bool is_entered =
        has_search && search_field(fmt::format("{}.search", id).c_str(), "Search", wanted, is_new);
    std::vector<int> rows;
    for (int i = 0; i < std::ssize(choices); ++i) {
        if (wanted.empty() || contains_ignoring_case(choices[i], wanted)) {
            rows.push_back(i);
        }
    }
    if (const std::string name = fold_case(wanted); !name.empty()) {
        std::stable_partition(rows.begin(), rows.end(),
                              [&](int row) { return fold_case(choices[row]) == name; });
    }
    int picked = is_entered && !rows.empty() ? rows.front() : -1;
    ImGui::Dummy({0.0F, has_search ? points(4) : 0.0F});
    scrolling_rows("rows", static_cast<int>(rows.size()), is_new ? current : -1, [&](int row) {
        const int index = rows[row];
        picked =
            list_row(id, index, {.name = choices[index], .is_selected = index == current}) ? index : picked;
    });
    return picked;
}

}  // namespace

bool list_button(const Button& words, float width) {
    const std::string id(words.id);
    if (button({id, fmt::format("{} {}", words.text, icon::kOpen), words.help, words.keys}, false, width)) {
        Interface::current().list_search.clear();
        ImGui::OpenPopup(id.c_str());
    }
    return ImGui::IsPopupOpen(id.c_str());
}

int draw_open_list(const char* id, std::span<const std::string_view> choices, int current, Search search) {
    const bool has_search = search == Search::Always || choices.size() > kLongList;
    place_list(choices, has_search);
    int picked = -1;
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {points(5), points(5)});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    if (ImGui::BeginPopup(id, ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollbar)) {
        picked = draw_choices(id, choices, current, has_search);
        if (picked >= 0 || choices.empty() || is_key_pressed(ImGuiKey_Escape)) {
            ImGui::CloseCurrentPopup();
        }
        ImGui::EndPopup();
    }
    ImGui::PopStyleVar(2);
    return picked;
}

int dropdown(const char* id, std::string_view prefix, std::span<const std::string_view> choices, int current,
             std::string_view help, std::string_view keys, float width, Search search) {
    return list_button({id, fmt::format("{}{}", prefix, choices[current]), help, keys}, width)
               ? draw_open_list(id, choices, current, search)
               : -1;
}

int menu_button(const char* id, std::string_view title, std::span<const std::string_view> choices,
                std::string_view help, float width, Search search) {
    return list_button({id, title, help}, width) ? draw_open_list(id, choices, -1, search) : -1;
}

}  // namespace sinew
