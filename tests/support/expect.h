#pragma once

#include <random>

#include <glm/gtc/quaternion.hpp>
#include <gtest/gtest.h>

namespace sinew::test {

inline const glm::vec3 kX(1, 0, 0);
inline const glm::vec3 kY(0, 1, 0);
inline const glm::vec3 kZ(0, 0, 1);

inline testing::AssertionResult is_near(const glm::vec3& actual, const glm::vec3& expected,
                                        float tolerance = 1e-4F) {
    if (glm::distance(actual, expected) <= tolerance) {
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure()
           << "(" << actual.x << ", " << actual.y << ", " << actual.z << ") is not (" << expected.x << ", "
           << expected.y << ", " << expected.z << ")";
}

inline testing::AssertionResult has(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos
               ? testing::AssertionSuccess()
               : testing::AssertionFailure() << "'" << text << "' lacks '" << part << "'";
}

inline glm::quat turn(float degrees, const glm::vec3& axis) {
    return glm::angleAxis(glm::radians(degrees), axis);
}

/// Geometry from a seed, for properties that must hold everywhere.
struct Dice {
    explicit Dice(unsigned seed) : engine(seed) {}

    float between(float low, float high) { return std::uniform_real_distribution<float>(low, high)(engine); }
    glm::vec3 vector(float low = -1.0F, float high = 1.0F) {
        return {between(low, high), between(low, high), between(low, high)};
    }
    glm::quat rotation() { return glm::normalize(glm::quat(between(-1, 1), vector())); }

    std::mt19937 engine;
};

}  // namespace sinew::test
