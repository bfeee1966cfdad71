#include "engine/face/mouth_map.h"

#include <algorithm>

#include "engine/animation/model_pose.h"
#include "engine/face/mouth_families.h"
#include "engine/ik/joint_name.h"
#include "engine/math/euler.h"

namespace sinew {
namespace {

using Poses = std::array<FacePose, kVisemeCount>;

struct Recipe {
    float opening;  ///< How far the jaw opens, where 1 is "aa".
    Viseme vowel;   ///< A set that has only the five vowels opens this one so far.
    std::vector<std::pair<std::string, float>> lips;  ///< ARKit's, for both sides.
};

const Recipe& recipe_of(std::size_t viseme) {
    static const std::array<Recipe, kVisemeCount> recipes = {{
        {0.0F, Viseme::AA, {}},
        {0.0F, Viseme::AA, {{"mouthPress", 0.5F}, {"mouthRollLower", 0.25F}, {"mouthRollUpper", 0.25F}}},
        {0.1F, Viseme::I, {{"mouthRollLower", 0.6F}, {"mouthUpperUp", 0.3F}}},
        {0.3F, Viseme::E, {{"tongueOut", 0.25F}, {"mouthUpperUp", 0.15F}}},
        {0.3F, Viseme::E, {{"mouthLowerDown", 0.25F}, {"mouthUpperUp", 0.15F}}},
        {0.45F, Viseme::E, {{"mouthLowerDown", 0.2F}, {"mouthStretch", 0.15F}}},
        {0.2F, Viseme::U, {{"mouthFunnel", 0.55F}, {"mouthUpperUp", 0.2F}, {"mouthLowerDown", 0.2F}}},
        {0.12F, Viseme::I, {{"mouthSmile", 0.2F}, {"mouthLowerDown", 0.35F}, {"mouthUpperUp", 0.2F}}},
        {0.3F, Viseme::E, {{"mouthLowerDown", 0.15F}}},
        {0.25F, Viseme::U, {{"mouthFunnel", 0.35F}, {"mouthPucker", 0.3F}}},
        {1.0F, Viseme::AA, {{"mouthLowerDown", 0.15F}}},
        {0.6F, Viseme::E, {{"mouthStretch", 0.3F}, {"mouthSmile", 0.15F}, {"mouthLowerDown", 0.25F}}},
        {0.35F, Viseme::I, {{"mouthSmile", 0.35F}, {"mouthStretch", 0.2F}, {"mouthLowerDown", 0.25F}}},
        {0.7F, Viseme::O, {{"mouthFunnel", 0.55F}, {"mouthPucker", 0.3F}}},
        {0.25F, Viseme::U, {{"mouthPucker", 0.8F}, {"mouthFunnel", 0.3F}}},
    }};
    return recipes[viseme];
}

std::optional<Poses> from_arkit(const std::vector<FaceShape>& shapes) {
    constexpr float kOpenAsInSpeech = 0.5F;  // Fully on, it is a yawn.
    const FaceShape* jaw = find_shape(shapes, ShapeSet::Arkit, "jawOpen");
    if (jaw == nullptr) {
        return std::nullopt;
    }
    Poses poses;
    for (std::size_t i = 1; i < kVisemeCount; ++i) {
        if (recipe_of(i).opening > 0.0F) {
            poses[i].shapes[jaw->name] = kOpenAsInSpeech * recipe_of(i).opening;
        }
        for (const auto& [label, weight] : recipe_of(i).lips) {
            for (const char* side : {"", "Left", "Right"}) {
                if (const FaceShape* shape = find_shape(shapes, ShapeSet::Arkit, label + side)) {
                    poses[i].shapes[shape->name] = weight;
                }
            }
        }
    }
    return poses;
}

/// Parents come first, so the first that is so named carries any others.
std::optional<std::uint32_t> find_jaw(const Skeleton& skeleton) {
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        const JointName name(skeleton.names[joint]);
        const auto says = [&](std::string_view word) { return name.part.find(word) != std::string::npos; };
        if ((says("jaw") || says("mandible")) && !says("upper") && name.side < 0 &&
            skeleton.kinds[joint] == JointKind::Bone) {
            return joint;
        }
    }
    return std::nullopt;
}

/// The jaw hinges on the line toward the character's left: from its right joints to its left ones, or else
/// +X.
std::optional<Poses> from_jaw(const Character& character) {
    constexpr float kOpenDegrees = 10.0F;
    const Skeleton& skeleton = character.skeleton;
    const std::optional<std::uint32_t> jaw = find_jaw(skeleton);
    if (!jaw) {
        return std::nullopt;
    }
    const std::vector<glm::mat4> bound = bind_pose(character);
    glm::vec3 left(1e-4F, 0.0F, 0.0F);
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        if (const int side = JointName(skeleton.names[joint]).side; side >= 0) {
            left += (side == 0 ? 1.0F : -1.0F) * (position_of(bound[joint]) - position_of(bound[*jaw]));
        }
    }
    const glm::mat3 axes(bound[*jaw]);
    // An axis of rotation changes its sign in a mirror.
    const glm::vec3 hinge =
        glm::transpose(axes) * glm::vec3(left.x, 0.0F, left.z) * glm::sign(glm::determinant(axes));
    if (!(glm::length(hinge) > 0.0F)) {
        return std::nullopt;
    }
    Poses poses;
    for (std::size_t i = 1; i < kVisemeCount; ++i) {
        if (const float degrees = kOpenDegrees * recipe_of(i).opening; degrees > 0.0F) {
            poses[i].turns[skeleton.names[*jaw]] =
                to_euler(glm::angleAxis(glm::radians(degrees), glm::normalize(hinge)), kOrderXyz);
        }
    }
    return poses;
}

