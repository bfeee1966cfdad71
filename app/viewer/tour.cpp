#include "app/viewer/tour.h"

#include <fmt/core.h>

#include "app/viewer/speaking.h"
#include "app/viewer/workspace_files.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

struct TourStop {
    const char* caption;
    double seconds;
    void (*begin)(Workspace&);
    void (*move)(Workspace&, float time);
};

void play_named(Workspace& w, std::string_view name) {
    const Result<std::size_t> clip = look_up_clip(w.scene.character(), name);
    w.select_clip(clip ? std::optional(*clip) : std::nullopt);
    w.scene.rigging = {};
    w.scene.clip_options = {};
    w.fader.end();
}

void set_speed(Workspace& w, float time, float speed) {
    if (Parameter* parameter = find_named(w.scene.graph.parameters, "speed")) {
        parameter->set_from(time, speed);
    }
}

void show_skinning(Workspace& w) {
    play_named(w, "Twist");
    w.scene.compares_skinning = true;
}

void show_blending(Workspace& w) {
    take_off(w.scene, w.scene.character().clips.size() - 1);
    set_speed(w, 0.0F, 0.0F);
    set_speed(w, 0.5F, 1.3F);
    set_speed(w, 3.5F, 3.5F);
    w.select_graph();
    w.camera.yaw = 1.0F;
}

void show_ik(Workspace& w) {
    play_named(w, "Idle");
    w.scene.rigging.goals = {{.joint = "RightHand"}, {.joint = "Head", .solver = Solver::Aim, .chain = 3}};
    w.tab = SideTab::Ik;
}

void move_targets(Workspace& w, float time) {
    for (Goal& goal : w.scene.rigging.goals) {
        goal.target = {-0.2F + 0.22F * std::cos(1.6F * time), 1.4F + 0.22F * std::sin(1.6F * time), 0.36F};
    }
}

void show_face(Workspace& w) {
    w.scene.rigging = {};
    if (!w.scene.lip_sync.speeches.empty()) {
        speak(w, 0);
    }
    w.requests.framing = Framing::Face;
}

void move_smile(Workspace& w, float time) {
    if (Expression* smile = find_named(w.scene.face.expressions, "Smile")) {
        smile->weight = ease(Easing::Smooth, 2 * (time - 4.8F));
    }
}

void show_compression(Workspace& w) {
    play_named(w, "Run");
    w.scene.compression.is_on = true;
    w.scene.compression.options.error_mm = 2.0F;
    w.scene.compression.options.uses_skin = true;
    w.view.mode = ViewMode::CompressionError;
    w.tab = SideTab::Compress;
}

void show_crowd(Workspace& w) {
    play_named(w, "Wave");
    w.scene.crowd.count = 100;
    w.tab = SideTab::Crowd;
}

void turn_slowly(Workspace& w, float time) {
    w.camera.yaw = 0.45F - 0.08F * time;
}

constexpr std::array<TourStop, 6> kStops = {{
    {"Linear blend skinning collapses a twist. Dual quaternions keep its volume.", 8, show_skinning, nullptr},
    {"A state machine and a blend space go from standing to running, with the feet in step.", 8,
     show_blending, nullptr},
    {"IK moves a hand and aims the head while the clip plays.", 7, show_ik, move_targets},
    {"A sound file becomes lip sync, and expressions layer over it.", 7, show_face, move_smile},
    {"Compression holds a bound in millimetres. The colours show where the skin strays.", 7, show_compression,
     turn_slowly},
    {"A crowd shares one character's meshes and clips.", 7, show_crowd, turn_slowly},
}};

}  // namespace

void Tour::go_home(Workspace& workspace) const {
    workspace.scene = home_->scene;
    workspace.camera = home_->camera;
    workspace.view.mode = ViewMode::Shaded;
    workspace.tab = SideTab::Blend;
    workspace.handle.reset();
    workspace.follower = {};
    workspace.rewind();
    workspace.requests.framing = Framing::Character;
}

void Tour::update(Workspace& workspace, double seconds) {
    if (!is_on() && workspace.requests.tour && shows_demo(workspace)) {
        workspace.requests.tour = false;
        workspace.notice.reset();
        had_unsaved_work_ = has_unsaved_work(workspace);
        home_ = {workspace.scene, workspace.camera};
        stop_ = 0;
        time_ = 0.0;
    } else if (!is_on()) {
        return;
    } else if ((time_ += std::max(seconds, 1e-6)) > kStops[stop_].seconds) {
        ++stop_;
        time_ = 0.0;
    }
    if (time_ == 0.0) {
        go_home(workspace);
    }
    if (stop_ == kStops.size()) {
        hand_over(workspace);
        return;
    }
    const TourStop& stop = kStops[stop_];
    if (time_ == 0.0) {
        stop.begin(workspace);
    }
    if (stop.move != nullptr) {
        stop.move(workspace, static_cast<float>(time_));
    }
    workspace.caption = fmt::format("{} of {}  ·  {}", stop_ + 1, kStops.size(), stop.caption);
}

void Tour::hand_over(Workspace& workspace) {
    const bool has_ended = stop_ == kStops.size();
    home_.reset();
    workspace.caption.clear();
    workspace.view.mode = ViewMode::Shaded;
    if (!has_ended) {
        workspace.commit();
        workspace.left_by_tour = had_unsaved_work_ ? std::nullopt : std::optional(workspace.edited_scene());
        workspace.notice = Notice{"It is all yours. Ctrl+Z goes back to the demo."};
    }
}

}  // namespace sinew
