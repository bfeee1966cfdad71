#pragma once

#include <system_error>
#include <vector>

#include "engine/platform/files.h"

// The steps that each system's folder provides for the code that all share. Only engine/platform includes it.
namespace sinew::os {

unsigned process_id();
Path executable_path();

/// Empty if it is not set.
Path path_from_environment(const char* name);

/// Fonts that the system may have for the scripts that the interface font lacks, best first.
std::vector<Path> font_candidates();

/// Reads at most `size` bytes, and never keeps another program from replacing the file. The error is
/// `device_or_resource_busy` if one holds it for itself.
std::error_code read_bytes(const Path& path, std::uint64_t size, std::string& bytes);

bool is_read_only(const Path& path);
bool is_link(const Path& path);

/// Makes an empty file, and fails if there is one.
std::error_code create_new(const Path& path);

/// Fills a file that exists, and flushes it to the disk.
std::error_code write_bytes(const Path& path, std::string_view bytes);

/// Flushes the draft and renames it over the target in one step, with the target's permissions.
std::error_code replace_file(const Path& draft, const Path& target);

/// "no space left on device"
std::string reason_for(const std::error_code& problem);

/// Runs every `OnInterruption`, and lets no new one begin.
void run_interruption_clean_ups();

/// The lines of `note_for_crash`. It neither allocates nor locks.
std::string_view crash_notes();

}  // namespace sinew::os
