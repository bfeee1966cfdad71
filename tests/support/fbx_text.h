#pragma once

#include <string>
#include <vector>

#include <glm/mat4x4.hpp>

namespace sinew::test {

/// The flags of a key, as the FBX SDK documents them in FbxAnimCurveDef.
namespace key {
constexpr int kStep = 0x2;
constexpr int kStepNext = 0x2 | 0x100;
constexpr int kLinear = 0x4;
constexpr int kAuto = 0x8 | 0x100;
constexpr int kAutoClamped = kAuto | 0x2000 | 0x4000;
constexpr int kTcb = 0x8 | 0x200;
constexpr int kUser = 0x8 | 0x400;
constexpr int kWeighted = kUser | 0x3000000;
}  // namespace key

struct FbxKey {
    double time = 0.0;
    double value = 0.0;
    int flags = key::kLinear;
    float out_slope = 0.0F;  ///< For a TCB key, the tension.
    float next_in_slope = 0.0F;
    double out_weight = 0.0;
    double next_in_weight = 0.0;
};

/// One line of a property list: `property("Lcl Translation", {1, 2, 3})`.
std::string property(std::string_view name, const std::vector<double>& values);

/// Writes a small ASCII FBX 7.4 file, in metres with Y up unless `settings` says otherwise.
/// Each function that adds an object returns its id. The scene's root is 0.
class FbxText {
public:
    std::string settings = property("UnitScaleFactor", {100});

    int object(std::string_view type, std::string_view name, std::string_view subtype,
               std::string_view properties = {}, std::string_view body = {});
    void connect(int part, int owner, std::string_view owner_property = {});

    int bone(std::string_view name, int parent = 0, std::string_view properties = {});
    /// A model with these triangles, three points each. Its geometry's id is one more.
    int mesh(std::string_view name, const std::vector<glm::vec3>& points, int parent = 0,
             std::string_view properties = {});
    int skin(int mesh, std::string_view body = {});
    /// Binds `bone`, which stood at `bind`, to the first points of a mesh that stood on the origin.
    void cluster(int skin, int bone, const std::vector<double>& weights,
                 const glm::mat4& bind = glm::mat4(1.0F));
    /// A blend shape channel, whose shapes each move point 0 by an offset and are fully on at a percentage.
    int shape(int mesh, std::string_view name, const std::vector<std::pair<double, glm::vec3>>& stages,
              double percent = 0.0);
    /// Gives the mesh a material with a texture in its `slot`.
    void texture(int mesh, std::string_view slot, std::string_view path, std::string_view base64 = {});

    /// Later layers go into this take, and later curves into its base layer.
    void take(std::string_view name, double start, double stop);
    void layer(std::string_view properties);
    /// `channel` is "X", "Y" or "Z" of a vector, or empty for a number.
    void curve(int target, std::string_view animated, std::string_view channel,
               const std::vector<FbxKey>& keys, std::string_view more = {});

    [[nodiscard]] std::string text() const;

private:
    std::string objects_;
    std::string connections_;
    int next_id_ = 100;
    int take_ = 0;
    int layer_ = 0;
};

/// "Name: *3 { a: 1,2,3 }"
std::string fbx_array(std::string_view name, const std::vector<double>& values);

enum class BinaryForm : std::uint8_t {
    Usual,
    BigEndian,
    ZeroEnds,  ///< A record without children does not say where it ends.
};

/// The same document in FBX's binary spelling, with its arrays compressed.
std::string to_binary_fbx(std::string_view ascii, std::uint32_t version = 7400,
                          BinaryForm form = BinaryForm::Usual);

}  // namespace sinew::test
