#include "app/viewer/compressor.h"

#include <numeric>

namespace sinew {
namespace {

/// What the scene has under its present options.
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

bool Compressor::update(Scene& scene) {
    const bool is_wanted = scene.actor && scene.compression.is_on;
    if (job_ && (!is_wanted || job_->actor != scene.actor || job_->options != scene.compression.options)) {
        job_.reset();
    }
    if (!is_wanted) {
        return false;
    }
    // The rest gives way to a clip that the user has just picked.
    const bool takes_results =
        job_ && (job_->has_ended || (!job_->is_urgent && !unfinished(scene, scene.clips_in_use()).empty()));
    if (takes_results) {
        const std::unique_ptr<Job> job = std::move(job_);
        job->is_cancelled = true;
        job->thread.get();
        scene.compression.result =
            std::make_shared<const CompressedActor>(job->actor, job->options, std::move(job->results));
    }
    if (!job_) {
        std::vector<std::size_t> all(scene.character().clips.size());
        std::iota(all.begin(), all.end(), 0);
        if (std::vector<std::size_t> shown = unfinished(scene, scene.clips_in_use()); !shown.empty()) {
            start(scene, std::move(shown), true);
        } else if (std::vector<std::size_t> rest = unfinished(scene, std::move(all)); !rest.empty()) {
            start(scene, std::move(rest), false);
        }
    }
    return takes_results;
}

void Compressor::start(const Scene& scene, std::vector<std::size_t> clips, bool is_urgent) {
    job_.reset(
        new Job{scene.actor, scene.compression.options, std::move(clips), is_urgent, finished_clips(scene)});
    job_->thread = std::async(std::launch::async, [job = job_.get(), wake = wake_] {
        std::packaged_task<void()> work([&] {
            compress_clips(job->actor->character, job->clips, job->options, job->results, [&](float done) {
                if (done > job->done + 0.05F) {
                    job->done = done;
                    wake();
                }
                return !job->is_cancelled;
            });
        });
        work();  // It keeps what is thrown, so that the window hears of the end either way.
        job->has_ended = true;
        wake();
        work.get_future().get();
    });
}

}  // namespace sinew
