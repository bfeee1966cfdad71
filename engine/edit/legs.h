#pragma once

#include <functional>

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

using Points = std::vector<glm::vec3>;

/// In model space, at each frame of a `FramePlayer`.
struct LegPath {
    Points hip, knee, ankle, ball, tip;
};

std::vector<LegPath> record_legs(const Character& character, const Clip& clip, const Legs& legs);

/// How far the hips must sink for the ankle to reach `target`. The leg may take half of the slack that its
/// knee has, since the last of that would snap the knee straight.
float drop_for(const LegPath& path, std::size_t frame, const glm::vec3& target);

/// A smooth curve that is nowhere below these drops: their largest nearby, averaged as far around. The last
/// frame of a loop is its first.
std::vector<float> smooth_drops(const std::vector<float>& drops, double rate, bool is_loop);

/// At each of those frames, lowers the hips by their drop, and bends each leg so that its
/// foot is changed from where it was.
void change_feet(const Character& character, const Legs& legs,
                 const std::function<FootChange(std::size_t leg, std::size_t frame)>& change_at,
                 std::span<const float> drops, Clip& clip);

}  // namespace sinew::edits
