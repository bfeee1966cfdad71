#pragma once

#include "app/document/document.h"
#include "app/shell/view/camera_control.h"
#include "engine/render/view.h"
#include "engine/scene/former_view.h"
#include "engine/scene/retarget_view.h"

namespace sinew {

/// What is posed besides the character: onion skins, trails, ghosts and the source of a retargeted clip.
struct GuidePoses {
    MotionGuides guides;
    FormerView former;
    RetargetView retarget;

    /// Evaluates `frame`, and the guides that `settings` ask for. `ghost` may be null.
    void evaluate(const Scene& scene, double time, std::span<const FadingClip> fading,
                  const ViewSettings& settings, const std::shared_ptr<const Actor>& ghost, Frame& frame);
};

struct View;

/// Moves the camera. It is called once, after the next pose, with the width over the height of one pane.
using Framing = std::function<void(View& view, const Document& document, float aspect)>;

void frame_character(View& view, const Document& document, float aspect);
/// With no joint selected, or one that is framed already, it frames the character.
void frame_selected_joint(View& view, const Document& document, float aspect);

/// How the viewport looks at the document. None of it is undone.
struct View {
    Camera camera;
    ViewSettings settings;               ///< `pose` copies the document's selection into it.
    std::shared_ptr<const Actor> ghost;  ///< Another version of the character, drawn behind it; or null.
    Framing framing;
    CameraFollower follower;
    GuidePoses poses;
    // The camera's distance after the last framing of each kind, by which a zoom since then can be told.
    std::optional<float> framed_distance;
    std::optional<std::pair<std::uint32_t, float>> framed_joint;

    bool orbits_in_perspective = false;  ///< It is orthographic only until it leaves its axis.
    bool stands_still = false;           ///< It does not follow a character that the mouse is dragging.

    /// Looks along an axis, with an orthographic camera. Angles are in radians.
    void look_from(float yaw, float pitch);
    /// As the free `orbit`, and back into perspective after `look_from`.
    void orbit_by(glm::vec2 drag);
    /// Locks the camera to a joint, where both are now.
    void lock_camera(const Document& document, std::uint32_t joint);
    /// Evaluates the document's frame and the guides, and if `follows` carries the camera along.
    void pose(Document& document, bool follows);
    /// The camera as it would stand with the character at the origin, so that it can follow from there.
    [[nodiscard]] Camera camera_at_home() const;
};

}  // namespace sinew
