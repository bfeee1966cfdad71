// The expected values are those of the glTF 2.0 specification and of its extensions.

#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

Character card(std::string_view material, std::string_view members = {}, std::string_view primitive = {}) {
    return import_bytes(card_gltf(material, members, primitive), "card.gltf");
}

TEST(GltfMaterials, AnEmptyOneHasTheSpecificationsDefaults) {
    const Character character = card("{}");
    const Material& material = character.materials.at(0);
    EXPECT_EQ(material.base_color, glm::vec4(1.0F));
    EXPECT_EQ(material.metallic, 1.0F);
    EXPECT_EQ(material.roughness, 1.0F);
    EXPECT_EQ(material.ior, 1.5F);
    EXPECT_FALSE(material.is_double_sided);
    EXPECT_EQ(warnings_of(character), "");
    EXPECT_TRUE(card(R"({"doubleSided": true})").materials.at(0).is_double_sided);
}

TEST(GltfMaterials, EachMapOfNumbersIsInItsOwnChannel) {
    const Material material =
        card(R"({"alphaMode": "MASK", "occlusionTexture": {"index": 0, "strength": 0.25},
        "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "metallicRoughnessTexture": {"index": 0}},
        "extensions": {"KHR_materials_specular": {"specularTexture": {"index": 0}},
                       "KHR_materials_transmission": {"transmissionTexture": {"index": 0}}}})")
            .materials.at(0);
    for (const auto& [role, channel] : {std::pair(MapRole::Occlusion, 0),
                                        {MapRole::Transmission, 0},
                                        {MapRole::Roughness, 1},
                                        {MapRole::Metallic, 2},
                                        {MapRole::Opacity, 3},
                                        {MapRole::SpecularWeight, 3}}) {
        EXPECT_TRUE(material.has_map(role));
        EXPECT_EQ(material.map(role).channel, channel);
    }
    EXPECT_EQ(material.occlusion_strength, 0.25F);
}

TEST(GltfMaterials, ExtensionsSetTheirFactors) {
    const Character character =
        card(R"({"emissiveFactor": [1, 0.5, 0], "extensions": {"KHR_materials_unlit": {},
        "KHR_materials_emissive_strength": {"emissiveStrength": 4}, "KHR_materials_ior": {"ior": 1.25},
        "KHR_materials_specular": {"specularFactor": 0.5, "specularColorFactor": [2, 1, 0]},
        "KHR_materials_transmission": {"transmissionFactor": 0.75}}})");
    const Material& material = character.materials.at(0);
    EXPECT_TRUE(material.is_unlit);
    EXPECT_EQ(material.emissive, glm::vec3(4, 2, 0));
    EXPECT_EQ(material.ior, 1.25F);
    EXPECT_EQ(glm::vec4(material.specular_color, material.specular_weight), glm::vec4(2, 1, 0, 0.5F));
    EXPECT_EQ(material.transmission, 0.75F);
    EXPECT_EQ(warnings_of(character), "");
}

TEST(GltfMaterials, SpecularGlossinessIsADielectricOfThatReflectance) {
    const Material material =
        card(R"({"extensions": {"KHR_materials_pbrSpecularGlossiness": {"glossinessFactor": 0.75,
        "specularFactor": [1, 0.5, 0.25], "specularGlossinessTexture": {"index": 0}}}})")
            .materials.at(0);
    EXPECT_EQ(material.metallic, 0.0F);
    EXPECT_EQ(material.ior, 0.0F);
    EXPECT_EQ(material.specular_color, glm::vec3(1, 0.5F, 0.25F));
    EXPECT_EQ(material.roughness, 0.25F);
    EXPECT_TRUE(material.has_gloss_map && material.map(MapRole::Roughness).channel == 3);
}

TEST(GltfMaterials, SamplersAndTransformsAreKept) {
    const TextureMap map =
        card(R"({"emissiveTexture": {"index": 0, "texCoord": 0, "extensions": {"KHR_texture_transform":
        {"offset": [0, 1], "rotation": 1.5707963, "scale": [2, 1], "texCoord": 1}}}})",
             R"("textures": [{"source": 0, "sampler": 0}],
        "samplers": [{"magFilter": 9728, "minFilter": 9984, "wrapS": 33071, "wrapT": 33648}],)")
            .materials.at(0)
            .map(MapRole::Emissive);
    EXPECT_TRUE(map.magnify == Filter::Nearest && map.minify == Filter::Nearest &&
                map.mipmaps == MipFilter::Nearest);
    EXPECT_TRUE(map.wrap_u == Wrap::Clamp && map.wrap_v == Wrap::Mirror);
    EXPECT_EQ(map.uv_set, 1);
    // glTF's (0.1, 0.3) is scaled to (0.2, 0.3), turned to (0.3, -0.2) and moved to (0.3, 0.8). Sinew's V is
    // 1 - that.
    EXPECT_TRUE(is_near({map.uv_transform * glm::vec3(0.1F, 0.7F, 1), 0}, {0.3F, 0.2F, 0}));
}

