#include "app/viewer/actions.h"

#include <algorithm>
#include <stdexcept>

#include <GLFW/glfw3.h>

#include "app/viewer/file_actions.h"
#include "app/viewer/workspace_files.h"

namespace sinew {
namespace {

using Needs = Action::Needs;
constexpr int kCtrl = GLFW_MOD_CONTROL;
constexpr int kShift = GLFW_MOD_SHIFT;

/// Flips one flag of one part of the workspace.
template <class Part>
Action toggle(const char* id, const char* label, KeyPress shortcut, Part Workspace::*part, bool Part::*flag) {
    return {id,
            label,
            shortcut,
            Needs::Character,
            [=](Workspace& w) { w.*part.*flag = !(w.*part.*flag); },
            [=](const Workspace& w) { return w.*part.*flag; }};
}

/// A move of the timeline. It leaves the bind pose, in which nothing would be seen to move.
Action timeline(const char* id, const char* label, KeyPress shortcut,
                std::function<void(Transport&, const Clip&)> move, bool repeats = false) {
    const auto run = [move = std::move(move)](Workspace& w) {
        w.scene.shows_bind_pose = false;
        move(w.transport, *w.timeline());
    };
    return {id, label, shortcut, Needs::Clip, run, {}, repeats};
}

Action skinning(const char* id, const char* label, int key, SkinningMethod method) {
    const auto run = [=](Workspace& w) {
        w.scene.skinning.method = method;
        w.scene.compares_skinning = false;
    };
    return {id,
            label,
            {key},
            Needs::Character,
            run,
            [=](const Workspace& w) { return !w.scene.compares_skinning && w.scene.skinning.method == method; }};
}

Action look_from(const char* id, const char* label, KeyPress shortcut, float yaw, float pitch) {
    return {id, label, shortcut, Needs::Character, [=](Workspace& w) {
                w.camera.yaw = yaw;
                w.camera.pitch = pitch;
            }};
}

/// One step in a direction, again and again while its key is held.
Action repeating(const char* id, const char* label, KeyPress shortcut, void (*step)(Workspace&, int),
                 int direction) {
    return {id, label, shortcut, Needs::Character, [=](Workspace& w) { step(w, direction); }, {}, true};
}

void step_history(Workspace& w, int direction) {
    w.step_history(direction);
}

void step_to_key(Workspace& w, int direction) {
    w.transport.step_to_key(w.key_marks(), direction);
}

void start_range_here(Transport& t, const Clip& clip) {
    const double end = t.range(clip).end;
    t.set_loop_range(clip, t.frame(clip), t.head.time < end ? frame_at(clip, end) : last_frame(clip));
}

void end_range_here(Transport& t, const Clip& clip) {
    const double start = t.range(clip).start;
    t.set_loop_range(clip, t.head.time > start ? frame_at(clip, start) : 0, t.frame(clip));
}

/// Through the clips that the search leaves, and with no search the saved pose too.
void step_clip(Workspace& w, int direction) {
    const std::size_t choices = w.scene.character().clips.size() + 1;
    std::size_t next = w.scene.clip && !w.scene.plays_graph ? *w.scene.clip + 1 : 0;
    for (std::size_t tries = 0; tries < choices; ++tries) {
        next = (next + choices + direction) % choices;
        if (next == 0 ? w.clip_search.empty() : w.lists_clip(next - 1)) {
            w.select_clip(next == 0 ? std::nullopt : std::optional(next - 1));
            return;
        }
    }
}

void toggle_graph(Workspace& w) {
    w.tab = SideTab::Blend;
    if (!w.scene.graph.root.empty()) {
        w.scene.plays_graph ? w.select_clip(w.scene.clip) : w.select_graph();
    }
}

void toggle_steering(Workspace& w) {
    w.steering.is_on = !w.is_steered();
    if (w.steering.is_on && !w.scene.plays_graph) {
        toggle_graph(w);
    }
    if (w.steering.is_on && !w.is_steered()) {
        w.notice = Notice{"No parameter has a key yet. Give one a key under Parameters in the Blend panel."};
    }
}

void step_speed(Workspace& w, int direction) {
    Transport& transport = w.transport;
    const auto now = std::ranges::lower_bound(kSpeeds, transport.speed) - kSpeeds.begin();
    transport.speed = kSpeeds[std::clamp<std::ptrdiff_t>(now + direction, 0, kSpeeds.size() - 1)];
}

template <class Enum>
void cycle(Enum& value, Enum last, int direction = 1) {
    const int count = static_cast<int>(last) + 1;
    value = static_cast<Enum>((static_cast<int>(value) + count + direction) % count);
}

void next_influence_limit(Workspace& w) {
    std::uint32_t& limit = w.scene.skinning.influences;
    limit = limit == kAllInfluences ? 1 : (limit == 4 ? kAllInfluences : 2 * limit);
}

void request_tour(Workspace& w) {
    if (!shows_demo(w)) {
        request_load(w, {demo_scene()}, LoadIntent::Open);
    }
    w.requests.tour = true;
}

void dismiss(Workspace& w) {
    w.requests.cancel_load = true;
    if (w.notice) {
        w.notice.reset();
    } else if (!w.scene.face.solo.empty()) {
        w.scene.face.solo.clear();
    } else if (!w.edited_mask.empty()) {
        w.edited_mask.clear();
    } else {
        w.select_joint(std::nullopt);
    }
}

std::vector<Action> playback_actions() {
    return {
        timeline("play", "Play or pause", {GLFW_KEY_SPACE},
                 [](Transport& t, const Clip& c) { t.head.is_playing ? t.pause(c) : t.play(c, false); }),
        timeline("play_backward", "Play backward", {GLFW_KEY_J},
                 [](Transport& t, const Clip& c) { t.play(c, true); }),
        timeline("pause", "Pause", {GLFW_KEY_K}, [](Transport& t, const Clip& c) { t.pause(c); }),
        timeline("play_forward", "Play forward", {GLFW_KEY_L},
                 [](Transport& t, const Clip& c) { t.play(c, false); }),
        timeline(
            "previous_frame", "Previous frame", {GLFW_KEY_LEFT},
            [](Transport& t, const Clip& c) { t.step(c, -1); }, true),
        timeline(
            "next_frame", "Next frame", {GLFW_KEY_RIGHT}, [](Transport& t, const Clip& c) { t.step(c, 1); },
            true),
        repeating("previous_key", "Previous key of the joint", {GLFW_KEY_COMMA}, step_to_key, -1),
        repeating("next_key", "Next key of the joint", {GLFW_KEY_PERIOD}, step_to_key, 1),
        timeline("first_frame", "First frame", {GLFW_KEY_HOME},
                 [](Transport& t, const Clip& c) { t.go_to_frame(c, frame_at(c, t.range(c).start)); }),
        timeline("last_frame", "Last frame", {GLFW_KEY_END},
                 [](Transport& t, const Clip& c) { t.go_to_frame(c, frame_at(c, t.range(c).end)); }),
        repeating("previous_clip", "Previous clip", {GLFW_KEY_UP}, step_clip, -1),
        repeating("next_clip", "Next clip", {GLFW_KEY_DOWN}, step_clip, 1),
        repeating("slower", "Slower", {GLFW_KEY_LEFT_BRACKET}, step_speed, -1),
        repeating("faster", "Faster", {GLFW_KEY_RIGHT_BRACKET}, step_speed, 1),
        {"loop_mode",
         "Once, loop or ping-pong",
         {GLFW_KEY_R},
         Needs::Clip,
         [](Workspace& w) { cycle(w.transport.mode, LoopMode::PingPong); }},
        {"sound",
         "Sound",
         {GLFW_KEY_M, kShift},
         Needs::Nothing,
         [](Workspace& w) { w.settings.is_muted = !w.settings.is_muted; },
         [](const Workspace& w) { return !w.settings.is_muted; }},
        timeline("range_start", "Start the loop range here", {GLFW_KEY_I}, start_range_here),
        timeline("range_end", "End the loop range here", {GLFW_KEY_O}, end_range_here),
        timeline("range_clear", "Clear the loop range", {GLFW_KEY_U},
                 [](Transport& t, const Clip&) { t.loop_range.reset(); }),
    };
}

std::vector<Action> skinning_actions() {
    return {
        skinning("authored", "Skinning as authored", GLFW_KEY_0, SkinningMethod::Authored),
        skinning("lbs", "Linear blend skinning", GLFW_KEY_1, SkinningMethod::Linear),
        skinning("dqs", "Dual quaternion skinning", GLFW_KEY_2, SkinningMethod::DualQuaternion),
        toggle("compare", "LBS beside DQS", {GLFW_KEY_3}, &Workspace::scene, &Scene::compares_skinning),
        toggle("heat_map", "Heat map when comparing", {GLFW_KEY_H}, &Workspace::view,
               &ViewSettings::heat_map),
        {"influences", "1, 2, 4 or all weights", {GLFW_KEY_W}, Needs::Character, next_influence_limit},
        toggle("bind_pose", "Bind pose", {GLFW_KEY_T}, &Workspace::scene, &Scene::shows_bind_pose),
    };
}

std::vector<Action> view_actions() {
    const auto follow = [](Workspace& w) {
        w.settings.follows = !w.settings.follows;
        if (w.settings.follows) {
            const glm::vec3 centre = estimate_bounds(w.scene, w.frame).centre();
            w.camera.target = {centre.x, w.camera.target.y, centre.z};
        }
    };
    return {
        {"frame",
         "Frame the joint, or everything",
         {GLFW_KEY_F},
         Needs::Character,
         [](Workspace& w) { w.requests.framing = Framing::Selection; }},
        {"frame_face",
         "Frame the face",
         {GLFW_KEY_Y},
         Needs::Character,
         [](Workspace& w) { w.requests.framing = Framing::Face; }},
        {"follow",
         "Follow the character",
         {GLFW_KEY_F, kShift},
         Needs::Character,
         follow,
         [](const Workspace& w) { return w.settings.follows; }},
        look_from("front", "From the front", {GLFW_KEY_KP_1}, 0.0F, 0.0F),
        look_from("side", "From the side", {GLFW_KEY_KP_3}, glm::half_pi<float>(), 0.0F),
        look_from("top", "From above", {GLFW_KEY_KP_7}, 0.0F, glm::half_pi<float>()),
        toggle("ortho", "Orthographic", {GLFW_KEY_KP_5}, &Workspace::camera, &Camera::is_orthographic),
        {"next_view",
         "Next view",
         {GLFW_KEY_V},
         Needs::Character,
         [](Workspace& w) { cycle(w.view.mode, ViewMode::BackFaces); }},
        {"previous_view",
         "Previous view",
         {GLFW_KEY_V, kShift},
         Needs::Character,
         [](Workspace& w) { cycle(w.view.mode, ViewMode::BackFaces, -1); }},
        toggle("bones", "Bones", {GLFW_KEY_B}, &Workspace::view, &ViewSettings::bones),
        toggle("axes", "Joint axes", {GLFW_KEY_X}, &Workspace::view, &ViewSettings::axes),
        toggle("names", "Joint names", {GLFW_KEY_N}, &Workspace::view, &ViewSettings::names),
        toggle("grid", "Grid", {GLFW_KEY_G}, &Workspace::view, &ViewSettings::grid),
    };
}

std::vector<Action> motion_actions() {
    const auto next_root_motion = [](Workspace& w) {
        cycle(w.scene.clip_options.root_motion.mode, RootMotionMode::Travel);
    };
    return {
        {"graph",
         "Play the blend graph",
         {GLFW_KEY_P},
         Needs::Character,
         toggle_graph,
         [](const Workspace& w) { return w.scene.plays_graph; }},
        {"steer",
         "Steer with W A S D E",
         {GLFW_KEY_P, kShift},
         Needs::Character,
         toggle_steering,
         std::mem_fn(&Workspace::is_steered)},
        {"root_motion", "Keep, in place or travel", {GLFW_KEY_M}, Needs::Character, next_root_motion},
        {"onion",
         "Onion skins",
         {GLFW_KEY_O, kShift},
         Needs::Character,
         [](Workspace& w) { w.view.guides.onion_skins = w.view.guides.onion_skins > 0 ? 0 : 2; },
         [](const Workspace& w) { return w.view.guides.onion_skins > 0; }},
        {"trail",
         "Trail of the joint",
         {GLFW_KEY_T, kShift},
         Needs::Character,
         [](Workspace& w) { w.view.guides.joint_trail = !w.view.guides.joint_trail; },
         [](const Workspace& w) { return w.view.guides.joint_trail; }},
    };
}

std::vector<Action> posing_actions() {
    const auto poses = [](const Workspace& w) { return w.handle && w.handle->kind == Handle::Kind::Joint; };
    const auto pose_joint = [poses](Workspace& w) {
        w.handle = poses(w) || !w.view.selected_joint
                       ? std::nullopt
                       : std::optional(Handle{Handle::Kind::Joint, *w.view.selected_joint});
        w.gizmo_rotates = true;
        w.scene.shows_bind_pose = false;
        w.tab = SideTab::Ik;
    };
    return {
        {"pose_joint", "Pose the joint by hand", {GLFW_KEY_C}, Needs::Character, pose_joint, poses},
        {"gizmo",
         "Gizmo moves or turns",
         {GLFW_KEY_Q},
         Needs::Character,
         [](Workspace& w) { w.gizmo_rotates = !w.gizmo_rotates; }},
        toggle("limits", "Joint limits", {GLFW_KEY_L, kShift}, &Workspace::view, &ViewSettings::limits),
        toggle("boxes", "Picking boxes", {GLFW_KEY_B, kShift}, &Workspace::view, &ViewSettings::boxes),
    };
}

std::vector<Action> general_actions() {
    return {
        repeating("undo", "Undo", {GLFW_KEY_Z, kCtrl}, step_history, -1),
        repeating("redo", "Redo", {GLFW_KEY_Z, kCtrl | kShift}, step_history, 1),
        {"tour", "Take the tour", {}, Needs::Nothing, request_tour},
        {"search",
         "Search the outliner",
         {GLFW_KEY_F, kCtrl},
         Needs::Character,
         [](Workspace& w) { w.requests.focus_search = true; }},
        {"dismiss", "Cancel, dismiss or deselect", {GLFW_KEY_ESCAPE}, Needs::Nothing, dismiss},
        {"shortcuts",
         "Shortcuts",
         {GLFW_KEY_F1},
         Needs::Nothing,
         [](Workspace& w) { w.dialog = Dialog::Shortcuts; }},
        {"quit", "Quit", {GLFW_KEY_Q, kCtrl}, Needs::Nothing, [](Workspace& w) { w.requests.quit = true; }},
    };
}

}  // namespace

bool Action::is_possible(const Workspace& workspace) const {
    return needs == Needs::Nothing ||
           (workspace.is_open() && (needs == Needs::Character || workspace.timeline() != nullptr));
}

std::span<const ActionGroup> action_groups() {
    static const std::array<ActionGroup, 8> kGroups = {{{"Playback", playback_actions()},
                                                        {"View", view_actions()},
                                                        {"Skinning", skinning_actions()},
                                                        {"Motion", motion_actions()},
                                                        {"Posing", posing_actions()},
                                                        {"Files", file_actions()},
                                                        {"General", general_actions()},
                                                        {"Reading", reading_actions()}}};
    return kGroups;
}

const Action& action(std::string_view id) {
    for (const ActionGroup& group : action_groups()) {
        const auto found =
            std::ranges::find_if(group.actions, [&](const Action& one) { return one.id == id; });
        if (found != group.actions.end()) {
            return *found;
        }
    }
    throw std::logic_error("no such action: " + std::string(id));
}

}  // namespace sinew
