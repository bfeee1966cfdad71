#pragma once

#include "engine/check/check.h"
#include "engine/scene/evaluate.h"

// What the rules share. Each file of them has one function here.
namespace sinew::rules {

struct Subject {
    const std::shared_ptr<const Actor>& actor;
    const Character& character;
    const Budgets& budgets;
    std::function<bool()> goes_on;
    Frame saved;        ///< The rest pose.
    float size = 1.0F;  ///< Its longest side, in metres.
    std::vector<Finding> findings;

    void add(std::string rule, Severity severity, std::string message, Place place = {}, float harm = 0.0F) {
        findings.push_back({std::move(rule), severity, std::move(message), std::move(place), 0, harm});
    }
    /// A fault that moves the skin by less than a person would see is only a note.
    [[nodiscard]] Severity severity_of(float harm) const {
        return harm < 5e-4F * size ? Severity::Note : Severity::Warning;
    }
    [[nodiscard]] const std::string& joint_name(std::size_t joint) const {
        return character.skeleton.names[joint];
    }
    /// "at frame 12 of 'Walk'", or "in the saved pose".
    [[nodiscard]] std::string moment_of(const Place& place) const;
};

/// Checks the importer's warnings, the budgets, the size and the names.
void check_file(Subject& subject);
void check_skeleton(Subject& subject);
void check_scale(Subject& subject);
void check_normals(Subject& subject);
void check_stray_weights(Subject& subject);
/// The rules that play the clips on the skin.
void check_deformation(Subject& subject);
/// Checks the motion of one of the character's own clips.
void check_motion(Subject& subject, std::size_t clip);
/// Checks a range of clips, as they are bound to the character, for stretched bones.
void check_stretch(Subject& subject, std::size_t first_clip, std::size_t end_clip);

/// How far two placings of a joint put the skin that it carries apart.
float skin_distance(const Bounds& skin, const glm::mat4& first, const glm::mat4& second);

/// The joints whose motion can be seen: those that carry skin, or in a file without any, other joints.
std::vector<bool> visible_joints(const Actor& actor);

/// The mesh of a warning about weights, if it is still there.
std::optional<std::size_t> mesh_of(const Warning& warning, const Character& character);

}  // namespace sinew::rules
