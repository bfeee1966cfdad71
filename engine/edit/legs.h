#pragma once

#include "engine/edit/edit_clip.h"

// The legs of a humanoid or an animal, and how a foot is put elsewhere.
namespace sinew::edits {

/// A joint and all that it carries. In an animator's rig a foot need not hang from its shin.
using Carried = std::vector<std::uint32_t>;

struct Leg {
    std::uint32_t thigh;
    std::uint32_t shin;
    std::uint32_t ankle;
    std::uint32_t ball;                ///< The joint that is planted. It may be the ankle.
    std::optional<std::uint32_t> tip;  ///< The end of the toes.
    Carried by_thigh, by_shin, by_ankle, by_ball;
    float length = 0.0F;
};

struct Legs {
    std::vector<Leg> all;  ///< Neighbours in it are pairs, as far as that is known.
    Carried by_hips;
    std::vector<glm::mat4> saved;  ///< The rest pose, which says which way a straight knee bends.
    std::vector<bool> is_changed;  ///< For each joint, whether moving the feet changes its local transform.
};

/// Returns no legs for a skeleton that has none.
Legs find_legs(const EditedBody& subject);

/// Turns are about the ball, in model space.
struct FootChange {
    glm::vec3 move{0.0F};
    glm::quat turn = kNoRotation;
    glm::quat toe_turn = kNoRotation;

    [[nodiscard]] glm::vec3 ankle_at(const glm::vec3& ankle, const glm::vec3& ball) const {
        return ball + move + turn * (ankle - ball);
    }
};

/// Lowers the hips by `drop` metres, and bends each leg so that its foot is changed from where it was.
void change_feet(const Legs& legs, std::span<const FootChange> changes, float drop,
                 std::span<glm::mat4> model);

}  // namespace sinew::edits
