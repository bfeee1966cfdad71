#include <numbers>

#include <fmt/format.h>

#include "engine/asset/texture_sampling.h"
#include "engine/core/encoding.h"
#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/rigs.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

std::string uv_layer(int number, std::string_view name, const std::vector<double>& uvs) {
    return fmt::format(
        "LayerElementUV: {} {{\nName: \"{}\"\nMappingInformationType: \"ByPolygonVertex\"\n"
        "ReferenceInformationType: \"Direct\"\n{}}}\n",
        number, name, fbx_array("UV", uvs));
}

std::string text_property(std::string_view name, std::string_view text) {
    return fmt::format("P: \"{}\", \"KString\", \"\", \"\", \"{}\"\n", name, text);
}

/// Two triangles with one material, in a folder of their own.
class FbxMaterials : public testing::Test {
protected:
    void begin(std::string_view properties = {}, std::string_view model = "phong",
               std::string_view layers = {}) {
        fbx = {};
        const int mesh = fbx.object("Model", "Card", "Mesh");
        fbx.connect(mesh, 0);
        fbx.connect(
            fbx.object("Geometry", "", "Mesh", "",
                       fbx_array("Vertices", {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}) +
                           fbx_array("PolygonVertexIndex", {0, 1, -3, 1, 3, -3}) + std::string(layers)),
            mesh);
        material =
            fbx.object("Material", "Skin", "", properties, fmt::format("ShadingModel: \"{}\"\n", model));
        fbx.connect(material, mesh);
    }

    int texture(const std::string& name, const std::vector<Rgba>& texels = {{90, 90, 90, 255}},
                std::string_view properties = {}) {
        folder.write(name, png_of(texels));
        return fbx.object("Texture", "Map", "", properties, fmt::format("RelativeFilename: \"{}\"\n", name));
    }

    const Material& load() {
        character = import_bytes(fbx.text(), folder.path() / "Hero.fbx");
        return character.materials.at(0);
    }

    Rgba shown(const TextureMap& map, const glm::vec2& uv) {
        const Picture picture = decode_image(character.images.at(map.image)).or_throw();
        const std::uint8_t* texel = texel_at(picture, map, uv);
        return {texel[0], texel[1], texel[2], texel[3]};
    }

    TempFolder folder;
    FbxText fbx;
    int material = 0;
    Character character;
};

// The names are those in files from Maya and 3ds Max.
TEST_F(FbxMaterials, EachShadersPropertiesHaveTheirRoles) {
    using enum MapRole;
    for (const auto& [name, role] : std::initializer_list<std::pair<const char*, MapRole>>{
             {"DiffuseColor", BaseColor},
             {"SpecularColor", Specular},
             {"Bump", Bump},
             {"NormalMap", Normal},
             {"TransparentColor", Opacity},
             {"ShininessExponent", Roughness},
             {"Maya|TEX_color_map", BaseColor},
             {"Maya|TEX_ao_map", Occlusion},
             {"Maya|TEX_metallic_map", Metallic},
             {"Maya|specularRoughness", Roughness},
             {"Maya|emissionColor", Emissive},
             {"Maya|baseMetalness", Metallic},
             {"3dsMax|Parameters|cutout_map", Opacity},
             {"3dsMax|Parameters|specular_roughness_map", Roughness},
             {"3dsMax|main|ambientOcclusionMap", Occlusion},
             {"3dsMax|main|norm_map", Normal}}) {
        begin();
        fbx.connect(texture("map.png"), material, name);
        const Material& made = load();
        EXPECT_TRUE(made.has_map(role)) << name;
        EXPECT_EQ(std::ranges::count(made.maps, 0, &TextureMap::image), 1) << name;
        EXPECT_EQ(warnings_of(character), "") << name;
    }
}

TEST_F(FbxMaterials, ATextureOnAnyOtherPropertyIsNamedAndNotUsed) {
    for (const char* name :
         {"Maya|FalloffTexture", "AmbientColor", "ReflectionFactor", "3dsMax|Parameters|coat_map"}) {
        begin();
        fbx.connect(texture("ramp.png"), material, name);
        EXPECT_EQ(load().alpha_mode, AlphaMode::Opaque);
        EXPECT_TRUE(character.images.empty());
        EXPECT_TRUE(has(warnings_of(character), fmt::format("'ramp.png' on {}, in 'Skin'", name)));
    }
}

TEST_F(FbxMaterials, AMapThatIsSwitchedOffLeavesTheValue) {
    begin(property("Maya|use_roughness_map", {0}) + property("Maya|roughness", {0.25}), "unknown");
    fbx.connect(texture("rough.png"), material, "Maya|TEX_roughness_map");
    const Material& made = load();
    EXPECT_FALSE(made.has_map(MapRole::Roughness));
    EXPECT_EQ(made.roughness, 0.25F);
    EXPECT_EQ(made.map(MapRole::Roughness).name, "rough.png");
    EXPECT_TRUE(has(warnings_of(character), "switched off"));
}

