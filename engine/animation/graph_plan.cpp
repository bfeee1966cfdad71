#include "engine/animation/graph_plan.h"

#include <fmt/core.h>

namespace sinew {
namespace {

constexpr std::size_t kMostBranches = 1000;
constexpr std::size_t kMostDepth = 64;

class Planner {
public:
    Planner(const Graph& graph, const ClipLibrary& library, const ClipOptions& options,
            const FindClip& find_clip)
        : graph_(graph), library_(library), options_(options), find_clip_(find_clip) {}

    GraphPlan plan() {
        if (graph_.root.empty()) {
            if (!graph_.nodes.empty()) {
                complain("it has no 'root', so it does not play. Name its top node there.");
            }
            return std::move(plan_);
        }
        plan_.extracts_root = extracts_root(options_.root_motion.mode);
        plan_.turn = resolve(graph_.turn);
        add_branch(graph_.root, -1, false);
        for (const Mask& mask : graph_.masks) {
            for (const MaskEntry& entry : mask.entries) {
                if (!find_joint(library_.character().skeleton, entry.joint)) {
                    plan_.problems.push_back(
                        fmt::format("Mask '{}': there is no joint named '{}'. Rename or remove that entry.",
                                    mask.name, entry.joint));
                }
            }
        }
        return std::move(plan_);
    }

private:
    void complain(const std::string& what) {
        const std::string problem =
            path_.empty() ? "The graph: " + what : fmt::format("Node '{}': {}", path_.back()->name, what);
        if (std::ranges::find(plan_.problems, problem) == plan_.problems.end()) {
            plan_.problems.push_back(problem);
        }
    }

    int find_parameter(const std::string& name) {
        const Parameter* parameter = find_named(graph_.parameters, name);
        if (parameter == nullptr) {
            complain(fmt::format("there is no parameter named '{}'. Add it, or pick another.", name));
        }
        return parameter == nullptr ? -1 : static_cast<int>(parameter - graph_.parameters.data());
    }

    GraphPlan::Value resolve(const Number& number) {
        return {number.value, number.parameter.empty() ? -1 : find_parameter(number.parameter)};
    }

    const Node* find_playable(const std::string& name) {
        const Node* node = find_named(graph_.nodes, name);
        if (node == nullptr) {
            complain(fmt::format(
                "there is no node named '{}', so it is left out. Add it, or remove the input.", name));
        } else if (std::ranges::find(path_, node) != path_.end()) {
            complain(fmt::format("its input '{}' makes a cycle, and is left out. Remove that input.", name));
        } else if (plan_.branches.size() >= kMostBranches || path_.size() >= kMostDepth) {
            complain(fmt::format("the tree may have {} nodes and be {} deep; the rest is left out.",
                                 kMostBranches, kMostDepth));
        } else {
            return node;
        }
        return nullptr;
    }

    /// Returns its index, or -1 if it cannot play.
    int add_branch(const std::string& name, int parent, bool is_in_sync) {
        const Node* node = find_playable(name);
        if (node == nullptr) {
            return -1;
        }
        const auto index = static_cast<int>(plan_.branches.size());
        plan_.branches.push_back(
            {.node = static_cast<std::size_t>(node - graph_.nodes.data()), .parent = parent});
        path_.push_back(node);
        if (node->kind == NodeKind::Clip) {
            add_player(*node);
        } else if (node->kind == NodeKind::Unknown) {
            complain(
                "its type is not one that this Sinew knows, so it is left out. The types are clip, blend, "
                "space1d, space2d, layers and states.");
        } else {
            add_children(*node, index, is_in_sync);
        }
        path_.pop_back();
        GraphPlan::Branch& branch = plan_.branches[index];
        branch.end = static_cast<int>(plan_.branches.size());
        if (branch.player < 0 && branch.children.empty()) {
            plan_.branches.resize(index);
            return -1;
        }
        return index;
    }

    void add_player(const Node& node) {
        const Result<std::size_t> clip = find_clip_(node.clip);
        if (!clip) {
            complain(clip.error().message());
            return;
        }
        plan_.branches.back().player = static_cast<int>(plan_.players.size());
        plan_.players.push_back(options_.make_player(library_, *clip));
    }

