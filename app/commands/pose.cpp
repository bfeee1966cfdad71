#include <cmath>

#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

#include "app/commands/commands.h"
#include "app/commands/console.h"
#include "engine/core/text.h"
#include "engine/render/context.h"
#include "engine/render/gpu_mesh.h"
#include "engine/scene/evaluate.h"

namespace sinew {
namespace {

using MeshPositions = std::vector<std::vector<glm::vec3>>;

MeshPositions skin_on_cpu(const Scene& scene, const Frame& frame) {
    MeshPositions positions(frame.meshes.size());
    for (std::size_t i = 0; i < positions.size(); ++i) {
        skin_positions(scene.character().meshes[i], frame.meshes[i], scene.skinning, positions[i]);
    }
    return positions;
}

MeshPositions skin_on_gpu(const Scene& scene, const Frame& frame) {
    const auto context = HeadlessContext::create().or_throw();
    ProgramCache programs;
    MeshPositions positions;
    for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
        const Mesh& mesh = scene.character().meshes[i];
        GpuMesh gpu_mesh(mesh, prepare_mesh(mesh));
        gpu_mesh.set_pose(frame.meshes[i], scene.skinning);
        positions.push_back(gpu_mesh.read_back(programs).positions);
    }
    return positions;
}

/// JSON has no infinity, which a long chain of huge scales can reach.
void append_numbers(std::string& json, const float* numbers, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        json += i == 0 ? '[' : ',';
        if (std::isfinite(numbers[i])) {
            fmt::format_to(std::back_inserter(json), "{}", numbers[i]);
        } else {
            json += "null";
        }
    }
    json += ']';
}

std::string as_json_object(const Character& character, const Frame& frame, const MeshPositions& positions) {
    std::string json = R"({"joints":[)";
    for (std::size_t joint = 0; joint < character.skeleton.size(); ++joint) {
        const glm::mat4& matrix = frame.model_pose.model_from_joint[joint];
        json += fmt::format(R"({}{{"name":{},"parent":{},"position":)", joint == 0 ? "" : ",",
                            json_string(character.skeleton.names[joint]), character.skeleton.parents[joint]);
        append_numbers(json, glm::value_ptr(matrix[3]), 3);
        json += R"(,"matrix":)";
        append_numbers(json, glm::value_ptr(matrix), 16);
        json += '}';
    }
    json += R"(],"meshes":[)";
    for (std::size_t i = 0; i < positions.size(); ++i) {
        json += fmt::format(R"({}{{"name":{},"visible":{},"positions":[)", i == 0 ? "" : ",",
                            json_string(character.meshes[i].name), frame.meshes[i].is_visible);
        for (const glm::vec3& position : positions[i]) {
            json += json.back() == '[' ? "" : ",";
            append_numbers(json, glm::value_ptr(position), 3);
        }
        json += "]}";
    }
    return json + "]}\n";
}

std::string as_text(const Character& character, const Frame& frame, const MeshPositions& positions) {
    const auto point = [](const glm::vec3& p) {
        return fmt::format("{:9.4f} {:9.4f} {:9.4f}", p.x, p.y, p.z);
    };
    std::string text = "Joints: X, Y and Z in metres\n";
    for (std::size_t joint = 0; joint < character.skeleton.size(); ++joint) {
        text += fmt::format("  {:<32} {}\n", printable(character.skeleton.names[joint]),
                            point(frame.joint_position(joint)));
    }
    text += positions.empty() ? "" : "Meshes: the corners of their bounds (--json lists every vertex)\n";
    for (std::size_t i = 0; i < positions.size(); ++i) {
        Bounds bounds;
        std::ranges::for_each(positions[i], [&](const glm::vec3& position) { bounds.add(position); });
        text += fmt::format("  {:<32} {}  to {}{}\n", printable(character.meshes[i].name), point(bounds.min),
                            point(bounds.max), frame.meshes[i].is_visible ? "" : "  hidden");
    }
    return text;
}

}  // namespace

void run_pose(const SceneFlags& flags, bool on_gpu, bool as_json) {
    const Opened opened = open_for_command(flags);
    const Scene scene = make_scene(opened, flags, SceneUse::Numbers).or_throw();
    Frame frame;
    evaluate(scene, flags.time.value_or(opened.time), frame);
    const MeshPositions positions = on_gpu ? skin_on_gpu(scene, frame) : skin_on_cpu(scene, frame);
    print_result((as_json ? as_json_object : as_text)(scene.character(), frame, positions));
}

}  // namespace sinew
