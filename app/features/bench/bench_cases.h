#pragma once

#include <functional>

#include "engine/scene/scene.h"

namespace sinew {

enum class BenchCase : std::uint8_t { Play, Blend, Scrub };
inline constexpr std::array<std::string_view, 3> kBenchCaseWords = {"play", "blend", "scrub"};

/// One way to take some characters from clip to palette.
struct Runner {
    /// Does the frames from `first` on. Each is one step of 60 Hz, or in a scrub a jump to anywhere.
    std::function<void(long first, long count)> run;
    std::function<glm::mat4(std::size_t character, std::size_t joint)> palette_entry;
};

/// The two sides of the cases of `sinew bench`, on one character's clips.
class BenchCases {
public:
    /// It gives the character a skin that uses every joint. Throws `Failure` if no clip moves.
    explicit BenchCases(Character character, const std::optional<CompressionOptions>& compression = {});

    [[nodiscard]] const Actor& actor() const { return *actor_; }
    /// Returns the one or two clips that a case plays.
    [[nodiscard]] std::vector<std::size_t> clips_of(BenchCase kind) const;

    [[nodiscard]] Runner baseline(BenchCase kind, std::size_t characters) const {
        return baseline(kind, characters, clock_of(kind));
    }
    /// One character goes through `evaluate`, and more through `Crowd`, as they do in the window.
    [[nodiscard]] Runner sinew(BenchCase kind, std::size_t characters, SkinningMethod method) const {
        return sinew(kind, characters, method, clock_of(kind));
    }

    /// Returns the largest relative difference between the two sides' palettes at whole frames.
    [[nodiscard]] float disagreement(BenchCase kind, std::size_t characters, SkinningMethod method) const;

    /// The memory of the clips that the cases play and of their samplers, which all characters share.
    [[nodiscard]] std::size_t shared_bytes() const;

private:
    /// Times are counted in loops of the case's first clip.
    struct Clock {
        double step;
        double spread;  ///< From one character to the next.
        bool scrubs;
        std::optional<long> key_spans;  ///< Between the baseline's keys; unset is one a frame.

        [[nodiscard]] double at(long frame) const;
    };

    [[nodiscard]] Clock clock_of(BenchCase kind) const;
    [[nodiscard]] Runner baseline(BenchCase kind, std::size_t characters, Clock clock) const;
    [[nodiscard]] Runner sinew(BenchCase kind, std::size_t characters, SkinningMethod method,
                               Clock clock) const;
    [[nodiscard]] Runner alone(BenchCase kind, SkinningMethod method, Clock clock) const;

    std::shared_ptr<const Actor> actor_;
    std::vector<std::size_t> moving_;
};

/// Returns each runner's best time for a frame, in seconds. They take turns, so that noise hits all alike.
std::vector<double> time_in_turns(std::span<const Runner> runners, double seconds_each);

}  // namespace sinew
