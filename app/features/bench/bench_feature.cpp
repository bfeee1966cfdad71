#include <fmt/format.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include "app/cli/console.h"
#include "app/features/bench/bench_cases.h"
#include "app/shell/workspace/feature.h"
#include "engine/core/text.h"
#include "engine/math/simd.h"

namespace sinew {
namespace {

constexpr float kMostDisagreement = 1e-3F;

struct BenchRow {
    BenchCase kind;
    std::size_t characters;
    int threads;
    // These are in nanoseconds per joint.
    double lbs;
    double dqs;
    double baseline;
};

Runner on_threads(int threads, Runner runner) {
    return {[arena = std::make_shared<tbb::task_arena>(threads), run = std::move(runner.run)](
                long first, long count) { arena->execute([&] { run(first, count); }); }};
}

void require_agreement(const BenchCases& cases, BenchCase kind, std::size_t characters,
                       SkinningMethod method) {
    if (const float miss = cases.disagreement(kind, characters, method); !(miss < kMostDisagreement)) {
        throw Failure(
            {{},
             fmt::format("in '{}', Sinew and the baseline differ by {:g} of the {} palette, so their "
                         "times would mean nothing",
                         kBenchCaseWords[static_cast<int>(kind)], miss,
                         method == SkinningMethod::Linear ? "LBS" : "DQS"),
             "Report it, with the files."});
    }
}

/// A row for one thread, and for a crowd another for all cores.
void measure(const BenchCases& cases, BenchCase kind, std::size_t characters, double seconds,
             std::vector<BenchRow>& rows) {
    require_agreement(cases, kind, characters, SkinningMethod::Linear);
    require_agreement(cases, kind, characters, SkinningMethod::DualQuaternion);
    std::vector<int> threads = {1};
    if (characters > 1 && tbb::info::default_concurrency() > 1) {
        threads.push_back(tbb::info::default_concurrency());
    }
    std::vector<Runner> runners = {cases.baseline(kind, characters)};
    for (const int count : threads) {
        for (const SkinningMethod method : {SkinningMethod::Linear, SkinningMethod::DualQuaternion}) {
            runners.push_back(on_threads(count, cases.sinew(kind, characters, method)));
        }
    }
    const std::vector<double> times = time_in_turns(runners, seconds);
    const double scale = 1e9 / static_cast<double>(characters * cases.actor().character.skeleton.size());
    for (std::size_t i = 0; i < threads.size(); ++i) {
        rows.push_back({kind, characters, threads[i], scale * times[1 + 2 * i], scale * times[2 + 2 * i],
                        scale * times[0]});
    }
}

std::string as_json_object(std::span<const BenchRow> rows, const BenchCases& bench, std::string_view target) {
    std::vector<std::string> cases;
    for (const BenchRow& row : rows) {
        cases.push_back(fmt::format(
            R"({{"name":"{}","characters":{},"threads":{},"ns_per_joint":{:.4f},"baseline_ns_per_joint":{:.4f},"dqs_ns_per_joint":{:.4f}}})",
            kBenchCaseWords[static_cast<int>(row.kind)], row.characters, row.threads, row.lbs, row.baseline,
            row.dqs));
    }
    return fmt::format("{{\"joints\":{},\"simd\":\"{}\",\"shared_bytes\":{},\"cases\":[{}]}}\n",
                       bench.actor().character.skeleton.size(), target, bench.shared_bytes(),
                       fmt::join(cases, ","));
}

std::string as_text(std::span<const BenchRow> rows, const BenchCases& bench, std::string_view target) {
    std::string text = fmt::format(
        "From clip to palette, in nanoseconds a joint, for {}, with {}\n"
        "case   characters  threads  baseline   Sinew  speed-up  DQS over LBS\n",
        counted(bench.actor().character.skeleton.size(), "joint"), target);
    for (const BenchRow& row : rows) {
        text += fmt::format("{:<6} {:>10} {:>8} {:>9.2f} {:>7.2f} {:>8.1f}× {:>12.2f}×\n",
                            kBenchCaseWords[static_cast<int>(row.kind)], with_thousands(row.characters),
                            row.threads, row.baseline, row.lbs, row.baseline / row.lbs, row.dqs / row.lbs);
    }
    return text + fmt::format("The clips and their samplers take {} bytes, which all characters share.\n",
                              with_thousands(bench.shared_bytes()));
}

struct BenchOptions {
    std::vector<std::size_t> characters;  ///< Empty is 1 and 1,000.
    double seconds = 0.2;                 ///< For each figure.
    std::string simd;                     ///< Empty is the best.
};

int run_bench(const Request& request, const BenchOptions& bench) {
    const std::vector<std::string_view> targets = simd_targets();
    const std::string_view target = bench.simd.empty() ? targets.front() : bench.simd;
    if (std::ranges::count(targets, target) == 0) {
        refuse("this processor has no such instruction set",
               fmt::format("It has {}.", fmt::join(targets, ", ")), "--simd " + bench.simd);
    }
    const Scene scene = set_up_for_command(request, SceneUse::Numbers).scene;
    const BenchCases cases(scene.character(),
                           scene.compression.is_on ? std::optional(scene.compression.options) : std::nullopt);
    use_simd_target(target);
    std::vector<BenchRow> rows;
    for (const BenchCase kind : {BenchCase::Play, BenchCase::Blend, BenchCase::Scrub}) {
        for (const std::size_t characters :
             bench.characters.empty() ? std::vector<std::size_t>{1, 1000} : bench.characters) {
            measure(cases, kind, characters, bench.seconds, rows);
        }
    }
    print_result((request.as_json ? as_json_object : as_text)(rows, cases, target));
    return kSuccess;
}

class BenchFeature : public Feature {
    void declare(CommandLine& line) override {
        FlagList& own = line.add_command("bench", "Times the way from clip to palette, beside a textbook's",
                                         {&line.files, &line.clip_storage}, [this](const Request& request) {
                                             return run_bench(request, options_);
                                         });
        own.add("--crowd", crowd_size(), "Measures this many characters. Repeatable. Default: 1 and 1000",
                [this](int count) { options_.characters.push_back(count); });
        own.add("--seconds", seconds_from_zero(), "For each figure. Default: 0.2", &options_.seconds);
        own.add("--simd", any_text("TARGET"), "An instruction set other than the best, such as AVX2",
                &options_.simd);
    }

    BenchOptions options_;
};

}  // namespace

std::unique_ptr<Feature> make_bench_feature() {
    return std::make_unique<BenchFeature>();
}

}  // namespace sinew
