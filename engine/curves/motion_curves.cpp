#include "engine/curves/motion_curves.h"

#include "engine/animation/model_to_local.h"
#include "engine/curves/file_channels.h"
#include "engine/edit/root_joint.h"
#include "engine/retarget/counterparts.h"
#include "engine/scene/assemble.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

constexpr std::size_t kValuesOfAJoint = 10;

/// The request's joints and shapes over time, on a rig that may not be the character's.
struct Recording {
    struct Joint {
        std::uint32_t target;  ///< The character's joint.
        std::uint32_t own;     ///< The rig's.
        std::vector<Transform> samples;
    };
    struct Shape {
        std::uint32_t target;
        std::uint32_t own;
        std::vector<glm::vec3> samples;  ///< The weight is X.
    };

    const Character& rig;
    std::vector<Joint> joints;
    std::vector<Shape> shapes;

    [[nodiscard]] std::size_t values() const { return kValuesOfAJoint * joints.size() + shapes.size(); }

    void add_weights(const Pose& pose) {
        for (Shape& shape : shapes) {
            shape.samples.emplace_back(pose.properties()[shape.own], 0.0F, 0.0F);
        }
    }
    void add_world(const Pose& pose, const ModelPose& model) {
        for (Joint& joint : joints) {
            joint.samples.push_back(
                to_transform_like(model.model_from_joint[joint.own], pose.transform(joint.own).scale));
        }
    }
};

/// A speed is that since the sample before, so that a pop of one frame cannot fall between two. An
/// acceleration is the change from that speed to the next. `change_to` gives the change from the sample
/// before.
std::vector<float> differentiate(const SampleGrid& grid, Derivative derivative,
                                 const std::function<glm::vec3(std::size_t)>& change_to) {
    const std::size_t count = grid.count();
    const auto velocity = [&](std::size_t i) {
        return change_to(i) / static_cast<float>(grid.time_of(i) - grid.time_of(i - 1));
    };
    const std::size_t order = derivative == Derivative::Speed ? 1 : 2;
    std::vector<float> values(count);
    for (std::size_t sample = 0; sample < count && count > order; ++sample) {
        const std::size_t i = std::clamp<std::size_t>(sample, 1, count - order);
        values[sample] = order == 1 ? glm::length(velocity(i))
                                    : glm::distance(velocity(i), velocity(i + 1)) * 2 /
                                          static_cast<float>(grid.time_of(i + 1) - grid.time_of(i - 1));
    }
    return values;
}

class CurveMaker {
public:
    CurveMaker(const CurveRequest& request, const SampleGrid& grid, double unit)
        : request_(request), grid_(grid), unit_(unit) {}

    std::vector<MotionCurve> make(const Recording& recording) {
        for (const Recording::Joint& joint : recording.joints) {
            const FileChannels channels = request_.is_in_world
                                              ? FileChannels::of_world(recording.rig, joint.own)
                                              : FileChannels(recording.rig, joint.own);
            add_vector({joint.target, CurvePart::Translation}, unit_name(unit_), 3, [&](std::size_t i) {
                return channels.translation(joint.samples[i].translation) / static_cast<float>(unit_);
            });
            add_rotation(joint, channels);
            add_vector({joint.target, CurvePart::Scale}, "×", 3,
                       [&](std::size_t i) { return joint.samples[i].scale; });
        }
        for (const Recording::Shape& shape : recording.shapes) {
            add_vector({shape.target, CurvePart::Shape}, "weight", 1,
                       [&](std::size_t i) { return shape.samples[i]; });
        }
        return std::move(curves_);
    }

private:
    static constexpr float kRounding = 2e-5F;

    /// In the curve's unit.
    [[nodiscard]] float rounding_of(CurvePart part) const {
        return part == CurvePart::Rotation
                   ? glm::degrees(kRounding) * 2
                   : kRounding / (part == CurvePart::Translation ? static_cast<float>(unit_) * 4 : 1.0F);
    }

    void add_derivative(CurveId id, std::string_view unit,
                        const std::function<glm::vec3(std::size_t)>& change_to) {
        glm::vec3 change(0.0F);
        bool moves = false;
        for (std::size_t i = 1; i < grid_.count() && !moves; ++i) {
            change += change_to(i);
            moves = glm::length(change) > rounding_of(id.part);
        }
        curves_.push_back({id, std::string(unit) + (request_.derivative == Derivative::Speed ? "/s" : "/s²"),
                           Series(differentiate(grid_, request_.derivative, change_to)), moves});
    }

    /// `value_of` is called once for each sample, in order.
    void add_axes(CurveId id, std::string_view unit, int axes,
                  const std::function<glm::vec4(std::size_t)>& value_of) {
        std::vector<std::vector<float>> values(axes, std::vector<float>(grid_.count()));
        for (std::size_t i = 0; i < values.front().size(); ++i) {
            const glm::vec4 value = value_of(i);
            for (int axis = 0; axis < axes; ++axis) {
                values[axis][i] = value[axis];
            }
        }
        for (int axis = 0; axis < axes; ++axis) {
            id.axis = axes > 1 ? axis : CurveId::kLength;
            MotionCurve& curve =
                curves_.emplace_back(MotionCurve{id, std::string(unit), Series(std::move(values[axis]))});
            const auto [least, most] = curve.series.extent();
            curve.moves = most - least > (axes == 4 ? kRounding : rounding_of(id.part));
        }
    }

