#pragma once

#include <ctime>
#include <functional>

#include "app/features/bench/baseline.h"

namespace sinew::test {

/// Of the processor, so that other programs do not count.
inline double least_seconds(int rounds, const std::function<void()>& work) {
    double least = HUGE_VAL;
    for (int round = 0; round < rounds; ++round) {
        const std::clock_t start = std::clock();
        work();
        least = std::min(least, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    return least;
}

/// What the baseline of `sinew bench` takes to play one frame of the character's first clip.
inline double baseline_seconds(const Character& walker) {
    constexpr int kFrames = 2000;
    const Clip& clip = walker.clips.front();
    const std::vector<glm::mat4> identities(walker.skeleton.size(), glm::mat4(1.0F));
    baseline::Rig rig{walker.skeleton.parents, identities, identities};
    const baseline::Animation animation = baseline::key_evenly(walker, clip, last_frame(clip));
    std::vector<glm::mat4> palette = identities;
    return least_seconds(10,
                         [&] {
                             for (int frame = 0; frame < kFrames; ++frame) {
                                 baseline::play(rig, animation,
                                                static_cast<float>(std::fmod(frame / 60.0, clip.duration)),
                                                palette);
                             }
                         }) /
           kFrames;
}

}  // namespace sinew::test
