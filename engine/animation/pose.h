#pragma once

#include <span>
#include <vector>

#include "engine/asset/character.h"
#include "engine/math/aligned.h"

namespace sinew {

/// The local transforms of a skeleton's joints, and the values of a character's properties.
///
/// It is a structure of arrays: all X translations lie together, then all Y translations, and so on, each row
/// padded with identities to a multiple of `kLanes`. So a loop over a row works on many joints at once.
/// Assigning one pose of a character to another allocates nothing.
class Pose {
public:
    static constexpr std::size_t kLanes = 16;

    /// The first row of each part: translation and scale have three rows, and rotation has X, Y, Z and W.
    enum Row : std::size_t { kTranslation = 0, kRotation = 3, kScale = 7, kRowCount = 10 };

    Pose() = default;
    /// Makes the character's rest pose.
    explicit Pose(const Character& character);

    [[nodiscard]] std::size_t joint_count() const { return joint_count_; }

    /// The number of floats from one row to the next.
    [[nodiscard]] std::size_t stride() const { return stride_; }
    /// All the rows, one after another.
    float* data() { return rows_.data(); }
    [[nodiscard]] const float* data() const { return rows_.data(); }

    std::span<float> row(std::size_t index) { return std::span(rows_).subspan(index * stride_, stride_); }
    [[nodiscard]] std::span<const float> row(std::size_t index) const {
        return std::span(rows_).subspan(index * stride_, stride_);
    }

    std::span<float> properties() { return properties_; }
    [[nodiscard]] std::span<const float> properties() const { return properties_; }

    [[nodiscard]] Transform transform(std::size_t joint) const {
        const float* q = &rows_[kRotation * stride_ + joint];
        return {vector(kTranslation, joint), glm::quat(q[3 * stride_], q[0], q[stride_], q[2 * stride_]),
                vector(kScale, joint)};
    }

    void set_translation(std::size_t joint, const glm::vec3& value) {
        set_vector(kTranslation, joint, value);
    }
    void set_scale(std::size_t joint, const glm::vec3& value) { set_vector(kScale, joint, value); }
    void set_rotation(std::size_t joint, const glm::quat& value) {
        set_vector(kRotation, joint, {value.x, value.y, value.z});
        rows_[(kRotation + 3) * stride_ + joint] = value.w;
    }

    void set_transform(std::size_t joint, const Transform& value) {
        set_translation(joint, value.translation);
        set_rotation(joint, value.rotation);
        set_scale(joint, value.scale);
    }

private:
    [[nodiscard]] glm::vec3 vector(std::size_t first_row, std::size_t joint) const {
        const float* v = &rows_[first_row * stride_ + joint];
        return {v[0], v[stride_], v[2 * stride_]};
    }

    void set_vector(std::size_t first_row, std::size_t joint, const glm::vec3& value) {
        float* v = &rows_[first_row * stride_ + joint];
        v[0] = value.x;
        v[stride_] = value.y;
        v[2 * stride_] = value.z;
    }

    std::size_t joint_count_ = 0;
    std::size_t stride_ = 0;
    AlignedVector<float> rows_;
    std::vector<float> properties_;
};

}  // namespace sinew
