#include "engine/retarget/skin_tree.h"

#include <algorithm>
#include <map>

#include "engine/core/text.h"

namespace sinew {
namespace {

/// "spine.001" for "DEF-spine.001" and for "ORG-spine.001".
std::string_view without_role(std::string_view joint_name) {
    const std::string_view name = without_namespace(joint_name);
    const std::string role = fold_case(name.substr(0, 3));
    const bool has_role =
        name.size() > 4 && (name[3] == '-' || name[3] == '_') && (role == "def" || role == "org");
    return name.substr(has_role ? 4 : 0);
}

/// The middle of the skin that each joint moves, in the bind pose; W is 0 if it moves none.
std::vector<glm::vec4> find_skin_centres(const Character& character, const RigShape& shape) {
    std::vector<glm::vec4> centres(shape.home.size());
    for (const Mesh& mesh : character.meshes) {
        for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
            const SkinBinding& most = mesh.skin.bindings[mesh.skin.of_vertex(vertex).front().binding];
            centres[most.joint] += most.joint_from_mesh * glm::vec4(mesh.positions[vertex], 1.0F);
        }
    }
    for (std::size_t joint = 0; joint < centres.size(); ++joint) {
        centres[joint] = shape.bind[joint] * (centres[joint] / std::max(centres[joint].w, 1.0F));
    }
    return centres;
}

class TreeBuilder {
public:
    TreeBuilder(const Character& character, const RigShape& shape, JointPath deformers)
        : shape_(shape),
          deformers_(std::move(deformers)),
          deforms_(shape.home.size()),
          parents_(shape.parents),
          tails_(shape.home) {
        const std::vector<glm::vec4> centres = find_skin_centres(character, shape);
        for (const std::int32_t joint : deformers_) {
            deforms_[joint] = true;
            parents_[joint] = kNoJoint;
            by_name_.emplace(without_role(shape.skeleton.names[joint]), joint);
            if (shape.children[joint].size() == 1) {
                tails_[joint] = shape.home[shape.children[joint].front()];
            } else if (centres[joint].w > 0.0F) {
                tails_[joint] = 2.0F * glm::vec3(centres[joint]) - shape.home[joint];
            }
        }
    }

    RigShape build() {
        // The file's own links between them come first, so that no guess can close a cycle against those.
        for (const bool by_name : {false, true}) {
            for (const std::int32_t joint : deformers_) {
                const std::int32_t above = find_above(joint, by_name);
                parents_[joint] =
                    above != kNoJoint && top_of(above) != top_of(joint) ? above : parents_[joint];
            }
        }
        join_by_place();
        std::vector<bool> is_bone = deforms_;
        for (std::int32_t joint = 0; joint < std::ssize(parents_); ++joint) {
            const bool is_tip = shape_.is_bone[joint] && shape_.children[joint].empty() &&
                                shape_.parent(joint) != kNoJoint && deforms_[shape_.parent(joint)];
            is_bone[joint] = is_bone[joint] || is_tip;
        }
        return shape_.rearranged(parents_, is_bone);
    }

private:
    /// The nearest ancestor that deforms, or with `by_name` is the control of a bone that does.
    [[nodiscard]] std::int32_t find_above(std::int32_t joint, bool by_name) const {
        for (std::int32_t above = shape_.parent(joint); above != kNoJoint; above = shape_.parent(above)) {
            if (deforms_[above]) {
                return above;
            }
            const auto twin = by_name_.find(without_role(shape_.skeleton.names[above]));
            if (twin != by_name_.end() && twin->second != joint &&
                twin->first != shape_.skeleton.names[above]) {
                return by_name ? twin->second : kNoJoint;
            }
        }
        return kNoJoint;
    }

    [[nodiscard]] std::int32_t top_of(std::int32_t joint) const {
        while (parents_[joint] != kNoJoint) {
            joint = parents_[joint];
        }
        return joint;
    }

