#pragma once

#include <span>

#include "app/commands/flags.h"
#include "app/commands/progress_line.h"
#include "engine/export/export.h"

// What the commands share on a terminal: results go to stdout, warnings and progress to stderr.
namespace sinew {

/// Imports the files, with a line of progress on a terminal, and prints the warnings. Throws `Failure`.
Opened open_for_command(const SceneFlags& flags);

/// The same for a recording. Its warnings are added to `warnings` too.
Speech speech_for_command(const SpeechRequest& request, std::vector<Warning>& warnings);

/// Compresses these clips under the scene's options, with progress on a terminal, and warns of those left as
/// they are.
std::shared_ptr<const CompressedActor> compress_for_command(const Scene& scene,
                                                            std::span<const std::size_t> clips);

/// `make_scene`, with the clips that it shows compressed if it asks for that. Throws `Failure`.
Scene scene_for_command(const Opened& opened, const SceneFlags& flags, SceneUse use);

/// Bakes the scene, with progress on a terminal, and prints the warnings. Throws `Failure`.
Exported export_for_command(const Scene& scene, ExportOptions options, const Path& output);

void print_warnings(std::span<const Warning> warnings);

/// Throws `Failure` when stdout cannot take it.
void print_result(std::string_view text);

/// `text` as a JSON string, quotes included.
std::string json_string(std::string_view text);

/// A JSON list of their messages.
std::string json_messages(std::span<const Warning> warnings);

}  // namespace sinew
