#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>

#include <fmt/format.h>
#include <glm/vec3.hpp>

#include "engine/platform/files.h"

// The values of flags. A parser throws a usage `Failure` that says what the flag takes.

namespace sinew {

/// Throws a usage `Failure` that tells the user to give what is `expected`.
[[noreturn]] void refuse_value(std::string_view expected);
double parse_within(std::string_view text, double least, double most, std::string_view expected);
int parse_whole(std::string_view text, int least, int most, std::string_view expected);
/// Returns its index. Letter case does not matter.
std::size_t parse_word(std::string_view text, std::span<const std::string_view> words);
glm::vec3 parse_point(std::string_view text, std::string_view separators, std::string_view expected);
/// Splits at the last of `separators`, since a name may hold one too.
std::pair<std::string_view, std::string_view> split_last(std::string_view text, std::string_view separators,
                                                         std::string_view expected);

/// The ",name=value" and ",name" parts at the end of a flag's value.
class ValueOptions {
public:
    /// Takes them off `text`, from its end, since what comes before them may hold commas of its own.
    ValueOptions(std::string_view& text, std::initializer_list<std::string_view> names);

    [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
    [[nodiscard]] float number(std::string_view name, double least, double most, std::string_view expected,
                               float usual) const;
    /// Its form is X:Y:Z.
    [[nodiscard]] std::optional<glm::vec3> point(std::string_view name, std::string_view expected) const;

private:
    std::map<std::string_view, std::string> values_;
};

/// What a flag takes: its name in the help, and how it is parsed.
template <class Parsed>
struct FlagValue {
    std::string name;
    std::function<Parsed(std::string_view)> parse;
};

FlagValue<std::string> any_text(std::string name);
FlagValue<double> number(std::string name, double least, double most, const std::string& expected);
FlagValue<int> whole_number(std::string name, int least, int most, const std::string& expected);
/// `extensions` are in lower case, with their dots, and between bars.
FlagValue<Path> output_path(std::string name, const std::string& extensions);

using NamedNumber = std::pair<std::string, float>;
/// NAME=NUMBER, with a number of `least` or more. `example` is for the error.
FlagValue<NamedNumber> named_number(std::string name, double least, std::string_view example);

/// `words` are in the order of the enum, and must be static.
template <class Enum>
FlagValue<Enum> one_of(std::span<const std::string_view> words) {
    return {fmt::format("{}", fmt::join(words, "|")),
            [words](std::string_view text) { return static_cast<Enum>(parse_word(text, words)); }};
}

// These are taken by the flags of more than one feature.
FlagValue<double> seconds_from_zero();
FlagValue<double> length_in_seconds();
FlagValue<int> crowd_size();

}  // namespace sinew
