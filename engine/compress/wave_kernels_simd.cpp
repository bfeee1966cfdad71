#include <bit>

#include "engine/compress/wave_kernels.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/compress/wave_kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {
namespace {

constexpr std::size_t kParts = kLongestBlock / kWidth;

/// A `WaveRow` in registers.
struct Row {
    Floats parts[kParts];
};

// A `Row` is never default-constructed: on Arm, GCC compiles that without this file's instruction set.
template <class Make, std::size_t... kPart>
HWY_INLINE Row make_row(const Make& part_at, std::index_sequence<kPart...> /*parts*/) {
    return {{part_at(kPart, kPart * kWidth)...}};
}

template <class Make>
HWY_INLINE Row make_row(const Make& part_at) {
    return make_row(part_at, std::make_index_sequence<kParts>());
}

HWY_INLINE void store_row(const Row& row, WaveRow& to) {
    HWY_UNROLL(8)
    for (std::size_t part = 0; part < kParts; ++part) {
        store(row.parts[part], &to[part * kWidth]);
    }
}

/// The sum of the first `count` rows of a matrix, each times its factor.
template <bool kSquares = false>
HWY_INLINE Row combine(const WaveRow* rows, const WaveRow& factors, std::uint32_t count) {
    const auto add = [&](const Row& sum, std::uint32_t i) HWY_ATTR {
        return make_row([&](std::size_t part, std::size_t at) HWY_ATTR {
            const Floats entry = load(&rows[i][at]);
            return hn::MulAdd(kSquares ? entry * entry : entry, all(factors[i]), sum.parts[part]);
        });
    };
    // Two sums keep more multiplications under way. The row after the last has zeros, or a factor of zero.
    Row even = make_row([](std::size_t, std::size_t) HWY_ATTR { return all(0.0F); });
    Row odd = even;
    for (std::uint32_t i = 0; i < count; i += 2) {
        even = add(even, i);
        odd = add(odd, i + 1);
    }
    return make_row([&](std::size_t part, std::size_t)
                        HWY_ATTR { return even.parts[part] + odd.parts[part]; });
}

/// The odd number that is nearest, within plus and minus `largest`.
template <class Vector>
HWY_INLINE Vector nearest_amplitude(Vector half_steps, Vector largest) {
    const hn::DFromV<Vector> tag;
    const Vector odd =
        hn::MulAdd(hn::Floor(half_steps * hn::Set(tag, 0.5F)), hn::Set(tag, 2.0F), hn::Set(tag, 1.0F));
    return hn::Min(hn::Max(odd, hn::Neg(largest)), largest);
}

/// The pulls on all coefficients at once tell which are worth a look. Each move changes the pulls on the
/// others, so that of each is found again in its turn. `softness` is how far a unit of pull moves one.
HWY_INLINE bool move_coefficients(const WaveRow* basis, const WaveRow& weights, const WaveRow& wanted,
                                  const WaveRow& softness, std::uint32_t count, QuantizedWaves& waves) {
    const WaveRow& largest = largest_amplitudes(waves.profile);
    const float half_step = half_wave_steps()[waves.step];
    WaveRow weighted;
    store_row(make_row([&](std::size_t, std::size_t at) HWY_ATTR {
                  return load(&weights[at]) * (load(&wanted[at]) - load(&waves.sums[at]));
              }),
              weighted);
    const Row pulls = combine(basis, weighted, count);
    std::uint32_t restless = 0;
    HWY_UNROLL(8)
    for (std::size_t part = 0; part < kParts; ++part) {
        const Floats now = load(&waves.amplitudes[part * kWidth]);
        const Floats best =
            hn::MulAdd(pulls.parts[part], load(&softness[part * kWidth]) * all(1 / half_step), now);
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(Tag(), nearest_amplitude(best, load(&largest[part * kWidth])) != now, bits.data());
        restless |= (bits[0] | static_cast<std::uint32_t>(bits[1]) << 8U) << (part * kWidth);
    }
    bool has_moved = false;
    Row sums = make_row([&](std::size_t, std::size_t at) HWY_ATTR { return load(&waves.sums[at]); });
    for (restless &= mask_of(count); restless != 0; restless &= restless - 1) {
        const int wave = std::countr_zero(restless);
        Floats pull = all(0.0F);
        HWY_UNROLL(8)
        for (std::size_t at = 0; at < kLongestBlock; at += kWidth) {
            pull = hn::MulAdd(load(&basis[wave][at]) * load(&weights[at]),
                              load(&wanted[at]) - sums.parts[at / kWidth], pull);
        }
        const Floats now = all(waves.amplitudes[wave]);
        const Floats best =
            nearest_amplitude(hn::MulAdd(hn::SumOfLanes(Tag(), pull), all(softness[wave] / half_step), now),
                              all(largest[wave]));
        const Floats change = (best - now) * all(half_step);
        sums = make_row([&](std::size_t part, std::size_t at) HWY_ATTR {
            return hn::MulAdd(load(&basis[wave][at]), change, sums.parts[part]);
        });
        has_moved |= hn::GetLane(best) != waves.amplitudes[wave];
        waves.amplitudes[wave] = hn::GetLane(best);
    }
    store_row(sums, waves.sums);
    return has_moved;
}

}  // namespace

