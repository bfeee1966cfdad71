#pragma once

#include "engine/physics/physics.h"
#include "engine/scene/rigging_fields.h"

// The serialization of a scene's physics in its file.
namespace sinew::json {

constexpr Range kPhysicsSeconds{0, 3600};
constexpr Range kPhysicsLength{0, 1000};

void capsule_fields(Capsule& v, auto& io) {
    io("from", v.from, glm::vec3(0.0F), Range{-1000, 1000});
    io("to", v.to, glm::vec3(0.0F), Range{-1000, 1000});
    io.always("radius", v.radius, kPhysicsLength);
}

void fields(Collider& v, auto& io) {
    io.always("joint", v.joint);
    capsule_fields(v.shape, io);
}

void fields(SpringChain& v, auto& io) {
    io.always("joint", v.joint);
    io.always("stiffness", v.stiffness, kPhysicsLength);
    io.always("drag", v.drag, kShare);
    io.always("gravity", v.gravity, Range{-1000, 1000});
    io.always("radius", v.radius, kPhysicsLength);
}

void fields(Dab& v, auto& io) {
    io.always("centre", v.centre);
    io.always("radius", v.radius, kPhysicsLength);
    io("pins", v.pins, false);
}

void fields(Cloth& v, auto& io) {
    const Cloth usual;
    io.always("mesh", v.mesh);
    io("whole", v.is_whole, true);
    io("stretch", v.stretch, usual.stretch, kShare);
    io("stiffness", v.stiffness, usual.stiffness, kShare);
    io("drag", v.drag, usual.drag, kShare);
    io("max_distance", v.max_distance, usual.max_distance, kPhysicsLength);
    io("thickness", v.thickness, usual.thickness, kPhysicsLength);
    io("paint", v.paint, {});
}

void fields(Wind& v, auto& io) {
    const Wind usual;
    io.always("speed", v.speed, Range{0, kFastestWind});
    io("heading", v.heading, usual.heading, Range{-360, 360});
    io("gusts", v.gusts, usual.gusts, kShare);
}

void fields(RagdollBody& v, auto& io) {
    io.always("joint", v.joint);
    capsule_fields(v.shape, io);
    io("density", v.density, RagdollBody().density, Range{1, 1e5});
    io("neutral", v.limit.neutral, glm::vec3(0.0F), Range{-360, 360});
    io.always("axis", v.limit.axis);
    io.always("swing", v.limit.swing, Range{0, kWidestSwing});
    io.always("least", v.limit.least, Range{-180, 180});
    io.always("most", v.limit.most, Range{-180, 180});
}

void fields(Push& v, auto& io) {
    io.always("time", v.time, kPhysicsSeconds);
    io.always("joint", v.joint);
    io.always("velocity", v.velocity, Range{-kHardestPush, kHardestPush});
}

void fields(Drag& v, auto& io) {
    io.always("time", v.time, kPhysicsSeconds);
    io.always("joint", v.joint);
    io("grip", v.grip, glm::vec3(0.0F), Range{-1000, 1000});
    io.always("path", v.path);
}

void fields(Ragdoll& v, auto& io) {
    io("start", v.start, {}, kPhysicsSeconds);
    io("strength", v.strength, 0.0F, kShare);
    io("branches", v.branches, {});
    if constexpr (std::remove_reference_t<decltype(io)>::kReads) {
        std::erase_if(v.branches, [&](const auto& branch) {
            const bool is_wrong = branch.second < 0.0F || branch.second > 1.0F;
            if (is_wrong) {
                io.report("branches." + branch.first, "should be a number from 0 to 1, and is ignored");
            }
            return is_wrong;
        });
    }
    io("recover", v.recover, {}, kPhysicsSeconds);
    io("recover_seconds", v.recover_seconds, 1.0F, Range{0, 60});
    io("bodies", v.bodies, {});
    io("pushes", v.pushes, {});
    io("drags", v.drags, {});
}

void fields(Physics& v, auto& io) {
    io("on", v.is_on, {});
    io("file_springs", v.uses_file_springs, true);
    io("springs", v.springs, {});
    io("cloth", v.cloths, {});
    io("colliders", v.colliders, {});
    io("run_up", v.run_up, 0, Range{0, kLongestRunUp});
    io("wind", v.wind, {});
    io("ragdoll", v.ragdoll, {});
}

}  // namespace sinew::json
