#include "app/document/jobs.h"

#include <algorithm>
#include <utility>

namespace sinew {

bool Job::report(float fraction, std::string_view stage) {
    constexpr float kLeastNews = 0.02F;  // Each wake costs the window a frame.
    if (const std::scoped_lock lock(mutex_);
        fraction > progress_.fraction + kLeastNews || stage != progress_.stage) {
        progress_ = {fraction, std::string(stage)};
        wake_();
    }
    return !is_cancelled();
}

bool Job::is_cancelled() const {
    give_way();
    return is_cancelled_;
}

Job::Progress Job::progress() const {
    const std::scoped_lock lock(mutex_);
    return progress_;
}

void Job::throw_if_cancelled() const {
    if (is_cancelled()) {
        throw Failure({options_.subject, "it was cancelled", {}, ErrorKind::Cancelled});
    }
}

void Job::run(std::chrono::steady_clock::time_point until) {
    try {
        for (throw_if_cancelled(); step_(*this); throw_if_cancelled()) {
            if (std::chrono::steady_clock::now() > until) {
                return;
            }
        }
    } catch (const Failure& failure) {
        status_ = failure.error();
    } catch (const std::bad_alloc&) {
        status_ = Error{options_.subject, "there is not enough memory", options_.memory_advice};
    } catch (const std::exception& error) {
        status_ = Error{options_.subject, error.what(), {}};
    }
    has_ended_ = true;
    wake_();
}

void JobHandle::drop() const {
    if (const std::shared_ptr<Job> job = job_.lock()) {
        job->cancel();
        job->finish_ = nullptr;
    }
}

JobHandle Jobs::start_steps(JobOptions options, std::function<bool(Job&)> step,
                            std::function<void(const Status&)> finish) {
    Job& job = *jobs_.emplace_back(std::make_shared<Job>());
    job.options_ = std::move(options);
    job.step_ = std::move(step);
    job.finish_ = std::move(finish);
    job.wake_ = wake_;
    if (job.options_.kind != JobKind::OnMainThread) {
        job.thread_.emplace([&job] { job.run(std::chrono::steady_clock::time_point::max()); });
    }
    return JobHandle(jobs_.back());
}

bool Jobs::update() {
    bool has_worked = false;
    for (const std::shared_ptr<Job>& job : std::vector(jobs_)) {  // A copy, since `finish` may start others.
        if (job->options_.kind == JobKind::OnMainThread) {
            job->run(std::chrono::steady_clock::now() + std::chrono::milliseconds(100));
            has_worked = true;
        }
        if (job->has_ended_) {
            job->thread_.reset();
            std::erase(jobs_, job);
            has_worked = true;
            if (const auto finish = std::exchange(job->finish_, nullptr)) {
                finish(job->status_);
            }
        }
    }
    return has_worked;
}

bool Jobs::is_busy() const {
    return std::ranges::any_of(jobs_, [](const auto& job) { return job->options_.kind != JobKind::Endless; });
}

const Job* Jobs::shown() const {
    const auto newest = std::find_if(jobs_.rbegin(), jobs_.rend(), [](const auto& job) {
        return job->finish_ && !job->options_.verb.empty();
    });
    return newest != jobs_.rend() ? newest->get() : nullptr;
}

void Jobs::cancel_shown() {
    for (const std::shared_ptr<Job>& job : jobs_) {
        if (!job->options_.verb.empty()) {
            job->cancel();
        }
    }
}

void Jobs::stop() {
    for (const std::shared_ptr<Job>& job : jobs_) {
        job->is_cancelled_ = job->is_cancelled_ || job->options_.kind != JobKind::MustFinish;
    }
    for (const std::shared_ptr<Job>& job : std::exchange(jobs_, {})) {
        job->thread_.reset();
    }
}

}  // namespace sinew
