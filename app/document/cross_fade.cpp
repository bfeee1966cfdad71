#include "app/document/cross_fade.h"

namespace sinew {

void CrossFade::begin(const Scene& scene, double time) {
    if (scene.plays_graph || scene.shows_bind_pose || scene.clip_fade.seconds <= 0.0F) {
        end();
        return;
    }
    std::erase_if(clips_, [](const FadingClip& clip) { return clip.weight < 1e-3F; });
    first_weights_.clear();
    float own_weight = 1.0F;
    for (const FadingClip& clip : clips_) {
        own_weight -= first_weights_.emplace_back(clip.weight);
    }
    clips_.push_back({scene.clip, time, first_weights_.emplace_back(own_weight)});
    elapsed_ = 0.0;
}

void CrossFade::advance(const Scene& scene, double seconds) {
    elapsed_ += seconds;
    const float left = 1 - scene.clip_fade.share_after(elapsed_);
    if (left <= 0.0F) {
        end();
    }
    for (std::size_t i = 0; i < clips_.size(); ++i) {
        FadingClip& fading = clips_[i];
        fading.weight = first_weights_[i] * left;
        const double length = fading.clip ? scene.character().clips[*fading.clip].duration : 0.0;
        fading.time = fading.clip ? read_clock(fading.time + seconds, length, LoopMode::Loop).time : 0.0;
    }
}

}  // namespace sinew
