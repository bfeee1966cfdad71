#include "app/features/face/sound_device.h"

#include "app/web/page.h"

namespace sinew {
namespace {

/// A worker can make no sound, so page/sound.js does.
class PageDevice : public SoundDevice {
    void load(const Sound& sound) override {
        tell_page({{"kind", "loadSound"}, {"rate", sound.rate}}, std::as_bytes(std::span(sound.samples)));
    }

    void play(double time, float speed, float gain) override {
        tell_page({{"kind", "playSound"},
                   {"time", time},
                   {"speed", speed},
                   {"gain", gain},
                   {"mostDrift", kMostDrift}});
        is_playing_ = true;
    }

    void stop() override {
        if (std::exchange(is_playing_, false)) {
            tell_page({{"kind", "stopSound"}});
        }
    }

    bool is_playing_ = false;
};

}  // namespace

std::unique_ptr<SoundDevice> SoundDevice::open() {
    return std::make_unique<PageDevice>();
}

}  // namespace sinew
