#pragma once

#include "engine/scene/animator.h"

// Playing one clip on top of whatever a scene plays, by way of its graph.
namespace sinew {

/// Makes the clip a layer of the graph, which is made anew of the scene's clip unless it is playing. A speech
/// is added once from time 0, in place of any other; another clip loops, on the joints and shapes that it
/// moves. Over the saved pose, or over another speech alone, the clip simply plays.
void play_on_top(Scene& scene, std::size_t clip, LoopMode base_loop = LoopMode::Loop);

/// Takes the clip's layers out of the graph.
void take_off(Scene& scene, std::size_t clip);

/// Whether its graph is no more than what speaking over a clip makes, so that nothing is lost with it.
bool is_one_clip_with_speech(const Scene& scene);

/// A speech among what a scene plays.
struct Voice {
    std::size_t speech = 0;
    double time = 0.0;  ///< In its sound. Past the end once that is over.
    float speed = 1.0F;
    float weight = 1.0F;
};

/// Returns the speech with the most weight at this time.
std::optional<Voice> voice_at(const Scene& scene, double time, Animator& animator);

}  // namespace sinew
