#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace sinew {

/// What a clip of an FBX file spans.
enum class TakeRange : std::uint8_t { Take, Keys };
inline constexpr std::array<std::string_view, 2> kTakeRangeWords = {"take", "keys"};

enum class UpAxis : std::uint8_t { Automatic, Y, Z };
inline constexpr std::array<std::string_view, 3> kUpAxisWords = {"auto", "y", "z"};

/// The user's answers to what a file leaves open.
struct ReadChoices {
    TakeRange take_range = TakeRange::Take;
    UpAxis up = UpAxis::Automatic;  ///< Of the formats that state none.

    bool operator==(const ReadChoices&) const = default;
};

}  // namespace sinew
