#include "engine/edit/legs.h"

#include <algorithm>

#include "engine/edit/steps.h"
#include "engine/ik/two_bone.h"
#include "engine/retarget/frames.h"

namespace sinew::edits {
namespace {

Carried carried_by(std::uint32_t top, std::span<const std::int32_t> carriers) {
    Carried joints;
    for (std::uint32_t joint = 0; joint < carriers.size(); ++joint) {
        auto above = static_cast<std::int32_t>(joint);
        while (above != kNoJoint && above != static_cast<std::int32_t>(top)) {
            above = carriers[above];
        }
        if (above != kNoJoint) {
            joints.push_back(joint);
        }
    }
    return joints;
}

std::vector<Leg> legs_of_humanoid(const EditedBody& subject) {
    std::vector<Leg> legs;
    for (const int side : {0, 1}) {
        const auto joint = [&](BodyPart part) {
            return static_cast<std::uint32_t>(subject.rig.map(part, side));
        };
        const bool has_toes = subject.rig.map(BodyPart::Toes, side) != kNoJoint;
        legs.push_back({joint(BodyPart::Thigh), joint(BodyPart::Shin), joint(BodyPart::Foot),
                        joint(has_toes ? BodyPart::Toes : BodyPart::Foot)});
        // Without toes, a marker at the end of the foot is what stays on the ground.
        for (const std::uint32_t foot : subject.body.feet) {
            if (!has_toes &&
                hangs_from(subject.character.skeleton, static_cast<std::int32_t>(foot), legs.back().ankle)) {
                legs.back().ball = foot;
            }
        }
    }
    return legs;
}

/// The body's two feet, and any other bone that is as low and ends a limb of its own.
std::vector<Leg> legs_of_animal(const EditedBody& subject, std::span<const glm::mat4> saved) {
    const Skeleton& skeleton = subject.character.skeleton;
    const Body& body = subject.body;
    std::vector<std::uint32_t> feet = body.feet;
    // Children come first, so that a limb is taken by its last bone.
    const std::vector<std::uint32_t> bones = bones_of(skeleton);
    std::copy_if(bones.rbegin(), bones.rend(), std::back_inserter(feet), [&](std::uint32_t bone) {
        return !body.feet.empty() && body.home[bone].y < body.home[body.feet.front()].y + 0.06F * body.size;
    });
    std::vector<Leg> legs;
    for (const std::uint32_t foot : feet) {
        const Result<TwoBoneChain> chain = make_two_bone_chain(skeleton, saved, foot);
        const auto is_taken = [&](const Leg& leg) {
            return hangs_from(skeleton, static_cast<std::int32_t>(foot), leg.thigh) ||
                   hangs_from(skeleton, static_cast<std::int32_t>(leg.ankle), chain->root);
        };
        if (chain && std::ranges::count(body.trunk, chain->root) == 0 &&
            std::ranges::none_of(legs, is_taken)) {
            legs.push_back({chain->root, chain->middle, foot, foot});
        }
    }
    return legs;
}

void move_all(const Carried& joints, const glm::mat4& by, std::span<glm::mat4> model) {
    for (const std::uint32_t joint : joints) {
        model[joint] = by * model[joint];
    }
}

void turn_all(const Carried& joints, const glm::quat& by, glm::vec3 pivot, std::span<glm::mat4> model) {
    move_all(joints, to_matrix(Transform{pivot - by * pivot, by}), model);
}

/// The solver wants a chain of parents, so it is given a skeleton of these three joints alone.
void reach(const Leg& leg, std::span<const glm::mat4> saved, const glm::vec3& target,
           const glm::quat& foot_turn, std::span<glm::mat4> model) {
    static const Skeleton kChain{.names = {"thigh", "shin", "ankle"}, .parents = {kNoJoint, 0, 1}};
    const std::array bind = {saved[leg.thigh], saved[leg.shin], saved[leg.ankle]};
    const std::array before = {model[leg.thigh], model[leg.shin], model[leg.ankle]};
    std::array after = before;
    if (const Result<TwoBoneChain> chain = make_two_bone_chain(kChain, bind, 2, 2)) {
        // The knee keeps to the side that it is on.
        const glm::vec3 hip = position_of(before[0]);
        const glm::vec3 knee =
            across(position_of(before[1]) - hip, normalize_or(position_of(before[2]) - hip, {0, -1, 0}));
        const bool is_bent = glm::length(knee) > 0.03F * leg.length;
        solve_two_bone(
            *chain, {target, is_bent ? std::optional(hip + leg.length * glm::normalize(knee)) : std::nullopt},
            {kChain, bind, after});
    }
    const glm::quat thigh_turn = turn_between(before[0], after[0]);
    const glm::quat shin_turn = turn_between(before[1], after[1]);
    turn_all(leg.by_thigh, thigh_turn, position_of(model[leg.thigh]), model);
    turn_all(leg.by_shin, shin_turn * glm::conjugate(thigh_turn), position_of(model[leg.shin]), model);
    turn_all(leg.by_ankle, foot_turn * glm::conjugate(shin_turn), position_of(model[leg.ankle]), model);
}

void change_pose(const Legs& legs, std::span<const FootChange> changes, float drop,
                 std::span<glm::mat4> model) {
    std::vector<glm::vec3> targets;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        targets.push_back(
            changes[i].ankle_at(position_of(model[legs.all[i].ankle]), position_of(model[legs.all[i].ball])));
    }
    move_all(legs.by_hips, to_matrix(Transform{{0.0F, -drop, 0.0F}}), model);
    for (std::size_t i = 0; i < changes.size(); ++i) {
        const Leg& leg = legs.all[i];
        if (glm::distance(targets[i], position_of(model[leg.ankle])) > 1e-6F * leg.length) {
            reach(leg, legs.saved, targets[i], changes[i].turn, model);
        }
        if (leg.tip) {
            turn_all(leg.by_ball, changes[i].toe_turn * glm::conjugate(changes[i].turn),
                     position_of(model[leg.ball]), model);
        }
    }
}

}  // namespace

