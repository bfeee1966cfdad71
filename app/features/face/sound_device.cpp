#include "app/features/face/sound_device.h"

#include <algorithm>
#include <cmath>
#include <span>

#include <AL/al.h>
#include <AL/alc.h>

namespace sinew {
namespace {

class OpenAlDevice : public SoundDevice {
public:
    OpenAlDevice(ALCdevice* device, ALCcontext* context) : device_(device), context_(context) {
        alcMakeContextCurrent(context_);
        alGenSources(1, &source_);
        alGenBuffers(1, &buffer_);
    }

    ~OpenAlDevice() override {
        alDeleteSources(1, &source_);
        alDeleteBuffers(1, &buffer_);
        alcMakeContextCurrent(nullptr);
        alcDestroyContext(context_);
        alcCloseDevice(device_);
    }

    OpenAlDevice(const OpenAlDevice&) = delete;
    OpenAlDevice& operator=(const OpenAlDevice&) = delete;

    void load(const Sound& sound) override {
        std::vector<std::int16_t> samples(sound.samples.size());
        std::ranges::transform(sound.samples, samples.begin(), [](float sample) {
            return static_cast<std::int16_t>(32'767 * std::clamp(sample, -1.0F, 1.0F));
        });
        stop();
        alSourcei(source_, AL_BUFFER, 0);
        alBufferData(buffer_, AL_FORMAT_MONO16, samples.data(),
                     static_cast<ALsizei>(std::span(samples).size_bytes()), sound.rate);
        alSourcei(source_, AL_BUFFER, static_cast<ALint>(buffer_));
        duration_ = sound.duration();
    }

    void play(double time, float speed, float gain) override {
        ALint state = 0;
        ALfloat offset = 0.0F;
        alGetSourcei(source_, AL_SOURCE_STATE, &state);
        alGetSourcef(source_, AL_SEC_OFFSET, &offset);
        alSourcef(source_, AL_PITCH, speed);
        alSourcef(source_, AL_GAIN, gain);
        if (state != AL_PLAYING || std::abs(offset - time) > kMostDrift * speed) {
            alSourcef(source_, AL_SEC_OFFSET, static_cast<float>(time));
        }
        if (state != AL_PLAYING && time < duration_ - kMostDrift) {
            alSourcePlay(source_);
        }
    }

    void stop() override { alSourceStop(source_); }

private:
    ALCdevice* device_;
    ALCcontext* context_;
    ALuint source_ = 0;
    ALuint buffer_ = 0;
    double duration_ = 0.0;
};

}  // namespace

std::unique_ptr<SoundDevice> SoundDevice::open() {
    ALCdevice* device = alcOpenDevice(nullptr);
    if (device == nullptr) {
        return nullptr;
    }
    ALCcontext* context = alcCreateContext(device, nullptr);
    if (context == nullptr) {
        alcCloseDevice(device);
        return nullptr;
    }
    return std::make_unique<OpenAlDevice>(device, context);
}

}  // namespace sinew
