#pragma once

#include <map>

#include "engine/animation/mask.h"
#include "engine/animation/playback.h"
#include "engine/math/easing.h"

// A blend graph as the user edits it, and as the scene file holds it. Everything refers to everything else by
// name, and a name may be wrong: `plan_graph` says which are, and plays the rest.
namespace sinew {

/// The keys that steer a character.
enum class Control : std::uint8_t { Forward, Sprint, Back, Left, Right, Action };

/// A number that the game would set.
struct Parameter {
    struct Change {
        double time = 0.0;
        float value = 0.0F;
        bool operator==(const Change&) const = default;
    };

    std::string name;
    float value = 0.0F;  ///< The value until the first change.
    float min = 0.0F;
    float max = 1.0F;
    float smoothing = 0.0F;  ///< The approximate time in seconds that the value takes to follow a change.
    /// The value while each key is held. The last of those that are held wins.
    std::map<Control, float> controls;
    std::vector<Change> changes;  ///< The recorded changes by increasing time, so that they can be scrubbed.
    std::optional<float> held;    ///< While it is set, it is the value at all times, and the changes wait.

    bool operator==(const Parameter&) const = default;

    [[nodiscard]] float value_at(double time) const;
    /// From `time` on it has this value, whatever was recorded after that.
    void set_from(double time, float new_value);
    /// It has this value at all times. What was recorded is kept, and plays again once `held` is cleared.
    void hold(float new_value);
};

/// A constant, or the value of a parameter.
struct Number {
    float value = 0.0F;
    std::string parameter;

    bool operator==(const Number&) const = default;
};

/// One child of a node. Each kind of node reads the members that concern it.
struct Input {
    std::string node;
    Number weight{1.0F};       ///< Its weight in a blend, or as a layer.
    std::string mask;          ///< The name of its blend mask. Empty is the whole body.
    bool is_additive = false;  ///< An additive layer adds its difference from its own first frame.
    /// Its position in a blend space, or that of a state's box in the diagram (0 to 1).
    glm::vec2 place{0.0F};

    bool operator==(const Input&) const = default;
};

enum class Comparison : std::uint8_t { Above, Below, Equal, Unequal };

struct Condition {
    std::string parameter;
    Comparison comparison = Comparison::Above;
    float value = 0.5F;

    bool operator==(const Condition&) const = default;
};

struct Transition {
    std::string from;  ///< Empty is any state.
    std::string to;
    std::vector<Condition> conditions;  ///< All must hold.
    std::optional<float> exit_time;     ///< It waits until the state has played this many times through.
    Fade fade;
    bool is_interruptible = true;  ///< Another transition may begin during its cross-fade.

    bool operator==(const Transition&) const = default;
};

enum class NodeKind : std::uint8_t {
    Clip,
    Blend,    ///< The weighted mean of its inputs.
    Space1D,  ///< A blend space: its inputs are weighted by their distance from `x`.
    Space2D,
    Layers,   ///< The first input, with each of the others on top.
    States,   ///< A state machine, which starts in its first input.
    Unknown,  ///< From a newer or mistyped file. It plays nothing, and is saved again as it was.
};

struct Node {
    std::string name;
    NodeKind kind = NodeKind::Clip;

    std::string clip;
    float start = 0.0F;  ///< The clip's time when the node starts.
    float speed = 1.0F;
    LoopMode loop = LoopMode::Loop;

    std::vector<Input> inputs;
    bool is_synced = false;  ///< In a blend or blend space, the clips below are phase-synchronized.
    Number x;
    Number y;
    std::vector<Transition> transitions;  ///< The first that is ready is taken.
    std::string unknown_json;

    bool operator==(const Node&) const = default;

    [[nodiscard]] bool mixes() const {
        return kind == NodeKind::Blend || kind == NodeKind::Space1D || kind == NodeKind::Space2D;
    }
};

struct Graph {
    std::string root;  ///< Empty when there is no graph.
    std::vector<Node> nodes;
    std::vector<Parameter> parameters;
    std::vector<Mask> masks;
    Number turn;  ///< Steering, in degrees a second to the left, on top of the clips' own root motion.
    RotationBlend rotation_blend = RotationBlend::Nlerp;

    bool operator==(const Graph&) const = default;

    /// The time of the last recorded change of any parameter, or 0 if there is none.
    [[nodiscard]] double last_change() const;
};

/// The node, parameter or mask with this name; null if there is none.
template <class List>
auto* find_named(List& list, std::string_view name) {
    const auto found = std::ranges::find_if(list, [&](const auto& item) { return item.name == name; });
    return found == list.end() ? nullptr : &*found;
}

}  // namespace sinew
