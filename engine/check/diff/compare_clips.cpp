#include <numbers>

#include <fmt/core.h>

#include "engine/check/diff/comparison.h"
#include "engine/check/sampling.h"

namespace sinew::diffing {
namespace {

/// A point that rides on a joint in each version. It is one point of the bind pose, so the joint's own axes
/// play no part.
struct Rider {
    std::size_t old_joint;
    std::size_t new_joint;
    glm::vec3 on_old;
    glm::vec3 on_new;
};

std::vector<Rider> make_riders(const Comparison& comparison) {
    std::vector<Rider> riders;
    // Two skeletons that were saved in different poses have no such point but the joint itself.
    bool is_posed_alike = true;
    for (std::size_t joint = 0; joint < comparison.joints.size() && comparison.after.character.meshes.empty();
         ++joint) {
        const auto other = comparison.joints[joint];
        is_posed_alike =
            is_posed_alike &&
            (!other || glm::distance(comparison.before.bound.joint_position(joint),
                                     comparison.after.bound.joint_position(*other)) <= comparison.tolerance);
    }
    const auto add = [&](std::size_t old_joint, std::size_t new_joint, const glm::vec3& old_point,
                         const glm::vec3& new_point) {
        // Nothing can ride on a joint that is scaled flat: it would be flung far out once the joint has
        // grown.
        const glm::vec3 scale =
            glm::abs(to_transform(comparison.before.bound.model_pose.model_from_joint[old_joint]).scale);
        if (std::min({scale.x, scale.y, scale.z}) < 1e-6F * std::max({scale.x, scale.y, scale.z})) {
            riders.push_back({old_joint, new_joint, glm::vec3(0.0F), glm::vec3(0.0F)});
            return;
        }
        for (const glm::vec3& axis :
             {glm::vec3(0), glm::vec3(1, 0, 0), glm::vec3(0, 1, 0), glm::vec3(0, 0, 1)}) {
            const glm::vec3 offset = (is_posed_alike ? 0.02F : 0.0F) * comparison.size * axis;
            riders.push_back(
                {old_joint, new_joint,
                 transform_point(comparison.before.joint_from_model(old_joint), old_point + offset),
                 transform_point(comparison.after.joint_from_model(new_joint), new_point + offset)});
        }
    };
    for (std::size_t joint = 0; joint < comparison.joints.size(); ++joint) {
        if (const auto other = comparison.joints[joint]) {
            add(joint, *other, comparison.before.bound.joint_position(joint),
                comparison.after.bound.joint_position(*other));
        }
    }
    for (std::size_t mesh = 0; mesh < comparison.meshes.size(); ++mesh) {
        const Skin& before = comparison.before.character.meshes[mesh].skin;
        const auto other = comparison.meshes[mesh];
        if (other && before.bindings.size() == 1 &&
            comparison.after.character.meshes[*other].skin.bindings.size() == 1 &&
            !comparison.before.points[mesh].empty()) {
            const glm::vec3& point = comparison.before.points[mesh].front();
            add(before.bindings.front().joint,
                comparison.after.character.meshes[*other].skin.bindings.front().joint, point, point);
        }
    }
    return riders;
}

struct Motion {
    float movement = 0.0F;
    Place place;
    float weight = 0.0F;  ///< The largest difference in a shape's,
    std::string shape;
    double shape_time = 0.0;
    std::optional<std::size_t> toggled_mesh;  ///< The first that is hidden in only one of the two,
    double toggle_time = 0.0;
};

class ClipGauge {
public:
    explicit ClipGauge(const Comparison& comparison)
        : comparison_(comparison), riders_(make_riders(comparison)) {
        for (const auto& [old_name, new_name] : comparison.shapes) {
            shapes_.emplace_back(find_shape(comparison.before.actor->shapes, old_name),
                                 find_shape(comparison.after.actor->shapes, new_name));
        }
    }

