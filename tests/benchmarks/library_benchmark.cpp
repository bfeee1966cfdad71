// library_benchmark CHARACTER CLIP...: what the window's loads take for a hundred files of clips, which are
// copies of those that are named. Each figure is the best of three.

#include <chrono>

#include <fmt/core.h>
#include <sched.h>

#include "app/document/document.h"
#include "engine/platform/file_system.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

double best_seconds(const std::function<Loaded()>& work) {
    double best = HUGE_VAL;
    for (int run = 0; run < 3; ++run) {
        const auto start = std::chrono::steady_clock::now();
        const Loaded loaded = work();
        best =
            std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return best;
}

double on_one_core(const std::function<double()>& measure) {
    cpu_set_t all;
    cpu_set_t one{};
    sched_getaffinity(0, sizeof all, &all);
    CPU_SET(sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
    const double seconds = measure();
    sched_setaffinity(0, sizeof all, &all);
    return seconds;
}

void run(std::span<char*> words) {
    const TempFolder folder;
    std::vector<Path> files = {words.front()};
    for (std::size_t i = 0; i < 100; ++i) {
        const Path clip = words[1 + i % (words.size() - 1)];
        files.push_back(folder.write(fmt::format("{}_{}", i, clip.filename().string()),
                                     read_file(clip, 1U << 30U).or_throw()));
    }
    Document document;
    LoadRequest request = document.plan_load(files, LoadIntent::Open);
    const auto carry_out = [&] { return load(request).or_throw(); };
    const double alone = on_one_core([&] { return best_seconds(carry_out); });
    const auto tell = [&](const char* what, double seconds) {
        fmt::print("{:34} {:6.3f} s {:7.1f} times as fast\n", what, seconds, alone / seconds);
    };
    tell("all, on one core", alone);
    tell("all, on all cores", best_seconds(carry_out));
    document.apply(carry_out());
    request.may_leave_files = true;
    tell("the character and its first clip", best_seconds(carry_out));
    request = document.plan_reload({document.sources().files.back()}).value();
    tell("a reload of one file of clips", best_seconds(carry_out));
    request = document.plan_reload({document.sources().files.front()}).value();
    tell("a reload of the character", best_seconds(carry_out));
}

}  // namespace
}  // namespace sinew::test

int main(int argc, char** argv) try {
    if (argc < 3) {
        std::puts("Usage: library_benchmark CHARACTER CLIP...");
        return 2;
    }
    sinew::test::run(std::span(argv, argc).subspan(1));
} catch (const std::exception& error) {
    std::puts(error.what());
    return 3;
}
