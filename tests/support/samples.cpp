#include "tests/support/samples.h"

#include <fmt/format.h>
#include <glm/ext/matrix_transform.hpp>
#include <meshoptimizer.h>

#include "engine/core/bytes.h"
#include "tests/support/fbx_text.h"
#include "tests/support/gltf_text.h"

namespace sinew::test {

std::string sample_fbx() {
    FbxText fbx;
    const int hips = fbx.bone("Hüfte", 0, property("Lcl Translation", {0, 1, 0}));
    fbx.bone("Knee", hips, property("Lcl Translation", {1, 0, 0}));
    const int mesh = fbx.mesh("Skin", {{1, 1, 0}, {0, 2, 0}, {0, 1, 0}});
    fbx.cluster(fbx.skin(mesh), hips, {1, 1, 1}, glm::translate(glm::mat4(1.0F), {0, 1, 0}));
    fbx.shape(mesh, "Bulge", {{100, {0, 0, 1}}});
    fbx.take("Turn", 0, 1);
    fbx.curve(hips, "Lcl Rotation", "Y", {{0, 0, key::kUser, 90, 90}, {1, 90}});
    return fbx.text();
}

std::string sample_bvh() {
    return R"(HIERARCHY
ROOT Hüfte
{
  OFFSET 0 5 0
  CHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation Yrotation
  JOINT Knee
  {
    OFFSET 1 0 0
    CHANNELS 3 Zrotation Xrotation Yrotation
    End Site
    {
      OFFSET 0 1 0
    }
  }
}
MOTION
Frames: 3
Frame Time: 0.5
0 1 0 0 0 0 0 0 0
0 1 0 0 0 45 0 0 0
0 1 0 0 0 90 90 90 0
)";
}

std::string sample_smd() {
    std::string text = "version 1\nnodes\n0 \"Hüfte\" -1\n1 \"Knee\" 0\nend\nskeleton\n";
    for (int frame = 0; frame <= 30; ++frame) {
        text += fmt::format("time {}\n0 0 0 1 0 0 {:.7f}\n1 1 0 0 0 0 0\n", frame, glm::radians(3.0 * frame));
    }
    return text +
           "end\ntriangles\nskin.png\n0 1 0 1 0 -1 0 0 0 1 0 1\n0 0 0 2 0 -1 0 0 1 1 0 1\n0 0 0 1 0 -1 0 1 "
           "0\nend\n";
}

std::string sample_collada() {
    const auto source = [](const char* id, const char* kind, int count, int stride, const char* values,
                           const char* params) {
        return fmt::format(
            R"(<source id="{0}"><{1}_array id="{0}-a" count="{2}"> {3} </{1}_array><technique_common>
<accessor source="#{0}-a" count="{4}" stride="{5}">{6}</accessor></technique_common></source>)",
            id, kind, count * stride, values, count, stride, params);
    };
    const char* matrix = R"(<param name="TRANSFORM" type="float4x4"/>)";
    return fmt::format(
        R"(<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.5"/><up_axis>Z_UP</up_axis></asset>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><phong>
<diffuse><color>  1 0 0 1  </color></diffuse></phong></technique></profile_COMMON></effect></library_effects>
<library_geometries><geometry id="g"><mesh>{}
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_controllers><controller id="c"><skin source="#g">{}{}{}
<joints><input semantic="JOINT" source="#j"/><input semantic="INV_BIND_MATRIX" source="#b"/></joints>
<vertex_weights count="3"><input semantic="JOINT" source="#j" offset="0"/>
<input semantic="WEIGHT" source="#w" offset="1"/><vcount>1 1 1</vcount><v>0 0 0 0 0 0</v></vertex_weights>
</skin></controller></library_controllers>
<library_animations><animation id="Turn">{}{}
<sampler id="s"><input semantic="INPUT" source="#in"/><input semantic="OUTPUT" source="#out"/></sampler>
<channel source="#s" target="hips/m"/></animation></library_animations>
<library_visual_scenes><visual_scene id="scene">
<node id="hips" sid="hips" name="Hüfte" type="JOINT"><matrix sid="m">1 0 0 0 0 1 0 0 0 0 1 2 0 0 0 1</matrix>
<node id="knee" sid="knee" name="Knee" type="JOINT"><translate>2 0 0</translate></node></node>
<node id="skin" name="Skin"><instance_controller url="#c"><skeleton>#hips</skeleton></instance_controller></node>
</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene>
</COLLADA>
)",
        source(
            "p", "float", 3, 3, "2 0 2 0 0 4 0 0 2",
            R"(<param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>)"),
        source("j", "Name", 1, 1, "hips", R"(<param name="JOINT" type="name"/>)"),
        source("b", "float", 1, 16, "1 0 0 0 0 1 0 0 0 0 1 -2 0 0 0 1", matrix),
        source("w", "float", 1, 1, "1", R"(<param name="WEIGHT" type="float"/>)"),
        source("in", "float", 2, 1, "0 1", R"(<param name="TIME" type="float"/>)"),
        source("out", "float", 2, 16, "1 0 0 0 0 1 0 0 0 0 1 2 0 0 0 1 0 -1 0 0 1 0 0 0 0 0 1 2 0 0 0 1",
               matrix));
}

