#pragma once

#include "engine/import/import.h"
#include "engine/scene/scene.h"

namespace sinew {

/// A recording whose visemes are yet to be found.
struct SpeechRequest {
    Path file;  ///< Empty for none.
    std::string text;
};

/// Reads the sound, and finds its visemes. Only the progress and cancelling of `options` are used.
Result<Speech> open_speech(const SpeechRequest& request, const ImportOptions& options,
                           std::vector<Warning>& warnings);

/// Gives a scene file's speeches their sounds, and visemes to those that have none. What fails is a warning.
void complete_speeches(LipSync& lip_sync, const ImportOptions& options, std::vector<Warning>& warnings);

/// Gives the scene the speech, in place of one of the same file, and returns its clip.
std::size_t add_speech(Scene& scene, Speech speech);

}  // namespace sinew
