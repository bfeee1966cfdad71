#include "engine/edit/root_joint.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "engine/animation/model_to_local.h"
#include "engine/asset/packed/unpack.h"
#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/edit/steps.h"
#include "engine/retarget/frames.h"

namespace sinew {
namespace {

std::vector<bool> find_skinned(const Character& character) {
    std::vector<bool> is_skinned(character.skeleton.size());
    for (const Mesh& mesh : character.meshes) {
        for (const SkinBinding& binding : mesh.skin.bindings) {
            is_skinned[binding.joint] = true;
        }
    }
    return is_skinned;
}

/// From the hips up.
std::vector<std::uint32_t> chain_above(const Skeleton& skeleton, std::uint32_t hips) {
    std::vector<std::uint32_t> chain = {hips};
    while (skeleton.parents[chain.back()] != kNoJoint) {
        chain.push_back(skeleton.parents[chain.back()]);
    }
    return chain;
}

/// The topmost bone above the hips that is on the ground and moves no vertex. A group counts by its name.
std::optional<std::uint32_t> find_root(const EditedBody& subject, std::span<const std::uint32_t> chain) {
    const Character& character = subject.character;
    const std::vector<bool> is_skinned = find_skinned(character);
    // With neither a skin nor a humanoid's map, nothing but its name tells a root from a pelvis.
    const bool knows_hips = subject.rig.is_complete() || !character.meshes.empty();
    std::optional<std::uint32_t> root;
    for (const std::uint32_t joint : chain.subspan(1)) {
        const std::string name = fold_case(without_namespace(character.skeleton.names[joint]));
        const bool is_bone = character.skeleton.kinds[joint] == JointKind::Bone;
        if (is_skinned[joint] && is_bone) {
            root.reset();
        } else if (!is_skinned[joint] && std::abs(subject.body.home[joint].y) < 0.02F * subject.body.size &&
                   ((is_bone && knows_hips) ||
                    ((name == "root" || name == "reference") && (is_bone || !root)))) {
            root = joint;
        }
    }
    return root;
}

/// Makes room for a joint at `index`, in all that names joints by their indices.
void shift_joints(std::uint32_t index, Character& character) {
    const auto shift = [index]<class Index>(Index& joint) {
        joint += std::cmp_greater_equal(joint, index) ? 1 : 0;
    };
    std::ranges::for_each(character.skeleton.parents, shift);
    for (Mesh& mesh : character.meshes) {
        shift(mesh.joint);
        std::ranges::for_each(mesh.skin.bindings, shift, &SkinBinding::joint);
    }
    for (Clip& clip : character.clips) {
        for_each_joint_track_list(clip, [&](auto& tracks) {
            std::ranges::for_each(tracks, [&](auto& track) { shift(track.target); });
        });
        if (index < clip.key_marks.size()) {
            clip.key_marks.emplace(clip.key_marks.begin() + index);
        }
    }
    if (std::vector<EulerAxes>& axes = character.file_axes.joints; index < axes.size()) {
        axes.emplace(axes.begin() + index);
    }
    std::ranges::for_each(character.avatar.bones, shift, &HumanBone::joint);
    std::ranges::for_each(character.avatar.colliders, shift, &SpringCollider::joint);
    for (Spring& spring : character.avatar.springs) {
        shift(spring.centre);
        std::ranges::for_each(spring.joints, shift, &SpringJoint::joint);
        std::ranges::for_each(spring.joints, shift, &SpringJoint::tail);
    }
    for (Extras& extras : character.metadata.extras) {
        if (extras.owner == Extras::Owner::Joint) {
            shift(extras.index);
        }
    }
}

ScaleParts parts_at_rest(const Skeleton& skeleton, std::int32_t joint) {
    std::vector<std::uint32_t> chain =
        joint == kNoJoint ? std::vector<std::uint32_t>() : chain_above(skeleton, joint);
    std::ranges::reverse(chain);
    ScaleParts parts;
    for (const std::uint32_t each : chain) {
        parts = place_below(parts, skeleton.inheritance[each], skeleton.rest[each]);
    }
    return parts;
}

/// Puts a root above the topmost bone of the chain and the bones beside it, with the axes of their parent, or
/// of the file. Returns its index.
std::uint32_t add_root(const EditedBody& subject, std::span<const std::uint32_t> chain,
                       Character& character) {
    const Skeleton& old = subject.character.skeleton;
    const std::vector<std::uint32_t> bones = edits::bones_of(old);
    const auto is_bone = [&](std::uint32_t joint) { return std::ranges::binary_search(bones, joint); };
    const auto top = std::find_if(chain.rbegin(), chain.rend() - 1, is_bone);
    const std::int32_t parent = old.parents[*top];
    const auto is_adopted = [&](std::uint32_t joint) {
        return old.parents[joint] == parent && (is_bone(joint) || joint == *top);
    };
    std::uint32_t index = 0;
    while (!is_adopted(index)) {
        ++index;
    }

    const ScaleParts above = parts_at_rest(old, parent);
    const glm::vec3 under = along_ground(subject.body.home[chain.front()]);
    const glm::vec3 place =
        glm::length(under) < 0.5F * kTravelShare * subject.body.size ? glm::vec3(0.0F) : under;
    const bool has_space = std::isnormal(glm::determinant(above.matrix()));
    // It hands its parent's scale on in the way that the bone below took it.
    const ScaleInheritance mode = old.inheritance[*top];
    const Transform rest{has_space ? transform_point(glm::inverse(above.matrix()), place) : place,
                         parent == kNoJoint ? character.file_axes.root_turn : kNoRotation,
                         parent != kNoJoint && mode == ScaleInheritance::Compensated ? old.rest[parent].scale
                                                                                     : glm::vec3(1.0F)};

    shift_joints(index, character);
    Skeleton& skeleton = character.skeleton;
    skeleton.names.emplace(skeleton.names.begin() + index,
                           find_joint(old, "root") || find_joint(old, "Root") ? "root_motion" : "root");
    skeleton.parents.insert(skeleton.parents.begin() + index, parent);
    skeleton.rest.insert(skeleton.rest.begin() + index, rest);
    skeleton.inheritance.insert(skeleton.inheritance.begin() + index, mode);
    skeleton.kinds.insert(skeleton.kinds.begin() + index, JointKind::Bone);
    const ScaleParts root = place_below(above, mode, rest);
    for (std::uint32_t joint = index; joint < old.size(); ++joint) {
        if (is_adopted(joint)) {
            skeleton.parents[joint + 1] = static_cast<std::int32_t>(index);
            if (has_space && (rest != Transform() || old.inheritance[joint] != mode)) {
                skeleton.rest[joint + 1] = local_below(
                    root, old.inheritance[joint],
                    parts_at_rest(old, static_cast<std::int32_t>(joint)).matrix(), old.rest[joint].scale);
            }
        }
    }
    return index;
}

/// Rewrites the clips of a character that has its root. The library's character may lack that.
class RootWriter {
public:
    RootWriter(const ClipLibrary& library, const Character& rooted, std::uint32_t root)
        : library_(library),
          skeleton_(rooted.skeleton),
          root_(root),
          saved_(saved_pose(rooted)),
          is_changed_(skeleton_.size()) {
        // The groups above it stand still, unless a mesh hangs on them.
        const std::vector<bool> is_skinned = find_skinned(rooted);
        for (const std::uint32_t joint : chain_above(skeleton_, root)) {
            if (!is_skinned[joint]) {
                stilled_.push_back(joint);
            }
        }
        for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
            is_changed_[joint] = std::ranges::any_of(stilled_, [&](std::uint32_t one) {
                return one == joint || std::cmp_equal(one, skeleton_.parents[joint]);
            });
        }
    }