TEST_F(FbxMaterials, ValuesFollowTheirShader) {
    begin(property("Maya|base", {0.5}) + property("Maya|baseColor", {1, 0.5, 0}) +
              property("Maya|emission", {2}) + property("Maya|emissionColor", {0, 1, 0}) +
              property("Maya|coat", {1}),
          "unknown");
    EXPECT_EQ(load().base_color, glm::vec4(0.5F, 0.25F, 0, 1));
    EXPECT_EQ(character.materials[0].emissive, glm::vec3(0, 2, 0));
    EXPECT_TRUE(has(warnings_of(character), "Maya|coat"));
    begin(property("3dsMax|Parameters|roughness", {0.75}) + property("3dsMax|Parameters|roughness_inv", {1}),
          "unknown");
    EXPECT_EQ(load().roughness, 0.25F);
    begin("", "lambert");
    EXPECT_EQ(load().specular_weight, 0.0F);
    begin("", "unknown");
    load();
    EXPECT_TRUE(has(warnings_of(character), "a shader that Sinew does not know"));
}

TEST_F(FbxMaterials, ANormalMapOnTheBumpPropertyIsANormalMap) {
    begin();
    fbx.connect(texture("normals.png", {{128, 128, 255, 255}, {200, 128, 233, 255}}), material, "Bump");
    EXPECT_TRUE(load().has_map(MapRole::Normal));
    EXPECT_FALSE(character.materials[0].has_map(MapRole::Bump));
}

TEST_F(FbxMaterials, MaxsOslBitmapIsFoundBehindItsOutputNode) {
    begin("", "unknown");
    folder.write("packed.png", png_of({kRed}));
    const int pick = fbx.object("Texture", "", "", property("3dsMax|parameters|outputChannelIndex", {3}));
    fbx.connect(fbx.object("Texture", "Map", "",
                           text_property("3dsMax|params|OSLShaderName", "OSLBitmap3") +
                               text_property("3dsMax|OSLBitmap3|Filename", R"(D:\art\packed.png)")),
                pick, "3dsMax|parameters|sourceMap");
    fbx.connect(pick, material, "3dsMax|Parameters|metalness_map");
    EXPECT_TRUE(load().has_map(MapRole::Metallic));
    EXPECT_EQ(character.materials[0].map(MapRole::Metallic).channel, 2);
}

// Blender's exporter writes 1 / scale, and minus the rotation in radians.
TEST_F(FbxMaterials, AScalingRepeatsTheTextureButBlendersIsTheInverse) {
    const auto placed = [&](const std::string& properties, std::string_view creator) {
        begin();
        fbx.connect(texture("a.png", {kRed}, properties + property("Translation", {0, 0.5, 0})), material,
                    "DiffuseColor");
        std::string text = fbx.text();
        text.insert(text.find('\n', text.find("FBXVersion")) + 1, fmt::format("Creator: \"{}\"\n", creator));
        const Character made = import_bytes(text, folder.path() / "Hero.fbx");
        return glm::vec3(made.materials.at(0).map(MapRole::BaseColor).uv_transform * glm::vec3(1, 0, 1), 0);
    };
    EXPECT_TRUE(is_near(placed(property("Scaling", {4, 4, 1}) + property("Rotation", {0, 0, 90}), "FBX SDK"),
                        {0, 4.5F, 0}));
    EXPECT_TRUE(is_near(
        placed(property("Scaling", {0.25, 0.25, 1}) + property("Rotation", {0, 0, -std::numbers::pi / 2}),
               "Blender"),
        {0, 4.5F, 0}));
}

// Maya turns a texture about its middle, and writes that as a turn about the origin and a move.
TEST_F(FbxMaterials, MayasTurnKeepsTheMiddleInPlace) {
    begin();
    fbx.connect(
        texture("a.png", {kRed},
                property("Rotation", {0, 0, 45}) + property("Translation", {0.5, 0.5 - std::sqrt(0.5), 0})),
        material, "DiffuseColor");
    const glm::vec2 middle = load().map(MapRole::BaseColor).uv_transform * glm::vec3(0.5F, 0.5F, 1);
    EXPECT_TRUE(is_near(glm::vec3(middle, 0), {0.5F, 0.5F, 0}));
}

TEST_F(FbxMaterials, AnEmbeddedImageMayBeSplitAnywhere) {
    begin();
    const std::string image = png_of({kBlue});
    const std::string rest = to_base64(image.substr(1));
    const int map = fbx.object("Texture", "Map", "");
    fbx.connect(fbx.object("Video", "Map", "Clip", "",
                           fmt::format("Content: , \"{}\", \"{}\", \"{}\"\n", to_base64(image.substr(0, 1)),
                                       rest.substr(0, 3), rest.substr(3))),
                map);
    fbx.connect(map, material, "DiffuseColor");
    EXPECT_EQ(shown(load().map(MapRole::BaseColor), {0.5F, 0.5F}), kBlue);
}

TEST_F(FbxMaterials, VertexColoursDoNotStandInForAMissingTexture) {
    begin();
    EXPECT_TRUE(load().uses_vertex_colors);
    fbx.connect(fbx.object("Texture", "Map", "", "", "RelativeFilename: \"gone.png\"\n"), material,
                "DiffuseColor");
    EXPECT_FALSE(load().uses_vertex_colors);
}