HWY_FLATTEN WaveRow sine_transform(const WaveRow& row, std::uint32_t length) {
    WaveRow result;
    store_row(combine(&wave_heights(length, 1), row, length - 1), result);
    return result;
}

HWY_FLATTEN void quantize_waves(const WaveRow& amplitudes, std::uint32_t length, QuantizedWaves& waves) {
    const WaveRow& largest = largest_amplitudes(waves.profile);
    const float half_step = half_wave_steps()[waves.step];
    store_row(make_row([&](std::size_t, std::size_t at) HWY_ATTR {
                  return nearest_amplitude(load(&amplitudes[at]) * all(1 / half_step), load(&largest[at]));
              }),
              waves.amplitudes);
    const Row sums = combine(&wave_heights(length, 1), waves.amplitudes, waves.profile == 0 ? 0 : length - 1);
    store_row(
        make_row([&](std::size_t part, std::size_t) HWY_ATTR { return sums.parts[part] * all(half_step); }),
        waves.sums);
}

HWY_FLATTEN bool requantize_waves(const WaveRow& weights, std::span<const WaveRow> wanted,
                                  std::uint32_t length, std::span<QuantizedWaves> channels) {
    const WaveRow* basis = &wave_heights(length, 1);
    const Row stiffnesses = combine<true>(basis, weights, length - 1);
    WaveRow softness;
    store_row(make_row([&](std::size_t part, std::size_t)
                           HWY_ATTR { return all(1.0F) / hn::Max(stiffnesses.parts[part], all(1e-20F)); }),
              softness);
    bool has_moved = false;
    for (std::size_t i = 0; i < channels.size(); ++i) {
        has_moved |= channels[i].profile != 0 &&
                     move_coefficients(basis, weights, wanted[i], softness, length - 1, channels[i]);
    }
    return has_moved;
}

