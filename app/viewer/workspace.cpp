#include "app/viewer/workspace.h"

#include <cmath>

#include "engine/core/text.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

/// The next ten seconds up that leave some room ahead.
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

Notice notice_of(Error error) {
    const Path name = Path(error.where).filename();
    error.where = name.empty() ? error.where : name.string();
    return {error.message(), true};
}

const Clip* Workspace::timeline() const {
    return scene.plays_graph ? &graph_timeline : (is_open() ? scene.current_clip() : nullptr);
}

double Workspace::scene_time() const {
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

double Workspace::crowd_time() const {
    const Clip* clip = timeline();
    return transport.head.time +
           (clip != nullptr ? static_cast<double>(transport.head.loops) * transport.range(*clip).length()
                            : 0.0);
}

bool Workspace::is_animating() const {
    return !fader.clips().empty() || frame.cursor != cursor || (scene.face.blinks && timeline() == nullptr) ||
           (transport.head.is_playing && timeline() != nullptr && !scene.shows_bind_pose);
}

std::shared_ptr<const Actor> Workspace::ghost() const {
    const bool is_wanted = inspection.shows_ghost && inspection.changes && !inspection.changes->empty();
    return is_wanted && (tab == SideTab::Check || (notice && notice->tells_of_reload)) ? inspection.former
                                                                                       : nullptr;
}

std::span<const float> Workspace::key_marks() const {
    const Clip* clip = timeline();
    if (clip == nullptr || !view.selected_joint || *view.selected_joint >= clip->key_marks.size()) {
        return {};
    }
    return clip->key_marks[*view.selected_joint];
}

bool Workspace::lists_clip(std::size_t clip) const {
    const Clip& one = scene.character().clips[clip];
    return clip_search.empty() || contains_ignoring_case(one.name, clip_search) ||
           contains_ignoring_case(one.source, clip_search);
}

void Workspace::advance_by(double seconds) {
    ease_toward(frame.cursor, cursor, seconds);
    seconds *= transport.speed;
    idle_time_ += seconds;
    fader.advance(scene, seconds);
    if (timeline() == nullptr || scene.shows_bind_pose) {
        return;
    }
    Playhead& head = transport.head;
    if (scene.plays_graph && head.is_playing && !transport.loop_range) {
        graph_timeline.duration = std::max(graph_timeline.duration, timeline_length_for(head.time + seconds));
    }
    advance(head, seconds, transport.range(*timeline()), transport.mode);
}

void Workspace::update_frame() {
    Playhead& head = transport.head;
    if (scene.plays_graph && scene.graph.root.empty()) {
        select_clip(scene.clip);
    }
    if (scene.plays_graph) {
        graph_timeline.duration = std::max(graph_timeline.duration, head.time);
        if (is_steered() && steering.apply(scene.graph, head.time)) {
            transport.play(graph_timeline, false);
        }
        // A tweak during play takes effect from that moment. Going back in time shows the scene as a file of
        // it would.
        frame.animator.is_live = head.is_playing;
        if (head.time < evaluated_time_ - 1.0 / graph_timeline.fps && std::exchange(has_live_edits_, false)) {
            frame.animator.run_of(scene).forget();
            guides.raw = {};
        }
        has_live_edits_ = has_live_edits_ || head.is_playing;
    }
    evaluated_time_ = head.time;
    const Mask* mask = find_named(scene.graph.masks, edited_mask);
    view.mask = mask != nullptr && tab == SideTab::Blend ? weigh_mask(*mask, scene.character()).joints
                                                         : std::vector<float>();
    voice = voice_at(scene, scene.plays_graph ? scene_time() : head.time, frame.animator);
    frame.blink_time = timeline() == nullptr && scene.face.blinks ? idle_time_ : crowd_time();
    find_guides(scene, scene_time(), view.guides, view.selected_joint, frame, guides);
    evaluate(scene, scene_time(), frame, fader.clips());
    if (view.needs_raw_pose()) {
        find_raw_pose(scene, scene_time(), fader.clips(), view.guides, frame, guides);
    }
    if (tab != SideTab::Retarget) {
        view.guides.source = view.guides.reference_pose = false;
    }
    if (!view.guides.reference_pose && handle && handle->kind == Handle::Kind::Reference) {
        handle.reset();
    }
    former_view.update(ghost(), scene, scene_time(), frame, guides);
    retarget_view.add_to(scene, scene_time(), view.guides, frame);
    follower.update(scene, frame, settings.follows, camera);
}

void Workspace::select_clip(std::optional<std::size_t> clip) {
    fader.begin(scene, transport.head.time);
    scene.clip = clip;
    scene.unbound.clip.clear();
    scene.plays_graph = scene.shows_bind_pose = false;
    rewind();
}

void Workspace::select_graph() {
    fader.end();
    scene.plays_graph = true;
    scene.shows_bind_pose = false;
    tab = SideTab::Blend;
    rewind();
}

void Workspace::layer_clip(std::size_t clip) {
    const bool had_graph = !scene.plays_graph && !scene.graph.root.empty();
    const bool played_graph = scene.plays_graph;
    fader.end();
    play_on_top(scene, clip);
    scene.shows_bind_pose = false;
    selected_node = scene.graph.root;
    if (had_graph && scene.plays_graph) {
        notice = Notice{"The two clips took the place of the blend graph. Ctrl+Z takes that back."};
    }
    if (!played_graph || clip >= first_speech_clip(*scene.actor)) {
        rewind();
    }
}

void Workspace::rewind() {
    double last_change = 0.0;
    for (const Parameter& parameter : scene.graph.parameters) {
        last_change = std::max(last_change, parameter.changes.empty() ? 0.0 : parameter.changes.back().time);
    }
    graph_timeline = {.name = "Blend graph", .duration = timeline_length_for(last_change)};
    transport.loop_range.reset();
    transport.head = {.is_playing =
                          scene.plays_graph || (scene.clip && animates_anything(*scene.current_clip()))};
    requests.reveal_clip = true;
}

void Workspace::select_joint(std::optional<std::uint32_t> joint) {
    view.selected_joint = joint;
    view.marked = {};
    picked.reset();
    const bool keeps_posing = joint && handle && handle->kind == Handle::Kind::Joint;
    handle = keeps_posing ? std::optional(Handle{Handle::Kind::Joint, *joint}) : std::nullopt;
    if (joint) {
        tab = tab == SideTab::Crowd || tab == SideTab::Warnings ? SideTab::Joint : tab;
        requests.reveal_joint = true;
    }
}

void Workspace::set_parameter(Parameter& parameter, float value) const {
    // Paused, the change is dated back far enough to have taken effect in the pose that is shown.
    const double lead = transport.head.is_playing ? 0.0 : 4.0 * parameter.smoothing + 0.5;
    parameter.set_from(scene.plays_graph ? transport.head.time - lead : 0.0, value);
}

Scene Workspace::edited_scene() const {
    Scene edited = scene;
    edited.actor = is_open() && scene.actor->assembly.origin ? scene.actor->assembly.origin : scene.actor;
    return edited;
}

void Workspace::keep_up_assembly() {
    if (!is_open() ||
        (scene.actor->assembly.settings == scene.retargeting &&
         (scene.lip_sync.speeches.empty() ? !scene.actor->assembly.silent
                                          : scene.actor->assembly.lip_sync == scene.lip_sync))) {
        return;
    }
    std::erase_if(warnings, [&](const Warning& warning) {
        return std::ranges::count(scene.character().warnings, warning.message, &Warning::message) > 0;
    });
    scene.actor = with_speech(reassemble(scene.actor, scene.retargeting), scene.lip_sync);
    warnings.insert(warnings.begin(), scene.character().warnings.begin(), scene.character().warnings.end());
    update_frame();
}

void Workspace::commit() {
    keep_up_assembly();
    if (Scene edited = edited_scene();
        is_open() && (edited != history.current().scene || sources != history.current().sources)) {
        history.record({std::move(edited), sources, warnings});
    }
}

void Workspace::step_history(int direction) {
    commit();
    const History::Version& version = history.step(direction);
    const bool plays_the_same = version.scene.plays_graph == scene.plays_graph &&
                                (scene.plays_graph || version.scene.clip == scene.clip);
    const bool keeps_files = version.scene.actor == edited_scene().actor;
    const std::shared_ptr<const Actor> latest = std::exchange(scene, version.scene).actor;
    scene.actor =
        with_speech(reassemble(keeps_files ? latest : scene.actor, scene.retargeting), scene.lip_sync);
    voice.reset();
    notice.reset();
    view.marked = {};
    if (scene.actor != latest) {
        inspection.findings.reset();
        inspection.changes.reset();
    }
    sources = version.sources;
    warnings = version.warnings;
    fader.end();
    evaluate(scene, scene_time(), frame);
    if (!plays_the_same) {
        rewind();
    }
}

}  // namespace sinew
