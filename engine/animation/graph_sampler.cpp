#include "engine/animation/graph_sampler.h"

namespace sinew {

double clip_time_of(const Graph& graph, const GraphPlan& plan, const GraphState& state, int branch) {
    const GraphPlan::Branch& planned = plan.branches[branch];
    const LoopMode mode = planned.sync_group >= 0 ? LoopMode::Loop : graph.nodes[planned.node].loop;
    return read_clock(state.branches[branch].clock, plan.players[planned.player].duration(), mode).time;
}

GraphSampler::GraphSampler(const Graph& graph, const GraphPlan& plan, const Pose& rest)
    : graph_(graph),
      plan_(plan),
      rest_(rest),
      poses_(std::max<std::size_t>(plan.branches.size(), 1), rest),
      mixed_(plan.branches.size()) {
    for (std::size_t i = 0; i < plan.branches.size(); ++i) {
        references_.push_back(graph.nodes[plan.branches[i].node].kind == NodeKind::Layers ? rest : Pose());
        mixed_[i].reserve(plan.branches[i].children.size());
    }
}

const Pose& GraphSampler::sample(const GraphState& state, RotationBlend method) {
    sample(state, method, poses_[0]);
    return poses_[0];
}

void GraphSampler::sample(const GraphState& state, RotationBlend method, Pose& pose) {
    state_ = &state;
    method_ = method;
    clips_sampled_ = 0;
    if (plan_.branches.empty() || pose.joint_count() != rest_.joint_count() ||
        pose.properties().size() != rest_.properties().size()) {
        pose = rest_;
    }
    if (!plan_.branches.empty()) {
        sample_branch(0, false, pose);
    }
}

void GraphSampler::sample_branch(int index, bool at_first_frame, Pose& pose) {
    const GraphPlan::Branch& planned = plan_.branches[index];
    if (planned.player < 0) {
        graph_.nodes[planned.node].kind == NodeKind::Layers ? sample_layers(index, at_first_frame, pose)
                                                            : sample_mix(index, at_first_frame, pose);
        return;
    }
    const ClipPlayer& player = plan_.players[planned.player];
    const double time = at_first_frame ? 0.0 : clip_time_of(graph_, plan_, *state_, index);
    plan_.extracts_root ? player.sample_in_place(time, pose) : player.sample_with_root(time, pose);
    ++clips_sampled_;
}

/// The first input is sampled into the result, so that a blend of two touches two poses and not three.
void GraphSampler::sample_mix(int index, bool at_first_frame, Pose& pose) {
    std::vector<WeightedPose>& mixed = mixed_[index];
    mixed.clear();
    for (const int child : plan_.branches[index].children) {
        if (const float share = state_->branches[child].share; share > 0.0F) {
            Pose& own = mixed.empty() ? pose : poses_[child];
            sample_branch(child, at_first_frame, own);
            mixed.push_back({&own, share, &plan_.branches[child].mask});
        }
    }
    if (mixed.size() != 1 || !mixed.front().mask->joints.empty()) {
        blend_poses(mixed, method_, rest_, pose);
    }
}

void GraphSampler::sample_layers(int index, bool at_first_frame, Pose& pose) {
    const std::vector<int>& children = plan_.branches[index].children;
    const auto adds = [&](int child) {
        const std::size_t input = plan_.branches[child].input;
        return input > 0 && graph_.nodes[plan_.branches[index].node].inputs[input].is_additive;
    };
    // What lies under a layer that covers the whole body is not seen, and so is not sampled.
    auto lowest = children.begin();
    for (auto child = children.begin(); child != children.end(); ++child) {
        const bool covers = state_->branches[*child].share == 1.0F &&
                            plan_.branches[*child].mask.joints.empty() && !adds(*child);
        lowest = covers ? child : lowest;
    }
    pose = rest_;
    for (auto child = lowest; child != children.end(); ++child) {
        const float share = state_->branches[*child].share;
        const MaskWeights* mask = &plan_.branches[*child].mask;
        // At its first frame an additive layer adds nothing.
        if (share > 0.0F && adds(*child) && !at_first_frame) {
            sample_branch(*child, true, references_[index]);
            sample_branch(*child, false, poses_[*child]);
            apply_additive({&poses_[*child], share, mask}, references_[index], pose);
        } else if (share > 0.0F && !adds(*child)) {
            sample_branch(*child, at_first_frame, poses_[*child]);
            apply_override({&poses_[*child], share, mask}, method_, rest_, pose);
        }
    }
}

}  // namespace sinew
