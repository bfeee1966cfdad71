#pragma once

#include <memory>

#include "engine/asset/image.h"
#include "engine/import/written_path.h"

namespace sinew {

struct FoundTexture {
    Path path;
    std::vector<Path> rivals;  ///< Other files of its name that are as near.
    ImageOrigin origin = ImageOrigin::AsWritten;

    [[nodiscard]] bool is_elsewhere() const { return origin == ImageOrigin::Elsewhere; }
};

/// Finds a model's textures by name in the folders around it, as docs/materials.md describes.
class TextureSearch {
public:
    static constexpr int kMostSteps = 4;  ///< From the model's folder, up or down.
    /// The limit around the model, and again in the added folders.
    static constexpr std::size_t kMostFolders = 500;

    TextureSearch(Path model, std::vector<Path> added_folders,
                  std::shared_ptr<FolderListings> listings = std::make_shared<FolderListings>());

    /// `written` are the paths that the file gives for one texture.
    std::optional<FoundTexture> find(std::span<const std::string> written);

    /// All the folders that it searches, the nearest first.
    std::vector<Path> folders();

private:
    enum class Kind { Added, Own, Elsewhere };

    struct Place {
        Path folder;
        int steps = 0;
        Kind kind = Kind::Own;
        bool opens_usual_names_only = false;
    };

    std::optional<Path> find_as_written(std::span<const WrittenPath> paths);
    std::optional<FoundTexture> find_nearest(const WrittenPath& path);
    const std::vector<Place>& places();
    void add_trees(const std::vector<Place>& roots);

    Path model_;
    std::vector<Path> added_folders_;
    std::shared_ptr<FolderListings> listings_;
    std::vector<Place> places_;
};

}  // namespace sinew
