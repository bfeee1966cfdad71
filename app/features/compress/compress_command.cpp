#include <numeric>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/document/input_files.h"
#include "app/features/compress/compress.h"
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

/// Empty if the bound holds between frames too.
std::string note_on_gaps(const CompressedClips& clips, float bound_mm) {
    const auto worst = std::ranges::max_element(clips, {}, &CompressedClip::between_frames_mm);
    return worst == clips.end() || (*worst)->between_frames_mm <= bound_mm
               ? ""
               : fmt::format(
                     "Between frames and keys, '{}' is up to {:.3g} mm off. Bound that too with "
                     "--between-frames.\n",
                     printable((*worst)->clip.name), (*worst)->between_frames_mm);
}

std::string as_text(const CompressedClips& clips, float bound_mm, const Path& output) {
    std::string text =
        fmt::format("{:<30} {:>12} {:>10} {:>9} {:>10}\n", "clip", "raw bytes", "bytes", "ratio", "worst mm");
    for (const auto& one : clips) {
        text += table_row(one->clip.name, one->raw_bytes, one->bytes, one->max_error_mm());
    }
    if (const CompressionTotals totals = totals_of(clips); clips.size() > 1) {
        text += table_row("all", totals.raw_bytes, totals.bytes, totals.max_error_mm);
    }
    return (clips.empty() ? "There are no clips to compress.\n" : text) + note_on_gaps(clips, bound_mm) +
           fmt::format("Wrote {}\n", printable(output.string()));
}

int run_compress(const Request& request, const Path& output) {
    require_output(output, request.files);
    Setup setup = set_up_for_command(request, SceneUse::Numbers);
    require_output(output, setup.inputs());
    compress_for_command(setup.scene, all_clips(setup.scene.character()));
    const CompressedClips& clips = setup.scene.compression.result->clips;
    write_file_atomically(output, encode_character(with_clips(setup.scene.character(), clips))).or_throw();
    print_result(request.as_json ? as_json_object(clips, output)
                                 : as_text(clips, setup.scene.compression.options.error_mm, output));
    return kSuccess;
}

Stages parse_stages(std::string_view text) {
    Stages stages;
    std::vector<std::string_view> words;
    for (const StageName& stage : kStages) {
        stages.*stage.is_on = false;
        words.emplace_back(stage.word);
    }
    words.emplace_back("none");
    for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
        end = std::min(text.find(',', start), text.size());
        if (const std::size_t index = parse_word(trim(text.substr(start, end - start)), words);
            index < kStages.size()) {
            stages.*kStages[index].is_on = true;
        }
    }
    return stages;
}

struct Distance {
    std::optional<std::string> joint;
    std::optional<float> millimetres;  ///< Unset is the distance to the skin.
};

Distance parse_distance(std::string_view text) {
    constexpr std::string_view kExpected = "millimetres from 0 to 100000, 'skin', or JOINT=MILLIMETRES";
    if (text.find('=') != std::string_view::npos) {
        const auto [joint, length] = split_last(text, "=", kExpected);
        return {std::string(joint), parse_within(length, 0, kMostDistanceMm, kExpected)};
    }
    return fold_case(text) == "skin" ? Distance()
                                     : Distance{{}, parse_within(text, 0, kMostDistanceMm, kExpected)};
}

CompressionOptions& switch_on(Setup& setup) {
    setup.scene.compression.is_on = true;
    setup.tab = kCompressTab;
    return setup.scene.compression.options;
}

void set_distance(Setup& setup, const Distance& distance) {
    const Character& character = setup.scene.character();
    if (distance.joint) {
        const std::uint32_t joint = look_up_joint(character, *distance.joint).or_throw();
        switch_on(setup).joint_distances_mm[character.skeleton.names[joint]] = *distance.millimetres;
    } else if (distance.millimetres) {
        switch_on(setup).distance_mm = *distance.millimetres;
    } else {
        switch_on(setup).uses_skin = true;
    }
}

}  // namespace

void add_compress_command(CommandLine& line) {
    line.clip_storage.add(
        "--error-mm",
        number("BOUND", kLeastErrorMm, kMostErrorMm,
               fmt::format("millimetres from {:g} to {:g}", kLeastErrorMm, kMostErrorMm)),
        "Compresses the clips, so that no point strays further. Default: 0.1",
        [](Setup& setup, double bound) { switch_on(setup).error_mm = static_cast<float>(bound); });
    line.clip_storage.add(
        "--stages", FlagValue<Stages>{"LIST", parse_stages},
        "What compression may use: none, or of constants,linear,spline,16-bit,variable,waves",
        [](Setup& setup, const Stages& stages) { switch_on(setup).stages = stages; });
    line.clip_storage.add("--distance-mm", FlagValue<Distance>{"MM|skin|JOINT=MM", parse_distance},
                          "How far from a joint its error is measured. Repeatable. Default: 30",
                          set_distance);
    line.clip_storage.add("--between-frames",
                          "The bound holds between frames too, and not only at frames and keys",
                          [](Setup& setup) { switch_on(setup).between_frames = true; });
    line.picture.add("--raw-ghost", "Draws the pose before compression",
                     [](Setup& setup) { setup.view.guides.raw_ghost = true; });
    const auto output = std::make_shared<Path>();
    FlagList& own = line.add_command(
        "compress", "Writes the character with its clips compressed", {&line.files, &line.clip_storage},
        [output](const Request& request) { return run_compress(request, *output); });
    own.add("-o,--output", output_path("OUT.sinew", ".sinew"), "The file to write", output.get()).require();
}

}  // namespace sinew