std::string sample_md5_mesh() {
    return R"(MD5Version 10
commandline ""

numJoints 2
numMeshes 1

joints {
	"Hüfte" -1 ( 0 0 1 ) ( 0 0 0 )
	"Knee" 0 ( 1 0 1 ) ( 0 0 0 )
}

mesh {
	shader ""
	numverts 3
	vert 0 ( 0 0 ) 0 1
	vert 1 ( 0 1 ) 1 1
	vert 2 ( 1 0 ) 2 1
	numtris 1
	tri 0 0 2 1
	numweights 3
	weight 0 0 1 ( 1 0 0 )
	weight 1 0 1 ( 0 0 1 )
	weight 2 0 1 ( 0 0 0 )
}
)";
}

// MD5 leaves out a quaternion's W, which is negative.
std::string sample_md5_anim() {
    return R"(MD5Version 10
commandline ""

numFrames 3
numJoints 2
frameRate 2
numAnimatedComponents 1

hierarchy {
	"Hüfte" -1 32 0
	"Knee" 0 0 0
}

baseframe {
	( 0 0 1 ) ( 0 0 0 )
	( 1 0 0 ) ( 0 0 0 )
}

frame 0 {
	0
}

frame 1 {
	-0.3826834
}

frame 2 {
	-0.7071068
}
)";
}

std::string sample_gltf(const std::string& interpolation) {
    constexpr float kHalf = 0.70710678F;
    GltfText gltf;
    gltf.accessor("VEC3", {1, 1, 0, 0, 2, 0, 0, 1, 0});
    gltf.joints_accessor({0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});
    gltf.accessor("VEC4", {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0});
    gltf.accessor("MAT4", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1});
    gltf.accessor("SCALAR", {5, 6});  // The first five seconds are dead time.
    if (interpolation == "CUBICSPLINE") {
        gltf.accessor("VEC4",
                      {0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, kHalf, 0, kHalf, 0, 0, 0, 0});
    } else {
        gltf.accessor("VEC4", {0, 0, 0, 1, 0, kHalf, 0, kHalf});
    }
    return gltf.text(R"("scenes": [{"nodes": [0, 2]}],
"nodes": [{"name": "Hüfte", "translation": [0, 1, 0], "children": [1]},
  {"name": "Knee", "translation": [1, 0, 0]}, {"name": "Skin", "mesh": 0, "skin": 0}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}}]}],
"skins": [{"joints": [0], "inverseBindMatrices": 3}],
"animations": [{"name": "Turn", "channels": [{"sampler": 0, "target": {"node": 0, "path": "rotation"}}],
  "samplers": [{"input": 4, "output": 5, "interpolation": ")" +
                     interpolation + "\"}]}]");
}

std::string sample_compressed_gltf() {
    const std::vector<std::uint16_t> vertices = {100, 100, 0,     0, 32768, 32768, 0, 200, 0,
                                                 0,   0,   65535, 0, 100,   0,     0, 0,   32768};
    const std::vector<unsigned> indices = {0, 1, 2};
    std::vector<unsigned char> bytes(1000);
    const std::size_t split = meshopt_encodeVertexBuffer(bytes.data(), bytes.size(), vertices.data(), 3, 12);
    bytes.resize(split + meshopt_encodeIndexBuffer(&bytes[split], bytes.size() - split, indices.data(), 3));
    return fmt::format(R"({{"asset": {{"version": "2.0"}}, "scene": 0, "scenes": [{{"nodes": [0]}}],
"extensionsUsed": ["EXT_meshopt_compression", "KHR_mesh_quantization"],
"extensionsRequired": ["EXT_meshopt_compression", "KHR_mesh_quantization"],
"nodes": [{{"mesh": 0, "scale": [0.01, 0.01, 0.01]}}],
"meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0, "TEXCOORD_0": 1}}, "indices": 2}}]}}],
"accessors": [{{"bufferView": 0, "componentType": 5123, "count": 3, "type": "VEC3"}},
  {{"bufferView": 0, "byteOffset": 8, "componentType": 5123, "normalized": true, "count": 3, "type": "VEC2"}},
  {{"bufferView": 1, "componentType": 5123, "count": 3, "type": "SCALAR"}}],
"bufferViews": [{{"buffer": 1, "byteLength": 36, "byteStride": 12, "extensions": {{"EXT_meshopt_compression":
    {{"buffer": 0, "byteLength": {0}, "byteStride": 12, "count": 3, "mode": "ATTRIBUTES"}}}}}},
  {{"buffer": 1, "byteOffset": 36, "byteLength": 6, "extensions": {{"EXT_meshopt_compression":
    {{"buffer": 0, "byteOffset": {0}, "byteLength": {1}, "byteStride": 2, "count": 3, "mode": "TRIANGLES"}}}}}}],
"buffers": [{{"byteLength": {2}, "uri": "data:application/octet-stream;base64,{3}"}},
  {{"byteLength": 42, "extensions": {{"EXT_meshopt_compression": {{"fallback": true}}}}}}]}}
)",
                       split, bytes.size() - split, bytes.size(),
                       to_base64(bytes_of(bytes.data(), bytes.size())));
}

}  // namespace sinew::test
