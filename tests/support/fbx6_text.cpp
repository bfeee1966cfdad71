#include "tests/support/fbx6_text.h"

#include <cmath>

#include <fmt/core.h>

#include "engine/core/encoding.h"
#include "tests/support/cards.h"

namespace sinew::test {

std::string fbx_time(double seconds) {
    return std::to_string(std::llround(seconds * 46'186'158'000.0));
}

std::string property6(std::string_view name, std::string_view numbers) {
    const bool is_vector = numbers.find(',') != std::string_view::npos;
    return fmt::format("Property: \"{}\", \"{}\", \"A+\",{}\n", name, is_vector ? "Vector3D" : "double",
                       numbers);
}

std::string channel6(std::string_view name, std::string_view keys) {
    std::string list(keys);
    for (std::size_t at = list.find('@'); at != std::string::npos; at = list.find('@')) {
        list.replace(at, list.find(',', at) - at, fbx_time(std::stod(list.substr(at + 1))));
    }
    return fmt::format("Channel: \"{}\" {{\nDefault: 0\nKeyVer: 4005\nKey: {}\nColor: 1,1,1\n}}\n", name,
                       list);
}

std::string transform_channel6(std::string_view part, std::string_view axis, std::string_view keys) {
    return fmt::format("Channel: \"Transform\" {{\nChannel: \"{}\" {{\n{}LayerType: 1\n}}\n}}\n", part,
                       channel6(axis, keys));
}

void Fbx6Text::object(std::string_view name, std::string_view subtype, std::string_view properties,
                      std::string_view body) {
    const std::string_view type = name.substr(0, name.find(':'));
    objects_ += fmt::format("{}: \"{}\", \"{}\" {{\nProperties60: {{\n{}}}\n{}}}\n",
                            type == "SubDeformer" ? "Deformer" : type, name, subtype, properties, body);
}

void Fbx6Text::connect(std::string_view part, std::string_view owner) {
    connections_ += fmt::format("Connect: \"OO\", \"{}\", \"{}\"\n", part, owner);
}

void Fbx6Text::model(std::string_view name, std::string_view subtype, std::string_view parent,
                     std::string_view properties, std::string_view body) {
    object(fmt::format("Model::{}", name), subtype, properties, body);
    connect(fmt::format("Model::{}", name), fmt::format("Model::{}", parent));
}

void Fbx6Text::animate(std::string_view model, std::string_view channels) {
    take_ += fmt::format("Model: \"Model::{}\" {{\nVersion: 1.1\n{}}}\n", model, channels);
}

std::string Fbx6Text::text(double start, double stop) const {
    return fmt::format(
        "; FBX 6.1.0 project file\nFBXHeaderExtension: {{\nFBXHeaderVersion: 1003\nFBXVersion: 6100\n}}\n"
        "Objects: {{\n{}GlobalSettings: {{\nProperties60: {{\n{}}}\n}}\n}}\nConnections: {{\n{}}}\n"
        "Takes: {{\nTake: \"Turn\" {{\nLocalTime: {},{}\n{}}}\n}}\n"
        "Version5: {{\nSettings: {{\nFrameRate: \"24\"\n}}\n}}\n",
        objects_, property6("UnitScaleFactor", "100"), connections_, fbx_time(start), fbx_time(stop), take_);
}

Fbx6Text sample_fbx6() {
    Fbx6Text fbx;
    fbx.model("Hüfte", "Limb", "Scene", property6("Lcl Translation", "0,1,0"));
    fbx.model("Knee", "Limb", "Hüfte", property6("Lcl Translation", "1,0,0"));
    fbx.model("Skin", "Mesh", "Scene", property6("Bulge", "0"),
              "Vertices: 1,1,0,0,2,0\n,0,1,0\nPolygonVertexIndex: 0,1,-3\n"
              "Shape: \"Bulge\" {\nIndexes: 0\nVertices: 0,0,1\nNormals: 0,0,0\n}\n");
    fbx.object("Deformer::Skin", "Skin");
    fbx.object("SubDeformer::Cluster", "Cluster", "",
               "Indexes: 0,1,2\nWeights: 1,1,1\nTransform: 1,0,0,0,0,1,0,0,0,0,1,0,0,-1,0,1\n"
               "TransformLink: 1,0,0,0,0,1,0,0,0,0,1,0,0,1,0,1\n");
    fbx.connect("Deformer::Skin", "Model::Skin");
    fbx.connect("SubDeformer::Cluster", "Deformer::Skin");
    fbx.connect("Model::Hüfte", "SubDeformer::Cluster");
    fbx.animate("Hüfte", transform_channel6("R", "Y", "@0,0,U,s,90,90,n,@1,90,L"));
    fbx.animate("Skin", channel6("Bulge", "@0,0,L,@1,100,L"));
    return fbx;
}

Fbx6Text textured_fbx6() {
    const auto element = [](const char* kind, const char* mapping, const char* list) {
        return fmt::format(
            "LayerElement{}: 0 {{\nName: \"map1\"\nMappingInformationType: \"{}\"\n"
            "ReferenceInformationType: \"IndexToDirect\"\n{}\n}}\n",
            kind, mapping, list);
    };
    Fbx6Text fbx;
    fbx.model("Card", "Mesh", "Scene", "",
              "Vertices: 0,0,0,1,0,0,0,1,0,1,1,0\nPolygonVertexIndex: 0,1,-3,1,3,-3\n" +
                  element("UV", "ByPolygonVertex", "UV: 0,0,1,0,0,1,1,1\nUVIndex: 0,1,2,1,3,2") +
                  element("Material", "AllSame", "Materials: 0") +
                  element("Texture", "ByPolygon", "BlendMode: \"Translucent\"\nTextureId: 0,1"));
    fbx.object("Material::Cloth", "", property6("Emissive", "0,1,0"), "ShadingModel: \"lambert\"\n");
    fbx.connect("Material::Cloth", "Model::Card");
    for (const std::string name : {"red", "blue"}) {
        fbx.object("Texture::" + name, "TextureVideoClip", "", "RelativeFilename: \"" + name + ".png\"\n");
        fbx.connect("Texture::" + name, "Model::Card");
    }
    fbx.object("Video::red", "Clip", "",
               "RelativeFilename: \"red.png\"\nContent: , \"" + to_base64(png_of({kRed})) + "\"\n");
    fbx.connect("Video::red", "Texture::red");
    return fbx;
}

}  // namespace sinew::test