Legs find_legs(const EditedBody& subject) {
    const Skeleton& skeleton = subject.character.skeleton;
    const bool is_humanoid = subject.rig.is_complete();
    const std::vector<std::int32_t>& carriers = is_humanoid ? subject.rig.carriers : skeleton.parents;
    Legs legs{.saved = saved_pose(subject.character), .is_changed = std::vector<bool>(skeleton.size())};
    legs.all = is_humanoid ? legs_of_humanoid(subject) : legs_of_animal(subject, legs.saved);
    const auto note = [&](std::uint32_t top) {
        Carried joints = carried_by(top, carriers);
        // A joint's local transform changes where only one of it and its parent is carried.
        for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
            const std::int32_t parent = skeleton.parents[joint];
            if (std::ranges::binary_search(joints, joint) !=
                (parent != kNoJoint &&
                 std::ranges::binary_search(joints, static_cast<std::uint32_t>(parent)))) {
                legs.is_changed[joint] = true;
            }
        }
        return joints;
    };
    for (Leg& leg : legs.all) {
        const auto home = [&](std::uint32_t joint) { return subject.body.home[joint]; };
        leg.length =
            glm::distance(home(leg.thigh), home(leg.shin)) + glm::distance(home(leg.shin), home(leg.ankle));
        leg.by_thigh = note(leg.thigh);
        leg.by_shin = note(leg.shin);
        leg.by_ankle = note(leg.ankle);
        leg.by_ball = note(leg.ball);
        const std::uint32_t furthest = std::ranges::max(
            leg.by_ball, {}, [&](std::uint32_t joint) { return glm::distance(home(joint), home(leg.ball)); });
        if (leg.ball != leg.ankle && glm::distance(home(furthest), home(leg.ball)) > 0.01F * leg.length) {
            leg.tip = furthest;
        }
    }
    if (is_humanoid) {
        legs.by_hips = note(subject.rig.mover());
    }
    const auto carries_legs = [&](std::uint32_t joint) {
        return std::ranges::all_of(legs.all, [&](const Leg& leg) {
            return hangs_from(skeleton, static_cast<std::int32_t>(leg.thigh), joint);
        });
    };
    const std::vector<std::uint32_t>& trunk = subject.body.trunk;
    if (const auto top = std::find_if(trunk.rbegin(), trunk.rend(), carries_legs);
        !is_humanoid && top != trunk.rend()) {
        legs.by_hips = note(*top);
    }
    return legs;
}

