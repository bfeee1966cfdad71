#include <numeric>

#include <fmt/format.h>

#include "app/commands/commands.h"
#include "app/commands/console.h"
#include "app/commands/inputs.h"
#include "engine/asset/character_file.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

std::string as_json_object(const CompressedClips& clips, const Path& output) {
    std::vector<std::string> items;
    for (const auto& one : clips) {
        items.push_back(fmt::format(
            R"({{"name":{},"raw_bytes":{},"bytes":{},"max_error_mm":{},"between_frames_mm":{},"compressed":{}}})",
            json_string(one->clip.name), one->raw_bytes, one->bytes, one->max_error_mm(),
            one->between_frames_mm, !one->clip.packed.empty()));
    }
    return fmt::format("{{\"clips\":[{}],\"output\":{}}}\n", fmt::join(items, ","),
                       json_string(output.string()));
}

std::string table_row(std::string_view name, std::size_t raw_bytes, std::size_t bytes, float error_mm) {
    return fmt::format("{:<30} {:>12} {:>10} {:>7.1f}:1 {:>10.4f}\n", printable(name),
                       with_thousands(raw_bytes), with_thousands(bytes),
                       static_cast<double>(raw_bytes) / static_cast<double>(bytes), error_mm);
}

std::string as_text(const CompressedClips& clips, const Path& output) {
    std::string text =
        fmt::format("{:<30} {:>12} {:>10} {:>9} {:>10}\n", "clip", "raw bytes", "bytes", "ratio", "worst mm");
    for (const auto& one : clips) {
        text += table_row(one->clip.name, one->raw_bytes, one->bytes, one->max_error_mm());
    }
    if (const CompressionTotals totals = totals_of(clips); clips.size() > 1) {
        text += table_row("all", totals.raw_bytes, totals.bytes, totals.max_error_mm);
    }
    return (clips.empty() ? "There are no clips to compress.\n" : text) +
           fmt::format("Wrote {}\n", printable(output.string()));
}

}  // namespace

void run_compress(const SceneFlags& flags, const Path& output, bool as_json) {
    require_output(output, flags.files);
    const Opened opened = open_for_command(flags);
    require_output(output, inputs_of(opened, flags));
    const Scene scene = make_scene(opened, flags, SceneUse::Numbers).or_throw();
    std::vector<std::size_t> all(scene.character().clips.size());
    std::iota(all.begin(), all.end(), 0);
    const std::shared_ptr<const CompressedActor> result = compress_for_command(scene, all);
    write_file_atomically(output, encode_character(with_clips(scene.character(), result->clips))).or_throw();
    print_result((as_json ? as_json_object : as_text)(result->clips, output));
}

}  // namespace sinew
