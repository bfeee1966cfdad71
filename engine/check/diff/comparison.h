#pragma once

#include "engine/check/diff/diff.h"
#include "engine/scene/evaluate.h"

// What the parts of `diff` share.
namespace sinew::diffing {

/// One of the two characters.
struct Version {
    Version(std::shared_ptr<const Actor> shown, bool in_bind_pose);

    [[nodiscard]] bool is_saved_shown(std::size_t mesh) const {
        return character.properties[character.meshes[mesh].visibility].rest >= 0.5F;
    }
    [[nodiscard]] glm::mat4 joint_from_model(std::size_t joint) const {
        return glm::inverse(bound.model_pose.model_from_joint[joint]);
    }

    std::shared_ptr<const Actor> actor;
    const Character& character;
    Frame bound;  ///< The pose that the two are compared in.
    /// Each mesh's vertices in that pose, with no blend shape on.
    std::vector<std::vector<glm::vec3>> points;
};

/// For each old thing, the index of the new one that it became.
using Matches = std::vector<std::optional<std::size_t>>;

struct Comparison {
    Version before;
    Version after;
    std::function<bool()> goes_on;
    float size = 1.0F;
    float tolerance = 0.0F;  ///< Metres. Less is an exporter's rounding.
    Matches joints;
    Matches meshes;
    std::map<std::string, std::string> shapes;  ///< From old names to new.
    std::vector<Change> changes;

    void add_change(std::string subject, const std::string& name, std::string message, float movement = 0.0F,
                    Place place = {}) {
        changes.push_back(
            {ChangeKind::Changed, std::move(subject), name, std::move(message), movement, std::move(place)});
    }
};

/// Two lists of one kind of thing. An empty name leaves a thing out.
struct Lists {
    std::string subject;
    std::vector<std::string> old_names;
    std::vector<std::string> new_names;
    /// Whether two that have different names are one and the same.
    std::function<bool(std::size_t old_index, std::size_t new_index, const Matches& so_far)> is_same;
    std::function<Place(std::size_t new_index)> place_of;
    /// A hash that is about equal for two matching things. Only those with the nearest hashes are compared.
    std::function<double(const Version& version, std::size_t index)> fingerprint;
};

/// A point as one number, in which no two axes weigh alike.
inline double fingerprint_of(const glm::vec3& point) {
    return glm::dot(glm::dvec3(point), glm::dvec3(0.7548776662, 0.5698402910, 0.3247179572));
}

/// Pairs things by name and then by content, and reports those that were added, removed or renamed.
Matches match(const Lists& lists, Comparison& comparison);

// In this order: each uses the matches of those before it.
void compare_joints(Comparison& comparison);
void compare_meshes(Comparison& comparison);
void compare_clips(Comparison& comparison);

}  // namespace sinew::diffing
