#pragma once

#include "engine/scene/actor.h"

namespace sinew {

struct Expression {
    std::string name;
    float weight = 0.0F;
    FacePose pose;

    bool operator==(const Expression&) const = default;
};

/// An expression of this name shuts the eyes in place of the shapes that are found for that.
constexpr std::string_view kBlinkExpression = "Blink";

/// What the face does on top of any clip, as the user edits it.
struct Face {
    std::vector<Expression> expressions;
    bool blinks = false;
    float blink_seconds = 4.0F;  ///< From one blink to the next, on average.
    std::string solo;            ///< The name of the one shape that is on. Empty leaves all shapes alone.
    std::map<std::string, float> presets;  ///< The weights of the character's own expressions, by name.

    bool operator==(const Face&) const = default;
};

/// What shuts the eyes. Empty if nothing does.
FacePose blink_pose(const Face& face, const Actor& actor);

/// Applies a `Face` to poses. It caches its name lookups until the face is edited.
class FacePlayer {
public:
    /// Adds the expressions, and the blink at this time.
    void add_to(const std::shared_ptr<const Actor>& actor, const Face& face, double time, Pose& pose);
    /// Switches off all shapes but the `solo` of the face that `add_to` was last given.
    void isolate(Pose& pose) const;

private:
    std::shared_ptr<const Actor> actor_;
    Face face_;
    std::vector<BoundFacePose> expressions_;
    BoundFacePose blink_;
    BoundFacePose lids_;  ///< The shapes that make way for a blink.
    const FaceShape* solo_ = nullptr;
};

}  // namespace sinew
