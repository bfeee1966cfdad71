#pragma once

#include <array>
#include <deque>
#include <map>
#include <span>

#include "engine/import/fbx/objects.h"
#include "engine/import/fbx/read_curve.h"
#include "engine/math/euler.h"

namespace sinew::fbx {

enum class LayerMode { Additive, Override, Blend };

struct Layer {
    LayerMode mode = LayerMode::Additive;
    double weight_percent = 100.0;
    const Curve* weight_curve = nullptr;
    bool composes_rotations = true;  ///< As quaternions; otherwise Euler angles are summed one by one.
    bool multiplies_scales = true;
    bool is_base = false;
};

/// What one layer says about one property: a curve or a fixed value for each component.
struct LayerInput {
    const Layer* layer = nullptr;
    std::array<const Curve*, 3> curves{};
    glm::dvec3 values{0.0};
};

/// One property of one object during a take.
struct AnimatedProperty {
    enum class Meaning { Plain, Rotation, Scaling };

    Meaning meaning = Meaning::Plain;
    glm::dvec3 saved{0.0};           ///< Its value under all the layers.
    std::vector<LayerInput> inputs;  ///< The bottom layer first.

    /// `order` matters only for a rotation.
    [[nodiscard]] glm::dvec3 at(double time, const RotationOrder& order = kOrderXyz) const;

    /// Appends every curve that changes its value.
    void collect_moving_curves(std::vector<const Curve*>& curves) const;
};

/// The layers and curves of one "AnimationStack", by the property that they animate.
class Take {
public:
    Take(const Object& stack, std::uint32_t file_version, double ticks_per_second);
    Take(const Take&) = delete;
    Take& operator=(const Take&) = delete;

    /// Null when the take leaves the property alone.
    [[nodiscard]] const AnimatedProperty* find(const Object& object, std::string_view property) const;
    [[nodiscard]] const std::deque<Curve>& curves() const { return curves_; }

private:
    void read_ahead(std::span<const Object* const> layers);
    void add_curve_node(const Object& node, const Layer& layer);
    LayerInput read_input(const Object& node, const glm::dvec3& saved);

    std::uint32_t file_version_;
    double ticks_per_second_;
    std::deque<Layer> layers_;
    std::deque<Curve> curves_;
    std::map<const Object*, Curve> read_ahead_;
    std::map<std::pair<const Object*, std::string_view>, AnimatedProperty> properties_;
};

}  // namespace sinew::fbx
