#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <unordered_map>

#include <assimp/ColladaMetaData.h>
#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/core/decimal_commas.h"
#include "engine/core/encoding.h"
#include "engine/core/grouping.h"
#include "engine/import/assimp/materials.h"
#include "engine/import/assimp/meshes.h"
#include "engine/import/assimp/nodes.h"
#include "engine/import/assimp/scene_reader.h"
#include "engine/import/assimp/tidy_text.h"
#include "engine/import/collada/clips.h"
#include "engine/import/collada/shapes.h"
#include "engine/import/file_lookups.h"
#include "engine/import/keyed_clip.h"
#include "engine/import/not_shown.h"
#include "engine/import/text/mtl.h"
#include "engine/import/unread.h"

namespace sinew {
namespace {

template <class Value, class Key>
Track<Value> read_track(std::uint32_t joint, const Key* keys, unsigned count, double ticks_per_second) {
    Track<Value> track{.target = joint};
    for (const Key& key : std::span(keys, count)) {
        track.times.push_back(key.mTime / ticks_per_second);
        track.values.push_back(to_glm(key.mValue));
    }
    return track;
}

std::string collada_id(const aiNode& node) {
    aiString id;
    return node.mMetaData != nullptr && node.mMetaData->Get(AI_METADATA_COLLADA_ID, id) ? id.C_Str() : "";
}

/// Assimp's stand-in has an empty one.
std::vector<std::string> material_names(const aiScene& scene) {
    std::vector<std::string> names;
    for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials)) {
        const std::string name = to_utf8(material->GetName().C_Str());
        names.push_back(name == AI_DEFAULT_MATERIAL_NAME ? "" : name);
    }
    return names;
}

class SceneConverter {
public:
    /// `collada` is null unless the file is Collada with clips, shapes or skins.
    SceneConverter(const aiScene& scene, const collada::Document* collada, Draft& draft)
        : scene_(scene), collada_(collada), draft_(draft), character_(draft.character) {}

    void convert() {
        read_nodes();
        const std::vector<glm::mat4> model_from_joint = plain_rest_matrices(character_.skeleton);
        for (std::uint32_t joint = 0; joint < nodes_.size(); ++joint) {
            if (const AssimpMeshes parts = meshes_of(scene_, *nodes_[joint]); !parts.empty()) {
                read_mesh(parts, joint);
                place_bind_pose(model_from_joint, character_.meshes.back().skin);
            }
        }
        mark_bones(skin_joints_, character_);
        for (const aiAnimation* animation : std::span(scene_.mAnimations, scene_.mNumAnimations)) {
            read_clip(*animation);
        }
        if (collada_ != nullptr) {
            collada::JointsById joints;
            for (std::uint32_t joint = 0; joint < nodes_.size(); ++joint) {
                joints.emplace(collada_id(*nodes_[joint]), joint);
            }
            joints.erase("");
            collada::read_clips(*collada_, joints, character_);
        }
        warn_not_shown({{"camera", scene_.mNumCameras}, {"light", scene_.mNumLights}}, character_);
        unread_.warn(character_);
    }

private:
    [[nodiscard]] bool is_in_use(const aiNode& node) const {
        const auto animates = [&](const aiAnimation* animation) {
            return std::ranges::count(std::span(animation->mChannels, animation->mNumChannels), node.mName,
                                      &aiNodeAnim::mNodeName) > 0;
        };
        const auto binds = [&](const aiMesh* mesh) {
            return std::ranges::count(std::span(mesh->mBones, mesh->mNumBones), node.mName, &aiBone::mName) >
                   0;
        };
        return node.mNumMeshes > 0 ||
               std::ranges::any_of(std::span(scene_.mAnimations, scene_.mNumAnimations), animates) ||
               std::ranges::any_of(std::span(scene_.mMeshes, scene_.mNumMeshes), binds);
    }

