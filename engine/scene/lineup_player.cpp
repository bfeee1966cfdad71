#include "engine/scene/lineup_player.h"

#include "engine/retarget/add_clips.h"
#include "engine/scene/lookup.h"
#include "engine/scene/travel.h"

namespace sinew {
namespace {

/// The scene's character with its props and face, and none of what is done to its clips.
Scene plain_copy(const Scene& scene) {
    Scene copy = scene;
    copy.rigging = {.sockets = scene.rigging.sockets, .attachments = scene.rigging.attachments};
    copy.compression = {};
    return copy;
}

/// The borrower's character, with one clip of the lender's in place of its own.
std::shared_ptr<const Actor> borrow_clip(const std::shared_ptr<const Actor>& borrower, const Actor& lender,
                                         std::size_t clip) {
    const Character& from = lender.character;
    const Character source{.skeleton = from.skeleton,
                           .meshes = from.meshes,
                           .properties = from.properties,
                           .clips = {from.clips[clip]},
                           .avatar = from.avatar};
    Character character = borrower->character;
    character.clips.clear();
    add_clips(source, lender.body_rig(), source.clips.front().source, {}, borrower->body_rig(), character);
    return std::make_shared<const Actor>(std::move(character), Assembly{.origin = original_of(borrower)},
                                         borrower->body_rig());
}

/// Where a clip is, and what that means for its feet.
struct Beat {
    const Gait* gait = nullptr;
    double time = 0.0;
    double duration = 0.0;
};

/// In a graph it is that of the strongest clip, and one with steps comes before any without.
Beat beat_of(const Scene& scene, double time, Animator& animator) {
    if (!scene.plays_graph) {
        return scene.clip
                   ? Beat{&scene.actor->clips.study(*scene.clip).gait, time, scene.current_clip()->duration}
                   : Beat();
    }
    const GraphRun& run = animator.run_of(scene);
    Beat beat;
    std::pair<bool, float> strongest(false, 0.0F);
    for (int branch = 0; branch < std::ssize(run.plan().branches); ++branch) {
        const int index = run.plan().branches[branch].player;
        const float activity = run.state().branches[branch].activity;
        if (index < 0 || activity == 0.0F) {
            continue;
        }
        const ClipPlayer& player = run.plan().players[index];
        if (const std::pair strength(player.gait().has_steps(), activity); strength > strongest) {
            strongest = strength;
            beat = {&player.gait(), clip_time_of(run.graph(), run.plan(), run.state(), branch),
                    player.duration()};
        }
    }
    return beat;
}

double time_for(const Scene& peer, InStep in_step, double time, const Beat& beat) {
    const Clip* clip = peer.current_clip();
    if (clip == nullptr || clip->duration <= 0.0 || peer.physics.ragdoll.start) {
        return time;
    }
    if (in_step == InStep::ByPhase && beat.duration > 0.0) {
        const Gait& own = peer.actor->clips.study(*peer.clip).gait;
        time = own.has_steps() && beat.gait->has_steps() ? own.time_at(beat.gait->phase_at(beat.time))
                                                         : beat.time / beat.duration * clip->duration;
    }
    // A clip that travels counts its own loops, and the end of any other is its last frame.
    const bool is_within = time >= 0.0 && time <= clip->duration + kKeyTimeTolerance;
    return is_within || peer.clip_options.root_motion.mode == RootMotionMode::Travel
               ? time
               : read_clock(time, clip->duration, LoopMode::Loop).time;
}

/// Its springs and cloth carry on through the loops of its own clip.
PhysicsTiming timing_for(const Scene& peer, InStep in_step, double time, const PhysicsTiming& timing) {
    const Clip* clip = peer.current_clip();
    if (clip == nullptr || peer.clip_options.root_motion.mode == RootMotionMode::Travel ||
        peer.physics.ragdoll.start) {
        return timing;
    }
    const bool has_looped = in_step == InStep::ByTime && time > clip->duration + kKeyTimeTolerance;
    return timing.for_loop_of(clip, has_looped ? read_clock(time, clip->duration, LoopMode::Loop).loops : 0);
}

/// How far it reaches along an axis from where it stands. Arms that were bound spread out mostly hang.
float room_of(const Actor& actor, int axis) {
    Bounds skin;
    for (std::size_t mesh = 0; mesh < actor.binding_bounds.size(); ++mesh) {
        for (const Bounds& box : actor.binding_bounds[mesh]) {
            skin.add(transform_bounds(actor.character.meshes[mesh].skin.model_from_mesh_at_bind, box));
        }
    }
    const float of_skin = skin.empty() ? 0.0F : (axis == 0 ? 0.42F : 0.6F) * skin.size()[axis];
    return std::max(0.28F * actor.clips.body().size, std::isfinite(of_skin) ? of_skin : 0.0F);
}

void shift_whole(const glm::vec3& by, Frame& frame) {
    for (glm::mat4& matrix : frame.model_pose.model_from_joint) {
        matrix[3] += glm::vec4(by, 0.0F);
    }
}

}  // namespace

void LineupPlayer::choose_clip(const Scene& scene, const Peer& peer, Member& member) {
    Scene& own = member.scene;
    if (peer.clip.empty() && peer.files.empty()) {
        return;
    }
    const std::string wanted =
        !peer.clip.empty() || !scene.clip ? peer.clip : scene.character().clips[*scene.clip].name;
    if (const Result<std::size_t> clip = wanted.empty() ? Error() : look_up_clip(own.character(), wanted)) {
        own.clip = *clip;
        own.plays_graph = false;
        return;
    }
    const bool has_motion = own.plays_graph || (own.clip && animates_anything(*own.current_clip()));
    const Result<std::size_t> lent =
        peer.clip.empty() && scene.clip ? *scene.clip : look_up_clip(scene.character(), wanted);
    if (wanted.empty() || !lent || (peer.clip.empty() && has_motion)) {
        return;
    }
    if (member.lender != scene.actor || member.lent_clip != *lent ||
        original_of(member.borrower) != original_of(own.actor)) {
        member.borrower = borrow_clip(own.actor, *scene.actor, *lent);
        member.lender = scene.actor;
        member.lent_clip = *lent;
    }
    own.actor = member.borrower;
    own.clip = own.character().clips.empty() ? std::nullopt : std::optional<std::size_t>(0);
    own.plays_graph = false;
}

void LineupPlayer::plan(const Scene& scene) {
    planned_for_ = scene;
    const Lineup& lineup = scene.lineup;
    members_.resize(lineup.peers.size());
    const glm::vec3 direction(lineup.arrangement == Arrangement::Beside ? 1 : 0, 0,
                              lineup.arrangement == Arrangement::InLine ? -1 : 0);
    const int axis = lineup.arrangement == Arrangement::InLine ? 2 : 0;
    float edge = room_of(*scene.actor, axis);
    for (std::size_t i = 0; i < members_.size(); ++i) {
        const Peer& peer = lineup.peers[i];
        Scene& own = members_[i].scene =
            peer.files.empty() ? plain_copy(scene) : (peer.scene ? *peer.scene : Scene());
        if (!own.actor) {
            continue;
        }
        own.lineup = {};
        own.crowd = {};
        own.compares_skinning = false;
        own.shows_bind_pose = scene.shows_bind_pose;
        own.physics.is_on = scene.physics.is_on ? scene.physics.is_on : own.physics.is_on;
        own.skinning = {peer.skinning.value_or(scene.skinning.method), scene.skinning.influences};
        own.clip_options.root_motion = scene.clip_options.root_motion;
        choose_clip(scene, peer, members_[i]);
        const float room = room_of(*own.actor, axis);
        members_[i].place = (edge + room) * direction;
        edge += 2 * room;
    }
}

void LineupPlayer::pose(const Scene& scene, double time, Frame& frame) {
    const Lineup& lineup = scene.lineup;
    if (lineup.peers.empty()) {
        if (!members_.empty()) {
            *this = {};
        }
        return;
    }
    if (scene != planned_for_) {
        plan(scene);
    }
    const Beat beat = lineup.in_step == InStep::ByPhase ? beat_of(scene, time, frame.animator) : Beat();
    const glm::vec3 travel = travel_of(scene, frame);
    for (std::size_t i = 0; i < members_.size(); ++i) {
        const Scene& own = members_[i].scene;
        Frame& posed = frame.attached[frame.attached.size() - members_.size() + i];
        posed.peer = i;
        posed.attached_scene = own.actor ? &own : nullptr;
        if (!own.actor) {
            continue;
        }
        posed.blink_time = frame.blink_time;
        posed.physics.timing = timing_for(own, lineup.in_step, time, frame.physics.timing);
        evaluate_joints(own, time_for(own, lineup.in_step, time, beat), posed);
        const glm::vec3 own_travel = travel_of(own, posed);
        glm::vec3 shift = members_[i].place + (lineup.stays_together ? travel - own_travel : glm::vec3(0.0F));
        shift.y += scene.shows_bind_pose ? 0.0F : scene.rigging.ground.height_at(own_travel + shift, 1.0F);
        shift_whole(shift, posed);
        for_each_attached(posed, [&](const Scene&, Frame& inner) { shift_whole(shift, inner); });
    }
}

Status check_clip_of(const Peer& peer, const Scene& scene) {
    if (peer.clip.empty() || look_up_clip(scene.character(), peer.clip)) {
        return Done{};
    }
    const bool has_clips = peer.scene && !peer.scene->character().clips.empty();
    const Result<std::size_t> own = look_up_clip((has_clips ? *peer.scene : scene).character(), peer.clip);
    return own ? Status(Done{}) : own.error();
}

std::string_view title_of_motion(const Scene& scene) {
    if (scene.plays_graph) {
        return "Blend graph";
    }
    return scene.clip ? without_namespace(scene.current_clip()->name) : "Saved pose";
}

}  // namespace sinew
