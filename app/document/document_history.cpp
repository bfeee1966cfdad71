#include "app/document/document.h"
#include "engine/edit/root_joint.h"
#include "engine/scene/clip_editing.h"

namespace sinew {

Graph without_recordings(Graph graph) {
    for (Parameter& parameter : graph.parameters) {
        parameter.changes.clear();
    }
    return graph;
}

namespace {

Graph without_steering(Graph graph) {
    for (Parameter& parameter : graph.parameters) {
        parameter.value = 0.0F;
        parameter.held.reset();
    }
    return without_recordings(std::move(graph));
}

}  // namespace

Scene Document::edited_scene() const {
    Scene edited = scene;
    edited.shows_bind_pose = scene.shows_bind_pose && !borrows_bind_pose;
    edited.actor = is_open() ? original_of(scene.actor) : nullptr;
    return edited;
}

History::Version Document::current_version() const {
    History::Version version{edited_scene(), sources_, warnings};
    if (is_open()) {
        erase_warnings_of(*scene.actor, version.warnings);
    }
    return version;
}

std::shared_ptr<const Actor> Document::actor_meanwhile(const Scene& wanted) const {
    const Retargeting& done = wanted.actor->assembly.settings;
    if (!retargets_in_background || wanted.retargeting == done) {
        return actor_for(wanted);
    }
    Scene meanwhile = wanted;
    meanwhile.retargeting = done;
    return actor_for(meanwhile);
}

void Document::update_actor() {
    const std::shared_ptr<const Actor> actor = is_open() ? actor_for(scene) : nullptr;
    if (actor != scene.actor) {
        set_actor(actor);
    }
}

void Document::set_actor(const std::shared_ptr<const Actor>& actor) {
    const std::shared_ptr<const Actor> before = std::exchange(scene.actor, actor);
    erase_warnings_of(*before, warnings);
    warnings.insert(warnings.begin(), actor->character.warnings.begin(), actor->character.warnings.end());
    follow_actor(*before);
    update_frame();
}

void Document::follow_actor(const Actor& before) {
    const Skeleton& skeleton = scene.character().skeleton;
    if (before.character.skeleton.size() != skeleton.size()) {
        const std::int32_t joint =
            selection.joint ? joints_before_root(skeleton, before.character.skeleton)[*selection.joint]
                            : kNoJoint;
        selection = {.joint = joint != kNoJoint ? std::optional<std::uint32_t>(joint) : std::nullopt,
                     .mesh = selection.mesh,
                     .material = selection.material};
    }
    if (before.character.clips.size() != scene.character().clips.size()) {
        more_clips.clear();
        cross_fade.end();
        selection.place = {};
    }
    keep_playhead_within();
}

void Document::commit() {
    if (!is_open()) {
        return;
    }
    if (const std::shared_ptr<const Actor> actor = actor_meanwhile(scene); actor != scene.actor) {
        set_actor(actor);
    }
    if (edited_scene() != history_.current().scene || sources_ != history_.current().sources) {
        if (notice && notice->text.ends_with(kUndoHint) && sources_ == history_.current().sources) {
            notice->text.resize(notice->text.size() - kUndoHint.size());
        }
        history_.record(current_version());
    }
}

void Document::withdraw_retargeting() {
    scene.retargeting = scene.actor->assembly.settings;
    history_.withdraw_retargeting(scene.retargeting);
}

void Document::step_history(int direction) {
    commit();
    const History::Version& version = history_.step(direction);
    const bool plays_the_same = version.scene.plays_graph == scene.plays_graph &&
                                (scene.plays_graph || version.scene.clip == scene.clip);
    const bool keeps_files = version.scene.actor == edited_scene().actor;
    const std::shared_ptr<const Actor> latest = std::exchange(scene, version.scene).actor;
    scene.shows_bind_pose = scene.shows_bind_pose || borrows_bind_pose;
    scene.actor = keeps_files ? latest : scene.actor;
    scene.actor = actor_meanwhile(scene);
    follow_actor(*latest);

    notice.reset();
    selection.place = {};
    sources_ = version.sources;
    warnings = scene.character().warnings;
    warnings.insert(warnings.end(), version.warnings.begin(), version.warnings.end());
    cross_fade.end();
    evaluate(scene, scene_time(), frame);
    if (!plays_the_same) {
        rewind();
    }
}

void Document::clear_history() {
    disowned_.reset();
    as_saved_ = current_version();
    history_.start(as_saved_);
}

void Document::add_warnings(const std::vector<Warning>& more) {
    warnings.insert(warnings.end(), more.begin(), more.end());
    history_.amend([&](History::Version& version) {
        version.warnings.insert(version.warnings.end(), more.begin(), more.end());
    });
}

bool Document::has_unsaved_work() const {
    const Scene now = edited_scene();
    if (is_restored_ || now == disowned_) {
        return is_restored_;
    }
    const Scene& saved = as_saved_.scene;
    if (!scene_file_.path.empty()) {
        return now != saved || sources_ != as_saved_.sources;
    }
    const bool graph_differs =
        is_demo() ? without_steering(now.graph) != without_steering(saved.graph) : now.graph != saved.graph;
    const bool has_other_expressions = !std::ranges::equal(now.face.expressions, saved.face.expressions, {},
                                                           &Expression::pose, &Expression::pose);
    const auto physics_of = [this](const Scene& one) {
        Physics physics = one.physics;
        physics.is_on.reset();
        physics.ragdoll = is_demo() ? Ragdoll{.bodies = physics.ragdoll.bodies} : physics.ragdoll;
        return physics;
    };
    return graph_differs || has_other_expressions || now.lip_sync != saved.lip_sync ||
           now.rigging != saved.rigging || physics_of(now) != physics_of(saved) ||
           now.retargeting.character != saved.retargeting.character ||
           now.retargeting.sources != saved.retargeting.sources ||
           now.clip_options.seam_seconds != saved.clip_options.seam_seconds || now.markers != saved.markers ||
           now.removed_clips != saved.removed_clips || now.clip_edits != saved.clip_edits ||
           now.flipped_normals != saved.flipped_normals || sources_.relinks != as_saved_.sources.relinks;
}

}  // namespace sinew