TEST(GltfMaterials, MToonIsUnlitWithoutItsVertexColoursAndSaysSo) {
    for (const Character& toon :
         {card(R"({"extensions": {"VRMC_materials_mtoon": {}}})"),
          card("{}", R"("extensions": {"VRM": {"materialProperties": [{"shader": "VRM/MToon"}]}},)")}) {
        EXPECT_TRUE(toon.materials.at(0).is_unlit);
        EXPECT_FALSE(toon.materials.at(0).uses_vertex_colors);
        EXPECT_TRUE(has(warnings_of(toon), "MToon"));
    }
}

TEST(GltfMeshes, HaveAllTheirUvSetsAndOpaqueRgbColours) {
    const Mesh mesh =
        card("{}", "", R"("indices": 3, "attributes": {"POSITION": 0, "TEXCOORD_0": 2, "TEXCOORD_1": 2,
        "TEXCOORD_2": 2, "COLOR_0": 4})")
            .meshes.at(0);
    EXPECT_EQ(mesh.colors.at(1), glm::vec4(0, 1, 0, 1));
    ASSERT_EQ(mesh.more_uvs.size(), 2);
    EXPECT_EQ(mesh.uv_set(2)[1], glm::vec2(1, 0));
}

TEST(GltfMeshes, OneWithoutNormalsIsShadedFlat) {
    EXPECT_FALSE(card("{}").materials.at(0).is_flat_shaded);
    EXPECT_TRUE(
        card("{}", "", R"("indices": 3, "attributes": {"POSITION": 0})").materials.at(0).is_flat_shaded);
}

TEST(GltfMeshes, StripsAndFansAreWoundAsTheSpecificationSays) {
    using Indices = std::vector<std::uint32_t>;
    EXPECT_EQ(card("{}", "", R"("mode": 5, "attributes": {"POSITION": 0})").meshes.at(0).indices,
              (Indices{0, 1, 2, 1, 3, 2}));
    EXPECT_EQ(card("{}", "", R"("mode": 6, "attributes": {"POSITION": 0})").meshes.at(0).indices,
              (Indices{1, 2, 0, 2, 3, 0}));
}

TEST(GltfUnread, EveryOtherModeAndAttributeIsNamed) {
    const std::string told = warnings_of(card("{}", "", R"("mode": 1, "targets": [{"TEXCOORD_0": 2}],
        "attributes": {"POSITION": 0, "COLOR_1": 4, "_TEMPERATURE": 4})"));
    for (const char* name : {"LINES", "COLOR_1", "_TEMPERATURE", "morphed UVs (TEXCOORD_0)", "'Card'"}) {
        EXPECT_TRUE(has(told, name));
    }
}

TEST(GltfUnread, EveryOtherExtensionIsNamedWhereverItIs) {
    const Character character = card(
        R"({"name": "Coat", "extensions": {"KHR_materials_clearcoat": {}}, "extras": {"extensions": {"NOT_one": {}}},
            "normalTexture": {"index": 0, "extensions": {"ACME_deep": {}}}})",
        R"("extensionsRequired": ["ACME_needed"], "extensionsUsed": ["ACME_listed", "KHR_mesh_quantization"],
           "textures": [{"source": 0, "extensions": {"KHR_texture_basisu": {}, "KHR_materials_unlit": {}}}],)");
    const std::string told = warnings_of(character);
    for (const char* name :
         {"KHR_materials_clearcoat, in 'Coat'", "ACME_deep", "requires the extension ACME_needed",
          "ACME_listed", "KTX2", "KHR_materials_unlit"}) {
        EXPECT_TRUE(has(told, name));
    }
    EXPECT_EQ(character.warnings.size(), 6) << told;
}

TEST(GltfUnread, AMemberThatIsUnknownOrOfTheWrongKindIsNamed) {
    const std::string warnings =
        warnings_of(card(R"({"name": "Skin", "pbrMetallicRoughness": [], "technique": 0,
        "alphaMode": "ADD", "extras": {"mine": 1},
        "normalTexture": {"index": 0, "scale": 2, "extensions": {"KHR_texture_transform": {"offset": "left"}}},
        "extensions": {"KHR_materials_unlit": true}})"));
    for (const char* fault :
         {"pbrMetallicRoughness, which is not an object, in 'Skin'", "technique, which glTF 2 does not",
          "alphaMode ADD", "offset, which is not a list", "KHR_materials_unlit, which is not an object"}) {
        EXPECT_TRUE(has(warnings, fault));
    }
    EXPECT_EQ(std::ranges::count(warnings, '\n'), 5);
}

TEST(GltfUnread, AMapOnAUvSetThatTheMeshLacksIsNamed) {
    EXPECT_TRUE(
        has(warnings_of(card(R"({"emissiveTexture": {"index": 0, "texCoord": 2}})")), "'a.png' on UV set 2"));
}

}  // namespace
}  // namespace sinew::test
