#pragma once

#include <span>

#include "engine/asset/file_axes.h"
#include "engine/import/collada/channel.h"
#include "engine/math/transform.h"

namespace sinew::collada {

/// A <node>'s list of matrices, translations, rotations and scales, as channels move it.
class NodeMotion {
public:
    struct Parts {
        glm::dvec3 translation;
        glm::dquat rotation;
        glm::dvec3 scale;
    };

    explicit NodeMotion(pugi::xml_node node);

    /// Returns false if the channel's member is none of the node's transforms. The channel must outlive this.
    bool drive_by(const Channel& channel);

    [[nodiscard]] std::span<const Channel* const> channels() const { return channels_; }

    /// Whether one channel gives the node's only transform as whole matrices, as baked exports do. Then the
    /// motion is nothing but its keys.
    [[nodiscard]] bool is_baked() const;

    [[nodiscard]] Parts at(double time) const;

    /// Of the three rotations in a row, named alike and about X, Y and Z in some order, that hold all the
    /// animated ones.
    [[nodiscard]] EulerAxes euler_axes() const;

private:
    struct Step {
        std::string_view kind;
        std::string_view sid;
        std::array<double, 16> numbers{};
        std::vector<const Channel*> channels;
    };

    static glm::dmat4 matrix_of(const Step& step, double time);

    std::vector<Step> steps_;
    std::vector<const Channel*> channels_;
};

}  // namespace sinew::collada
