#pragma once

#include "engine/import/read_choices.h"
#include "engine/platform/files.h"
#include "engine/scene/scene.h"

// The `*.scene.json` file, as docs/scene-file.md describes it.
namespace sinew {

constexpr int kSceneFileVersion = 1;

/// A scene before its files are loaded: what would be an index is still a name.
struct SceneDocument {
    struct View {
        glm::vec3 target{0.0F};
        float yaw = 0.0F;  ///< Degrees.
        float pitch = 0.0F;
        float distance = 1.0F;
        bool is_orthographic = false;
        std::optional<float> field_of_view;  ///< Degrees, from top to bottom. Unset is the usual one.
    };

    std::vector<Path> files;  ///< The character first. The file holds them relative to itself.
    std::optional<double> unit;
    std::string clip;  ///< Empty for the saved pose.
    double time = 0.0;
    std::optional<View> camera;
    std::vector<PropertyValue> properties;
    Scene scene;                        ///< All of it but its actor, its clip and its properties.
    std::vector<Warning> warnings;      ///< What could not be read, and where.
    std::vector<Path> texture_folders;  ///< Added to the search for textures.
    ReadChoices choices;
    Relinks relinks;
};

bool is_scene_file(const Path& path);

/// A member that is wrong takes its default, with a warning. Only a file that is no JSON object, names no
/// files, or is of a newer version is an error.
Result<SceneDocument> read_scene_file(const Path& path);

/// As `read_scene_file`, for the bytes of a file at `path`.
Result<SceneDocument> parse_scene(std::string_view bytes, const Path& path);

/// The bytes of a scene file at `path`. Throws `Failure`.
std::string encode_scene(const SceneDocument& document, const Path& path);

Status write_scene_file(const Path& path, const SceneDocument& document);

/// Describes all of the scene but its files, the time and the camera.
SceneDocument describe_scene(const Scene& scene);

/// Binds only the clip and the properties, with no warnings. The actor's speeches must be the document's.
Scene bind_indices(const SceneDocument& document, const std::shared_ptr<const Actor>& actor);

/// Names that the actor does not have are added to `warnings`, and the rest of the scene stands.
Scene bind_scene(const SceneDocument& document, const std::shared_ptr<const Actor>& actor,
                 std::vector<Warning>& warnings);

}  // namespace sinew
