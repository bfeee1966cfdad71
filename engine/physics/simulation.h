#pragma once

#include <chrono>

#include "engine/physics/stepper.h"

namespace sinew {

/// Physics as a function of time. It always runs from step 0, so the result depends neither on the frame rate
/// nor on earlier calls. It keeps the last two seconds of steps, and a checkpoint for every second.
class Simulation {
public:
    using Deadline = std::optional<std::chrono::steady_clock::time_point>;

    static constexpr double kLongest = 3600.0;  ///< Seconds. After that it holds.

    /// The state at a step, or at an earlier one if the deadline comes first. It stays valid through a seek
    /// to the step after it.
    const PhysicsState& seek(const PhysicsInput& input, long step, const Deadline& deadline = {});

    /// Drops what was simulated from this step on.
    void forget_from(long step);

    /// Takes two steps that follow each other as the beginning of all, as a game would go on after a live
    /// tweak. Unless `keeps_state`, everything starts at rest on the first. Earlier times then show that.
    void carry_on_from(long first, long second, bool keeps_state);

    [[nodiscard]] bool departs_from_replay() const { return first_step_ > 0; }
    [[nodiscard]] long long steps_taken() const { return steps_taken_; }

    Stepper stepper;

private:
    static constexpr long kRecentSteps = 128;

    PhysicsState& recent(long step) { return recent_[step % kRecentSteps]; }
    void save_checkpoint(const PhysicsState& state);

    std::vector<PhysicsState> recent_{kRecentSteps};
    std::map<long, PhysicsState> checkpoints_;
    long first_step_ = 0;
    long long steps_taken_ = 0;
};

}  // namespace sinew
