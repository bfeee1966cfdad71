// Plays a clip with no window, and prints where a joint is ten times a second.
//
//     play_clip Hero.fbx Walk LeftFoot

#include <cstdio>

#include "engine/import/import.h"
#include "engine/scene/evaluate.h"
#include "engine/scene/lookup.h"

namespace {

void play(const sinew::Path& file, const char* clip, const char* joint_name) {
    sinew::Scene scene;
    scene.actor = std::make_shared<const sinew::Actor>(sinew::import_files({&file, 1}).or_throw());
    scene.clip = sinew::look_up_clip(scene.character(), clip).or_throw();
    const std::uint32_t joint = sinew::look_up_joint(scene.character(), joint_name).or_throw();

    sinew::Frame frame;  // It is used again, so that only the first time allocates.
    for (int step = 0; step <= 10 * scene.current_clip()->duration; ++step) {
        sinew::evaluate(scene, step / 10.0, frame);
        const glm::vec3 position = frame.joint_position(joint);
        std::printf("%.1f %.4f %.4f %.4f\n", step / 10.0, position.x, position.y, position.z);
    }
}

}  // namespace

int main(int argc, char** argv) {
    if (argc != 4) {
        std::fputs("usage: play_clip FILE CLIP JOINT\n", stderr);
        return 2;
    }
    try {
        play(argv[1], argv[2], argv[3]);
    } catch (const sinew::Failure& failure) {
        std::fprintf(stderr, "%s\n", failure.error().message().c_str());
        return 1;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
