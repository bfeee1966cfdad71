#include "tests/support/fuzzing.h"

#include <zlib.h>

#include "engine/asset/character_file.h"
#include "engine/asset/packed/unpack.h"
#include "engine/core/bytes.h"
#include "engine/core/encoding.h"
#include "engine/import/collada/clips.h"
#include "engine/import/collada/shapes.h"
#include "engine/import/repair.h"
#include "engine/import/text/mtl.h"
#include "engine/scene/scene_file.h"
#include "engine/scene/skin_comparison.h"
#include "engine/skinning/partition.h"
#include "tests/support/cards.h"
#include "tests/support/collada_text.h"
#include "tests/support/compressed.h"
#include "tests/support/fbx6_text.h"
#include "tests/support/fbx_text.h"
#include "tests/support/gltf_text.h"
#include "tests/support/graphs.h"
#include "tests/support/quake_samples.h"
#include "tests/support/rigs.h"
#include "tests/support/samples.h"

namespace sinew::test {
namespace {

constexpr std::size_t kSinewHeaderSize = 24;

std::string data_file(const std::string& name) {
    return read_file(Path(SINEW_SOURCE_DIR "/tests/data") / name, 1U << 20U).or_throw();
}

std::string fbx_with_everything() {
    FbxText fbx;
    const int root = fbx.bone("a", 0,
                              property("RotationPivot", {1, 2, 3}) + property("PreRotation", {10, 0, 0}) +
                                  property("RotationOrder", {2}));
    const int child = fbx.bone("b", root, property("InheritType", {2}) + property("Lcl Scaling", {1, 2, 1}));
    const int mesh =
        fbx.mesh("m", {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, root, property("GeometricTranslation", {1, 0, 0}));
    const int skin = fbx.skin(
        mesh, "SkinningType: \"Blend\"\n" + fbx_array("Indexes", {1}) + fbx_array("BlendWeights", {0.5}));
    fbx.cluster(skin, root, {0.5, 1});
    fbx.cluster(skin, child, {0.5});
    fbx.texture(mesh, "DiffuseColor", "a.png", to_base64(encode_png({1, 1, {1, 2, 3, 4}})));
    fbx.take("t", 0, 3);
    fbx.curve(fbx.shape(mesh, "s", {{50, {0, 0, 1}}, {100, {0, 1, 1}}}), "DeformPercent", "",
              {{0, 0, key::kAuto}, {1, 90, key::kTcb}, {2, 9}});
    fbx.curve(mesh, "Visibility", "", {{0, 1, key::kStep}, {1, 0}});
    fbx.curve(root, "Lcl Rotation", "X", {{0, 0, key::kWeighted, 1, 2, 0.2, 0.6}, {1, 50}},
              "Post-Extrapolation: {\nType: M\nRepetition: 2\n}\n");
    fbx.layer(property("BlendMode", {0}) + property("Weight", {50}));
    fbx.curve(root, "Lcl Rotation", "Y", {{0, 0}, {2, 20}});
    return fbx.text();
}

std::vector<std::string> fbx6_seeds(bool are_binary) {
    Fbx6Text keys = sample_fbx6();
    keys.animate("Knee",
                 transform_channel6("T", "X", "@0,0,U,a,n,@1,1,U,b,1,2,a,0.2,0.3,r,1,@2,0,U,t,0,1,0") +
                     transform_channel6("S", "Y", "@0,1,U,p,9,-9,l,0.5,@1,2,U,d,1,n,@2,1,C,n"));
    keys.animate("Skin", channel6("Visibility", "@0,1,C,s,@1,0,C,s"));
    keys.model("Copy", "Mesh", "Knee", property6("RotationPivot", "1,2,3"),
               "Vertices: 0,0,0,1,0,0,0,1,0\nPolygonVertexIndex: 0,1,-3\nNodeAttributeName: \"Geometry::a\"\n"
               "LayerElementBumpUV: 0 {\nUV: 0,0,1,0,0,1\n}\nLayerElementBumpTextures: 0 {\nTextureId: 0\n}\n"
               "LayerElementBumpTextures: 1 {\nBlendMode: \"Add\"\nTextureAlpha: 0.5\nTextureId: 0\n}\n");
    keys.object("Texture::t", "", property6("Scaling", "2,2,1"), "FileName: \"t.png\"\n");
    keys.connect("Texture::t", "Model::Copy");
    std::vector<std::string> seeds = {sample_fbx6().text(), textured_fbx6().text(), keys.text(0, 2)};
    if (are_binary) {
        seeds = {to_binary_fbx(seeds[0], 6000, BinaryForm::BigEndian), to_binary_fbx(seeds[1], 6100),
                 to_binary_fbx(seeds[2], 6100, BinaryForm::ZeroEnds)};
    }
    return seeds;
}

/// Assimp reads the rest of a Collada file, so only the clips and shapes come from the bytes.
Result<Character> read_collada_clips(std::string_view bytes) {
    static const Character kStill = import_bytes(collada_with(""), "still.dae");
    return catching("fuzz.dae", [&] {
        Character character = kStill;
        const collada::Document document(bytes);
        const pugi::xml_node morph = collada::morph_of(document, document.find("skin"));
        std::vector<std::uint32_t> points = collada::corner_points(document, morph);
        points.resize(character.meshes[0].positions.size());
        character.meshes[0].morphs.clear();
        collada::read_shapes(document, morph, points, character.meshes[0], character);
        collada::without_morphs(bytes);
        collada::read_clips(document, {{"arm", 0}, {"hand", 1}, {"skin", 2}}, character);
        repair_numbers(character);
        validate(character);
        return character;
    });
}

Result<Character> read_as(std::string_view format, std::string_view bytes) {
    if (format == "dae") {
        return read_collada_clips(bytes);
    }
    if (format != "sinew") {
        return read_character(
            {std::string("/nowhere/fuzz.").append(format.substr(0, format.find('_'))), bytes});
    }
    std::string file = encode_character({}).substr(0, kSinewHeaderSize).append(bytes);
    overwrite_bytes(
        file, 12,
        static_cast<std::uint32_t>(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size())));
    overwrite_bytes(file, 16, std::uint64_t{bytes.size()});
    // A body does not say which version it is of, so each has its try.
    for (std::uint32_t version = kCharacterFileVersion;; --version) {
        overwrite_bytes(file, 8, version);
        if (Result<Character> character = decode_character(file, "fuzz.sinew"); character || version == 1) {
            return character;
        }
    }
}

bool open_scene(std::string_view bytes) {
    static const auto kActor = [] {
        Character tube = make_traveller(2, 30);
        tube.clips[0].name = "turn";
        return std::make_shared<const Actor>(std::move(tube));
    }();
    const Result<SceneDocument> document = parse_scene(bytes, "/nowhere/fuzz.scene.json");
    if (document) {
        std::vector<Warning> warnings;
        Scene scene = bind_scene(*document, kActor, warnings);
        scene.shows_bind_pose = false;
        frame_at_time(scene, 1.3);
    }
    return static_cast<bool>(document);
}

}  // namespace

std::vector<std::string> seeds_of(std::string_view format) {
    if (format == "fbx_ascii") {
        return {sample_fbx(), fbx_with_everything()};
    }
    if (format == "fbx_binary") {
        return {to_binary_fbx(sample_fbx(), 7400), to_binary_fbx(fbx_with_everything(), 7500)};
    }
    if (format.starts_with("fbx_6")) {
        return fbx6_seeds(format.ends_with("binary"));
    }
    if (format == "sinew") {
        const Character character = import_bytes(fbx_with_everything());
        return {encode_character(character).substr(kSinewHeaderSize),
                encode_character(compressed_copy(character, {5})).substr(kSinewHeaderSize),
                data_file("version5.sinew").substr(kSinewHeaderSize),
                data_file("version2.sinew").substr(kSinewHeaderSize)};
    }
    if (format == "scene") {
        std::vector<std::string> scenes;
        for (const char* kind :
             {"", "_look", "_reading", "_face", "_rigging", "_retargeting", "_compression"}) {
            scenes.push_back(data_file(std::string("version1").append(kind).append(".scene.json")));
        }
        return scenes;
    }
    if (format == "mtl") {
        return {
            "# Blender\nnewmtl a\nKd 1 0 0\nNs 9\nd 0.5\nmap_Kd -s 2 2 -o 1 -clamp on a.png\nbump -bm 2 "
            "-imfchan g b\n"};
    }
    if (format == "image") {
        return {std::string("#?RADIANCE\n\n-Y 1 +X 8\n\2\2\0\x08\x88\1\x88\1\1\1\x87\1\x88\x80", 36),
                sample_dds("DXT1", std::string(8, 'a')), sample_dds("ATI2", std::string(16, 'b')),
                sample_dds("DX10", std::string("b\0\0\0", 4) + std::string(32, 'd')),
                sample_dds("DX10", std::string("W\0\0\0", 4) + std::string(40, 'c'))};
    }
    if (format == "md2" || format == "md3") {
        return {format == "md2" ? sample_md2() : sample_md3()};
    }
    if (format == "gltf") {
        return {
            sample_gltf(),
            sample_gltf("CUBICSPLINE"),
            sample_compressed_gltf(),
            face_gltf(pointer_channel(3, "/nodes/0/extensions/KHR_node_visibility/visible"), "",
                      kVrm0Members),
            face_gltf(pointer_channel(0, "/nodes/1/weights/1"), "", kVrm1Members),
            face_gltf(pointer_channel(1, "/nodes/0/translation"), "", kVrmAnimationMembers),
            card_gltf(
                R"({"alphaMode": "MASK", "extras": 1, "occlusionTexture": {"index": 0, "texCoord": 1,
"extensions": {"KHR_texture_transform": {"scale": [2, 1]}}}, "extensions": {"KHR_materials_sheen": {"a": {"index": 0}}}})",
                R"("extensionsUsed": ["VRM"],)",
                R"("mode": 5, "targets": [{"POSITION": 1}], "attributes": {"POSITION": 0, "TEXCOORD_1": 2, "COLOR_0": 4})")};
    }
    if (format == "dae") {
        const std::string animations =
            collada_animation("a", "arm/spin.ANGLE",
                              {"0 2 3", "0 400 9", "BEZIER STEP HERMITE", "0 0 1.8 3 1 1", "1 0 2 1 1 1"}) +
            collada_animation("b", "weights(0)", {"0 1", "0 1"}) +
            collada_animation("c", "arm/m",
                              {"0 1", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 -2 0 0 1 0 0 0 0 0 1 2 0 0 0 1"});
        return {collada_with(animations),
                collada_with(
                    animations,
                    R"(<animation_clip start="1" end="2"><instance_animation url="#a"/></animation_clip>)")};
    }
    return {format == "bvh" ? sample_bvh() : sample_smd()};
}

bool import_and_pose(std::string_view format, std::string_view bytes) {
    if (format == "scene") {
        return open_scene(bytes);
    }
    if (format == "image") {
        return (bytes.starts_with("DDS ") || bytes.starts_with("#?R")) &&
               decode_image({.bytes = std::string(bytes)});
    }
    if (format == "mtl") {
        Character character;
        read_mtl(std::array{decode_text(bytes).text}, std::array{std::string("a")}, {"/nowhere/fuzz.obj"},
                 character);
        return !character.materials.empty();
    }
    Result<Character> character = read_as(format, bytes);
    if (!character) {
        return false;
    }
    Scene scene = scene_of(std::move(*character));
    scene.compares_skinning = true;
    SkinComparison comparison(scene.character());
    for (std::size_t clip = 0; clip <= scene.character().clips.size(); ++clip) {
        scene.clip = clip < scene.character().clips.size() ? std::optional(clip) : std::nullopt;
        comparison.measure(frame_at_time(scene, 0.4), {SkinningMethod::Authored},
                           {SkinningMethod::DualQuaternion, kAllInfluences});
    }
    for (const Clip& clip : scene.character().clips) {
        if (clip.duration * clip.fps < 1000) {
            unpacked(scene.character(), clip);
        }
    }
    make_body_rig(scene.character());
    for (const Mesh& mesh : scene.character().meshes) {
        partition_mesh(mesh);
    }
    return true;
}

}  // namespace sinew::test
