#include <assimp/Importer.hpp>
#include <assimp/scene.h>
#include <glm/gtc/type_ptr.hpp>
#include <rapidcheck.h>

#include "engine/export/export.h"
#include "engine/import/fbx/document.h"
#include "engine/platform/file_system.h"
#include "tests/support/edits.h"
#include "tests/support/fbx_text.h"
#include "tests/support/graphs.h"
#include "tests/support/random_clips.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

glm::mat4 matrix_of(const aiMatrix4x4& rows) {
    return glm::transpose(glm::make_mat4(&rows.a1));
}

/// Where Assimp has a node at the last key of the first animation.
glm::mat4 at_last_key(const aiScene& scene, const aiNode* node) {
    if (node == nullptr) {
        return glm::mat4(1.0F);
    }
    aiMatrix4x4 local = node->mTransformation;
    for (const aiNodeAnim* keys :
         std::span(scene.mAnimations[0]->mChannels, scene.mAnimations[0]->mNumChannels)) {
        if (keys->mNodeName == node->mName) {
            local = aiMatrix4x4(keys->mScalingKeys[keys->mNumScalingKeys - 1].mValue,
                                keys->mRotationKeys[keys->mNumRotationKeys - 1].mValue,
                                keys->mPositionKeys[keys->mNumPositionKeys - 1].mValue);
        }
    }
    // Some versions put the file's unit and axes on the scene's root.
    return node->mParent == nullptr ? glm::mat4(1.0F) : at_last_key(scene, node->mParent) * matrix_of(local);
}

class FbxExport : public testing::Test {
protected:
    std::string write(const Scene& scene, const ExportOptions& options = {}) {
        exported = export_scene(scene, options, path).or_throw();
        return read_file(exported.files.front(), 1U << 26U).or_throw();
    }

    Scene read_back(const Scene& scene, const ExportOptions& options = {}) {
        return scene_of(import_bytes(write(scene, options), path));
    }

    const aiScene& with_assimp(const Scene& scene, const ExportOptions& options = {}) {
        const std::string bytes = write(scene, options);
        const aiScene* read = assimp.ReadFileFromMemory(bytes.data(), bytes.size(), 0, "fbx");
        if (read == nullptr) {
            throw std::runtime_error(assimp.GetErrorString());
        }
        return *read;
    }

    [[nodiscard]] testing::AssertionResult reports(std::string_view part) const {
        std::string all;
        for (const Warning& warning : exported.warnings) {
            all += warning.message;
        }
        return has(all, part);
    }

    static Character textured_tube() {
        Character tube = make_tube();
        tube.meshes[0].uvs.assign(tube.meshes[0].positions.size(), {0.25F, 0.75F});
        tube.images = {{.name = "skin", .bytes = encode_png({2, 1, {1, 2, 3, 255, 4, 5, 6, 255}})}};
        tube.materials[0].base_color = glm::vec4(1.0F);
        tube.materials[0].map(MapRole::BaseColor).image = 0;
        return tube;
    }

    TempFolder folder;
    Path path = folder.path() / "Hero.fbx";
    Exported exported;
    Assimp::Importer assimp;
};

TEST_F(FbxExport, AssimpSkinsItAsGeometrySays) {
    Character tube = make_tube(3);
    add_turn(tube, 1, kZ, -90);
    const aiScene& scene = with_assimp(scene_of(tube));
    ASSERT_TRUE(scene.mNumMeshes == 1 && scene.mNumAnimations == 1);
    EXPECT_NEAR(scene.mAnimations[0]->mDuration / scene.mAnimations[0]->mTicksPerSecond, 1.0, 1e-6);
    const aiMesh& mesh = *scene.mMeshes[0];
    std::vector<glm::vec3> points(mesh.mNumVertices, glm::vec3(0.0F));
    for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
        const glm::mat4 move =
            at_last_key(scene, scene.mRootNode->FindNode(bone->mName)) * matrix_of(bone->mOffsetMatrix);
        for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
            points[weight.mVertexId] +=
                weight.mWeight * transform_point(move, glm::make_vec3(&mesh.mVertices[weight.mVertexId].x));
        }
    }
    // In centimetres, the upper half now lies along X.
    std::size_t tips = 0;
    for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
        if (const aiVector3D& bound = mesh.mVertices[vertex]; bound.y > 99.9F) {
            EXPECT_TRUE(is_near(points[vertex], {50, 50 - bound.x, bound.z}, 0.01F));
            ++tips;
        }
    }
    EXPECT_GE(tips, std::size_t{kTubeSides});
}

