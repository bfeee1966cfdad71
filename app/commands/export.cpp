#include <numeric>

#include <fmt/format.h>

#include "app/commands/commands.h"
#include "app/commands/console.h"
#include "app/commands/inputs.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

std::string describe_as_json(const Exported& exported, const Path& output) {
    std::vector<std::string> animations;
    for (const auto& [name, duration, keys] : exported.animations) {
        animations.push_back(
            fmt::format(R"({{"name":{},"duration":{},"keys":{}}})", json_string(name), duration, keys));
    }
    return fmt::format("{{\"output\":{},\"animations\":[{}],\"warnings\":{}}}\n",
                       json_string(output.string()), fmt::join(animations, ","),
                       json_messages(exported.warnings));
}

std::string describe_as_text(const Exported& exported, const Path& output) {
    std::string text;
    for (const auto& [name, duration, keys] : exported.animations) {
        text += fmt::format("  {:<32} {:.3f} s, {}\n", printable(name), duration, counted(keys, "key"));
    }
    return text + fmt::format("Wrote {}, with {}\n", printable(output.string()),
                              counted(exported.animations.size(), "animation"));
}

}  // namespace

void run_export(const SceneFlags& flags, const Path& output, std::optional<double> seconds, bool as_json) {
    require_output(output, flags.files);
    const Opened opened = open_for_command(flags);
    require_output(output, inputs_of(opened, flags));
    SceneFlags timeless = flags;
    timeless.time.reset();
    Scene scene = make_scene(opened, timeless, SceneUse::Numbers).or_throw();
    const bool takes_all_clips = !scene.clip && !scene.plays_graph && !scene.shows_bind_pose;
    if (scene.compression.is_on) {
        std::vector<std::size_t> all(scene.character().clips.size());
        std::iota(all.begin(), all.end(), 0);
        scene.compression.result = compress_for_command(scene, takes_all_clips ? all : scene.clips_in_use());
    }
    const Exported exported = export_for_command(scene, {takes_all_clips, seconds}, output);
    print_result((as_json ? describe_as_json : describe_as_text)(exported, output));
}

}  // namespace sinew
