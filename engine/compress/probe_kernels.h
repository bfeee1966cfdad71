#pragma once

#include "engine/compress/probes.h"

// The inner loops of `ProbeTolerance`. In them, a "miss" is the matrix that takes a probe to its error.
namespace sinew {

/// The probes of one frame, as a structure of arrays. Lanes that are left over count for nothing.
struct ProbeColumns {
    struct Eight {
        using Lanes = std::array<float, 8>;

        Lanes x, y, z;
        Lanes allowance, slack, ceiling;
        Lanes strictness;  ///< The inverse of the allowance.
        Lanes promise;     ///< That, for a probe that is promised, and else zero.
        Lanes weight;      ///< The kernels' result.
    };

    explicit ProbeColumns(std::span<const Probe> probes) : eights((probes.size() + 7) / 8) {
        for (std::size_t i = 0; i < probes.size(); ++i) {
            const Probe& probe = probes[i];
            Eight& to = eights[i / 8];
            to.x[i % 8] = probe.position.x;
            to.y[i % 8] = probe.position.y;
            to.z[i % 8] = probe.position.z;
            to.allowance[i % 8] = probe.allowance;
            to.slack[i % 8] = probe.slack;
            to.ceiling[i % 8] = probe.ceiling;
            to.strictness[i % 8] = 1 / probe.allowance;
            to.promise[i % 8] = probe.is_promised ? to.strictness[i % 8] : 0.0F;
        }
    }

    std::vector<Eight> eights;
};

/// The small change that puts the probes in the middle of what they allow, by iteratively reweighted least
/// squares. It is a turn about `axes` if `turns`, and otherwise a move along them.
glm::vec3 find_centre(ProbeColumns& probes, const glm::mat4x3& miss, const glm::mat3& axes, bool turns);

/// The largest share of its allowance that a promised probe uses.
float promise_used(const ProbeColumns& probes, const glm::mat4x3& miss);

/// Sets each weight to the inverse square of the probe's tolerance, given the miss of the target value.
void weigh_probes(ProbeColumns& probes, const glm::mat4x3& miss);

/// The frames of a block, as a structure of arrays.
struct ProbeRows {
    using Vectors = std::array<WaveRow, 3>;

    struct OneProbe {
        Vectors position{};
        WaveRow weight{};
    };

    Chart chart;
    bool turns = false;
    std::size_t frames = 0;
    // These are as in `ProbeTolerance::Frame`.
    std::array<Vectors, 3> space{};
    std::array<Vectors, 3> axes{};  ///< `right` for a rotation, and `turned` for a translation.
    Vectors shifted{};
    Vectors start{};
    AlignedVector<OneProbe> probes;
};

/// `ProbeTolerance::excess` of the value at each point of the chart.
WaveRow probe_excesses(const ProbeRows& rows, const std::array<WaveRow, 3>& points);

}  // namespace sinew
