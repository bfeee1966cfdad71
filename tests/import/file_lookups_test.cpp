#include "engine/import/file_lookups.h"

#include <cstdlib>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include "engine/import/import.h"
#include "engine/import/textures.h"
#include "engine/platform/child_task.h"
#include "tests/support/fbx_text.h"
#include "tests/support/quake_samples.h"
#include "tests/support/samples.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

std::string one_pixel_png() {
    return encode_png({.width = 1, .height = 1, .pixels = {1, 2, 3, 255}});
}

/// One triangle in "data.bin". `more` are further members of the document, with a comma after each.
std::string gltf_with_buffer(const std::string& more = "") {
    return "{" + more + R"("asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
"bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "data.bin", "byteLength": 36}]})";
}

constexpr const char* kObj = "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl skin\nf 1 2 3\n";

class FileLookups : public testing::Test {
protected:
    [[nodiscard]] std::string path_of(const std::string& name) const {
        return (folder.path() / name).string();
    }

    /// Imports in this process and in a child, which must agree, and fills `reported` and `needed`.
    Result<Character> load(const std::string& name, const std::string& bytes) {
        reported.clear();
        needed.clear();
        const Path path = folder.write(name, bytes);
        const auto note = [&](const FileLookup& lookup) {
            reported.push_back(lookup.found.empty() ? "no " + Path(lookup.names.at(0)).filename().string()
                                                    : lookup.found.filename().string());
        };
        const Result<Character> here = read_character({.path = path, .bytes = bytes, .on_lookup = note});
        Result<Character> there =
            import_file(path, {}, {.on_needed = [&](const MissingFile& file) { needed.push_back(file); }});
        EXPECT_EQ(static_cast<bool>(here), static_cast<bool>(there));
        if (here && there) {
            EXPECT_EQ(here->companions, there->companions);
            EXPECT_EQ(here->missing_files, there->missing_files);
        }
        return there;
    }

    TempFolder folder;
    std::vector<std::string> reported;  ///< The name of each file found, or "no " and the first name tried.
    std::vector<MissingFile> needed;
};

TEST_F(FileLookups, AGltfBufferIsNeededWhetherItIsMissingCutShortOrWhole) {
    // A compressed file's buffers are read by other code.
    for (const char* more : {"", R"("extensionsUsed": ["EXT_meshopt_compression"],)"}) {
        SCOPED_TRACE(more);
        const MissingFile buffer{path_of("a.gltf"), {"data.bin"}};
        std::filesystem::remove(path_of("data.bin"));
        EXPECT_FALSE(load("a.gltf", gltf_with_buffer(more)));
        EXPECT_THAT(needed, Contains(buffer));
        EXPECT_THAT(reported, Contains("no data.bin"));

        folder.write("data.bin", "short");
        EXPECT_FALSE(load("a.gltf", gltf_with_buffer(more)));
        EXPECT_THAT(needed, ElementsAre(buffer));

        folder.write("data.bin", std::string(36, '\0'));
        const Character character = load("a.gltf", gltf_with_buffer(more)).or_throw();
        EXPECT_THAT(needed, ElementsAre(buffer));
        EXPECT_THAT(character.companions, ElementsAre(path_of("data.bin")));
        EXPECT_THAT(character.missing_files, IsEmpty());
    }
}

const ChildTask kLookAndDie("look_and_die", [](std::string_view model, const SendToParent& send) {
    const std::string bytes = gltf_with_buffer();
    const auto send_and_die = [&](const FileLookup& lookup) {
        send(0, encode_lookup(lookup));
        std::_Exit(1);
    };
    read_character({.path = model, .bytes = bytes, .on_lookup = send_and_die}).or_throw();
});

TEST_F(FileLookups, ANeededFileReachesTheParentThoughTheChildIsKilled) {
    folder.write("data.bin", std::string(36, '\0'));
    const Path model = folder.write("a.gltf", gltf_with_buffer());
    FileLookup received;
    const auto receive = [&](char, const std::string& bytes) { received = decode_lookup(bytes); };
    EXPECT_EQ(kLookAndDie.run(model.string(), ImportOptions().limits, {receive, {}}), ChildEnd::Crashed);
    EXPECT_EQ(received.use, FileUse::Required);
    EXPECT_THAT(received.names, ElementsAre("data.bin"));
    EXPECT_EQ(received.found, path_of("data.bin"));
}

TEST_F(FileLookups, AnObjReportsItsMtlAndThatItsTextures) {
    EXPECT_THAT(load("a.obj", kObj).or_throw().missing_files, IsEmpty());
    EXPECT_THAT(reported, Contains("no a.mtl"));

    folder.write("a.mtl", "newmtl skin\nmap_Kd good.png\nmap_Ke gone.png\nmap_Ks bad.png\n");
    folder.write("good.png", one_pixel_png());
    folder.write("bad.png", "no image");
    const Character character = load("a.obj", kObj).or_throw();
    EXPECT_THAT(reported, testing::UnorderedElementsAre("a.mtl", "good.png", "no gone.png", "bad.png"));
    EXPECT_THAT(character.companions, ElementsAre(path_of("a.mtl"), path_of("bad.png")));
    EXPECT_EQ(character.images.at(0).path, path_of("good.png"));
    EXPECT_THAT(
        character.missing_files,
        ElementsAre(MissingFile{path_of("a.obj"), {"gone.png", "gone.png", "gone.tga", "gone.jpg"}, true}));
    EXPECT_THAT(needed, IsEmpty());

    EXPECT_FALSE(load("a.obj", std::string(kObj) + "f 1 2 9\n"));
    EXPECT_THAT(reported, Contains("a.mtl"));
}