    Motion measure(std::size_t old_clip, std::size_t new_clip, std::size_t most_frames) {
        const Scene before{.actor = comparison_.before.actor, .clip = old_clip};
        const Scene after{.actor = comparison_.after.actor, .clip = new_clip};
        Motion motion;
        // A baked file may be true to its source only on the frames of the slower rate.
        const Clip& slower =
            *(before.current_clip()->fps < after.current_clip()->fps ? before : after).current_clip();
        for (const double time : frame_times(slower, most_frames)) {
            evaluate_joints(before, time, before_);
            evaluate_joints(after, time, after_);
            for (const Rider& rider : riders_) {
                const float distance = glm::distance(
                    transform_point(before_.model_pose.model_from_joint[rider.old_joint], rider.on_old),
                    transform_point(after_.model_pose.model_from_joint[rider.new_joint], rider.on_new));
                if (distance > motion.movement) {
                    motion.movement = distance;
                    motion.place = {.joint = rider.new_joint,
                                    .clip = new_clip,
                                    .time = std::min(time, after.current_clip()->duration)};
                }
            }
            for (const auto& [old_shape, new_shape] : shapes_) {
                const float weight = std::abs(before_.local_pose.properties()[old_shape->properties.front()] -
                                              after_.local_pose.properties()[new_shape->properties.front()]);
                if (weight > motion.weight) {
                    std::tie(motion.weight, motion.shape, motion.shape_time) =
                        std::tuple(weight, new_shape->name, time);
                }
            }
            if (!motion.toggled_mesh) {
                motion.toggled_mesh = find_toggled_mesh();
                motion.toggle_time = time;
            }
        }
        return motion;
    }

    /// A sum over a few moments, in which each moment, rider and shape has a weight of its own.
    double fingerprint(const Version& version, std::size_t clip) {
        constexpr int kMoments = 7;
        const bool is_old = &version == &comparison_.before;
        const Scene scene{.actor = version.actor, .clip = clip};
        Frame& frame = is_old ? before_ : after_;
        double sum = 0.0;
        double weight = 0.0;
        const auto add = [&](double value) {
            sum += (weight = std::fmod(weight + std::numbers::phi, 1.0)) * value;
        };
        for (int moment = 0; moment < kMoments; ++moment) {
            evaluate_joints(scene, scene.current_clip()->duration * moment / (kMoments - 1), frame);
            for (const Rider& rider : riders_) {
                add(fingerprint_of(transform_point(
                    frame.model_pose.model_from_joint[is_old ? rider.old_joint : rider.new_joint],
                    is_old ? rider.on_old : rider.on_new)));
            }
            for (const auto& [old_shape, new_shape] : shapes_) {
                add(comparison_.size *
                    frame.local_pose.properties()[(is_old ? old_shape : new_shape)->properties.front()]);
            }
        }
        return sum;
    }

private:
    /// One whose saved state has changed is reported as a mesh.
    [[nodiscard]] std::optional<std::size_t> find_toggled_mesh() const {
        const auto is_shown = [](const Version& version, const Frame& frame, std::size_t mesh) {
            return frame.local_pose.properties()[version.character.meshes[mesh].visibility] >= 0.5F;
        };
        const auto& [old_version, new_version] = std::tie(comparison_.before, comparison_.after);
        for (std::size_t mesh = 0; mesh < comparison_.meshes.size(); ++mesh) {
            const std::optional<std::size_t> other = comparison_.meshes[mesh];
            if (other && old_version.is_saved_shown(mesh) == new_version.is_saved_shown(*other) &&
                is_shown(old_version, before_, mesh) != is_shown(new_version, after_, *other)) {
                return other;
            }
        }
        return std::nullopt;
    }

