#include "tests/app/shell/windowless.h"

namespace sinew::test {
namespace {

/// The demo's graph, whose speed is in metres a second.
class Steered : public Windowless {
protected:
    Parameter& speed() { return *find_named(document.scene.graph.parameters, "speed"); }

    void play_for(double seconds) {
        for (int step = 0; step < std::lround(4 * seconds); ++step) {
            document.advance_by(0.25);
            run_one_frame(0.25);
        }
    }
};

TEST_F(Steered, AHeldParameterRecordsNothingAndTheRulerLoopsWhileSheWalksOn) {
    play_for(1);
    document.set_parameter(speed(), 1.3F);
    play_for(4);
    const double start = document.frame.root.position.z;
    play_for(60);
    EXPECT_TRUE(speed().changes.empty());
    EXPECT_EQ(document.timeline()->duration, 10.0);
    EXPECT_NEAR(document.transport.head.time, 5.0, 1e-6);
    EXPECT_NEAR(document.frame.root.position.z - start, 60 * 1.3, 0.01);
}

TEST_F(Steered, AParameterThatIsMovedDuringPlayLeavesThePastAsItWas) {
    play_for(3);
    document.set_parameter(speed(), 1.3F);
    play_for(0.25);
    EXPECT_LT(document.frame.root.position.z, 0.25 * 1.3);

    document.set_parameter(*find_named(document.scene.graph.parameters, "turn"), 90.0F);
    play_for(2);
    const std::vector<Placement>& trail = workspace.view.poses.guides.root_trail;  // Ten points a second.
    EXPECT_EQ(trail.at(30).position.z, 0.0);
    EXPECT_EQ(trail.at(32).heading, 0.0);
    EXPECT_GT(trail.back().heading, 2.0);
}

TEST_F(Steered, ARecordingGrowsTheRulerPlaysAgainAndOutlastsAHold) {
    document.set_recording(true);
    play_for(12);
    document.set_parameter(speed(), 3.5F);
    play_for(3);
    const double reached = document.frame.root.position.z;
    document.set_recording(false);
    ASSERT_EQ(speed().changes, (std::vector<Parameter::Change>{{12.0, 3.5F}}));
    EXPECT_GT(reached, 5.0);

    play_for(20);
    EXPECT_EQ(document.timeline()->duration, 20.0);
    EXPECT_NEAR(document.frame.root.position.z, reached, 1e-6);

    document.set_parameter(speed(), 1.0F);
    EXPECT_TRUE(speed().value_at(0.0) == 1.0F && speed().value_at(15.0) == 1.0F &&
                speed().changes.size() == 1);
}

}  // namespace
}  // namespace sinew::test
