#include "engine/check/diff/diff.h"

#include <rapidcheck.h>

#include "engine/export/export.h"
#include "engine/import/import.h"
#include "engine/math/point_tree.h"
#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/graphs.h"
#include "tests/support/samples.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

Character bending_tube() {
    Character tube = make_tube(3);
    add_turn(tube, 1, kZ, 90);
    tube.meshes[0].morphs.push_back(
        {tube.add({.name = "bulge", .owner = "tube"}), {{1.0F, {{5, 0.01F * kX}}}}});
    return tube;
}

std::vector<Change> after_edit(const std::function<void(Character&)>& edit) {
    Character edited = bending_tube();
    edit(edited);
    return diff(scene_of(bending_tube()).actor, scene_of(edited).actor);
}

std::string messages(const std::vector<Change>& changes) {
    std::string text;
    std::ranges::for_each(changes, [&](const Change& change) { text += change.message; });
    return text;
}

void reverse_vertices(Mesh& mesh) {
    const auto last = static_cast<std::uint32_t>(mesh.positions.size() - 1);
    const Skin skin = std::exchange(mesh.skin, {mesh.skin.authored, mesh.skin.bindings, {0}});
    for (std::uint32_t vertex = 0; vertex <= last; ++vertex) {
        std::ranges::copy(skin.of_vertex(last - vertex), std::back_inserter(mesh.skin.influences));
        mesh.skin.first_influence.push_back(mesh.skin.influences.size());
    }
    std::ranges::reverse(mesh.positions);
    std::ranges::reverse(mesh.uvs);
    std::ranges::for_each(mesh.indices, [&](std::uint32_t& index) { index = last - index; });
    mesh.morphs[0].targets[0].deltas[0].vertex = last - 5;
}

TEST(Diff, AGroupWithABonesNameAndUvsThatAMaterialMovesBackAreNoChange) {
    EXPECT_EQ(messages(after_edit([](Character& tube) {
                  tube.skeleton.add({.name = "j1", .kind = JointKind::Group});
                  tube.images.push_back({"a.png"});
                  tube.materials.at(0).map(MapRole::BaseColor) = {.image = 0,
                                                                  .uv_transform = glm::mat3x2(2.0F)};
                  std::ranges::for_each(tube.meshes[0].uvs, [](glm::vec2& uv) { uv /= 2; });
              })),
              "");
}

TEST(Diff, TheSameContentShowsNoChange) {
    EXPECT_EQ(messages(after_edit([](Character& tube) { reverse_vertices(tube.meshes[0]); })), "");
    EXPECT_EQ(messages(diff(scene_of(import_bytes(sample_fbx(), "old.fbx")).actor,
                            scene_of(import_bytes(to_binary_fbx(sample_fbx(), 7500), "new.fbx")).actor)),
              "");
    const TempFolder folder;
    Character held = bending_tube();
    held.meshes[0].joint =
        held.skeleton.add({.name = "tube", .kind = JointKind::Group});  // glTF names a mesh by its node.
    const Scene scene = scene_of(held);
    const Path file = folder.path() / "a.glb";
    export_glb(scene, {true}, file).or_throw();
    EXPECT_EQ(messages(diff(scene.actor, scene_of(import_files({&file, 1}).or_throw()).actor)), "");
    // In centimetres under a node that scales them back, and with Z up.
    EXPECT_EQ(messages(after_edit([](Character& tube) {
                  convert_space(100, glm::transpose(kFromZUp), tube);
                  const Transform back{.rotation = glm::quat_cast(kFromZUp), .scale = glm::vec3(0.01F)};
                  tube.skeleton.rest[0] = transform_by(back, tube.skeleton.rest[0]);
                  tube.meshes[0].skin.model_from_mesh_at_bind =
                      to_matrix(back) * tube.meshes[0].skin.model_from_mesh_at_bind;
              })),
              "");
}

TEST(Diff, NewNamesAreNoNewThings) {
    EXPECT_EQ(messages(after_edit([](Character& tube) {
                  tube.skeleton.names[1] = "knee";
                  tube.meshes[0].name = "leg";
                  tube.properties[1].name = "calf";
                  tube.clips[0].name = tube.clips[0].take = "kick";
              })),
              "Joint 'j1' is now 'knee'.Mesh 'tube' is now 'leg'.Shape 'bulge' is now 'calf'.Clip 'turn' is "
              "now 'kick'.");
}

