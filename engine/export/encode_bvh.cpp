#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/export/formats.h"
#include "engine/math/euler.h"

// A BVH joint has no axes of its own. So the hierarchy is the bind pose with every joint along the world's
// axes, and a frame holds how each has turned since then.
namespace sinew {
namespace {

/// It is written "Zrotation Xrotation Yrotation".
constexpr RotationOrder kBvhOrder = {1, 0, 2};

struct BvhJoint {
    std::uint32_t joint = 0;
    std::int32_t parent = kNoJoint;  ///< Among the BVH's joints.
    std::size_t depth = 0;
    glm::vec3 offset{0.0F};
    bool is_leaf = true;
    bool is_end_site = false;
    bool has_position = false;
};

struct BvhPose {
    glm::vec3 position;
    glm::vec3 degrees;
};

/// The bones, with the groups that join them to one another.
std::vector<bool> find_written(const Skeleton& skeleton) {
    const bool has_bones = std::ranges::count(skeleton.kinds, JointKind::Bone) > 0;
    std::vector<bool> is_written(skeleton.size());
    std::vector<int> branches(skeleton.size());
    for (std::size_t joint = skeleton.size(); joint-- > 0;) {
        is_written[joint] = !has_bones || skeleton.kinds[joint] == JointKind::Bone || branches[joint] > 1;
        if (skeleton.parents[joint] != kNoJoint && (is_written[joint] || branches[joint] > 0)) {
            ++branches[skeleton.parents[joint]];
        }
    }
    return is_written;
}

/// In depth-first order.
std::vector<BvhJoint> list_joints(const Actor& actor) {
    const Skeleton& skeleton = actor.character.skeleton;
    const std::vector<bool> is_written = find_written(skeleton);
    std::vector<std::int32_t> nearest(skeleton.size(), kNoJoint);
    std::vector<BvhJoint> joints;
    for (const TreeRow& row : tree_order(skeleton)) {
        const std::int32_t above = skeleton.parents[row.joint];
        const std::int32_t parent = nearest[row.joint] = above == kNoJoint ? kNoJoint : nearest[above];
        if (!is_written[row.joint]) {
            continue;
        }
        BvhJoint joint{row.joint, parent, 0, position_of(actor.bind_pose[row.joint])};
        joint.has_position = parent == kNoJoint;
        if (parent != kNoJoint) {
            joint.depth = joints[parent].depth + 1;
            joint.offset -= position_of(actor.bind_pose[joints[parent].joint]);
            joint.is_end_site = skeleton.names[row.joint] == skeleton.names[joints[parent].joint] + "_end" &&
                                !actor.carries_skin[row.joint];
            joints[parent].is_leaf = joints[parent].is_end_site = false;
        }
        nearest[row.joint] = static_cast<std::int32_t>(joints.size());
        joints.push_back(joint);
    }
    return joints;
}

class BvhWriter {
public:
    explicit BvhWriter(const FileContents& contents)
        : actor_(*contents.rest.actor),
          joints_(list_joints(actor_)),
          unit_(keeps_file_space(contents.options, ".bvh") ? actor_.character.file_unit : 0.01),
          tolerance_(1e-4F * size_of(contents.rest)) {
        for (const BvhJoint& joint : joints_) {
            bind_.push_back(to_transform(actor_.bind_pose[joint.joint]));
        }
    }

    void add_frame(const Scene& scene, double time) {
        evaluate_joints(scene, time, frame_);
        std::vector<Transform> turned(joints_.size());
        for (std::size_t i = 0; i < joints_.size(); ++i) {
            BvhJoint& joint = joints_[i];
            const Transform now = to_transform(frame_.model_pose.model_from_joint[joint.joint]);
            turned[i] = {now.translation, now.rotation * glm::conjugate(bind_[i].rotation)};
            is_scaled_ =
                is_scaled_ || glm::distance(now.scale, bind_[i].scale) > 0.01F * glm::length(now.scale);
            const Transform parent = joint.parent == kNoJoint ? Transform() : turned[joint.parent];
            const glm::quat back = glm::conjugate(parent.rotation);
            const glm::vec3 before = poses_.size() >= joints_.size()
                                         ? poses_[poses_.size() - joints_.size()].degrees
                                         : glm::vec3(0.0F);
            poses_.push_back(
                {back * (now.translation - parent.translation),
                 to_euler_near(glm::normalize(glm::dquat(back * turned[i].rotation)), kBvhOrder, before)});
            if (glm::distance(poses_.back().position, joint.offset) > tolerance_) {
                joint.has_position = true;
                joint.is_end_site = false;
            }
        }
    }

