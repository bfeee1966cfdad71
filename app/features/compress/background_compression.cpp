#include <numeric>

#include "app/cli/console.h"
#include "app/features/compress/compress.h"

namespace sinew {
namespace {

/// Returns the clips that are already compressed under the scene's present options.
CompressedClips finished_clips(const Scene& scene) {
    const CompressedActor* result = scene.compressed();
    return result != nullptr && result->options == scene.compression.options
               ? result->clips
               : CompressedClips(scene.character().clips.size());
}

std::vector<std::size_t> unfinished(const Scene& scene, std::vector<std::size_t> clips) {
    std::erase_if(clips,
                  [finished = finished_clips(scene)](std::size_t clip) { return finished[clip] != nullptr; });
    return clips;
}

}  // namespace

void BackgroundCompression::update(Workspace& workspace) {
    const Scene& scene = workspace.document.scene;
    if (!scene.compression.is_on || actor_.lock() != scene.actor || options_ != scene.compression.options) {
        job_.drop();
    }
    const CompressedActor* result = scene.compressed();
    if (!scene.compression.is_on || (result != nullptr && result == complete_.lock().get() &&
                                     result->options == scene.compression.options)) {
        return;
    }
    const std::vector<std::size_t> shown = unfinished(scene, scene.clips_in_use());
    if (!job_) {
        complete_ = result != nullptr && result->is_complete() ? scene.compression.result : nullptr;
        is_for_shown_clips_ = !shown.empty();
        start(workspace, is_for_shown_clips_ ? shown : unfinished(scene, all_clips(scene.character())));
    } else if (!is_for_shown_clips_ && !shown.empty()) {
        job_->cancel();  // The rest gives way to a clip that the user has just picked. What is done is kept.
    }
}

void BackgroundCompression::start(Workspace& workspace, const std::vector<std::size_t>& clips) {
    if (clips.empty()) {
        return;
    }
    Document& document = workspace.document;
    actor_ = document.scene.actor;
    options_ = document.scene.compression.options;
    const auto work = [clips, scene = document.scene](Job& job) {
        const CompressionOptions& options = scene.compression.options;
        CompressedClips done = finished_clips(scene);
        compress_clips(scene.character(), clips, options, done,
                       [&](float share) { return job.report(share); });
        return std::make_shared<const CompressedActor>(scene.actor, options, std::move(done));
    };
    job_ = workspace.jobs.start({.subject = "Compression"}, work, [&](const auto& result) {
        if (result) {
            document.scene.compression.result = *result;
            workspace.view.poses.guides.raw = {};
        } else if (result.error().kind != ErrorKind::Cancelled) {
            document.scene.compression.is_on = false;
            document.notice = notice_of(result.error());
        }
    });
}

}  // namespace sinew