/// The shapes that are named after the visemes themselves.
std::optional<NamedMouth> find_viseme_shapes(const std::vector<FaceShape>& shapes) {
    NamedMouth mouth;
    for (std::size_t i = 1; i < kVisemeCount; ++i) {
        if (const FaceShape* shape = find_shape(shapes, ShapeSet::Visemes, kVisemeWords[i])) {
            mouth.poses[static_cast<Viseme>(i)].shapes[shape->name] = 1.0F;
        }
    }
    return mouth.poses.contains(Viseme::AA) ? std::optional(mouth) : std::nullopt;
}

std::optional<Poses> from_visemes(const Character& character, const std::vector<FaceShape>& shapes) {
    std::optional<NamedMouth> mouth = find_named_mouth(character, shapes);
    mouth = mouth ? mouth : find_viseme_shapes(shapes);
    if (!mouth) {
        return std::nullopt;
    }
    Poses poses = mouth->needs_jaw ? from_jaw(character).value_or(Poses()) : Poses();
    for (std::size_t i = 1; i < kVisemeCount; ++i) {
        const Recipe& recipe = recipe_of(i);
        if (const auto own = mouth->poses.find(static_cast<Viseme>(i)); own != mouth->poses.end()) {
            poses[i].shapes = own->second.shapes;
        } else if (recipe.opening > 0.0F) {
            const Viseme vowel = mouth->poses.contains(recipe.vowel) ? recipe.vowel : Viseme::AA;
            const float share =
                std::min(recipe.opening / recipe_of(static_cast<std::size_t>(vowel)).opening, 0.8F);
            for (const auto& [name, weight] : mouth->poses.at(vowel).shapes) {
                poses[i].shapes[name] = share * weight;
            }
        }
    }
    return poses;
}

}  // namespace

MouthMap make_mouth_map(const Character& character, const MouthSettings& settings) {
    const std::vector<FaceShape> shapes = find_face_shapes(character);
    MouthMap map;
    for (const auto& [driver, poses] : {std::pair(MouthDriver::Visemes, from_visemes(character, shapes)),
                                        {MouthDriver::Arkit, from_arkit(shapes)},
                                        {MouthDriver::Jaw, from_jaw(character)}}) {
        if (poses && (settings.driver == driver || settings.driver == MouthDriver::Automatic)) {
            map = {driver, *poses};
            break;
        }
    }
    for (const auto& [viseme, pose] : settings.poses) {
        map.poses[static_cast<std::size_t>(viseme)] = pose;
    }
    return map;
}

}  // namespace sinew