    [[nodiscard]] EncodedFile finish(double fps) const {
        EncodedFile file{"HIERARCHY\n"};
        write_hierarchy(file);
        file.bytes +=
            fmt::format("MOTION\nFrames: {}\nFrame Time: {:.9g}\n", poses_.size() / joints_.size(), 1 / fps);
        for (std::size_t i = 0; i < poses_.size(); ++i) {
            const BvhJoint& joint = joints_[i % joints_.size()];
            const auto& [position, degrees] = poses_[i];
            if (joint.has_position) {
                file.bytes += lengths(position) + ' ';
            }
            if (!joint.is_end_site) {
                fmt::format_to(std::back_inserter(file.bytes), "{:.4f} {:.4f} {:.4f} ", degrees.z, degrees.x,
                               degrees.y);
            }
            if (&joint == &joints_.back()) {
                file.bytes.back() = '\n';
            }
        }
        report_losses(file.warnings);
        return file;
    }

private:
    [[nodiscard]] std::string lengths(const glm::vec3& metres) const {
        const glm::dvec3 units = glm::dvec3(metres) / unit_;
        return fmt::format("{:.6f} {:.6f} {:.6f}", units.x, units.y, units.z);
    }

    [[nodiscard]] const std::string& name_of(const BvhJoint& joint) const {
        return actor_.character.skeleton.names[joint.joint];
    }

    void write_hierarchy(EncodedFile& file) const {
        std::set<std::string> taken;
        std::vector<std::string> renamed;
        std::size_t depth = 0;
        const auto line = [&](const std::string& text) {
            file.bytes += std::string(depth, '\t') + text + '\n';
        };
        const auto open = [&](const std::string& title, const glm::vec3& offset) {
            line(title);
            line("{");
            ++depth;
            line("OFFSET " + lengths(offset));
        };
        const auto close_to = [&](std::size_t wanted) {
            while (depth > wanted) {
                --depth;
                line("}");
            }
        };
        for (const BvhJoint& joint : joints_) {
            close_to(joint.depth);
            if (joint.is_end_site) {
                open("End Site", joint.offset);
                continue;
            }
            std::string name = to_utf8(name_of(joint));
            std::ranges::replace_if(
                name, [](char c) { return static_cast<unsigned char>(c) <= ' ' || c == '{' || c == '}'; },
                '_');
            while (name.empty() || !taken.insert(name).second) {
                name += '_';
            }
            if (name != name_of(joint)) {
                renamed.push_back(name);
            }
            open((joint.parent == kNoJoint ? "ROOT " : "JOINT ") + name, joint.offset);
            line(joint.has_position ? "CHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation Yrotation"
                                    : "CHANNELS 3 Zrotation Xrotation Yrotation");
            if (joint.is_leaf) {
                open("End Site", 0.02F * actor_.clips.body().size * normalize_or(joint.offset, {0, 1, 0}));
            }
        }
        close_to(0);
        if (!renamed.empty()) {
            report_loss(
                fmt::format("In BVH a joint's name is one word of its own, so these have '_' in them: {}.",
                            list_names(renamed)),
                file.warnings);
        }
    }

    void report_losses(std::vector<Warning>& warnings) const {
        std::vector<std::string> sliding;
        for (const BvhJoint& joint : joints_) {
            if (joint.has_position && joint.parent != kNoJoint) {
                sliding.push_back(name_of(joint));
            }
        }
        report_loss(fmt::format("BVH states no unit. One unit is {:g} m, and Y is up.", unit_), warnings);
        if (!sliding.empty()) {
            report_loss(
                fmt::format("These joints have position channels, which some programs read only on the "
                            "root: {}.",
                            list_names(sliding)),
                warnings);
        }
        if (std::ranges::count(joints_, kNoJoint, &BvhJoint::parent) > 1) {
            report_loss("The skeleton has several roots, and some programs read only a BVH file's first.",
                        warnings);
        }
        if (is_scaled_) {
            report_loss("BVH holds no scale. Joints that are scaled keep only their places and rotations.",
                        warnings);
        }
        if (std::ranges::any_of(bind_, [](const Transform& one) {
                return angle_between(one.rotation, kNoRotation) > 1e-3F;
            })) {
            report_loss(
                "BVH holds no joint axes. Its rotations are from the bind pose, about the world's axes.",
                warnings);
        }
    }

    const Actor& actor_;
    std::vector<BvhJoint> joints_;
    std::vector<Transform> bind_;
    double unit_;
    float tolerance_;
    Frame frame_;
    std::vector<BvhPose> poses_;  ///< Of all joints, frame after frame.
    bool is_scaled_ = false;
};

}  // namespace

EncodedFile encode_bvh(const FileContents& contents) {
    const Scene& rest = contents.rest;
    const Take take = contents.takes.empty() ? Take{.scene = rest} : contents.takes.front();
    BvhWriter writer(contents);
    for (std::size_t frame = 0; frame <= take.intervals(); ++frame) {
        if (!contents.takes.empty()) {
            contents.report(0, static_cast<float>(frame) / static_cast<float>(take.intervals() + 1));
        }
        writer.add_frame(take.scene, std::min(static_cast<double>(frame) / take.fps, take.duration));
    }
    EncodedFile file = writer.finish(take.fps);
    file.keys = {take.intervals() + 1};
    if ((contents.options.has_meshes && !rest.character().meshes.empty()) ||
        !rest.rigging.attachments.empty() || !rest.lineup.peers.empty()) {
        report_loss("BVH holds one skeleton and its motion. Meshes, materials and attachments are left out.",
                    file.warnings);
    }
    report_mesh_animation(contents.takes, file.warnings);
    report_frame_numbers(contents.takes, file.warnings);
    return file;
}

}  // namespace sinew
