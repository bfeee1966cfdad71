#include "app/shell/view/place_view.h"

#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

/// On the tube's middle ring, toward +Z and toward -Z.
constexpr std::uint32_t kFront = 5 * kTubeSides;
constexpr std::uint32_t kBack = kFront + kTubeSides / 2;

TEST(PlaceView, AMarkerBehindTheSkinIsHidden) {
    const Scene scene = scene_of(make_tube());
    for (const bool is_orthographic : {false, true}) {
        const Camera camera{.target = 0.5F * kY, .yaw = 0, .pitch = 0, .is_orthographic = is_orthographic};
        const std::vector<Marker> markers = markers_of({.mesh = 0, .vertices = {kFront, kBack}}, scene,
                                                       frame_at_time(scene, 0), camera, 1.5F);
        EXPECT_FALSE(markers.at(0).is_hidden);
        EXPECT_TRUE(markers.at(1).is_hidden);
    }
}

TEST(PlaceView, TheCameraTurnsOnlyIfThePlaceIsObstructed) {
    const Scene scene = scene_of(make_tube());
    const auto facing = [&](std::uint32_t vertex) {
        Camera camera{.yaw = 0, .pitch = 0};
        frame_place(camera, {.mesh = 0, .vertices = {vertex}}, scene, frame_at_time(scene, 0), 1.5F);
        return camera.axes()[2];
    };
    EXPECT_TRUE(is_near(facing(kFront), kZ));
    EXPECT_LT(facing(kBack).z, 0.01F);
}

}  // namespace
}  // namespace sinew::test
