#include "tests/support/fbx_text.h"

#include <bit>
#include <cmath>
#include <numeric>

#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

namespace sinew::test {
namespace {

double ticks(double seconds) {
    return std::round(seconds * 46'186'158'000.0);
}

std::string number(double value) {
    return value == std::floor(value) && std::abs(value) < 9e18
               ? fmt::format("{}", static_cast<std::int64_t>(value))
               : fmt::format("{}", value);
}

std::string numbers(const std::vector<double>& values) {
    std::string text;
    for (const double value : values) {
        text.append(text.empty() ? "" : ",").append(number(value));
    }
    return text;
}

std::string matrix_array(std::string_view name, const glm::mat4& matrix) {
    return fbx_array(name, {glm::value_ptr(matrix), glm::value_ptr(matrix) + 16});
}

}  // namespace

std::string property(std::string_view name, const std::vector<double>& values) {
    return fmt::format("P: \"{}\", \"{}\", \"\", \"A\",{}\n", name,
                       values.size() == 3 ? "Vector3D" : "double", numbers(values));
}

std::string fbx_array(std::string_view name, const std::vector<double>& values) {
    return fmt::format("{}: *{} {{\na: {}\n}}\n", name, values.size(), numbers(values));
}

int FbxText::object(std::string_view type, std::string_view name, std::string_view subtype,
                    std::string_view properties, std::string_view body) {
    objects_ += fmt::format("{0}: {1}, \"{0}::{2}\", \"{3}\" {{\nProperties70: {{\n{4}}}\n{5}}}\n", type,
                            next_id_, name, subtype, properties, body);
    return next_id_++;
}

void FbxText::connect(int part, int owner, std::string_view owner_property) {
    connections_ += owner_property.empty()
                        ? fmt::format("C: \"OO\",{},{}\n", part, owner)
                        : fmt::format("C: \"OP\",{},{}, \"{}\"\n", part, owner, owner_property);
}

int FbxText::bone(std::string_view name, int parent, std::string_view properties) {
    const int id = object("Model", name, "LimbNode", properties);
    connect(id, parent);
    return id;
}

int FbxText::mesh(std::string_view name, const std::vector<glm::vec3>& points, int parent,
                  std::string_view properties) {
    std::vector<double> coordinates;
    std::vector<double> corners;
    for (const glm::vec3& point : points) {
        coordinates.insert(coordinates.end(), {point.x, point.y, point.z});
        const auto index = static_cast<double>(corners.size());
        corners.push_back(corners.size() % 3 == 2 ? -index - 1 : index);
    }
    const int model = object("Model", name, "Mesh", properties);
    connect(model, parent);
    connect(object("Geometry", "", "Mesh", "",
                   fbx_array("Vertices", coordinates) + fbx_array("PolygonVertexIndex", corners)),
            model);
    return model;
}

int FbxText::skin(int mesh, std::string_view body) {
    const int id = object("Deformer", "", "Skin", "", body);
    connect(id, mesh + 1);
    return id;
}

void FbxText::cluster(int skin, int bone, const std::vector<double>& weights, const glm::mat4& bind) {
    std::vector<double> points(weights.size());
    std::iota(points.begin(), points.end(), 0.0);
    const int id =
        object("Deformer", "", "Cluster", "",
               fbx_array("Indexes", points) + fbx_array("Weights", weights) +
                   matrix_array("Transform", glm::inverse(bind)) + matrix_array("TransformLink", bind));
    connect(id, skin);
    connect(bone, id);
}

int FbxText::shape(int mesh, std::string_view name, const std::vector<std::pair<double, glm::vec3>>& stages,
                   double percent) {
    std::vector<double> percents;
    percents.reserve(stages.size());
    for (const auto& stage : stages) {
        percents.push_back(stage.first);
    }
    const int deformer = object("Deformer", "", "BlendShape");
    const int channel =
        object("Deformer", name, "BlendShapeChannel", "",
               fmt::format("DeformPercent: {}\n{}", percent, fbx_array("FullWeights", percents)));
    connect(deformer, mesh + 1);
    connect(channel, deformer);
    for (const auto& [full, offset] : stages) {
        connect(object("Geometry", name, "Shape", "",
                       fbx_array("Indexes", {0}) + fbx_array("Vertices", {offset.x, offset.y, offset.z})),
                channel);
    }
    return channel;
}

void FbxText::texture(int mesh, std::string_view slot, std::string_view path, std::string_view base64) {
    const std::string names = fmt::format("FileName: \"{0}\"\nRelativeFilename: \"{0}\"\n", path);
    const int material = object("Material", "Skin", "", property("DiffuseColor", {0.2, 0.4, 0.6}),
                                "ShadingModel: \"phong\"\n");
    const int map = object("Texture", "Map", "", "", names);
    connect(material, mesh);
    connect(map, material, slot);
    connect(object("Video", "Map", "Clip", "",
                   base64.empty() ? names : fmt::format("{}Content: , \"{}\"\n", names, base64)),
            map);
}

void FbxText::take(std::string_view name, double start, double stop) {
    take_ = object("AnimationStack", name, "",
                   property("LocalStart", {ticks(start)}) + property("LocalStop", {ticks(stop)}));
    layer("");
}

void FbxText::layer(std::string_view properties) {
    layer_ = object("AnimationLayer", "Layer", "", properties);
    connect(layer_, take_);
}

void FbxText::curve(int target, std::string_view animated, std::string_view channel,
                    const std::vector<FbxKey>& keys, std::string_view more) {
    std::vector<double> times;
    std::vector<double> values;
    std::vector<double> flags;
    std::vector<double> data;
    for (const FbxKey& one : keys) {
        times.push_back(ticks(one.time));
        values.push_back(one.value);
        flags.push_back(one.flags);
        // Since FBX 7.2 these floats are written as the integers with the same bits.
        const double weights =
            std::round(one.out_weight * 10000) + 65536 * std::round(one.next_in_weight * 10000);
        data.insert(data.end(),
                    {static_cast<double>(std::bit_cast<std::int32_t>(one.out_slope)),
                     static_cast<double>(std::bit_cast<std::int32_t>(one.next_in_slope)), weights, 0.0});
    }
    const int node = object("AnimationCurveNode", "", "");
    const int id =
        object("AnimationCurve", "", "", "",
               fbx_array("KeyTime", times) + fbx_array("KeyValueFloat", values) +
                   fbx_array("KeyAttrFlags", flags) + fbx_array("KeyAttrDataFloat", data) +
                   fbx_array("KeyAttrRefCount", std::vector<double>(keys.size(), 1.0)).append(more));
    connect(node, layer_);
    connect(node, target, animated);
    connect(id, node, fmt::format("d|{}", channel.empty() ? animated : channel));
}

std::string FbxText::text() const {
    return fmt::format(
        "; FBX 7.4.0 project file\nFBXHeaderExtension: {{\nFBXHeaderVersion: 1003\nFBXVersion: 7400\n}}\n"
        "GlobalSettings: {{\nProperties70: {{\n{}}}\n}}\nObjects: {{\n{}}}\nConnections: {{\n{}}}\nTakes: "
        "{{\nCurrent: \"\"\n}}\n",
        settings, objects_, connections_);
}

}  // namespace sinew::test
