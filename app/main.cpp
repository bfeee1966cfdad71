// Turns the command line into plain flags, runs one command, and turns its failure into an exit status.

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "app/commands/console.h"
#include "app/commands/flag_values.h"
#include "app/commands/manual.h"
#include "app/flag_options.h"
#include "engine/core/text.h"
#include "engine/platform/interruption.h"

namespace sinew {
namespace {

constexpr int kFoundSomething = 1;
constexpr int kWrongUsage = 2;
constexpr int kBadFile = 3;
constexpr int kNoGraphics = 4;

/// A bare word that is no file was meant as a command.
void refuse_unknown_command(const std::vector<Path>& files) {
    std::error_code ignored;
    if (!files.empty() && !files.front().has_extension() && !files.front().has_parent_path() &&
        !exists(files.front(), ignored)) {
        throw Failure(
            {files.front().string(), "there is no such command or file",
             "The commands are info, pose, render, check, diff, compress, export, lipsync and bench. 'sinew "
             "--help' says more.",
             ErrorKind::Usage});
    }
}

/// An HDR image after the character lights it.
void settle_environment(SceneFlags& flags) {
    const auto image = std::ranges::find_if(flags.files, is_panorama_file);
    if (image != flags.files.end() && image != flags.files.begin()) {
        flags.look.environment_file = *image;
        flags.files.erase(image);
    }
}

/// A sound after the character is its speech.
void settle_speech(SceneFlags& flags) {
    if (const auto sound = std::ranges::find_if(flags.files, is_sound_file); sound != flags.files.end()) {
        if (sound == flags.files.begin() || !flags.speech.file.empty()) {
            throw Failure({sound->string(), "a character speaks one sound",
                           "Name the character first, and then the sound; or use 'sinew lipsync'.",
                           ErrorKind::Usage});
        }
        flags.speech.file = *sound;
        flags.files.erase(sound);
    }
    if (flags.speech.file.empty() && !flags.speech.text.empty()) {
        throw Failure({{},
                       "--text gives the words of a speech, and there is none",
                       "Add --speech SPEECH.wav.",
                       ErrorKind::Usage});
    }
}

/// The arguments, last first, as CLI11 wants them. It would hand what follows "--" in a command back to the
/// program.
std::vector<std::string> reversed_words(std::span<char*> arguments) {
    std::vector<std::string> words;
    bool takes_flags = true;
    for (const std::string word : arguments) {
        if (takes_flags && word == "--") {
            takes_flags = false;
        } else {
            words.push_back(takes_flags ? word : kOperandMark + word);
        }
    }
    return {words.rbegin(), words.rend()};
}

/// Returns false if it has printed the help or the version, and there is no more to do.
bool parse(CLI::App& app, int argc, char** argv) {
    try {
        app.parse(reversed_words(std::span(argv, argc).subspan(std::min(argc, 1))));
        return true;
    } catch (const CLI::Success& help) {
        app.exit(help);
        return false;
    } catch (const CLI::ParseError& error) {
        throw Failure({{},
                       error.what(),
                       "'sinew --help' and 'sinew COMMAND --help' list the flags.",
                       ErrorKind::Usage});
    }
}

/// All that the command line can say.
struct CommandLine {
    SceneFlags scene;
    PictureFlags picture;
    ShareOptions share;
    CheckFlags check;
    Path output;
    std::string manual;
    WindowFlags window;
    BenchFlags timing;
    std::optional<double> seconds;
    bool as_json = false;
    bool on_gpu = false;
    bool found_something = false;  ///< What came of it.
};

using Commands = std::map<const CLI::App*, std::function<void()>>;

/// Those that take a character, and files of clips after it.
Commands add_scene_commands(CLI::App& app, CommandLine& line) {
    Commands commands;
    const auto add = [&](const char* name, const char* help, std::function<void()> run) -> CLI::App& {
        CLI::App& command = *app.add_subcommand(name, help);
        add_files(command, line.scene)->required();
        command.add_flag("--json", line.as_json, "Prints one JSON object");
        commands[&command] = std::move(run);
        return command;
    };
    add("info", "Lists what the files hold", [&line] { run_info(line.scene, line.as_json); });

    CLI::App& pose = add("pose", "Prints joints and vertices at one time",
                         [&line] { run_pose(line.scene, line.on_gpu, line.as_json); });
    add_scene_flags(pose, line.scene, false);
    pose.add_flag("--gpu", line.on_gpu, "Reads the vertices back from the vertex shader");

    CLI::App& render = add("render", "Draws a picture, a movie or a sheet, with no display",
                           [&line] { run_render(line.scene, line.picture, line.share, line.as_json); });
    add_scene_flags(render, line.scene, true);
    add_picture_flags(render, line.picture);
    add_look_flags(render, line.scene.look);
    add_share_flags(render, line.share);

    CLI::App& compress = add("compress", "Writes the character with its clips compressed",
                             [&line] { run_compress(line.scene, line.output, line.as_json); });
    add_output(compress, ".sinew", "The file to write", line.output);
    add_compression_flags(compress, line.scene.compression);

    CLI::App& bake = add("export", "Bakes what is shown into a glTF file; with no clip named, all clips",
                         [&line] { run_export(line.scene, line.output, line.seconds, line.as_json); });
    add_output(bake, ".glb", "The file to write", line.output);
    add_value(bake, "--seconds", "SECONDS", "Of each animation. Default: its own length",
              [&](auto& text) { line.seconds = parse_length(text); });
    add_scene_flags(bake, line.scene, false);

    CLI::App& bench = add("bench", "Times the way from clip to palette, beside a textbook's",
                          [&line] { run_bench(line.scene, line.timing, line.as_json); });
    add_bench_flags(bench, line.timing);
    add_compression_flags(bench, line.scene.compression);
    return commands;
}

std::vector<CommandHelp> describe_commands(const CLI::App& app) {
    std::vector<const CLI::App*> commands = app.get_subcommands([](const CLI::App*) { return true; });
    commands.insert(commands.begin(), &app);
    std::vector<CommandHelp> all;
    for (const CLI::App* command : commands) {
        CommandHelp& help = all.emplace_back(
            CommandHelp{command == &app ? "" : command->get_name(), command->get_description()});
        for (const CLI::Option* option : command->get_options()) {
            (option->get_positional() ? help.operands : help.flags)
                .push_back({option->get_name(), option->get_type_name(), option->get_description()});
        }
    }
    return all;
}

Commands add_commands(CLI::App& app, CommandLine& line) {
    Commands commands = add_scene_commands(app, line);
    const auto add = [&](const char* name, const char* help, std::function<void()> run) -> CLI::App& {
        CLI::App& command = *app.add_subcommand(name, help);
        command.add_flag("--json", line.as_json, "Prints one JSON object");
        commands[&command] = std::move(run);
        return command;
    };
    CLI::App& check = add("check", "Tells what will go wrong in a game engine", [&line] {
        line.found_something = run_check(line.scene, line.check, line.as_json);
    });
    add_check_flags(check, line.check);
    add_import_flags(check, line.scene);
    add_bone_lengths(check, line.scene);

    CLI::App& diff = add("diff", "Lists what changed between two exports",
                         [&line] { line.found_something = run_diff(line.scene, line.as_json); });
    add_value(diff, "OLD", "", "The earlier export", [&](auto& text) {
        line.scene.files.emplace_back(text);
    })->required();
    add_value(diff, "NEW", "", "The later one", [&](auto& text) {
        line.scene.files.emplace_back(text);
    })->required();
    add_import_flags(diff, line.scene);

    CLI::App& lipsync = add("lipsync", "Prints the visemes of English speech over time",
                            [&line] { run_lipsync(line.scene.speech, line.as_json); });
    add_value(lipsync, "SPEECH.wav", "", "A recording", [&](auto& text) {
        line.scene.speech.file = text;
    })->required();
    add_text(lipsync, line.scene.speech);

    CLI::App& manual =
        *app.add_subcommand("manual", "Prints the man page, or a script for a shell's completion");
    manual.add_option("FORM", line.manual, "man, bash, zsh or fish")
        ->required()
        ->transform([](std::string word) { return word.erase(0, word.find_first_not_of(kOperandMark)); })
        ->check(CLI::IsMember({"man", "bash", "zsh", "fish"}));
    commands[&manual] = [&] { print_result(write_manual(line.manual, describe_commands(app))); };
    return commands;
}

int run(int argc, char** argv) {
    clean_up_when_interrupted();
    CommandLine line;
    CLI::App app(
        "Shows a skinned character as it was authored, and what a game engine will do to it.\n"
        "With no command it opens the window; with no file either, the demo.",
        "sinew");
    app.set_version_flag("--version", "Sinew " SINEW_VERSION);
    app.require_subcommand(0, 1);
    const Commands commands = add_commands(app, line);
    add_files(app, line.scene);
    add_scene_flags(app, line.scene, true);
    add_picture_flags(app, line.picture);
    add_look_flags(app, line.scene.look);
    add_window_flags(app, line.window);
    if (!parse(app, argc, argv)) {
        return 0;
    }
    settle_environment(line.scene);
    settle_speech(line.scene);
    if (app.get_subcommands().empty()) {
        refuse_unknown_command(line.scene.files);
        run_window(line.scene, line.picture, line.window);
    } else {
        commands.at(app.get_subcommands().front())();
    }
    return line.found_something ? kFoundSomething : 0;
}

int report(const Error& error) noexcept {
    std::fputs(("sinew: " + printable(error.message()) + "\n").c_str(), stderr);
    return error.kind == ErrorKind::Usage ? kWrongUsage
                                          : (error.kind == ErrorKind::Graphics ? kNoGraphics : kBadFile);
}

}  // namespace
}  // namespace sinew

int main(int argc, char** argv) {
    try {
        return sinew::run(argc, argv);
    } catch (const sinew::Failure& failure) {
        return sinew::report(failure.error());
    } catch (const std::bad_alloc&) {
        return sinew::report(
            {{}, "there is not enough memory", "Close some programs, or open a smaller file."});
    } catch (const std::exception& error) {
        return sinew::report({{}, error.what(), {}});
    }
}
