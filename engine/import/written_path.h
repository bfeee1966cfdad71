#pragma once

#include <optional>
#include <span>

#include "engine/platform/folder_listings.h"

namespace sinew {

/// A path as a model file has it: perhaps of another machine, in any letter case, with either kind of slash.
struct WrittenPath {
    std::vector<std::string> steps;
    std::optional<Path> absolute;  ///< It is set if the path is absolute on this system.
};

/// Reads the path literally and, if that differs, as a URI, which is how Collada and glTF write it.
std::vector<WrittenPath> read_written_path(std::string_view written);

/// The file that the longest end of `steps` leads to from `folder`, in any letter case.
std::optional<Path> find_path_end(const Path& folder, std::span<const std::string> steps,
                                  FolderListings& listings);

/// The absolute path, if a file is there.
std::optional<Path> find_absolute(const WrittenPath& written);

/// Whether the name is "textures" or the like, in any letter case.
bool is_usual_texture_folder(std::string_view name);

inline Path folder_of_model(const Path& model) {
    return model.has_parent_path() ? model.parent_path() : ".";
}

}  // namespace sinew
