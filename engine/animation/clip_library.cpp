#include "engine/animation/clip_library.h"

namespace sinew {

ClipLibrary::ClipLibrary(const Character& character)
    : character_(character),
      rest_pose_(character),
      body_(find_body(character)),
      studies_(character.clips.size()) {
    for (const Clip& clip : character.clips) {
        samplers_.emplace_back(character, clip);
    }
}

const ClipStudy& ClipLibrary::study(std::size_t clip) const {
    LazyStudy& lazy = studies_[clip];
    std::call_once(lazy.is_made, [&] { lazy.study = study_clip(character_, body_, character_.clips[clip]); });
    return *lazy.study;
}

}  // namespace sinew
