#include "tests/app/shell/windowless.h"
#include "tests/support/cards.h"
#include "tests/support/samples.h"

namespace sinew::test {
namespace {

class Library : public Windowless {
protected:
    Library() {
        folder.write("clips/Walk.fbx", travelling_clip("a"));
        folder.write("clips/fast/Walk.fbx", travelling_clip("a", 9));
        folder.write("clips/Broken.fbx", "Kaydara FBX Binary");
        folder.write("clips/Prop.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        folder.write("clips/.git/Old.fbx", travelling_clip("a"));
    }

    [[nodiscard]] std::size_t count_warnings(std::string_view part) const {
        return std::ranges::count_if(document.warnings, [&](const Warning& one) {
            return one.rule == "folder" && has(one.message, part);
        });
    }

    Path hero = folder.write("a/b/c/d/e/Hero.fbx", textured_triangle(1));
    Path clips = folder.path() / "clips";
};

TEST_F(Library, AFolderAddsWhatItCanAndSaysWhatItLeftOut) {
    drop({hero});
    drop({clips});
    EXPECT_EQ(document.sources().files, (std::vector{hero, clips / "Walk.fbx", clips / "fast/Walk.fbx"}));
    EXPECT_EQ(count_warnings("Broken.fbx") + count_warnings("Prop.obj"), 2U);
    EXPECT_EQ(document.file_of_clip(0), hero);
    EXPECT_EQ(document.file_of_clip(2), clips / "fast/Walk.fbx");

    const Path run = folder.write("clips/Run.fbx", travelling_clip("a"));
    drop({clips});
    EXPECT_EQ(document.sources().files.size(), 4U);
    EXPECT_EQ(document.file_of_clip(3), run);
}

TEST_F(Library, AFolderIsSearchedForMissingTexturesToo) {
    folder.write("clips/maps/skin.png", png_of({kRed}));
    drop({hero});
    drop({clips});
    EXPECT_EQ(document.sources().files.size(), 3U);
    EXPECT_EQ(document.scene.character().images.size(), 1U);
    EXPECT_EQ(count_warnings("Broken.fbx"), 1U);
}

TEST_F(Library, OnTheDemoAFolderOpensWithItsCharacter) {
    const Path own = folder.write("clips/fast/Hero.fbx", sample_fbx());
    drop({clips});
    EXPECT_EQ(document.sources().files.front(), own);
}

TEST_F(Library, AnEmptyTakeIsHiddenAndAPoseIsNot) {
    FbxText fbx;
    const int bone = fbx.bone("a");
    fbx.take("nothing", 0, 1);
    fbx.take("rest", 0, 1);
    fbx.curve(bone, "Lcl Rotation", "X", {{0, 0}, {1, 0}});
    fbx.take("pose", 0, 1);
    fbx.curve(bone, "Lcl Rotation", "X", {{0, 30}, {1, 30}});
    drop({folder.write("takes.fbx", fbx.text())});
    EXPECT_EQ(workspace.clips.listed(document.scene), std::vector<std::size_t>{2});
    workspace.clips.shows_hidden = true;
    EXPECT_EQ(workspace.clips.listed(document.scene).size(), 3U);
}

}  // namespace
}  // namespace sinew::test
