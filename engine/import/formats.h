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

struct SourceFile {
    Path path;  ///< For its name and its neighbours: the file itself is read already.
    std::string_view bytes;
    ReportProgress report = [](float, std::string_view) {};
    std::function<void(const Path&)> on_companion = [](const Path&) {};
    /// Is told the name of each companion without which the file cannot be read, before that is looked for.
    std::function<void(std::string_view name)> on_needed = [](std::string_view) {};
    std::vector<Path> texture_folders;  ///< Searched for textures, before the folders around the file.
    std::shared_ptr<FolderListings> listings = std::make_shared<FolderListings>();
    ReadChoices choices;

    /// As `find_companion` does.
    [[nodiscard]] std::optional<Path> find(std::string_view written) const {
        return find_companion(path, written, *listings);
    }

    /// Reads another file that belongs to this one, such as a buffer, and has it noted among the companions.
    [[nodiscard]] Result<std::string> read_companion(const Path& other,
                                                     std::uint64_t most_bytes = limits::kFileBytes) const {
        on_companion(other);
        return read_file(other, most_bytes);
    }
};

/// A character as its format gives it: in the file's own space, unchecked, and perhaps without normals.
struct Draft {
    Character character;
    FileSpace space;
    bool guessed_code_page = false;
    std::optional<double> usual_unit;  ///< Of a format without units. It takes the place of a guess by size.
};

// One reader for each family of formats. Each throws `Failure`.

Draft read_fbx(const SourceFile& file);
Draft read_gltf(const SourceFile& file);
Draft read_bvh(const SourceFile& file);
Draft read_smd(const SourceFile& file);
Draft read_md2(const SourceFile& file);
Draft read_md3(const SourceFile& file);
/// Collada, MD5, and whatever else Assimp knows by its extension.
Draft read_other_format(const SourceFile& file);

}  // namespace sinew
