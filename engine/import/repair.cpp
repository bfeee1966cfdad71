#include "engine/import/repair.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include <fmt/core.h>

#include "engine/asset/limits.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

bool is_usable(float value) {
    return std::abs(value) < limits::kMagnitude;
}

/// A vector, a quaternion or a matrix.
template <class T>
bool is_usable(const T& value) {
    for (int i = 0; i < T::length(); ++i) {
        if (!is_usable(value[i])) {
            return false;
        }
    }
    return true;
}

/// Records whether it had to replace anything.
struct Mender {
    bool mended = false;

    template <class T>
    void operator()(T& value, const T& harmless) {
        if (!is_usable(value)) {
            value = harmless;
            mended = true;
        }
    }

    template <class T>
    void operator()(std::vector<T>& values, const T& harmless) {
        for (T& value : values) {
            (*this)(value, harmless);
        }
    }

    void rotation(glm::quat& value, const glm::quat& harmless) {
        const bool has_direction = is_usable(value) && glm::length(value) > 1e-6F;
        mended = mended || !has_direction;
        value = has_direction ? glm::normalize(value) : harmless;
    }
};

bool repair(Transform& rest) {
    Mender mend;
    mend(rest.translation, glm::vec3(0.0F));
    mend.rotation(rest.rotation, kNoRotation);
    mend(rest.scale, glm::vec3(1.0F));
    return mend.mended;
}

bool repair(Mesh& mesh) {
    Mender mend;
    mend(mesh.positions, glm::vec3(0.0F));
    mend(mesh.normals, glm::vec3(0.0F));
    mend(mesh.uvs, glm::vec2(0.0F));
    for (std::vector<glm::vec2>& uvs : mesh.more_uvs) {
        mend(uvs, glm::vec2(0.0F));
    }
    mend(mesh.colors, glm::vec4(1.0F));
    if (!std::ranges::all_of(mesh.tangents, [](const glm::vec4& tangent) { return is_usable(tangent); })) {
        mesh.tangents.clear();
    }
    mend(mesh.skin.model_from_mesh_at_bind, glm::mat4(1.0F));
    for (SkinBinding& binding : mesh.skin.bindings) {
        mend(binding.joint_from_mesh, glm::mat4(1.0F));
    }
    for (Morph& morph : mesh.morphs) {
        for (MorphTarget& target : morph.targets) {
            for (MorphDelta& delta : target.deltas) {
                mend(delta.position, glm::vec3(0.0F));
                mend(delta.normal, glm::vec3(0.0F));
            }
        }
    }
    return mend.mended;
}

/// A bad key takes the value of the key before it.
template <class Value>
void repair(Track<Value>& track, Value previous, Mender& mend) {
    const Value zero = previous * 0.0F;
    for (Value& value : track.values) {
        if constexpr (std::is_same_v<Value, glm::quat>) {
            mend.rotation(value, previous);
        } else {
            mend(value, previous);
        }
        previous = value;
    }
    mend(track.in_tangents, zero);
    mend(track.out_tangents, zero);
}

bool repair(Clip& clip, const Character& character) {
    Mender mend;
    const auto repair_all = [&](auto& tracks, auto Transform::*part) {
        for (auto& track : tracks) {
            repair(track, character.skeleton.rest[track.target].*part, mend);
        }
    };
    repair_all(clip.translations, &Transform::translation);
    repair_all(clip.rotations, &Transform::rotation);
    repair_all(clip.scales, &Transform::scale);
    for (Track<float>& track : clip.properties) {
        repair(track, character.properties[track.target].rest, mend);
    }
    return mend.mended;
}

void warn_of(const std::vector<std::string>& names, const char* rule, fmt::format_string<std::string> message,
             Character& character) {
    if (!names.empty()) {
        character.warn(rule, fmt::format(message, list_names(names)));
    }
}

}  // namespace

void repair_numbers(Character& character) {
    std::vector<std::string> places;
    const auto note = [&](bool mended, const std::string& name) {
        if (mended) {
            places.push_back(name);
        }
    };
    for (std::size_t joint = 0; joint < character.skeleton.size(); ++joint) {
        note(repair(character.skeleton.rest[joint]), character.skeleton.names[joint]);
    }
    for (Mesh& mesh : character.meshes) {
        note(repair(mesh), mesh.name);
    }
    for (Property& property : character.properties) {
        Mender mend;
        mend(property.rest, 0.0F);
        note(mend.mended, property.name);
    }
    for (Clip& clip : character.clips) {
        note(repair(clip, character), clip.name);
    }
    warn_of(places, "not-a-number",
            "Values that are not numbers were replaced in {}. Look for a division by zero or a broken "
            "constraint there, and export again.",
            character);
}

void tell_groups_from_bones(Character& character) {
    Skeleton& skeleton = character.skeleton;
    std::unordered_set<std::string> bones;
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        if (skeleton.kinds[joint] == JointKind::Bone) {
            bones.insert(skeleton.names[joint]);
        }
    }
    std::vector<std::string> shared;
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        if (skeleton.kinds[joint] == JointKind::Group && bones.contains(skeleton.names[joint])) {
            shared.push_back(skeleton.names[joint]);
            skeleton.names[joint] += " (object)";
        }
    }
    warn_of(shared, "duplicate-names",
            "A bone and an object share a name: {}. The object's node is listed with '(object)' after it. "
            "Engines may bind a clip to the wrong one; give each its own name.",
            character);
}

void warn_of_oddities(Character& character) {
    const Skeleton& skeleton = character.skeleton;
    std::unordered_map<std::string_view, int> uses;
    std::vector<std::string> repeated;
    std::vector<std::string> flat;
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        if (++uses[skeleton.names[joint]] == 2) {
            repeated.push_back(skeleton.names[joint]);
        }
        if (glm::any(glm::equal(skeleton.rest[joint].scale, glm::vec3(0.0F)))) {
            flat.push_back(skeleton.names[joint]);
        }
    }
    std::vector<std::string> instants;
    for (const Clip& clip : character.clips) {
        if (clip.duration == 0.0) {
            instants.push_back(clip.name);
        }
    }
    warn_of(repeated, "duplicate-names",
            "Several nodes share a name: {}. Clips from other files bind to them in order; give each its own "
            "name.",
            character);
    warn_of(flat, "zero-scale",
            "Scale is zero on {}, which flattens all that hangs there. Reset it if that is not meant.",
            character);
    warn_of(instants, "zero-length-clip",
            "No length, so shown as a single pose: {}. Check the frame range of the export.", character);
}

}  // namespace sinew
