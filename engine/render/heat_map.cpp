#include "engine/render/heat_map.h"

#include <algorithm>
#include <atomic>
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

template <class List>
bool have_same_bytes(const List& one, const List& other) {
    return std::ranges::equal(std::as_bytes(std::span(one)), std::as_bytes(std::span(other)));
}

bool are_alike(std::span<const MeshPose> poses, std::span<const MeshPose> others) {
    return std::ranges::equal(poses, others, [](const MeshPose& one, const MeshPose& other) {
        return one.is_visible == other.is_visible &&
               have_same_bytes(one.palette.linear, other.palette.linear) &&
               have_same_bytes(one.targets, other.targets) && have_same_bytes(one.cloth, other.cloth);
    });
}

}  // namespace

void HeatMap::update(const Scene& scene, const Frame& frame, const Frame& raw, const ViewSettings& view,
                     bool may_lag) {
    kind_ = kind_for(scene, view);
    const float least_range = kind_ == HeatKind::CompressionError && scene.compressed() != nullptr
                                  ? scene.compressed()->options.error_mm
                                  : 1.0F;
    if (const auto subject = std::tuple(kind_, scene.clip, scene.skinning.influences, least_range);
        subject != range_belongs_to_) {
        range_belongs_to_ = subject;
        range_ = least_range;
    }
    const bool shows_distances = kind_ >= HeatKind::InfluenceCost;
    if (shows_distances || scene.compares_skinning) {
        update_measures(scene, frame, raw, may_lag);
    } else {
        subject_.reset();
        volumes_ = glm::dvec2(0.0);
    }
    if (shows_distances) {
        weights_of_.reset();
        range_ = round_up(std::max(kind_ == HeatKind::ShapeMotion ? 0.1F : range_, shown_.largest));
    } else if (kind_ != HeatKind::None) {
        read_weights(scene.character(), view);
    }
}

void HeatMap::show(Values values) {
    static std::atomic<std::uint64_t> versions = 0;
    shown_ = std::move(values);
    version_ = ++versions;
}

void HeatMap::update_measures(const Scene& scene, const Frame& frame, const Frame& raw, bool may_lag) {
    const std::span<const MeshPose> raw_poses =
        kind_ == HeatKind::CompressionError ? raw.meshes : std::span<const MeshPose>();
    const bool is_same_view = subject_ && subject_->kind == kind_ &&
                              subject_->compares == scene.compares_skinning &&
                              subject_->skinning == scene.skinning;
    if (is_same_view && !lags_ && are_alike(subject_->poses, frame.meshes) &&
        are_alike(subject_->raw, raw_poses)) {
        return;
    }
    if (!comparison_ && (scene.compares_skinning || kind_ != HeatKind::ShapeMotion)) {
        measuring_ = {};
        comparison_ = std::make_unique<SkinComparison>(*character_);
    }
    lags_ = may_lag && is_same_view && triangle_count(*character_) > kTrianglesWorthLagging;
    std::optional<Measured> measured = measuring_.update(lags_, [&] {
        subject_ = std::make_shared<const Subject>(Subject{kind_,
                                                           scene.compares_skinning,
                                                           scene.skinning,
                                                           frame.meshes,
                                                           {raw_poses.begin(), raw_poses.end()}});
        return [subject = subject_, character = character_, comparison = comparison_.get()] {
            return measure(*subject, *character, comparison);
        };
    });
    if (measured) {
        volumes_ = measured->volumes;
        if (kind_ >= HeatKind::InfluenceCost) {
            show(std::move(measured->distances));
        }
    }
}

HeatMap::Measured HeatMap::measure(const Subject& subject, const Character& character,
                                   SkinComparison* comparison) {
    const auto& [kind, compares, skinning, poses, raw] = subject;
    Measured measured;
    const SkinDifference* difference = nullptr;
    if (compares) {
        difference = &comparison->measure(poses, {SkinningMethod::Linear, skinning.influences}, poses,
                                          {SkinningMethod::DualQuaternion, skinning.influences});
        measured.volumes = {difference->first_volume, difference->second_volume};
    }
    if (kind == HeatKind::InfluenceCost) {
        difference = &comparison->measure(poses, skinning, poses, {skinning.method, kAllInfluences});
    } else if (kind == HeatKind::CompressionError) {
        difference = &comparison->measure(poses, skinning, raw, skinning);
    }
    if (kind == HeatKind::ShapeMotion) {
        measured.distances = measure_shapes(character, poses);
    } else if (difference != nullptr) {
        measured.distances = {difference->millimetres, difference->largest_mm};
    }
    return measured;
}

HeatMap::Values HeatMap::measure_shapes(const Character& character, std::span<const MeshPose> poses) {
    Values values;
    for (std::size_t i = 0; i < poses.size(); ++i) {
        const Mesh& mesh = character.meshes[i];
        std::vector<float>& millimetres = values.meshes.emplace_back(mesh.positions.size());
        for (const ActiveTarget& active : poses[i].targets) {
            for (const MorphDelta& delta : mesh.morphs[active.morph].targets[active.target].deltas) {
                const glm::mat3 skin(
                    to_matrix(poses[i].palette.linear[mesh.skin.of_vertex(delta.vertex).front().binding]));
                millimetres[delta.vertex] += 1000 * glm::length(skin * delta.position * active.weight);
                values.largest = std::max(values.largest, millimetres[delta.vertex]);
            }
        }
    }
    return values;
}

/// A count is stored less one, so that one to five or more influences take the five colours.
void HeatMap::read_weights(const Character& shown, const ViewSettings& view) {
    const bool counts = kind_ == HeatKind::InfluenceCount;
    range_ = counts ? 4.0F : 1.0F;
    const std::size_t joints = shown.skeleton.size();
    const auto wanted = std::tie(kind_, joints, view.selected_joint, view.mask);
    if (weights_of_ && *weights_of_ == wanted) {
        return;
    }
    weights_of_ = wanted;
    Values values;
    for (const Mesh& mesh : shown.meshes) {
        std::vector<float>& own = values.meshes.emplace_back();
        for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
            float value = counts ? -1.0F : 0.0F;
            for (const Influence& influence : mesh.skin.of_vertex(vertex)) {
                const std::uint32_t joint = mesh.skin.bindings[influence.binding].joint;
                const float share =
                    kind_ == HeatKind::Mask ? view.mask[joint] : (joint == view.selected_joint ? 1.0F : 0.0F);
                value += counts ? 1.0F : share * influence.weight;
            }
            values.largest = std::max(values.largest, own.emplace_back(value));
        }
    }
    show(std::move(values));
}

}  // namespace sinew