// A lane is a profile. A coefficient misses by what rounding leaves, or by more if its width cannot reach it.
HWY_FLATTEN ShapeScores score_shapes(const Spectrum& spectrum, std::uint32_t length, unsigned first_width,
                                     std::span<const std::uint8_t> steps, float limit) {
    const EightTag tag;
    const ShapeTable& table = shape_table(first_width);
    WaveRow sizes;
    store_row(make_row([&](std::size_t, std::size_t at) HWY_ATTR {
                  return hn::Abs(load(&spectrum.amplitudes[at])) * all(spectrum.weight);
              }),
              sizes);
    std::array<float, kLongestBlock + 1> energy_from{};
    for (std::size_t wave = kLongestBlock; wave-- > 0;) {
        energy_from[wave] = energy_from[wave + 1] + sizes[wave] * sizes[wave];
    }
    ShapeScores scores{};
    scores.distortions.fill(limit);
    for (const std::uint8_t step : steps) {
        const float half_step = half_wave_steps()[step] * spectrum.weight;
        WaveRow rounded;
        store_row(make_row([&](std::size_t, std::size_t at) HWY_ATTR {
                      const Floats odd =
                          nearest_amplitude(load(&sizes[at]) * all(1 / half_step), all(HUGE_VALF));
                      return hn::IfThenElseZero(
                          hn::Iota(Tag(), static_cast<float>(at + 1)) < all(static_cast<float>(length)), odd);
                  }),
                  rounded);
        for (std::size_t lane = 0; lane < kShapeLanes; lane += kEightWidth) {
            const std::size_t reach = std::min<std::size_t>(table.reaches[lane / 8], length + length % 2);
            if (!(energy_from[reach] < limit)) {
                continue;
            }
            const auto add = [&](Eights sum, std::size_t wave) HWY_ATTR {
                const Eights amplitude = hn::Min(hn::Set(tag, rounded[wave]),
                                                 hn::LoadU(tag, &table.largest[lane / 8][wave][lane % 8]));
                const Eights miss =
                    hn::NegMulAdd(amplitude, hn::Set(tag, half_step), hn::Set(tag, sizes[wave]));
                return hn::MulAdd(miss, miss, sum);
            };
            Eights even = hn::Set(tag, energy_from[reach]);
            Eights odd = hn::Zero(tag);
            for (std::size_t wave = 0; wave < reach; wave += 2) {
                even = add(even, wave);
                odd = add(odd, wave + 1);
            }
            const Eights before = hn::LoadU(tag, &scores.distortions[lane]);
            const auto wins = even + odd < before;
            hn::StoreU(hn::IfThenElse(wins, even + odd, before), tag, &scores.distortions[lane]);
            hn::StoreU(hn::IfThenElse(wins, hn::Set(tag, step), hn::LoadU(tag, &scores.steps[lane])), tag,
                       &scores.steps[lane]);
        }
    }
    return scores;
}

void keep_least_sums(std::span<const float> terms, float addend, float choice, float* sums, float* choices) {
    for (std::size_t i = 0; i < terms.size(); i += kWidth) {
        const Floats sum = load(terms.data() + i) + all(addend);
        const auto wins = sum < load(sums + i);
        store(hn::IfThenElse(wins, sum, load(sums + i)), sums + i);
        store(hn::IfThenElse(wins, all(choice), load(choices + i)), choices + i);
    }
}

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(sine_transform);
HWY_EXPORT(quantize_waves);
HWY_EXPORT(requantize_waves);
HWY_EXPORT(score_shapes);
HWY_EXPORT(keep_least_sums);

WaveRow sine_transform(const WaveRow& row, std::uint32_t length) {
    return HWY_DYNAMIC_DISPATCH(sine_transform)(row, length);
}

void quantize_waves(const WaveRow& amplitudes, std::uint32_t length, QuantizedWaves& waves) {
    HWY_DYNAMIC_DISPATCH(quantize_waves)(amplitudes, length, waves);
}

bool requantize_waves(const WaveRow& weights, std::span<const WaveRow> wanted, std::uint32_t length,
                      std::span<QuantizedWaves> channels) {
    return HWY_DYNAMIC_DISPATCH(requantize_waves)(weights, wanted, length, channels);
}

ShapeScores score_shapes(const Spectrum& spectrum, std::uint32_t length, unsigned first_width,
                         std::span<const std::uint8_t> steps, float limit) {
    return HWY_DYNAMIC_DISPATCH(score_shapes)(spectrum, length, first_width, steps, limit);
}

void keep_least_sums(std::span<const float> terms, float addend, float choice, float* sums, float* choices) {
    HWY_DYNAMIC_DISPATCH(keep_least_sums)(terms, addend, choice, sums, choices);
}

}  // namespace sinew
#endif
