// The statements are those of Wavefront's MTL reference and its PBR extension.

#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

class Mtl : public testing::Test {
protected:
    const Material& load(const std::string& library) {
        folder.write("a b.png", png_of({kRed}));
        folder.write("card.mtl", library);
        character = import_bytes(
            "mtllib card.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl Wet skin\nf 1/1 2/1 3/1\n",
            folder.path() / "card.obj");
        std::erase_if(character.warnings, [](const Warning& one) { return one.rule == "guessed-unit"; });
        return character.materials.at(character.meshes.at(0).sections.at(0).material);
    }

    TempFolder folder;
    Character character;
};

TEST_F(Mtl, ValuesAndTheOptionsOfMapsAreRead) {
    const Material& material = load(
        "newmtl Wet skin\r\n\tKd 0.5\r\nKe 1 0 0\r\nTr 0.25\r\nPr 0.125\r\nPm 1\r\naniso 0.000\r\nanisor "
        "0\r\n"
        "map_Ks -o 0.5 -s 4 2 1 -clamp on a b.png\r\nbump -imfchan g -bm 2 a b.png\r\n");
    EXPECT_EQ(material.base_color, glm::vec4(0.5F, 0.5F, 0.5F, 0.75F));
    EXPECT_EQ(glm::vec3(material.emissive.r, material.roughness, material.metallic), glm::vec3(1, 0.125F, 1));
    const TextureMap& map = material.map(MapRole::Specular);
    EXPECT_EQ(map.uv_transform * glm::vec3(1.0F), glm::vec2(4.5F, 2));
    EXPECT_TRUE(map.image != kNoImage && map.wrap_v == Wrap::Clamp);
    EXPECT_EQ(material.map(MapRole::Bump).channel, 1);
    EXPECT_EQ(warnings_of(character), "");
}

TEST_F(Mtl, OnlyBlenderMeansMetalByReflection) {
    const std::string body = "newmtl Wet skin\nmap_refl a b.png\nmap_Ns a b.png\n";
    const Material blender = load("# Blender 3.4.1 MTL File\n" + body);
    EXPECT_TRUE(blender.has_map(MapRole::Metallic) && !blender.has_gloss_map);
    const Material other = load(body);
    EXPECT_TRUE(!other.has_map(MapRole::Metallic) && other.has_gloss_map);
    EXPECT_TRUE(has(warnings_of(character), "'map_refl a b.png', in 'Wet skin'"));
}

TEST_F(Mtl, AllElseIsNamed) {
    load("newmtl Wet skin\nPc 0.5\ndecal d.png\nKd spectral a.rfl\nmap_Ke -mm 0 2 a b.png\n");
    for (const char* name : {"pc 0.5", "decal d.png", "spectral", "option -mm"}) {
        EXPECT_TRUE(has(warnings_of(character), name));
    }
    load("");
    EXPECT_TRUE(has(warnings_of(character), "no .mtl file defines, in 'Wet skin'"));
}

}  // namespace
}  // namespace sinew::test
