#include "app/features/physics/physics.h"
#include "engine/physics/fit_bodies.h"
#include "engine/physics/simulation.h"

namespace sinew {
namespace {

void time_row(const Field& field, double& time, double least) {
    if (auto shown = static_cast<float>(time);
        number_row(field, shown, static_cast<float>(least), Simulation::kLongest, "%.2f s")) {
        time = shown;
    }
}

void draw_times(Scene& scene) {
    Ragdoll& ragdoll = scene.physics.ragdoll;
    time_row({"start", "Limp at", "It has the animation's velocity then", kEndButton}, *ragdoll.start, 0.0);
    if (end_button("delete", icon::kDelete, "No ragdoll")) {
        ragdoll.forget_fall();
        return;
    }
    if (ragdoll.recover) {
        number_row({"blend", "Blend back in", "How long it takes to get back into the animation"},
                   ragdoll.recover_seconds, 0.05F, 10.0F, "%.2f s");
        time_row({"recover", "Gets up at", "The animation goes on from where it lies", kEndButton},
                 *ragdoll.recover, *ragdoll.start);
        if (end_button("stay", icon::kDelete, "It stays down")) {
            ragdoll.recover.reset();
        }
    }
    RootMotionMode& mode = scene.clip_options.root_motion.mode;
    if (bool loops = mode == RootMotionMode::Travel;
        scene.current_clip() != nullptr &&
        check_row({"loop", "Loop the clip", "It travels on. Otherwise it holds its last frame"}, loops)) {
        mode = loops ? RootMotionMode::Travel : RootMotionMode::Keep;
    }
    if (const std::size_t count = ragdoll.pushes.size() + ragdoll.drags.size();
        count > 0 &&
        button({"clear", fmt::format("{} Clear {}", icon::kReset, counted(count, "touch", "touches")),
                "Forgets the pushes and drags"})) {
        ragdoll.pushes.clear();
        ragdoll.drags.clear();
    }
}

void draw_strengths(Document& document) {
    Ragdoll& ragdoll = document.scene.physics.ragdoll;
    slider_row({"strength", "Strength", "0 is limp. More follows the animation, and recovers from a hit"},
               ragdoll.strength, 0.0F, 1.0F);
    for (auto branch = ragdoll.branches.begin(); branch != ragdoll.branches.end();) {
        const Scope scope(std::to_string(std::distance(ragdoll.branches.begin(), branch)));
        slider_row(
            {"branch", without_namespace(branch->first), "The strength from this joint down", kEndButton},
            branch->second, 0.0F, 1.0F);
        branch = end_button("delete", icon::kDelete, "It has the strength of the rest")
                     ? ragdoll.branches.erase(branch)
                     : std::next(branch);
    }
    if (const std::optional<std::uint32_t> joint = document.selection.joint) {
        const std::string& name = document.scene.character().skeleton.names[*joint];
        if (!ragdoll.branches.contains(name) &&
            button({"add_branch", "Another strength from this joint", "For a limp arm, or legs that walk on"},
                   false, shared_width(1))) {
            ragdoll.branches[name] = ragdoll.strength > 0.0F ? 0.0F : 1.0F;
        }
    }
}

void draw_body_rows(RagdollBody& body, bool is_trunk, float scale) {
    draw_capsule_rows(body.shape, scale);
    number_row({"density", "Density", "Its mass is this times its volume"}, body.density, 1.0F, 20000.0F,
               "%.0f kg/m³", 5.0F);
    if (is_trunk) {
        return;
    }
    SwingLimit& limit = body.limit;
    number_row({"swing", "Swing", "How far its axis may lean. With 0 it is a hinge"}, limit.swing, 0.0F,
               kWidestSwing, "%.0f°", 0.5F);
    number_row({"least", "Twist from", "About its axis"}, limit.least, -180.0F, limit.most, "%.0f°", 0.5F);
    number_row({"most", "Twist to", "About its axis"}, limit.most, limit.least, 180.0F, "%.0f°", 0.5F);
    vector_row({"axis", "Axis", "Along the world's axes in the bind pose"}, limit.axis, 0.01F, "%.2f");
    vector_row({"neutral", "Middle, °", "The turn from the bind pose to the middle of its cone"},
               limit.neutral, 0.5F, "%.0f");
}

/// The bodies stay fitted to the skin until one is edited, and only then does the scene hold them.
void draw_bodies(Workspace& workspace) {
    Document& document = workspace.document;
    Scene& scene = document.scene;
    const PhysicsPlan& plan = document.frame.physics.plan_of(scene);
    const PhysicsRig& rig = document.frame.physics.rig_of(scene);
    const RagdollPlan& ragdoll = plan.ragdoll;
    if (ragdoll.bodies.empty() || !section("section.bodies", "Bodies and limits", false,
                                           fmt::format("{}, {:.{}f} kg", ragdoll.bodies.size(), ragdoll.mass,
                                                       ragdoll.mass < 10 ? 2 : 0))) {
        return;
    }
    const Scope scope("body");
    std::vector<RagdollBody> bodies = ragdoll.settings;
    const std::optional<std::uint32_t> joint = document.selection.joint;
    std::string name = joint ? rig.skeleton.names[*joint] : "";
    const auto body = std::ranges::find(bodies, name, &RagdollBody::joint);
    std::vector<std::string> names(bodies.size());
    std::ranges::transform(bodies, names.begin(), &RagdollBody::joint);
    if (std::string picked = body != bodies.end() ? name : "";
        name_choice_row({"pick", "Body", "Or select its joint", kEndButton}, picked, names, "None")) {
        document.selection.joint = find_joint(rig.skeleton, picked);
        workspace.view.settings.physics = true;
    }
    ImGui::BeginDisabled(body == bodies.end() || body == bodies.begin());
    const bool deletes = end_button("delete", icon::kDelete, "Its joint then moves with the body above");
    ImGui::EndDisabled();
    if (deletes) {
        bodies.erase(body);
    } else if (body != bodies.end()) {
        draw_body_rows(*body, body == bodies.begin(), rig.usual_scale());
    } else if (joint && button({"add", "Give the selected joint a body", "It is fitted to that joint's skin"},
                               false, shared_width(1))) {
        bodies.push_back(fit_body(rig, plan.loose_parts(), *joint));
    }
    if (bodies != ragdoll.settings) {
        scene.physics.ragdoll.bodies = std::move(bodies);
        workspace.view.settings.physics = true;
    }
    if (!scene.physics.ragdoll.bodies.empty() &&
        button({"refit", fmt::format("{} Fit them again", icon::kReset), "Drops the edits of all bodies"})) {
        scene.physics.ragdoll.bodies.clear();
    }
}

}  // namespace

void draw_ragdoll(Workspace& workspace, PhysicsPanel& panel) {
    Document& document = workspace.document;
    const Ragdoll& ragdoll = document.scene.physics.ragdoll;
    if (!section("section.ragdoll", "Ragdoll", true,
                 ragdoll.start ? fmt::format("from {:.2f} s", *ragdoll.start) : "")) {
        return;
    }
    action_button(workspace, "go_limp", "Go limp");
    join_next();
    ImGui::BeginDisabled(!ragdoll.start);
    action_button(workspace, "get_up", "Get up");
    ImGui::EndDisabled();
    join_next();
    action_button(workspace, "grab", "Push, drag");
    if (panel.tools.tool() == MouseTools::Tool::Grab) {
        small_hint("Click the character to push it, or drag it. Escape ends that.");
    }
    {
        const Scope scope("ragdoll");
        draw_strengths(document);
        if (ragdoll.start) {
            draw_times(document.scene);
        }
    }
    if (ragdoll.start) {
        if (const PhysicsRig& rig = document.frame.physics.rig_of(document.scene); rig.size > kGiantSize) {
            warning_text(giant_warning(rig));
        }
        draw_bodies(workspace);
    }
}

}  // namespace sinew