    void write(std::size_t index, const RootMotionOptions& options, Clip& clip) const {
        const Character& source = library_.character();
        const bool is_added = source.skeleton.size() < skeleton_.size();
        if (!is_added && library_.study(index).carrier == root_ && library_.study(index).travels &&
            options.path == RootPath::Automatic) {
            return;  // The artist has animated the root, and knows best.
        }
        const RootTrack track(library_, index, options);
        FramePlayer player(source, source.clips[index]);
        ClipBaker baker(skeleton_, player, is_changed_);
        for (const double time : times_to_bake(clip, player)) {
            const std::span<const glm::mat4> played = player.at_time(time);
            std::vector<glm::mat4> model(played.begin(), played.end());
            if (is_added) {
                model.insert(model.begin() + root_, glm::mat4(1.0F));
            }
            for (const std::uint32_t joint : stilled_) {
                model[joint] = saved_[joint];
            }
            model[root_] = to_matrix(track.at(time)) * saved_[root_];
            baker.add(model, time);
        }
        baker.write(clip);
    }

private:
    /// The player's frames, with the keys of the joints that change and the instants before their jumps.
    [[nodiscard]] std::vector<double> times_to_bake(const Clip& clip, const FramePlayer& player) const {
        constexpr double kInstant = 1e-5;
        std::vector<double> times(player.frame_count());
        for (std::size_t frame = 0; frame < times.size(); ++frame) {
            times[frame] = static_cast<double>(frame) * player.frame_time();
        }
        for_each_joint_track_list(clip, [&](const auto& tracks) {
            for (const auto& track : tracks) {
                for (std::size_t key = 1; is_changed_[track.target] && key < track.times.size(); ++key) {
                    const bool jumps = track.interpolation == Interpolation::Step ||
                                       track.times[key] - track.times[key - 1] < kInstant;
                    times.insert(times.end(),
                                 {track.times[key], track.times[key] - (jumps ? kInstant : 0.0)});
                }
            }
        });
        std::erase_if(times,
                      [&](double time) { return time < 0.0 || time > clip.duration + kKeyTimeTolerance; });
        std::ranges::sort(times);
        times.erase(
            std::unique(times.begin(), times.end(), [](double a, double b) { return b - a < kInstant / 2; }),
            times.end());
        return times;
    }

