#include "engine/retarget/mirror.h"

#include <algorithm>

#include "engine/asset/packed/unpack.h"
#include "engine/retarget/counterparts.h"
#include "engine/retarget/frames.h"

namespace sinew {
namespace {

glm::mat4 mirror_along(int axis) {
    glm::mat4 matrix(1.0F);
    matrix[axis][axis] = -1.0F;
    return matrix;
}

/// "eyeBlinkLeft" and "eyeBlinkRight", or "smile_L" and "smile_R".
std::uint32_t twin_property(const std::vector<Property>& properties, std::uint32_t index) {
    const auto digits = [](std::string name) {
        std::erase_if(name, [](char c) { return c < '0' || c > '9'; });
        return name;
    };
    const Property& own = properties[index];
    const JointName name(own.name);
    const auto twin = std::ranges::find_if(properties, [&](const Property& other) {
        const JointName other_name(other.name);
        return other.owner == own.owner && other_name.part == name.part && other_name.side + name.side == 1 &&
               digits(other.name) == digits(own.name);
    });
    return twin != properties.end() ? static_cast<std::uint32_t>(twin - properties.begin()) : index;
}

}  // namespace

Mirror::Mirror(const Character& character, const BodyRig& rig)
    : character_(character), twins_(character.skeleton.size(), kNoJoint) {
    const RigShape shape(character);
    base_ = rig.is_complete() ? rig.to_matrices(rig.adjusted_reference({})) : shape.bind;
    const std::int32_t thigh = rig.map(BodyPart::Thigh, 0);
    const std::int32_t other = rig.map(BodyPart::Thigh, 1);
    glm::vec3 left =
        thigh != kNoJoint && other != kNoJoint ? shape.home[thigh] - shape.home[other] : glm::vec3(1, 0, 0);
    left = rig.is_complete() ? rig.facing * glm::vec3(1, 0, 0) : left;
    world_mirror_ = mirror_along(std::abs(left.z) > std::abs(left.x) ? 2 : 0);
    base_mirror_ = rig.is_complete() ? mirror_along(0) : world_mirror_;
    if (rig.is_complete()) {
        for (int slot = kMiddleParts; slot < kMiddleParts + kPartsOfASide; ++slot) {
            const std::int32_t a = rig.map.joints[slot];
            const std::int32_t b = rig.map.joints[slot + kPartsOfASide];
            if (a != kNoJoint && b != kNoJoint) {
                twins_[a] = b;
                twins_[b] = a;
            }
        }
        for (std::int32_t joint = rig.neck.back(); joint != kNoJoint; joint = rig.carriers[joint]) {
            twins_[joint] = joint;
        }
    }
    pair_by_place(shape);
}

/// A joint's twin hangs from its parent's twin, and mirrors it, and what hangs from it, best.
void Mirror::pair_by_place(const RigShape& shape) {
    const auto offset = [&](std::int32_t joint, std::int32_t from) {
        return base_[joint][3] - (from != kNoJoint ? base_[from][3] : glm::vec4(0, 0, 0, 1));
    };
    const auto first_child = [&](std::int32_t joint) {
        return shape.children[joint].empty() ? joint : shape.children[joint][0];
    };
    for (std::int32_t joint = 0; joint < std::ssize(twins_); ++joint) {
        const std::int32_t parent = shape.parent(joint);
        if (twins_[joint] != kNoJoint || (parent != kNoJoint && twins_[parent] == kNoJoint) ||
            (!shape.is_bone[joint] && shape.children[joint].empty())) {
            continue;
        }
        float least = 0.03F * shape.size;
        std::int32_t best = parent == kNoJoint ? joint : kNoJoint;
        using Joints = std::span<const std::int32_t>;
        for (const std::int32_t twin :
             parent != kNoJoint ? Joints(shape.children[twins_[parent]]) : Joints()) {
            const float gap =
                glm::distance(base_mirror_ * offset(joint, parent), offset(twin, twins_[parent])) +
                glm::abs(shape.reach[joint] - shape.reach[twin]) / 4 +
                (twins_[first_child(joint)] == first_child(twin)
                     ? 0.0F
                     : glm::distance(base_mirror_ * offset(first_child(joint), joint),
                                     offset(first_child(twin), twin)) /
                           2);
            best = twins_[twin] == kNoJoint && gap < least ? twin : best;
            least = twins_[twin] == kNoJoint ? std::min(least, gap) : least;
        }
        if (best != kNoJoint) {
            twins_[joint] = best;
            twins_[best] = joint;
        }
    }
}

bool Mirror::has_sides() const {
    return std::ranges::any_of(twins_,
                               [&](std::int32_t twin) { return twin != kNoJoint && twins_[twin] != twin; });
}

Clip Mirror::mirrored(const Clip& clip) const {
    const Skeleton& skeleton = character_.skeleton;
    FramePlayer player(character_, clip);
    ClipBaker baker(skeleton, player);
    std::vector<glm::mat4> model(skeleton.size());
    for (std::size_t frame = 0; frame < player.frame_count(); ++frame) {
        const std::span<const glm::mat4> from = player.at(frame);
        // Where the twin's motion, seen in the mirror, takes a joint of the base pose.
        const auto carried = [&](std::int32_t joint) {
            return world_mirror_ * from[twins_[joint]] * glm::inverse(base_[twins_[joint]]) * base_mirror_ *
                   base_[joint];
        };
        for (std::int32_t joint = 0; joint < std::ssize(model); ++joint) {
            const std::int32_t parent = skeleton.parents[joint];
            const std::int32_t twin = twins_[joint];
            if (twin == kNoJoint) {
                model[joint] = parent == kNoJoint ? from[joint]
                                                  : model[parent] * glm::inverse(from[parent]) * from[joint];
                continue;
            }
            model[joint] = carried(joint);
            model[joint][3] = world_mirror_ * from[twin][3];
            if (const std::int32_t above = skeleton.parents[twin];
                parent != kNoJoint && above != kNoJoint && twins_[parent] == above) {
                const glm::vec4 unevenness =
                    base_[joint][3] - base_[parent][3] - base_mirror_ * (base_[twin][3] - base_[above][3]);
                model[joint][3] = model[parent][3] + world_mirror_ * (from[twin][3] - from[above][3]) +
                                  model[parent] * glm::inverse(base_[parent]) * unevenness;
            }
        }
        baker.add(model);
    }
    Clip result = unpacked(character_, clip);
    baker.write(result);
    std::vector<std::int32_t> sources = twins_;
    for (std::int32_t joint = 0; joint < std::ssize(sources); ++joint) {
        sources[joint] = sources[joint] == kNoJoint ? joint : sources[joint];
    }
    carry_key_marks(clip, sources, result);
    for (Track<float>& track : result.properties) {
        track.target = twin_property(character_.properties, track.target);
    }
    return result;
}

}  // namespace sinew
