#include "engine/import/fbx/layers.h"

#include <algorithm>
#include <cmath>

#include "engine/platform/threads.h"

namespace sinew::fbx {
namespace {

using Meaning = AnimatedProperty::Meaning;

double weight_at(const Layer& layer, double time) {
    const double percent =
        layer.weight_curve != nullptr ? evaluate(*layer.weight_curve, time) : layer.weight_percent;
    return std::clamp(percent / 100.0, 0.0, 1.0);
}

/// A share of a scale. A mirror stays a mirror.
glm::dvec3 power(const glm::dvec3& scale, double exponent) {
    return exponent <= 0.0 ? glm::dvec3(1.0)
                           : glm::sign(scale) * glm::pow(glm::abs(scale), glm::dvec3(exponent));
}

glm::dvec3 combine(const glm::dvec3& below, const glm::dvec3& value, const Layer& layer, double weight,
                   Meaning meaning, const RotationOrder& order) {
    const bool adds = layer.mode == LayerMode::Additive;
    if (meaning == Meaning::Scaling && layer.multiplies_scales) {
        return (adds ? below : power(below, 1.0 - weight)) * power(value, weight);
    }
    if (meaning == Meaning::Rotation && layer.composes_rotations) {
        const glm::dquat lower = from_euler(below, order);
        const glm::dquat upper = from_euler(value, order);
        const glm::dquat full = adds ? lower * upper : upper;
        return to_euler(glm::normalize(glm::slerp(lower, full, weight)), order);
    }
    return adds ? below + value * weight : glm::mix(below, value, weight);
}

Layer read_layer(const Properties& properties) {
    const std::int64_t mode = properties.integer("BlendMode", 0);
    return {.mode = mode == 0 ? LayerMode::Additive : (mode == 2 ? LayerMode::Blend : LayerMode::Override),
            .weight_percent = properties.number("Weight", 100.0),
            .composes_rotations = properties.integer("RotationAccumulationMode", 0) == 0,
            .multiplies_scales = properties.integer("ScaleAccumulationMode", 0) == 0};
}

bool is_shown(const Link& target) {
    const std::string_view name = target.property;
    return (target.object->type == "Model" &&
            (name.starts_with("Lcl ") || name.ends_with("Rotation") || name.ends_with("Pivot") ||
             name.ends_with("Offset") || name == "Visibility")) ||
           name == "DeformPercent" || target.object->type == "Geometry";
}

}  // namespace

glm::dvec3 AnimatedProperty::at(double time, const RotationOrder& order) const {
    glm::dvec3 result = saved;
    for (const LayerInput& input : inputs) {
        glm::dvec3 value = input.values;
        for (int axis = 0; axis < 3; ++axis) {
            if (input.curves[axis] != nullptr) {
                value[axis] = evaluate(*input.curves[axis], time);
            }
        }
        const Layer& layer = *input.layer;
        const bool replaces = layer.is_base || layer.mode == LayerMode::Override;
        result = replaces ? value : combine(result, value, layer, weight_at(layer, time), meaning, order);
    }
    return result;
}

void AnimatedProperty::collect_moving_curves(std::vector<const Curve*>& curves) const {
    for (const LayerInput& input : inputs) {
        for (const Curve* curve :
             {input.curves[0], input.curves[1], input.curves[2], input.layer->weight_curve}) {
            if (curve != nullptr && !is_constant(*curve)) {
                curves.push_back(curve);
            }
        }
    }
}

Take::Take(const Object& stack, std::uint32_t file_version, double ticks_per_second)
    : file_version_(file_version), ticks_per_second_(ticks_per_second) {
    const std::vector<const Object*> objects = stack.parts_of("AnimationLayer");
    read_ahead(objects);
    for (const Object* object : objects) {
        if (object->properties.integer("Mute", 0) != 0) {
            continue;
        }
        Layer& layer = layers_.emplace_back(read_layer(object->properties));
        layer.is_base = object == objects.front();
        for (const Link& link : object->parts) {
            if (link.object->type != "AnimationCurveNode") {
                continue;
            }
            if (link.property == "Weight") {
                layer.weight_curve = read_input(*link.object, glm::dvec3(layer.weight_percent)).curves[0];
            } else if (link.property.empty()) {
                add_curve_node(*link.object, layer);
            }
        }
    }
    read_ahead_ = {};
}

/// Unpacking the curves is most of the work.
void Take::read_ahead(std::span<const Object* const> layers) {
    constexpr std::int64_t kKeysWorthThreads = 5'000;
    std::vector<const Object*> objects;
    std::int64_t keys = 0;
    for (const Object* layer : layers) {
        for (const Link& node :
             layer->properties.integer("Mute", 0) == 0 ? std::span(layer->parts) : std::span<const Link>()) {
            if (node.object->type == "AnimationCurveNode" &&
                std::ranges::any_of(node.object->owners, is_shown)) {
                for (const Link& curve : node.object->parts) {
                    if (curve.object->type == "AnimationCurve") {
                        objects.push_back(curve.object);
                        keys += (*curve.object->record)["KeyTime"].value().integer;
                    }
                }
            }
        }
    }
    if (keys < kKeysWorthThreads) {
        return;
    }
    std::vector<Curve> curves(objects.size());
    for_each_on_all_cores(objects.size(), [&](std::size_t i) {
        curves[i] = read_curve(*objects[i]->record, file_version_, ticks_per_second_);
    });
    for (std::size_t i = 0; i < objects.size(); ++i) {
        read_ahead_.emplace(objects[i], std::move(curves[i]));
    }
}

const AnimatedProperty* Take::find(const Object& object, std::string_view property) const {
    const auto found = properties_.find({&object, property});
    return found == properties_.end() ? nullptr : &found->second;
}

void Take::add_curve_node(const Object& node, const Layer& layer) {
    for (const Link& target : node.owners) {
        if (!is_shown(target)) {
            continue;
        }
        AnimatedProperty& property = properties_[{target.object, target.property}];
        const bool scales = target.property == "Lcl Scaling";
        property.meaning = target.property == "Lcl Rotation" ? Meaning::Rotation
                                                             : (scales ? Meaning::Scaling : Meaning::Plain);
        const bool rests_at_one = scales || target.property == "Visibility";
        property.saved =
            target.object->properties.vector(target.property, glm::dvec3(rests_at_one ? 1.0 : 0.0));
        property.inputs.push_back(read_input(node, property.saved));
        property.inputs.back().layer = &layer;
    }
}

/// A vector's channels are "d|X", "d|Y" and "d|Z". A single number's one channel bears its property's name.
LayerInput Take::read_input(const Object& node, const glm::dvec3& saved) {
    const auto axis_of = [](std::string_view channel) {
        return channel == "d|Y" ? 1 : (channel == "d|Z" ? 2 : 0);
    };
    LayerInput input{.values = saved};
    for (const Record& channel : (*node.record)["Properties70"].children) {
        if (channel.text().starts_with("d|") && channel.values.size() > Properties::kFirstValue) {
            input.values[axis_of(channel.text())] = channel.value(Properties::kFirstValue).real;
        }
    }
    for (const Link& link : node.parts) {
        const Curve*& slot = input.curves[axis_of(link.property)];
        if (link.object->type == "AnimationCurve" && slot == nullptr) {
            const auto known = read_ahead_.find(link.object);
            const Curve& curve = curves_.emplace_back(
                known != read_ahead_.end()
                    ? std::move(read_ahead_.extract(known).mapped())
                    : read_curve(*link.object->record, file_version_, ticks_per_second_));
            slot = curve.keys.empty() ? nullptr : &curve;
        }
    }
    return input;
}

}  // namespace sinew::fbx
