#include "engine/render/context.h"
#include "engine/render/renderer.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

class Gpu : public testing::Test {
protected:
    /// The largest distance between the shader's vertices, normals or tangents and the CPU reference's.
    float disagreement(const Scene& scene, double time) {
        const Mesh& mesh = scene.character().meshes[0];
        GpuMesh gpu_mesh(mesh, prepare_mesh(mesh));
        gpu_mesh.set_pose(frame_at_time(scene, time).meshes[0], scene.skinning);
        shaded = gpu_mesh.read_back(programs);
        const SkinnedVertices expected = skinned(scene, time);
        float worst = 0.0F;
        for (std::size_t i = 0; i < expected.positions.size(); ++i) {
            const float apart = glm::distance(shaded.positions.at(i), expected.positions[i]) +
                                glm::distance(shaded.normals.at(i), expected.normals[i]) +
                                glm::distance(shaded.tangents.at(i), expected.tangents[i]);
            worst = apart <= worst ? worst : apart;
        }
        return worst;
    }

    /// The middle pixel of a picture of the character, seen from the front.
    static glm::ivec3 middle_pixel(const Character& character, const ViewSettings& view = {}) {
        const Scene scene = scene_of(character);
        Renderer renderer;
        renderer.load(scene.actor, prepare_draw_data(scene.character()));
        renderer.draw(scene, frame_at_time(scene, 0.0),
                      {.target = {0, 0.5F, 0}, .yaw = 0, .pitch = 0, .distance = 1}, view, {65, 65});
        const Picture picture = read_framebuffer({65, 65});
        const std::uint8_t* pixel = &picture.pixels[4 * (65 * 32 + 32)];
        return {pixel[0], pixel[1], pixel[2]};
    }

    std::unique_ptr<HeadlessContext> context = HeadlessContext::create().or_throw();
    ProgramCache programs;
    SkinnedVertices shaded;
};

TEST_F(Gpu, TheShaderKeepsATwistedCylindersRadiusOnlyUnderDqs) {
    Character tube = make_tube();
    add_turn(tube, 1, kY, 170);
    Scene scene = scene_of(tube);
    for (const auto& [method, share] : {std::pair(SkinningMethod::Linear, std::cos(glm::radians(85.0F))),
                                        {SkinningMethod::DualQuaternion, 1.0F}}) {
        scene.skinning.method = method;
        disagreement(scene, 1.0);
        EXPECT_NEAR(radius_of(shaded.positions[5 * kTubeSides]), share * kTubeRadius, 1e-6F);
    }
}

TEST_F(Gpu, TheShaderAgreesWithTheReferenceOnAStretchedMirroredAndShapedMesh) {
    Dice dice(1);
    Character tube = make_tube(6, 23);
    for (Transform& rest : tube.skeleton.rest) {
        rest.rotation = turn(dice.between(0, 60), glm::normalize(dice.vector()));
        rest.scale = dice.vector(0.8F, 1.3F);
    }
    tube.skeleton.rest[0].scale.x *= -1;
    Mesh& mesh = tube.meshes[0];
    mesh.skin.authored = AuthoredSkinning::Blended;
    mesh.morphs = {
        {tube.add({.name = "bump", .rest = 0.7F}), {{.full_weight = 0.5F}, {.full_weight = 1.0F}}}};
    for (std::uint32_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        mesh.skin.dual_quaternion_shares.push_back(dice.between(0, 1));
        mesh.morphs[0].targets[vertex % 3 % 2].deltas.push_back(
            {vertex, 0.1F * dice.vector(), 0.2F * dice.vector()});
    }
    Scene scene = scene_of(tube);
    for (const SkinningMethod method :
         {SkinningMethod::Authored, SkinningMethod::Linear, SkinningMethod::DualQuaternion}) {
        for (const std::uint32_t influences : {1U, 2U, 4U, kAllInfluences}) {
            scene.skinning = {method, influences};
            EXPECT_LT(disagreement(scene, 0.0), 1e-4F) << influences;
        }
    }
}

TEST_F(Gpu, EightHundredJointsAreSkinnedInParts) {
    Character tube = make_tube(800, 1599);
    for (Transform& rest : tube.skeleton.rest) {
        rest.rotation = turn(0.3F, kX);
    }
    Scene scene = scene_of(tube);
    scene.skinning.method = SkinningMethod::DualQuaternion;
    EXPECT_LT(disagreement(scene, 0.0), 1e-4F);
}

TEST_F(Gpu, TheNormalsViewShowsTheNormalAndItsMap) {
    Character tube = make_tube();
    EXPECT_TRUE(is_near(middle_pixel(tube, {.mode = ViewMode::Normals}), {127.5F, 127.5F, 255}, 4));
    tube.images = {{.bytes = encode_png(
                        {1, 1, {128, 255, 128, 255}})}};  // It leans the normal wholly along V, which is up.
    tube.materials[0].map(MapRole::Normal).image = 0;
    EXPECT_TRUE(is_near(middle_pixel(tube, {.mode = ViewMode::Normals}), {127.5F, 255, 127.5F}, 4));
}

TEST_F(Gpu, TexturesVertexColoursAndGlowTintTheSurface) {
    Character textured = make_tube();
    textured.images = {{.bytes = encode_png({1, 1, {255, 0, 0, 255}})}};
    textured.materials[0].map(MapRole::BaseColor).image = 0;
    Character painted = make_tube();
    painted.meshes[0].colors.assign(painted.meshes[0].positions.size(), {0, 1, 0, 1});
    Character glowing = make_tube();
    glowing.materials[0] = {.base_color = {0, 0, 0, 1}, .emissive = {0, 0, 0.8F}};
    const glm::ivec3 red = middle_pixel(textured);
    const glm::ivec3 green = middle_pixel(painted);
    const glm::ivec3 blue = middle_pixel(glowing);
    EXPECT_GT(red.r, 2 * red.g);
    EXPECT_GT(green.g, 2 * green.r);
    EXPECT_GT(blue.b, 2 * blue.r);
}

TEST_F(Gpu, AMirroredMeshIsLitLikeItsOriginal) {
    Character mirrored = make_tube();
    mirrored.skeleton.rest[0].scale.x = -1;
    EXPECT_TRUE(is_near(middle_pixel(mirrored), middle_pixel(make_tube()), 3));
}

TEST_F(Gpu, SeeThroughLayersAreDrawnFromFarToNear) {
    Character tube = make_tube();
    tube.materials[0] = {.base_color = {1, 1, 1, 0.8F}, .alpha_mode = AlphaMode::Blend};
    for (const glm::vec3& position : tube.meshes[0].positions) {
        tube.meshes[0].colors.push_back(position.z > 0 ? glm::vec4(1, 0, 0, 1) : glm::vec4(0, 0, 1, 1));
    }
    const glm::ivec3 both = middle_pixel(tube);
    EXPECT_GT(both.r, both.b);
    tube.materials[0].base_color.a = 1.0F;
    EXPECT_GT(both.b, middle_pixel(tube).b);
}

TEST(Camera, FramingKeepsEveryCornerInThePicture) {
    const Bounds bounds{{-3, 0, -1}, {5, 2, 9}};
    Camera camera;
    frame_bounds(camera, bounds, 0.5F);
    for (unsigned corner = 0; corner < 8; ++corner) {
        const glm::vec2 place =
            project(camera.clip_from_world(0.5F), bounds.corner(corner), {100, 200}).value();
        EXPECT_TRUE(place.x >= 0 && place.x <= 100 && place.y >= 0 && place.y <= 200) << corner;
    }
}

}  // namespace
}  // namespace sinew::test
