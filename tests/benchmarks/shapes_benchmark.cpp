// What blend shapes cost: a frame with five of them on against one with none, their memory, and how the time
// to load vertex animation grows with its frames.
//
//     shapes_benchmark FILE
//
// It fails if the frame takes over 1.3 times as long, or the shapes take 10 MB.

#include <chrono>

#include <fmt/core.h>

#include "engine/import/import.h"
#include "engine/render/context.h"
#include "engine/render/renderer.h"
#include "tests/support/quake_samples.h"
#include "tests/support/rigs.h"

namespace sinew {
namespace {

double seconds_of(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// On the CPU and on the GPU together.
double megabytes_of_shapes(const Character& character) {
    std::size_t bytes = 0;
    for (const Mesh& mesh : character.meshes) {
        const MeshDrawData data = prepare_mesh(mesh);
        bytes += std::span(data.morphs.blocks).size_bytes() +
                 data.morphs.deltas.size() * (sizeof(data.morphs.deltas[0]) + sizeof(MorphDelta));
    }
    return static_cast<double>(bytes) / 1e6;
}

double frame_ratio(const Scene& none) {
    Scene five = none;
    for (std::size_t i = 1; i <= 5; ++i) {
        five.property_overrides[none.actor->shapes.at(i).properties.front()] = 0.5F;
    }
    const auto context = HeadlessContext::create().or_throw();
    Renderer renderer;
    renderer.load(none.actor, prepare_draw_data(none.character()));
    Frame frame = test::frame_at_time(none, 0.0);
    Camera camera;
    frame_bounds(camera, skinned_bounds(none, frame), 1.0F);
    // The picture is small, so that its pixels do not hide what the vertices cost.
    const auto time = [&](const Scene& scene) {
        return seconds_of([&] {
            evaluate(scene, 0.0, frame);
            renderer.draw(scene, frame, camera, {}, {256, 256});
            glFinish();
        });
    };
    std::vector<double> ratios(41);
    std::ranges::generate(ratios, [&] { return time(five) / time(none); });
    std::ranges::sort(ratios);
    return ratios[ratios.size() / 2];
}

double load_seconds(int frames) {
    const std::string bytes = test::sample_md2(std::vector<std::string>(frames, "run"));
    double least = HUGE_VAL;
    for (int i = 0; i < 5; ++i) {
        least = std::min(least, seconds_of([&] {
                             test::frame_at_time(test::scene_of(test::import_bytes(bytes, "a.md2")), 0.0);
                         }));
    }
    return least;
}

int run(const Path& file) {
    const Scene scene{.actor = std::make_shared<const Actor>(import_files({&file, 1}).or_throw())};
    const double ratio = frame_ratio(scene);
    const double megabytes = megabytes_of_shapes(scene.character());
    fmt::print("{} shapes take {:.1f} MB; with five on, a frame takes {:.2f} times as long\n",
               scene.actor->shapes.size(), megabytes, ratio);
    fmt::print("An MD2 of 8,000 frames loads in {:.1f} times the time of one of 1,000\n",
               load_seconds(8000) / load_seconds(1000));
    return ratio <= 1.3 && megabytes < 10 ? 0 : 1;
}

}  // namespace
}  // namespace sinew

int main(int argc, char** argv) {
    try {
        return argc == 2 ? sinew::run(argv[1]) : 2;
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 3;
    }
}
