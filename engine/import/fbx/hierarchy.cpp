#include "engine/import/fbx/hierarchy.h"

#include <algorithm>
#include <unordered_set>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/core/text.h"
#include "engine/import/fbx/transform_stack.h"
#include "engine/import/not_shown.h"

namespace sinew::fbx {
namespace {

bool is_model_link(const Link& link) {
    return link.object->type == "Model" && link.property.empty();
}

bool deforms_a_skin(const Object& model) {
    return std::ranges::any_of(model.owners,
                               [](const Link& link) { return link.object->subtype == "Cluster"; });
}

bool is_left_out(const Object& model) {
    return (model.subtype.starts_with("Camera") || model.subtype == "Light") && !deforms_a_skin(model) &&
           std::ranges::none_of(model.parts, is_model_link);
}

const Object* parent_of(const Object& model) {
    const auto found = std::ranges::find_if(model.owners, is_model_link);
    return found == model.owners.end() ? nullptr : found->object;
}

Joint read_joint(const Object& model, std::int32_t parent) {
    const std::int64_t mode = model.properties.integer("InheritType", 1);
    const bool is_bone =
        model.subtype.starts_with("Limb") || model.subtype == "Root" || deforms_a_skin(model);
    Joint joint{.name = model.name,
                .parent = parent,
                .rest = fold(read_transform_stack(model)),
                .kind = is_bone ? JointKind::Bone : JointKind::Group};
    if (parent != kNoJoint && (mode == 0 || mode == 2)) {
        joint.inheritance = mode == 0 ? ScaleInheritance::PerAxis : ScaleInheritance::Compensated;
    }
    return joint;
}

/// Depth first, with a stack of its own: a chain may be thousands of joints long.
void add_tree(const Object& top, Hierarchy& hierarchy, Skeleton& skeleton) {
    std::vector<std::pair<const Object*, std::int32_t>> pending = {{&top, kNoJoint}};
    while (!pending.empty()) {
        const auto [model, parent] = pending.back();
        pending.pop_back();
        if (is_left_out(*model) || !hierarchy.joint_of.emplace(model, skeleton.size()).second) {
            continue;
        }
        const auto joint = static_cast<std::int32_t>(skeleton.add(read_joint(*model, parent)));
        hierarchy.models.push_back(model);
        for (auto child = model->parts.rbegin(); child != model->parts.rend(); ++child) {
            if (is_model_link(*child) && child->object->id != 0 && parent_of(*child->object) == model) {
                pending.emplace_back(child->object, joint);
            }
        }
    }
}

void warn_of_the_rest(const ObjectGraph& graph, Character& character) {
    const auto count = [&](std::string_view type, auto&& is_wanted) {
        return static_cast<std::size_t>(
            std::ranges::count_if(graph.all_of(type), is_wanted, &Object::subtype));
    };
    const auto is = [](std::string_view wanted) {
        return [=](std::string_view subtype) { return subtype == wanted; };
    };
    // MotionBuilder saves its own viewports as cameras in every file.
    const auto cameras = std::ranges::count_if(graph.all_of("Model"), [](const Object* model) {
        return model->subtype == "Camera" && !model->name.starts_with("Producer ");
    });
    warn_not_shown({{"camera", static_cast<std::size_t>(cameras)},
                    {"light", count("Model", is("Light"))},
                    {"audio clip", graph.all_of("Audio").size()},
                    {"constraint", graph.all_of("Constraint").size()},
                    {"curve", count("Geometry", is("NurbsCurve")) + count("Geometry", is("Line"))},
                    {"NURBS surface", count("Geometry",
                                            [](std::string_view subtype) {
                                                return subtype == "Nurbs" || subtype == "Patch" ||
                                                       subtype.ends_with("NurbsSurface");
                                            })},
                    {"vertex cache", count("Deformer", is("VertexCacheDeformer"))}},
                   character);
}

}  // namespace

Hierarchy read_hierarchy(const ObjectGraph& graph, Character& character) {
    const std::vector<const Object*> models = graph.all_of("Model");
    limits::require_at_most(models.size(), limits::kJoints, "joints");
    Hierarchy hierarchy;
    for (const Object* model : models) {
        if (const Object* parent = parent_of(*model); parent == nullptr || parent == &graph.root()) {
            add_tree(*model, hierarchy, character.skeleton);
        }
    }
    for (const Object* model : models) {
        if (!hierarchy.joint_of.contains(model) && !is_left_out(*model)) {
            const Object* in_cycle = model;
            for (std::unordered_set<const Object*> seen; seen.insert(in_cycle).second;) {
                in_cycle = parent_of(*in_cycle);
            }
            add_tree(*in_cycle, hierarchy, character.skeleton);
            character.warn("cycle", fmt::format("'{}' is its own ancestor, and was made a root. Mend the "
                                                "parenting and export again.",
                                                in_cycle->name));
        }
    }
    if (deforms_a_skin(graph.root())) {
        hierarchy.joint_of[&graph.root()] =
            character.skeleton.add({.name = graph.root().name, .kind = JointKind::Group});
        hierarchy.models.push_back(&graph.root());
    }
    for (const Object* model : hierarchy.models) {
        character.file_axes.joints.push_back(euler_axes_of(read_transform_stack(*model)));
    }
    warn_of_the_rest(graph, character);
    return hierarchy;
}

std::vector<const Object*> visibility_chain(const Hierarchy& hierarchy, const Skeleton& skeleton,
                                            std::uint32_t joint) {
    std::vector<const Object*> chain = {hierarchy.models[joint]};
    while (skeleton.parents[joint] != kNoJoint &&
           chain.back()->properties.integer("Visibility Inheritance", 1) != 0) {
        joint = skeleton.parents[joint];
        // Riggers hide bones to get them out of the way, not to hide what hangs from them.
        if (skeleton.kinds[joint] == JointKind::Bone) {
            break;
        }
        chain.push_back(hierarchy.models[joint]);
    }
    return chain;
}

}  // namespace sinew::fbx
