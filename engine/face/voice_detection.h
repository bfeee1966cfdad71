#pragma once

#include <span>
#include <vector>

// What can be told of a sound without knowing a language. All of it is at `kSpeechRate`.
namespace sinew {

constexpr int kSpeechRate = 16'000;
constexpr int kSpeechFrame = 160;  ///< Samples: 10 ms.

/// The level of each frame in decibels below full scale, with high frequencies stressed.
std::vector<float> frame_levels(std::span<const float> samples);

enum class SoundKind { Silence, Steady, Music, Voice };

/// A voice swings in level with each syllable and its pitch glides, while the notes of music hold.
SoundKind classify(std::span<const float> samples);

struct FrameRange {
    std::size_t start = 0;
    std::size_t end = 0;
};

/// The stretches that are not silent, each with a margin, and cut at a quiet moment where one would pass 20
/// s.
std::vector<FrameRange> find_utterances(std::span<const float> levels);

}  // namespace sinew
