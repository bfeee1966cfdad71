#include "engine/retarget/find_limbs.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/animation/body.h"
#include "engine/ik/humanoid.h"
#include "engine/retarget/verify_limbs.h"

namespace sinew {
namespace {

std::int32_t bone_above(const RigShape& shape, std::int32_t joint) {
    std::int32_t above = shape.parent(joint);
    while (above != kNoJoint &&
           (is_limb_helper(shape, above) || shape.distance(above, joint) < 0.005F * shape.size)) {
        above = shape.parent(above);
    }
    return above;
}

/// The first bone of that side which passes the test. One that moves skin comes before a control.
template <class Test>
std::int32_t first_named(const RigShape& shape, int side, const Test& test) {
    for (const bool must_be_skinned : {true, false}) {
        for (std::int32_t joint = 0; joint < std::ssize(shape.names); ++joint) {
            if (shape.is_bone[joint] && shape.names[joint].side == side &&
                (shape.is_skinned[joint] || !must_be_skinned) && test(joint)) {
                return joint;
            }
        }
    }
    return kNoJoint;
}

/// None where fingers hang straight from the forearm.
std::int32_t next_bone(const RigShape& shape, std::int32_t joint) {
    if (std::ranges::count_if(shape.children[joint],
                              [&](std::int32_t child) { return shape.reach[child] > 0.0F; }) > 2) {
        return kNoJoint;
    }
    const JointPath path = shape.longest_path(joint);
    const auto next = std::find_if(path.begin() + 1, path.end(),
                                   [&](std::int32_t one) { return !is_limb_helper(shape, one); });
    return next != path.end() ? *next : (path.size() > 1 ? path.back() : kNoJoint);
}

/// It starts from the lower bone, since "arm", "shoulder" and "hip" mean different joints in different rigs.
Limb limb_by_name(const RigShape& shape, int side, bool is_arm) {
    const std::int32_t lower = first_named(shape, side, [&](std::int32_t joint) {
        if (is_limb_helper(shape, joint) || is_appendage(shape, joint)) {
            return false;
        }
        if (is_arm) {
            return shape.is_named(joint, {"forearm", "lowerarm", "lowarm", "armlower", "elbow", "radius"});
        }
        return shape.is_named(joint, {"lowerleg", "lowleg", "leglower", "shin", "calf", "knee", "tibia"}) ||
               (shape.is_named(joint, {"leg"}) &&
                shape.is_named(bone_above(shape, joint), {"upleg", "upperleg", "thigh"}));
    });
    const std::int32_t upper = lower != kNoJoint ? bone_above(shape, lower) : kNoJoint;
    if (upper == kNoJoint || shape.names[upper].side != side) {
        return {};
    }
    // SMPL and Kinect name the joints and not the bones: their "hand" is a knuckle, and their "foot" a toe.
    const auto hands =
        shape.is_named(lower, {"elbow"}) ? std::array{"wrist", "hand"} : std::array{"hand", "wrist"};
    std::int32_t end = kNoJoint;
    for (const std::string_view word : is_arm ? hands : std::array{"ankle", "foot"}) {
        end = end != kNoJoint ? end : first_named(shape, side, [&](std::int32_t joint) {
            return shape.is_named(joint, {word}) && shape.is_below(joint, lower) &&
                   (word == "hand" || word == "foot" || !shape.children[joint].empty() ||
                    shape.children[shape.parent(joint)].size() == 1);
        });
    }
    if (end == kNoJoint && !is_arm) {  // Some rigs hang their feet from the root, as IK controls.
        end = first_named(shape, side, [&](std::int32_t joint) { return shape.names[joint].part == "foot"; });
    }
    return {upper, lower, end != kNoJoint ? end : next_bone(shape, lower)};
}

/// Two long bones in a row: in an arm the last such, after the collar bone, and in a leg the first, before
/// the foot. Where those make up too little of the chain, twist joints have split each bone in two.
Limb limb_by_shape(const RigShape& shape, std::int32_t top, bool is_arm) {
    JointPath path = shape.longest_path(top);
    path.erase(std::unique(path.begin(), path.end(),
                           [&](std::int32_t a, std::int32_t b) {
                               return shape.distance(a, b) < 0.005F * shape.size;
                           }),
               path.end());
    for (const std::size_t step : {1, 2}) {
        const auto shorter = [&](std::size_t i) {
            return std::min(shape.distance(path[i], path[i + step]),
                            shape.distance(path[i + step], path[i + 2 * step]));
        };
        float best = 0.0F;
        for (std::size_t i = 0; i + 2 * step < path.size(); ++i) {
            best = std::max(best, shorter(i));
        }
        Limb limb;
        for (std::size_t i = 0; best > 0.21F * shape.reach[top] && i + 2 * step < path.size(); ++i) {
            if (shorter(i) >= (step == 1 ? 0.7F : 0.9F) * best && (is_arm || limb.upper == kNoJoint)) {
                limb = {path[i], path[i + step], path[i + 2 * step]};
            }
        }
        if (limb.upper != kNoJoint) {
            return limb;
        }
    }
    return {};
}

using Twins = std::array<std::int32_t, 2>;

/// Siblings under which the same bones follow one another. The longest come first.
std::vector<Twins> find_twins(const RigShape& shape) {
    constexpr std::size_t kMostSiblings = 8;
    std::vector<Twins> twins;
    for (const JointPath& siblings : shape.children) {
        for (std::size_t second = 1; second < std::min(siblings.size(), kMostSiblings); ++second) {
            for (std::size_t first = 0; first < second; ++first) {
                const Twins pair = {siblings[first], siblings[second]};
                const float reach = shape.reach[pair[0]];
                if (reach > 0.1F * shape.size && std::abs(reach - shape.reach[pair[1]]) < 0.12F * reach &&
                    shape.longest_path(pair[0]).size() == shape.longest_path(pair[1]).size() &&
                    shape.children[pair[0]].size() == shape.children[pair[1]].size()) {
                    twins.push_back(pair);
                }
            }
        }
    }
    std::ranges::stable_sort(twins, std::greater(), [&](const Twins& pair) { return shape.reach[pair[0]]; });
    return twins;
}

/// Where the toes point; without any, +Z.
glm::vec3 forward_of(const RigShape& shape, const LimbPair& legs) {
    glm::vec3 forward(0.0F, 0.0F, 0.01F * shape.size);
    for (const Limb& leg : legs) {
        if (leg.end != kNoJoint) {
            forward += along_ground(shape.home[shape.longest_path(leg.end).back()] - shape.home[leg.end]);
        }
    }
    return forward;
}

/// The pairs of like chains that could be arms or legs, the longest first, but for those within `taken`.
std::vector<LimbPair> pairs_by_shape(const RigShape& shape, const LimbPair& taken, bool is_arm) {
    std::vector<LimbPair> pairs;
    for (const Twins& twins : find_twins(shape)) {
        const LimbPair pair = {limb_by_shape(shape, twins[0], is_arm),
                               limb_by_shape(shape, twins[1], is_arm)};
        const auto overlaps = [&](const Limb& limb) {
            return limb.upper != kNoJoint &&
                   (shape.is_below(pair[0].lower, limb.upper) || shape.is_below(limb.lower, pair[0].upper));
        };
        if (is_found(pair) && std::ranges::none_of(taken, overlaps) && !is_appendage(shape, twins[0]) &&
            !is_appendage(shape, pair[0].upper)) {
            pairs.push_back(pair);
        }
    }
    return pairs;
}

LimbPair left_first(const RigShape& shape, LimbPair pair, const glm::vec3& left) {
    if (glm::dot(shape.home[pair[0].upper] - shape.home[pair[1].upper], left) < 0.0F) {
        std::swap(pair[0], pair[1]);
    }
    return pair;
}

float height_of(const RigShape& shape, const LimbPair& pair) {
    return between(shape, pair, &Limb::upper).y;
}

/// Legs start low and reach the ground, which a skirt does not.
float level_of(const RigShape& shape, const LimbPair& pair) {
    float lowest = HUGE_VALF;
    for (const std::int32_t joint : shape.longest_path(pair[0].upper)) {
        lowest = std::min(lowest, shape.home[joint].y);
    }
    return height_of(shape, pair) + 2 * lowest;
}

/// Without names, the lowest of the long pairs.
LimbPair find_legs(const RigShape& shape, const LimbPair& arms, std::string& doubt) {
    LimbPair legs = {limb_by_name(shape, 0, false), limb_by_name(shape, 1, false)};
    if (is_found(legs) && (doubt = doubt_proportions(shape, legs)).empty()) {
        return legs;
    }
    legs = {};
    for (const LimbPair& pair : pairs_by_shape(shape, arms, false)) {
        const bool is_lower =
            !is_found(legs) || (shape.reach[pair[0].upper] > 0.5F * shape.reach[legs[0].upper] &&
                                level_of(shape, pair) < level_of(shape, legs));
        if (is_lower && doubt_proportions(shape, pair).empty()) {
            legs = pair;
            doubt.clear();
        }
    }
    return is_found(legs) ? left_first(shape, legs, glm::cross(glm::vec3(0, 1, 0), forward_of(shape, legs)))
                          : legs;
}

/// Without names, the most arm-like of the pairs above the legs that pass for arms.
LimbPair find_arms(const RigShape& shape, const LimbPair& named, const LimbPair& legs, std::string& doubt) {
    const std::vector<LimbPair> others = pairs_by_shape(shape, legs, true);
    if (is_found(named) && (doubt = doubt_arms(shape, legs, named, true, others)).empty()) {
        return named;
    }
    std::vector<LimbPair> passed;
    for (const LimbPair& pair : others) {
        const std::string own = doubt_arms(shape, legs, pair, false, others);
        if (own.empty() && height_of(shape, pair) > height_of(shape, legs)) {
            passed.push_back(pair);
        }
        doubt = doubt.empty() ? own : doubt;
    }
    if (passed.empty()) {
        return is_found(named) ? LimbPair() : named;
    }
    std::ranges::stable_sort(passed, {},
                             [&](const LimbPair& pair) { return unlikeness_to_arms(shape, legs, pair); });
    doubt =
        passed.size() > 1 && !has_fingers(shape, passed[0][0])
            ? fmt::format("'{}' is taken for an arm by its shape alone, and '{}' could be one too",
                          shape.skeleton.names[passed[0][0].upper], shape.skeleton.names[passed[1][0].upper])
            : "";
    return left_first(shape, passed.front(), shape.home[legs[0].upper] - shape.home[legs[1].upper]);
}

}  // namespace

bool is_limb_helper(const RigShape& shape, std::int32_t joint) {
    const std::string& name = shape.skeleton.names[joint];
    const std::int32_t parent = shape.parent(joint);
    const bool is_named_so = is_helper_joint(name) || shape.is_named(joint, {"twist"});
    if (is_named_so || parent == kNoJoint) {
        return is_named_so;
    }
    // MakeHuman's "upperleg01" and "upperleg02" are one bone, though "leg1" and "leg2" would be two.
    const bool is_second_half = shape.names[joint].part == shape.names[parent].part &&
                                shape.is_named(joint, {"upperleg", "upleg", "thigh", "lowerleg", "shin",
                                                       "calf", "upperarm", "lowerarm", "forearm"});
    return is_second_half || name == shape.skeleton.names[parent] + ".001";
}

BodyMap find_limbs(const RigShape& shape) {
    std::string doubt;
    return find_limbs(shape, doubt);
}

BodyMap find_limbs(const RigShape& shape, std::string& doubt) {
    LimbPair arms = {limb_by_name(shape, 0, true), limb_by_name(shape, 1, true)};
    const LimbPair legs = find_legs(shape, arms, doubt);
    if (is_found(legs)) {
        arms = find_arms(shape, arms, legs, doubt);
    }
    BodyMap map;
    for (const int side : {0, 1}) {
        for (const auto& [limb, first] :
             {std::pair(arms[side], BodyPart::UpperArm), {legs[side], BodyPart::Thigh}}) {
            std::ranges::copy(std::array{limb.upper, limb.lower, limb.end}, &map(first, side));
        }
    }
    return map;
}

}  // namespace sinew
