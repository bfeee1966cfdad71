#pragma once

#include <charconv>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sinew {

/// UTF-8 in lower case. Folds the Latin, Greek and Cyrillic alphabets.
std::string fold_case(std::string_view text);

bool contains_ignoring_case(std::string_view text, std::string_view part);

std::string_view trim(std::string_view text);

/// `text` as valid UTF-8 with no control characters, so that a name cannot steer a terminal.
std::string printable(std::string_view text);

/// As `std::from_chars`, which Clang's standard library has only for whole numbers.
std::from_chars_result read_double(const char* first, const char* last, double& value);

/// The whole of `text` as a finite number, in any locale.
std::optional<double> parse_number(std::string_view text);

/// "6,670"
std::string with_thousands(std::size_t count);

/// "1 joint", "6,670 triangles", "2 meshes" (when `plural` is given).
std::string counted(std::size_t count, std::string_view noun, std::string_view plural = {});

/// "'a', 'b', 'c' and 9 more"
std::string list_names(std::span<const std::string> names, std::size_t most = 4);

/// Up to three of `names`, the most like `wanted` first.
std::vector<std::string> nearest_names(std::string_view wanted, std::span<const std::string> names);

}  // namespace sinew
