#pragma once

#include "engine/export/node_tree.h"

namespace sinew::fbx_export {

/// The way back from the engine's metres and axes to those of the file.
struct FileSpace {
    double unit = 0.01;                 ///< In metres.
    glm::quat root_turn = kNoRotation;  ///< As in `FileAxes`.
    bool is_mirrored = false;

    /// Metres in one unit. A mirror is a rotation times -1, so it is negative in a left-handed file.
    [[nodiscard]] double factor() const { return is_mirrored ? -unit : unit; }
    /// Its columns are the file's right, up and front.
    [[nodiscard]] glm::mat3 axes() const;
    /// A transform from one node's space to another's.
    [[nodiscard]] glm::dmat4 between_nodes(const glm::dmat4& matrix) const;
    /// A transform from a node's space to the world.
    [[nodiscard]] glm::dmat4 to_world(const glm::dmat4& matrix) const;
};

/// That of the character's file, if FBX can state it.
FileSpace space_of(const Character& character);

/// All that a take can animate, at one time, in the file's space. Each node has three numbers of translation,
/// three Euler angles in degrees, and three of scale. The properties of all members follow: a shape's weight
/// in percent, or a visibility of 0 or 1.
using Channels = std::vector<double>;
constexpr std::size_t kChannelsOfNode = 9;

/// A scene as FBX sees it: every joint keeps its parent, its scale inheritance and its Euler axes.
class FileRig {
public:
    struct Node {
        std::string name;
        std::int32_t parent = kNoJoint;
        ScaleInheritance inheritance = ScaleInheritance::Full;
        bool is_bone = false;
        EulerAxes axes;
        glm::mat4 model_at_bind{1.0F};
    };

    FileRig(const Scene& scene, const FileSpace& file_space);

    FileSpace space;
    NodeTree tree;
    std::vector<Node> nodes;
    std::vector<glm::mat4> placements;  ///< For each member, where its bind pose stands in that of the whole.
    std::vector<bool> is_visibility;    ///< For each channel.
    Channels rest;

    [[nodiscard]] std::size_t channel_of(std::size_t member, std::uint32_t property) const {
        return first_properties_[member] + property;
    }

    /// Evaluates the scene. Of all the Euler angles of a rotation, it takes those nearest to `near`.
    Channels sample(const Scene& scene, double time, const Channels& near);
    /// The furthest that `channels` put any point from the last sample, in metres.
    [[nodiscard]] float distance_from(const Channels& channels) const;

private:
    void add_member(std::size_t index);
    void store(std::size_t node, Transform local, Channels& channels) const;
    [[nodiscard]] Transform local_of(std::size_t node, const Channels& channels) const;

    std::vector<std::size_t> first_properties_;
};

}  // namespace sinew::fbx_export
