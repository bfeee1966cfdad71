#pragma once

#include "engine/animation/clip_sampler.h"
#include "engine/animation/model_pose.h"
#include "engine/compress/options.h"

namespace sinew {

/// For each joint, in metres: how far from it its error is measured. A name that no joint has is ignored.
std::vector<float> measuring_distances(const Character& character, const CompressionOptions& options);

/// How a clip differs from its original at one frame, or at a key of the source that is nearest to it.
struct FrameError {
    float millimetres = 0.0F;
    std::int32_t joint = kNoJoint;  ///< The joint with the largest error; none if that is a blend shape.
};

struct ClipErrors {
    std::vector<FrameError> frames;
    float with_rounding_mm = 0.0F;  ///< The worst of them, with what another processor's rounding might add.
    /// The worst error that was found between frames and keys, with rounding too.
    float between_frames_mm = 0.0F;
    /// If the bound is to hold between them: the worst time of each gap in which it may not.
    std::vector<double> strays;
};

/// The error metric of one clip: the distance between raw and decoded positions of each joint, and of six
/// virtual vertices along its axes. A blend shape's error is how far it could move a vertex, with all other
/// shapes as wrong.
class Yardstick {
public:
    /// Plays the clip through. The character and the clip must outlive the yardstick.
    Yardstick(const Character& character, const Clip& raw, const CompressionOptions& options);

    /// How far the points lie along the axes of a joint, in its own units, given its raw matrix.
    [[nodiscard]] glm::vec3 offsets(std::size_t joint, const glm::mat4& raw) const;
    /// The joint's error, in metres.
    [[nodiscard]] float error(std::size_t joint, const glm::mat4& raw, const glm::mat4& decoded) const;

    /// Plays both clips as the viewer does, and compares them at every frame, at every key of the source, and
    /// at some times in each gap between those. `cuts`, which are in order, divide the gaps further.
    [[nodiscard]] ClipErrors measure(const Clip& decoded, std::span<const double> cuts = {}) const;

    [[nodiscard]] const ClipSampler& raw_sampler() const { return sampler_; }
    /// The times of the source's keys that lie between its frames.
    [[nodiscard]] std::span<const double> keys() const { return keys_; }

    /// The most that the joint's turning by a radian moves any point of it or below it.
    [[nodiscard]] float reach(std::size_t joint) const { return reaches_[joint]; }
    /// The most that the joint scales any of its axes, in model space.
    [[nodiscard]] float stretch(std::size_t joint) const;
    /// Metres of error for a unit of a property.
    [[nodiscard]] float property_reach(std::size_t property) const { return property_reaches_[property]; }
    /// What another processor's rounding might add to the joint's error, in metres. It is zero for a joint
    /// that stands still, however far away.
    [[nodiscard]] float rounding(std::size_t joint) const { return roundings_[joint]; }

private:
    class Gauge;

    /// The reach of what must come out as it went in: visibility, and a shape that is held.
    static constexpr float kExactReach = 1e9F;

    void note_frame(std::span<const glm::mat4> model);
    void weigh_shapes(const Mesh& mesh, const std::vector<bool>& moves);

    const Character& character_;
    const Clip& raw_;
    ClipSampler sampler_;
    std::vector<double> keys_;
    std::optional<float> bound_between_mm_;
    std::vector<float> distances_;
    std::vector<glm::vec3> longest_axes_;
    std::vector<float> reaches_;
    std::vector<float> property_reaches_;
    std::vector<float> roundings_;
};

}  // namespace sinew
