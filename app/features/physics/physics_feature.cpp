#include <nlohmann/json.hpp>

#include "app/features/physics/physics.h"
#include "engine/physics/stepper.h"

namespace sinew {
namespace {

using Tool = MouseTools::Tool;

void draw_panel(Workspace& workspace, PhysicsPanel& panel) {
    Document& document = workspace.document;
    const Scene& scene = document.scene;
    action_button(workspace, "physics", "Springs and cloth");
    join_next();
    action_button(workspace, "show_physics", fmt::format("{} Draw", icon::kShown));
    if (scene.crowd.count > 1) {
        warning_text("A crowd has no physics. Set its size to 1 to see that.");
    } else if (scene.shows_bind_pose && !panel.tools.paints()) {
        hint("Physics waits while the bind pose is shown.");
    }
    if (scene.physics != Physics() || has_springs_or_cloth(scene)) {
        for (const std::string& problem : document.frame.physics.plan_of(scene).problems) {
            warning_text(problem);
        }
    }
    if (scene.current_clip() != nullptr && has_springs_or_cloth(scene)) {
        whole_row(
            {"run_up", "Run-up", "They have swung for these loops before time 0, as an exported loop needs"},
            document.scene.physics.run_up, 0, kLongestRunUp, "%.0f loops");
    }
    draw_springs(workspace, panel);
    draw_cloth(workspace, panel);
    draw_colliders(workspace, panel);
    draw_wind(document.scene.physics);
    draw_ragdoll(workspace, panel);
}

class PhysicsFeature : public Feature {
    void declare(CommandLine& line) override { add_physics_flags(line); }

    void offer(Workspace& workspace) override {
        Document& document = workspace.document;
        std::optional<bool>& is_on = document.scene.physics.is_on;
        const auto take = [&](Tool tool) {
            panel_.tools.take(tool, document);
            workspace.tab = kPhysicsTab;
        };
        const Menu menu = workspace.offers.menu("Posing");
        menu.add_line();
        menu.add("physics", "Run springs and cloth", 0, [&] { is_on = is_on == false; }).is_on = [&] {
            return is_on != false;
        };
        menu.add("find_springs", "Find hair and tails to swing", 0, [&] {
            find_springs(document);
            workspace.tab = kPhysicsTab;
        });
        menu.add("go_limp", "Go limp at the playhead", 0, [&, take] {
            take(Tool::Grab);
            go_limp(document);
        });
        menu.add("get_up", "Get up at the playhead", 0, [&] { get_up(document); });
        const auto grabs = [this] { return panel_.tools.tool() == Tool::Grab; };
        menu.add("grab", "Push and drag with the mouse", 0,
                 [take, grabs] { take(grabs() ? Tool::Select : Tool::Grab); })
            .is_on = grabs;
        menu.add_toggle("show_physics", "Springs, colliders and bodies", 0, workspace.view.settings.physics);
        workspace.offers.add_tab(
            {kPhysicsTab, "Physics", "Springs, cloth and ragdoll", [&] { draw_panel(workspace, panel_); }},
            icon::kPhysics);
    }

    void update(Workspace& workspace, double /*seconds*/) override {
        Document& document = workspace.document;
        MouseTools& tools = panel_.tools;
        workspace.view.stands_still = false;
        if (workspace.tab != kPhysicsTab || (tools.paints() && !document.scene.shows_bind_pose)) {
            tools.take(Tool::Select, document);
        }
        // A character with no clip has just got something that swings, and a timeline with it.
        if (!std::exchange(had_timeline_, document.timeline() != nullptr) && had_timeline_ &&
            simulates(document.scene)) {
            document.transport.head.is_playing = true;
        }
        panel_.cloth = tools.take_painted().value_or(panel_.cloth);
        tools.mark_loose(document, panel_.cloth);
    }

    void on_load(Workspace& /*workspace*/, const Loaded& loaded, const Scene& /*before*/) override {
        if (loaded.intent == LoadIntent::Open) {
            panel_.tools.drop();
            had_timeline_ = true;
        }
    }

    bool use_escape(Workspace& workspace) override {
        const bool had_tool = panel_.tools.tool() != Tool::Select;
        panel_.tools.take(Tool::Select, workspace.document);
        return had_tool;
    }

    bool use_mouse(Workspace& workspace, const ViewportFrame& viewport) override {
        return panel_.tools.use_mouse(workspace, viewport.hovered_pane);
    }

    void draw_overlay(Workspace& workspace, const ViewportFrame& viewport) override {
        Document& document = workspace.document;
        panel_.tools.draw(document, viewport.hovered_pane);
        if (document.physics_progress < 0.98F) {
            draw_plated_text(
                *ImGui::GetWindowDrawList(), {viewport.area.GetCenter().x, viewport.area.Min.y + points(16)},
                {0.5F, 0.0F},
                fmt::format("Simulating up to the playhead: {:.0f} %", 100 * document.physics_progress));
        }
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        const Document& document = workspace.document;
        const Physics& physics = document.scene.physics;
        const PhysicsState* state = document.frame.physics.shown_state();
        json["physics"] = {
            {"chains", physics.springs.size()},      {"cloths", physics.cloths.size()},
            {"colliders", physics.colliders.size()}, {"pushes", physics.ragdoll.pushes.size()},
            {"drags", physics.ragdoll.drags.size()}, {"marked", document.selection.place.vertices.size()},
            {"progress", document.physics_progress}, {"step", state != nullptr ? state->step : -1}};
        if (state != nullptr && !state->ragdoll.bodies.empty()) {
            const glm::vec3& trunk = state->ragdoll.bodies.front().position;
            json["physics"]["trunk"] = {trunk.x, trunk.y, trunk.z};
        }
    }

    PhysicsPanel panel_;
    bool had_timeline_ = true;
};

}  // namespace

std::unique_ptr<Feature> make_physics_feature() {
    return std::make_unique<PhysicsFeature>();
}

}  // namespace sinew
