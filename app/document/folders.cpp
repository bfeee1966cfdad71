#include "app/document/folders.h"

#include <algorithm>

#include "engine/core/text.h"
#include "engine/import/read_character.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

void add_files_below(const Path& folder, std::vector<Path>& files, std::vector<Warning>& warnings) {
    const Result<std::vector<FolderEntry>> entries = list_folder(folder);
    if (!entries) {
        warnings.push_back(
            {"folder", "A folder cannot be read, and is left out: " + entries.error().message()});
        return;
    }
    for (const FolderEntry& entry : *entries) {
        if (entry.name.starts_with('.')) {
            continue;
        }
        if (entry.kind != FileKind::Folder) {
            files.push_back(folder / entry.name);
        } else if (!entry.is_link) {
            add_files_below(folder / entry.name, files, warnings);
        }
    }
}

}  // namespace

std::vector<Path> files_below(const Path& folder, std::vector<Warning>& warnings) {
    std::vector<Path> files;
    add_files_below(folder, files, warnings);
    std::ranges::sort(files);
    return files;
}

bool stands_for_character(const Path& file) {
    const std::string name = fold_case(file.filename().string());
    return is_character_format(file) && name != "upper.md3" && name != "head.md3";
}

}  // namespace sinew
