#include "engine/compress/probe_kernels.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/compress/probe_kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {
namespace {

constexpr int kCentringRounds = 3;

HWY_INLINE Eights each(float value) {
    return hn::Set(EightTag(), value);
}
HWY_INLINE Eights lanes_at(const float& first) {
    return hn::LoadU(EightTag(), &first);
}
HWY_INLINE float total(Eights lanes) {
    return hn::GetLane(hn::SumOfLanes(EightTag(), lanes));
}

/// One vector in each lane.
struct Vectors {
    Eights x, y, z;
};
/// The columns of one matrix in each lane.
struct Matrices {
    Vectors x, y, z;
};

HWY_INLINE Vectors each(const glm::vec3& v) {
    return {each(v.x), each(v.y), each(v.z)};
}
HWY_INLINE Matrices each(const glm::mat3& m) {
    return {each(m[0]), each(m[1]), each(m[2])};
}
HWY_INLINE Vectors lanes_at(const ProbeRows::Vectors& rows, std::size_t first) {
    return {lanes_at(rows[0][first]), lanes_at(rows[1][first]), lanes_at(rows[2][first])};
}
HWY_INLINE Matrices lanes_at(const std::array<ProbeRows::Vectors, 3>& rows, std::size_t first) {
    return {lanes_at(rows[0], first), lanes_at(rows[1], first), lanes_at(rows[2], first)};
}
HWY_INLINE Vectors minus(const Vectors& a, const Vectors& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
HWY_INLINE Vectors times(const Vectors& v, Eights by) {
    return {v.x * by, v.y * by, v.z * by};
}
HWY_INLINE Vectors plus_times(const Vectors& sum, const Vectors& v, Eights by) {
    return {hn::MulAdd(v.x, by, sum.x), hn::MulAdd(v.y, by, sum.y), hn::MulAdd(v.z, by, sum.z)};
}
HWY_INLINE Eights inner(const Vectors& a, const Vectors& b) {
    return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}
HWY_INLINE Vectors transformed(const Matrices& m, const Vectors& v) {
    return plus_times(plus_times(times(m.x, v.x), m.y, v.y), m.z, v.z);
}
HWY_INLINE Vectors transformed(const Matrices& m, const Vectors& v, const Vectors& offset) {
    return plus_times(plus_times(plus_times(offset, m.x, v.x), m.y, v.y), m.z, v.z);
}

HWY_INLINE Vectors positions(const ProbeColumns::Eight& probes, std::size_t lane) {
    return {lanes_at(probes.x[lane]), lanes_at(probes.y[lane]), lanes_at(probes.z[lane])};
}
HWY_INLINE Vectors errors(const glm::mat4x3& miss, const ProbeColumns::Eight& probes, std::size_t lane) {
    return transformed({each(miss[0]), each(miss[1]), each(miss[2])}, positions(probes, lane), each(miss[3]));
}

/// The matrices that take a small turn about the axes to the way that it moves each point.
HWY_INLINE Matrices levers(const Matrices& axes, const Vectors& p) {
    return {minus(times(axes.z, p.y), times(axes.y, p.z)), minus(times(axes.x, p.z), times(axes.z, p.x)),
            minus(times(axes.y, p.x), times(axes.x, p.y))};
}

glm::vec3 solve(const glm::mat3& symmetric, const glm::vec3& wanted) {
    const double trace = symmetric[0][0] + symmetric[1][1] + symmetric[2][2];
    return trace > 1e-30 && trace < 1e38
               ? glm::inverse(glm::dmat3(symmetric) + glm::dmat3(1e-6 * trace)) * glm::dvec3(wanted)
               : glm::dvec3(0.0);
}

/// `Chart::value_at`.
HWY_INLINE QuatsOf<Eights> values_at(const Chart& chart, const Vectors& point) {
    const Eights bend = each(chart.curvature) * inner(point, point);
    const Eights scale = each(1.0F) / (each(1.0F) + bend);
    const auto component = [&](int row) HWY_ATTR {
        const glm::mat4& m = chart.value_from_point;
        return hn::MulAdd(each(m[3][row]), each(1.0F) - bend,
                          inner({each(m[0][row]), each(m[1][row]), each(m[2][row])}, point)) *
               scale;
    };
    return {component(0), component(1), component(2), component(3)};
}

HWY_INLINE Matrices rotation_matrices(const QuatsOf<Eights>& q) {
    const Eights one = each(1.0F);
    const Vectors twice = {q.x + q.x, q.y + q.y, q.z + q.z};
    const Vectors x = times(twice, q.x);
    const Vectors y = times(twice, q.y);
    const Vectors w = times(twice, q.w);
    const Eights zz = twice.z * q.z;
    return {{one - (y.y + zz), x.y + w.z, x.z - w.y},
            {x.y - w.z, one - (x.x + zz), y.z + w.x},
            {x.z + w.y, y.z - w.x, one - (x.x + y.y)}};
}

}  // namespace

HWY_FLATTEN glm::vec3 find_centre(ProbeColumns& probes, const glm::mat4x3& miss, const glm::mat3& axes,
                                  bool turns) {
    glm::vec3 change(0.0F);
    for (int round = 0; round < kCentringRounds; ++round) {
        Vectors diagonal = each(glm::vec3(0.0F));
        Vectors across = diagonal;  // The entries YZ, XZ and XY of the normal equations.
        Vectors pull = diagonal;
        for (ProbeColumns::Eight& eight : probes.eights) {
            for (std::size_t lane = 0; lane < 8; lane += kEightWidth) {
                const Matrices slope = turns ? levers(each(axes), positions(eight, lane)) : each(axes);
                const Vectors error = errors(miss, eight, lane);
                const Vectors left = transformed(slope, each(change), error);
                const Eights strictness = lanes_at(eight.strictness[lane]);
                const Eights share = hn::MulAdd(hn::Sqrt(inner(left, left)), strictness, each(0.1F));
                const Eights weight =
                    round == 0 ? strictness * strictness : lanes_at(eight.weight[lane]) * share * share;
                hn::StoreU(weight, EightTag(), &eight.weight[lane]);
                diagonal = plus_times(
                    diagonal, {inner(slope.x, slope.x), inner(slope.y, slope.y), inner(slope.z, slope.z)},
                    weight);
                across = plus_times(
                    across, {inner(slope.y, slope.z), inner(slope.x, slope.z), inner(slope.x, slope.y)},
                    weight);
                pull = plus_times(pull, {inner(slope.x, error), inner(slope.y, error), inner(slope.z, error)},
                                  weight);
            }
        }
        const glm::vec3 off(total(across.x), total(across.y), total(across.z));
        change = -solve({total(diagonal.x), off.z, off.y, off.z, total(diagonal.y), off.x, off.y, off.x,
                         total(diagonal.z)},
                        {total(pull.x), total(pull.y), total(pull.z)});
    }
    return change;
}

HWY_FLATTEN float promise_used(const ProbeColumns& probes, const glm::mat4x3& miss) {
    Eights most = each(0.0F);
    for (const ProbeColumns::Eight& eight : probes.eights) {
        for (std::size_t lane = 0; lane < 8; lane += kEightWidth) {
            const Vectors used = times(errors(miss, eight, lane), lanes_at(eight.promise[lane]));
            most = hn::Max(most, inner(used, used));
        }
    }
    return std::sqrt(hn::GetLane(hn::MaxOfLanes(EightTag(), most)));
}

HWY_FLATTEN void weigh_probes(ProbeColumns& probes, const glm::mat4x3& miss) {
    for (ProbeColumns::Eight& eight : probes.eights) {
        for (std::size_t lane = 0; lane < 8; lane += kEightWidth) {
            const Vectors offset = errors(miss, eight, lane);
            const Eights error = hn::Sqrt(inner(offset, offset));
            const Eights allowance = lanes_at(eight.allowance[lane]);
            const Eights room = hn::Max(lanes_at(eight.slack[lane]) * (lanes_at(eight.ceiling[lane]) - error),
                                        each(0.02F) * allowance);
            const Eights tolerance = hn::Max(allowance, error + room);
            hn::StoreU(hn::IfThenElseZero(allowance > each(0.0F), each(1.0F) / (tolerance * tolerance)),
                       EightTag(), &eight.weight[lane]);
        }
    }
}

HWY_FLATTEN WaveRow probe_excesses(const ProbeRows& rows, const std::array<WaveRow, 3>& points) {
    WaveRow excesses{};
    for (std::size_t first = 0; first < rows.frames; first += kEightWidth) {
        const QuatsOf<Eights> value = values_at(rows.chart, lanes_at(points, first));
        const Matrices space = lanes_at(rows.space, first);
        Matrices miss = lanes_at(rows.axes, first);
        Vectors shift = lanes_at(rows.shifted, first);
        if (rows.turns) {
            const Matrices turn = rotation_matrices(value);
            miss = {minus(transformed(space, turn.x), miss.x), minus(transformed(space, turn.y), miss.y),
                    minus(transformed(space, turn.z), miss.z)};
        } else {
            shift =
                transformed(space, minus({value.x, value.y, value.z}, lanes_at(rows.start, first)), shift);
        }
        Eights most = each(0.0F);
        for (const ProbeRows::OneProbe& probe : rows.probes) {
            const Vectors error = transformed(miss, lanes_at(probe.position, first), shift);
            most = hn::Max(most, inner(error, error) * lanes_at(probe.weight[first]));
        }
        hn::StoreU(most, EightTag(), &excesses[first]);
    }
    return excesses;
}

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(find_centre);
HWY_EXPORT(promise_used);
HWY_EXPORT(weigh_probes);
HWY_EXPORT(probe_excesses);

glm::vec3 find_centre(ProbeColumns& probes, const glm::mat4x3& miss, const glm::mat3& axes, bool turns) {
    return HWY_DYNAMIC_DISPATCH(find_centre)(probes, miss, axes, turns);
}

float promise_used(const ProbeColumns& probes, const glm::mat4x3& miss) {
    return HWY_DYNAMIC_DISPATCH(promise_used)(probes, miss);
}

void weigh_probes(ProbeColumns& probes, const glm::mat4x3& miss) {
    HWY_DYNAMIC_DISPATCH(weigh_probes)(probes, miss);
}

WaveRow probe_excesses(const ProbeRows& rows, const std::array<WaveRow, 3>& points) {
    return HWY_DYNAMIC_DISPATCH(probe_excesses)(rows, points);
}

}  // namespace sinew
#endif
