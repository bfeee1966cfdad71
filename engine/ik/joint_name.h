#pragma once

#include <string>
#include <string_view>

namespace sinew {

/// "Bip01 L Hand", "hand_l", "DEF-hand.L" and "LeftHand" all give "hand" and a side, as "左ひじ" gives
/// "elbow".
struct JointName {
    explicit JointName(std::string_view full);

    std::string part;  ///< In lower case, without digits.
    int side = -1;     ///< 0 is left, and 1 right.
};

}  // namespace sinew
