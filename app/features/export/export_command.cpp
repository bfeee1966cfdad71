#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/document/input_files.h"
#include "app/features/export/export.h"
#include "engine/core/text.h"
#include "engine/platform/file_system.h"
#include "engine/platform/terminal.h"

namespace sinew {
namespace {

struct ExportFlags {
    Path output;
    ExportOptions options;
};

std::string describe_as_json(const Exported& exported, const Path& output) {
    std::vector<std::string> animations;
    for (const auto& [name, duration, keys, file] : exported.animations) {
        animations.push_back(fmt::format(R"({{"name":{},"duration":{},"keys":{},"file":{}}})",
                                         json_string(name), duration, keys, json_string(file.string())));
    }
    std::vector<std::string> files(exported.files.size());
    std::ranges::transform(exported.files, files.begin(),
                           [](const Path& file) { return json_string(file.string()); });
    return fmt::format("{{\"output\":{},\"files\":[{}],\"animations\":[{}],\"warnings\":{}}}\n",
                       json_string(output.string()), fmt::join(files, ","), fmt::join(animations, ","),
                       json_messages(exported.warnings));
}

std::string describe_as_text(const Exported& exported, const Path& output) {
    std::string text;
    for (const auto& [name, duration, keys, file] : exported.animations) {
        text += fmt::format("  {:<32} {:.3f} s, {}{}\n", printable(name), duration, counted(keys, "key"),
                            file != output ? ", in " + printable(file.filename().string()) : "");
    }
    const std::size_t more = exported.files.size() - 1;
    return text + fmt::format("Wrote {}{}, with {}\n", printable(exported.files.front().string()),
                              more > 0 ? " and " + counted(more, "more file") : "",
                              counted(exported.animations.size(), "animation"));
}

void check_page_flags(const ExportOptions& options, const Path& output) {
    if (options.splits || !options.has_meshes || options.seconds) {
        refuse("--split, --no-mesh and --seconds are not for a page, which holds the whole scene",
               "Leave them out. --remove-clip keeps a clip from the page.");
    }
    check_page_viewer(output).or_throw();
}

int run_export(Request request, const Path& output, ExportOptions options) {
    if (!options.embeds_textures && lower_extension(output) != ".fbx") {
        refuse("--textures-beside is for FBX", "Leave it out, or write a file that ends in .fbx.");
    }
    // The folder of a set of files is made for it, but not before the files have opened.
    if (!options.splits) {
        require_output(output, request.files);
    }
    if (is_page(output)) {
        check_page_flags(options, output);
    }
    const std::optional<double> time = std::exchange(request.time, std::nullopt);
    Setup setup = set_up_for_command(request, is_page(output) ? SceneUse::Movie : SceneUse::Numbers);
    options.camera = setup.opened.scene_file.camera;
    options.time = time.value_or(0.0);
    Scene& scene = setup.scene;
    // A scene is nearly always saved with a clip playing, and that is no reason to split off only that one.
    const bool is_as_saved = !request.clip && !scene.plays_graph && scene.clip == setup.opened.scene.clip;
    options.takes_all_clips = options.takes_all_clips || is_page(output) || (options.splits && is_as_saved) ||
                              (!scene.clip && !scene.plays_graph && !scene.shows_bind_pose);
    options.source = setup.opened.sources.files.front();
    options.inputs = setup.inputs();
    if (options.splits) {
        make_folders(absolute_path(output).parent_path());
    }
    if (scene.compression.is_on) {
        compress_for_command(scene,
                             options.takes_all_clips ? all_clips(scene.character()) : scene.clips_in_use());
    }
    ProgressLine progress;
    std::string stage;
    options.begins_file = [&](const Path& file) {
        stage = "Baking " + file.filename().string();
        // A build's log has no line that changes, so it gets one for each file of a set.
        if (options.splits && !stderr_is_terminal()) {
            fmt::print(stderr, "{}\n", printable(stage));
        }
    };
    options.report = [&](float done) {
        progress.show(done, stage);
        return true;
    };
    const Exported exported = export_scene(scene, options, output).or_throw();
    progress.clear();
    print_warnings(exported.warnings);
    print_result((request.as_json ? describe_as_json : describe_as_text)(exported, output));
    return kSuccess;
}

}  // namespace

void add_export_command(CommandLine& line) {
    const auto flags = std::make_shared<ExportFlags>();
    ExportOptions& options = flags->options;
    FlagList& own = line.add_command(
        "export",
        "Bakes what is shown into glTF, FBX or BVH; with no clip named, all clips. Or writes a page to send",
        {&line.files, &line.numbers},
        [flags](const Request& request) { return run_export(request, flags->output, flags->options); });
    own.add(
           "-o,--output",
           output_path("OUT.glb|OUT.fbx|OUT.bvh|OUT.html", fmt::format("{}", fmt::join(kExportEndings, "|"))),
           "The file to write", &flags->output)
        .require();
    own.add("--seconds", length_in_seconds(), "Of each animation. Default: its own length", &options.seconds);
    own.add("--all-clips", "Writes every clip, whatever the scene plays", &options.takes_all_clips);
    own.add("--no-mesh", "Writes the skeleton and the clips alone",
            [&options] { options.has_meshes = false; });
    own.add("--split", "Writes OUT@CLIP for each clip, and the meshes alone to OUT", &options.splits);
    own.add("--textures-beside", "Writes the textures of OUT.fbx to a folder OUT.fbm, and not into it",
            [&options] { options.embeds_textures = false; });
}

}  // namespace sinew
