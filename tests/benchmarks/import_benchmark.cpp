// import_benchmark [FILE...]: what a whole load costs beside Assimp's own ReadFile, and how it grows with the
// frames and the vertices of a file. Every figure is a ratio within this one run.

#include <algorithm>
#include <chrono>
#include <cmath>

#include <assimp/Importer.hpp>
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "engine/import/import.h"
#include "engine/scene/actor.h"
#include "tests/support/fbx_text.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

bool load(const Path& file) {
    Result<Character> character = import_files({&file, 1});
    return character && Actor(std::move(*character)).character.skeleton.size() > 0;
}

/// Runs `measure` in a process of its own, where Assimp may crash and memory starts from nothing.
std::optional<double> in_fresh_process(const std::function<double()>& measure) {
    std::optional<double> result;
    run_in_child_process([&](const SendToParent& send) { send(0, std::to_string(measure())); },
                         ImportOptions().limits,
                         {[&](char, const std::string& text) { result = std::stod(text); }, {}});
    return result;
}

/// The peaks of the viewer's process and of the importer's, added.
double peak_mb(const Path& file) {
    return in_fresh_process([&] {
               rusage before{};
               rusage own{};
               rusage child{};
               getrusage(RUSAGE_SELF, &before);
               load(file);
               while (wait(nullptr) > 0) {
               }
               getrusage(RUSAGE_SELF, &own);
               getrusage(RUSAGE_CHILDREN, &child);
               return static_cast<double>(own.ru_maxrss + child.ru_maxrss - 2 * before.ru_maxrss) / 1024;
           })
        .value();
}

Path write_fbx(const TempFolder& folder, int frames, int vertices) {
    const Path name = fmt::format("{}_{}.fbx", frames, vertices);
    in_fresh_process([&] {
        FbxText fbx;
        std::vector<glm::vec3> points(vertices);
        for (int i = 0; i < vertices; ++i) {
            points[i] = {std::sin(i), i / 1e4, std::cos(i)};
        }
        const int skin = fbx.skin(fbx.mesh("mesh", points));
        fbx.take("take", 0, frames / 30.0);
        for (int joint = 0, parent = 0; joint < 40; ++joint) {
            parent = fbx.bone(std::to_string(joint), parent);
            fbx.cluster(skin, parent, std::vector(joint < 4 ? vertices : 0, 0.25));
            for (const char* axis : {"X", "Y", "Z"}) {
                std::vector<FbxKey> keys(frames);
                for (int frame = 0; frame < frames; ++frame) {
                    keys[frame] = {frame / 30.0, 30 * std::sin(0.1 * frame + *axis + joint)};
                }
                fbx.curve(parent, "Lcl Rotation", axis, keys);
            }
        }
        folder.write(name, to_binary_fbx(fbx.text()));
        return 0.0;
    });
    return folder.path() / name;
}

/// The best of seven, each as a user meets it: the first load of a process. Nothing if `work` fails.
std::optional<double> best_ms(const std::function<bool()>& work) {
    std::optional<double> best;
    for (int run = 0; run < 7; ++run) {
        const std::optional<double> ms = in_fresh_process([&] {
            const auto start = std::chrono::steady_clock::now();
            const bool is_done = work();
            return is_done
                       ? std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
                             .count()
                       : -1.0;
        });
        if (ms > 0.0 && (!best || ms < best)) {
            best = ms;
        }
    }
    return best;
}

void compare_with_assimp(const Path& file) {
    const double assimp =
        best_ms([&] { return Assimp::Importer().ReadFile(file.string(), 0) != nullptr; }).value_or(NAN);
    const double own = best_ms([&] { return load(file); }).value_or(NAN);
    fmt::print("{:7.1f} {:7.1f} {:7.2f}  {}\n", assimp, own, own / (1.5 * assimp + 30),
               file.filename().string());
}

void compare_sizes(const char* what, const Path& small, const Path& large) {
    const auto ms = [](const Path& file) { return best_ms([&] { return load(file); }).value(); };
    fmt::print("Ten times the {}: {:.1f} times the time, {:.1f} times the memory (at most 12)\n", what,
               ms(large) / ms(small), peak_mb(large) / peak_mb(small));
}

void run(const std::vector<Path>& given) {
    const TempFolder folder;
    const std::vector made = {write_fbx(folder, 1000, 3), write_fbx(folder, 10'000, 3),
                              write_fbx(folder, 2, 60'000), write_fbx(folder, 2, 600'000)};
    fmt::print(
        " Assimp   Sinew   share of the budget of 1.5 times Assimp plus 30 ms; times in ms; nan: it fails\n");
    std::ranges::for_each(given, compare_with_assimp);

    compare_sizes("frames", made[0], made[1]);
    compare_sizes("vertices", made[2], made[3]);
}

}  // namespace
}  // namespace sinew::test

int main(int argc, char** argv) try {
    sinew::test::run({argv + 1, argv + argc});
} catch (const std::exception& error) {
    std::puts(error.what());
    return 3;
}
