#pragma once

#include "engine/animation/graph_plan.h"
#include "engine/scene/json_fields.h"

// The serialization of a graph and its options in a scene file. Each list of words is in the order of its
// enumeration.
namespace sinew::json {

constexpr Range kShare{0, 1};
constexpr Range kSeconds{0, 1e6};

template <std::size_t Count>
using WordList = std::array<std::string_view, Count>;

constexpr WordList<4> kEasings = {"linear", "smooth", "in", "out"};
constexpr WordList<3> kLoopModes = {"once", "loop", "ping-pong"};
constexpr WordList<6> kNodeKinds = {"clip", "blend", "space1d", "space2d", "layers", "states"};
constexpr WordList<4> kComparisons = {">", "<", "==", "!="};
constexpr WordList<6> kControls = {"forward", "sprint", "back", "left", "right", "action"};

/// A number, or a parameter's name.
template <class Io>
void number_field(const char* key, Number& number, float usual, Io& io) {
    bool is_name = !number.parameter.empty();
    if constexpr (Io::kReads) {
        is_name = io.object.is_object() && io.object.contains(key) && io.object[key].is_string();
    }
    is_name ? io.always(key, number.parameter) : io(key, number.value, usual);
}

void fields(Fade& v, auto& io) {
    io.always("seconds", v.seconds, kSeconds);
    io.always("easing", v.easing, Words(kEasings));
}

void fields(MaskEntry& v, auto& io) {
    io.always("joint", v.joint);
    io.always("weight", v.weight, kShare);
    io("falloff", v.falloff, 0, Range{0, 100});
    io("alone", v.is_alone, false);
}

void fields(Mask& v, auto& io) {
    io.always("name", v.name);
    io.always("joints", v.entries);
}

template <class Io>
void fields(Parameter& v, Io& io) {
    io.always("name", v.name);
    io.always("value", v.value);
    io.always("min", v.min);
    io.always("max", v.max);
    io("smoothing", v.smoothing, 0.0F, kSeconds);
    io("keys", v.controls, {}, Words(kControls));
    io("held", v.held, {});
    std::vector<glm::dvec2> changes;
    for (const Parameter::Change& change : v.changes) {
        changes.emplace_back(change.time, readable(change.value));
    }
    io("changes", changes, {});
    if constexpr (Io::kReads) {
        for (const glm::dvec2& change : changes) {
            v.changes.push_back({change.x, static_cast<float>(change.y)});
        }
        std::ranges::stable_sort(v.changes, {}, &Parameter::Change::time);
    }
}

void fields(Input& v, auto& io) {
    io.always("node", v.node);
    number_field("weight", v.weight, 1.0F, io);
    io("mask", v.mask, {});
    io("additive", v.is_additive, false);
    io("place", v.place, glm::vec2(0.0F));
}

void fields(Condition& v, auto& io) {
    io.always("parameter", v.parameter);
    io.always("is", v.comparison, Words(kComparisons));
    io.always("value", v.value);
}

/// A transition whose conditions cannot be read must not fire without them, so it gets one on no parameter.
template <class Io>
void condition_fields(Transition& v, Io& io) {
    if constexpr (Io::kReads) {
        const std::size_t before = io.problem_count();
        io.always("when", v.conditions);
        v.conditions.resize(v.conditions.size() + (io.problem_count() > before ? 1 : 0));
    } else {
        io("when", v.conditions, {});
    }
}

void fields(Transition& v, auto& io) {
    io("from", v.from, {});
    io.always("to", v.to);
    condition_fields(v, io);
    io("exit_time", v.exit_time, {}, kSeconds);
    io.always("fade", v.fade);
    io("interruptible", v.is_interruptible, true);
}

/// A node of a type that this version does not know is kept as its text.
template <class Io>
bool unknown_node_fields(Node& v, Io& io) {
    if constexpr (Io::kReads) {
        const Json type = io.object.is_object() ? io.object.value("type", Json("clip")) : Json("clip");
        if (!type.is_string() || std::ranges::count(kNodeKinds, type.template get<std::string>()) == 0) {
            v.kind = NodeKind::Unknown;
            v.unknown_json = io.object.dump();
            io.accept_the_rest();
        }
    } else if (v.kind == NodeKind::Unknown) {
        io.object = Json::parse(v.unknown_json);
    }
    return v.kind == NodeKind::Unknown;
}

void fields(Node& v, auto& io) {
    const bool is_unknown = unknown_node_fields(v, io);
    io.always("name", v.name);
    if (is_unknown) {
        return;
    }
    io.always("type", v.kind, Words(kNodeKinds));
    io("clip", v.clip, {});
    io("start", v.start, 0.0F);
    io("speed", v.speed, 1.0F, Range{-100, 100});
    io("loop", v.loop, LoopMode::Loop, Words(kLoopModes));
    io("sync", v.is_synced, false);
    number_field("x", v.x, 0.0F, io);
    number_field("y", v.y, 0.0F, io);
    io("inputs", v.inputs, {});
    io("transitions", v.transitions, {});
}

void fields(Graph& v, auto& io) {
    io.always("root", v.root);
    io("rotation_blend", v.rotation_blend, RotationBlend::Nlerp, Words(kRotationBlendWords));
    number_field("turn", v.turn, 0.0F, io);
    io("parameters", v.parameters, {});
    io("masks", v.masks, {});
    io("nodes", v.nodes, {});
}

void fields(RootMotionOptions& v, auto& io) {
    io.always("mode", v.mode, Words(kRootMotionWords));
    io("path", v.path, RootPath::Automatic, Words(kRootPathWords));
    io("x", v.axes.x, true);
    io("y", v.axes.y, false);
    io("z", v.axes.z, true);
    io("turn", v.turns, true);
}

}  // namespace sinew::json
