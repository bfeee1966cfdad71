#pragma once

#include "engine/export/bake.h"
#include "engine/export/export.h"

// What the export asks of each format.
namespace sinew {

/// The contents of one file.
struct FileContents {
    const Scene& rest;  ///< The nodes stand as it shows them.
    std::span<const Take> takes;
    const ExportOptions& options;
    Path texture_folder;  ///< Its name, for textures that are not embedded.
    /// It is given a take's index and the fraction of it that is done. It throws `Failure` to cancel.
    std::function<void(std::size_t, float)> report;
};

struct EncodedFile {
    std::string bytes;
    std::vector<std::size_t> keys;                ///< How many each take has.
    std::map<std::string, std::string> textures;  ///< The bytes of each file of the texture folder, by name.
    std::vector<Warning> warnings;
};

// These throw `Failure`.
EncodedFile encode_glb(const FileContents& contents);
EncodedFile encode_fbx(const FileContents& contents);
/// It takes one animation at most.
EncodedFile encode_bvh(const FileContents& contents);

/// Adds a warning of the rule "export", unless the same message is there already.
void report_loss(std::string message, std::vector<Warning>& warnings);

/// Throws `Failure` if the export is cancelled.
void report_progress(const ExportOptions& options, float done);

/// Throws `Failure` if the path is one of `options.inputs`.
void refuse_input_as_output(const ExportOptions& options, const Path& path);

/// For a format whose animations all begin at time 0. Most tools start at frame 0 or 1 by themselves.
void report_frame_numbers(std::span<const Take> takes, std::vector<Warning>& warnings);

/// Reports the takes that move shapes or hide meshes, for a file that has no meshes.
void report_mesh_animation(std::span<const Take> takes, std::vector<Warning>& warnings);

/// See `ExportOptions::source`. `extension` is that of the format that is written.
inline bool keeps_file_space(const ExportOptions& options, std::string_view extension) {
    return lower_extension(options.source) == extension || lower_extension(options.source) == ".sinew";
}

/// What errors are measured against: the diagonal of the box around the scene at time 0, in metres.
float size_of(const Scene& scene);

}  // namespace sinew