TEST(Diff, ThingsComeAndGo) {
    EXPECT_EQ(
        messages(after_edit([](Character& tube) {
            tube.skeleton.add({"toe", 2});
            tube.meshes[0].morphs.clear();
            tube.clips.clear();
            add_turn(tube, 1, kX, 90, "nod");
        })),
        "Joint 'toe' was added.Shape 'bulge' was removed.Clip 'turn' was removed.Clip 'nod' was added.");
}

TEST(Diff, EachChangeHasItsLargestMovementAndItsFrame) {
    const Change vertex = after_edit([](Character& tube) { tube.meshes[0].positions[7].y -= 0.2F; }).at(0);
    EXPECT_NEAR(vertex.movement, 0.2F, 1e-5F);
    EXPECT_EQ(vertex.place.vertices, std::vector<std::uint32_t>{7});
    EXPECT_NEAR(
        after_edit([](Character& tube) { tube.meshes[0].morphs[0].targets[0].deltas[0].position.y = 0.03F; })
            .at(0)
            .movement,
        0.03F, 1e-5F);

    // The first vertex passes to a joint half a metre above it, which turns a quarter.
    const Change weights =
        after_edit([](Character& tube) { tube.meshes[0].skin.influences[0].binding = 1; }).at(0);
    EXPECT_EQ(weights.subject, "weights");
    EXPECT_NEAR(weights.movement, 0.5F * std::sqrt(2.0F), 1e-4F);
    EXPECT_EQ(weights.place.time, 1.0);

    const Change clip = after_edit([](Character& tube) {
                            tube.clips[0].translations = {
                                {2, Interpolation::Linear, {0, 0.4, 1}, {0.5F * kY, 0.55F * kY, 0.5F * kY}}};
                        }).at(0);
    EXPECT_EQ(clip.message, "Clip 'turn' changed. 'j2' is 50.0 mm from where it was at frame 12.");
}

TEST(Diff, AMeshThatIsHiddenIsAChange) {
    EXPECT_EQ(messages(after_edit([](Character& tube) { tube.properties[0].rest = 0; })),
              "Mesh 'tube' is now hidden.");
    EXPECT_EQ(messages(after_edit([](Character& tube) {
                  tube.clips[0].properties = {{0, Interpolation::Step, {0, 0.5}, {1, 0}}};
              })),
              "Clip 'turn' changed. Mesh 'tube' is hidden in only one of the two at frame 15.");
}

TEST(Diff, ManyRenamedClipsEachFindTheirOwn) {
    Character before = make_tube(3);
    for (int clip = 0; clip < 100; ++clip) {
        add_turn(before, 1, kZ, clip + 1, "old" + std::to_string(clip));
    }
    Character after = before;
    std::ranges::reverse(after.clips);
    for (Clip& clip : after.clips) {
        clip.take = clip.name.replace(0, 3, "new");
    }
    const std::vector<Change> changes = diff(scene_of(before).actor, scene_of(after).actor);
    ASSERT_EQ(changes.size(), 100U);
    for (const Change& change : changes) {
        EXPECT_EQ(change.message, "Clip 'old" + change.name.substr(3) + "' is now '" + change.name + "'.");
    }
}

TEST(Diff, AClipThatIsRenumberedSaysSoAndChangesAreAtTheArtistsFrames) {
    EXPECT_EQ(messages(after_edit([](Character& tube) {
                  tube.clips[0].first_frame = 1001;
                  tube.clips[0].translations = {
                      {2, Interpolation::Linear, {0, 0.4, 1}, {0.5F * kY, 0.55F * kY, 0.5F * kY}}};
              })),
              "Clip 'turn' changed. It begins at frame 1001, and began at 0. 'j2' is 50.0 mm from where it "
              "was at frame 1013.");
}

TEST(PointTree, FindsWhatLookingAtEveryPointFinds) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Dice dice(seed);
        std::vector<glm::vec3> points(1 + seed % 200);
        std::ranges::generate(points, [&] { return glm::round(4.0F * dice.vector()); });
        const glm::vec3 to = dice.vector(-5, 5);
        const auto distance = [&](const glm::vec3& point) { return glm::distance(point, to); };
        const PointTree tree(points);
        std::vector<std::uint32_t> found;
        tree.within(to, 2.0F, found);
        RC_ASSERT(std::ssize(found) == std::ranges::count_if(points, [&](const glm::vec3& point) {
                      return distance(point) <= 2.0F;
                  }));
        RC_ASSERT(distance(points[tree.nearest(to)]) ==
                  distance(*std::ranges::min_element(points, {}, distance)));
    }));
}

}  // namespace
}  // namespace sinew::test
