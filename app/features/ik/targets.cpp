#include <fmt/core.h>

#include "app/features/ik/ik.h"

namespace sinew {
namespace {

constexpr std::array<std::string_view, 4> kSolverNames = {"Two-bone", "CCD", "Aim", "Aim by examples"};

/// Selects the joint's goal if it has one. A chain that cannot work is refused with the reason.
void give_target(Document& document, bool& gizmo_rotates, std::uint32_t joint, Solver solver) {
    Scene& scene = document.scene;
    std::vector<Goal>& goals = scene.rigging.goals;
    const Goal goal = goal_in_place(scene, document.scene_time(), document.frame, joint, solver);
    const auto is_same = [&](const Goal& one) { return one.joint == goal.joint && one.solver == solver; };
    const auto index = static_cast<std::size_t>(std::ranges::find_if(goals, is_same) - goals.begin());
    if (index == goals.size()) {
        goals.push_back(goal);
        if (const std::string problem = document.frame.rigger.plan_of(scene).goal_problems.back();
            !problem.empty() && solver != Solver::Examples) {
            goals.pop_back();
            document.notice = Notice{problem, true};
            return;
        }
    }
    scene.shows_bind_pose = gizmo_rotates = false;
    document.selection.handle = {Handle::Kind::Target, index};
}

void draw_quick_buttons(Document& document, bool& gizmo_rotates) {
    const Humanoid& humanoid = document.scene.actor->humanoid;
    const float width = shared_width(5);
    for (const auto& [name, joint] : {std::pair("L hand", humanoid.hands[0]),
                                      {"R hand", humanoid.hands[1]},
                                      {"L foot", humanoid.feet[0]},
                                      {"R foot", humanoid.feet[1]},
                                      {"Head", humanoid.head}}) {
        ImGui::BeginDisabled(!joint);
        if (button({fmt::format("target/{}", name), name,
                    joint ? "Give a target to " + document.scene.character().skeleton.names[*joint]
                          : "It was not found. Select the joint instead"},
                   false, width)) {
            give_target(document, gizmo_rotates, *joint,
                        joint == humanoid.head ? Solver::Aim : Solver::TwoBone);
        }
        ImGui::EndDisabled();
        join_next();
    }
    ImGui::NewLine();
    ImGui::BeginDisabled(!document.selection.joint);
    const int solver =
        menu_button("target/selected", "On the selected joint", kSolverNames,
                    "Select the end of any chain, and pick its solver", ImGui::GetContentRegionAvail().x);
    ImGui::EndDisabled();
    if (solver >= 0) {
        give_target(document, gizmo_rotates, *document.selection.joint, static_cast<Solver>(solver));
    }
}

std::string outcome_of(const Document& document, std::size_t index) {
    const Solver solver = document.scene.rigging.goals[index].solver;
    const std::string_view name = kSolverNames[static_cast<int>(solver)];
    if (index >= document.frame.goals.size() || !document.frame.goals[index].is_solved ||
        document.scene.rigging.goals[index].space == TargetSpace::Cursor) {
        return std::string(name);
    }
    const float left = document.frame.goals[index].left;
    return solver >= Solver::Aim ? fmt::format("{}, {:.1f}° left", name, glm::degrees(left))
                                 : fmt::format("{}, {:.1f} mm left", name, 1000 * left);
}

}  // namespace

void draw_targets(Document& document, bool& gizmo_rotates) {
    if (!section("section.targets", "Targets", true)) {
        return;
    }
    draw_quick_buttons(document, gizmo_rotates);
    std::vector<Goal>& goals = document.scene.rigging.goals;
    for (std::size_t index = 0; index < goals.size(); ++index) {
        const bool is_chosen = document.selection.handle &&
                               document.selection.handle->kind <= Handle::Kind::Pole &&
                               document.selection.handle->index == index;
        if (list_row("goal", static_cast<int>(index),
                     {icon::kFrame, without_namespace(goals[index].joint), outcome_of(document, index),
                      is_chosen})) {
            document.selection.handle =
                is_chosen ? std::nullopt : std::optional(Handle{Handle::Kind::Target, index});
        }
        if (is_chosen && index < document.frame.goals.size() && !draw_goal_editor(document, index)) {
            goals.erase(goals.begin() + static_cast<std::ptrdiff_t>(index));
            document.selection.handle.reset();
        }
    }
}

}  // namespace sinew
