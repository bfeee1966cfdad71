#pragma once

#include "engine/check/check.h"
#include "engine/scene/clip_editing.h"
#include "tests/support/rigs.h"

namespace sinew::test {

/// The scene with this edit of the clip that it plays.
inline Scene edited(Scene scene, const MotionEdit& edit) {
    change_motion(scene, *scene.clip, [&](MotionEdit& motion) { motion = edit; });
    scene.actor = actor_for(scene);
    return scene;
}

inline Scene with_root_joint(Scene scene, RootPath path = RootPath::Automatic) {
    scene.clip_options.root_motion = {RootMotionMode::RootJoint, path};
    scene.actor = actor_for(scene);
    return scene;
}

inline EditReport report_of(const Scene& scene) {
    return edit_of(*scene.actor, *scene.clip)->report;
}

inline bool is_found(const Scene& scene, std::string_view rule) {
    return std::ranges::any_of(check(scene.actor, {}), [&](const Finding& finding) {
        return finding.rule == rule && finding.place.clip == scene.clip;
    });
}

/// A linear key on each frame of the clip.
template <class Function>
auto keyed(std::uint32_t target, const Clip& clip, const Function& value_at) {
    Track<decltype(value_at(0.0F))> track{target};
    for (long frame = 0; frame <= last_frame(clip); ++frame) {
        track.times.push_back(static_cast<double>(frame) / clip.fps);
        track.values.push_back(value_at(static_cast<float>(track.times.back())));
    }
    return track;
}

}  // namespace sinew::test
