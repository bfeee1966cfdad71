#include "engine/animation/clip_library.h"

namespace sinew {

ClipLibrary::ClipLibrary(const Character& character, std::vector<const Clip*> stand_ins)
    : character_(character),
      clips_(std::move(stand_ins)),
      rest_pose_(std::make_shared<const Pose>(character)),
      body_(find_body(character)),
      samplers_(character.clips.size()),
      studies_(character.clips.size()) {
    clips_.resize(character.clips.size());
    for (std::size_t i = 0; i < clips_.size(); ++i) {
        clips_[i] = clips_[i] != nullptr ? clips_[i] : &character.clips[i];
    }
}

const ClipStudy& ClipLibrary::study(std::size_t clip) const {
    return studies_[clip].get([&] { return study_clip(character_, body_, *clips_[clip], sampler(clip)); });
}

}  // namespace sinew
