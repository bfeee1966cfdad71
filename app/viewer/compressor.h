#pragma once

#include <atomic>
#include <future>

#include "engine/scene/scene.h"

namespace sinew {

/// Keeps a scene's compressed clips up to date with its options, in the background: first those that it
/// shows, and then the rest. Meanwhile the scene plays what there was before.
class Compressor {
public:
    /// `wake` is called from another thread whenever there is news.
    explicit Compressor(std::function<void()> wake) : wake_(std::move(wake)) {}

    /// Call it in every frame. Returns whether the scene got new clips. If the work fails, it throws what
    /// that threw.
    bool update(Scene& scene);

    /// From 0 to 1, while it is at work.
    [[nodiscard]] std::optional<float> progress() const {
        return job_ ? std::optional(job_->done.load()) : std::nullopt;
    }

private:
    struct Job {
        ~Job() { is_cancelled = true; }

        std::shared_ptr<const Actor> actor;
        CompressionOptions options;
        std::vector<std::size_t> clips;
        bool is_urgent = false;
        CompressedClips results;
        std::atomic<float> done = 0.0F;
        std::atomic<bool> is_cancelled = false;
        std::atomic<bool> has_ended = false;
        std::future<void> thread;  ///< Last, so that it is joined before the rest is destroyed.
    };

    void start(const Scene& scene, std::vector<std::size_t> clips, bool is_urgent);

    std::function<void()> wake_;
    std::unique_ptr<Job> job_;
};

}  // namespace sinew
