// The examples of docs/library.md, with a command for each. Those that pose a character print its joints.

#include <cstddef>
#include <cstdio>
#include <exception>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "engine/asset/character_file.h"
#include "engine/compress/compress.h"
#include "engine/export/export.h"
#include "engine/import/import.h"
#include "engine/scene/assemble.h"
#include "engine/scene/evaluate.h"
#include "engine/scene/lookup.h"

namespace {

using namespace sinew;

Character load(const Path& file) {
    return import_files({&file, 1}).or_throw();
}

Scene play(const Path& file, const std::string& clip) {
    Scene scene;
    scene.actor = std::make_shared<const Actor>(load(file));
    scene.clip = look_up_clip(scene.character(), clip).or_throw();
    return scene;
}

void print_joints(const Scene& scene, double seconds) {
    Frame frame;  // A game reuses it, so that only the first call allocates.
    evaluate(scene, seconds, frame);
    const Skeleton& skeleton = scene.character().skeleton;
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const glm::vec3 at = frame.joint_position(joint);
        std::printf("%s %f %f %f\n", skeleton.names[joint].c_str(), at.x, at.y, at.z);
    }
}

Scene blend(Scene scene, float run_weight) {
    scene.graph.nodes = {
        {.name = "walk", .clip = "Walk"},
        {.name = "run", .clip = "Run"},
        {.name = "jog",
         .kind = NodeKind::Blend,
         .inputs = {{"walk", {1 - run_weight}}, {"run", {run_weight}}},
         .is_synced = true},
    };
    scene.graph.root = "jog";
    scene.plays_graph = true;
    scene.clip_options.root_motion.mode = RootMotionMode::Travel;
    return scene;
}

Scene reach(Scene scene, const glm::vec3& target) {
    scene.rigging.goals.push_back({.joint = "LeftHand", .solver = Solver::TwoBone, .target = target});
    return scene;
}

Scene retarget(const Path& file, const Path& motion) {
    std::vector<ClipFile> clips;
    clips.push_back(make_clip_file(motion.filename().string(), load(motion)));
    Scene scene;
    scene.actor = assemble(load(file), std::move(clips), scene.retargeting);
    scene.clip = default_clip(scene.character(), scene.actor->assembly.files.front().first_clip);
    return scene;
}

void compress(const Path& file, float error_mm, const Path& output) {
    Character character = load(file);
    for (Clip& clip : character.clips) {
        clip = compress_clip(character, clip, {.error_mm = error_mm}).value().clip;
    }
    write_file_atomically(output, encode_character(character)).or_throw();
}

void bake(const Scene& scene, const Path& output) {
    const Exported exported = export_glb(scene, {}, output).or_throw();
    for (const Warning& warning : exported.warnings) {
        std::fprintf(stderr, "%s\n", warning.message.c_str());
    }
}

constexpr const char* kUsage = R"(usage: recipes play FILE CLIP SECONDS
       recipes blend FILE RUN_WEIGHT SECONDS
       recipes reach FILE X Y Z
       recipes retarget FILE MOTION SECONDS
       recipes compress FILE ERROR_MM OUT.sinew
       recipes export FILE CLIP OUT.glb
)";

int run(const std::vector<std::string>& words) {
    const auto is = [&](const char* command, std::size_t count) {
        return words.size() == count && words[0] == command;
    };
    if (is("play", 4)) {
        print_joints(play(words[1], words[2]), std::stod(words[3]));
    } else if (is("blend", 4)) {
        print_joints(blend(play(words[1], "Walk"), std::stof(words[2])), std::stod(words[3]));
    } else if (is("reach", 5)) {
        const glm::vec3 target(std::stof(words[2]), std::stof(words[3]), std::stof(words[4]));
        print_joints(reach(play(words[1], "Idle"), target), 0.0);
    } else if (is("retarget", 4)) {
        print_joints(retarget(words[1], words[2]), std::stod(words[3]));
    } else if (is("compress", 4)) {
        compress(words[1], std::stof(words[2]), words[3]);
    } else if (is("export", 4)) {
        bake(play(words[1], words[2]), words[3]);
    } else {
        std::fputs(kUsage, stderr);
        return 2;
    }
    return 0;
}

}  // namespace

int main(int argc, char** argv) {
    try {
        return run({argv + 1, argv + argc});
    } catch (const Failure& failure) {
        std::fprintf(stderr, "%s\n", failure.error().message().c_str());
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
    }
    return 1;
}