std::vector<LegPath> record_legs(const Character& character, const Clip& clip, const Legs& legs) {
    FramePlayer player(character, clip);
    require_bakeable(character.skeleton, player);
    std::vector<LegPath> paths(legs.all.size());
    for (std::size_t frame = 0; frame < player.frame_count(); ++frame) {
        const std::span<const glm::mat4> model = player.at(frame);
        for (std::size_t i = 0; i < paths.size(); ++i) {
            const Leg& leg = legs.all[i];
            for (const auto& [points, joint] : {std::pair(&paths[i].hip, leg.thigh),
                                                {&paths[i].knee, leg.shin},
                                                {&paths[i].ankle, leg.ankle},
                                                {&paths[i].ball, leg.ball},
                                                {&paths[i].tip, leg.tip.value_or(leg.ball)}}) {
                points->push_back(position_of(model[joint]));
            }
        }
    }
    return paths;
}

float drop_for(const LegPath& path, std::size_t frame, const glm::vec3& target) {
    constexpr float kDeepest = 0.15F;  // In lengths of the leg.
    const glm::vec3& hip = path.hip[frame];
    const float longest =
        glm::distance(hip, path.knee[frame]) + glm::distance(path.knee[frame], path.ankle[frame]);
    const float allowed = 0.5F * (glm::distance(hip, path.ankle[frame]) + longest);
    const float level = glm::length(along_ground(target - hip));
    const float drop = hip.y - target.y - std::sqrt(std::max(allowed * allowed - level * level, 0.0F));
    return std::clamp(drop, 0.0F, kDeepest * longest);
}

std::vector<float> smooth_drops(const std::vector<float>& drops, double rate, bool is_loop) {
    const auto reach = static_cast<std::ptrdiff_t>(std::ceil(0.125 * rate));
    const std::ptrdiff_t last = std::ssize(drops) - 1;
    const auto frame_at = [&](std::ptrdiff_t i) {
        return is_loop ? (i % last + last) % last : std::clamp<std::ptrdiff_t>(i, 0, last);
    };
    const auto around = [&](const std::vector<float>& all, const auto& combine) {
        std::vector<float> result;
        for (std::ptrdiff_t i = 0; i < std::ssize(all); ++i) {
            float value = 0.0F;
            for (std::ptrdiff_t step = -reach; step <= reach; ++step) {
                value = combine(value, all[frame_at(i + step)], step);
            }
            result.push_back(value);
        }
        return result;
    };
    return around(
        around(drops, [](float most, float value, std::ptrdiff_t) { return std::max(most, value); }),
        [&](float sum, float value, std::ptrdiff_t step) {
            return sum + value * static_cast<float>(reach + 1 - std::abs(step)) /
                             static_cast<float>((reach + 1) * (reach + 1));
        });
}

void change_feet(const Character& character, const Legs& legs,
                 const std::function<FootChange(std::size_t leg, std::size_t frame)>& change_at,
                 std::span<const float> drops, Clip& clip) {
    FramePlayer player(character, clip);
    ClipBaker baker(character.skeleton, player, legs.is_changed);
    std::vector<FootChange> changes(legs.all.size());
    for (std::size_t frame = 0; frame < player.frame_count(); ++frame) {
        const std::span<const glm::mat4> played = player.at(frame);
        std::vector<glm::mat4> model(played.begin(), played.end());
        for (std::size_t leg = 0; leg < changes.size(); ++leg) {
            changes[leg] = change_at(leg, frame);
        }
        change_pose(legs, changes, drops[frame], model);
        baker.add(model);
    }
    baker.write(clip);
}

}  // namespace sinew::edits
