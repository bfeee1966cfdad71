#include "engine/scene/scene_paths.h"

#include "engine/platform/file_system.h"
#include "engine/platform/paths.h"
#include "tests/support/expect.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

class ScenePaths : public testing::Test {
protected:
    Path resolve(const std::string& name) { return path_from_scene(scene, name, warnings); }

    TempFolder folder;
    Path scene = folder.write("scenes/a.scene.json", "");
    std::vector<Warning> warnings;
    const std::string other_systems_root = kPathsHaveDrives ? "/home/artist/" : "D:\\Users\\artist\\";
};

TEST_F(ScenePaths, EitherSlashAndAnyLetterCaseFindTheFile) {
    const Path hero = folder.write("Rigs/Héro.fbx", "");
    EXPECT_TRUE(is_same_file(resolve("..\\rigs\\hÉro.FBX"), hero));
    EXPECT_EQ(name_in_scene(scene, hero), "../Rigs/Héro.fbx");
    EXPECT_TRUE(warnings.empty());
}

TEST_F(ScenePaths, AnotherSystemsAbsolutePathIsFoundByItsLongestEndAndSaidSo) {
    folder.write("scenes/Hero.fbx", "");
    const Path hero = folder.write("scenes/rigs/Hero.fbx", "");
    EXPECT_TRUE(is_same_file(resolve(other_systems_root + "rigs/Hero.fbx"), hero));
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_TRUE(has(warnings.front().message, "'rigs/Hero.fbx' is opened in its place"));
}

TEST_F(ScenePaths, AMissingFileIsSavedAgainAsItWasWritten) {
    const char* foreign = kPathsHaveDrives ? "/absent/art/a.fbx" : "Q:/art/a.fbx";
    for (const char* name : {"../gone/a.fbx", "//localhost/absent/a.fbx", foreign}) {
        EXPECT_EQ(name_in_scene(scene, resolve(name)), name);
    }
    EXPECT_TRUE(warnings.empty());
}

}  // namespace
}  // namespace sinew::test
