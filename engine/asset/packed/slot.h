#pragma once

#include <array>

#include "engine/asset/character.h"

namespace sinew {

enum class Part : std::uint8_t { Translation, Rotation, Scale, Property };
inline constexpr std::array kJointParts = {Part::Translation, Part::Rotation, Part::Scale};

/// The target of one track. Its value is a `glm::vec4`: a number, a vector, or a quaternion as X, Y, Z, W.
/// Unused components are zero.
struct Slot {
    Part part = Part::Translation;
    std::uint32_t target = 0;

    bool operator==(const Slot&) const = default;

    [[nodiscard]] int components() const { return part == Part::Rotation ? 4 : channels(); }
    /// Its degrees of freedom.
    [[nodiscard]] int channels() const { return part == Part::Property ? 1 : 3; }
};

// Slots are numbered joint by joint, and then come the properties.

inline std::size_t slot_count(const Character& character) {
    return 3 * character.skeleton.size() + character.properties.size();
}

inline std::size_t number_of(Slot slot, std::size_t joints) {
    return slot.part == Part::Property ? 3 * joints + slot.target
                                       : 3 * std::size_t{slot.target} + static_cast<std::size_t>(slot.part);
}

inline Slot slot_numbered(std::size_t number, std::size_t joints) {
    return number < 3 * joints ? Slot{kJointParts[number % 3], static_cast<std::uint32_t>(number / 3)}
                               : Slot{Part::Property, static_cast<std::uint32_t>(number - 3 * joints)};
}

inline glm::vec4 to_value(float number) {
    return {number, 0.0F, 0.0F, 0.0F};
}
inline glm::vec4 to_value(const glm::vec3& vector) {
    return {vector, 0.0F};
}
inline glm::vec4 to_value(const glm::quat& q) {
    return {q.x, q.y, q.z, q.w};
}
inline glm::quat to_rotation(const glm::vec4& value) {
    return {value.w, value.x, value.y, value.z};
}

/// `value` or its negative, whichever is nearer to `reference`. For a rotation both mean the same.
inline glm::vec4 on_side_of(const glm::vec4& value, const glm::vec4& reference) {
    return glm::dot(value, reference) < 0.0F ? -value : value;
}

inline glm::vec4 part_of(const Transform& transform, Part part) {
    return part == Part::Rotation ? to_value(transform.rotation)
                                  : to_value(part == Part::Scale ? transform.scale : transform.translation);
}

inline void set_part(Transform& transform, Part part, const glm::vec4& value) {
    if (part == Part::Rotation) {
        transform.rotation = to_rotation(value);
    } else {
        (part == Part::Scale ? transform.scale : transform.translation) = value;
    }
}

inline glm::vec4 rest_value(const Character& character, Slot slot) {
    return slot.part == Part::Property ? to_value(character.properties[slot.target].rest)
                                       : part_of(character.skeleton.rest[slot.target], slot.part);
}

/// Calls `visit` with each part and the clip's list of tracks for it.
template <class AnyClip, class Visit>
void for_each_part(AnyClip& clip, const Visit& visit) {
    visit(Part::Translation, clip.translations);
    visit(Part::Rotation, clip.rotations);
    visit(Part::Scale, clip.scales);
    visit(Part::Property, clip.properties);
}

}  // namespace sinew
