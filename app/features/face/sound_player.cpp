#include "app/features/face/sound_player.h"

namespace sinew {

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
    if (sounds && !std::exchange(has_tried_device_, true)) {
        device_ = SoundDevice::open();
    }
    if (device_ && sounds) {
        if (std::exchange(loaded_, sound).lock() != sound) {
            device_->load(*sound);
        }
        device_->play(voice->time, voice->speed * document.transport.speed, std::min(voice->weight, 1.0F));
    } else if (device_) {
        device_->stop();
    }
}

}  // namespace sinew
