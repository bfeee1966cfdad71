#pragma once

#include "engine/animation/resting_feet.h"

// When a foot is planted, and what must be added to its path to keep it there.
namespace sinew::edits {

/// Samples in a row, both ends included.
struct SampleRun {
    std::size_t first = 0;
    std::size_t last = 0;
};

std::vector<SampleRun> runs_of(const std::vector<bool>& is_in);

/// The furthest along the ground that the path gets from where the run begins.
float slide_in(std::span<const glm::vec3> path, SampleRun run);

/// For each sample, whether the ball of a foot rests on the ground, or is down and ought to. `other` is the
/// path of the other foot. A slide of more than `longest_slide` metres is taken to be meant.
std::vector<bool> find_planted(const std::vector<glm::vec3>& path, const std::vector<glm::vec3>& other,
                               const SampleGrid& grid, float body_size, float longest_slide);

/// The parts of `plants` in which a point of the foot all but stands still. `offsets` lead from the ball to
/// it.
std::vector<SampleRun> find_still(std::span<const glm::vec3> offsets, std::span<const SampleRun> plants,
                                  const SampleGrid& grid, float body_size);

/// For each sample, what takes the path to its mean within each run. Outside the runs that fades to nothing.
/// `between` gives the correction from a point to a mean.
std::vector<glm::vec3> hold(std::span<const glm::vec3> path, std::span<const SampleRun> runs, double rate,
                            glm::vec3 (*between)(const glm::vec3&, const glm::vec3&));

/// The seconds over which a correction comes and goes.
constexpr double kFadeSeconds = 0.25;

}  // namespace sinew::edits