TEST_F(FbxExport, AssimpFindsItsShapesUvsAndEmbeddedTexture) {
    Character tube = textured_tube();
    tube.meshes[0].morphs = {{tube.add({.name = "smile", .owner = "tube"}), {{.deltas = {{0, 0.01F * kX}}}}}};
    const aiScene& scene = with_assimp(scene_of(tube));
    ASSERT_TRUE(scene.mNumTextures == 1 && scene.mMeshes[0]->mNumAnimMeshes == 1);
    EXPECT_EQ(std::string_view(reinterpret_cast<const char*>(scene.mTextures[0]->pcData),
                               scene.mTextures[0]->mWidth),
              tube.images[0].bytes);
    const aiMesh& mesh = *scene.mMeshes[0];
    EXPECT_TRUE(has(mesh.mAnimMeshes[0]->mName.C_Str(), "smile"));
    EXPECT_NEAR(mesh.mAnimMeshes[0]->mVertices[0].x - mesh.mVertices[0].x, 1.0F, 1e-4F);
    EXPECT_EQ(mesh.mTextureCoords[0][0].y, 0.75F);
    EXPECT_EQ(scene.mMaterials[mesh.mMaterialIndex]->GetTextureCount(aiTextureType_DIFFUSE), 1U);
}

TEST_F(FbxExport, KeepsTheJointsAxesUnitAndFramesOfAnFbx) {
    FbxText fbx;
    fbx.settings = property("UnitScaleFactor", {2.54}) + property("UpAxis", {2}) +
                   property("FrontAxis", {1}) + property("FrontAxisSign", {-1}) + property("TimeMode", {11});
    const int hips = fbx.bone("rig:Hips", 0,
                              property("Lcl Translation", {1, 2, 30}) + property("PreRotation", {0, 0, 90}) +
                                  property("RotationOrder", {4}));
    fbx.bone("Knee", hips,
             property("Lcl Translation", {10, 0, 0}) + property("InheritType", {2}) +
                 "P: \"Hit\", \"Number\", \"\", \"A+U\", 1\n");
    fbx.take("Kick", 2, 3);
    fbx.curve(hips, "Lcl Rotation", "X", {{2, 0}, {3, 40}});
    const Path source = folder.write("source.fbx", fbx.text());
    const std::string bytes = write(scene_of(import_bytes(fbx.text())), {.source = source});
    EXPECT_TRUE(reports("'Hit'"));

    // As the format has them, and not as Sinew's import does.
    const fbx::Document document = fbx::parse_document(bytes);
    EXPECT_EQ(document.version, 7400U);
    const auto values = [](const fbx::Record& owner, std::string_view name) {
        const auto& all = owner["Properties70"].children;
        const auto found = std::ranges::find(all, name, [](const fbx::Record& one) { return one.text(); });
        return found != all.end()
                   ? glm::vec3(found->value(4).real, found->value(5).real, found->value(6).real)
                   : glm::vec3(NAN);
    };
    const fbx::Record& settings = document.root["GlobalSettings"];
    EXPECT_TRUE(is_near(
        {values(settings, "UnitScaleFactor").x, values(settings, "UpAxis").x, values(settings, "TimeMode").x},
        {2.54F, 2, 11}));
    const fbx::Record& model = document.root["Objects"]["Model"];
    EXPECT_TRUE(model.text(1).starts_with("rig:Hips") && model.text(2) == "LimbNode");
    EXPECT_TRUE(is_near(values(model, "Lcl Translation"), {1, 2, 30}) &&
                is_near(values(model, "PreRotation"), {0, 0, 90}));
    EXPECT_TRUE(is_near(values(model, "Lcl Rotation"), {0, 0, 0}) &&
                is_near(values(model, "Lcl Scaling"), {1, 1, 1}));
    EXPECT_EQ(values(model, "RotationOrder").x, 4.0F);
    EXPECT_EQ(std::ranges::count(document.root["Objects"].children, "Model", &fbx::Record::name), 2);
    const Character read = import_bytes(bytes);
    EXPECT_TRUE(read.clips.at(0).first_frame == 48 &&
                read.skeleton.inheritance[1] == ScaleInheritance::Compensated);
}