    const ClipLibrary& library_;
    const Skeleton& skeleton_;
    std::uint32_t root_;
    std::vector<glm::mat4> saved_;
    std::vector<std::uint32_t> stilled_;
    std::vector<bool> is_changed_;
};

/// No local transform can undo the shear that it gives a root that turns.
void warn_of_uneven_scale(std::uint32_t root, Character& character) {
    const auto is_uneven = [](const glm::vec3& scale) {
        const glm::vec3 size = glm::abs(scale);
        return std::max({size.x, size.y, size.z}) > 1.001F * std::min({size.x, size.y, size.z});
    };
    for (const std::uint32_t joint : chain_above(character.skeleton, root)) {
        const auto stretches = [&](const Clip& clip) {
            const auto track = std::ranges::find(clip.scales, joint, &Track<glm::vec3>::target);
            return track != clip.scales.end() && std::ranges::any_of(track->values, is_uneven);
        };
        if (is_uneven(character.skeleton.rest[joint].scale) ||
            std::ranges::any_of(character.clips, stretches)) {
            character.warn("root-joint",
                           fmt::format("'{}' has an uneven scale, so under the root joint bones may not stay "
                                       "quite where they were. Give it an even one.",
                                       character.skeleton.names[joint]));
        }
    }
}

Character rewrite(const ClipLibrary& library, const BodyRig& rig, const RootMotionOptions& options) {
    const EditedBody subject{library.character(), library.body(), rig};
    Character character = subject.character;
    for (Clip& clip : character.clips) {
        clip = unpacked(subject.character, clip);
    }
    const std::uint32_t hips = edits::hips_of(subject).value_or(edits::bones_of(character.skeleton).front());
    const std::vector<std::uint32_t> chain = chain_above(character.skeleton, hips);
    const std::optional<std::uint32_t> found = find_root(subject, chain);
    const std::uint32_t root = found ? *found : add_root(subject, chain, character);
    warn_of_uneven_scale(root, character);
    const RootWriter writer(library, character, root);
    for (std::size_t i = 0; i < character.clips.size(); ++i) {
        catching(fmt::format("clip '{}'", character.clips[i].name), [&] {
            writer.write(i, options, character.clips[i]);
            return Done{};
        }).or_throw();
    }
    return character;
}

}  // namespace

Character with_travel_on_root(const ClipLibrary& library, const BodyRig& rig,
                              const RootMotionOptions& options) {
    Result<Character> rooted = catching({}, [&] { return rewrite(library, rig, options); });
    if (rooted) {
        return std::move(*rooted);
    }
    Character character = library.character();
    character.warn("root-joint", "The root motion stays as it was authored: " + rooted.error().message());
    return character;
}

std::vector<std::int32_t> joints_before_root(const Skeleton& before, const Skeleton& after) {
    const auto root = std::ranges::mismatch(before.names, after.names).in2 - after.names.begin();
    const auto shift = static_cast<std::int32_t>(std::ssize(before.names) - std::ssize(after.names));
    std::vector<std::int32_t> joints(after.size());
    for (std::int32_t joint = 0; joint < std::ssize(joints); ++joint) {
        joints[joint] = joint < root ? joint : (joint == root && shift < 0 ? kNoJoint : joint + shift);
    }
    return joints;
}

}  // namespace sinew
