#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/platform/files.h"
#include "engine/render/camera.h"
#include "engine/render/view.h"
#include "engine/scene/scene.h"

namespace sinew {

/// The files and scene flags of a command line, with names still as they were typed.
struct SceneFlags {
    std::vector<Path> files;
    std::optional<double> unit;
    std::optional<std::string> clip;
    std::optional<double> time;
    SkinningOptions skinning;
    bool compares_skinning = false;
    bool shows_bind_pose = false;
    std::vector<std::pair<std::string, float>> morphs;
};

/// The flags that the window and `render` share. They change the picture, and never the pose.
struct PictureFlags {
    ViewSettings view;
    std::optional<std::string> joint;
    Camera camera;
};

/// The scene that the flags ask for. With neither a clip nor a time it shows the saved pose.
Result<Scene> make_scene(std::shared_ptr<const Actor> actor, const SceneFlags& flags);

/// As `make_scene`, but with neither a clip nor a time it shows the clip that the user most likely came for:
/// the first that a further file adds, or else the character's own first.
Result<Scene> make_moving_scene(std::shared_ptr<const Actor> actor, const SceneFlags& flags);

Result<ViewSettings> make_view(const Character& character, const PictureFlags& flags);

}  // namespace sinew
