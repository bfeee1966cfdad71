#pragma once

#include "engine/render/shapes.h"
#include "engine/render/view.h"
#include "engine/scene/evaluate.h"

namespace sinew {

bool shows_any_mesh(const Frame& frame);

/// Whether a joint is drawn when bones are. Groups are drawn only in a file that has no bones.
bool is_drawn_as_bone(const Skeleton& skeleton, std::size_t joint);

/// For each joint, whether `view` hides it: with a branch, or since it moves no skin.
std::vector<bool> find_hidden_joints(const Actor& actor, const ViewSettings& view);

/// Adds the bones and joint axes that `view` asks for, and always the selected joint.
/// `thickness` is the radius of the thickest bone, in metres.
void add_skeleton(const Actor& actor, const Frame& frame, const ViewSettings& view, float thickness,
                  ShapeBatch& shapes);

}  // namespace sinew