    /// A limb never hangs from the other side, nor the trunk from a limb.
    [[nodiscard]] float gap(std::int32_t loose, std::int32_t bone) const {
        const glm::vec3 along = tails_[bone] - shape_.home[bone];
        const glm::vec3 offset = shape_.home[loose] - shape_.home[bone];
        const float share =
            std::clamp(glm::dot(offset, along) / std::max(glm::dot(along, along), 1e-12F), 0.0F, 1.0F);
        const bool fits =
            shape_.names[bone].side < 0 || (shape_.names[bone].side == shape_.names[loose].side &&
                                            !shape_.is_named(loose, {"breast", "pelvis"}));
        // Where two bones meet, it hangs from the one that ends there.
        return glm::distance(offset, share * along) + (1 - share) * 0.01F * shape_.size +
               (fits ? 0.0F : shape_.size);
    }

    /// The one in the middle that is nearest to the thighs, or without those to the middle of all.
    [[nodiscard]] std::int32_t choose_root(const JointPath& tops) const {
        glm::vec4 thighs(0.0F);
        glm::vec4 all(0.0F);
        for (const std::int32_t joint : deformers_) {
            const bool is_thigh = shape_.is_named(joint, {"thigh", "upleg", "upperleg"}) &&
                                  !shape_.is_named(parents_[joint], {"thigh", "upleg", "upperleg"});
            (is_thigh ? thighs : all) += glm::vec4(shape_.home[joint], 1.0F);
        }
        const glm::vec3 pelvis = thighs.w > 0.0F ? thighs / thighs.w : all / all.w;
        return std::ranges::min(tops, {}, [&](std::int32_t top) {
            return std::tuple(shape_.names[top].side >= 0, !shape_.is_named(top, {"hips", "pelvis", "spine"}),
                              glm::distance(shape_.home[top], pelvis));
        });
    }

    /// Prim's algorithm: the loose part that is nearest to the tree joins it next.
    void join_by_place() {
        std::map<std::int32_t, JointPath> parts;
        for (const std::int32_t joint : deformers_) {
            parts[top_of(joint)].push_back(joint);
        }
        JointPath tops;
        std::ranges::transform(parts, std::back_inserter(tops), [](const auto& part) { return part.first; });
        const std::int32_t root = choose_root(tops);
        std::vector<float> gaps(parents_.size(), HUGE_VALF);
        for (std::int32_t joined = root; std::erase(tops, joined) > 0 && !tops.empty();) {
            for (const std::int32_t top : tops) {
                for (const std::int32_t bone : parts[joined]) {
                    if (const float own = gap(top, bone); own < gaps[top] || parents_[top] == kNoJoint) {
                        gaps[top] = own;
                        parents_[top] = bone;
                    }
                }
            }
            joined = std::ranges::min(tops, {}, [&](std::int32_t top) { return gaps[top]; });
        }
        const bool is_below_deformer =
            std::ranges::any_of(deformers_, [&](std::int32_t other) { return shape_.is_below(root, other); });
        parents_[root] = is_below_deformer ? kNoJoint : shape_.parent(root);
    }

    const RigShape& shape_;
    JointPath deformers_;
    std::vector<bool> deforms_;
    std::vector<std::int32_t> parents_;
    std::vector<glm::vec3> tails_;  ///< Where each bone is likely to end.
    std::map<std::string_view, std::int32_t> by_name_;
};

}  // namespace

std::optional<RigShape> find_skin_tree(const Character& character, const RigShape& file_tree) {
    constexpr std::size_t kFewestBones = 8;
    constexpr std::size_t kMostBones = 2'000;
    JointPath deformers;
    for (std::int32_t joint = 0; joint < std::ssize(file_tree.home); ++joint) {
        // A file of clips has no skin, and a bone may have got no weights.
        const std::string name = fold_case(without_namespace(file_tree.skeleton.names[joint]));
        const bool is_named_so =
            (name.starts_with("def-") || name.starts_with("def_")) && !name.ends_with("_end");
        if (file_tree.is_bone[joint] && (file_tree.is_skinned[joint] || is_named_so)) {
            deformers.push_back(joint);
        }
    }
    if (deformers.size() < kFewestBones || deformers.size() > kMostBones) {
        return std::nullopt;
    }
    return TreeBuilder(character, file_tree, std::move(deformers)).build();
}

}  // namespace sinew
