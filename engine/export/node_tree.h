#pragma once

#include "engine/scene/evaluate.h"

namespace sinew {

/// What a glTF animation can set, at one time.
struct TreePose {
    std::vector<Transform> locals;            ///< For each node.
    std::vector<std::vector<float>> weights;  ///< For each mesh, one for each of its morphs' targets.
};

/// A scene as glTF sees it: the character and all that is attached to it as one tree of nodes, in which a
/// child's matrix is always the plain product with its parent's.
class NodeTree {
public:
    struct Node {
        std::string name;
        std::int32_t parent = kNoJoint;
        Bounds reach;  ///< The bounding box of all that it moves, in its own space.
    };

    struct Member {
        std::shared_ptr<const Actor> actor;
        std::uint32_t first_node = 0;
        SkinningOptions skinning;
        std::set<std::string> flipped_normals;
    };

    struct Piece {
        const Mesh* mesh;
        std::size_t member;
        bool is_ever_shown = false;
        bool is_ever_hidden = false;
    };

    explicit NodeTree(const Scene& scene);

    std::vector<Node> nodes;  ///< The joints of each member in turn.
    std::vector<Member> members;
    std::vector<Piece> pieces;  ///< The meshes of each member in turn.

    /// Evaluates the tree's scene, or one that differs from it only in what plays.
    void go_to(const Scene& scene, double time);

    /// Notes which meshes are shown now, and reparents each node that its parent would shear, or shrink to
    /// nothing, to an ancestor that does not. Returns whether any node was reparented.
    bool adapt();

    /// The nearest pose to the evaluated one that glTF can hold.
    [[nodiscard]] TreePose pose() const;
    /// The furthest that any point of `pose` is from the evaluated pose, in metres.
    [[nodiscard]] float distance_from(const TreePose& pose) const;

    [[nodiscard]] std::span<const glm::mat4> model_from_node() const { return model_from_node_; }
    /// Each node's transform as its clip has it, before root motion, IK and sockets.
    [[nodiscard]] std::span<const Transform> own_locals() const { return own_locals_; }
    /// The evaluated shape weights and visibilities of a member.
    [[nodiscard]] std::span<const float> properties(std::size_t member) const { return properties_[member]; }
    /// How far `matrix` puts what the node moves from where it is in the evaluated pose, in metres.
    [[nodiscard]] float gap(std::size_t node, const glm::mat4& matrix) const;

private:
    void add_member(const Scene& scene, const Frame& frame, std::int32_t parent);
    [[nodiscard]] std::optional<Transform> local_under(std::size_t node, std::int32_t parent) const;
    [[nodiscard]] Transform nearest_local(std::size_t node, std::int32_t parent) const;
    [[nodiscard]] glm::mat4 space_of(std::int32_t parent) const {
        return parent == kNoJoint ? glm::mat4(1.0F) : model_from_node_[parent];
    }

    Frame frame_;
    float tolerance_;
    std::vector<glm::mat4> model_from_node_;
    std::vector<Transform> own_locals_;
    std::vector<const MeshPose*> mesh_poses_;
    std::vector<std::span<const float>> properties_;
};

}  // namespace sinew
