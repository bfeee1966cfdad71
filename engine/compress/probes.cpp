#include "engine/compress/probes.h"

#include "engine/compress/probe_kernels.h"

namespace sinew {
namespace {

/// The probes of a block's frames, turned on their side.
class ProbesInBlock final : public BlockTolerance {
public:
    [[nodiscard]] WaveRow excesses(const std::array<WaveRow, 3>& points) const override {
        return probe_excesses(rows, points);
    }

    ProbeRows rows;
};

}  // namespace

glm::mat3 inverse_or_nearest(const glm::mat3& matrix) {
    // Nearly all are far from singular, and floats will do.
    const float size =
        glm::dot(matrix[0], matrix[0]) + glm::dot(matrix[1], matrix[1]) + glm::dot(matrix[2], matrix[2]);
    if (const float volume = glm::determinant(matrix);
        size > 1e-9F && size < 1e9F && volume * volume > 0.01F * size * size * size) {
        return glm::inverse(matrix);
    }
    const glm::dmat3 transposed = glm::transpose(glm::dmat3(matrix));
    const glm::dmat3 square = transposed * glm::dmat3(matrix);
    const double trace = square[0][0] + square[1][1] + square[2][2];
    return trace > 1e-60 ? glm::inverse(square / trace + glm::dmat3(1e-12)) * (transposed / trace)
                         : glm::dmat3(0.0);
}

glm::vec4 ProbeTolerance::add_frame(const ScaleParts& parent, const Transform& local, const ScaleParts& right,
                                    std::span<const Probe> probes, bool is_at_seam) {
    resize(frames_.size() + 1, probes.size());
    return set_frame(frames_.size() - 1, parent, local, right, probes, is_at_seam);
}

void ProbeTolerance::resize(std::size_t frames, std::size_t probes) {
    probe_count_ = probes;
    quartets_per_frame_ = (probes + 3) / 4;
    frames_.resize(frames);
    quartets_.resize(frames * quartets_per_frame_);
}

glm::vec4 ProbeTolerance::set_frame(std::uint32_t index, const ScaleParts& parent, const Transform& local,
                                    const ScaleParts& right, std::span<const Probe> probes, bool is_at_seam) {
    const bool turns = part_ == Part::Rotation;
    const glm::mat4 placed =
        place_below(parent, mode_, {local.translation, turns ? kNoRotation : local.rotation}).unscaled;
    const glm::mat4 off = placed - right.unscaled;
    const Frame& frame =
        frames_[index] = {turns ? placed : parent.matrix(), right.unscaled, off, off[3], local.translation};

    // With the joint facing as it should, all that it carries is only as far off as the joint itself. That
    // always keeps the promise, so it is what the aim falls back on.
    glm::vec4 aim = part_of(local, part_);
    if (turns) {
        const glm::mat3 rest = inverse_or_nearest(frame.space * glm::mat3_cast(local.rotation)) * frame.right;
        const glm::quat turn(1 + std::max(rest[0][0] + rest[1][1] + rest[2][2], 0.0F),
                             rest[1][2] - rest[2][1], rest[2][0] - rest[0][2], rest[0][1] - rest[1][0]);
        aim = to_value(glm::normalize(local.rotation * glm::normalize(turn)));
    }
    ProbeColumns columns(probes);
    glm::mat4x3 at_aim = miss(frame, aim);
    if (!is_at_seam) {
        const glm::vec3 change =
            find_centre(columns, at_aim, turns ? glm::mat3(at_aim) + frame.right : frame.space, turns);
        const glm::vec4 better =
            turns ? to_value(glm::normalize(to_rotation(aim) * glm::quat(1.0F, change / 2.0F)))
                  : aim + to_value(change);
        const glm::mat4x3 at_better = miss(frame, better);
        if (const float used = promise_used(columns, at_better);
            used <= 0.8F || used <= promise_used(columns, at_aim)) {
            aim = better;
            at_aim = at_better;
        }
    }
    weigh_probes(columns, at_aim);
    for (std::size_t i = 0; i < quartets_per_frame_; ++i) {
        Quartet& quartet = quartets_[index * quartets_per_frame_ + i];
        const ProbeColumns::Eight& from = columns.eights[i / 2];
        std::copy_n(&from.x[i % 2 * 4], 4, quartet.x.begin());
        std::copy_n(&from.y[i % 2 * 4], 4, quartet.y.begin());
        std::copy_n(&from.z[i % 2 * 4], 4, quartet.z.begin());
        std::copy_n(&from.weight[i % 2 * 4], 4, quartet.weight.begin());
    }
    return aim;
}

std::unique_ptr<BlockTolerance> ProbeTolerance::in_block(std::span<const std::uint32_t> frames,
                                                         const Chart& chart) const {
    auto block = std::make_unique<ProbesInBlock>();
    ProbeRows& rows = block->rows;
    rows.chart = chart;
    rows.turns = part_ == Part::Rotation;
    rows.frames = frames.size();
    rows.probes.resize(probe_count_);
    for (std::size_t i = 0; i < frames.size(); ++i) {
        const Frame& frame = frames_[frames[i]];
        for (int column = 0; column < 3; ++column) {
            rows.shifted[column][i] = frame.shifted[column];
            rows.start[column][i] = frame.start[column];
            for (int row = 0; row < 3; ++row) {
                rows.space[column][row][i] = frame.space[column][row];
                rows.axes[column][row][i] = rows.turns ? frame.right[column][row] : frame.turned[column][row];
            }
        }
        for (std::size_t probe = 0; probe < probe_count_; ++probe) {
            const Quartet& quartet = quartets_[frames[i] * quartets_per_frame_ + probe / 4];
            rows.probes[probe].position[0][i] = quartet.x[probe % 4];
            rows.probes[probe].position[1][i] = quartet.y[probe % 4];
            rows.probes[probe].position[2][i] = quartet.z[probe % 4];
            rows.probes[probe].weight[i] = quartet.weight[probe % 4];
        }
    }
    return block;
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
