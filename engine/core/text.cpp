#include "engine/core/text.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>

#include <fast_float/fast_float.h>

#include "engine/core/encoding.h"

namespace sinew {
namespace {

char32_t lower(char32_t c) {
    const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
    if (within(U'A', U'Z') || (within(U'À', U'Þ') && c != U'×') || within(U'Α', U'Ω') || within(U'А', U'Я')) {
        return c + 0x20;
    }
    if (within(U'Ѐ', U'Џ')) {
        return c + 0x50;
    }
    // Latin Extended-A alternates capital and small letters.
    if (within(U'Ā', U'Į') || within(U'Ŋ', U'Ŷ')) {
        return c | 1U;
    }
    return (within(U'Ĺ', U'Ň') || within(U'Ź', U'Ž')) && c % 2 == 1 ? c + 1 : c;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string fold_case(std::string_view text) {
    std::string folded;
    for (const char32_t code : to_code_points(text)) {
        append_utf8(folded, lower(code));
    }
    return folded;
}

bool contains_ignoring_case(std::string_view text, std::string_view part) {
    return part.empty() || fold_case(text).find(fold_case(part)) != std::string::npos;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view kSpace = " \t\r\n";
    const std::size_t first = text.find_first_not_of(kSpace);
    return first == std::string_view::npos ? ""
                                           : text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::string printable(std::string_view text) {
    if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) {
        return std::string(text);
    }
    std::string shown;
    for (const char32_t code : to_code_points(text)) {
        append_utf8(shown, code < 0x20 || (code >= 0x7F && code < 0xA0) ? U'?' : code);
    }
    return shown;
}

std::from_chars_result read_double(const char* first, const char* last, double& value) {
    double read = 0.0;
    const auto [end, problem] = fast_float::from_chars(first, last, read);
    // Older versions round an overflow to infinity without a word.
    if (problem == std::errc() && std::isinf(read) &&
        std::isdigit(static_cast<unsigned char>(end[-1])) != 0) {
        return {end, std::errc::result_out_of_range};
    }
    value = problem == std::errc() ? read : value;
    return {end, problem};
}

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+')) {
        text.remove_prefix(1);
    }
    double value = 0;
    const auto [end, problem] = read_double(text.data(), text.data() + text.size(), value);
    const bool whole = problem == std::errc() && end == text.data() + text.size();
    return whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::string with_thousands(std::size_t count) {
    std::string digits = std::to_string(count);
    for (std::size_t at = digits.size(); at > 3; at -= 3) {
        digits.insert(at - 3, ",");
    }
    return digits;
}

std::string counted(std::size_t count, std::string_view noun, std::string_view plural) {
    std::string text = with_thousands(count) + " ";
    if (count != 1 && !plural.empty()) {
        return text.append(plural);
    }
    return text.append(noun).append(count == 1 ? "" : "s");
}

std::string list_names(std::span<const std::string> names, std::size_t most) {
    const std::size_t shown = std::min(most, names.size());
    std::string text;
    for (std::size_t i = 0; i < shown; ++i) {
        if (i > 0) {
            text += i + 1 == names.size() ? " and " : ", ";
        }
        text += "'" + names[i] + "'";
    }
    return shown == names.size() ? text : text + " and " + with_thousands(names.size() - shown) + " more";
}

std::vector<std::string> nearest_names(std::string_view wanted, std::span<const std::string> names) {
    const std::string folded = fold_case(wanted);
    std::vector<std::pair<std::size_t, std::string>> ranked;
    for (const std::string& name : names) {
        const std::string candidate = fold_case(name);
        const bool holds_it = candidate.find(folded) != std::string::npos;
        ranked.emplace_back(holds_it ? 0 : edit_distance(folded, candidate), name);
    }
    std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
    std::vector<std::string> nearest;
    for (std::size_t i = 0; i < std::min<std::size_t>(3, ranked.size()); ++i) {
        nearest.push_back(ranked[i].second);
    }
    return nearest;
}

}  // namespace sinew
