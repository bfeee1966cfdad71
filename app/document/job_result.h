#pragma once

#include "app/document/jobs.h"

namespace sinew {

/// A value that a job works out from a key, and again whenever the key changes. The last one stays until the
/// next is ready, so that a plot does not blink while its scene is edited.
template <class Key, class Value>
class JobResult {
public:
    JobResult() = default;
    ~JobResult() { job_.drop(); }
    JobResult(const JobResult&) = delete;
    JobResult& operator=(const JobResult&) = delete;

    /// `work` is given a copy of the key, and a function to report its progress to, which says whether to go
    /// on.
    template <class Work>
    void update(Jobs& jobs, const Key& key, const Work& work) {
        if (wanted_ == key) {
            return;
        }
        wanted_ = key;
        job_.drop();
        const auto run = [key, work](Job& job) {
            return work(key, [&job](float share) { return job.report(share); });
        };
        job_ = jobs.start({}, run, [this](Result<Value> result) {
            error_ = result ? std::nullopt : std::optional(result.error());
            done_ = result ? std::optional(std::pair(*wanted_, std::move(*result))) : std::nullopt;
        });
    }

    void clear() {
        job_.drop();
        wanted_.reset();
        done_.reset();
        error_.reset();
    }

    /// Null until the first is ready. It may be that of an earlier key.
    [[nodiscard]] const Value* value() const { return done_ ? &done_->second : nullptr; }
    /// The key of `value`, which must not be null.
    [[nodiscard]] const Key& key() const { return done_->first; }
    [[nodiscard]] const std::optional<Error>& error() const { return error_; }
    /// Set while a job runs.
    [[nodiscard]] std::optional<float> progress() const {
        return job_ ? std::optional(job_->progress().fraction) : std::nullopt;
    }

private:
    std::optional<Key> wanted_;
    std::optional<std::pair<Key, Value>> done_;
    std::optional<Error> error_;
    JobHandle job_;
};

}  // namespace sinew
