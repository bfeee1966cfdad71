#pragma once

#include "engine/physics/cloth_plan.h"
#include "engine/skinning/reference.h"

namespace sinew {

/// Places are measured from `origin`, so that a character far from the world's keeps its precision.
struct ClothState {
    glm::vec3 origin{0.0F};
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> velocities;
    std::vector<glm::vec3> anchors;  ///< Where the skin has each particle.
};

/// The skinned pose that a cloth hangs from.
struct ClothPose {
    const Mesh& mesh;
    std::span<const glm::mat4> model_from_joint;
    SkinningOptions skinning;

    void build(Palette& palette) const;
};

/// The colliders in the world, at the start of a step and at its end.
struct MovingColliders {
    std::span<const Capsule> before;
    std::span<const Capsule> after;
};

/// Extended position-based dynamics (Macklin, Müller and Chentanez, 2016), in many short substeps
/// and not many rounds of the constraints. It holds only scratch memory: a step depends on its arguments
/// alone.
class ClothSolver {
public:
    /// The cloth starts on the skin, but out of the colliders, and moves as a whole.
    void start(const ClothPlan& plan, const ClothPose& pose, std::span<const Capsule> colliders,
               const glm::vec3& velocity, ClothState& state);
    void step(const ClothPlan& plan, const ClothPose& pose, const MovingColliders& colliders,
              const AirAndGround& around, ClothState& state);

private:
    /// What may meet one collider within this step.
    struct Nearby {
        Capsule before;
        Capsule after;
        std::vector<std::uint32_t> particles;
        std::vector<ClothLink> edges;
    };

    /// The ground under a particle that may reach it within this step.
    struct Floor {
        std::uint32_t particle;
        glm::vec3 normal;
        float level;
    };

    /// Fills `anchors_`, and returns their origin.
    glm::vec3 find_anchors(const ClothPlan& plan, const ClothPose& pose);
    void feel_air(const ClothPlan& plan, const glm::vec3& air, ClothState& state);
    void find_nearby(const ClothPlan& plan, const MovingColliders& colliders, const ClothState& state);
    void find_floors(const ClothPlan& plan, const Ground* ground, const ClothState& state);
    void collide(const ClothPlan& plan, float share, std::span<glm::vec3> positions) const;
    void substep(const ClothPlan& plan, float share, float seconds, float gravity, ClothState& state);
    void clear_colliders(const ClothPlan& plan, const ClothPose& pose, std::span<const Capsule> colliders,
                         ClothState& state);

    float scale_ = 1.0F;  ///< Of the cloth, since its bind pose.
    Palette palette_;
    std::vector<glm::vec3> anchors_;
    std::vector<glm::vec3> previous_;
    std::vector<glm::vec3> normals_;
    std::vector<float> reaches_;  ///< How far each particle may move in this step.
    std::vector<Nearby> nearby_;
    std::vector<Floor> floors_;
};

}  // namespace sinew
