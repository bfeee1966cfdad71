#include "engine/scene/scene_length.h"

#include "engine/scene/physics_player.h"

namespace sinew {

SceneLength length_of(Scene scene) {
    SceneLength length;
    const double of_physics = physics_duration(scene);
    if (!scene.plays_graph) {
        length = scene.clip ? SceneLength{scene.current_clip()->duration, scene.current_clip()->fps} : length;
        return {std::max(length.duration, of_physics), length.fps};
    }
    scene.crowd.count = 1;
    for (const std::size_t clip : scene.clips_in_use()) {
        length.duration = std::max(length.duration, scene.character().clips[clip].duration);
        length.fps = std::max(length.fps, scene.character().clips[clip].fps);
    }
    length.duration = std::max(length.duration + scene.graph.last_change(), of_physics);
    return length;
}

}  // namespace sinew