TEST_F(FbxExport, AnglesRunOnThroughWholeTurnsAndGimbalLock) {
    for (const glm::quat& tilt : {kNoRotation, turn(90, kY), turn(89.5F, kY)}) {
        Character tube = make_tube();
        Clip& clip = tube.clips.emplace_back(Clip{.name = "spin", .duration = 2.0});
        clip.rotations = {keyed(0, clip, [&](float time) { return turn(360 * time, kZ) * tilt; })};
        const std::string bytes = write(scene_of(tube));
        const fbx::Document document = fbx::parse_document(bytes);
        for (const fbx::Record& object : document.root["Objects"].children) {
            const std::vector<float> keys = object["KeyValueFloat"].array<float>();
            EXPECT_EQ(std::ranges::adjacent_find(keys, [](float a, float b) { return std::abs(b - a) > 13; }),
                      keys.end());
        }
        EXPECT_EQ(exported.animations.at(0).keys, 61U);
        const Scene read = scene_of(import_bytes(bytes));
        for (const double time : {0.25 + 1.0 / 60, 0.5 + 1.0 / 60, 1.9}) {
            EXPECT_TRUE(is_near(joint_position(read, "j1", time),
                                turn(static_cast<float>(360 * time), kZ) * kY, 1e-3F));
        }
    }
}

TEST_F(FbxExport, AnyRigAndAnyKeysComeBackOnTheirFrames) {
    EXPECT_TRUE(rc::check([this](unsigned seed) {
        Dice dice(seed);
        Character character = random_rig(dice, 4, true);
        std::ranges::fill(character.skeleton.inheritance, static_cast<ScaleInheritance>(seed % 3));
        character.file_axes = {turn(90.0F * static_cast<float>(dice.engine() % 4), kX),
                               seed % 2 == 0,
                               {{{2, 0, 1}, dice.rotation(), dice.rotation()}}};
        add_random_clip(dice, character, 0.1, 3);
        const Scene scene = scene_of(character);
        const Scene read = read_back(scene, {.source = "any.sinew"});
        const double time = static_cast<double>(dice.engine() % 4) / 30;
        for (const std::string& name : character.skeleton.names) {
            RC_ASSERT(glm::distance(joint_position(read, name, time), joint_position(scene, name, time)) <
                      3e-4F);
        }
    }));
}

TEST_F(FbxExport, KeepsStepsVisibilityInBetweensAndDualQuaternions) {
    Character tube = make_tube();
    const std::uint32_t shape = tube.add({.name = "bump", .owner = "tube"});
    tube.meshes[0].morphs = {{shape, {{0.5F, {{0, kZ}}}, {1.0F, {{0, kX}}}}}};
    tube.meshes[0].skin.authored = AuthoredSkinning::DualQuaternion;
    tube.clips = {
        {.name = "all",
         .duration = 1.0,
         .translations = {{0, Interpolation::Step, {0.0, 0.9}, {{0, 0, 0}, kY}}},
         .properties = {{shape, Interpolation::Linear, {0.0, 1.0}, {0.0F, 1.0F}},
                        {tube.meshes[0].visibility, Interpolation::Step, {0.0, 0.7}, {1.0F, 0.0F}}}}};
    const Scene read = read_back(scene_of(tube));
    EXPECT_TRUE(exported.warnings.empty());
    const Mesh& mesh = read.character().meshes.at(0);
    const auto first = std::ranges::find(mesh.authored_numbers, 0U) - mesh.authored_numbers.begin();
    EXPECT_TRUE(is_near(skinned(read, 0.5).positions.at(first), tube.meshes[0].positions[0] + kZ));
    EXPECT_EQ(mesh.skin.authored, AuthoredSkinning::DualQuaternion);
    EXPECT_TRUE(frame_at_time(read, 0.69).meshes[0].is_visible &&
                !frame_at_time(read, 0.7).meshes[0].is_visible);
    EXPECT_TRUE(is_near(joint_position(read, "j0", 0.89), {0, 0, 0}) &&
                is_near(joint_position(read, "j0", 0.9), kY));
}

