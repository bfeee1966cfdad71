#include "engine/retarget/find_limbs.h"

#include <algorithm>

#include "engine/animation/body.h"
#include "engine/ik/humanoid.h"

namespace sinew {
namespace {

struct Limb {
    std::int32_t upper = kNoJoint;
    std::int32_t lower = kNoJoint;
    std::int32_t end = kNoJoint;
};
using LimbPair = std::array<Limb, 2>;

bool is_found(const LimbPair& pair) {
    return pair[0].upper != kNoJoint && pair[1].upper != kNoJoint;
}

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
    std::int32_t end = kNoJoint;
    for (const std::string_view word : is_arm ? std::array{"hand", "wrist"} : std::array{"foot", "ankle"}) {
        end = end != kNoJoint ? end : first_named(shape, side, [&](std::int32_t joint) {
            return shape.is_named(joint, {word}) && shape.is_below(joint, lower);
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

glm::vec3 between(const RigShape& shape, const LimbPair& pair, std::int32_t Limb::*which) {
    return 0.5F * (shape.home[pair[0].*which] + shape.home[pair[1].*which]);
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

/// Legs are the pair that starts lowest, and arms the longest pair that starts above them. `other` is the
/// pair that is known already, which arms need.
LimbPair pair_by_shape(const RigShape& shape, const LimbPair& other, bool is_arm) {
    const auto height = [&](const LimbPair& pair) { return between(shape, pair, &Limb::upper).y; };
    LimbPair best;
    for (const Twins& twins : find_twins(shape)) {
        const LimbPair pair = {limb_by_shape(shape, twins[0], is_arm),
                               limb_by_shape(shape, twins[1], is_arm)};
        const auto overlaps = [&](const Limb& limb) {
            return limb.upper != kNoJoint &&
                   (shape.is_below(pair[0].lower, limb.upper) || shape.is_below(limb.lower, pair[0].upper));
        };
        if (!is_found(pair) || std::ranges::any_of(other, overlaps)) {
            continue;
        }
        const bool is_long =
            !is_found(best) || shape.reach[pair[0].upper] > 0.5F * shape.reach[best[0].upper];
        if (is_arm ? !is_found(best) && height(pair) > height(other)
                   : !is_found(best) || (is_long && height(pair) < height(best))) {
            best = pair;
        }
    }
    if (is_found(best)) {
        const glm::vec3 left = is_arm ? shape.home[other[0].upper] - shape.home[other[1].upper]
                                      : glm::cross(glm::vec3(0, 1, 0), forward_of(shape, best));
        if (glm::dot(shape.home[best[0].upper] - shape.home[best[1].upper], left) < 0.0F) {
            std::swap(best[0], best[1]);
        }
    }
    return best;
}

/// The back is more level than upright, and the arms run the way of the legs.
bool is_on_all_fours(const RigShape& shape, const LimbPair& legs, const LimbPair& arms) {
    const auto direction = [&](const LimbPair& pair) {
        const auto tip = [&](const Limb& limb) {
            return shape.home[limb.end != kNoJoint ? limb.end : limb.lower];
        };
        return normalize_or(0.5F * (tip(pair[0]) + tip(pair[1])) - between(shape, pair, &Limb::upper),
                            {0, -1, 0});
    };
    const glm::vec3 back =
        normalize_or(between(shape, arms, &Limb::upper) - between(shape, legs, &Limb::upper), {0, 1, 0});
    return std::abs(glm::dot(back, direction(legs))) < 0.5F && std::abs(back.y) < 0.5F &&
           glm::dot(direction(arms), direction(legs)) > 0.7F;
}

}  // namespace

bool is_limb_helper(const RigShape& shape, std::int32_t joint) {
    const std::string& name = shape.skeleton.names[joint];
    const std::int32_t parent = shape.parent(joint);
    return is_helper_joint(name) || (parent != kNoJoint && name == shape.skeleton.names[parent] + ".001");
}

BodyMap find_limbs(const RigShape& shape) {
    LimbPair legs = {limb_by_name(shape, 0, false), limb_by_name(shape, 1, false)};
    LimbPair arms = {limb_by_name(shape, 0, true), limb_by_name(shape, 1, true)};
    if (!is_found(legs)) {
        legs = pair_by_shape(shape, arms, false);
    }
    if (is_found(legs) && !is_found(arms)) {
        const LimbPair found = pair_by_shape(shape, legs, true);
        arms = is_found(found) ? found : arms;
    }
    if (is_found(legs) && is_found(arms) && is_on_all_fours(shape, legs, arms)) {
        arms = {};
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
