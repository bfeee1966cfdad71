#include "engine/curves/file_channels.h"

#include "engine/animation/model_to_local.h"

namespace sinew {

std::string_view unit_name(double metres) {
    constexpr auto kUnits = std::to_array<std::pair<double, std::string_view>>(
        {{1.0, "m"}, {0.1, "dm"}, {0.01, "cm"}, {0.001, "mm"}, {0.0254, "in"}, {0.3048, "ft"}});
    const auto found = std::ranges::find_if(
        kUnits, [&](const auto& unit) { return std::abs(metres / unit.first - 1) < 1e-4; });
    return found != kUnits.end() ? found->second : "units";
}

std::string order_name(const RotationOrder& order) {
    return {"XYZ"[order[0]], "XYZ"[order[1]], "XYZ"[order[2]]};
}

FileChannels::FileChannels(const Character& character, std::uint32_t joint)
    : axes_(character.file_axes.of(joint)),
      unturn_(character.skeleton.parents[joint] == kNoJoint ? glm::conjugate(character.file_axes.root_turn)
                                                            : kNoRotation),
      sign_(character.file_axes.is_mirrored ? -1.0F : 1.0F) {}

FileChannels FileChannels::of_world(const Character& character, std::uint32_t joint) {
    FileChannels channels;
    channels.axes_.order = character.file_axes.of(joint).order;
    return channels;
}

glm::vec3 FileChannels::translation(const glm::vec3& local) const {
    return sign_ * (unturn_ * local);
}

glm::dvec3 FileChannels::angles(const glm::quat& local, const std::optional<glm::dvec3>& before) const {
    const glm::dquat own =
        glm::normalize(glm::conjugate(glm::dquat(axes_.before)) * glm::dquat(rotation(local)) *
                       glm::conjugate(glm::dquat(axes_.after)));
    // Over a jump, such as from the T-pose that begins a capture, the nearer solution is a matter of chance.
    if (before) {
        const glm::dvec3 next = to_euler_near(own, order(), *before);
        const glm::ivec3 jumps = glm::greaterThan(glm::abs(next - *before), glm::dvec3(45.0));
        if (jumps.x + jumps.y + jumps.z < 2) {
            return next;
        }
    }
    const glm::dvec3 saved = axes_.saved_degrees;
    if (std::abs(std::remainder(saved[order()[1]], 360.0)) > 90.0) {
        return to_euler_near(own, order(), saved);
    }
    const glm::dvec3 degrees = to_euler(own, order());
    return degrees + 360.0 * glm::round((saved - degrees) / 360.0);
}

glm::vec3 FileChannels::local_translation(const glm::vec3& in_file) const {
    return glm::conjugate(unturn_) * (sign_ * in_file);
}

glm::quat FileChannels::local_rotation(const glm::dvec3& degrees) const {
    return glm::conjugate(unturn_) * axes_.before * glm::quat(from_euler(degrees, order())) * axes_.after;
}

void read_local_transforms(const Scene& scene, const Frame& frame, std::vector<Transform>& locals) {
    const Skeleton& skeleton = scene.character().skeleton;
    locals.resize(skeleton.size());
    for (std::size_t joint = 0; joint < locals.size(); ++joint) {
        locals[joint] = frame.local_pose.transform(joint);
    }
    if (!scene.shows_bind_pose && scene.rigging.goals.empty() && !simulates(scene) &&
        scene.rigging.ground.kind == GroundKind::Flat) {
        return;
    }
    const ScaleParts root{.unscaled = to_matrix(frame.root)};
    std::vector<ScaleParts> placed(locals.size());
    for (std::size_t joint = 0; joint < locals.size(); ++joint) {
        const ScaleParts& parent =
            skeleton.parents[joint] == kNoJoint ? root : placed[skeleton.parents[joint]];
        const ScaleInheritance mode = skeleton.inheritance[joint];
        locals[joint] =
            local_below(parent, mode, frame.model_pose.model_from_joint[joint], locals[joint].scale);
        placed[joint] = place_below(parent, mode, locals[joint]);
    }
}

}  // namespace sinew
