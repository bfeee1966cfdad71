#pragma once

#include <memory>

#include "engine/face/sound.h"

namespace sinew {

/// The loudspeaker, which plays one sound at a time.
class SoundDevice {
public:
    /// Null if the system has none.
    static std::unique_ptr<SoundDevice> open();
    virtual ~SoundDevice() = default;

    virtual void load(const Sound& sound) = 0;
    /// The sound runs on by itself, and seeks only when it is further than `kMostDrift` from `time`.
    virtual void play(double time, float speed, float gain) = 0;
    virtual void stop() = 0;

    static constexpr double kMostDrift = 0.08;  ///< Seconds.
};

}  // namespace sinew
