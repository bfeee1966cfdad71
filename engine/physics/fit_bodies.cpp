#include "engine/physics/fit_bodies.h"

#include <algorithm>
#include <numeric>

#include "engine/physics/fit_limits.h"

namespace sinew {
namespace {

constexpr std::size_t kMostBodies = 40;

class BodyFitter {
public:
    BodyFitter(const PhysicsRig& rig, const LooseParts& loose)
        : rig_(rig), loose_(loose), samples_(sample_skin(rig, loose)), is_body_(rig.skeleton.size()) {}

    /// The hips first.
    [[nodiscard]] std::vector<std::uint32_t> parts_of_humanoid() const {
        const BodyMap& map = rig_.humanoid.map;
        std::vector<std::uint32_t> joints = {static_cast<std::uint32_t>(rig_.humanoid.mover())};
        using enum BodyPart;
        for (const BodyPart part : {Spine, Chest, Head, UpperArm, Forearm, Hand, Thigh, Shin, Foot}) {
            for (const std::int32_t joint : {map(part, 0), map(part, 1)}) {
                if (joint != kNoJoint && std::ranges::count(joints, joint) == 0) {
                    joints.push_back(joint);
                }
            }
        }
        return joints;
    }

    /// The trunk first: the lowest joint from which nearly all of the weight hangs.
    [[nodiscard]] std::vector<std::uint32_t> heavy_joints() const {
        const std::size_t count = rig_.skeleton.size();
        const bool has_skin = std::ranges::any_of(samples_, [](const auto& own) { return !own.empty(); });
        std::vector<float> own(count);
        for (std::uint32_t joint = 0; joint < count; ++joint) {
            own[joint] = has_skin ? std::transform_reduce(samples_[joint].begin(), samples_[joint].end(),
                                                          0.0F, std::plus(),
                                                          [](const SurfaceSample& one) { return one.area; })
                                  : (loose_.joints[joint] ? 0.0F : glm::length(bone_of(joint)));
        }
        const float total = std::reduce(own.begin(), own.end());
        std::vector<float> below = own;
        for (std::size_t joint = count; joint-- > 0;) {
            if (rig_.carriers[joint] != kNoJoint) {
                below[rig_.carriers[joint]] += below[joint];
            }
        }
        const float most = std::min(0.85F * total, std::ranges::max(below));
        const auto trunk = static_cast<std::uint32_t>(
            std::find_if(below.rbegin(), below.rend(), [&](float weight) { return weight >= most; }).base() -
            below.begin() - 1);
        std::vector<std::uint32_t> joints;
        for (std::uint32_t joint = trunk + 1; joint < count; ++joint) {
            if (own[joint] > 0.006F * total && !rig_.is_flat(joint) &&
                hangs_from(rig_.skeleton, static_cast<std::int32_t>(joint), trunk)) {
                joints.push_back(joint);
            }
        }
        std::ranges::stable_sort(joints, std::greater(), [&](std::uint32_t joint) { return own[joint]; });
        joints.resize(std::min(joints.size(), kMostBodies - 1));
        // A trunk with no skin of its own is a mere hub, and its heaviest child makes a body of it.
        const auto child = std::ranges::find_if(joints, [&](std::uint32_t joint) {
            return rig_.carriers[joint] == static_cast<std::int32_t>(trunk);
        });
        if (own[trunk] < 0.03F * total && child != joints.end()) {
            joints.erase(child);
        }
        std::ranges::sort(joints);
        joints.insert(joints.begin(), trunk);
        return total > 0.0F ? joints : std::vector<std::uint32_t>();
    }

    /// Hands the skin of every other joint to the body above it.
    void gather_skin(std::span<const std::uint32_t> bodies) {
        std::ranges::for_each(bodies, [&](std::uint32_t joint) { is_body_[joint] = true; });
        for (std::size_t joint = 0; joint < samples_.size(); ++joint) {
            auto body = static_cast<std::int32_t>(joint);
            while (body != kNoJoint && !is_body_[body]) {
                body = rig_.carriers[body];
            }
            if (body != kNoJoint && !is_body_[joint]) {
                std::ranges::copy(samples_[joint], std::back_inserter(samples_[body]));
            }
        }
    }

    [[nodiscard]] RagdollBody fit(std::uint32_t joint) const {
        const glm::vec3 at = rig_.position(joint);
        const glm::vec3 bone = bone_of(joint);
        Capsule shape{0.2F * bone, 0.8F * bone, 0.025F * rig_.size};
        if (!samples_[joint].empty()) {
            shape = fit_capsule(samples_[joint]);
            shape = {shape.from - at, shape.to - at, std::max(shape.radius, 0.004F * rig_.size)};
        }
        const glm::vec3 axis = normalize_or(shape.from + shape.to, {0, 1, 0});
        return {.joint = rig_.skeleton.names[joint], .shape = shape, .limit = {.axis = axis}};
    }

private:
    /// To the middle of its children. The hips of a humanoid may hold helpers that lie on the ground.
    [[nodiscard]] glm::vec3 bone_of(std::uint32_t joint) const {
        if (rig_.humanoid.is_complete() && std::cmp_equal(rig_.humanoid.mover(), joint)) {
            return glm::vec3(0.0F);
        }
        glm::vec4 sum(0.0F);
        for (std::size_t child = 0; child < rig_.carriers.size(); ++child) {
            if (rig_.carriers[child] == static_cast<std::int32_t>(joint) &&
                rig_.skeleton.kinds[joint] == JointKind::Bone) {
                sum += glm::vec4(rig_.position(child) - rig_.position(joint), 1.0F);
            }
        }
        return sum / std::max(sum.w, 1.0F);
    }

    const PhysicsRig& rig_;
    const LooseParts& loose_;
    std::vector<std::vector<SurfaceSample>> samples_;
    std::vector<bool> is_body_;
};

}  // namespace

std::vector<RagdollBody> fit_bodies(const PhysicsRig& rig, const LooseParts& loose) {
    BodyFitter fitter(rig, loose);
    const std::vector<std::uint32_t> joints =
        rig.humanoid.is_complete() ? fitter.parts_of_humanoid() : fitter.heavy_joints();
    fitter.gather_skin(joints);
    std::vector<RagdollBody> bodies;
    std::ranges::transform(joints, std::back_inserter(bodies),
                           [&](std::uint32_t joint) { return fitter.fit(joint); });
    (rig.humanoid.is_complete() ? set_human_limits : set_cones)(rig, joints, bodies);
    widen_to_clips(rig, joints, bodies);
    return bodies;
}

RagdollBody fit_body(const PhysicsRig& rig, const LooseParts& loose, std::uint32_t joint) {
    return BodyFitter(rig, loose).fit(joint);
}

}  // namespace sinew
