#pragma once

#include <chrono>
#include <mutex>
#include <span>
#include <string_view>

#include "app/cli/setup.h"
#include "engine/import/import.h"

namespace sinew {

/// One line on a terminal, for work that turns out to be slow. Any thread may use it.
class ProgressLine {
public:
    ProgressLine() = default;
    ~ProgressLine() { clear(); }
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    void show(float fraction, std::string_view stage);
    void clear();
    /// These options, with their progress shown on this line.
    ImportOptions reporting(ImportOptions options = {});

private:
    std::mutex mutex_;
    /// Many quick steps make a slow command too, so the first wait counts from the program's start.
    static inline const auto kFirstShown = std::chrono::steady_clock::now() + std::chrono::milliseconds(300);
    std::chrono::steady_clock::time_point quiet_until_ = kFirstShown;
    bool is_shown_ = false;
};

// What the commands share on a terminal: results go to stdout, warnings and progress to stderr.

/// Opens the request's files and applies its flags, with progress on a terminal, and prints the warnings.
/// Nothing is compressed yet. It throws `Failure`.
Setup set_up_for_command(const Request& request, SceneUse use);

/// Compresses these clips under the scene's options, with progress on a terminal, and warns of those that
/// are left as they are.
void compress_for_command(Scene& scene, std::span<const std::size_t> clips);
/// Compresses the clips that the scene shows, if it asks for compression.
void compress_clips_in_use(Scene& scene);
std::vector<std::size_t> all_clips(const Character& character);

void print_warnings(std::span<const Warning> warnings);

/// Throws `Failure` when stdout cannot take it.
void print_result(std::string_view text);

/// `text` as a JSON string, quotes included.
std::string json_string(std::string_view text);

/// A JSON list of their messages.
std::string json_messages(std::span<const Warning> warnings);

}  // namespace sinew
