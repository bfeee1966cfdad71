#include "engine/physics/bullet_solver.h"

#include <deque>

#include <BulletCollision/NarrowPhaseCollision/btPersistentManifold.h>
#include <BulletDynamics/ConstraintSolver/btPoint2PointConstraint.h>
#include <BulletDynamics/ConstraintSolver/btSequentialImpulseConstraintSolver.h>

#include "engine/physics/physics.h"

namespace sinew {
namespace {

btVector3 to_bullet(const glm::vec3& v) {
    return {v.x, v.y, v.z};
}

glm::vec3 from_bullet(const btVector3& v) {
    return {v.x(), v.y(), v.z()};
}

}  // namespace

namespace bullet {

/// One row of the Jacobian. Bullet's cone has no motor in this solver, and acts only once it is passed.
class RowConstraint : public btTypedConstraint {
public:
    struct Row {
        glm::vec3 linear;
        glm::vec3 angular;
        float velocity;
        glm::vec2 bounds;
    };

    RowConstraint(btRigidBody& body, btRigidBody& base, const Row& row)
        : btTypedConstraint(D6_CONSTRAINT_TYPE, body, base), row_(row) {}

    void getInfo1(btConstraintInfo1* info) override { *info = {1, 0}; }

    void getInfo2(btConstraintInfo2* info) override {
        for (int i = 0; i < 3; ++i) {
            info->m_J1linearAxis[i] = row_.linear[i];
            info->m_J1angularAxis[i] = row_.angular[i];
            info->m_J2angularAxis[i] = -row_.angular[i];
        }
        *info->m_constraintError = row_.velocity;
        *info->m_lowerLimit = row_.bounds.x;
        *info->m_upperLimit = row_.bounds.y;
    }

    void setParam(int /*name*/, btScalar /*value*/, int /*axis*/) override {}
    [[nodiscard]] btScalar getParam(int /*name*/, int /*axis*/) const override { return 0; }

private:
    Row row_;
};

/// Bullet's objects must stay where they are, and are made again in the same memory for each substep.
template <class Object>
class Pool {
public:
    template <class... Arguments>
    Object& add(Arguments&&... arguments) {
        if (used_ == slots_.size()) {
            slots_.emplace_back();
        }
        return slots_[used_++].emplace(std::forward<Arguments>(arguments)...);
    }

    void clear() { used_ = 0; }

private:
    std::deque<std::optional<Object>> slots_;
    std::size_t used_ = 0;
};

}  // namespace bullet

using bullet::Pool;
using bullet::RowConstraint;

struct BulletSolver::Parts {
    btRigidBody& body(int index) {
        while (std::ssize(bodies) <= index) {
            btRigidBody& added = bodies.emplace_back(1.0F, nullptr, nullptr, btVector3(1, 1, 1));
            added.setFlags(0);  // There is no gyroscopic force on what is as hard to turn about every axis.
            objects.push_back(&added);
        }
        return index < 0 ? ground : bodies[index];
    }

    btSequentialImpulseConstraintSolver solver;
    btRigidBody ground{0.0F, nullptr, nullptr};
    std::deque<btRigidBody> bodies;
    Pool<btPoint2PointConstraint> pivots;
    Pool<RowConstraint> rows;
    Pool<btPersistentManifold> contacts;

    std::vector<btCollisionObject*> objects;
    std::vector<btTypedConstraint*> constraints;
    std::vector<btPersistentManifold*> manifolds;
};

BulletSolver::BulletSolver() : parts_(std::make_unique<Parts>()) {}
BulletSolver::~BulletSolver() = default;

void BulletSolver::add_pivot(int first, const glm::vec3& first_offset, int second,
                             const glm::vec3& second_offset) {
    parts_->constraints.push_back(&parts_->pivots.add(parts_->body(first), parts_->body(second),
                                                      to_bullet(first_offset), to_bullet(second_offset)));
}

void BulletSolver::add_turning(int body, int base, const glm::vec3& axis, float rate, glm::vec2 bounds) {
    parts_->constraints.push_back(&parts_->rows.add(parts_->body(body), parts_->body(base),
                                                    RowConstraint::Row{glm::vec3(0.0F), axis, rate, bounds}));
}

void BulletSolver::add_pull(int body, const glm::vec3& arm, const glm::vec3& velocity, float most) {
    for (int i = 0; i < 3; ++i) {
        const glm::vec3 way = glm::mat3(1.0F)[i];
        parts_->constraints.push_back(
            &parts_->rows.add(parts_->body(body), parts_->ground,
                              RowConstraint::Row{way, glm::cross(arm, way), velocity[i], {-most, most}}));
    }
}

void BulletSolver::add_contact(int body, int other, const glm::vec3& point, const glm::vec3& normal,
                               float gap, float friction) {
    btManifoldPoint contact({0, 0, 0}, {0, 0, 0}, to_bullet(normal), gap);
    contact.m_positionWorldOnA = contact.m_positionWorldOnB = to_bullet(point);
    contact.m_combinedFriction = friction;
    btPersistentManifold& manifold =
        parts_->contacts.add(&parts_->body(body), &parts_->body(other), 0, BT_LARGE_FLOAT, BT_LARGE_FLOAT);
    manifold.addManifoldPoint(contact);
    parts_->manifolds.push_back(&manifold);
}

void BulletSolver::advance(std::span<RigidBody> bodies, float seconds, int iterations) {
    Parts& parts = *parts_;
    for (int i = 0; i < std::ssize(bodies); ++i) {
        const RigidBody& own = bodies[i];
        btRigidBody& body = parts.body(i);
        body.setMassProps(own.mass, to_bullet(glm::vec3(own.inertia)));
        body.setCenterOfMassTransform(
            btTransform(btQuaternion(own.turn.x, own.turn.y, own.turn.z, own.turn.w), to_bullet(own.centre)));
        body.setLinearVelocity(to_bullet(own.velocity));
        body.setAngularVelocity(to_bullet(own.spin));
        body.clearForces();
        body.applyCentralForce({0, -kGravity * own.mass, 0});
    }
    btContactSolverInfo info;
    info.m_timeStep = seconds;
    info.m_numIterations = iterations;
    info.m_erp = info.m_erp2 = kCorrection;
    info.m_splitImpulse = 0;
    info.m_solverMode = SOLVER_USE_2_FRICTION_DIRECTIONS;
    parts.solver.solveGroup(parts.objects.data(), std::ssize(bodies), parts.manifolds.data(),
                            std::ssize(parts.manifolds), parts.constraints.data(),
                            std::ssize(parts.constraints), info, nullptr, nullptr);
    for (int i = 0; i < std::ssize(bodies); ++i) {
        btRigidBody& body = parts.body(i);
        btTransform moved;
        body.predictIntegratedTransform(seconds, moved);
        const btQuaternion turn = moved.getRotation();
        bodies[i].centre = from_bullet(moved.getOrigin());
        bodies[i].turn = glm::normalize(glm::quat(turn.w(), turn.x(), turn.y(), turn.z()));
        bodies[i].velocity = from_bullet(body.getLinearVelocity());
        bodies[i].spin = from_bullet(body.getAngularVelocity());
    }
    parts.pivots.clear();
    parts.rows.clear();
    parts.contacts.clear();
    parts.constraints.clear();
    parts.manifolds.clear();
}

}  // namespace sinew
