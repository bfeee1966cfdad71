#pragma once

#include <functional>

#include "engine/animation/clip_player.h"
#include "engine/animation/graph.h"

namespace sinew {

/// How clips are played, whether alone or in a graph.
struct ClipOptions {
    RootMotionOptions root_motion;
    std::map<std::string, float> seam_seconds;  ///< The loop seam smoothing by clip name: see `ClipPlayer`.

    bool operator==(const ClipOptions&) const = default;

    [[nodiscard]] ClipPlayer make_player(const ClipLibrary& library, std::size_t clip) const;
};

/// A compiled graph: its names are resolved and it is unfolded into a tree, so a node that is used twice
/// plays twice.
struct GraphPlan {
    struct Value {
        float constant = 0.0F;
        int parameter = -1;
    };

    struct Test {
        int parameter;
        Comparison comparison;
        float value;
    };

    struct Route {
        std::size_t transition;  ///< An index into the node's transitions.
        int from;                ///< A branch, or -1 for any.
        int to;
        std::vector<Test> tests;
    };

    /// One use of a node.
    struct Branch {
        std::size_t node = 0;
        int parent = -1;
        std::size_t input = 0;  ///< An index into the parent node's inputs.
        int end = 0;            ///< Its subtree is the branches from its own index up to this one.
        std::vector<int> children;

        Value weight;
        MaskWeights mask;
        float root_mask = 1.0F;  ///< The mask's weight at the root motion joint.
        int player = -1;
        int sync_group = -1;  ///< The branch whose phase drives this clip.
        Value x;
        Value y;
        std::vector<glm::vec2> places;  ///< The blend space positions of its children.
        std::vector<Route> routes;
    };

    std::vector<Branch> branches;  ///< Parents first. Empty when nothing can play.
    std::vector<ClipPlayer> players;
    Value turn;
    /// Whether the clips are played in place, with their root motion blended apart from their poses.
    bool extracts_root = false;
    std::vector<std::string> problems;  ///< Each message names the place of its problem.
};

using FindClip = std::function<Result<std::size_t>(std::string_view name)>;

/// What is wrong is left out, and listed in `problems`.
GraphPlan plan_graph(const Graph& graph, const ClipLibrary& library, const ClipOptions& options,
                     const FindClip& find_clip);

}  // namespace sinew
