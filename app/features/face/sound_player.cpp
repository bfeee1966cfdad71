#include <AL/al.h>
#include <AL/alc.h>

#include "app/features/face/face.h"

namespace sinew {

class SoundPlayer::Device {
public:
    Device()
        : device_(alcOpenDevice(nullptr)),
          context_(device_ != nullptr ? alcCreateContext(device_, nullptr) : nullptr) {
        if (is_open()) {
            alcMakeContextCurrent(context_);
            alGenSources(1, &source_);
            alGenBuffers(1, &buffer_);
        }
    }

    ~Device() {
        if (is_open()) {
            alDeleteSources(1, &source_);
            alDeleteBuffers(1, &buffer_);
            alcMakeContextCurrent(nullptr);
            alcDestroyContext(context_);
        }
        if (device_ != nullptr) {
            alcCloseDevice(device_);
        }
    }

    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    [[nodiscard]] bool is_open() const { return context_ != nullptr; }

    void stop() const { alSourceStop(source_); }

    /// The sound runs on by itself, and seeks only when it has drifted noticeably from the playhead.
    void play(const std::shared_ptr<const Sound>& sound, const Voice& voice, float speed) {
        constexpr double kMostDrift = 0.08;
        if (loaded_.lock() != sound) {
            load(*sound);
            loaded_ = sound;
        }
        ALint state = 0;
        ALfloat time = 0.0F;
        alGetSourcei(source_, AL_SOURCE_STATE, &state);
        alGetSourcef(source_, AL_SEC_OFFSET, &time);
        alSourcef(source_, AL_PITCH, speed);
        alSourcef(source_, AL_GAIN, std::min(voice.weight, 1.0F));
        if (state != AL_PLAYING || std::abs(time - voice.time) > kMostDrift * speed) {
            alSourcef(source_, AL_SEC_OFFSET, static_cast<float>(voice.time));
        }
        if (state != AL_PLAYING && voice.time < sound->duration() - kMostDrift) {
            alSourcePlay(source_);
        }
    }

private:
    void load(const Sound& sound) const {
        std::vector<std::int16_t> samples(sound.samples.size());
        std::ranges::transform(sound.samples, samples.begin(), [](float sample) {
            return static_cast<std::int16_t>(32'767 * std::clamp(sample, -1.0F, 1.0F));
        });
        stop();
        alSourcei(source_, AL_BUFFER, 0);
        alBufferData(buffer_, AL_FORMAT_MONO16, samples.data(),
                     static_cast<ALsizei>(std::span(samples).size_bytes()), sound.rate);
        alSourcei(source_, AL_BUFFER, static_cast<ALint>(buffer_));
    }

    ALCdevice* device_;
    ALCcontext* context_;
    ALuint source_ = 0;
    ALuint buffer_ = 0;
    std::weak_ptr<const Sound> loaded_;
};

SoundPlayer::SoundPlayer() = default;
SoundPlayer::~SoundPlayer() = default;

bool SoundPlayer::lacks_device() const {
    return device_ && !device_->is_open();
}

void SoundPlayer::update(Document& document, bool is_muted) {
    const Playhead& head = document.transport.head;
    const std::optional<Voice>& voice = voice_ =
        voice_at(document.scene, document.scene.plays_graph ? document.scene_time() : head.time,
                 document.frame.animator);
    const std::vector<Speech>& speeches = document.scene.lip_sync.speeches;
    const std::shared_ptr<const Sound> sound =
        voice && voice->speech < speeches.size() ? speeches[voice->speech].sound : nullptr;
    const bool sounds = sound && head.is_playing && !head.is_reversed && !is_muted &&
                        !document.scene.shows_bind_pose && voice->speed > 0.0F && voice->time >= 0.0 &&
                        voice->time < sound->duration();
    if (sounds && !device_) {
        device_ = std::make_unique<Device>();
    }
    if (device_ && device_->is_open()) {
        sounds ? device_->play(sound, *voice, voice->speed * document.transport.speed) : device_->stop();
    }
}

}  // namespace sinew
