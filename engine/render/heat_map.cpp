#include "engine/render/heat_map.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

HeatKind kind_for(const Scene& scene, const ViewSettings& view) {
    if (!view.mask.empty()) {
        return HeatKind::Mask;
    }
    if (!scene.face.solo.empty() && view.mode == ViewMode::Shaded) {
        return HeatKind::ShapeMotion;
    }
    switch (view.mode) {
    case ViewMode::Weights:
        return HeatKind::Weight;
    case ViewMode::InfluenceCount:
        return HeatKind::InfluenceCount;
    case ViewMode::InfluenceCost:
        return HeatKind::InfluenceCost;
    case ViewMode::CompressionError:
        return HeatKind::CompressionError;
    default:
        return view.mode == ViewMode::Shaded && scene.compares_skinning && view.heat_map
                   ? HeatKind::SkinningDistance
                   : HeatKind::None;
    }
}

/// The next number up whose quarters are easy to read.
float round_up(float value) {
    const float decade = std::pow(10.0F, std::floor(std::log10(value)));
    for (const float step : {1.0F, 2.0F, 4.0F, 6.0F, 8.0F}) {
        if (value <= 1.0001F * step * decade) {
            return step * decade;
        }
    }
    return 10.0F * decade;
}

}  // namespace

void HeatMap::update(const Scene& scene, const Frame& frame, const Frame& raw, const ViewSettings& view) {
    kind_ = kind_for(scene, view);
    const std::uint32_t influences = scene.skinning.influences;
    const bool shows_error = kind_ == HeatKind::CompressionError;
    const float least_range =
        shows_error && scene.compressed() != nullptr ? scene.compressed()->options.error_mm : 1.0F;
    if (const auto subject = std::tuple(kind_, scene.clip, influences, least_range);
        subject != range_belongs_to_) {
        range_belongs_to_ = subject;
        range_ = least_range;
    }
    volumes_ = glm::dvec2(0.0);
    if (scene.compares_skinning) {
        difference_ = &comparison().measure(frame, {SkinningMethod::Linear, influences},
                                            {SkinningMethod::DualQuaternion, influences});
        volumes_ = {difference_->first_volume, difference_->second_volume};
    }
    if (kind_ == HeatKind::InfluenceCost) {
        difference_ = &comparison().measure(frame, scene.skinning, {scene.skinning.method, kAllInfluences});
    } else if (shows_error) {
        difference_ = &comparison().measure(frame, scene.skinning, raw, scene.skinning);
    }
    if (kind_ == HeatKind::ShapeMotion) {
        measure_shapes(frame);
    } else if (kind_ >= HeatKind::InfluenceCost) {
        largest_ = difference_->largest_mm;
        range_ = round_up(std::max(range_, largest_));
    } else if (kind_ != HeatKind::None) {
        read_weights(scene.character(), view);
    }
}

std::span<const float> HeatMap::values(std::size_t mesh) const {
    return kind_ >= HeatKind::InfluenceCost && kind_ != HeatKind::ShapeMotion ? difference_->millimetres[mesh]
                                                                              : own_values_[mesh];
}

SkinComparison& HeatMap::comparison() {
    if (!comparison_) {
        comparison_.emplace(*character_);
    }
    return *comparison_;
}

void HeatMap::measure_shapes(const Frame& frame) {
    largest_ = 0.0F;
    for (std::size_t i = 0; i < own_values_.size(); ++i) {
        const Mesh& mesh = character_->meshes[i];
        own_values_[i].assign(mesh.positions.size(), 0.0F);
        for (const ActiveTarget& active : frame.meshes[i].targets) {
            for (const MorphDelta& delta : mesh.morphs[active.morph].targets[active.target].deltas) {
                const glm::mat3 skin(to_matrix(
                    frame.meshes[i].palette.linear[mesh.skin.of_vertex(delta.vertex).front().binding]));
                largest_ = std::max(largest_, own_values_[i][delta.vertex] +=
                                              1000 * glm::length(skin * delta.position * active.weight));
            }
        }
    }
    range_ = round_up(std::max(largest_, 0.1F));
}

/// A count is stored less one, so that one to five or more influences take the five colours.
void HeatMap::read_weights(const Character& shown, const ViewSettings& view) {
    const bool counts = kind_ == HeatKind::InfluenceCount;
    range_ = counts ? 4.0F : 1.0F;
    largest_ = 0.0F;
    for (std::size_t i = 0; i < own_values_.size(); ++i) {
        const Mesh& mesh = shown.meshes[i];
        own_values_[i].clear();
        for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
            float value = counts ? -1.0F : 0.0F;
            for (const Influence& influence : mesh.skin.of_vertex(vertex)) {
                const std::uint32_t joint = mesh.skin.bindings[influence.binding].joint;
                const float share =
                    kind_ == HeatKind::Mask ? view.mask[joint] : (joint == view.selected_joint ? 1.0F : 0.0F);
                value += counts ? 1.0F : share * influence.weight;
            }
            largest_ = std::max(largest_, own_values_[i].emplace_back(value));
        }
    }
}

}  // namespace sinew
