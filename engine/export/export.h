#pragma once

#include "engine/platform/files.h"
#include "engine/scene/scene_file.h"

namespace sinew {

struct ExportOptions {
    bool takes_all_clips = false;   ///< Exports each clip as an animation, in place of what the scene plays.
    std::optional<double> seconds;  ///< Unset is a clip's own length, or for a graph that of `length_of`.
    /// A progress callback, called with 0 to 1. Returning false cancels.
    std::function<bool(float)> report = [](float) { return true; };

    std::vector<std::size_t> clips;  ///< Unless it is empty, `takes_all_clips` takes only these.
    bool has_meshes = true;
    /// Each animation goes to a file of its own, as "Hero@Walk.fbx". "Hero.fbx" then gets the meshes alone.
    bool splits = false;
    std::function<void(const Path&)> begins_file = [](const Path&) {
    };                            ///< It is told of each before that is baked.
    bool embeds_textures = true;  ///< Otherwise those of "Hero.fbx" go to a folder "Hero.fbm" beside it.
    /// The character's own file. An export in its format, or from a `.sinew` file, keeps its unit, and in FBX
    /// its axes. Any other is in centimetres, with Y up.
    Path source;
    std::vector<Path> inputs;  ///< The export is refused if it would replace one of these.

    // Only a page has these.
    std::optional<SceneDocument::View> camera;  ///< Unset frames the character.
    double time = 0.0;                          ///< At any other it opens paused.
};

struct Exported {
    struct Animation {
        std::string name;
        double duration = 0.0;
        std::size_t keys = 0;
        Path file;
    };

    std::vector<Animation> animations;
    std::vector<Warning> warnings;  ///< What the format cannot hold, and what became of it.
    std::vector<Path> files;        ///< All that were written, textures too.
};

/// Bakes the scene, with its attachments, into FBX for a path that ends in ".fbx", BVH for ".bvh", and else
/// binary glTF. No file is replaced until all are written.
///
/// ".html" gives a page that holds the scene, its clips and a viewer, as docs/sending.md describes. Of the
/// options above it takes `clips`, `source`, `inputs` and the callbacks.
Result<Exported> export_scene(const Scene& scene, const ExportOptions& options, const Path& path);

/// The files that `export_scene` would write, but for textures.
Result<std::vector<Path>> list_export_files(const Scene& scene, const ExportOptions& options,
                                            const Path& path);

/// As `export_scene`, into binary glTF whatever the path ends in.
Result<Exported> export_glb(const Scene& scene, const ExportOptions& options, const Path& path);

}  // namespace sinew
