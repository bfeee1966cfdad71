#pragma once

#include "app/document/document.h"
#include "app/features/face/sound_device.h"
#include "engine/scene/layering.h"

namespace sinew {

/// Keeps the sound of a speech in step with the playhead. The device is opened when it is first needed;
/// without one, it only says so.
class SoundPlayer {
public:
    void update(Document& document, bool is_muted);

    /// The speech at the playhead as of the last update, whether it sounds or not.
    [[nodiscard]] const std::optional<Voice>& voice() const { return voice_; }
    [[nodiscard]] bool lacks_device() const { return has_tried_device_ && !device_; }

private:
    bool has_tried_device_ = false;
    std::unique_ptr<SoundDevice> device_;
    std::weak_ptr<const Sound> loaded_;
    std::optional<Voice> voice_;
};

}  // namespace sinew
