#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "engine/asset/limits.h"
#include "engine/import/companion_files.h"
#include "engine/import/read_choices.h"
#include "engine/import/space.h"

namespace sinew {

/// `fraction` runs from 0 to 1, and `stage` is for the user to read.
using ReportProgress = std::function<void(float fraction, std::string_view stage)>;

/// What another file is to the model that names it.
enum class FileUse : std::uint8_t {
    Required,  ///< The import fails without it, as with a glTF buffer.
    Part,      ///< Without it a part of the character is missing, as with the head of an MD3 player.
    Texture,
    Optional,  ///< It is read if it is there, as an MTL or a Unity `.meta` file is.
};

/// A reader's search for another file, and its outcome.
struct FileLookup {
    FileUse use = FileUse::Optional;
    std::vector<std::string> names;  ///< The names that were tried, the likeliest first.
    Path found;                      ///< Empty if the file is missing.
};

/// Makes an empty cache of directory listings.
std::shared_ptr<FolderListings> make_folder_listings();

struct SourceFile {
    Path path;  ///< For its name and its neighbours: the file itself is read already.
    std::string_view bytes;
    ReportProgress report = [](float, std::string_view) {};
    /// Called by `report_lookup` with each file that was found, except textures.
    std::function<void(const Path&)> on_companion = [](const Path&) {};
    /// Called by `report_lookup` with the name of each required file, found or not, before it is read.
    std::function<void(std::string_view name)> on_needed = [](std::string_view) {};
    std::vector<Path> texture_folders;  ///< Searched for textures, before the folders around the file.
    std::shared_ptr<FolderListings> listings = make_folder_listings();
    ReadChoices choices;
    /// Called by `report_lookup` with every lookup.
    std::function<void(const FileLookup&)> on_lookup = [](const FileLookup&) {};
    Relinks relinks;
    /// Takes what a reader has done with. A process that is about to end saves time by never freeing it.
    std::function<void(std::shared_ptr<const void>)> discard = [](const std::shared_ptr<const void>&) {};

    /// Readers report every file that they look for here, before they parse it. The character's `companions`
    /// and `missing_files` are made from these reports.
    void report_lookup(const FileLookup& lookup) const;

    /// Finds the first of `names` that `find_companion` can, and reports the lookup.
    [[nodiscard]] std::optional<Path> look_for(FileUse use, std::vector<std::string> names) const;

    /// Reports an optional file whose path is known, and reads it.
    [[nodiscard]] Result<std::string> read_companion(const Path& other,
                                                     std::uint64_t most_bytes = limits::kFileBytes) const;
};

/// A character as its format gives it: in the file's own space, unchecked, and perhaps without normals.
struct Draft {
    Character character;
    FileSpace space;
    bool guessed_code_page = false;
    std::optional<double> usual_unit;  ///< Of a format without units. It takes the place of a guess by size.
};

// One reader for each family of formats. Each throws `Failure`, and reports other files to `file`.

Draft read_fbx(const SourceFile& file);
Draft read_gltf(const SourceFile& file);
Draft read_bvh(const SourceFile& file);
Draft read_smd(const SourceFile& file);
Draft read_md2(const SourceFile& file);
Draft read_md3(const SourceFile& file);
/// Collada, MD5, and whatever else Assimp knows by its extension.
Draft read_other_format(const SourceFile& file);

}  // namespace sinew
