#include "app/document/input_files.h"
#include "app/document/load.h"

namespace sinew {
namespace {

bool is_read_alike(const SceneDocument& document, const Sources& open) {
    // The files together decide whom a forced unit is for.
    return document.files.front() == open.files.front() && document.unit == open.unit &&
           (!open.unit || document.files == open.files) && document.choices == open.choices &&
           document.relinks == open.relinks && document.texture_folders == open.texture_folders;
}

/// Tells which of the open files need not be read again.
class ChangeFinder {
public:
    explicit ChangeFinder(const LoadRequest& request) : changed_(*request.changed) {
        std::vector<Path> known = request.open_sources.files;
        Scene open = request.open_scene.scene;
        open.actor = request.open_actor;
        add_files_of(open, known);
        known.push_back(request.changed_scene_file.path);
        has_new_file_ = !std::ranges::all_of(
            changed_, [&](const Path& file) { return std::ranges::count(known, file) > 0; });
    }

    [[nodiscard]] bool is_unchanged(std::vector<Path> files, const Character& character) const {
        add_files_of(character, files);
        return !(has_new_file_ && !character.missing_files.empty()) && are_unchanged(files);
    }

    /// Whether all but its textures are unchanged.
    [[nodiscard]] bool has_same_model(const Path& file, const Character& character) const {
        std::vector<Path> files(character.companions.begin(), character.companions.end());
        files.push_back(file);
        return (!has_new_file_ || std::ranges::all_of(character.missing_files, &MissingFile::is_texture)) &&
               are_unchanged(files);
    }

    /// What a scene file names, and what it misses, cannot be told from here.
    [[nodiscard]] bool is_unchanged(std::vector<Path> files, const std::shared_ptr<const Scene>& part) const {
        if (!part || has_new_file_ || is_scene_file(files.front())) {
            return false;
        }
        add_files_of(*part, files);
        return are_unchanged(files);
    }

private:
    [[nodiscard]] bool are_unchanged(const std::vector<Path>& files) const {
        return std::ranges::none_of(files, [&](const Path& file) { return changed_.contains(file); });
    }

    const std::set<Path>& changed_;
    bool has_new_file_ = false;  ///< One that was missing has turned up.
};

}  // namespace

KeptFiles find_unchanged(const LoadRequest& request, const SceneDocument& document) {
    KeptFiles kept;
    if (!request.changed || !is_read_alike(document, request.open_sources)) {
        return kept;
    }
    const ChangeFinder finder(request);
    const Actor& open = *request.open_actor;
    const Path& first = document.files.front();
    // If a scene's first file could not be read, the next stands in for it.
    if (open.assembly.files.size() + 1 != request.open_sources.files.size()) {
        return kept;
    }
    if (finder.has_same_model(first, open.character)) {
        kept.character = request.open_actor;
        kept.has_new_textures = !finder.is_unchanged({first}, open.character);
    }
    for (const ClipFile& file : open.assembly.files) {
        const bool keeps_unit = kept.character || format_has_units(first) || format_has_units(file.path);
        if (keeps_unit && finder.is_unchanged({file.path}, file.source->character)) {
            kept.clip_files.emplace(file.path, file.source);
        }
    }
    for (const Attachment& attachment : document.scene.rigging.attachments) {
        if (finder.is_unchanged({attachment.file}, attachment.scene)) {
            kept.parts.insert(attachment.file);
        }
    }
    for (const Peer& peer : document.scene.lineup.peers) {
        if (peer.files.size() == 1 && finder.is_unchanged(peer.files, peer.scene)) {
            kept.parts.insert(peer.files.front());
        }
    }
    return kept;
}

}  // namespace sinew
