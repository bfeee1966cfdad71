#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "engine/platform/files.h"

namespace sinew {

/// What a clip of an FBX file spans.
enum class TakeRange : std::uint8_t { Take, Keys };
inline constexpr std::array<std::string_view, 2> kTakeRangeWords = {"take", "keys"};

enum class UpAxis : std::uint8_t { Y, Z };
inline constexpr std::array<std::string_view, 2> kUpAxisWords = {"y", "z"};

/// The file that takes the place of a texture, by the name that the model gives it, without its folders.
using Relinks = std::map<std::string, Path>;

/// The user's answers to what a file leaves open.
struct ReadChoices {
    std::optional<TakeRange> take_range;  ///< Unset is the take.
    std::optional<UpAxis> up;             ///< For formats that state no up axis. Unset is a guess.

    bool operator==(const ReadChoices&) const = default;

    /// Returns these choices, with each unset one taken from `others`.
    [[nodiscard]] ReadChoices over(const ReadChoices& others) const {
        return {take_range ? take_range : others.take_range, up ? up : others.up};
    }
};

}  // namespace sinew
