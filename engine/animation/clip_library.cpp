#include "engine/animation/clip_library.h"

namespace sinew {

ClipLibrary::ClipLibrary(const Character& character)
    : character_(character),
      rest_pose_(character),
      body_(find_body(character)),
      samplers_(character.clips.size()),
      studies_(character.clips.size()) {}

const ClipStudy& ClipLibrary::study(std::size_t clip) const {
    return studies_[clip].get(
        [&] { return study_clip(character_, body_, character_.clips[clip], sampler(clip)); });
}

}  // namespace sinew
