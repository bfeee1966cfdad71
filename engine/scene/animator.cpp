#include "engine/scene/animator.h"

#include "engine/scene/lookup.h"

namespace sinew {
namespace {

/// A clip alone holds its last frame, unless it is to travel on.
LoopMode loop_mode_of(const Scene& scene) {
    return scene.clip_options.root_motion.mode == RootMotionMode::Travel ? LoopMode::Loop : LoopMode::Once;
}

/// The very end of a loop is its last frame, and not the first of the next.
ClipTime clip_time(const Scene& scene, double time) {
    const double duration = scene.current_clip()->duration;
    const ClipTime read = read_clock(time, duration, loop_mode_of(scene));
    return read.loops > 0 && read.time < 1e-9 ? ClipTime{duration, read.loops - 1} : read;
}

}  // namespace

void Animator::keep_up_with(const Scene& scene) {
    const bool has_other_clips = clips_.get() != &clips_of(scene);
    if (has_other_clips) {
        run_.reset();
    }
    if (has_other_clips || options_ != scene.clip_options) {
        players_.clear();
        clips_ = plays_raw ? std::shared_ptr<const ClipLibrary>(scene.actor, &scene.actor->clips)
                           : scene.shared_clips();
        options_ = scene.clip_options;
    }
}

GraphRun& Animator::run_of(const Scene& scene) {
    keep_up_with(scene);
    if (!run_ || !run_->keep_up_with(scene.graph, scene.clip_options)) {
        const auto find_clip = [&](std::string_view name) { return look_up_clip(scene.character(), name); };
        auto run = std::make_unique<GraphRun>(scene.graph, *clips_, scene.clip_options, find_clip);
        if (run_ && is_live) {
            run->carry_on_from(*run_);
        }
        run_ = std::move(run);
    }
    return *run_;
}

const ClipPlayer& Animator::player_of(const Scene& scene, std::size_t clip) {
    keep_up_with(scene);
    if (!players_.contains(clip)) {
        players_.emplace(clip, options_.make_player(*clips_, clip));
    }
    return players_.at(clip);
}

Placement Animator::root_at(const Scene& scene, double time) {
    if (scene.plays_graph) {
        return run_of(scene).seek(time).root;
    }
    if (!scene.clip) {
        return {};
    }
    const RootTrack& root = player_of(scene, *scene.clip).root();
    return root.at(0.0) * root.between(0.0, time, loop_mode_of(scene));
}

Placement Animator::animate(const Scene& scene, double time, std::span<const FadingClip> fading, Pose& pose) {
    const ClipLibrary& clips = clips_of(scene);
    const RootMotionMode mode = scene.clip_options.root_motion.mode;
    if (scene.shows_bind_pose) {
        pose = clips.rest_pose();
        return {};
    }
    if (scene.plays_graph) {
        GraphRun& run = run_of(scene);
        run.sampler().sample(run.seek(time), scene.graph.rotation_blend, pose);
        return run.plan().extracts_root && mode != RootMotionMode::InPlace ? run.state().root : Placement();
    }
    const double within = scene.clip ? clip_time(scene, time).time : 0.0;
    if (!scene.clip) {
        pose = clips.rest_pose();
    } else if (extracts_root(mode)) {
        player_of(scene, *scene.clip).sample_in_place(within, pose);
    } else if (scene.clip_options.seam_seconds.empty()) {
        clips.sampler(*scene.clip).sample(within, pose);
    } else {
        player_of(scene, *scene.clip).sample_with_root(within, pose);
    }
    if (!fading.empty()) {
        mix_in(scene, within, fading, pose);
    }
    return mode == RootMotionMode::Travel ? root_at(scene, time) : Placement();
}

/// The clips are mixed in place, so the character does not slide from where one left off to where the next
/// starts.
void Animator::mix_in(const Scene& scene, double time, std::span<const FadingClip> fading, Pose& pose) {
    const Pose& rest = scene.actor->clips.rest_pose();
    const bool holds_root = scene.clip && !extracts_root(scene.clip_options.root_motion.mode);
    const RootTrack* root = holds_root ? &player_of(scene, *scene.clip).root() : nullptr;
    if (root != nullptr) {
        root->move(inverse(root->at(time)), pose);
    }
    fading_poses_.resize(std::max(fading_poses_.size(), fading.size()));
    mixed_.assign(1, {&pose, 1.0F});
    for (std::size_t i = 0; i < fading.size(); ++i) {
        fading_poses_[i] = rest;
        if (fading[i].clip) {
            player_of(scene, *fading[i].clip).sample_in_place(fading[i].time, fading_poses_[i]);
        }
        mixed_.push_back({&fading_poses_[i], fading[i].weight});
        mixed_.front().weight = std::max(mixed_.front().weight - fading[i].weight, 0.0F);
    }
    blend_poses(mixed_, scene.graph.rotation_blend, rest, pose);
    if (root != nullptr) {
        root->move(root->at(time), pose);
    }
}

}  // namespace sinew
