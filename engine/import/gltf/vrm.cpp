#include "engine/import/gltf/vrm.h"

#include <algorithm>
#include <map>

#include "engine/import/gltf/extensions.h"

namespace sinew::gltf {
namespace {

constexpr std::string_view kExportAvatarAgain = "Export the avatar again.";

/// VRM 1.0 renamed most presets.
std::string preset_of_version_0(const Json& group) {
    static const std::map<std::string, std::string> kRenamed = {{"a", "aa"},
                                                                {"i", "ih"},
                                                                {"u", "ou"},
                                                                {"e", "ee"},
                                                                {"o", "oh"},
                                                                {"joy", "happy"},
                                                                {"sorrow", "sad"},
                                                                {"fun", "relaxed"},
                                                                {"lookup", "lookUp"},
                                                                {"lookdown", "lookDown"},
                                                                {"lookleft", "lookLeft"},
                                                                {"lookright", "lookRight"},
                                                                {"blink_l", "blinkLeft"},
                                                                {"blink_r", "blinkRight"}};
    const std::string preset = text_in(member(group, "presetName"));
    if (preset.empty() || preset == "unknown") {
        return text_in(member(group, "name"));
    }
    return kRenamed.contains(preset) ? kRenamed.at(preset) : preset;
}

/// And the joints of the thumb, whose first is in the palm.
std::string bone_of_version_0(const std::string& bone) {
    for (const auto& [old_end, new_end] :
         {std::pair<std::string_view, const char*>("ThumbProximal", "ThumbMetacarpal"),
          {"ThumbIntermediate", "ThumbProximal"}}) {
        if (bone.ends_with(old_end)) {
            return bone.substr(0, bone.size() - old_end.size()) + new_end;
        }
    }
    return bone;
}

class AvatarReader {
public:
    AvatarReader(const Json& root, std::span<const std::int32_t> joint_of_node, Unread& unread,
                 Character& character)
        : root_(root), joint_of_node_(joint_of_node), unread_(unread), character_(character) {}

    void read_version_0(const Json& vrm) {
        for (const Json& bone : member(member(vrm, "humanoid"), "humanBones")) {
            add_bone(bone_of_version_0(text_in(member(bone, "bone"))), bone);
        }
        for (const Json& group : member(member(vrm, "blendShapeMaster"), "blendShapeGroups")) {
            add_expression(preset_of_version_0(group), group);
            for (const Json& bind : member(group, "binds")) {
                add_shape(bind, 0.01F, [&](int node) {
                    return member(element(member(root_, "nodes"), node), "mesh") == member(bind, "mesh");
                });
            }
        }
        for (const Json& material : member(vrm, "materialProperties")) {
            if (text_in(member(material, "shader")).starts_with("VRM/MToon")) {
                unread_.add("the toon shading of the extension VRM", text_in(member(material, "name")),
                            kMtoonIsUnlit);
            }
        }
    }

    void read_version_1(const Json& vrm) {
        add_bones(vrm);
        for_each_expression(vrm, [&](const std::string& name, const Json& expression) {
            add_expression(name, expression);
            for (const Json& bind : member(expression, "morphTargetBinds")) {
                add_shape(bind, 1.0F, [&](int node) { return node == index_in(member(bind, "node")); });
            }
        });
    }

    /// An expression's weight is the X of a node's translation.
    void read_animation(const Json& vrma) {
        add_bones(vrma);
        for_each_expression(vrma, [&](const std::string& name, const Json& expression) {
            const std::uint32_t property = character_.add({.name = name});
            for (Clip& clip : character_.clips) {
                const auto keyed =
                    std::ranges::find(clip.translations, joint_of(expression),
                                      [](const auto& track) { return std::int64_t{track.target}; });
                if (keyed != clip.translations.end()) {
                    clip.properties.push_back(weights_of(*keyed, property));
                    clip.translations.erase(keyed);
                }
            }
        });
        if (!member(vrma, "lookAt").is_null()) {
            unread_.add("the gaze of a VRM animation", "", "The eyes keep their saved pose.");
        }
    }

private:
    static Track<float> weights_of(const Track<glm::vec3>& keyed, std::uint32_t property) {
        Track<float> track{property, std::min(keyed.interpolation, Interpolation::Linear), keyed.times};
        for (const glm::vec3& value : keyed.values) {
            track.values.push_back(std::clamp(value.x, 0.0F, 1.0F));
        }
        return track;
    }

