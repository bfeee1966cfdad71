#pragma once

#include "app/viewer/workspace.h"

namespace sinew {

/// Shapes, expressions and lip sync, on a page each.
class FacePanel {
public:
    void draw(Workspace& workspace);

private:
    enum class Page : std::uint8_t { Shapes, Expressions, Speech };

    Page page_ = Page::Shapes;
    std::string search_;
    std::optional<std::size_t> edited_expression_;
    Viseme edited_viseme_ = Viseme::AA;
    std::weak_ptr<const Sound> known_sound_;  ///< A new one turns to its page.
};

// The pages. What they are passed is theirs to keep.

void draw_shape_sliders(Workspace& workspace, std::string& search);
void draw_expressions(Workspace& workspace, std::optional<std::size_t>& edited);
void draw_speeches(Workspace& workspace, Viseme& edited);

/// Rows for the shapes and joints of a pose, and for adding to it.
void edit_face_pose(Workspace& workspace, FacePose& pose);

/// Takes the shapes that are set by hand, and the hand poses of joints under the head, out of the scene.
FacePose take_posed_face(Scene& scene);

}  // namespace sinew
