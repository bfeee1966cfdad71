#pragma once

#include "engine/physics/cloth.h"

namespace sinew {

/// Turns simulated cloth into a shape of its mesh. Skinning, picking, `pose` and export then need to know
/// nothing more of it. It holds only scratch memory.
class ClothShaper {
public:
    /// Fills `result.cloth` for a fraction of the way from one step to the next. What is kept of a step is
    /// each particle's offset from the skin, so the cloth stays on a pose that differs a little from that
    /// step's.
    void shape(const ClothPlan& plan, const ClothPose& pose, const ClothState& from, const ClothState& to,
               float share, MeshPose& result);

private:
    /// The sum of the normals around each patch, for these places of the vertices.
    static void sum_normals(const ClothPlan& plan, std::span<const glm::vec3> places,
                            std::vector<glm::vec3>& sums);

    std::vector<glm::mat3> matrices_;
    std::vector<glm::vec3> skinned_;
    std::vector<glm::vec3> hanging_;
    std::vector<glm::vec3> particles_;
    std::vector<glm::vec3> skinned_normals_;
    std::vector<glm::vec3> hanging_normals_;
};

}  // namespace sinew
