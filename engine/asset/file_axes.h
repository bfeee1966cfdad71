#pragma once

#include <algorithm>
#include <vector>

#include "engine/math/euler.h"
#include "engine/math/transform.h"

namespace sinew {

/// How the artist's tool splits a joint's rotation, which is `before` * Euler angles * `after`.
struct EulerAxes {
    RotationOrder order = kOrderXyz;
    glm::quat before = kNoRotation;  ///< FBX's pre-rotation, which is Maya's joint orient.
    glm::quat after = kNoRotation;
    glm::vec3 saved_degrees{0.0F};  ///< The angles of the saved pose, which may be more than half a turn.
};

/// What import has folded into the joints, so that their values can be shown as the file has them. No pose
/// depends on it.
struct FileAxes {
    glm::quat root_turn = kNoRotation;  ///< It took the roots from the file's axes to the engine's.
    bool is_mirrored = false;           ///< The file is left-handed, so all its lengths were negated.
    std::vector<EulerAxes> joints;      ///< A joint beyond its end has the defaults.

    [[nodiscard]] EulerAxes of(std::size_t joint) const {
        return joint < joints.size() ? joints[joint] : EulerAxes();
    }
    void set(std::size_t joint, const EulerAxes& axes) {
        joints.resize(std::max(joints.size(), joint + 1));
        joints[joint] = axes;
    }
};

}  // namespace sinew
