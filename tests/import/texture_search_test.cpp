#include "engine/import/texture_search.h"

#include "engine/import/import.h"
#include "engine/platform/paths.h"
#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/rigs.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

/// A model in Pack/Hero/Models that names C:\art\head\skin.png.
class Searching : public testing::Test {
protected:
    Searching() {
        FbxText fbx;
        fbx.texture(fbx.mesh("mesh", {kX, kY, kZ}), "DiffuseColor", R"(C:\art\head\skin.png)");
        model = folder.write("Pack/Hero/Models/Hero.fbx", fbx.text());
    }

    void put(const char* place) { folder.write(Path("Pack/Hero") / place / "skin.png", png_of({kRed})); }

    /// The folder that it is taken from, as `put` names it.
    std::string found(const std::vector<Path>& added = {}) {
        character = import_file(model, {}, {.texture_folders = added}).or_throw();
        return character.images.empty() ? "nowhere"
                                        : Path(character.images[0].path)
                                              .parent_path()
                                              .lexically_normal()
                                              .lexically_relative(folder.path() / "Pack/Hero")
                                              .generic_string();
    }

    TempFolder folder;
    Path model;
    Character character;
};

TEST_F(Searching, EachNearerPlaceWins) {
    for (const char* place :
         {"Shader/Texture/4k", "Models/a/b/c", "Any name", "Models/Genesis8", "Models/Hero.fbm", "Models"}) {
        put(place);
        EXPECT_EQ(found(), place);
    }
}

TEST_F(Searching, AFolderThatTheWrittenPathNamesBeatsAnother) {
    put("Models/maps/body");
    put("Models/maps/head");
    EXPECT_EQ(found(), "Models/maps/head");
    EXPECT_EQ(warnings_of(character), "");
}

TEST_F(Searching, ATieIsReported) {
    put("Models/Red");
    put("Models/Blue");
    EXPECT_EQ(found(), "Models/Blue");
    EXPECT_TRUE(has(warnings_of(character), "'Blue/skin.png' is shown, and not 'Red/skin.png'"));
}

TEST_F(Searching, AFindInANeighbourIsToldUnlessThatIsNamedForTextures) {
    put("Villain");
    EXPECT_EQ(found(), "Villain");
    EXPECT_TRUE(has(warnings_of(character), "taken from '../Villain'"));
    std::filesystem::rename(folder.path() / "Pack/Hero/Villain", folder.path() / "Pack/Hero/Textures");
    EXPECT_EQ(found(), "Textures");
    EXPECT_EQ(warnings_of(character), "");
}

TEST_F(Searching, ItStopsAtItsBoundAndAnAddedFolderComesFirst) {
    put("Models/a/b/c/d/e");
    put("../Villain");
    EXPECT_EQ(found(), "nowhere");
    put("Models/near");
    EXPECT_EQ(found({folder.path() / "Pack/Hero/Models/a"}), "Models/a/b/c/d/e");
}

TEST_F(Searching, EachFolderIsListedOnceEvenThroughALoopOfLinks) {
    if (kPathsHaveDrives) {
        GTEST_SKIP() << "Neither MinGW nor Wine 8 makes links.";
    }
    folder.write("Pack/Hero/Models/a/other.png", "");
    std::filesystem::create_directory_symlink("..", model.parent_path() / "a/loop");
    const auto listings = std::make_shared<FolderListings>();
    TextureSearch search(model, {}, listings);
    for (const std::string name : {"1.png", "2.png", R"(C:\x\a\3.png)", "../4.png", "a/5.png"}) {
        EXPECT_FALSE(search.find({&name, 1}));
    }
    EXPECT_EQ(listings->size(), 4);  // Models, a, Hero and Pack.
}

TEST_F(Searching, NoMoreFoldersThanTheBoundAreListed) {
    for (std::size_t i = 0; i < TextureSearch::kMostFolders + 20; ++i) {
        create_directory(model.parent_path() / std::to_string(i));
    }
    EXPECT_EQ(TextureSearch(model, {}).folders().size(), TextureSearch::kMostFolders);
}

TEST_F(Searching, SaysHowEachWasFound) {
    const auto origin = [&](const std::vector<Path>& added = {}) {
        return found(added) == "nowhere" ? ImageOrigin::Unknown : character.images[0].origin;
    };
    folder.write("Pack/Hero/Models/skin.tga", png_of({kRed}));
    EXPECT_EQ(origin(), ImageOrigin::OtherFormat);
    put("Models/Maps");
    EXPECT_EQ(origin(), ImageOrigin::Nearby);
    put("../../Far");
    EXPECT_EQ(origin({folder.path() / "Far"}), ImageOrigin::AddedFolder);
    put("Models");
    EXPECT_EQ(origin(), ImageOrigin::AsWritten);
}

TEST_F(Searching, ARelinkComesFirstAndOneThatIsGoneIsSaid) {
    put("Models");
    const Path other = folder.write("Paint/new coat.png", png_of({kRed, kRed}));
    character = import_file(model, {}, {.relinks = {{"skin.png", other}}}).or_throw();
    EXPECT_TRUE(character.images.at(0).origin == ImageOrigin::Relinked &&
                character.images[0].path == other.string());
    EXPECT_EQ(inspect_image(character.images[0])->width, 2);
    EXPECT_EQ(format_of(character.images[0]), "PNG");

    character = import_file(model, {}, {.relinks = {{"skin.png", folder.path() / "gone.png"}}}).or_throw();
    EXPECT_EQ(inspect_image(character.images.at(0))->width, 1);
    EXPECT_EQ(warning_rules(character), std::vector<std::string>{"relink"});
}

}  // namespace
}  // namespace sinew::test
