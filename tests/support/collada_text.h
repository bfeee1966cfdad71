#pragma once

#include <string>

// Small Collada files, in metres with Y up.
namespace sinew::test {

/// The arrays of a <sampler>, as they stand in a file. An empty one is left out.
struct ColladaKeys {
    std::string times;
    std::string values;
    std::string interpolations;
    std::string in_tangents;
    std::string out_tangents;
};

std::string collada_animation(const std::string& id, const std::string& target, const ColladaKeys& keys);

/// The node "arm" has the transforms "move", "spin" (about Y), "size" and "m", in that order, and the child
/// "hand" one along X. The node "skin" holds a triangle, whose shape lifts its first corner by 1; the source
/// of its weight is "weights".
std::string collada_with(const std::string& animations, const std::string& clips = {});

}  // namespace sinew::test
