#pragma once

#include <CLI/App.hpp>

#include "app/commands/commands.h"

// The flags of docs/commands.md, in the groups that commands share. What they are given must outlive the
// parsing.
namespace sinew {

/// Goes before a word that follows "--", so that CLI11 takes it for no flag and no command. No argument can
/// hold it.
constexpr char kOperandMark = '\0';

/// Adds a flag whose text `store` reads. It throws `Failure` at a wrong value.
CLI::Option* add_value(CLI::App& command, const std::string& name, const std::string& value_name,
                       const std::string& help, std::function<void(const std::string&)> store);

void add_import_flags(CLI::App& command, SceneFlags& flags);
void add_bone_lengths(CLI::App& command, SceneFlags& flags);
void add_text(CLI::App& command, SpeechRequest& speech);
/// With the flags that say how they are read. Returns the option of the files themselves.
CLI::Option* add_files(CLI::App& command, SceneFlags& flags);
void add_output(CLI::App& command, const std::string& extension, const std::string& help, Path& output);
void add_compression_flags(CLI::App& command, CompressionFlags& flags);
void add_scene_flags(CLI::App& command, SceneFlags& flags, bool can_compare);
void add_picture_flags(CLI::App& command, PictureFlags& flags);
void add_share_flags(CLI::App& command, ShareOptions& options);
void add_check_flags(CLI::App& command, CheckFlags& flags);
void add_look_flags(CLI::App& command, LookFlags& flags);
void add_window_flags(CLI::App& command, WindowFlags& flags);
void add_bench_flags(CLI::App& command, BenchFlags& flags);

}  // namespace sinew
