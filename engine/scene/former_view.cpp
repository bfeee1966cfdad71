#include "engine/scene/former_view.h"

#include "engine/scene/scene_file.h"

namespace sinew {

void FormerView::update(const std::shared_ptr<const Actor>& former, const Scene& scene, double time,
                        const Frame& frame, MotionGuides& guides) {
    guides.former = {};
    if (!former) {
        if (former_) {
            *this = {};
        }
        return;
    }
    if (former != former_ || scene != made_from_) {
        const bool keeps_actor = former == former_ && scene.lip_sync == made_from_.lip_sync;
        former_ = former;
        made_from_ = scene;
        std::vector<Warning> ignored;
        scene_ = bind_scene(describe_scene(scene), keeps_actor ? scene_.actor : former, ignored);
        // A take that is named after its file has another name in another file.
        if (const std::vector<Clip>& clips = former->character.clips;
            !scene_.clip && scene.clip < clips.size() && scene.clip &&
            clips[*scene.clip].take == scene.character().clips[*scene.clip].take) {
            scene_.clip = scene.clip;
        }
    }
    frame_.cursor = frame.cursor;
    frame_.blink_time = frame.blink_time;
    frame_.physics.timing = frame.physics.timing;
    evaluate(scene_, time, frame_);
    guides.former = {former, &frame_};
}

}  // namespace sinew
