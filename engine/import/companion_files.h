#pragma once

#include <optional>
#include <vector>

#include "engine/platform/files.h"

// The files that a model cannot do without. They are looked for close by, since another model's buffer of the
// same name would be taken without a sign. texture_search.h looks further.
namespace sinew {

class FolderListings;

/// Finds the file that `model` means by `written`, which may be a path of another machine in any letter
/// case. Ever shorter ends of it are tried beside the model, then in its `.fbm` and texture folders.
std::optional<Path> find_companion(const Path& model, std::string_view written);
std::optional<Path> find_companion(const Path& model, std::string_view written, FolderListings& listings);

/// Where `find_companion` looks: the model's own folder first.
std::vector<Path> companion_folders(const Path& model);

/// The first file beside `model` whose name has this start and this extension, in any letter case.
std::optional<Path> find_beside(const Path& model, std::string_view start, std::string_view extension);
std::optional<Path> find_beside(const Path& model, std::string_view start, std::string_view extension,
                                FolderListings& listings);

}  // namespace sinew
