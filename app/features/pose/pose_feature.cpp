#include <cmath>

#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

#include "app/cli/console.h"
#include "app/shell/workspace/feature.h"
#include "engine/core/text.h"
#include "engine/render/context.h"
#include "engine/render/gpu_mesh.h"
#include "engine/scene/evaluate.h"

namespace sinew {
namespace {

struct PosedMesh {
    const Mesh& mesh;
    bool is_visible;
    std::vector<glm::vec3> positions;
};

using MeshPositions = std::vector<PosedMesh>;

/// The character's meshes, and then those of its attachments.
MeshPositions skin_meshes(const Scene& scene, const Frame& frame, bool on_gpu) {
    const auto context = on_gpu ? HeadlessContext::create().or_throw() : nullptr;
    ProgramCache programs;
    MeshPositions meshes;
    const auto skin = [&](const Scene& one, const Frame& own) {
        for (std::size_t i = 0; i < own.meshes.size(); ++i) {
            PosedMesh& posed =
                meshes.emplace_back(PosedMesh{one.character().meshes[i], own.meshes[i].is_visible});
            if (on_gpu) {
                GpuMesh gpu_mesh(posed.mesh, prepare_mesh(posed.mesh));
                gpu_mesh.set_pose(own.meshes[i], one.skinning);
                posed.positions = gpu_mesh.read_back(programs).positions;
            } else {
                skin_positions(posed.mesh, own.meshes[i], one.skinning, posed.positions);
            }
        }
    };
    skin(scene, frame);
    for_each_attached(frame, skin);
    return meshes;
}

void warn_of_missed_targets(const Scene& scene, const Frame& frame) {
    for (std::size_t i = 0; i < frame.goals.size(); ++i) {
        const Goal& goal = scene.rigging.goals[i];
        if (goal.solver < Solver::Aim && goal.weight == 1.0F && goal.space != TargetSpace::Cursor &&
            frame.goals[i].left > 1e-3F) {
            print_warnings({{{"out-of-reach", fmt::format("'{}' is {:.1f} mm short of its target.",
                                                          goal.joint, 1000 * frame.goals[i].left)}}});
        }
    }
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
                            json_string(positions[i].mesh.name), positions[i].is_visible);
        for (const glm::vec3& position : positions[i].positions) {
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
    for (const auto& skinned : positions) {
        Bounds bounds;
        std::ranges::for_each(skinned.positions, [&](const glm::vec3& position) { bounds.add(position); });
        text += fmt::format("  {:<32} {}  to {}{}\n", printable(skinned.mesh.name), point(bounds.min),
                            point(bounds.max), skinned.is_visible ? "" : "  hidden");
    }
    return text;
}

int run_pose(const Request& request, bool on_gpu) {
    Setup setup = set_up_for_command(request, SceneUse::Numbers);
    compress_clips_in_use(setup.scene);
    Frame frame;
    evaluate(setup.scene, request.time.value_or(setup.opened.scene_file.time), frame);
    warn_of_missed_targets(setup.scene, frame);
    const MeshPositions positions = skin_meshes(setup.scene, frame, on_gpu);
    print_result((request.as_json ? as_json_object : as_text)(setup.scene.character(), frame, positions));
    return kSuccess;
}

class PoseFeature : public Feature {
    void declare(CommandLine& line) override {
        FlagList& own =
            line.add_command("pose", "Prints joints and vertices at one time", {&line.files, &line.numbers},
                             [this](const Request& request) { return run_pose(request, on_gpu_); });
        own.add("--gpu", "Reads the vertices back from the vertex shader", &on_gpu_);
    }

    bool on_gpu_ = false;
};

}  // namespace

std::unique_ptr<Feature> make_pose_feature() {
    return std::make_unique<PoseFeature>();
}

}  // namespace sinew
