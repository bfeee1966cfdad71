#include <fmt/core.h>

#include "app/panels/ik/ik_panel.h"

namespace sinew {
namespace {

constexpr std::array<std::string_view, 4> kSolverNames = {"Two-bone", "CCD", "Aim", "Aim by examples"};

/// Selects the joint's goal if it has one. A chain that cannot work is refused with the reason.
void give_target(Workspace& workspace, std::uint32_t joint, Solver solver) {
    Scene& scene = workspace.scene;
    std::vector<Goal>& goals = scene.rigging.goals;
    const Goal goal = goal_in_place(scene, workspace.scene_time(), workspace.frame, joint, solver);
    const auto index = static_cast<std::size_t>(
        std::ranges::find_if(
            goals, [&](const Goal& other) { return other.joint == goal.joint && other.solver == solver; }) -
        goals.begin());
    if (index == goals.size()) {
        goals.push_back(goal);
        if (const std::string problem = workspace.frame.rigger.plan_of(scene).goal_problems.back();
            !problem.empty() && solver != Solver::Examples) {
            goals.pop_back();
            workspace.notice = Notice{problem, true};
            return;
        }
    }
    scene.shows_bind_pose = workspace.gizmo_rotates = false;
    workspace.handle = {Handle::Kind::Target, index};
}

void draw_quick_buttons(Workspace& workspace) {
    const Humanoid& humanoid = workspace.scene.actor->humanoid;
    const float width = IM_FLOOR((ImGui::GetContentRegionAvail().x - points(8)) / 5);
    for (const auto& [name, joint] : {std::pair("L hand", humanoid.hands[0]),
                                      {"R hand", humanoid.hands[1]},
                                      {"L foot", humanoid.feet[0]},
                                      {"R foot", humanoid.feet[1]},
                                      {"Head", humanoid.head}}) {
        ImGui::BeginDisabled(!joint);
        if (flat_button(fmt::format("target/{}", name).c_str(), name, false, width)) {
            give_target(workspace, *joint, joint == humanoid.head ? Solver::Aim : Solver::TwoBone);
        }
        ImGui::EndDisabled();
        tooltip(joint ? "Give a target to " + workspace.scene.character().skeleton.names[*joint]
                      : "It was not found. Select the joint instead");
        ImGui::SameLine(0.0F, points(2));
    }
    ImGui::NewLine();
    ImGui::BeginDisabled(!workspace.view.selected_joint);
    const int solver =
        menu_button("target/selected", "On the selected joint", kSolverNames,
                    "Select the end of any chain, and pick its solver", ImGui::GetContentRegionAvail().x);
    ImGui::EndDisabled();
    if (solver >= 0) {
        give_target(workspace, *workspace.view.selected_joint, static_cast<Solver>(solver));
    }
}

std::string outcome_of(const Workspace& workspace, std::size_t index) {
    const Solver solver = workspace.scene.rigging.goals[index].solver;
    const std::string_view name = kSolverNames[static_cast<int>(solver)];
    if (index >= workspace.frame.goals.size() || !workspace.frame.goals[index].is_solved ||
        workspace.scene.rigging.goals[index].space == TargetSpace::Cursor) {
        return std::string(name);
    }
    const float left = workspace.frame.goals[index].left;
    return solver >= Solver::Aim ? fmt::format("{}, {:.1f}° left", name, glm::degrees(left))
                                 : fmt::format("{}, {:.1f} mm left", name, 1000 * left);
}

}  // namespace

void draw_targets(Workspace& workspace) {
    if (!section("section.targets", "Targets", true)) {
        return;
    }
    draw_quick_buttons(workspace);
    std::vector<Goal>& goals = workspace.scene.rigging.goals;
    for (std::size_t index = 0; index < goals.size(); ++index) {
        const bool is_chosen = workspace.handle && workspace.handle->kind <= Handle::Kind::Pole &&
                               workspace.handle->index == index;
        if (list_row("goal", static_cast<int>(index),
                     {icon::kFrame, without_namespace(goals[index].joint), outcome_of(workspace, index),
                      is_chosen})) {
            workspace.handle = is_chosen ? std::nullopt : std::optional(Handle{Handle::Kind::Target, index});
        }
        if (is_chosen && index < workspace.frame.goals.size() && !draw_goal_editor(workspace, index)) {
            goals.erase(goals.begin() + static_cast<std::ptrdiff_t>(index));
            workspace.handle.reset();
        }
    }
}

}  // namespace sinew
