#include "engine/face/voice_detection.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>

namespace sinew {
namespace {

constexpr std::size_t kWindow = 1024;

float percentile(std::vector<float> values, double share) {
    const auto place = values.begin() + static_cast<long>(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, place);
    return *place;
}

/// The level of what is loud. A short word in a long silence still sets it.
float loud_level(std::span<const float> levels) {
    return std::max(percentile({levels.begin(), levels.end()}, 0.95), std::ranges::max(levels) - 15);
}

/// The values within `reach` of one.
std::span<const float> around(std::span<const float> values, std::size_t index, std::size_t reach) {
    const std::size_t first = index - std::min(index, reach);
    return values.subspan(first, std::min(index + reach + 1, values.size()) - first);
}

float mean(std::span<const float> values) {
    return std::accumulate(values.begin(), values.end(), 0.0F) / static_cast<float>(values.size());
}

/// The usual range of the level within 0.2 s of a loud frame, in decibels.
float swing_of(std::span<const float> levels) {
    const float least = loud_level(levels) - 15;
    std::vector<float> swings;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        if (levels[i] > least) {
            swings.push_back(std::ranges::max(around(levels, i, 20)) -
                             std::ranges::min(around(levels, i, 20)));
        }
    }
    return percentile(std::move(swings), 0.5);
}

/// The Stockham FFT, of a length that is a power of two.
std::vector<std::complex<float>> transform(std::vector<std::complex<float>> values) {
    const std::size_t half = values.size() / 2;
    std::vector<std::complex<float>> next(values.size());
    for (std::size_t run = 1; run <= half; run *= 2) {
        for (std::size_t k = 0; k < run; ++k) {
            const auto turn = std::polar(
                1.0F, -std::numbers::pi_v<float> * static_cast<float>(k) / static_cast<float>(run));
            for (std::size_t i = k; i < half; i += run) {
                next[2 * i - k] = values[i] + turn * values[i + half];
                next[2 * i - k + run] = values[i] - turn * values[i + half];
            }
        }
        values.swap(next);
    }
    return values;
}

struct Partials {
    float energy = 0.0F;
    std::vector<float> pattern;  ///< How each frequency stands out from its neighbours, as a unit vector.
};

/// The band runs from 100 Hz to 3 kHz.
Partials partials_of(std::span<const float> window) {
    std::vector<std::complex<float>> values(kWindow);
    for (std::size_t i = 0; i < kWindow; ++i) {
        values[i] =
            window[i] * (1 - std::cos(2 * std::numbers::pi_v<float> * static_cast<float>(i) / kWindow));
    }
    values = transform(std::move(values));
    std::vector<float> sizes(194);
    std::transform(values.begin() + 6, values.begin() + 200, sizes.begin(),
                   [](auto value) { return std::abs(value); });
    Partials partials{std::inner_product(sizes.begin(), sizes.end(), sizes.begin(), 0.0F)};
    const float floor = 0.003F * std::ranges::max(sizes) + 1e-9F;
    std::ranges::transform(sizes, sizes.begin(), [&](float size) { return std::log(size + floor); });
    std::vector<float>& pattern = partials.pattern;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        pattern.push_back(sizes[i] - mean(around(sizes, i, 10)));
    }
    const float length =
        std::sqrt(std::inner_product(pattern.begin(), pattern.end(), pattern.begin(), 1e-9F));
    std::ranges::transform(pattern, pattern.begin(), [&](float value) { return value / length; });
    return partials;
}

/// How alike the partials of loud moments are, 128 ms apart: 1 for a held note.
float steadiness_of(std::span<const float> samples) {
    constexpr std::size_t kLag = 4;
    std::vector<Partials> moments;
    std::vector<float> energies = {0.0F};
    for (std::size_t start = 0; start + kWindow <= samples.size(); start += kWindow / 2) {
        energies.push_back(moments.emplace_back(partials_of(samples.subspan(start, kWindow))).energy);
    }
    const float least = percentile(std::move(energies), 0.95) / 100;
    std::vector<float> likenesses;
    for (std::size_t i = kLag; i < moments.size(); ++i) {
        if (const Partials& now = moments[i], &then = moments[i - kLag];
            std::min(now.energy, then.energy) > least) {
            likenesses.push_back(
                std::inner_product(now.pattern.begin(), now.pattern.end(), then.pattern.begin(), 0.0F));
        }
    }
    return likenesses.empty() ? 0.0F : mean(likenesses);
}

}  // namespace

std::vector<float> frame_levels(std::span<const float> samples) {
    std::vector<float> energies(samples.size() / kSpeechFrame);
    for (std::size_t i = 1; i < energies.size() * kSpeechFrame; ++i) {
        energies[i / kSpeechFrame] +=
            (samples[i] - samples[i - 1]) * (samples[i] - samples[i - 1]) / kSpeechFrame;
    }
    std::vector<float> levels(energies.size());
    for (std::size_t i = 0; i < levels.size(); ++i) {
        levels[i] = 10 * std::log10(mean(around(energies, i, 1)) + 1e-12F);
    }
    return levels;
}

SoundKind classify(std::span<const float> samples) {
    const std::vector<float> levels = frame_levels(samples);
    if (levels.size() < 10 || std::ranges::max(levels) < -78) {
        return SoundKind::Silence;
    }
    const float swing = swing_of(levels);
    if (steadiness_of(samples) > std::min(0.1F + 0.015F * swing, 0.6F)) {
        return SoundKind::Music;
    }
    return swing < 3.5F ? SoundKind::Steady : SoundKind::Voice;
}

std::vector<FrameRange> find_utterances(std::span<const float> levels) {
    constexpr std::size_t kMargin = 30;
    constexpr std::size_t kLongest = 2000;
    const float least = std::clamp(percentile({levels.begin(), levels.end()}, 0.05) + 6,
                                   loud_level(levels) - 40, loud_level(levels) - 12);
    std::vector<FrameRange> ranges;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        if (levels[i] <= least) {
            continue;
        }
        if (ranges.empty() || i > ranges.back().end + kMargin) {
            ranges.push_back({i - std::min(i, kMargin)});
        }
        const std::size_t end = ranges.back().end = std::min(i + kMargin, levels.size());
        if (i - ranges.back().start > kLongest) {
            const std::size_t cut = std::min_element(&levels[i - kLongest / 2], &levels[i]) - levels.data();
            ranges.back().end = cut;
            ranges.push_back({cut, end});
        }
    }
    return ranges;
}

}  // namespace sinew
