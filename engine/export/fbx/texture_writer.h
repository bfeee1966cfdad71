#pragma once

#include "engine/export/fbx/document_builder.h"
#include "engine/export/file_names.h"
#include "engine/export/packed_image.h"

namespace sinew::fbx_export {

/// Writes textures, and each of their images once.
class TextureWriter {
public:
    /// With no `folder`, images are embedded.
    TextureWriter(DocumentBuilder& document, std::string folder)
        : document_(document), folder_(std::move(folder)) {}

    /// The image as it is, or only its name if it was not found. Returns nothing for a map that has neither.
    std::optional<Id> plain(const Character& character, const TextureMap& map);
    /// A new image of these channels, which are all of one map. Returns nothing if that does not decode.
    std::optional<Id> repacked(const Character& character, const std::string& name,
                               const gltf::ChannelSources& sources);

    std::map<std::string, std::string> files;  ///< The bytes of each image that goes to the folder, by name.

private:
    struct Video {
        Id id;
        std::string name;
        std::string path;
    };

    Video add_video(const std::string& name, std::string_view bytes);
    std::optional<Video> add_png(const std::string& stem, const std::function<Picture()>& make);
    std::optional<Id> add_texture(const std::optional<Video>& video, const TextureMap& map);

    DocumentBuilder& document_;
    std::string folder_;
    FileNames names_;
    std::map<const Image*, std::optional<Video>> of_image_;
    std::map<std::string, Video> missing_;
};

}  // namespace sinew::fbx_export
