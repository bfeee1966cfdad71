#include <fmt/format.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include "app/bench/race.h"
#include "app/commands/commands.h"
#include "app/commands/console.h"
#include "engine/core/text.h"
#include "engine/math/simd.h"

namespace sinew {
namespace {

constexpr float kMostDisagreement = 1e-3F;

struct BenchRow {
    BenchCase kind;
    std::size_t characters;
    int threads;
    // Nanoseconds a joint.
    double lbs;
    double dqs;
    double baseline;
};

Runner on_threads(int threads, Runner runner) {
    return {[arena = std::make_shared<tbb::task_arena>(threads), run = std::move(runner.run)](
                long first, long count) { arena->execute([&] { run(first, count); }); }};
}

/// A row for one thread, and for a crowd another for all cores.
void measure(const Race& race, BenchCase kind, std::size_t characters, double seconds,
             std::vector<BenchRow>& rows) {
    if (const float miss = race.disagreement(kind, characters); !(miss < kMostDisagreement)) {
        throw Failure({{},
                       fmt::format("in '{}', Sinew and the baseline differ by {:g} of the palette, so their "
                                   "times would mean nothing",
                                   kBenchCaseWords[static_cast<int>(kind)], miss),
                       "Report it, with the files."});
    }
    std::vector<int> threads = {1};
    if (characters > 1 && tbb::info::default_concurrency() > 1) {
        threads.push_back(tbb::info::default_concurrency());
    }
    std::vector<Runner> runners = {race.baseline(kind, characters)};
    for (const int count : threads) {
        for (const SkinningMethod method : {SkinningMethod::Linear, SkinningMethod::DualQuaternion}) {
            runners.push_back(on_threads(count, race.sinew(kind, characters, method)));
        }
    }
    const std::vector<double> times = time_in_turns(runners, seconds);
    const double scale = 1e9 / static_cast<double>(characters * race.actor().character.skeleton.size());
    for (std::size_t i = 0; i < threads.size(); ++i) {
        rows.push_back({kind, characters, threads[i], scale * times[1 + 2 * i], scale * times[2 + 2 * i],
                        scale * times[0]});
    }
}

std::string as_json_object(std::span<const BenchRow> rows, std::size_t joints, std::string_view target) {
    std::vector<std::string> cases;
    for (const BenchRow& row : rows) {
        cases.push_back(fmt::format(
            R"({{"name":"{}","characters":{},"threads":{},"ns_per_joint":{:.4f},"baseline_ns_per_joint":{:.4f},"dqs_ns_per_joint":{:.4f}}})",
            kBenchCaseWords[static_cast<int>(row.kind)], row.characters, row.threads, row.lbs, row.baseline,
            row.dqs));
    }
    return fmt::format("{{\"joints\":{},\"simd\":\"{}\",\"cases\":[{}]}}\n", joints, target,
                       fmt::join(cases, ","));
}

std::string as_text(std::span<const BenchRow> rows, std::size_t joints, std::string_view target) {
    std::string text = fmt::format(
        "From clip to palette, in nanoseconds a joint, for {}, with {}\n"
        "case   characters  threads  baseline   Sinew  speed-up  DQS over LBS\n",
        counted(joints, "joint"), target);
    for (const BenchRow& row : rows) {
        text += fmt::format("{:<6} {:>10} {:>8} {:>9.2f} {:>7.2f} {:>8.1f}× {:>12.2f}×\n",
                            kBenchCaseWords[static_cast<int>(row.kind)], with_thousands(row.characters),
                            row.threads, row.baseline, row.lbs, row.baseline / row.lbs, row.dqs / row.lbs);
    }
    return text;
}

}  // namespace

void run_bench(const SceneFlags& flags, const BenchFlags& bench, bool as_json) {
    const std::vector<std::string_view> targets = simd_targets();
    const std::string_view target = bench.simd.empty() ? targets.front() : bench.simd;
    if (std::ranges::count(targets, target) == 0) {
        throw Failure({"--simd " + bench.simd, "this processor has no such instruction set",
                       fmt::format("It has {}.", fmt::join(targets, ", ")), ErrorKind::Usage});
    }
    const Scene scene = make_scene(open_for_command(flags), flags, SceneUse::Numbers).or_throw();
    const Race race(scene.character(),
                    scene.compression.is_on ? std::optional(scene.compression.options) : std::nullopt);
    use_simd_target(target);
    std::vector<BenchRow> rows;
    for (const BenchCase kind : {BenchCase::Play, BenchCase::Blend, BenchCase::Scrub}) {
        for (const std::size_t characters :
             bench.characters.empty() ? std::vector<std::size_t>{1, 1000} : bench.characters) {
            measure(race, kind, characters, bench.seconds, rows);
        }
    }
    print_result((as_json ? as_json_object : as_text)(rows, race.actor().character.skeleton.size(), target));
}

}  // namespace sinew
