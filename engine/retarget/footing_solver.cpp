#include "engine/retarget/footing_solver.h"

#include <algorithm>

#include "engine/math/banded_least_squares.h"
#include "engine/math/transform.h"
#include "engine/platform/background_thread.h"

namespace sinew {
namespace {

using Term = BandedLeastSquares::Term;

// Where the parts of a `Correction` start.
constexpr std::size_t kUnknowns = Correction().size();
constexpr std::size_t kHipsMove = 0;
constexpr std::size_t kHipsTurn = 3;
constexpr std::array<std::size_t, 2> kThigh = {6, 13};
constexpr std::array<std::size_t, 2> kKnee = {9, 16};
constexpr std::array<std::size_t, 2> kFoot = {10, 17};

/// Beyond `large`, the cost of a correction grows with its fourth power, so that no one bone takes it all.
struct Cost {
    double weight;
    double large;
};

// Lengths are in legs, and angles in radians.
constexpr Cost kLegTurn{1.0, 0.05};
constexpr Cost kFootTurn{0.7, 0.3};
constexpr Cost kPelvisTurn{1.5, 0.2};
constexpr Cost kPelvisMove{1.0, HUGE_VAL};
constexpr double kHeightCost = 1500;
constexpr double kSlipCost = 5000;  ///< Of a speed.
constexpr double kSinkingCost = 30000;
constexpr double kOverstretchCost = 300;  ///< Of a knee that bends the wrong way.
/// Changing a correction within this time costs as much as having it.
constexpr double kHipsSeconds = 0.3;
constexpr double kLegSeconds = 0.08;

glm::vec3 vector_at(const Correction& correction, std::size_t first) {
    return {correction[first], correction[first + 1], correction[first + 2]};
}

glm::quat turn_at(const Correction& correction, std::size_t first) {
    const glm::vec3 turn = vector_at(correction, first);
    return glm::angleAxis(glm::length(turn), normalize_or(turn, {1, 0, 0}));
}

/// The ankle or the ball of a corrected leg: where it is, and how each unknown moves it.
struct SolePoint {
    SolePoint() = default;
    SolePoint(const Legs& legs, const Footing& footing, int side, int point) {
        const LegFrame& leg = legs[side];
        const glm::vec3 pelvis = footing.hips_turn * leg.pelvis;
        const glm::vec3 shin = footing.legs[side].shin * leg.shin;
        const glm::vec3 limb = footing.legs[side].thigh * leg.thigh + shin;
        const glm::vec3 instep = point == 0 ? glm::vec3(0.0F) : footing.legs[side].foot * leg.instep;

        shift = footing.hips_move + pelvis - leg.pelvis + limb - leg.thigh - leg.shin +
                (point == 0 ? instep : instep - leg.instep);
        height = leg.foot.copied[point].y + shift.y;
        for (int i = 0; i < 3; ++i) {
            const glm::vec3 axis = glm::mat3(1.0F)[i];
            effects[kHipsMove + i] = axis;
            effects[kHipsTurn + i] = glm::cross(axis, pelvis);
            effects[kThigh[side] + i] = glm::cross(axis, limb);
            effects[kFoot[side] + i] = glm::cross(axis, instep);
        }
        effects[kKnee[side]] = glm::cross(footing.legs[side].thigh * leg.hinge, shin);
    }

    void add_terms(std::size_t frame, int axis, double sign, std::vector<Term>& terms) const {
        for (std::size_t i = 0; i < kUnknowns; ++i) {
            if (effects[i][axis] != 0.0F) {
                terms.push_back({frame * kUnknowns + i, sign * effects[i][axis]});
            }
        }
    }

    float height = 0.0F;
    glm::vec3 shift{0.0F};  ///< From where the copied rotations leave it.
    std::array<glm::vec3, kUnknowns> effects{};
};

/// One Gauss-Newton step: all costs, made linear about the present corrections.
class Step {
public:
    Step(std::span<const Correction> present, double frame_time)
        : present_(present), frame_time_(frame_time), problem_(present.size() * kUnknowns, 2 * kUnknowns) {}

    void hold_first() {
        for (std::size_t i = 0; i < kUnknowns; ++i) {
            problem_.add(std::array{Term{i, 1.0}}, 0.0, 1e12);
        }
    }

    /// Frames come in order.
    void add_frame(std::size_t frame, const Legs& legs, const FeetGoals& goals) {
        const Footing footing = to_footing(legs, present_[frame]);
        keep_small(frame, kHipsMove, kPelvisMove);
        keep_small(frame, kHipsTurn, kPelvisTurn);
        for (const int side : {0, 1}) {
            keep_small(frame, kThigh[side], kLegTurn);
            keep_small(frame, kThigh[side], kLegTurn, kKnee[side], legs[side].hinge);
            keep_small(frame, kFoot[side], kFootTurn);
            limit_knee(frame, side, legs[side]);
            for (const int point : {0, 1}) {
                const SolePoint now(legs, footing, side, point);
                hold_height(frame, now, goals[side][point]);
                if (frame > 0) {
                    hold_step(frame, before_[side][point], now, goals[side][point]);
                }
                before_[side][point] = now;
            }
        }
        for (std::size_t i = 0; frame > 0 && i < kUnknowns; ++i) {
            const std::size_t unknown = frame * kUnknowns + i;
            problem_.add(std::array{Term{unknown, 1.0}, Term{unknown - kUnknowns, -1.0}},
                         present_[frame][i] - present_[frame - 1][i],
                         std::pow((i < kHipsTurn ? kHipsSeconds : kLegSeconds) / frame_time_, 2));
        }
    }

