#pragma once

#include <algorithm>
#include <cstdint>

namespace sinew {

enum class Easing : std::uint8_t { Linear, Smooth, In, Out };

/// From 0 at `t` = 0 to 1 at `t` = 1, and level beyond.
inline float ease(Easing easing, double t) {
    const auto x = static_cast<float>(std::clamp(t, 0.0, 1.0));
    switch (easing) {
    case Easing::Smooth:
        return x * x * (3 - 2 * x);
    case Easing::In:
        return x * x;
    case Easing::Out:
        return x * (2 - x);
    default:
        return x;
    }
}

/// A cross-fade from one motion to another.
struct Fade {
    float seconds = 0.25F;
    Easing easing = Easing::Smooth;

    bool operator==(const Fade&) const = default;

    /// The weight of the new motion.
    [[nodiscard]] float share_after(double elapsed) const {
        return elapsed >= seconds ? 1.0F : ease(easing, elapsed / seconds);
    }
};

}  // namespace sinew
