#pragma once

#include <vector>

#include "engine/platform/files.h"

// What is on the disk. On Windows std::filesystem stops at 260 characters, knows no links, and gives write
// times in whole seconds. Nothing here throws.
namespace sinew {

enum class FileKind : std::uint8_t { Missing, Regular, Folder, Other, Unknown };

struct FileStatus {
    FileKind kind = FileKind::Missing;  ///< `Unknown` if the system refuses to say.
    std::uint64_t size = 0;
    std::filesystem::file_time_type write_time;

    bool operator==(const FileStatus&) const = default;
};

/// Follows links.
FileStatus file_status(const Path& path);

inline bool is_file(const Path& path) {
    return file_status(path).kind == FileKind::Regular;
}

inline bool is_folder(const Path& path) {
    return file_status(path).kind == FileKind::Folder;
}

inline bool path_exists(const Path& path) {
    const FileKind kind = file_status(path).kind;
    return kind != FileKind::Missing && kind != FileKind::Unknown;
}

/// Whether both exist, and are one file or folder.
bool is_same_file(const Path& first, const Path& second);

/// Whether another program has the file open for writing, or for itself alone. Only Windows knows.
bool is_being_written(const Path& path);

/// An empty path stays empty.
Path absolute_path(const Path& path);

/// The absolute path with its links resolved, as far as it exists.
Path real_path(const Path& path);

/// The path as a library or another program must be given it, for it to open at any length.
Path system_path(const Path& path);

struct FolderEntry {
    std::string name;
    FileKind kind = FileKind::Missing;  ///< It is that of a link's target.
    bool is_link = false;
};

/// In no order. The error's cause is the system's reason alone.
Result<std::vector<FolderEntry>> list_folder(const Path& folder);

/// Makes the folder and those above it, if it can.
void make_folders(const Path& folder);

/// Removes the file, if it can.
void remove_file(const Path& path);

/// The system's folder for temporary files.
Path temporary_folder();

}  // namespace sinew
