#pragma once

#include <cstdint>
#include <optional>
#include <set>

#include "engine/check/place.h"
#include "engine/scene/motion_guides.h"

namespace sinew {

enum class ViewMode : std::uint8_t {
    Shaded,
    Wireframe,
    Normals,
    UvChecker,
    Weights,  ///< The skin weights of the selected joint.
    InfluenceCount,
    InfluenceCost,     ///< How far the limit on weights moves each vertex from where all weights put it.
    CompressionError,  ///< How far compression moves each vertex.
    // One channel of the materials, with no light on it.
    BaseColor,
    Roughness,
    Metal,
    Occlusion,
    Emissive,
    Alpha,
    VertexColors,
    BackFaces,  ///< Back faces are drawn in red, and none are culled.
};

constexpr bool shows_channel(ViewMode mode) {
    return mode >= ViewMode::BaseColor;
}

/// The camera moves with a joint.
struct CameraLock {
    std::string joint;   ///< Empty is none.
    bool turns = false;  ///< It also turns about the vertical as the joint does.

    bool operator==(const CameraLock&) const = default;
};

/// How a scene is drawn. None of it changes a pose.
struct ViewSettings {
    ViewMode mode = ViewMode::Shaded;
    bool heat_map = true;  ///< While LBS and DQS are compared, colours the shaded view by their distance.
    bool bones = false;    ///< They are always drawn when no mesh is.
    bool axes = false;
    bool names = false;
    bool grid = true;
    bool limits = false;
    bool boxes = false;  ///< Draws the bounding boxes that picking tests first.
    std::optional<std::uint32_t> selected_joint;
    GuideOptions guides;
    std::vector<float> mask;  ///< A weight for each joint, shown on the mesh in place of `mode`; or empty.
    Place marked;             ///< Its vertices get dots.
    std::optional<float> plain_backdrop;  ///< A grey in linear light, in place of the studio and its ground.
    std::vector<std::uint32_t> more_joints;  ///< They are selected besides `selected_joint`.
    std::optional<std::size_t> outlined_mesh;
    std::set<std::string> hidden_branches;  ///< The names of the joints from which down no bones are drawn.
    bool skin_bones_only = false;           ///< Bones that move no skin are not drawn.
    CameraLock camera_lock;
    bool physics = false;  ///< Draws the springs, the colliders and the bodies of a ragdoll.

    [[nodiscard]] bool needs_raw_pose() const {
        return guides.raw_ghost || mode == ViewMode::CompressionError;
    }

    bool operator==(const ViewSettings&) const = default;
};

}  // namespace sinew
