#pragma once

#include "app/commands/flags.h"
#include "app/share/share_options.h"
#include "engine/check/policy.h"

// One function for each command of docs/commands.md. Each prints its own output, and throws `Failure`.
namespace sinew {

void run_info(const SceneFlags& flags, bool as_json);

void run_pose(const SceneFlags& flags, bool on_gpu, bool as_json);

void run_render(const SceneFlags& flags, const PictureFlags& picture, ShareOptions options, bool as_json);

struct CheckFlags {
    std::vector<Path> paths;  ///< Files and folders.
    Path rules;
    Path report;
    Severity fails_on = Severity::Error;
};

// These two return whether they found something.
bool run_check(const SceneFlags& flags, const CheckFlags& check, bool as_json);
bool run_diff(const SceneFlags& flags, bool as_json);

void run_compress(const SceneFlags& flags, const Path& output, bool as_json);

void run_export(const SceneFlags& flags, const Path& output, std::optional<double> seconds, bool as_json);

void run_lipsync(const SpeechRequest& request, bool as_json);

struct BenchFlags {
    std::vector<std::size_t> characters;  ///< Empty is 1 and 1,000.
    double seconds = 0.2;                 ///< For each figure.
    std::string simd;                     ///< Empty is the best.
};

void run_bench(const SceneFlags& flags, const BenchFlags& bench, bool as_json);

struct WindowFlags {
    std::optional<long> quit_after;  ///< Frames, counted from the end of loading.
    Path screenshot;
    Path ui_report;
    Path rules;
    bool tours = false;
    bool watches = true;
};

void run_window(const SceneFlags& flags, const PictureFlags& picture, const WindowFlags& window);

}  // namespace sinew