    void read_nodes() {
        std::vector<std::pair<const aiNode*, std::int32_t>> pending;
        const auto push_children = [&](const aiNode& node, std::int32_t parent) {
            for (unsigned child = node.mNumChildren; child-- > 0;) {
                pending.emplace_back(node.mChildren[child], parent);
            }
        };
        // Assimp's root is usually its own invention, and holds the file's unit and axes.
        const aiNode& root = *scene_.mRootNode;
        const Transform space = to_transform(to_glm(root.mTransformation));
        const bool is_uniform =
            space.scale.x > 0 && glm::distance(space.scale, glm::vec3(space.scale.x)) < 1e-4F * space.scale.x;
        if (is_in_use(root) || space.translation != glm::vec3(0.0F) || !is_uniform) {
            pending.emplace_back(&root, kNoJoint);
        } else {
            draft_.space = {space.scale.x, glm::mat3_cast(space.rotation)};
            push_children(root, kNoJoint);
        }
        while (!pending.empty()) {
            const auto [node, parent] = pending.back();
            pending.pop_back();
            const std::string name = to_utf8(node->mName.C_Str());
            const std::uint32_t joint = character_.skeleton.add(
                {.name = name,
                 .parent = parent,
                 .rest = rest_from_matrix(to_glm(node->mTransformation), name, character_)});
            limits::require_at_most(joint + 1, limits::kJoints, "joints");
            nodes_.push_back(node);
            // Where a mesh and a bone share a name, weights and tracks mean the bone.
            if (const auto [entry, is_new] = joint_of_.emplace(node->mName.C_Str(), joint);
                !is_new && nodes_[entry->second]->mNumMeshes > 0) {
                entry->second = joint;
            }
            push_children(*node, static_cast<std::int32_t>(joint));
        }
    }

    /// The corner list of a Collada node's geometry, which is cached since several nodes may instance it.
    const std::vector<std::uint32_t>& corner_points(pugi::xml_node node) {
        const auto [entry, is_new] = corner_points_.try_emplace(collada::geometry_shown_by(*collada_, node));
        if (is_new) {
            entry->second = collada::node_corner_points(*collada_, node);
        }
        return entry->second;
    }

    /// The node's Collada shapes, if it has any. Then `points` become the file's own, since shapes can part
    /// vertices that lie together.
    pugi::xml_node take_morph(pugi::xml_node node, std::vector<std::uint32_t>& points) {
        const pugi::xml_node morph = collada::morph_of(*collada_, node);
        if (morph.empty()) {
            return {};
        }
        if (corner_points(node).size() != points.size()) {
            warn_not_shown({{"set of shapes on triangle strips or several geometries", 1}}, character_);
            return {};
        }
        points = corner_points(node);
        return morph;
    }

    void read_mesh(const AssimpMeshes& parts, std::uint32_t joint) {
        Mesh mesh{.name = character_.skeleton.names[joint], .joint = joint};
        std::vector<std::uint32_t> points = find_points(parts);
        const pugi::xml_node node =
            collada_ != nullptr ? collada_->find(collada_id(*nodes_[joint])) : pugi::xml_node();
        const pugi::xml_node morph = node.empty() ? node : take_morph(node, points);
        const std::vector<std::uint32_t> sources = read_geometry(parts, 0, points, mesh);
        if (!node.empty() && corner_points(node).size() == points.size()) {
            mesh.authored_numbers = gather(corner_points(node), sources);
        }
        for (const aiMesh* part : parts) {
            if ((part->mPrimitiveTypes & (aiPrimitiveType_POINT | aiPrimitiveType_LINE)) != 0) {
                unread_.add("points and lines", mesh.name, "Sinew draws triangles only.");
            }
            if (part->GetNumColorChannels() > 1) {
                unread_.add("colour sets after the first", mesh.name, "They are for a shader of your own.");
            }
        }
        mesh.visibility =
            character_.add({.kind = PropertyKind::Visibility, .owner = mesh.name, .rest = 1.0F});
        RawSkin raw{.holder = {.joint = joint}};
        for (const aiMesh* part : parts) {
            for (const aiBone* bone : std::span(part->mBones, part->mNumBones)) {
                read_bone(*bone, raw);
            }
            raw.point_count += part->mNumVertices;
        }
        build_skin(raw, sources, mesh, character_);
        read_morphs(parts, sources, mesh, character_);
        if (!morph.empty()) {
            collada::read_shapes(*collada_, morph, gather(points, sources), mesh, character_);
        }
        character_.meshes.push_back(std::move(mesh));
    }

    void read_bone(const aiBone& bone, RawSkin& raw) {
        const auto joint = joint_of_.find(bone.mName.C_Str());
        if (joint == joint_of_.end()) {
            return;
        }
        const SkinBinding binding{joint->second, to_glm(bone.mOffsetMatrix)};
        const auto slot = static_cast<std::uint32_t>(
            std::ranges::find_if(raw.bindings,
                                 [&](const SkinBinding& other) {
                                     return other.joint == binding.joint &&
                                            other.joint_from_mesh == binding.joint_from_mesh;
                                 }) -
            raw.bindings.begin());
        if (slot == raw.bindings.size()) {
            raw.bindings.push_back(binding);
            skin_joints_.push_back(binding.joint);
        }
        for (const aiVertexWeight& weight : std::span(bone.mWeights, bone.mNumWeights)) {
            raw.weights.push_back(
                {static_cast<std::uint32_t>(raw.point_count + weight.mVertexId), {slot, weight.mWeight}});
        }
    }

