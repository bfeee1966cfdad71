#pragma once

#include "engine/scene/graph_fields.h"
#include "engine/scene/rigging.h"

// The serialization of a scene's rigging in its file.
namespace sinew::json {

constexpr Range kHalfTurn{0, 180};
constexpr WordList<4> kSpaces = {"world", "root", "socket", "cursor"};

void fields(Tweak& v, auto& io) {
    io.always("joint", v.joint);
    io("rotation", v.rotation, glm::vec3(0.0F));
    io("translation", v.translation, glm::vec3(0.0F));
}

void fields(Ground& v, auto& io) {
    io.always("kind", v.kind, Words(kGroundWords));
    io.always("tilt", v.tilt, Range{-60, 60});
    io("heading", v.heading, 0.0F);
    io.always("size", v.size, Range{0.009, 1000});
    io("weight", v.weight, 1.0F, kShare);
}

void fields(AimExample& v, auto& io) {
    io.always("clip", v.clip);
    io.always("time", v.time, kSeconds);
}

void fields(Goal& v, auto& io) {
    io.always("joint", v.joint);
    io.always("solver", v.solver, Words(kSolverWords));
    io("chain", v.chain, 0, Range{0, 256});
    io("weight", v.weight, 1.0F, kShare);
    io("space", v.space, TargetSpace::World, Words(kSpaces));
    io("follows", v.follows, {});
    io("target", v.target, glm::vec3(0.0F));
    io("pole", v.pole, {});
    io("rotation", v.rotation, {});
    io("least_bend", v.least_bend, 0.0F, kHalfTurn);
    io("most_bend", v.most_bend, 180.0F, kHalfTurn);
    io("softness", v.softness, 0.0F, kShare);
    io("forward", v.forward, {});
    io("most_turn", v.most_turn, 180.0F, kHalfTurn);
    io("eye_turn", v.eye_turn, 0.0F, kHalfTurn);
    io("examples", v.examples, {});
}

void fields(JointLimit& v, auto& io) {
    io.always("joint", v.joint);
    io("hinge", v.is_hinge, false);
    io("axis", v.hinge_axis, glm::vec3(1, 0, 0));
    io("swing", v.swing, 180.0F, kHalfTurn);
    io("least", v.least, -180.0F, Range{-180, 180});
    io("most", v.most, 180.0F, Range{-180, 180});
    io("stiffness", v.stiffness, 0.0F, kShare);
}

void fields(Socket& v, auto& io) {
    io.always("name", v.name);
    io.always("joint", v.joint);
    io("position", v.position, glm::vec3(0.0F));
    io("rotation", v.rotation, glm::vec3(0.0F));
    io("upright", v.is_upright, false);
}

void fields(Attachment& v, auto& io) {
    std::string file = v.file.string();
    io.always("name", v.name);
    io.always("file", file);
    io.always("socket", v.socket);
    io("pin", v.pin, {});
    io("clip", v.clip, {});
    io("scale", v.scale, 1.0F, Range{0.0009, 1000});
    v.file = file;
}

/// They stand at the top of the file, among the scene's other members.
void rigging_fields(Rigging& v, auto& io) {
    io("hand_poses", v.tweaks, {});
    io("ground", v.ground, {});
    io("targets", v.goals, {});
    io("limits", v.limits, {});
    io("sockets", v.sockets, {});
    io("attachments", v.attachments, {});
}

}  // namespace sinew::json
