#pragma once

#include <span>
#include <vector>

// Voice activity detection, which needs no language model. All of it is at `kSpeechRate`.
namespace sinew {

constexpr int kSpeechRate = 16'000;
constexpr int kSpeechFrame = 160;  ///< Samples: 10 ms.

/// The level of each frame in dBFS, after pre-emphasis.
std::vector<float> frame_levels(std::span<const float> samples);

enum class SoundKind { Silence, Steady, Music, Voice };

/// A voice swings in level with each syllable and its pitch glides, while the notes of music hold.
SoundKind classify(std::span<const float> samples);

struct FrameRange {
    std::size_t start = 0;
    std::size_t end = 0;
};

/// Segments the sound into utterances, each with a margin. One that would pass 20 s is cut at a quiet moment.
std::vector<FrameRange> find_utterances(std::span<const float> levels);

}  // namespace sinew
