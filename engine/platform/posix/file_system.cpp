#include "engine/platform/file_system.h"

#include <unistd.h>

#include "engine/platform/os.h"

namespace sinew {
namespace {

namespace fs = std::filesystem;

FileKind kind_of(fs::file_status status) {
    switch (status.type()) {
    case fs::file_type::not_found:
        return FileKind::Missing;
    case fs::file_type::regular:
        return FileKind::Regular;
    case fs::file_type::directory:
        return FileKind::Folder;
    case fs::file_type::none:
        return FileKind::Unknown;
    default:
        return FileKind::Other;
    }
}

/// A listing tells the usual kinds, which saves asking about each entry.
FileKind kind_of(const fs::directory_entry& entry) {
    std::error_code ignored;
    if (entry.is_regular_file(ignored)) {
        return FileKind::Regular;
    }
    return entry.is_directory(ignored) ? FileKind::Folder : kind_of(entry.status(ignored));
}

}  // namespace

FileStatus file_status(const Path& path) {
    std::error_code problem;
    FileStatus status{kind_of(fs::status(path, problem))};
    if (status.kind == FileKind::Regular || status.kind == FileKind::Folder) {
        status.write_time = last_write_time(path, problem);
        status.size = status.kind == FileKind::Regular && !problem ? file_size(path, problem) : 0;
        return problem ? FileStatus() : status;  // It has just gone.
    }
    return status;
}

bool is_same_file(const Path& first, const Path& second) {
    std::error_code ignored;
    return equivalent(first, second, ignored);
}

bool is_being_written(const Path& /*path*/) {
    return false;
}

Path absolute_path(const Path& path) {
    std::error_code ignored;
    return path.empty() ? path : absolute(path, ignored);
}

Path real_path(const Path& path) {
    std::error_code problem;
    const Path real = weakly_canonical(absolute_path(path), problem);
    return problem ? absolute_path(path) : real;
}

Path system_path(const Path& path) {
    return path;
}

Result<std::vector<FolderEntry>> list_folder(const Path& folder) {
    std::vector<FolderEntry> entries;
    std::error_code problem;
    for (fs::directory_iterator entry(folder, problem); !problem && entry != fs::directory_iterator();
         entry.increment(problem)) {
        std::error_code ignored;
        entries.push_back({entry->path().filename().string(), kind_of(*entry), entry->is_symlink(ignored)});
    }
    if (problem) {
        return Error{folder.string(), os::reason_for(problem)};
    }
    return entries;
}

void make_folders(const Path& folder) {
    std::error_code ignored;
    create_directories(folder, ignored);
}

void remove_file(const Path& path) {
    unlink(path.c_str());
}

Path temporary_folder() {
    std::error_code ignored;
    return fs::temp_directory_path(ignored);
}

}  // namespace sinew
