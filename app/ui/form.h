#pragma once

#include <optional>
#include <vector>

#include <glm/vec3.hpp>

#include "app/ui/widgets.h"

// Rows of a form: a label at the left, and a control across the rest of the panel. Those that edit a value
// return whether they changed it.
namespace sinew {

struct Field {
    const char* id;
    std::string_view label;  ///< Empty gives the control the whole row.
    std::string_view help;
    float spare = 0.0F;              ///< Points left free at the right, for a button on the same line.
    Search search = Search::IfLong;  ///< For a choice of names.
};

/// Draws the label, and returns the width that is left for the control.
float begin_row(const Field& field);

/// A heading that folds what is under it. Returns whether it is open.
bool section(const char* id, std::string_view title, bool starts_open, std::string_view remark = {});

/// Draws a number to drag or type. `format` is printf's, and must be a literal.
bool number_row(const Field& field, float& value, float least, float most, const char* format,
                float per_pixel = 0.01F);
void whole_row(const Field& field, int& value, int least, int most, const char* format,
               float per_pixel = 0.05F);
bool vector_row(const Field& field, glm::vec3& value, float per_pixel, const char* format);
/// Draws a slider between two limits. `live` marks another value on it.
bool slider_row(const Field& field, float& value, float least, float most, std::optional<float> live = {});
/// Draws a logarithmic slider. It rounds to two digits, and shows them with `unit`.
bool log_slider_row(const Field& field, float& value, float least, float most, std::string_view unit);
bool check_row(const Field& field, bool& is_on);
/// Offers `names`, and the empty name if `none` labels it. Any other name is shown as missing.
bool name_choice_row(const Field& field, std::string& name, const std::vector<std::string>& names,
                     std::string_view none = {});
/// As above, but it asks for the names only while their list is open. `name` joins them unless it is missing.
bool name_choice_row(const Field& field, std::string& name, bool is_missing,
                     const std::function<std::vector<std::string>()>& list_names, std::string_view none = {});
/// Returns the new text once the user has finished typing it.
std::optional<std::string> text_row(const Field& field, const std::string& text, bool takes_focus = false);
void figure_row(std::string_view name, std::string_view value);

template <class Enum>
bool choice_row(const Field& field, Enum& value, std::span<const std::string_view> choices) {
    const int picked =
        dropdown(field.id, "", choices, static_cast<int>(value), field.help, {}, begin_row(field));
    value = picked < 0 ? value : static_cast<Enum>(picked);
    return picked >= 0;
}

/// An icon button in the room that a row's `spare` left.
bool end_button(const char* id, const char* glyph, std::string_view help, bool is_on = false);
constexpr float kEndButton = 30.0F;

/// The names of a list of nodes, parameters, masks or clips.
template <class List>
std::vector<std::string> names_of(const List& list) {
    std::vector<std::string> names;
    names.reserve(list.size());
    for (const auto& item : list) {
        names.push_back(item.name);
    }
    return names;
}

/// Keeps the ids of the controls within it apart from those of its neighbours, for ImGui and for --ui-report.
class Scope {
public:
    explicit Scope(std::string_view name);
    ~Scope();
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

private:
    std::size_t outer_length_;
};

}  // namespace sinew
