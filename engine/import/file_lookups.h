#pragma once

#include <span>
#include <string>
#include <string_view>

#include "engine/import/formats.h"

// What becomes of the lookups that readers report.
namespace sinew {

/// Serializes a lookup for the message from the import's child process to its parent.
std::string encode_lookup(const FileLookup& lookup);
FileLookup decode_lookup(std::string_view bytes);

/// The same file, which also appends its lookups to `lookups`.
SourceFile collecting_lookups(SourceFile file, std::vector<FileLookup>& lookups);

/// Adds the files that were found to the character's `companions`, unless they are among its images, and the
/// missing parts and textures to its `missing_files`.
void record_lookups(std::span<const FileLookup> lookups, const Path& model,
                    std::span<const Path> texture_folders, Character& character);

/// Runs a reader, and records its lookups in its draft, for a program that calls the reader itself.
Draft recording_lookups(const SourceFile& file, Draft (*read)(const SourceFile&));

}  // namespace sinew
