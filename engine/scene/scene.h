#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>

#include "engine/animation/graph_plan.h"
#include "engine/physics/physics.h"
#include "engine/scene/compressed_actor.h"
#include "engine/scene/crowd_options.h"
#include "engine/scene/face.h"
#include "engine/scene/lineup.h"
#include "engine/scene/look.h"
#include "engine/scene/rigging.h"
#include "engine/skinning/palette.h"

namespace sinew {

/// A shape weight or a visibility, by name.
struct PropertyValue {
    std::string mesh;
    std::string shape;  ///< Empty for the mesh's visibility.
    float value = 0.0F;

    bool operator==(const PropertyValue&) const = default;
};

/// What a scene names and its character lacks. It is kept, since the next export may have it again.
struct Unbound {
    std::string clip;
    std::optional<std::size_t> stand_in;  ///< The clip is wanted for as long as this one is shown.
    std::vector<PropertyValue> properties;

    bool operator==(const Unbound&) const = default;
};

/// A named moment on the timeline.
struct TimeMarker {
    std::string name;
    std::string clip;   ///< Its name. Empty is the graph.
    double time = 0.0;  ///< Seconds from the clip's start.

    bool operator==(const TimeMarker&) const = default;
};

/// What is shown, as plain data. Panels and flags only edit this; `evaluate` does the rest.
struct Scene {
    std::shared_ptr<const Actor> actor;
    std::optional<std::size_t> clip;  ///< Unset shows the rest pose.
    Graph graph;
    bool plays_graph = false;  ///< The graph plays in place of `clip`.
    ClipOptions clip_options;
    Fade clip_fade;  ///< The cross-fade when the user picks another clip.
    bool shows_bind_pose = false;
    SkinningOptions skinning;
    bool compares_skinning = false;  ///< LBS beside DQS, whatever `skinning.method` says.
    std::map<std::uint32_t, float>
        property_overrides;  ///< Shape weights and visibility set by hand, over the clip's.
    Unbound unbound;

    Rigging rigging;
    Face face;
    CrowdOptions crowd;
    SceneCompression compression;
    // These take effect when the actor is assembled under them.
    Retargeting retargeting;
    LipSync lip_sync;

    Look look;

    Lineup lineup;
    std::vector<TimeMarker> markers;
    /// The names of the clips that lists, crowds and exports of all clips leave out. What names one still
    /// plays it.
    std::set<std::string> removed_clips;
    std::set<std::string>
        flipped_normals;   ///< The names of the materials whose normal map has its green inverted.
    ClipEdits clip_edits;  ///< They take effect with `actor_for`, as a root joint does.
    Physics physics;

    bool operator==(const Scene&) const = default;

    [[nodiscard]] const Character& character() const { return actor->character; }
    [[nodiscard]] const Clip* current_clip() const {
        return clip && !plays_graph ? &character().clips[*clip] : nullptr;
    }

    /// What plays in place of the actor's own clips, if anything does.
    [[nodiscard]] const CompressedActor* compressed() const {
        return compression.is_on && compression.result && compression.result->actor == actor
                   ? compression.result.get()
                   : nullptr;
    }
    /// The clips as they play.
    [[nodiscard]] const ClipLibrary& clips() const {
        return compressed() != nullptr ? compressed()->library : actor->clips;
    }
    /// As `clips`, with shared ownership, for what must outlast an edit of the scene.
    [[nodiscard]] std::shared_ptr<const ClipLibrary> shared_clips() const {
        using Shared = std::shared_ptr<const ClipLibrary>;
        return compressed() != nullptr ? Shared(compression.result, &clips()) : Shared(actor, &clips());
    }
    [[nodiscard]] bool is_removed(std::size_t index) const {
        return removed_clips.contains(character().clips[index].name);
    }
    /// Whether this is the clip that plays, or one of the graph that does.
    [[nodiscard]] bool names_clip(std::size_t index) const;
    /// All of those, in order.
    [[nodiscard]] std::vector<std::size_t> named_clips() const;
    /// The indices of the clips that the scene shows now. A crowd may show any.
    [[nodiscard]] std::vector<std::size_t> clips_in_use() const;
};

}  // namespace sinew
