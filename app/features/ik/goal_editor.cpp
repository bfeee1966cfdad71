#include <fmt/core.h>

#include "app/features/ik/ik.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

/// The goal's solver as it was planned; null if it cannot work, or is of another kind.
template <class Kind>
const Kind* planned(Document& document, std::size_t index) {
    const std::vector<RigPlan::PlannedGoal>& goals = document.frame.rigger.plan_of(document.scene).goals;
    const auto found = std::ranges::find(goals, index, &RigPlan::PlannedGoal::index);
    return found == goals.end() ? nullptr : std::get_if<Kind>(&found->solver);
}

void draw_space_row(Document& document, std::size_t index) {
    const Rigging& rigging = document.scene.rigging;
    const Goal& goal = rigging.goals[index];
    std::vector<std::string> names = names_of(rigging.attachments);
    std::ranges::copy(names_of(rigging.sockets), std::back_inserter(names));
    std::vector<std::string_view> choices = {"The world", "The character", "The mouse"};
    constexpr std::array kSpaces = {TargetSpace::World, TargetSpace::Root, TargetSpace::Cursor};
    choices.insert(choices.end(), names.begin(), names.end());
    auto choice = static_cast<std::size_t>(std::ranges::find(kSpaces, goal.space) - kSpaces.begin());
    choice += goal.space == TargetSpace::Socket ? std::ranges::find(names, goal.follows) - names.begin() : 0;
    choices.resize(std::max(choices.size(), choice + 1), "(missing)");
    if (choice_row(
            {"space", "Follows", "What the target moves with: also a socket, or what is attached to one"},
            choice, choices) &&
        choice < kSpaces.size() + names.size()) {
        const bool is_named = choice >= kSpaces.size();
        change_space(index, is_named ? TargetSpace::Socket : kSpaces[choice],
                     is_named ? names[choice - kSpaces.size()] : "", document.scene_time(), document.frame,
                     document.scene);
    }
}

void draw_two_bone_rows(Document& document, std::size_t index) {
    Goal& goal = document.scene.rigging.goals[index];
    const Frame& frame = document.frame;
    const auto* chain = planned<TwoBoneChain>(document, index);
    const glm::mat4 space_from_world = glm::inverse(frame.goals[index].world_from_space);
    if (bool has_pole = goal.pole.has_value();
        check_row({"has_pole", "Pole", "A point that the elbow or knee bends toward"}, has_pole) &&
        chain != nullptr) {
        const glm::vec3 pole = natural_pole(*document.scene.actor, document.frame, *chain);
        goal.pole = has_pole ? std::optional(transform_point(space_from_world, pole)) : std::nullopt;
    }
    if (goal.pole) {
        vector_row({"pole", "Pole at, m", "Or drag its triangle in the picture"}, *goal.pole, 0.002F, "%.3f");
    }
    if (bool turns = goal.rotation.has_value();
        check_row({"has_rotation", "Hold its turn", "The end keeps an orientation, which the gizmo turns"},
                  turns) &&
        chain != nullptr) {
        const glm::mat4 end = space_from_world * frame.model_pose.model_from_joint[chain->end];
        goal.rotation = turns ? std::optional(to_degrees(to_transform(end).rotation)) : std::nullopt;
    }
    if (goal.rotation) {
        vector_row({"rotation", "Turn, °", "In X, Y, Z order"}, *goal.rotation, 0.5F, "%.1f");
    }
    number_row({"least_bend", "Bends from", "0 is straight"}, goal.least_bend, 0.0F, goal.most_bend, "%.0f°",
               0.5F);
    number_row({"most_bend", "Bends to", "180 is folded flat"}, goal.most_bend, goal.least_bend, 180.0F,
               "%.0f°", 0.5F);
    slider_row({"softness", "Softness", "The last share of its reach, over which it eases toward straight"},
               goal.softness, 0.0F, 0.5F);
}

void draw_examples(Document& document, std::size_t index) {
    const Scene& scene = document.scene;
    const auto* solver = planned<ExampleAim>(document, index);
    std::vector<AimExample>& examples = document.scene.rigging.goals[index].examples;
    for (std::size_t i = 0; i < examples.size(); ++i) {
        const Scope scope(fmt::format("example/{}", i));
        float weight = solver != nullptr && i < solver->weights().size() ? solver->weights()[i] : 0.0F;
        slider_row({"weight", fmt::format("{} {:.2f}", without_namespace(examples[i].clip), examples[i].time),
                    "Its solved weight", kEndButton},
                   weight, 0.0F, 1.0F);
        if (end_button("remove", icon::kClose, "Remove this example")) {
            examples.erase(examples.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    ImGui::BeginDisabled(scene.current_clip() == nullptr);
    if (button({"add_example", "Add this frame as an example",
                "Pick a clip, and pause where it aims one way"})) {
        examples.push_back({clip_reference(scene.character(), *scene.clip),
                            static_cast<float>(document.transport.head.time)});
    }
    ImGui::EndDisabled();
}

void draw_aim_rows(Goal& goal) {
    constexpr std::array<std::string_view, 7> kAxes = {"What faces ahead", "Its X",  "Its Y", "Its Z",
                                                       "Its -X",           "Its -Y", "Its -Z"};
    const auto vector_of = [](int choice) { return glm::mat3(choice > 3 ? -1.0F : 1.0F)[(choice - 1) % 3]; };
    int axis = 0;
    for (int choice = 1; choice < 7 && goal.forward; ++choice) {
        axis =
            axis == 0 || glm::dot(vector_of(choice) - vector_of(axis), *goal.forward) > 0.0F ? choice : axis;
    }
    if (choice_row({"forward", "Points with", "The joint's axis that is aimed"}, axis, kAxes)) {
        goal.forward = axis == 0 ? std::nullopt : std::optional(vector_of(axis));
    }
    if (goal.solver == Solver::Aim) {
        number_row({"most_turn", "Turns up to", "From where the animation points it"}, goal.most_turn, 0.0F,
                   180.0F, "%.0f°", 0.5F);
    }
    number_row({"eye_turn", "Eyes up to", "How far the eyes turn on top of that"}, goal.eye_turn, 0.0F,
               180.0F, "%.0f°", 0.5F);
}

}  // namespace

bool draw_goal_editor(Document& document, std::size_t index) {
    const Scope scope("goal");
    Goal& goal = document.scene.rigging.goals[index];
    ImGui::Indent(points(10));
    slider_row({"weight", "Weight", "Fades from the animation to the solved pose", kEndButton}, goal.weight,
               0.0F, 1.0F);
    const bool is_deleted = end_button("delete", icon::kDelete, "Delete this target");
    draw_space_row(document, index);
    if (goal.space != TargetSpace::Cursor) {
        vector_row({"target", "Target, m", "Or drag it in the picture"}, goal.target, 0.002F, "%.3f");
    }
    whole_row({"chain", "Chain", "How many joints turn; 0 chooses"}, goal.chain, 0, 256,
              goal.chain == 0 ? "%.0f: automatic" : "%.0f joints");
    if (goal.solver == Solver::TwoBone) {
        draw_two_bone_rows(document, index);
    } else if (goal.solver != Solver::Ccd) {
        draw_aim_rows(goal);
    }
    if (goal.solver == Solver::Examples) {
        draw_examples(document, index);
    }
    ImGui::Unindent(points(10));
    return !is_deleted;
}

}  // namespace sinew
