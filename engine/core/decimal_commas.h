#pragma once

#include <optional>
#include <string>
#include <string_view>

// A program that follows its user's language writes a half as "0,5".
namespace sinew {

constexpr const char* kUseDecimalPoints =
    "Set the decimal symbol in the system's regional settings to a point, and write the file again.";

/// Throws a `Failure`. `place` is such as "line 7".
[[noreturn]] void fail_decimal_commas(const std::string& place);

/// As `parse_number`, but a comma counts as a point.
std::optional<double> parse_decimal(std::string_view word);

/// Whether more of the blank-separated numbers in `text` have a decimal comma than a point.
bool has_decimal_commas(std::string_view text);

/// Throws a `Failure` if a number with a decimal comma is why this text is no valid JSON.
void refuse_decimal_commas_in_json(std::string_view text);

}  // namespace sinew
