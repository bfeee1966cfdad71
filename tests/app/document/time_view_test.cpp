#include "app/document/time_view.h"

#include <gtest/gtest.h>

namespace sinew::test {
namespace {

TEST(TimeText, CountsAsTheArtistsTimelineDoes) {
    const Clip clip{.duration = 4000, .fps = 24, .first_frame = 1001};
    EXPECT_EQ(time_text(clip, 0.5, TimeUnit::Frames), "1013");
    EXPECT_EQ(time_text(clip, 0.5, TimeUnit::Seconds), "0.500 s");
    EXPECT_EQ(time_text(clip, 3600, TimeUnit::Timecode),
              "01:00:41:17");  // 1001 frames are 41 seconds and 17.
    EXPECT_EQ(time_text({.fps = 30, .first_frame = -31}, 0, TimeUnit::Timecode), "-00:00:01:01");
}

TEST(TimeView, ZoomsAboutATimeAndStaysWithinTheClip) {
    const Clip clip{.duration = 10};
    TimeView view;
    view.zoom(clip, 0.25, 2.0);
    EXPECT_EQ(view.range(clip), (TimeRange{1.5, 4.0}));
    view.pan(clip, 100);
    EXPECT_EQ(view.range(clip), (TimeRange{7.5, 10.0}));
    view.zoom(clip, 1e-9, 8.0);
    EXPECT_NEAR(view.range(clip).length(), 4 / 30.0, 1e-9);
    EXPECT_EQ(view.range({.duration = 3}), (TimeRange{0.0, 3.0}));
    view.zoom(clip, 1e9, 8.0);
    EXPECT_FALSE(view.is_zoomed());
}

TEST(TimeView, FollowsAPlayheadOnlyWhenThatMoves) {
    const Clip clip{.duration = 10};
    TimeView view;
    view.show(clip, {4, 6});
    view.follow(clip, 0.0);
    EXPECT_EQ(view.range(clip), (TimeRange{4, 6}));
    view.follow(clip, 7.0);
    EXPECT_TRUE(view.range(clip).start < 7 && view.range(clip).end > 8);
}

}  // namespace
}  // namespace sinew::test
