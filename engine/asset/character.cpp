#include "engine/asset/character.h"

#include <algorithm>
#include <unordered_set>

#include "engine/asset/limits.h"
#include "engine/asset/packed/packed_clip.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

void require(bool holds, const char* what) {
    if (!holds) {
        fail(std::string("the file is damaged: ") + what, "Export it again.");
    }
}

void validate(const Skeleton& skeleton) {
    const std::size_t count = skeleton.size();
    limits::require_at_most(count, limits::kJoints, "joints");
    require(skeleton.parents.size() == count && skeleton.rest.size() == count &&
                skeleton.inheritance.size() == count && skeleton.kinds.size() == count,
            "the skeleton is incomplete");
    for (std::size_t joint = 0; joint < count; ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        require(parent >= kNoJoint && parent < static_cast<std::int32_t>(joint),
                "a joint precedes its parent");
        require(skeleton.inheritance[joint] <= ScaleInheritance::Compensated, "a joint has an unknown mode");
    }
}

void validate(const Skin& skin, std::size_t vertices, std::size_t joints) {
    require(skin.authored <= AuthoredSkinning::Blended, "a skin has an unknown method");
    require(!skin.bindings.empty() &&
                std::ranges::all_of(skin.bindings, [&](const auto& each) { return each.joint < joints; }),
            "a skin names a missing joint");
    require(skin.first_influence.size() == vertices + 1 &&
                skin.first_influence.back() == skin.influences.size() &&
                std::ranges::adjacent_find(skin.first_influence, std::greater_equal()) ==
                    skin.first_influence.end(),
            "a vertex has no weights");
    require(std::ranges::all_of(skin.influences,
                                [&](const Influence& influence) {
                                    return influence.binding < skin.bindings.size() &&
                                           influence.weight > 0.0F;
                                }),
            "a weight is invalid");
    require(skin.dual_quaternion_shares.size() == (skin.authored == AuthoredSkinning::Blended ? vertices : 0),
            "a skin's blend weights are incomplete");
}

void validate(const Morph& morph, std::size_t vertices, std::size_t properties) {
    require(morph.property < properties, "a shape has no weight");
    for (std::size_t i = 0; i < morph.targets.size(); ++i) {
        const MorphTarget& target = morph.targets[i];
        require(
            target.full_weight != 0.0F && (i == 0 || morph.targets[i - 1].full_weight < target.full_weight),
            "in-between shapes are out of order");
        require(std::ranges::adjacent_find(target.deltas, std::greater_equal(), &MorphDelta::vertex) ==
                        target.deltas.end() &&
                    (target.deltas.empty() || target.deltas.back().vertex < vertices),
                "a shape names a missing vertex");
    }
}

void validate(const Mesh& mesh, const Character& character) {
    const std::size_t vertices = mesh.positions.size();
    const auto all_or_none = [&](const auto& values) { return values.empty() || values.size() == vertices; };
    require(mesh.normals.size() == vertices && all_or_none(mesh.tangents) && all_or_none(mesh.uvs) &&
                all_or_none(mesh.colors) && all_or_none(mesh.authored_numbers) &&
                std::ranges::all_of(mesh.more_uvs, all_or_none),
            "a mesh is incomplete");
    require(mesh.joint < character.skeleton.size() && mesh.visibility < character.properties.size(),
            "a mesh belongs to nothing");
    require(mesh.indices.size() % 3 == 0 &&
                std::ranges::all_of(mesh.indices, [&](std::uint32_t index) { return index < vertices; }),
            "a triangle names a missing vertex");
    for (const MeshSection& section : mesh.sections) {
        require(std::size_t{section.first_index} + section.index_count <= mesh.indices.size() &&
                    section.index_count % 3 == 0 && section.material < character.materials.size(),
                "a mesh names a missing material");
    }
    validate(mesh.skin, vertices, character.skeleton.size());
    for (const Morph& morph : mesh.morphs) {
        validate(morph, vertices, character.properties.size());
    }
}

void validate(const Material& material, std::ptrdiff_t images) {
    for_each_map(material, [&](const TextureMap& map) {
        require(map.image >= kNoImage && map.image < images && map.channel < 4,
                "a material names a missing image");
        require(map.wrap_u <= Wrap::Mirror && map.wrap_v <= Wrap::Mirror && map.magnify <= Filter::Nearest &&
                    map.minify <= Filter::Nearest && map.mipmaps <= MipFilter::None,
                "a map has an unknown sampler");
    });
    require(
        material.alpha_mode <= AlphaMode::Blend && material.color_layers.size() <= kMostColorLayers &&
            std::ranges::all_of(material.color_layers,
                                [](const ColorLayer& layer) { return layer.blend <= LayerBlend::Multiply; }),
        "a material has an unknown way of blending");
}

