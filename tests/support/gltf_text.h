#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sinew::test {

/// Writes the buffer and accessors of a small glTF file. Accessors are numbered from 0 as they are added.
class GltfText {
public:
    void accessor(std::string_view type, const std::vector<float>& numbers);
    void joints_accessor(const std::vector<std::uint8_t>& joints);
    void indices_accessor(const std::vector<std::uint32_t>& indices);

    /// `members` are the document's other members, as JSON.
    [[nodiscard]] std::string text(std::string_view members) const;

private:
    void add(std::string_view type, int component_type, std::size_t numbers, std::string_view bytes);

    std::string buffer_;
    std::vector<std::string> views_;
    std::vector<std::string> accessors_;
};

/// The mesh "Face" hangs from the node "Group". Its shapes move the first corner along X and along Y.
/// The samplers run over two seconds: 0 from 0 to 1, 1 from the origin to (1, 0, 0), 2 from (0, 1) to (1, 0),
/// and 3 steps from 1 to 0 half-way.
/// `group` and `members` are further members of that node and of the document, with a comma after each.
std::string face_gltf(std::string_view channels, std::string_view group = {}, std::string_view members = {});

/// A channel of KHR_animation_pointer.
std::string pointer_channel(int sampler, std::string_view to);

/// For that face: "Group" is the head, "aa" is half of the second shape, and "happy" switches the first.
constexpr const char* kVrm1Members =
    R"("extensions": {"VRMC_vrm": {"humanoid": {"humanBones": {"head": {"node": 0}}},
"expressions": {"preset": {"aa": {"morphTargetBinds": [{"node": 1, "index": 1, "weight": 0.5}]},
"happy": {"isBinary": true, "morphTargetBinds": [{"node": 1, "index": 0, "weight": 1}]}}}}},)";

constexpr const char* kVrm0Members =
    R"("extensions": {"VRM": {"humanoid": {"humanBones": [{"bone": "head", "node": 0}]},
"blendShapeMaster": {"blendShapeGroups": [{"presetName": "a", "binds": [{"mesh": 0, "index": 1, "weight": 50}]},
{"presetName": "joy", "isBinary": true, "binds": [{"mesh": 0, "index": 0, "weight": 100}]}]}}},)";

/// The X of "Group" is the weight of "aa".
constexpr const char* kVrmAnimationMembers =
    R"("extensions": {"VRMC_vrm_animation": {"expressions": {"preset": {"aa": {"node": 0}}}}},)";

}  // namespace sinew::test
