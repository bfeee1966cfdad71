#include "app/cli/values.h"

#include <algorithm>
#include <cmath>

#include "engine/core/decimal_commas.h"
#include "engine/core/text.h"
#include "engine/scene/crowd_options.h"

namespace sinew {

[[noreturn]] void refuse_value(std::string_view expected) {
    throw Failure(
        {{}, "the flag does not take this value", fmt::format("Give {}.", expected), ErrorKind::Usage});
}

double parse_within(std::string_view text, double least, double most, std::string_view expected) {
    const std::optional<double> number = parse_number(text);
    if (!number && parse_decimal(text)) {
        refuse_value(fmt::format("{}, with a point in place of the decimal comma", expected));
    }
    if (!number || *number < least || *number > most) {
        refuse_value(expected);
    }
    return *number;
}

int parse_whole(std::string_view text, int least, int most, std::string_view expected) {
    const double number = parse_within(text, least, most, expected);
    if (number != std::floor(number)) {
        refuse_value(expected);
    }
    return static_cast<int>(number);
}

std::pair<std::string_view, std::string_view> split_last(std::string_view text, std::string_view separators,
                                                         std::string_view expected) {
    const std::size_t at = text.find_last_of(separators);
    if (at == std::string_view::npos) {
        refuse_value(expected);
    }
    return {text.substr(0, at), text.substr(at + 1)};
}

std::size_t parse_word(std::string_view text, std::span<const std::string_view> words) {
    const auto found = std::ranges::find(words, fold_case(text));
    if (found == words.end()) {
        refuse_value(fmt::format("one of {}", fmt::join(words, ", ")));
    }
    return static_cast<std::size_t>(found - words.begin());
}

ValueOptions::ValueOptions(std::string_view& text, std::initializer_list<std::string_view> names) {
    for (std::size_t comma = text.rfind(','); comma != std::string_view::npos; comma = text.rfind(',')) {
        const std::string_view option = trim(text.substr(comma + 1));
        const std::size_t equals = std::min(option.find('='), option.size());
        if (std::ranges::count(names, option.substr(0, equals)) == 0) {
            break;
        }
        values_.emplace(option.substr(0, equals), option.substr(std::min(equals + 1, option.size())));
        text = text.substr(0, comma);
    }
}

std::optional<std::string> ValueOptions::text(std::string_view name) const {
    return values_.contains(name) ? std::optional(values_.at(name)) : std::nullopt;
}

float ValueOptions::number(std::string_view name, double least, double most, std::string_view expected,
                           float usual) const {
    return text(name) ? static_cast<float>(parse_within(*text(name), least, most, expected)) : usual;
}

std::optional<glm::vec3> ValueOptions::point(std::string_view name, std::string_view expected) const {
    return text(name) ? std::optional(parse_point(*text(name), ":", expected)) : std::nullopt;
}

glm::vec3 parse_point(std::string_view text, std::string_view separators, std::string_view expected) {
    const auto [first_two, z] = split_last(text, separators, expected);
    const auto [x, y] = split_last(first_two, separators, expected);
    return {parse_within(trim(x), -1e6, 1e6, expected), parse_within(trim(y), -1e6, 1e6, expected),
            parse_within(trim(z), -1e6, 1e6, expected)};
}

FlagValue<std::string> any_text(std::string name) {
    return {std::move(name), [](std::string_view text) { return std::string(text); }};
}

FlagValue<double> number(std::string name, double least, double most, const std::string& expected) {
    return {std::move(name),
            [=](std::string_view text) { return parse_within(text, least, most, expected); }};
}

FlagValue<int> whole_number(std::string name, int least, int most, const std::string& expected) {
    return {std::move(name), [=](std::string_view text) { return parse_whole(text, least, most, expected); }};
}

FlagValue<Path> output_path(std::string name, const std::string& extensions) {
    return {std::move(name), [=](std::string_view text) {
                if (fmt::format("|{}|", extensions).find(fmt::format("|{}|", lower_extension(text))) ==
                    std::string::npos) {
                    refuse_value(fmt::format("a file name that ends in {}", extensions));
                }
                return Path(text);
            }};
}

FlagValue<NamedNumber> named_number(std::string name, double least, std::string_view example) {
    const std::string expected =
        fmt::format("a name and a number{}, such as {}", least == 0 ? " of 0 or more" : "", example);
    return {std::move(name), [=](std::string_view text) {
                const auto [left, right] = split_last(text, "=", expected);
                return NamedNumber(left, parse_within(right, least, 1e6, expected));
            }};
}

FlagValue<double> seconds_from_zero() {
    return number("SECONDS", 0, 1e6, "a number of seconds, 0 or more");
}

FlagValue<double> length_in_seconds() {
    return number("SECONDS", 0.001, 1e5, "a length in seconds, such as 2.5");
}

FlagValue<int> crowd_size() {
    return whole_number("N", 1, kLargestCrowd, "a number of characters from 1 to 10000");
}

}  // namespace sinew