TEST_F(FbxExport, UnpacksMetalAndRoughnessAndReportsWhatItCannotHold) {
    Character tube = textured_tube();
    Material& material = tube.materials[0];
    material.metallic = material.roughness = 1.0F;
    material.map(MapRole::Roughness) = {.image = 0, .channel = 1};
    material.map(MapRole::Metallic) = {.image = 0, .channel = 2};
    material.transmission = 0.5F;
    const Scene read = read_back(scene_of(tube));
    for (const auto& [role, value] : {std::pair(MapRole::Roughness, 2), {MapRole::Metallic, 3}}) {
        const TextureMap& map = read.character().materials.at(0).map(role);
        EXPECT_EQ(decode_image(read.character().images.at(map.image))->pixels.at(map.channel), value);
    }
    EXPECT_TRUE(reports("its transmission") && reports("Stingray"));
}

TEST_F(FbxExport, SplitsUnderNamesThatEverySystemAllows) {
    Character tube = textured_tube();
    for (const char* name : {"Armature|Walk", "walk", "../up:a?"}) {
        add_turn(tube, 1, kZ, 10, name);
    }
    tube.clips.push_back({.name = "Take 001"});
    const Scene model =
        read_back(scene_of(tube), {.takes_all_clips = true, .splits = true, .embeds_textures = false});
    std::vector<Path> names(exported.files.size());
    std::ranges::transform(exported.files, names.begin(),
                           [&](const Path& file) { return file.lexically_relative(folder.path()); });
    EXPECT_EQ(names, (std::vector<Path>{"Hero.fbx", "Hero@Walk.fbx", "Hero@walk_2.fbx", "Hero@.._up_a_.fbx",
                                        "Hero.fbm/skin.png"}));
    EXPECT_TRUE(reports("'Take 001'") && reports("Hero@walk_2.fbx") && model.character().clips.empty());
    EXPECT_TRUE(is_same_file(model.character().images.at(0).path, exported.files.back()));

    const aiScene& alone = with_assimp(scene_of(tube), {.has_meshes = false, .splits = true});
    EXPECT_TRUE(alone.mNumMeshes == 0 && alone.mNumAnimations == 1 && exported.files.size() == 1);
}

TEST_F(FbxExport, ReportsAnAddedRootAndRefusesACutThatItsTakeHasLost) {
    const Scene scene = scene_of(make_traveller(1, 0));
    EXPECT_NE(with_assimp(with_root_joint(scene)).mRootNode->FindNode("root"), nullptr);
    EXPECT_TRUE(reports("'root' was added"));
    EXPECT_TRUE(
        has(export_scene(edited(scene, {FrameRange{40, 50}}), {}, path).error().message(), "no longer"));
}

TEST_F(FbxExport, ReplacesNoFileOfASetIfOneIsAnInput) {
    folder.write("Hero.fbx", "old");
    const Path input = folder.write("Hero@go.fbx", "input");
    const Result<Exported> result =
        export_scene(scene_of(make_traveller(1, 0)), {.splits = true, .inputs = {input}}, path);
    EXPECT_TRUE(has(result.error().message(), "being read"));
    EXPECT_TRUE(*read_file(path, 9) == "old" && *read_file(input, 9) == "input" &&
                list_folder(folder.path())->size() == 2);
}

}  // namespace
}  // namespace sinew::test