    std::vector<double> solve() && { return std::move(problem_).solve(); }

private:
    /// The three numbers from `first` on. For a shin, the knee's bend is added to its thigh's turn.
    void keep_small(std::size_t frame, std::size_t first, const Cost& cost, std::size_t knee = 0,
                    const glm::vec3& hinge = {}) {
        const glm::vec3 size =
            vector_at(present_[frame], first) + hinge * static_cast<float>(present_[frame][knee]);
        const double growth = glm::dot(size, size) / (cost.large * cost.large);
        for (int axis = 0; axis < 3; ++axis) {
            const std::size_t base = frame * kUnknowns;
            // The slope and the curvature of x² + x⁴ / 2, as Newton's method wants them.
            problem_.add(std::array{Term{base + first + axis, 1.0}, Term{base + knee, hinge[axis]}},
                         size[axis] * (1 + growth) / (1 + 3 * growth), cost.weight * (1 + 3 * growth));
        }
    }

    void limit_knee(std::size_t frame, int side, const LegFrame& leg) {
        const double bend =
            std::atan2(glm::dot(glm::cross(leg.thigh, leg.shin), leg.hinge), glm::dot(leg.thigh, leg.shin));
        if (const double beyond = present_[frame][kKnee[side]] + std::max(bend, 0.0); beyond < 0.0) {
            problem_.add(std::array{Term{frame * kUnknowns + kKnee[side], 1.0}}, beyond, kOverstretchCost);
        }
    }

    void hold_height(std::size_t frame, const SolePoint& point, const PointGoal& goal) {
        const float height = point.height;
        terms_.clear();
        point.add_terms(frame, 1, 1.0, terms_);
        if (goal.height_grip > 0.0F) {
            problem_.add(terms_, height - goal.height, gripped(kHeightCost, goal.height_grip));
        }
        if (height < 0.0F) {
            problem_.add(terms_, height, kSinkingCost);
        }
    }

    void hold_step(std::size_t frame, const SolePoint& before, const SolePoint& now, const PointGoal& goal) {
        const glm::vec3 slip = now.shift - before.shift - goal.step;
        // A foot that moves fast anyway hides a little more speed.
        const double pace = goal.stride / frame_time_;
        for (int axis = 0; goal.step_grip > 0.0F && axis < 3; axis += 2) {
            terms_.clear();
            before.add_terms(frame - 1, axis, -1.0, terms_);
            now.add_terms(frame, axis, 1.0, terms_);
            problem_.add(terms_, slip[axis],
                         gripped(kSlipCost / (1 + 2 * pace) / (frame_time_ * frame_time_), goal.step_grip));
        }
    }

    /// A cost spans orders of magnitude, so it fades by its logarithm.
    static double gripped(double cost, float grip) { return std::pow(1 + cost, grip) - 1; }

    std::span<const Correction> present_;
    double frame_time_;
    BandedLeastSquares problem_;
    std::array<std::array<SolePoint, 2>, 2> before_;
    std::vector<Term> terms_;
};

}  // namespace

Footing to_footing(const Legs& legs, const Correction& correction) {
    Footing footing{vector_at(correction, kHipsMove), turn_at(correction, kHipsTurn)};
    for (const int side : {0, 1}) {
        const glm::quat thigh = turn_at(correction, kThigh[side]);
        footing.legs[side] = {
            thigh, thigh * glm::angleAxis(static_cast<float>(correction[kKnee[side]]), legs[side].hinge),
            turn_at(correction, kFoot[side])};
    }
    return footing;
}

std::vector<Correction> solve_footing(std::span<const Legs> frames, std::span<const FeetGoals> goals,
                                      double frame_time, const Correction* start) {
    constexpr int kSteps = 6;
    constexpr double kLongestStep = 0.3;
    std::vector<Correction> corrections(frames.size());
    corrections[0] = start != nullptr ? *start : Correction();
    for (int round = 0; round < kSteps; ++round) {
        give_way();
        Step step(corrections, frame_time);
        if (start != nullptr) {
            step.hold_first();
        }
        for (std::size_t frame = 0; frame < frames.size(); ++frame) {
            step.add_frame(frame, frames[frame], goals[frame]);
        }
        const std::vector<double> change = std::move(step).solve();
        for (std::size_t i = 0; i < change.size(); ++i) {
            corrections[i / kUnknowns][i % kUnknowns] +=
                std::isfinite(change[i]) ? std::clamp(change[i], -kLongestStep, kLongestStep) : 0.0;
        }
    }
    return corrections;
}

}  // namespace sinew
