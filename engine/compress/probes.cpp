#include "engine/compress/probes.h"

namespace sinew {
namespace {

constexpr int kCentringRounds = 6;

glm::vec3 error_of(const glm::mat4x3& miss, const Probe& probe) {
    return miss * glm::vec4(probe.position, 1.0F);
}

/// The largest share of its allowance that a promised probe uses.
float promise_used(const glm::mat4x3& miss, std::span<const Probe> probes) {
    float most = 0.0F;
    for (const Probe& probe : probes) {
        most =
            std::max(most, probe.is_promised ? glm::length(error_of(miss, probe)) / probe.allowance : 0.0F);
    }
    return most;
}

/// The matrix that takes a small turn to the way that it moves this point.
glm::mat3 lever_of(const glm::vec3& p) {
    return {0.0F, -p.z, p.y, p.z, 0.0F, -p.x, -p.y, p.x, 0.0F};
}

glm::vec3 solve(const glm::mat3& symmetric, const glm::vec3& wanted) {
    const double trace = symmetric[0][0] + symmetric[1][1] + symmetric[2][2];
    return trace > 1e-30 && trace < 1e38
               ? glm::inverse(glm::dmat3(symmetric) / trace + glm::dmat3(1e-6)) * (glm::dvec3(wanted) / trace)
               : glm::dvec3(0.0);
}

}  // namespace

glm::mat3 inverse_or_nearest(const glm::mat3& matrix) {
    const glm::dmat3 transposed = glm::transpose(glm::dmat3(matrix));
    const glm::dmat3 square = transposed * glm::dmat3(matrix);
    const double trace = square[0][0] + square[1][1] + square[2][2];
    return trace > 1e-60 ? glm::inverse(square / trace + glm::dmat3(1e-12)) * (transposed / trace)
                         : glm::dmat3(0.0);
}

glm::vec4 ProbeTolerance::add_frame(const ScaleParts& parent, const Transform& local, const ScaleParts& right,
                                    std::span<const Probe> probes, bool is_at_seam) {
    const bool turns = part_ == Part::Rotation;
    const glm::mat4 placed =
        place_below(parent, mode_, {local.translation, turns ? kNoRotation : local.rotation}).unscaled;
    const glm::mat4 off = placed - right.unscaled;
    const Frame& frame = frames_.emplace_back(
        Frame{turns ? placed : parent.matrix(), right.unscaled, off, off[3], local.translation});

    // With the joint facing as it should, all that it carries is only as far off as the joint itself. That
    // always keeps the promise, so it is what the aim falls back on.
    glm::vec4 aim = part_of(local, part_);
    if (turns) {
        const glm::mat3 rest = inverse_or_nearest(frame.space * glm::mat3_cast(local.rotation)) * frame.right;
        const glm::quat turn(1 + std::max(rest[0][0] + rest[1][1] + rest[2][2], 0.0F),
                             rest[1][2] - rest[2][1], rest[2][0] - rest[0][2], rest[0][1] - rest[1][0]);
        aim = to_value(glm::normalize(local.rotation * glm::normalize(turn)));
    }
    if (!is_at_seam) {
        const glm::vec4 better = centred(frame, aim, probes);
        aim = promise_used(miss(frame, better), probes) <=
                      std::max(promise_used(miss(frame, aim), probes), 0.8F)
                  ? better
                  : aim;
    }

    quartets_per_frame_ = (probes.size() + 3) / 4;
    const glm::mat4x3 at_aim = miss(frame, aim);
    for (std::size_t i = 0; i < probes.size(); ++i) {
        const Probe& probe = probes[i];
        const float error = glm::length(error_of(at_aim, probe));
        const float allowance =
            std::max(probe.allowance,
                     error + std::max(probe.slack * (probe.ceiling - error), 0.02F * probe.allowance));
        Quartet& quartet = i % 4 == 0 ? quartets_.emplace_back() : quartets_.back();
        quartet.x[i % 4] = probe.position.x;
        quartet.y[i % 4] = probe.position.y;
        quartet.z[i % 4] = probe.position.z;
        quartet.weight[i % 4] = 1 / (allowance * allowance);
    }
    return aim;
}

/// Iteratively reweighted least squares over the probes, which tends to the middle of what they all allow.
glm::vec4 ProbeTolerance::centred(const Frame& frame, const glm::vec4& value,
                                  std::span<const Probe> probes) const {
    struct Term {
        glm::mat3 slope;
        glm::vec3 error;
        float weight = 1.0F;
    };
    const bool turns = part_ == Part::Rotation;
    const glm::mat4x3 now = miss(frame, value);
    const glm::mat3 axes = glm::mat3(now) + frame.right;
    std::vector<Term> terms;
    terms.reserve(probes.size());
    for (const Probe& probe : probes) {
        terms.push_back({(turns ? axes * lever_of(probe.position) : frame.space) / probe.allowance,
                         error_of(now, probe) / probe.allowance});
    }
    glm::vec3 change(0.0F);
    for (int round = 0; round < kCentringRounds; ++round) {
        glm::mat3 stiffness(0.0F);
        glm::vec3 pull(0.0F);
        for (Term& term : terms) {
            term.weight *= round == 0 ? 1.0F : 0.1F + glm::length(term.error + term.slope * change);
            const glm::mat3 weighted = glm::transpose(term.slope) * term.weight;
            stiffness += weighted * term.slope;
            pull -= weighted * term.error;
        }
        change = solve(stiffness, pull);
    }
    return turns ? to_value(glm::normalize(to_rotation(value) * glm::quat(1.0F, change / 2.0F)))
                 : value + to_value(change);
}

glm::mat4x3 ProbeTolerance::miss(const Frame& frame, const glm::vec4& value) const {
    if (part_ == Part::Rotation) {
        const glm::mat3 turn = glm::mat3_cast(to_rotation(value));
        return {frame.space * turn[0] - frame.right[0], frame.space * turn[1] - frame.right[1],
                frame.space * turn[2] - frame.right[2], frame.shifted};
    }
    return {frame.turned[0], frame.turned[1], frame.turned[2],
            frame.shifted + frame.space * (glm::vec3(value) - frame.start)};
}

float ProbeTolerance::worst(std::uint32_t frame, const glm::mat4x3& miss) const {
    const glm::mat4x3 m = miss;  // A copy, which the compiler knows to be apart from all else.
    std::array<float, 4> most{};
    for (const Quartet& q : std::span(quartets_).subspan(frame * quartets_per_frame_, quartets_per_frame_)) {
        for (std::size_t i = 0; i < most.size(); ++i) {
            const float x = m[0].x * q.x[i] + m[1].x * q.y[i] + m[2].x * q.z[i] + m[3].x;
            const float y = m[0].y * q.x[i] + m[1].y * q.y[i] + m[2].y * q.z[i] + m[3].y;
            const float z = m[0].z * q.x[i] + m[1].z * q.y[i] + m[2].z * q.z[i] + m[3].z;
            const float own = (x * x + y * y + z * z) * q.weight[i];
            most[i] = most[i] > own ? most[i] : own;
        }
    }
    return std::max(std::max(most[0], most[1]), std::max(most[2], most[3]));
}

float ProbeTolerance::excess(std::uint32_t frame, const glm::vec4& value) const {
    return worst(frame, miss(frames_[frame], value));
}

float ProbeTolerance::spread(std::uint32_t frame, const glm::vec4& first, const glm::vec4& second) const {
    return worst(frame, miss(frames_[frame], first) - miss(frames_[frame], second));
}

}  // namespace sinew
