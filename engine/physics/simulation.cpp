#include "engine/physics/simulation.h"

#include <algorithm>

namespace sinew {
namespace {

/// Beyond it the oldest go, and a jump to their times starts from the first.
constexpr std::size_t kMostCheckpointBytes = 256U << 20U;

std::size_t bytes_of(const PhysicsState& state) {
    const auto bytes = [](const auto& list) { return std::span(list).size_bytes(); };
    std::size_t sum =
        sizeof(state) + bytes(state.ragdoll.bodies) + bytes(state.ragdoll.held) + bytes(state.springs);
    for (const ClothState& cloth : state.cloths) {
        sum += 3 * bytes(cloth.positions);
    }
    return sum;
}

}  // namespace

void Simulation::save_checkpoint(const PhysicsState& state) {
    checkpoints_.try_emplace(state.step, state);
    if (checkpoints_.size() > 2 && checkpoints_.size() * bytes_of(state) > kMostCheckpointBytes) {
        const auto oldest = std::next(checkpoints_.begin());
        checkpoints_.erase(oldest->first != state.step ? oldest : std::prev(checkpoints_.end()));
    }
}

const PhysicsState& Simulation::seek(const PhysicsInput& input, long step, const Deadline& deadline) {
    step = std::max(step, first_step_);
    if (recent(step).step == step) {
        return recent(step);
    }
    if (checkpoints_.empty()) {
        stepper.start(input, first_step_, checkpoints_[first_step_]);
    }
    const PhysicsState* latest = &std::prev(checkpoints_.upper_bound(step))->second;
    for (const PhysicsState& one : recent_) {
        latest = one.step <= step && one.step > latest->step ? &one : latest;
    }
    while (latest->step < step && !(deadline && std::chrono::steady_clock::now() > *deadline)) {
        PhysicsState& next = recent(latest->step + 1) = *latest;
        stepper.advance(input, next);
        ++steps_taken_;
        latest = &next;
        if (next.step % kPhysicsRate == 0) {
            save_checkpoint(next);
        }
    }
    return recent(latest->step).step == latest->step ? recent(latest->step) : recent(latest->step) = *latest;
}

void Simulation::forget_from(long step) {
    if (step <= first_step_) {
        step = first_step_ = 0;
    }
    checkpoints_.erase(checkpoints_.lower_bound(step), checkpoints_.end());
    for (PhysicsState& state : recent_) {
        state.step = state.step >= step ? -1 : state.step;
    }
}

void Simulation::carry_on_from(long first, long second, bool keeps_state) {
    checkpoints_.clear();
    for (PhysicsState& state : recent_) {
        state.step = keeps_state && (state.step == first || state.step == second) ? state.step : -1;
    }
    if (recent(first).step == first) {
        checkpoints_[first] = recent(first);
    }
    first_step_ = first;
}

}  // namespace sinew