    void add_children(const Node& node, int index, bool is_in_sync) {
        for (std::size_t i = 0; i < node.inputs.size(); ++i) {
            const Input& input = node.inputs[i];
            const int child = add_branch(input.node, index, node.mixes() && (is_in_sync || node.is_synced));
            if (child >= 0) {
                plan_.branches[index].children.push_back(child);
                plan_.branches[index].places.emplace_back(
                    input.place.x, node.kind == NodeKind::Space2D ? input.place.y : 0.0F);
                plan_.branches[child].input = i;
                if (node.kind == NodeKind::Blend || (node.kind == NodeKind::Layers && i > 0)) {
                    weigh(input, plan_.branches[child]);
                }
            }
        }
        GraphPlan::Branch& branch = plan_.branches[index];
        branch.x = node.kind == NodeKind::Space1D || node.kind == NodeKind::Space2D ? resolve(node.x)
                                                                                    : GraphPlan::Value();
        branch.y = node.kind == NodeKind::Space2D ? resolve(node.y) : GraphPlan::Value();
        if (node.mixes() && node.is_synced && !is_in_sync) {
            join_in_sync(index);
        }
        for (std::size_t i = 0; i < node.transitions.size() && node.kind == NodeKind::States; ++i) {
            add_route(node.transitions[i], i, branch);
        }
        // Clips that start or wrap at different times cannot keep their own places on the ground.
        plan_.extracts_root =
            plan_.extracts_root || node.kind == NodeKind::States || (node.mixes() && node.is_synced);
    }

    void weigh(const Input& input, GraphPlan::Branch& branch) {
        branch.weight = resolve(input.weight);
        if (const Mask* mask = find_named(graph_.masks, input.mask); mask != nullptr && !input.mask.empty()) {
            branch.mask = weigh_mask(*mask, library_.character());
            const Body& body = library_.body();
            // The legs go where the root goes, so the mask's weight on the feet is its root motion weight.
            const std::vector<std::uint32_t>& judges = body.feet.empty() ? body.trunk : body.feet;
            branch.root_mask = judges.empty() ? 0.0F : branch.mask.of_joint(judges.front());
        } else if (!input.mask.empty()) {
            complain(fmt::format(
                "there is no mask named '{}', so the whole body is used. Add it, or pick another.",
                input.mask));
        }
    }

    /// Where some clips take steps, those that take none, such as an idle, keep their own time.
    void join_in_sync(int group) {
        std::vector<int> clips;
        for (std::vector<int> pending = {group}; !pending.empty();) {
            const int index = pending.back();
            pending.pop_back();
            const GraphPlan::Branch& branch = plan_.branches[index];
            if (branch.player >= 0) {
                clips.push_back(index);
            } else if (graph_.nodes[branch.node].mixes()) {
                pending.insert(pending.end(), branch.children.begin(), branch.children.end());
            }
        }
        const auto takes_steps = [&](int clip) {
            return plan_.players[plan_.branches[clip].player].gait().has_steps();
        };
        const bool any_steps = std::ranges::any_of(clips, takes_steps);
        for (const int clip : clips) {
            const bool has_length = plan_.players[plan_.branches[clip].player].duration() > 0.0;
            plan_.branches[clip].sync_group = has_length && takes_steps(clip) == any_steps ? group : -1;
        }
    }

    void add_route(const Transition& transition, std::size_t index, GraphPlan::Branch& machine) {
        const auto find_state = [&](const std::string& name) {
            const auto found = std::ranges::find_if(machine.children, [&](int child) {
                return graph_.nodes[plan_.branches[child].node].name == name;
            });
            if (found == machine.children.end()) {
                complain(fmt::format(
                    "transition {} names '{}', which is not one of its playable states, and is left out.",
                    index + 1, name));
            }
            return found == machine.children.end() ? -2 : *found;
        };
        GraphPlan::Route route{index, transition.from.empty() ? -1 : find_state(transition.from),
                               find_state(transition.to)};
        for (const Condition& condition : transition.conditions) {
            route.tests.push_back(
                {find_parameter(condition.parameter), condition.comparison, condition.value});
        }
        if (route.from >= -1 && route.to >= 0 &&
            std::ranges::count(route.tests, -1, &GraphPlan::Test::parameter) == 0) {
            machine.routes.push_back(std::move(route));
        }
    }

    const Graph& graph_;
    const ClipLibrary& library_;
    const ClipOptions& options_;
    const FindClip& find_clip_;
    GraphPlan plan_;
    std::vector<const Node*> path_;
};

}  // namespace

ClipPlayer ClipOptions::make_player(const ClipLibrary& library, std::size_t clip) const {
    const auto seam = seam_seconds.find(library.character().clips[clip].name);
    return {library, clip, root_motion, seam == seam_seconds.end() ? 0.0F : seam->second};
}

GraphPlan plan_graph(const Graph& graph, const ClipLibrary& library, const ClipOptions& options,
                     const FindClip& find_clip) {
    return Planner(graph, library, options, find_clip).plan();
}

}  // namespace sinew
