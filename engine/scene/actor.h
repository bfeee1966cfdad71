#pragma once

#include <filesystem>

#include "engine/animation/root_motion.h"
#include "engine/edit/clip_edit.h"
#include "engine/face/lip_sync.h"
#include "engine/ik/humanoid.h"
#include "engine/math/bounds.h"
#include "engine/retarget/body_rig.h"
#include "engine/skinning/palette.h"

namespace sinew {

struct Actor;

/// A file that has added its clips to a character.
struct ClipFile {
    std::string name;
    std::shared_ptr<const Actor> source;
    BodyRig rig;
    Binding binding = Binding::Direct;
    std::size_t first_clip = 0;  ///< Among the character's.
    std::filesystem::path path;  ///< Where it was read from, if that is known.
    // What binding it gave, so that it need not be bound again: its clips' own names, and its warnings.
    std::vector<std::string> clip_names;
    std::vector<Warning> warnings;
};

/// One edit, as it was carried out.
struct EditedClip {
    ClipEdit edit;
    std::size_t clip = 0;               ///< Among the character's.
    std::optional<std::size_t> source;  ///< Among the unedited clips. Unset if it is not there.
    EditReport report;
};

/// How a character came by its clips, so that this can be done again under other settings.
struct Assembly {
    Retargeting settings;
    std::vector<ClipFile> files;
    std::vector<Clip> own_clips;  ///< The clips as they were read. Empty if the settings change none.
    std::size_t own_warnings = 0;
    /// The first actor that was made of these files, unless that is this one.
    std::shared_ptr<const Actor> origin;

    LipSync lip_sync;                     ///< Its speeches are the last of the character's clips.
    std::shared_ptr<const Actor> silent;  ///< The same actor without them, if there are any.

    std::vector<EditedClip> edited;         ///< Their copies are the last clips before the speeches.
    std::shared_ptr<const Actor> unedited;  ///< The actor that they were made from, if there are any.

    RootMotionOptions root_motion;          ///< It is set if that has been moved to a root joint,
    std::shared_ptr<const Actor> unrooted;  ///< and then this is the actor before that, without speeches.
};

/// A character asset with its cached derived data, such as samplers and bounds. It is immutable, and scenes
/// share it.
struct Actor {
    explicit Actor(Character loaded, std::optional<Assembly> made_by = {}, std::optional<BodyRig> rig = {});
    Actor(const Actor&) = delete;  // The library points into the character.
    Actor& operator=(const Actor&) = delete;

    /// The character as a humanoid, under the assembly's settings.
    [[nodiscard]] const BodyRig& body_rig() const;

    Character character;
    Assembly assembly;
    ClipLibrary clips;
    std::vector<glm::mat4> bind_pose;
    Humanoid humanoid;
    std::vector<FaceShape> shapes;

    std::vector<BindingTable> binding_tables;         ///< For each mesh.
    std::vector<std::vector<Bounds>> binding_bounds;  ///< For each mesh.
    std::vector<bool> moves_skin;                     ///< For each joint: whether any vertex follows it most.

    /// For each joint: whether any vertex has a weight on it, or on a joint below it.
    std::vector<bool> carries_skin;

private:
    Lazy<BodyRig> body_rig_;
};

/// The actor that this one was made from, which has the same meshes; or else itself. It may lack a root
/// joint that was added, and so number its joints differently.
inline const std::shared_ptr<const Actor>& original_of(const std::shared_ptr<const Actor>& actor) {
    return actor->assembly.origin ? actor->assembly.origin : actor;
}

}  // namespace sinew