template <class Value>
void validate(const std::vector<Track<Value>>& tracks, std::size_t targets) {
    for (const Track<Value>& track : tracks) {
        const std::size_t keys = track.times.size();
        const std::size_t tangents = track.interpolation == Interpolation::Cubic ? keys : 0;
        require(track.target < targets, "a track animates nothing");
        require(track.interpolation <= Interpolation::Cubic && keys > 0 && track.values.size() == keys &&
                    track.in_tangents.size() == tangents && track.out_tangents.size() == tangents,
                "a track is incomplete");
        require(std::ranges::is_sorted(track.times), "keys are out of order");
    }
}

void validate(const Clip& clip, const Character& character) {
    require(
        clip.duration >= 0.0 && clip.duration <= limits::kClipSeconds && clip.fps > 0.0 && clip.fps <= 1e6,
        "a clip has no valid length");
    if (!clip.packed.empty()) {
        for_each_part(clip, [](Part, const auto& tracks) {
            require(tracks.empty(), "a compressed clip has tracks too");
        });
        static_cast<void>(PackedClip(character, clip));
    }
    require(clip.key_marks.size() == (clip.packed.empty() ? character.skeleton.size() : 0),
            "a clip belongs to another skeleton");
    for_each_joint_track_list(clip, [&](const auto& tracks) { validate(tracks, character.skeleton.size()); });
    validate(clip.properties, character.properties.size());
}

void validate(const Avatar& avatar, const Character& character) {
    for (const HumanBone& bone : avatar.bones) {
        require(bone.joint < character.skeleton.size(), "a part of the body names a missing joint");
    }
    for (const ExpressionPreset& expression : avatar.expressions) {
        for (const ShapeWeight& shape : expression.shapes) {
            require(shape.property < character.properties.size() && std::isfinite(shape.weight),
                    "an expression names a missing shape");
        }
    }
    const std::int64_t joints = std::ssize(character.skeleton);
    for (const SpringCollider& collider : avatar.colliders) {
        require(collider.joint < joints, "a collider names a missing joint");
    }
    for (const Spring& spring : avatar.springs) {
        require(spring.centre >= kNoJoint && spring.centre < joints, "a spring names a missing centre");
        for (const SpringJoint& own : spring.joints) {
            require(own.joint < joints && own.tail >= kNoJoint && own.tail < joints,
                    "a spring names a missing joint");
        }
        for (const std::uint32_t collider : spring.colliders) {
            require(collider < avatar.colliders.size(), "a spring names a missing collider");
        }
    }
}

}  // namespace

std::vector<std::string> morph_names(const Character& character) {
    std::vector<std::string> names;
    std::unordered_set<std::string_view> seen;
    for (const Property& property : character.properties) {
        if (property.kind == PropertyKind::MorphWeight && seen.insert(property.name).second) {
            names.push_back(property.name);
        }
    }
    return names;
}

std::string_view without_deformer(std::string_view morph_name) {
    constexpr std::size_t kLongestSuffix = 3;
    const std::size_t dot = morph_name.find('.');
    const bool is_suffix =
        dot == std::string_view::npos || (morph_name.size() - dot <= kLongestSuffix + 1 &&
                                          !contains_ignoring_case(morph_name.substr(0, dot), "blendshape"));
    return is_suffix ? morph_name : morph_name.substr(dot + 1);
}

std::size_t triangle_count(const Character& character) {
    std::size_t count = 0;
    for (const Mesh& mesh : character.meshes) {
        count += mesh.triangle_count();
    }
    return count;
}

void validate(const Character& character) {
    validate(character.skeleton);
    for (const Mesh& mesh : character.meshes) {
        validate(mesh, character);
    }
    for (const Material& material : character.materials) {
        validate(material, std::ssize(character.images));
    }
    for (const Clip& clip : character.clips) {
        validate(clip, character);
    }
    validate(character.avatar, character);
    for (const Image& image : character.images) {
        require(image.origin <= ImageOrigin::Merged, "an image has an unknown origin");
    }
    for (const EulerAxes& axes : character.file_axes.joints) {
        require(std::ranges::is_permutation(axes.order, kOrderXyz), "a joint has an unknown rotation order");
    }
}

}  // namespace sinew
