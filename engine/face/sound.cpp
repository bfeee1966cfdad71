#include "engine/face/sound.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/face/sound_extensions.h"

namespace sinew {

bool is_sound_file(const Path& path) {
    return std::ranges::count(kSoundExtensions, lower_extension(path)) > 0;
}

/// A sinc under a Hann window, read from a table.
Sound resample(const Sound& sound, int rate) {
    constexpr int kLobes = 16;
    constexpr int kStepsOfALobe = 512;
    if (rate == sound.rate) {
        return sound;
    }
    std::vector<float> kernel(kLobes * kStepsOfALobe + 2, 1.0F);
    for (std::size_t i = 1; i < kernel.size(); ++i) {
        const double x = std::numbers::pi * static_cast<double>(i) / kStepsOfALobe;
        kernel[i] = static_cast<float>(std::sin(x) / x * (1 + std::cos(x / kLobes)) / 2);
    }
    const double step = static_cast<double>(sound.rate) / rate;
    const double lobe = std::max(step, 1.0) / 0.94;  // In the old samples. The filter needs room to roll off.
    Sound made{rate, std::vector<float>(std::lround(sound.duration() * rate))};
    for (std::size_t i = 0; i < made.samples.size(); ++i) {
        const double middle = static_cast<double>(i) * step;
        const long last =
            std::min<long>(static_cast<long>(middle + kLobes * lobe), std::ssize(sound.samples) - 1);
        float sum = 0.0F;
        for (long k = std::max(static_cast<long>(std::ceil(middle - kLobes * lobe)), 0L); k <= last; ++k) {
            sum +=
                sound.samples[k] *
                kernel[static_cast<int>(std::abs(static_cast<double>(k) - middle) * (kStepsOfALobe / lobe))];
        }
        made.samples[i] = sum / static_cast<float>(lobe);
    }
    return made;
}

}  // namespace sinew
