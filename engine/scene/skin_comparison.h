#pragma once

#include "engine/scene/evaluate.h"
#include "engine/skinning/measure.h"

namespace sinew {

/// How far each vertex lies from where another way of skinning puts it.
struct SkinDifference {
    std::vector<std::vector<float>> millimetres;  ///< For each mesh and vertex. Empty for a hidden mesh.
    float largest_mm = 0.0F;
    /// The volume of the skinned meshes under each way, as a share of that in the bind pose. 0 if they hold
    /// none.
    double first_volume = 0.0;
    double second_volume = 0.0;
};

/// Measures what one way of skinning costs against another: LBS against DQS, or four weights against all.
class SkinComparison {
public:
    /// The character must outlive it.
    explicit SkinComparison(const Character& character);

    /// `frame` must have dual palettes if either way uses DQS. The result lasts until the next call.
    const SkinDifference& measure(const Frame& frame, const SkinningOptions& first,
                                  const SkinningOptions& second) {
        return measure(frame, first, frame, second);
    }
    /// As above, between two poses.
    const SkinDifference& measure(const Frame& frame, const SkinningOptions& first, const Frame& second_frame,
                                  const SkinningOptions& second) {
        return measure(frame.meshes, first, second_frame.meshes, second);
    }
    const SkinDifference& measure(std::span<const MeshPose> poses, const SkinningOptions& first,
                                  std::span<const MeshPose> second_poses, const SkinningOptions& second);

private:
    const Character& character_;
    std::vector<VolumeGauge> gauges_;
    std::vector<double> bind_volumes_;
    std::vector<glm::vec3> first_positions_;
    std::vector<glm::vec3> second_positions_;
    SkinDifference difference_;
};

}  // namespace sinew