    void add_vector(CurveId id, std::string_view unit, int axes,
                    const std::function<glm::vec3(std::size_t)>& value_of) {
        if (request_.derivative == Derivative::Value) {
            add_axes(id, unit, axes, [&](std::size_t i) { return glm::vec4(value_of(i), 0.0F); });
        } else {
            add_derivative(id, unit, [&](std::size_t i) { return value_of(i) - value_of(i - 1); });
        }
    }

    void add_rotation(const Recording::Joint& joint, const FileChannels& channels) {
        const CurveId id{joint.target, CurvePart::Rotation};
        if (request_.derivative != Derivative::Value) {
            add_derivative(id, "°", [&](std::size_t i) {
                return degrees_between(joint.samples[i - 1].rotation, joint.samples[i].rotation);
            });
        } else if (request_.has_quaternions) {
            glm::quat last = kNoRotation;
            add_axes(id, "quaternion", 4, [&](std::size_t i) {
                last = aligned_with(channels.rotation(joint.samples[i].rotation), last);
                return glm::vec4(last.x, last.y, last.z, last.w);
            });
        } else {
            std::optional<glm::dvec3> last;
            add_axes(id, "°", 3, [&](std::size_t i) {
                last = channels.angles(joint.samples[i].rotation, last);
                return glm::vec4(*last, 0.0F);
            });
        }
    }

    const CurveRequest& request_;
    const SampleGrid& grid_;
    double unit_;
    std::vector<MotionCurve> curves_;
};

}  // namespace

glm::vec3 degrees_between(const glm::quat& from, const glm::quat& to) {
    return glm::degrees(2.0F * log_of(aligned_with(to * glm::conjugate(from), kNoRotation)));
}

std::vector<MotionCurve> sample_curves(Scene scene, const CurveRequest& request, const SampleGrid& grid,
                                       const KeepGoing& keep_going) {
    scene.lineup = {};
    Recording recording{scene.character()};
    for (const std::uint32_t joint : request.joints) {
        recording.joints.push_back({joint, joint});
    }
    for (const std::uint32_t shape : request.shapes) {
        recording.shapes.push_back({shape, shape});
    }
    Frame frame;
    std::vector<Transform> locals;
    for_each_sample(grid, recording.values(), keep_going, [&](std::size_t, double time) {
        evaluate_joints(scene, time, frame);
        recording.add_weights(frame.local_pose);
        if (request.is_in_world) {
            recording.add_world(frame.local_pose, frame.model_pose);
            return;
        }
        read_local_transforms(scene, frame, locals);
        for (Recording::Joint& joint : recording.joints) {
            joint.samples.push_back(locals[joint.own]);
        }
    });
    return CurveMaker(request, grid, scene.character().file_unit).make(recording);
}

std::vector<MotionCurve> sample_source_curves(const Actor& actor, std::size_t clip,
                                              const CurveRequest& request, const SampleGrid& grid,
                                              const KeepGoing& keep_going) {
    const auto [file, index] = source_of(actor, clip);
    const Character& own_rig = (index < first_copied_clip(actor) ? unedited_of(actor) : actor).character;
    const Character& rig = file != nullptr ? file->source->character : own_rig;
    const bool was_edited = file == nullptr && index < actor.assembly.own_clips.size();
    const Clip& take = was_edited ? actor.assembly.own_clips[index] : rig.clips[index];
    const std::vector<std::int32_t> counterparts =
        file != nullptr ? find_counterparts({rig, file->rig}, {actor.character, actor.body_rig()})
                        : joints_before_root(rig.skeleton, actor.character.skeleton);
    Recording recording{rig};
    for (const std::uint32_t joint : request.joints) {
        if (counterparts[joint] != kNoJoint) {
            recording.joints.push_back({joint, static_cast<std::uint32_t>(counterparts[joint])});
        }
    }
    for (const std::uint32_t shape : request.shapes) {
        if (const auto own = look_up_morph(rig, actor.character.properties[shape].name)) {
            recording.shapes.push_back({shape, file == nullptr ? shape : own->front()});
        }
    }
    const ClipSampler sampler(rig, take);
    Pose pose(rig);
    ModelPose model;
    const double duration = actor.character.clips[clip].duration;
    for_each_sample(grid, recording.values(), keep_going, [&](std::size_t, double time) {
        const double within = time <= duration ? time : read_clock(time, duration, LoopMode::Loop).time;
        sampler.sample(unedited_time(actor, clip, within), pose);
        recording.add_weights(pose);
        if (request.is_in_world) {
            local_to_model(rig.skeleton, pose, model);
            recording.add_world(pose, model);
            return;
        }
        for (Recording::Joint& joint : recording.joints) {
            joint.samples.push_back(pose.transform(joint.own));
        }
    });
    return CurveMaker(request, grid, actor.character.file_unit).make(recording);
}

}  // namespace sinew
