#pragma once

#include <span>

#include "engine/asset/character.h"

// What `sinew bench` measures against: skeletal animation as a textbook writes it. It is never tuned, and is
// compiled at -O2 for no particular processor, with glm as it comes.
namespace sinew::baseline {

template <class Value>
struct Keys {
    std::vector<float> times;
    std::vector<Value> values;
};

struct JointKeys {
    Keys<glm::vec3> translations;
    Keys<glm::quat> rotations;
    Keys<glm::vec3> scales;
};

using Animation = std::vector<JointKeys>;

/// Keys on all three tracks of every joint, with `spans` equal times between them.
Animation key_evenly(const Character& character, const Clip& clip, long spans);

struct Rig {
    std::vector<std::int32_t> parents;
    std::vector<glm::mat4> inverse_binds;
    std::vector<glm::mat4> model;  ///< It is scratch space.
};

void play(Rig& rig, const Animation& animation, float time, std::span<glm::mat4> palette);
void blend(Rig& rig, const Animation& first, float first_time, const Animation& second, float second_time,
           std::span<glm::mat4> palette);

}  // namespace sinew::baseline
