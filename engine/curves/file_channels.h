#pragma once

#include "engine/scene/evaluate.h"

// A joint's values as the artist's tool shows them: in the file's unit, axes and rotation order.
namespace sinew {

/// Such as "cm", for a unit in metres. One that has no name is "units".
std::string_view unit_name(double metres);

/// Such as "ZXY".
std::string order_name(const RotationOrder& order);

/// One joint's way between its local transform in the engine and its channels in the file.
class FileChannels {
public:
    FileChannels(const Character& character, std::uint32_t joint);
    /// Those of a transform in the world, which keeps the engine's axes.
    static FileChannels of_world(const Character& character, std::uint32_t joint);

    [[nodiscard]] const RotationOrder& order() const { return axes_.order; }

    /// In metres, along the file's axes.
    [[nodiscard]] glm::vec3 translation(const glm::vec3& local) const;
    /// The whole rotation, with any pre- and post-rotation.
    [[nodiscard]] glm::quat rotation(const glm::quat& local) const { return unturn_ * local; }
    /// The Euler angles in degrees that are nearest to `before`. With none they are in the range that the
    /// saved pose has them in.
    [[nodiscard]] glm::dvec3 angles(const glm::quat& local,
                                    const std::optional<glm::dvec3>& before = {}) const;

    [[nodiscard]] glm::vec3 local_translation(const glm::vec3& in_file) const;
    [[nodiscard]] glm::quat local_rotation(const glm::dvec3& degrees) const;

private:
    FileChannels() = default;

    EulerAxes axes_;
    glm::quat unturn_ = kNoRotation;
    float sign_ = 1.0F;
};

/// Each joint's transform relative to its parent, with all that the scene has done to it. IK and the bind
/// pose are in the model pose alone, so with those it is recovered from there.
void read_local_transforms(const Scene& scene, const Frame& frame, std::vector<Transform>& locals);

}  // namespace sinew
