#include "app/document/document.h"

#include <cmath>

#include "engine/physics/simulation.h"
#include "engine/scene/assemble.h"
#include "engine/scene/layering.h"

namespace sinew {
namespace {

/// Rounds up to a multiple of ten seconds that leaves some room ahead.
double timeline_length_for(double time) {
    return std::min(10 * std::ceil((time + 3) / 10), GraphRun::kLongest);
}

void ease_toward(Cursor& now, const Cursor& wanted, double seconds) {
    const auto share = static_cast<float>(1 - std::exp(-8 * seconds));
    now = {glm::mix(now.position, wanted.position, now.presence > 0.0F ? share : 1.0F),
           glm::mix(now.presence, wanted.presence, share)};
    if (glm::distance(now.position, wanted.position) + std::abs(now.presence - wanted.presence) < 2e-3F) {
        now = wanted;
    }
}

}  // namespace

const Clip* Document::timeline() const {
    if (scene.plays_graph || !is_open()) {
        return scene.plays_graph ? &graph_timeline_ : nullptr;
    }
    const Clip* clip = scene.current_clip();
    const double duration = physics_duration(scene);
    if (duration <= (clip != nullptr ? clip->duration : 0.0)) {
        return clip;
    }
    physics_timeline_.name = clip != nullptr ? clip->name : "Physics";
    physics_timeline_.duration = duration;
    physics_timeline_.fps = clip != nullptr ? clip->fps : Clip().fps;
    physics_timeline_.first_frame = clip != nullptr ? clip->first_frame : 0;
    return &physics_timeline_;
}

bool Document::counts_loops() const {
    const bool goes_on = scene.plays_graph
                             ? scene.graph.last_change() == 0.0
                             : scene.clip && scene.clip_options.root_motion.mode == RootMotionMode::Travel;
    return goes_on && !transport.loop_range && (scene.plays_graph || !scene.physics.ragdoll.start);
}

double Document::scene_time() const {
    const double time = transport.head.time;
    // The start of a later loop is kept just clear of the end of the one before.
    return counts_loops() && transport.head.loops != 0
               ? std::max(time, 1e-6) + static_cast<double>(transport.head.loops) * timeline()->duration
               : time;
}

double Document::crowd_time() const {
    const Clip* clip = timeline();
    return transport.head.time +
           (clip != nullptr ? static_cast<double>(transport.head.loops) * transport.range(*clip).length()
                            : 0.0);
}

bool Document::is_animating() const {
    return !cross_fade.clips().empty() || frame.cursor != cursor || physics_progress < 1.0F ||
           (scene.face.blinks && timeline() == nullptr) ||
           (transport.head.is_playing && timeline() != nullptr && !scene.shows_bind_pose);
}

std::span<const float> Document::key_marks() const {
    const Clip* clip = is_open() ? scene.current_clip() : nullptr;
    if (clip == nullptr || !selection.joint || *selection.joint >= clip->key_marks.size()) {
        return {};
    }
    return clip->key_marks[*selection.joint];
}

PlayedMotion Document::played_motion() const {
    const Clip& clip = *timeline();
    PlayedMotion motion{scene, scene.compressed(), {clip.duration, clip.fps}};
    motion.grid.start = scene.plays_graph
                            ? std::round((scene_time() - transport.head.time) / clip.duration) * clip.duration
                            : 0.0;
    Scene& plain = motion.scene;
    plain.shows_bind_pose = plain.compares_skinning = false;
    plain.skinning = {};
    plain.crowd = {};
    plain.look = {};
    plain.markers.clear();
    if (!plain.physics.ragdoll.start) {
        plain.physics.cloths.clear();
    }
    return motion;
}

void Document::advance_by(double seconds) {
    ease_toward(frame.cursor, cursor, seconds);
    seconds *= transport.speed;
    idle_time_ += seconds;
    cross_fade.advance(scene, seconds);
    // The playhead waits for physics that is behind.
    if (timeline() == nullptr || scene.shows_bind_pose || physics_progress < 1.0F) {
        return;
    }
    Playhead& head = transport.head;
    if (is_recording() && head.is_playing && !transport.loop_range) {
        graph_timeline_.duration =
            std::max(graph_timeline_.duration, timeline_length_for(head.time + seconds));
    }
    advance(head, seconds, transport.range(*timeline()), transport.mode);
    if (scene.plays_graph && (head.loops < 0 || scene_time() > GraphRun::kLongest)) {
        head.loops = 0;
    }
}

void Document::prepare_graph() {
    Playhead& head = transport.head;
    // An edit during play takes effect from that moment, as it would in a game.
    frame.animator.is_live = head.is_playing;
    if (std::pair now(without_recordings(scene.graph), scene.clip_options); now != evaluated_graph_) {
        evaluated_graph_ = std::move(now);
        has_live_edits_ = head.is_playing && head.time > 0.0;
    }
    double needed = std::max(scene.graph.last_change(), counts_loops() ? 0.0 : physics_duration(scene) - 3);
    for (const ClipPlayer& player : frame.animator.run_of(scene).plan().players) {
        needed = std::max(needed, player.duration() - 3);
    }
    if (const double length = std::max(timeline_length_for(needed), head.time);
        length > graph_timeline_.duration) {
        graph_timeline_.duration = length;
        head.loops = 0;
    }
}

void Document::prepare_physics(bool starts_over) {
    Playhead& head = transport.head;
    if (!simulates(scene) && frame.attached.empty()) {
        return;
    }
    const Clip* clip = timeline();
    const bool carries_on = clip != nullptr && !counts_loops() && !scene.physics.ragdoll.start;
    // One loop is run-up enough for what has to be simulated again.
    if (const bool is_far_behind = (1 - physics_progress) * crowd_time() > 10.0;
        simulates(scene) && ((carries_on && is_far_behind) || crowd_time() > Simulation::kLongest)) {
        head.loops = std::min(head.loops, 1LL);
    }
    frame.physics.timing = {carries_on ? std::optional(transport.range(*clip)) : std::nullopt,
                            carries_on ? std::max(head.loops, 0LL) : 0, head.is_playing && !head.is_reversed,
                            physics_budget
                                ? Simulation::Deadline(std::chrono::steady_clock::now() + *physics_budget)
                                : std::nullopt};
    // Going back in time shows the scene as a file of it would.
    const double time = carries_on ? crowd_time() : scene_time();
    if (const bool goes_back = time < std::exchange(simulated_time_, time) - 0.05;
        starts_over || (goes_back && frame.physics.departs_from_replay())) {
        frame.physics.forget();
    }
}

void Document::keep_playhead_within() {
    if (const Clip* clip = scene.plays_graph ? nullptr : timeline()) {
        transport.head.time = std::min(transport.head.time, clip->duration);
        if (transport.loop_range && transport.loop_range->end > clip->duration) {
            transport.loop_range.reset();
        }
    }
}

void Document::turn_physics_on() {
    if (!scene.physics.is_on && has_springs_or_cloth(scene)) {
        scene.physics.is_on = true;
    }
}

bool Document::prepare_frame() {
    if (scene.plays_graph && scene.graph.root.empty()) {
        select_clip(scene.clip);
    }
    if (scene.plays_graph) {
        prepare_graph();
    }
    // Going back in time shows the scene as a file of it would.
    const bool clears_cache =
        departs_from_replay() && scene_time() < evaluated_time_ - 1.0 / graph_timeline_.fps;
    if (clears_cache) {
        has_live_edits_ = false;
        frame.animator.run_of(scene).forget();
    }
    keep_playhead_within();  // An edit of a ragdoll may have cut the timeline short.
    prepare_physics(clears_cache);
    evaluated_time_ = scene_time();
    frame.blink_time = timeline() == nullptr && scene.face.blinks ? idle_time_ : crowd_time();
    return clears_cache;
}

void Document::update_frame() {
    prepare_frame();
    evaluate(scene, scene_time(), frame, cross_fade.clips());
    physics_progress = sinew::physics_progress(frame);
}

void Document::select_clip(std::optional<std::size_t> clip) {
    cross_fade.begin(scene, transport.head.time);
    more_clips.clear();
    Ragdoll& ragdoll = scene.physics.ragdoll;
    if ((clip != scene.clip || scene.plays_graph) &&
        ragdoll.start > (clip ? scene.character().clips[*clip].duration : 0.0)) {
        ragdoll.forget_fall();
        notice = Notice{"The fall lay past the end of this clip, and is gone." + std::string(kUndoHint)};
    }
    scene.clip = clip;
    scene.unbound.clip.clear();
    scene.plays_graph = scene.shows_bind_pose = false;
    rewind();
}

std::vector<std::size_t> Document::selected_clips() const {
    std::set<std::size_t> clips(more_clips.begin(), more_clips.lower_bound(scene.character().clips.size()));
    if (scene.current_clip() != nullptr) {
        clips.insert(*scene.clip);
    }
    return {clips.begin(), clips.end()};
}

void Document::select_graph() {
    cross_fade.end();
    scene.plays_graph = true;
    scene.shows_bind_pose = false;
    // What it did when it last played is not what it does from the start.
    frame.animator.run_of(scene).forget();
    frame.physics.forget();
    rewind();
    on_event(DocumentEvent::GraphSelected);
}

void Document::layer_clip(std::size_t clip) {
    const bool had_graph = !scene.plays_graph && !scene.graph.root.empty();
    const bool played_graph = scene.plays_graph;
    cross_fade.end();
    play_on_top(scene, clip);
    scene.shows_bind_pose = false;
    on_event(DocumentEvent::ClipLayered);
    if (had_graph && scene.plays_graph) {
        notice = Notice{"The two clips took the place of the blend graph. Ctrl+Z takes that back."};
    }
    if (!played_graph || clip >= first_speech_clip(*scene.actor)) {
        rewind();
    }
}

void Document::rewind() {
    graph_timeline_ = {.name = "Blend graph", .duration = timeline_length_for(scene.graph.last_change())};
    time_view.show_all();
    evaluated_time_ = HUGE_VAL;
    transport.loop_range.reset();
    transport.head = {.is_playing = scene.plays_graph || physics_duration(scene) > 0.0 ||
                                    (scene.clip && animates_anything(*scene.current_clip()))};
    on_event(DocumentEvent::Rewound);
}

void Document::pause_at(double time) {
    if (timeline() != nullptr) {
        transport.head = {.time =
                              std::min(time, scene.plays_graph ? GraphRun::kLongest : timeline()->duration)};
    }
}

void Document::select_joint(std::optional<std::uint32_t> joint) {
    const bool keeps_posing = joint && selection.has_handle(Handle::Kind::Joint);
    selection = {.joint = joint,
                 .handle = keeps_posing ? std::optional(Handle{Handle::Kind::Joint, *joint}) : std::nullopt};
    if (joint) {
        on_event(DocumentEvent::JointSelected);
    }
}

void Document::toggle_joint(std::uint32_t joint) {
    std::vector<std::uint32_t> joints = selection.joints();
    if (std::erase(joints, joint) == 0) {
        joints.push_back(joint);
    }
    select_joint(joints.empty() ? std::nullopt : std::optional(joints.back()));
    selection.more_joints.assign(joints.begin(), joints.end() - (joints.empty() ? 0 : 1));
}

void Document::set_recording(bool is_on) {
    if (is_on && !scene.plays_graph && !scene.graph.root.empty()) {
        select_graph();
    }
    is_recording_ = is_on;
    if (is_recording()) {
        // A recording plays from time 0, so from here on it is made on just that.
        transport.head.loops = 0;
        has_live_edits_ = false;
        frame.animator.run_of(scene).forget();
    }
}

void Document::set_parameter(Parameter& parameter, float value) const {
    if (!is_recording()) {
        parameter.hold(value);
        return;
    }
    // Paused, the change is dated back far enough to have taken effect in the pose that is shown.
    const double lead = transport.head.is_playing ? 0.0 : 4.0 * parameter.smoothing + 0.5;
    parameter.set_from(transport.head.time - lead, value);
}

}  // namespace sinew
