#pragma once

#include "app/document/job_result.h"
#include "app/shell/panels/action_widgets.h"
#include "app/ui/canvas.h"

namespace sinew {

/// One map of a material, whether it has an image or not.
struct MaterialMap {
    std::string title;  ///< Such as "Base colour".
    const TextureMap* map;
    std::optional<int> channel;  ///< The one that is read, for a map of numbers.
    bool is_normal = false;
};

/// Those that the file names.
std::vector<MaterialMap> maps_of(const Material& material);
/// What the file calls the map's texture, which is what a relink goes by.
const std::string& texture_name(const Character& character, const TextureMap& map);
/// The textures that any character or attachment names, and that were not found.
std::vector<std::string> missing_textures(const Document& document);
/// Such as "512 × 512 PNG".
std::string describe_format(const Image& image);
std::string describe_memory(const Image& image);
std::string_view describe_origin(ImageOrigin origin);

// Relinking, in relink.cpp.

/// Reads the files again with these relinks. An empty path takes one back.
void relink(Workspace& workspace, const Relinks& changes);
void ask_to_relink(Workspace& workspace, const std::string& texture);
/// Takes each image for the texture that is named like it; or a single one for `chosen`, or else for the only
/// missing texture. The notice says which could not be placed.
void relink_dropped(Workspace& workspace, const std::vector<Path>& images, const std::string& chosen);

// Pictures, in map_pixels.cpp.

/// After the four channels: the colour alone.
constexpr int kAllChannels = 4;

/// The image with no side over `most_side`, as its colour or as one channel in grey. Throws `Failure`.
std::shared_ptr<const Pixels> pixels_of(const Image& image, int channel, int most_side);

/// The edges of the triangles that a map lies on, where the image spans 0 to 1 and V runs down.
struct UvLayout {
    std::vector<glm::vec4> borders;  ///< Of the islands. Each is two points.
    std::vector<glm::vec4> inner;
};

UvLayout uv_layout_of(const Character& character, std::uint32_t material, const TextureMap& map);

/// One map, large, on a canvas in a dialog.
class MapViewer {
public:
    void open(std::uint32_t material, std::size_t map, std::optional<int> channel);
    void close() { shown_.reset(); }
    void draw(Workspace& workspace);
    /// The name of the texture that it shows. Empty while it is closed.
    [[nodiscard]] std::string texture(const Character& character) const;

private:
    void draw_picture(const Pixels* pixels, ImVec2 size);
    void draw_layout(ImVec2 size);

    std::optional<std::pair<std::uint32_t, std::size_t>> shown_;  ///< The material, and which of its maps.
    int channel_ = kAllChannels;
    bool shows_layout_ = true;
    Canvas canvas_{64.0F, 64.0F};
    JobResult<std::tuple<std::shared_ptr<const Actor>, std::int32_t, int>, std::shared_ptr<const Pixels>>
        pixels_;
    JobResult<std::tuple<std::shared_ptr<const Actor>, std::uint32_t, std::size_t>, UvLayout> layout_;
};

/// The materials, and the meshes, factors and maps of the selected one.
class MaterialsPanel {
public:
    void draw(Workspace& workspace);
    /// Lets go of the character.
    void forget();

    MapViewer viewer;
    std::string drop_target;  ///< The texture that the next image dropped on the window is for.

private:
    using Thumbnails =
        std::map<std::size_t, std::shared_ptr<const Pixels>>;  ///< By the index among `maps_of`.

    void draw_missing(Workspace& workspace);
    void draw_map(Workspace& workspace, std::uint32_t material, std::size_t index, const MaterialMap& map);

    JobResult<std::pair<std::shared_ptr<const Actor>, std::uint32_t>, Thumbnails> thumbnails_;
};

}  // namespace sinew
