#include "app/document/input_files.h"

#include <algorithm>

#include "engine/core/text.h"
#include "engine/platform/draft_file.h"
#include "engine/platform/file_system.h"

namespace sinew {

void add_files_of(const Character& character, std::vector<Path>& files) {
    std::ranges::copy(character.companions, std::back_inserter(files));
    std::ranges::transform(character.images, std::back_inserter(files), &Image::path);
}

void add_files_of(const Scene& scene, std::vector<Path>& files) {
    add_files_of(scene.character(), files);
    for (const ClipFile& file : scene.actor->assembly.files) {
        add_files_of(file.source->character, files);
    }
    std::ranges::transform(scene.lip_sync.speeches, std::back_inserter(files), &Speech::file);
    files.push_back(scene.look.environment_file);
    for (const Attachment& attachment : scene.rigging.attachments) {
        files.push_back(attachment.file);
        if (attachment.scene) {
            add_files_of(*attachment.scene, files);
        }
    }
    for (const Peer& peer : scene.lineup.peers) {
        std::ranges::copy(peer.files, std::back_inserter(files));
        if (peer.scene) {
            add_files_of(*peer.scene, files);
        }
    }
}

bool is_image_file(const Path& path) {
    return std::ranges::count(kImageExtensions, lower_extension(path)) > 0;
}

void require_output(const Path& output, std::span<const Path> inputs) {
    if (!is_folder(absolute_path(output).parent_path())) {
        throw Failure(
            {output.string(), "its folder does not exist", "Make the folder, or write somewhere else."});
    }
    if (path_exists(output) &&
        std::ranges::any_of(inputs, [&](const Path& input) { return is_same_file(input, output); })) {
        throw Failure({output.string(), "it is one of the files that are being read",
                       "Write to another name.", ErrorKind::Usage});
    }
    require_writable(output);
}

Status check_output(const Path& output, std::span<const Path> inputs) {
    return catching({}, [&] {
        require_output(output, inputs);
        return Done{};
    });
}

std::string name_or_count(std::span<const Path> files) {
    return files.size() == 1 ? files.front().filename().string() : counted(files.size(), "file");
}

}  // namespace sinew