    void read_clip(const aiAnimation& animation) {
        const double rate = animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : 25.0;
        // Formats that count in frames give their rate; the others count in seconds or milliseconds.
        Clip clip{.take = to_utf8(animation.mName.C_Str()), .fps = rate > 1 && rate < 1000 ? rate : 0.0};
        for (const aiNodeAnim* channel : std::span(animation.mChannels, animation.mNumChannels)) {
            if (const auto found = joint_of_.find(channel->mNodeName.C_Str()); found != joint_of_.end()) {
                const std::uint32_t joint = found->second;
                clip.translations.push_back(
                    read_track<glm::vec3>(joint, channel->mPositionKeys, channel->mNumPositionKeys, rate));
                clip.rotations.push_back(
                    read_track<glm::quat>(joint, channel->mRotationKeys, channel->mNumRotationKeys, rate));
                clip.scales.push_back(
                    read_track<glm::vec3>(joint, channel->mScalingKeys, channel->mNumScalingKeys, rate));
            }
        }
        if (animation.mNumMorphMeshChannels > 0) {
            warn_not_shown({{"animated shape", animation.mNumMorphMeshChannels}}, character_);
        }
        add_keyed_clip(std::move(clip), character_);
    }

    const aiScene& scene_;
    const collada::Document* collada_;
    Draft& draft_;
    Character& character_;
    std::vector<const aiNode*> nodes_;
    std::unordered_map<std::string_view, std::uint32_t> joint_of_;
    std::vector<std::uint32_t> skin_joints_;
    std::map<pugi::xml_node, std::vector<std::uint32_t>> corner_points_;  ///< By geometry.
    Unread unread_;
};

Draft read_through_assimp(const SourceFile& file) {
    const std::string extension = lower_extension(file.path);
    Draft draft;
    const DecodedText decoded = is_text_for_assimp(extension) ? decode_text(file.bytes) : DecodedText();
    draft.guessed_code_page = decoded.guessed_code_page;
    const auto is_collada_with = [&](const char* tag) {
        return extension == ".dae" && decoded.text.find(tag) != std::string::npos;
    };
    // Assimp and Sinew each parse the XML once. Sinew goes first only if it must hide morphs from Assimp.
    std::optional<collada::Document> collada;
    if (is_collada_with("<morph")) {
        collada.emplace(decoded.text);
    }
    const std::string tidy =
        is_text_for_assimp(extension)
            ? tidy_for_assimp(collada ? collada::without_morphs(*collada) : decoded.text, extension)
            : "";
    std::vector<std::string> libraries;
    const AssimpScene scene = read_with_assimp(file, extension, tidy.empty() ? file.bytes : tidy,
                                               extension == ".obj" ? &libraries : nullptr);
    if (extension == ".obj") {
        read_mtl(libraries, material_names(*scene), file, draft.character);
    } else {
        read_materials(*scene, file, draft.character);
    }
    // Assimp takes a comma for a point, and so do the readers of clips and materials.
    const bool is_text = !decoded.text.empty() || file.bytes.find('\0') == std::string_view::npos;
    if ((is_text && has_decimal_commas(decoded.text.empty() ? file.bytes : decoded.text)) ||
        std::ranges::any_of(libraries, has_decimal_commas)) {
        draft.character.warn(
            "decimal-commas",
            fmt::format("Its numbers have decimal commas, which were read as points. Other programs "
                        "will misread them. {}",
                        kUseDecimalPoints));
    }
    if (!collada && (is_collada_with("<channel") || is_collada_with("<skin"))) {
        collada.emplace(decoded.text);
    }
    SceneConverter(*scene, collada ? &*collada : nullptr, draft).convert();
    draft.space.unit = extension == ".dae" ? std::optional(draft.space.unit.value_or(1.0)) : std::nullopt;
    return draft;
}

}  // namespace

Draft read_other_format(const SourceFile& file) {
    return recording_lookups(file, read_through_assimp);
}

}  // namespace sinew
