#include "app/document/document.h"

#include <cmath>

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
    return scene.plays_graph ? &graph_timeline_ : (is_open() ? scene.current_clip() : nullptr);
}

double Document::scene_time() const {
    const bool counts_loops = scene.current_clip() != nullptr &&
                              scene.clip_options.root_motion.mode == RootMotionMode::Travel &&
                              !transport.loop_range;
    const double time = transport.head.time;
    // The start of a later loop is kept just clear of the end of the one before.
    return counts_loops && transport.head.loops != 0
               ? std::max(time, 1e-6) +
                     static_cast<double>(transport.head.loops) * scene.current_clip()->duration
               : time;
}

double Document::crowd_time() const {
    const Clip* clip = timeline();
    return transport.head.time +
           (clip != nullptr ? static_cast<double>(transport.head.loops) * transport.range(*clip).length()
                            : 0.0);
}

bool Document::is_animating() const {
    return !cross_fade.clips().empty() || frame.cursor != cursor ||
           (scene.face.blinks && timeline() == nullptr) ||
           (transport.head.is_playing && timeline() != nullptr && !scene.shows_bind_pose);
}

std::span<const float> Document::key_marks() const {
    const Clip* clip = timeline();
    if (clip == nullptr || !selection.joint || *selection.joint >= clip->key_marks.size()) {
        return {};
    }
    return clip->key_marks[*selection.joint];
}

void Document::advance_by(double seconds) {
    ease_toward(frame.cursor, cursor, seconds);
    seconds *= transport.speed;
    idle_time_ += seconds;
    cross_fade.advance(scene, seconds);
    if (timeline() == nullptr || scene.shows_bind_pose) {
        return;
    }
    Playhead& head = transport.head;
    if (scene.plays_graph && head.is_playing && !transport.loop_range) {
        graph_timeline_.duration =
            std::max(graph_timeline_.duration, timeline_length_for(head.time + seconds));
    }
    advance(head, seconds, transport.range(*timeline()), transport.mode);
}

bool Document::prepare_frame() {
    const Playhead& head = transport.head;
    if (scene.plays_graph && scene.graph.root.empty()) {
        select_clip(scene.clip);
    }
    bool clears_cache = false;
    if (scene.plays_graph) {
        graph_timeline_.duration = std::max(graph_timeline_.duration, head.time);
        // An edit during play takes effect from that moment. Going back in time shows the scene as a file of
        // it would.
        frame.animator.is_live = head.is_playing;
        clears_cache = head.time < evaluated_time_ - 1.0 / graph_timeline_.fps && has_live_edits_;
        has_live_edits_ = (has_live_edits_ && !clears_cache) || head.is_playing;
    }
    if (clears_cache) {
        frame.animator.run_of(scene).forget();
    }
    evaluated_time_ = head.time;
    frame.blink_time = timeline() == nullptr && scene.face.blinks ? idle_time_ : crowd_time();
    return clears_cache;
}

void Document::update_frame() {
    prepare_frame();
    evaluate(scene, scene_time(), frame, cross_fade.clips());
}

void Document::select_clip(std::optional<std::size_t> clip) {
    cross_fade.begin(scene, transport.head.time);
    scene.clip = clip;
    scene.unbound.clip.clear();
    scene.plays_graph = scene.shows_bind_pose = false;
    rewind();
}

void Document::select_graph() {
    cross_fade.end();
    scene.plays_graph = true;
    scene.shows_bind_pose = false;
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
    double last_change = 0.0;
    for (const Parameter& parameter : scene.graph.parameters) {
        last_change = std::max(last_change, parameter.changes.empty() ? 0.0 : parameter.changes.back().time);
    }
    graph_timeline_ = {.name = "Blend graph", .duration = timeline_length_for(last_change)};
    transport.loop_range.reset();
    transport.head = {.is_playing =
                          scene.plays_graph || (scene.clip && animates_anything(*scene.current_clip()))};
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

void Document::set_parameter(Parameter& parameter, float value) const {
    // Paused, the change is dated back far enough to have taken effect in the pose that is shown.
    const double lead = transport.head.is_playing ? 0.0 : 4.0 * parameter.smoothing + 0.5;
    parameter.set_from(scene.plays_graph ? transport.head.time - lead : 0.0, value);
}

}  // namespace sinew
