#pragma once

#include "app/commands/look_flags.h"
#include "app/commands/open_files.h"
#include "engine/render/camera.h"
#include "engine/render/view.h"

namespace sinew {

struct LayerFlag {
    std::string clip;
    float weight = 1.0F;
    std::optional<std::string> mask;  ///< A joint.
    bool is_additive = false;
};

struct AttachFlag {
    Path file;
    Socket socket;  ///< Yet to be named.
    std::string pin;
    std::string clip;
    float scale = 1.0F;
};

/// Any of them switches compression on.
struct CompressionFlags {
    std::optional<float> error_mm;
    std::optional<Stages> stages;
    std::optional<float> distance_mm;
    bool uses_skin = false;
    std::vector<std::pair<std::string, float>> joint_distances_mm;

    bool operator==(const CompressionFlags&) const = default;
};

/// The files and scene flags of a command line, with names still as they were typed. What is unset is left as
/// a scene file has it.
struct SceneFlags {
    std::vector<Path> files;
    std::optional<double> unit;
    std::optional<std::string> clip;
    std::optional<double> time;
    std::optional<SkinningMethod> skinning;
    bool compares_skinning = false;
    std::optional<std::uint32_t> influences;
    bool shows_bind_pose = false;
    std::vector<std::pair<std::string, float>> morphs;

    std::vector<std::pair<std::string, float>> expressions;
    bool blinks = false;
    std::optional<std::string> solo;
    SpeechRequest speech;
    std::optional<MouthDriver> mouth;

    std::vector<std::pair<std::string, float>> blends;
    std::vector<LayerFlag> layers;
    bool syncs = false;
    std::optional<RotationBlend> rotation_blend;
    std::vector<std::pair<std::string, float>> parameters;
    std::optional<RootMotionMode> root_motion;
    std::optional<RootPath> root_path;
    std::optional<float> seam_seconds;

    std::vector<Goal> goals;
    std::vector<AttachFlag> attachments;
    std::optional<Ground> ground;

    std::optional<int> crowd;
    bool bakes_crowd = false;

    CompressionFlags compression;

    RetargetFlags retarget;
    std::vector<std::string> mirrored;  ///< Clips.

    std::vector<Path> texture_folders;
    ReadChoices choices;
    LookFlags look;

    [[nodiscard]] ImportOptions import_options() const {
        return {.unit = unit, .texture_folders = texture_folders, .choices = choices};
    }
    [[nodiscard]] std::vector<Path> files_to_attach() const;
    /// The files alone, with another character in place of the first.
    [[nodiscard]] SceneFlags with_character(const Path& character) const;
};

/// The flags that the window and `render` share. They change the picture, and never the pose.
struct PictureFlags {
    ViewSettings view;
    std::optional<std::string> joint;
    std::optional<glm::vec2> camera;  ///< Yaw and pitch, in radians.
    bool frames_face = false;
    Path against;  ///< An earlier version of the character, for a ghost.
    std::optional<bool> is_orthographic;
};

/// What a scene is made for decides what it shows when the flags do not say.
enum class SceneUse : std::uint8_t {
    Numbers,  ///< With neither a clip nor a time, the saved pose.
    Picture,  ///< Then the first clip that a further file adds, or else the character's own first.
    Movie,    ///< The same; and the clips of a blend loop, where otherwise they hold their last frames.
    Window,   ///< The same.
};

/// What was opened, with the flags applied. Nothing is compressed yet.
Result<Scene> make_scene(const Opened& opened, const SceneFlags& flags, SceneUse use);

/// `--time` alone takes the character's own clip. If a further file has added one, this says so.
std::vector<Warning> note_passed_over_clip(const Opened& opened, const SceneFlags& flags, const Scene& scene);

Result<ViewSettings> make_view(const Character& character, const PictureFlags& flags);

/// The scene file's camera, if it has one, turned as the flags say. Otherwise a flat character gets an
/// orthographic one, in front of it.
Camera make_camera(const Opened& opened, const PictureFlags& flags);

}  // namespace sinew