    template <class Visit>
    static void for_each_expression(const Json& vrm, const Visit& visit) {
        for (const char* kind : {"preset", "custom"}) {
            for (const auto& entry : member(member(vrm, "expressions"), kind).items()) {
                visit(entry.key(), entry.value());
            }
        }
    }

    [[nodiscard]] std::int32_t joint_of(const Json& owner) const {
        const int node = index_in(member(owner, "node"));
        return node >= 0 && node < std::ssize(joint_of_node_) ? joint_of_node_[node] : kNoJoint;
    }

    void add_bones(const Json& vrm) {
        for (const auto& entry : member(member(vrm, "humanoid"), "humanBones").items()) {
            add_bone(entry.key(), entry.value());
        }
    }

    void add_bone(const std::string& part, const Json& bone) {
        if (const std::int32_t joint = joint_of(bone); joint != kNoJoint) {
            character_.avatar.bones.push_back({part, static_cast<std::uint32_t>(joint)});
            character_.skeleton.kinds[joint] = JointKind::Bone;
        } else if (index_in(member(bone, "node")) >= 0) {
            unread_.add("a humanoid bone whose node is not in the scene", part, kExportAvatarAgain);
        }
    }

    void add_expression(const std::string& name, const Json& source) {
        character_.avatar.expressions.push_back({name, {}, member(source, "isBinary") == true});
        for (const char* list : {"materialColorBinds", "textureTransformBinds", "materialValues"}) {
            if (!member(source, list).empty()) {
                unread_.add("what an expression does to materials", name, "Its shapes are.");
            }
        }
        for (const char* rule : {"overrideBlink", "overrideMouth"}) {
            if (const std::string how = text_in(member(source, rule)); !how.empty() && how != "none") {
                unread_.add("how an expression holds back blinks or speech", name, "They add up.");
            }
        }
    }

    /// To the last expression, for the mesh of each node that `is_meant`.
    template <class IsMeant>
    void add_shape(const Json& bind, float weight_scale, const IsMeant& is_meant) {
        ExpressionPreset& expression = character_.avatar.expressions.back();
        const std::size_t before = expression.shapes.size();
        const int index = index_in(member(bind, "index"));
        for (const Mesh& mesh : character_.meshes) {
            const auto node = std::ranges::find(joint_of_node_, static_cast<std::int32_t>(mesh.joint));
            if (index >= 0 && index < std::ssize(mesh.morphs) &&
                is_meant(static_cast<int>(node - joint_of_node_.begin()))) {
                expression.shapes.push_back(
                    {mesh.morphs[index].property, weight_scale * number_or(member(bind, "weight"), 0.0F)});
            }
        }
        if (expression.shapes.size() == before) {
            unread_.add("a shape that an expression names and its mesh lacks", expression.name,
                        kExportAvatarAgain);
        }
    }

    const Json& root_;
    std::span<const std::int32_t> joint_of_node_;
    Unread& unread_;
    Character& character_;
};

}  // namespace

void read_avatar(const Json& root, std::span<const std::int32_t> joint_of_node, Unread& unread,
                 Character& character) {
    AvatarReader reader(root, joint_of_node, unread, character);
    if (const Json& vrm = extension(root, "VRMC_vrm"); vrm.is_object()) {
        reader.read_version_1(vrm);
    } else if (const Json& vrma = extension(root, "VRMC_vrm_animation"); vrma.is_object()) {
        reader.read_animation(vrma);
    } else {
        reader.read_version_0(extension(root, "VRM"));
    }
}

}  // namespace sinew::gltf
