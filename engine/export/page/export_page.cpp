#include "engine/export/page/export_page.h"

#include <fmt/core.h>
#include <libdeflate.h>
#include <nlohmann/json.hpp>

#include "engine/asset/character_file.h"
#include "engine/core/encoding.h"
#include "engine/core/text.h"
#include "engine/export/formats.h"
#include "engine/export/page/bundle.h"
#include "engine/platform/draft_file.h"
#include "engine/platform/file_system.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

/// A browser holds the text of an element in one string, and Chromium's have at most 2^29 characters.
constexpr std::size_t kMostLetters = 500'000'000;

/// It is app/web/viewer/page.html, with the viewer's program in it.
Path viewer_file() {
    return resource_folder() / "page.html";
}

std::string gzipped(std::string_view bytes) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(6), libdeflate_free_compressor);
    if (!compressor) {
        throw std::bad_alloc();
    }
    std::string packed(libdeflate_gzip_compress_bound(compressor.get(), bytes.size()), '\0');
    packed.resize(
        libdeflate_gzip_compress(compressor.get(), bytes.data(), bytes.size(), packed.data(), packed.size()));
    return packed;
}

std::string replaced(std::string text, char letter, std::string_view by) {
    for (std::size_t at = 0; (at = text.find(letter, at)) != std::string::npos; at += by.size()) {
        text.replace(at, 1, by);
    }
    return text;
}

/// JSON with no "<", which could end the element that it is in.
std::string list_files(const Bundle& bundle, const ExportOptions& options) {
    std::string list;
    for (float done = 0; const auto& [name, bytes] : bundle.files) {
        report_progress(options, ++done / static_cast<float>(bundle.files.size() + 1));
        list.append(list.empty() ? "{" : ",\n").append(replaced(nlohmann::json(name).dump(), '<', "\\u003c"));
        list.append(":\"").append(to_base64(gzipped(bytes))).append("\"");
    }
    if (list.size() > kMostLetters) {
        fail("the scene is too large for a browser to open as one page",
             "Send fewer clips, or smaller textures.");
    }
    return list + "}";
}

void fill_in(std::string& page, std::string_view marker, std::string_view text) {
    const std::size_t at = page.find(marker);
    if (at == std::string::npos) {
        throw Failure(
            {viewer_file().string(), "this file of Sinew's is damaged", "Install or build Sinew again."});
    }
    page.replace(at, marker.size(), text);
}

}  // namespace

Status check_page_viewer(const Path& output) {
    if (is_file(viewer_file())) {
        return Done{};
    }
    return Error{output.string(), "this build of Sinew lacks the viewer that goes into a page",
                 "Sinew's packages have it. For a build from source, run 'scripts/package web' once.",
                 ErrorKind::Usage};
}

Exported export_page(const Scene& scene, const ExportOptions& options, const Path& path) {
    check_page_viewer(path).or_throw();
    refuse_input_as_output(options, path);
    DraftFile draft(path);
    options.begins_file(path);
    const Bundle bundle = bundle_scene(scene, options);
    std::string page = read_file(viewer_file(), kMostLetters).or_throw();
    if (page.find(fmt::format("\"character {}, scene {}\"", kCharacterFileVersion, kSceneFileVersion)) ==
        std::string::npos) {
        throw Failure({viewer_file().string(),
                       "this viewer is of another version of Sinew, and could not open the page",
                       "Run 'scripts/package web' again, or install Sinew again."});
    }
    fill_in(page, "<!--files-->", list_files(bundle, options));
    fill_in(page, "<!--title-->",
            replaced(replaced(printable(path.stem().string()), '&', "&amp;"), '<', "&lt;"));
    draft.write(page);
    draft.commit();

    Exported exported{.warnings = bundle.warnings, .files = {path}};
    for (const std::size_t index : bundle.clips) {
        const Clip& clip = scene.character().clips[index];
        std::size_t keys = 0;
        for_each_track(clip, [&](const auto& track) { keys += track.times.size(); });
        exported.animations.push_back({clip.name, clip.duration, keys, path});
    }
    return exported;
}

}  // namespace sinew
