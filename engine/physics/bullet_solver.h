#pragma once

#include <memory>
#include <span>

#include "engine/math/transform.h"

namespace sinew {

/// A rigid body, about its centre of mass. Its inertia is the same about every axis.
struct RigidBody {
    glm::vec3 centre{0.0F};
    glm::quat turn = kNoRotation;
    glm::vec3 velocity{0.0F};
    glm::vec3 spin{0.0F};
    float mass = 1.0F;
    float inertia = 1.0F;
};

/// Rigid bodies on Bullet's sequential impulse solver; nothing else in Sinew sees Bullet.
///
/// A Bullet world remembers contacts and impulses from step to step, and no checkpoint can hold those. So
/// there is no world here. The caller states every joint and contact anew for each substep, and the result
/// depends on nothing else. Bodies go by their indices, and a negative one is the ground.
class BulletSolver {
public:
    BulletSolver();
    ~BulletSolver();
    BulletSolver(const BulletSolver&) = delete;
    BulletSolver& operator=(const BulletSolver&) = delete;

    /// Holds two points together. Each is an offset from its body's centre, before that body's turn.
    void add_pivot(int first, const glm::vec3& first_offset, int second, const glm::vec3& second_offset);

    /// Brings the spin of `body` against `base`, about a unit axis, to `rate`, with an impulse within
    /// `bounds`. It is a limit if one bound is zero, and else a motor.
    void add_turning(int body, int base, const glm::vec3& axis, float rate, glm::vec2 bounds);

    /// Brings a point of a body to a velocity, with at most this impulse along each axis. `arm` is from the
    /// centre, in the world.
    void add_pull(int body, const glm::vec3& arm, const glm::vec3& velocity, float most);

    /// `point` is on `body`, and `normal` points at that from `other`. They may come nearer by `gap`.
    void add_contact(int body, int other, const glm::vec3& point, const glm::vec3& normal, float gap,
                     float friction);

    /// Moves the bodies under gravity and all that was added, which it then forgets.
    void advance(std::span<RigidBody> bodies, float seconds, int iterations);

    /// The fraction of a gap in a pivot, or of an overlap, that a substep takes away.
    static constexpr float kCorrection = 0.4F;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace sinew
