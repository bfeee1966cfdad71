#include "engine/core/decimal_commas.h"

#include <algorithm>

#include "engine/core/error.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

bool is_digit_at(std::string_view text, std::size_t at) {
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

bool is_between_digits(std::string_view text, std::size_t at) {
    return is_digit_at(text, at - 1) && is_digit_at(text, at + 1);
}

/// How many words are numbers with this symbol in them.
std::size_t count_decimals(std::string_view text, char symbol, std::size_t most) {
    constexpr std::string_view kBlanks = " \t\r\n<>()";
    std::size_t count = 0;
    for (std::size_t at = text.find(symbol); at != std::string_view::npos && count < most;) {
        const std::size_t start = text.find_last_of(kBlanks, at) + 1;
        const std::size_t end = std::min(text.find_first_of(kBlanks, at), text.size());
        count += is_between_digits(text, at) && parse_decimal(text.substr(start, end - start)) ? 1 : 0;
        at = text.find(symbol, end);
    }
    return count;
}

}  // namespace

void fail_decimal_commas(const std::string& place) {
    fail(place + " has numbers with decimal commas, where there must be points", kUseDecimalPoints);
}

std::optional<double> parse_decimal(std::string_view word) {
    if (word.find(',') == std::string_view::npos) {
        return parse_number(word);
    }
    std::string pointed(word);
    std::ranges::replace(pointed, ',', '.');
    return parse_number(pointed);
}

bool has_decimal_commas(std::string_view text) {
    const std::size_t commas = count_decimals(text, ',', text.size());
    return commas > count_decimals(text, '.', commas);
}

void refuse_decimal_commas_in_json(std::string_view text) {
    std::string open;  // The brackets that are.
    bool is_in_string = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (is_in_string || letter == '"') {
            is_in_string = is_in_string != (letter == '"');
            at += letter == '\\' ? 1 : 0;
        } else if (letter == '{' || letter == '[') {
            open += letter;
        } else if ((letter == '}' || letter == ']') && !open.empty()) {
            open.pop_back();
        } else if (letter == ',' && is_between_digits(text, at) &&
                   (open.ends_with('{') || (text[at + 1] == '0' && is_digit_at(text, at + 2)))) {
            // In a list "0,5" is two numbers, but "0,05" cannot be.
            fail_decimal_commas("line " + std::to_string(std::ranges::count(text.substr(0, at), '\n') + 1));
        }
    }
}

}  // namespace sinew
