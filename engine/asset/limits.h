#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

/// What Sinew refuses to load. Each is well above real work; docs/import.md lists them.
namespace sinew::limits {

constexpr std::uint64_t kFileBytes = std::uint64_t{2000} << 20U;
/// The total of a file's compressed arrays, inflated.
constexpr std::uint64_t kInflatedBytes = std::uint64_t{8000} << 20U;
constexpr std::size_t kNesting = 64;  ///< The depth of nested records in a document.
constexpr std::size_t kJoints = 50'000;
constexpr std::size_t kVertices = 30'000'000;  ///< The total of all meshes.
constexpr std::size_t kKeys = 100'000'000;     ///< The total keyframes of all clips.
constexpr int kTextureSide = 16'384;
constexpr double kClipSeconds = 1e9;
constexpr float kMagnitude = 1e12F;  ///< A larger coordinate or scale counts as not a number.

/// Throws a `Failure` when there are more than `most` of `things`, such as "joints".
void require_at_most(std::uint64_t count, std::uint64_t most, std::string_view things);

}  // namespace sinew::limits
