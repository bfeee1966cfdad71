#include "app/features/tour/tour.h"
#include "engine/scene/layering.h"

namespace sinew {
namespace {

void play_named(Workspace& workspace, std::string_view name) {
    const Result<std::size_t> clip = look_up_clip(workspace.document.scene.character(), name);
    workspace.document.select_clip(clip ? std::optional(*clip) : std::nullopt);
    workspace.document.scene.rigging = {};
    workspace.document.scene.clip_options = {};
    workspace.document.cross_fade.end();
}

void set_speed(Workspace& workspace, float time, float speed) {
    if (Parameter* parameter = find_named(workspace.document.scene.graph.parameters, "speed")) {
        parameter->set_from(time, speed);
    }
}

void show_skinning(Workspace& workspace) {
    play_named(workspace, "Twist");
    workspace.document.scene.compares_skinning = true;
}

void show_blending(Workspace& workspace) {
    take_off(workspace.document.scene, workspace.document.scene.character().clips.size() - 1);
    set_speed(workspace, 0.0F, 0.0F);
    set_speed(workspace, 0.5F, 1.3F);
    set_speed(workspace, 3.5F, 3.5F);
    workspace.document.select_graph();
    workspace.view.camera.yaw = 1.0F;
}

void show_ik(Workspace& workspace) {
    play_named(workspace, "Idle");
    workspace.document.scene.rigging.goals = {{.joint = "RightHand"},
                                              {.joint = "Head", .solver = Solver::Aim, .chain = 3}};
    workspace.tab = "ik";
}

void move_targets(Workspace& workspace, float time) {
    for (Goal& goal : workspace.document.scene.rigging.goals) {
        goal.target = {-0.2F + 0.22F * std::cos(1.6F * time), 1.4F + 0.22F * std::sin(1.6F * time), 0.36F};
    }
}

void show_fall(Workspace& workspace) {
    show_blending(workspace);
    set_speed(workspace, 0.0F, 3.5F);
    set_speed(workspace, 3.0F, 0.0F);
    workspace.document.scene.physics.ragdoll = {.start = 2.6, .recover = 5.6, .recover_seconds = 1.2F};
    workspace.view.camera.yaw = 1.4F;
    workspace.tab = "physics";
}

void show_face(Workspace& workspace) {
    workspace.document.scene.rigging = {};
    workspace.run("speak");
    workspace.run("frame_face");
}

void move_smile(Workspace& workspace, float time) {
    if (Expression* smile = find_named(workspace.document.scene.face.expressions, "Smile")) {
        smile->weight = ease(Easing::Smooth, 2 * (time - 4.8F));
    }
}

void show_compression(Workspace& workspace) {
    play_named(workspace, "Run");
    workspace.document.scene.compression.is_on = true;
    workspace.document.scene.compression.options.error_mm = 2.0F;
    workspace.document.scene.compression.options.uses_skin = true;
    workspace.view.settings.mode = ViewMode::CompressionError;
    workspace.tab = "compress";
}

void show_crowd(Workspace& workspace) {
    play_named(workspace, "Wave");
    workspace.document.scene.crowd.count = 100;
    workspace.tab = "crowd";
}

void turn_slowly(Workspace& workspace, float time) {
    workspace.view.camera.yaw = 0.45F - 0.08F * time;
}

constexpr std::array<TourStop, 7> kStops = {{
    {"Linear blend skinning collapses a twist. Dual quaternions keep its volume.", 8, show_skinning, nullptr},
    {"A state machine and a blend space go from standing to running, with the feet in step.", 8,
     show_blending, nullptr},
    {"IK moves a hand and aims the head while the clip plays.", 7, show_ik, move_targets},
    {"Springs swing her hair, cloth her cape, and a ragdoll takes the fall.", 8, show_fall, nullptr},
    {"A sound file becomes lip sync, and expressions layer over it.", 7, show_face, move_smile},
    {"Compression holds a bound in millimetres. The colours show where the skin strays.", 7, show_compression,
     turn_slowly},
    {"A crowd shares one character's meshes and clips.", 7, show_crowd, turn_slowly},
}};

}  // namespace

std::span<const TourStop> tour_stops() {
    return kStops;
}

}  // namespace sinew
