#include <rapidcheck.h>

#include "engine/math/dual_quaternion.h"
#include "engine/math/euler.h"
#include "engine/math/rotation.h"
#include "engine/math/spline.h"
#include "engine/math/transform.h"
#include "tests/support/expect.h"

namespace sinew::test {
namespace {

TEST(Transform, ScalesThenRotatesThenTranslates) {
    EXPECT_TRUE(is_near(transform_point(to_matrix({{1, 2, 3}, turn(90, kZ), {2, 1, 1}}), kX), {1, 4, 3}));
}

TEST(Transform, SurvivesARoundTripThroughAMatrixEvenMirrored) {
    EXPECT_TRUE(rc::check([](unsigned seed, bool is_mirrored) {
        Dice dice(seed);
        const glm::mat4 matrix = to_matrix({dice.vector(), dice.rotation(),
                                            dice.vector(0.1F, 3.0F) * glm::vec3(1, is_mirrored ? -1 : 1, 1)});
        const glm::vec3 point = dice.vector();
        RC_ASSERT(glm::distance(transform_point(to_matrix(to_transform(matrix)), point),
                                transform_point(matrix, point)) < 1e-4F);
    }));
}

TEST(Transform, PolarPartsMultiplyBackToAnyMap) {
    EXPECT_TRUE(rc::check([](unsigned seed, bool is_flat) {
        Dice dice(seed);
        const glm::mat3 map(dice.vector(), dice.vector(), is_flat ? glm::vec3(0.0F) : dice.vector());
        const PolarParts parts = polar_decompose(map);
        const glm::vec3 point = dice.vector();
        RC_ASSERT(glm::distance(parts.rotation * (parts.stretch * point), map * point) < 1e-4F);
    }));
}

TEST(Rotation, InterpolatesAtConstantSpeedAlongTheShorterArc) {
    for (const float degrees : {2.0F, 9.9F, 11.0F, 90.0F, 179.0F}) {
        for (const float sign : {1.0F, -1.0F}) {
            const glm::quat quarter = interpolate_rotation(kNoRotation, turn(degrees, kY) * sign, 0.25F);
            EXPECT_LT(glm::degrees(angle_between(quarter, turn(degrees / 4, kY))), 0.003F) << degrees;
        }
    }
}

TEST(Rotation, TurnsOneDirectionIntoAnotherEvenItsOpposite) {
    EXPECT_TRUE(is_near(rotation_between(kX, kY) * kX, kY));
    EXPECT_TRUE(is_near(rotation_between(kX, kY) * kZ, kZ));
    EXPECT_TRUE(is_near(rotation_between(kX, -kX) * kX, -kX));
}

TEST(Euler, TurnsAboutTheAxesInTheGivenOrder) {
    // About X and then Y, Y goes to Z and then to X. The other way round, it stays and then goes to Z.
    EXPECT_TRUE(is_near(glm::quat(from_euler({90, 90, 0}, {0, 1, 2})) * kY, kX));
    EXPECT_TRUE(is_near(glm::quat(from_euler({90, 90, 0}, {1, 0, 2})) * kY, kZ));
}

TEST(Euler, RoundTripsInEveryOrder) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Dice dice(seed);
        RotationOrder order = kOrderXyz;
        std::shuffle(order.begin(), order.end(), dice.engine);
        const glm::quat rotation = dice.rotation();
        RC_ASSERT(angle_between(from_euler(to_euler(rotation, order), order), rotation) < 1e-3F);
    }));
}

TEST(DualQuaternion, HoldsItsTranslation) {
    EXPECT_TRUE(is_near(translation_of(to_dual_quaternion(turn(140, kZ), {1, -2, 3})), {1, -2, 3}));
}

TEST(Spline, HermiteReproducesACubic) {
    EXPECT_NEAR(hermite(0.0, 0.0, 1.0, 3.0, 0.3), 0.3 * 0.3 * 0.3, 1e-12);
}

TEST(Spline, InvertsABezier) {
    EXPECT_NEAR(bezier_parameter(0.0, 0.0, 0.125), 0.5, 1e-9);  // That curve is t cubed.
}

}  // namespace
}  // namespace sinew::test
