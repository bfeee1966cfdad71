#include <fmt/core.h>

#include "app/document/input_files.h"
#include "app/features/materials/materials.h"
#include "app/shell/workspace/file_requests.h"
#include "engine/platform/file_system.h"
#include "engine/platform/paths.h"

namespace sinew {
namespace {

/// The missing ones first.
std::vector<std::string> all_textures(const Document& document) {
    const Character& character = document.scene.character();
    std::vector<std::string> names = missing_textures(document);
    for (const Material& material : character.materials) {
        for (const MaterialMap& one : maps_of(material)) {
            names.push_back(texture_name(character, *one.map));
        }
    }
    return names;
}

}  // namespace

void relink(Workspace& workspace, const Relinks& changes) {
    if (const Path& file = workspace.document.sources().files.front(); lower_extension(file) == ".sinew") {
        workspace.document.notice =
            notice_of({file.string(), "its textures are a part of it, and cannot be relinked",
                       "Open the file that it was made from."});
        return;
    }
    std::vector<Path> images;
    request_reread(workspace, [&](SceneDocument& scene) {
        for (const auto& [name, file] : changes) {
            scene.relinks.erase(name);
            if (!file.empty()) {
                scene.relinks[name] = images.emplace_back(absolute_path(file));
            }
        }
    });
    // A reload refuses any of its own files that is not whole, so an image that cannot be read changes
    // nothing.
    std::ranges::copy(images, std::back_inserter(workspace.next_load->files->files));
    const std::string text =
        images.empty() ? fmt::format("'{}' is the model's own again.", changes.begin()->first)
        : changes.size() == 1
            ? fmt::format("'{}' is now {}. Save the scene to keep that.", changes.begin()->first,
                          images.front().filename().string())
            : fmt::format("Relinked {}. Save the scene to keep that.", counted(changes.size(), "texture"));
    after_load(workspace, [&workspace, text] { workspace.document.notice = Notice{text}; });
}

void ask_to_relink(Workspace& workspace, const std::string& texture) {
    workspace.dialog = FilePrompt{"Relink " + texture,
                                  "Relink",
                                  "The model's own file is not changed.",
                                  [&workspace, texture](const std::vector<Path>& paths) {
                                      relink(workspace, {{texture, paths.front()}});
                                  },
                                  {kImageExtensions.begin(), kImageExtensions.end()}};
}

void relink_dropped(Workspace& workspace, const std::vector<Path>& images, const std::string& chosen) {
    const std::vector<std::string> names = all_textures(workspace.document);
    const std::vector<std::string> missing = missing_textures(workspace.document);
    const Relinks& relinks = workspace.document.sources().relinks;
    const auto stem_of = [](const Path& file) { return fold_case(file.stem().string()); };
    Relinks changes;
    for (const Path& image : images) {
        const auto named = std::ranges::find(
            names, stem_of(image), [&](const std::string& name) { return stem_of(path_from_text(name)); });
        const auto linked = std::ranges::find(relinks, stem_of(image),
                                              [&](const auto& relink) { return stem_of(relink.second); });
        if (images.size() == 1 && !chosen.empty()) {
            changes[chosen] = image;
        } else if (named != names.end()) {
            changes[*named] = image;
        } else if (linked != relinks.end()) {
            changes[linked->first] = image;
        } else if (images.size() == 1 && missing.size() == 1) {
            changes[missing.front()] = image;
        }
    }
    workspace.tab = kMaterialsTab;
    if (changes.empty()) {
        workspace.document.notice = notice_of(
            {name_or_count(images), "no texture is named like that",
             names.empty() ? "The character's materials have no maps."
                           : "Click the texture that it is for in the Materials panel, and drop it again."});
        return;
    }
    relink(workspace, changes);
    if (workspace.next_load && changes.size() < images.size()) {
        after_load(workspace, [&workspace, left = images.size() - changes.size()] {
            workspace.document.notice->text +=
                fmt::format(" {} named like no texture.", counted(left, "image is", "images are"));
        });
    }
}

}  // namespace sinew