    const Comparison& comparison_;
    std::vector<Rider> riders_;
    std::vector<std::pair<const FaceShape*, const FaceShape*>> shapes_;
    Frame before_;
    Frame after_;
};

/// Blender's "Armature|" is no part of a name. An empty take that an exporter added is no clip.
std::vector<std::string> clip_names(const Character& character) {
    std::vector<std::string> names;
    for (const Clip& clip : character.clips) {
        names.emplace_back(!animates_anything(clip) && clip.take != clip.name ? ""
                                                                              : without_namespace(clip.name));
    }
    return names;
}

/// A take without a name of its own goes by its file's, and so has another in the other file.
void pair_nameless_clips(const Character& before, const Character& after, Lists& lists) {
    const auto is_nameless = [](const Clip& clip) { return clip.take != clip.name; };
    const auto old_clip = std::ranges::find_if(before.clips, is_nameless);
    const auto new_clip = std::ranges::find_if(after.clips, is_nameless);
    if (old_clip != before.clips.end() && new_clip != after.clips.end() &&
        animates_anything(*old_clip) == animates_anything(*new_clip)) {
        lists.old_names[old_clip - before.clips.begin()] = lists.new_names[new_clip - after.clips.begin()];
    } else if (before.clips.size() == 1 && after.clips.size() == 1 &&
               is_nameless(before.clips[0]) != is_nameless(after.clips[0])) {
        lists.old_names = lists.new_names = {after.clips[0].name};
    }
}

}  // namespace

void compare_clips(Comparison& comparison) {
    constexpr float kWeightTolerance = 0.01F;
    const Character& before = comparison.before.character;
    const Character& after = comparison.after.character;
    const float tolerance = 3 * comparison.tolerance;  // Curves are fitted, and errors add up along a limb.
    ClipGauge gauge(comparison);
    const auto has_same_length = [&](std::size_t a, std::size_t b) {
        return std::abs(before.clips[a].duration - after.clips[b].duration) <
               0.5 / std::min(before.clips[a].fps, after.clips[b].fps);
    };
    const auto is_same = [&](std::size_t a, std::size_t b, const Matches&) {
        const Motion motion = has_same_length(a, b) ? gauge.measure(a, b, 30) : Motion{HUGE_VALF};
        return motion.movement <= tolerance && motion.weight <= kWeightTolerance;
    };
    Lists lists{"clip",
                clip_names(before),
                clip_names(after),
                is_same,
                [](std::size_t clip) { return Place{.clip = clip}; },
                [&](const Version& version, std::size_t clip) { return gauge.fingerprint(version, clip); }};
    pair_nameless_clips(before, after, lists);
    const Matches matches = match(lists, comparison);
    for (std::size_t i = 0; i < matches.size() && comparison.goes_on(); ++i) {
        if (!matches[i]) {
            continue;
        }
        const Clip& clip = after.clips[*matches[i]];
        const Motion motion = gauge.measure(i, *matches[i], 5'000);
        std::string message =
            has_same_length(i, *matches[i])
                ? ""
                : fmt::format(" It lasts {:.3f} s for {:.3f} s.", clip.duration, before.clips[i].duration);
        if (motion.movement > tolerance) {
            message += fmt::format(" '{}' is {:.1f} mm from where it was at frame {}.",
                                   after.skeleton.names[*motion.place.joint], 1000 * motion.movement,
                                   frame_number(clip, motion.place.time));
        }
        if (motion.weight > kWeightTolerance) {
            message += fmt::format(" Shape '{}' differs by {:.2f} at frame {}.", motion.shape, motion.weight,
                                   frame_number(clip, motion.shape_time));
        }
        if (motion.toggled_mesh) {
            message +=
                fmt::format(" Mesh '{}' is hidden in only one of the two at frame {}.",
                            after.meshes[*motion.toggled_mesh].name, frame_number(clip, motion.toggle_time));
        }
        if (!message.empty()) {
            // Other frame numbers alone are no change: an export to glTF has lost them.
            if (clip.first_frame != before.clips[i].first_frame) {
                message.insert(0, fmt::format(" It begins at frame {}, and began at {}.", clip.first_frame,
                                              before.clips[i].first_frame));
            }
            comparison.add_change(
                "clip", clip.name, fmt::format("Clip '{}' changed.{}", clip.name, message), motion.movement,
                motion.movement > tolerance
                    ? motion.place
                    : Place{.clip = matches[i],
                            .time = std::min(motion.toggled_mesh ? motion.toggle_time : motion.shape_time,
                                             clip.duration)});
        }
    }
}

}  // namespace sinew::diffing