TEST_F(FileLookups, AnMd3PlayerReportsItsPartsSkinsAndSequences) {
    folder.write("upper.md3", sample_md3(3, "tag_head"));
    folder.write("animation.cfg", "");
    folder.write("lower_default.skin", "");
    const Character character = load("lower.md3", sample_md3()).or_throw();
    EXPECT_THAT(reported, testing::IsSupersetOf({"upper.md3", "no head.md3", "animation.cfg",
                                                 "lower_default.skin", "no upper_default.skin"}));
    EXPECT_THAT(character.companions,
                ElementsAre(path_of("animation.cfg"), path_of("lower_default.skin"), path_of("upper.md3")));
    EXPECT_THAT(character.missing_files,
                Contains(MissingFile{path_of("lower.md3"), {"head.md3", "head.md3"}}));

    EXPECT_FALSE(load("head.md3", "IDP3"));
    EXPECT_THAT(reported, ElementsAre("lower.md3", "upper.md3"));
}

TEST_F(FileLookups, AnMd2ReportsItsSkin) {
    EXPECT_THAT(load("a.md2", sample_md2()).or_throw().missing_files, IsEmpty());
    EXPECT_THAT(reported, ElementsAre("no a.pcx"));
    folder.write("a.pcx", "no image");
    EXPECT_THAT(load("a.md2", sample_md2()).or_throw().companions, ElementsAre(path_of("a.pcx")));
}

TEST_F(FileLookups, AnMd5MeshReportsTheAnimationOfItsName) {
    EXPECT_THAT(load("a.md5mesh", sample_md5_mesh()).or_throw().companions, IsEmpty());
    EXPECT_THAT(reported, Contains("no a.md5anim"));
    folder.write("a.md5anim", sample_md5_anim());
    EXPECT_THAT(load("a.md5mesh", sample_md5_mesh()).or_throw().companions,
                ElementsAre(path_of("a.md5anim")));
    folder.write("a.md5anim", "MD5Version 9\n");
    EXPECT_FALSE(load("a.md5mesh", sample_md5_mesh()));
    EXPECT_THAT(reported, Contains("a.md5anim"));
}

TEST_F(FileLookups, AnFbxReportsItsUnityMetaFileAndItsTextures) {
    FbxText fbx;
    fbx.texture(fbx.mesh("m", {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}), "DiffuseColor", "gone.png");
    EXPECT_TRUE(load("a.fbx", fbx.text()).or_throw().missing_files.at(0).is_texture);
    EXPECT_THAT(reported, testing::UnorderedElementsAre("no a.fbx.meta", "no gone.png"));
    folder.write("a.fbx.meta", "fileFormatVersion: 2\n");
    EXPECT_THAT(load("a.fbx", fbx.text()).or_throw().companions, ElementsAre(path_of("a.fbx.meta")));

    EXPECT_FALSE(load("a.fbx", FbxText().text()));
    EXPECT_THAT(reported, ElementsAre("a.fbx.meta"));
}

TEST_F(FileLookups, AMissingTextureNamesTheAddedFolders) {
    const Path model = folder.write("a.smd", sample_smd());
    const Character character = import_file(model, {}, {.texture_folders = {path_of("more")}}).or_throw();
    ASSERT_EQ(character.missing_files.size(), 1U);
    EXPECT_EQ(character.missing_files[0].names.at(0), "skin.png");
    EXPECT_THAT(character.missing_files[0].texture_folders, ElementsAre(path_of("more")));
}

TEST_F(FileLookups, AReaderCalledDirectlyStillTellsOnNeededAndOnCompanion) {
    folder.write("data.bin", std::string(36, '\0'));
    const std::string bytes = gltf_with_buffer();
    read_gltf({.path = path_of("a.gltf"),
               .bytes = bytes,
               .on_companion = [&](const Path& path) { reported.push_back(path.string()); },
               .on_needed = [&](std::string_view name) { reported.emplace_back(name); }});
    EXPECT_THAT(reported, ElementsAre("data.bin", path_of("data.bin")));
}

TEST_F(FileLookups, ATextureLoaderWithoutASourceFileFillsTheCharacter) {
    folder.write("good.png", one_pixel_png());
    folder.write("bad.png", "no image");
    Character character;
    TextureLoader loader(Path(path_of("a.fbx")), character);
    for (const char* name : {"gone.png", "bad.png", "good.png"}) {
        loader.load({{name}});
    }
    EXPECT_THAT(character.companions, ElementsAre(path_of("bad.png")));
    ASSERT_EQ(character.missing_files.size(), 1U);
    EXPECT_EQ(character.missing_files[0].names.at(0), "gone.png");
}

TEST_F(FileLookups, AReaderThatIsCalledItselfNamesItsMissingFiles) {
    const std::string bytes = sample_md3();
    const Draft draft = read_md3({folder.write("lower.md3", bytes), bytes});
    EXPECT_THAT(draft.character.missing_files,
                Contains(testing::Field(&MissingFile::names, Contains("head.md3"))));
}

}  // namespace
}  // namespace sinew::test
