#include "app/viewer/surface_files.h"

#include <algorithm>

#include <fmt/core.h>

#include "app/viewer/workspace_files.h"

namespace sinew {

Path take_environment(std::vector<Path>& paths) {
    std::error_code ignored;
    const auto last = std::find_if(paths.rbegin(), paths.rend(), is_panorama_file);
    Path file = last != paths.rend() ? absolute(*last, ignored) : Path();
    std::erase_if(paths, is_panorama_file);
    return file;
}

void request_environment(Workspace& workspace, const Path& file) {
    std::optional<LoadRequest>& request = workspace.requests.load;
    if (!request && !workspace.is_open()) {
        workspace.notice = notice_of(
            {file.string(), "an environment needs a character to light", "Open the character first."});
        return;
    }
    if (!request) {
        request = {.files = {file}, .intent = LoadIntent::Light};
    }
    request->environment = file;
}

void adopt_environment(Workspace& workspace, const Loaded& loaded) {
    workspace.scene.look.environment_file = loaded.environment;
    workspace.scene.look.panorama = loaded.panorama;
    workspace.commit();
    workspace.notice =
        Notice{fmt::format("Lit by {}. Ctrl+Z takes that back.", loaded.environment.filename().string())};
}

bool is_image_file(const Path& path) {
    constexpr std::array<std::string_view, 12> kImages = {".png", ".jpg",  ".jpeg", ".tga",  ".bmp", ".psd",
                                                          ".gif", ".webp", ".tif",  ".tiff", ".dds", ".exr"};
    return std::ranges::count(kImages, lower_extension(path)) > 0;
}

bool are_folders(const std::vector<Path>& paths) {
    return !paths.empty() && std::ranges::all_of(paths, [](const Path& path) {
        std::error_code ignored;
        return is_directory(path, ignored);
    });
}

void add_texture_folders(Workspace& workspace, const std::vector<Path>& folders) {
    request_reload(workspace, {workspace.sources.files.front()});
    for (const Path& folder : folders) {
        std::error_code ignored;
        workspace.requests.load->document.texture_folders.push_back(weakly_canonical(folder, ignored));
    }
}

}  // namespace sinew
