#pragma once

#include "tests/support/rigs.h"

namespace sinew::test {

/// A tube of four joints with one shape, and `clips` clips named "0", "1" and so on. Each is a second long,
/// and moves everything at random.
Character make_random_tube(unsigned seed, int clips);

/// A tube whose root joint goes along a circle in a clip "go" of one second: `metres` forward while turning
/// `degrees` to the left, and swaying 2 cm from side to side. Its clip "stand" does nothing.
Character make_traveller(double metres, double degrees);

/// Plays a graph of `root`, which is named "root", with a node for each clip that bears the clip's name.
Scene graph_scene(Character character, Node root, std::vector<Parameter> parameters = {});

/// The largest difference between any two numbers of the model poses or the properties.
float distance_between(const Frame& a, const Frame& b);

/// One clip of the scene's character, played alone.
Frame source_frame(const Scene& scene, std::size_t clip, double time);

}  // namespace sinew::test
