#pragma once

#include "engine/import/read_character.h"
#include "engine/scene/evaluate.h"

namespace sinew::test {

constexpr int kTubeSides = 16;
constexpr float kTubeRadius = 0.1F;

/// An open tube from y = 0 to 1, of `rings` rings of `kTubeSides` vertices, on a chain of `joints` evenly
/// spaced joints named "j0", "j1" and so on. A ring's weight passes linearly from the joint below it to the
/// one above.
Character make_tube(int joints = 2, int rings = 11);

/// With these shapes. Shape `i` has property `i + 1`, and moves the first vertex a centimetre along X.
Character tube_with(const std::vector<std::string>& shapes);

/// Adds a clip of one second in which `joint` turns from rest by `degrees` about `axis`.
void add_turn(Character& character, std::uint32_t joint, const glm::vec3& axis, double degrees,
              const std::string& name = "turn");

/// Shows the first clip, if there is one.
Scene scene_of(Character character);

/// Imports these bytes in this process, as if they came from a file of this name. Throws `Failure`.
Character import_bytes(std::string_view bytes, const Path& name = "test.fbx", const UnitChoice& unit = {});

/// The message with which they are refused, or nothing if they are not.
std::string refusal_of(std::string_view bytes, const Path& name = "test.fbx");

Frame frame_at_time(const Scene& scene, double time);
glm::mat4 joint_matrix(const Scene& scene, std::string_view joint, double time = 0.0);
glm::vec3 joint_position(const Scene& scene, std::string_view joint, double time = 0.0);
SkinnedVertices skinned(const Scene& scene, double time = 0.0, std::size_t mesh = 0);

std::vector<std::string> warning_rules(const Character& character);

/// Distance from the Y axis.
float radius_of(const glm::vec3& point);

}  // namespace sinew::test
