#include "engine/export/formats.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/core/text.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

template <class Test>
std::vector<std::string> names_of_takes(std::span<const Take> takes, const Test& is_wanted) {
    std::vector<std::string> names;
    for (const Take& take : takes) {
        if (const Clip* clip = take.scene.current_clip(); clip != nullptr && is_wanted(*clip)) {
            names.push_back(take.name);
        }
    }
    return names;
}

}  // namespace

void report_progress(const ExportOptions& options, float done) {
    if (!options.report(done)) {
        throw Failure({{}, "the export was cancelled", {}, ErrorKind::Cancelled});
    }
}

void refuse_input_as_output(const ExportOptions& options, const Path& path) {
    if (path_exists(path) &&
        std::ranges::any_of(options.inputs, [&](const Path& input) { return is_same_file(input, path); })) {
        throw Failure({path.string(), "it is one of the files that are being read",
                       "Write to another name or folder.", ErrorKind::Usage});
    }
}

void report_loss(std::string message, std::vector<Warning>& warnings) {
    if (std::ranges::count(warnings, message, &Warning::message) == 0) {
        warnings.push_back({"export", std::move(message)});
    }
}

void report_frame_numbers(std::span<const Take> takes, std::vector<Warning>& warnings) {
    const std::vector<std::string> names = names_of_takes(
        takes, [](const Clip& clip) { return clip.first_frame != 0 && clip.first_frame != 1; });
    if (!names.empty()) {
        report_loss(fmt::format("Every animation begins at time 0, so the frame numbers of {} are not kept.",
                                list_names(names)),
                    warnings);
    }
}

void report_mesh_animation(std::span<const Take> takes, std::vector<Warning>& warnings) {
    const std::vector<std::string> names = names_of_takes(takes, [](const Clip& clip) {
        return !std::ranges::all_of(clip.properties, &Track<float>::is_constant);
    });
    if (!names.empty()) {
        report_loss(fmt::format("The file has no meshes, so the shapes and the visibility that {} animate "
                                "are left out.",
                                list_names(names)),
                    warnings);
    }
}

float size_of(const Scene& scene) {
    Frame frame;
    evaluate(scene, 0.0, frame);
    const float size = skinned_bounds(scene, frame).diagonal();
    return std::isnormal(size) ? size : 1.0F;
}

}  // namespace sinew
