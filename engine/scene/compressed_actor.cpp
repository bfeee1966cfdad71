#include "engine/scene/compressed_actor.h"

namespace sinew {
namespace {

std::vector<const Clip*> stand_ins(const CompressedClips& results) {
    std::vector<const Clip*> clips;
    for (const auto& result : results) {
        clips.push_back(result ? &result->clip : nullptr);
    }
    return clips;
}

}  // namespace

CompressedActor::CompressedActor(std::shared_ptr<const Actor> source, CompressionOptions used,
                                 CompressedClips results)
    : actor(std::move(source)),
      options(std::move(used)),
      clips(std::move(results)),
      library(actor->character, stand_ins(clips)) {}

}  // namespace sinew
