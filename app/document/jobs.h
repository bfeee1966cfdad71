#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "engine/core/error.h"
#include "engine/platform/background_thread.h"

namespace sinew {

enum class JobKind : std::uint8_t {
    Ordinary,      ///< It runs on a thread of its own, and is cancelled when the program quits.
    MustFinish,    ///< The program waits for it before it quits.
    Endless,       ///< It runs until the program quits, and does not count as being busy.
    OnMainThread,  ///< It needs the window's OpenGL context, so its steps run between two frames.
};

struct JobOptions {
    /// Such as "Loading" and "Hero.fbx". The user sees the progress of a job with a verb, and may cancel it.
    std::string verb;
    std::string subject;
    JobKind kind = JobKind::Ordinary;
    std::string memory_advice = "Close some programs.";  ///< The remedy, if it runs out of memory.
};

/// One piece of slow work, as that work sees it. Any thread may call these. Those that tell of
/// cancelling also `give_way`.
class Job {
public:
    struct Progress {
        float fraction = 0.0F;
        std::string stage;
    };

    /// Returns whether the work should go on.
    bool report(float fraction, std::string_view stage = {});
    [[nodiscard]] Progress progress() const;
    [[nodiscard]] const JobOptions& options() const { return options_; }

    void cancel() { is_cancelled_ = true; }
    [[nodiscard]] bool is_cancelled() const;
    /// Throws a `Failure` of the kind `Cancelled`.
    void throw_if_cancelled() const;
    /// Makes the main thread look at what the job has found.
    void wake_main_thread() const { wake_(); }

private:
    friend class Jobs;
    friend class JobHandle;

    /// Takes steps until the job ends or the time is up, and turns what they throw into its status.
    void run(std::chrono::steady_clock::time_point until);

    JobOptions options_;
    std::function<bool(Job&)> step_;
    std::function<void(const Status&)> finish_;  ///< Unset once it has been called, or the job is dropped.
    std::function<void()> wake_;
    std::atomic<bool> is_cancelled_ = false;
    std::atomic<bool> has_ended_ = false;
    Status status_ = Done{};
    mutable std::mutex mutex_;
    Progress progress_;
    std::optional<BackgroundThread> thread_;
};

/// A job as its starter sees it, on the main thread. It is true until the job has finished or is dropped.
class JobHandle {
public:
    JobHandle() = default;
    explicit JobHandle(const std::shared_ptr<Job>& job) : job_(job) {}

    explicit operator bool() const { return !job_.expired() && job_.lock()->finish_; }
    Job* operator->() const { return job_.lock().get(); }
    /// Cancels the job, if there is one, and never calls its `finish`.
    void drop() const;

private:
    std::weak_ptr<Job> job_;
};

/// Runs all background work. Nothing else in `app/` starts a thread.
///
/// The work must own all that it uses, since it may outlive whoever dropped it. Only `finish`, which runs on
/// the main thread, may touch the document. A `Failure` or a lack of memory reaches it as an error.
class Jobs {
public:
    /// `wake` is called from any thread when `update` has something to do.
    explicit Jobs(std::function<void()> wake = [] {}) : wake_(std::move(wake)) {}
    ~Jobs() { stop(); }
    Jobs(const Jobs&) = delete;
    Jobs& operator=(const Jobs&) = delete;

    /// Calls `step` until it returns false.
    JobHandle start_steps(JobOptions options, std::function<bool(Job&)> step,
                          std::function<void(const Status&)> finish);

    /// `finish` is given a `Result` of what `work` returns.
    template <class Work, class Finish>
    JobHandle start(const JobOptions& options, const Work& work, const Finish& finish) {
        using Value = std::invoke_result_t<Work, Job&>;
        const auto value = std::make_shared<std::optional<Value>>();
        const auto step = [value, work](Job& job) {
            value->emplace(work(job));
            return false;
        };
        return start_steps(options, step, [value, finish](const Status& status) {
            finish(status ? Result<Value>(std::move(**value)) : Result<Value>(status.error()));
        });
    }

    /// Steps the main thread's jobs, and finishes all that have ended. Returns whether it did either.
    bool update();
    [[nodiscard]] bool is_busy() const;
    /// Returns the newest job that the user sees, or null.
    [[nodiscard]] const Job* shown() const;
    void cancel_shown();
    /// Waits for all threads to end, and calls no `finish`.
    void stop();

private:
    std::function<void()> wake_;
    std::vector<std::shared_ptr<Job>> jobs_;
};

}  // namespace sinew
