#include "engine/scene/scene_length.h"

namespace sinew {

SceneLength length_of(Scene scene) {
    SceneLength length;
    if (!scene.plays_graph) {
        return scene.clip ? SceneLength{scene.current_clip()->duration, scene.current_clip()->fps} : length;
    }
    scene.crowd.count = 1;
    for (const std::size_t clip : scene.clips_in_use()) {
        length.duration = std::max(length.duration, scene.character().clips[clip].duration);
        length.fps = std::max(length.fps, scene.character().clips[clip].fps);
    }
    length.duration += scene.graph.last_change();
    return length;
}

}  // namespace sinew