TEST_F(FbxMaterials, LayersAreMergedInLinearLightOrKeepTheirOwnUvSet) {
    const std::vector<double> uvs(12, 0.5);
    begin("", "phong", uv_layer(0, "map1", uvs) + uv_layer(1, "decal", uvs));
    const int layered =
        fbx.object("LayeredTexture", "Stack", "", "", "BlendModes: 5,4,2,26,1\nAlphas: 1,0.5,1,1,0.25\n");
    fbx.connect(layered, material, "DiffuseColor");
    for (const int layer : {texture("a.png", {kRed}), texture("b.png", {kGreen, {0, 255, 0, 0}}),
                            texture("c.png", {{255, 255, 0, 255}}), texture("hue.png"),
                            texture("d.png", {kBlue}, text_property("UVSet", "decal"))}) {
        fbx.connect(layer, layered);
    }
    const Material& made = load();
    EXPECT_EQ(shown(made.map(MapRole::BaseColor), {0.25F, 0.5F}),
              (Rgba{188, 188, 0, 255}));  // Half, in sRGB.
    EXPECT_EQ(shown(made.map(MapRole::BaseColor), {0.75F, 0.5F}), kRed);
    ASSERT_EQ(made.color_layers.size(), 1);
    const ColorLayer& top = made.color_layers[0];
    EXPECT_TRUE(top.map.uv_set == 1 && top.blend == LayerBlend::Add && top.opacity == 0.25F);
    EXPECT_TRUE(has(warnings_of(character), "'hue.png', which has blend mode 26"));
}

TEST_F(FbxMaterials, EachUdimTileGetsItsImage) {
    folder.write("skin.1001.png", png_of({kRed}));
    folder.write("skin.1012.png", png_of({kBlue}));
    for (const char* name : {"skin.1001.png", "skin.<UDIM>.png"}) {
        begin("", "phong", uv_layer(0, "map1", {0, 0, 1, 0, 0, 1, 2, 1, 2, 2, 1, 2}));
        fbx.connect(fbx.object("Texture", "Map", "", "", fmt::format("RelativeFilename: \"{}\"\n", name)),
                    material, "DiffuseColor");
        load();
        const std::vector<MeshSection>& sections = character.meshes.at(0).sections;
        ASSERT_EQ(sections.size(), 2);
        EXPECT_EQ(shown(character.materials[sections[0].material].map(MapRole::BaseColor), {0.3F, 0.3F}),
                  kRed);
        EXPECT_EQ(shown(character.materials[sections[1].material].map(MapRole::BaseColor), {1.7F, 1.7F}),
                  kBlue);
        EXPECT_EQ(warnings_of(character), "");
    }
}

TEST_F(FbxMaterials, TrianglesAcrossUdimTilesGetAnAtlasAndAMissingTileIsNamed) {
    begin("", "phong", uv_layer(0, "map1", {0, 0, 3, 0, 0, 1, 3, 0, 3, 1, 0, 1}));
    folder.write("skin.1002.png", png_of({kBlue}));
    fbx.connect(texture("skin.1001.png", {kRed}), material, "DiffuseColor");
    const TextureMap& map = load().map(MapRole::BaseColor);
    EXPECT_EQ(shown(map, {0.9F, 0.5F}), kRed);
    EXPECT_EQ(shown(map, {1.1F, 0.5F}), kBlue);
    EXPECT_TRUE(has(warnings_of(character), "'skin.1003.png' was not found"));
}

TEST_F(FbxMaterials, ALaterTilesImageOnTheFirstTileIsShownAsItIsWired) {
    begin("", "phong", uv_layer(0, "map1", {0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 0, 1}));
    folder.write("skin.1001.png", png_of({kRed}));
    fbx.connect(texture("skin.1002.png", {kBlue}), material, "DiffuseColor");
    EXPECT_EQ(shown(load().map(MapRole::BaseColor), {0.5F, 0.5F}), kBlue);
}

TEST_F(FbxMaterials, AGreyMaskIsReadFromItsGreyEvenWithAnEmptyAlpha) {
    for (const auto& [texel, channel] : {std::pair(Rgba{9, 9, 9, 255}, 0), {{9, 9, 9, 99}, 3}, {kBlue, 3}}) {
        begin();
        fbx.connect(texture("mask.png", {texel}), material, "TransparentColor");
        EXPECT_EQ(load().map(MapRole::Opacity).channel, channel);
    }
}

TEST_F(FbxMaterials, ANumberInTheNameOfARepeatingTextureIsNoTile) {
    begin("", "phong", uv_layer(0, "map1", {0, 0, 4, 0, 0, 4, 4, 0, 4, 4, 0, 4}));
    fbx.connect(texture("wood_1024.png"), material, "DiffuseColor");
    EXPECT_EQ(load().map(MapRole::BaseColor).uv_transform, glm::mat3x2(1.0F));
    EXPECT_EQ(warnings_of(character), "");
}

}  // namespace
}  // namespace sinew::test
