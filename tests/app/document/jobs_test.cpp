#include "app/document/jobs.h"

#include <latch>
#include <thread>

#include "tests/support/expect.h"

namespace sinew::test {
namespace {

void finish_all(Jobs& jobs) {
    while (jobs.is_busy()) {
        jobs.update();
        std::this_thread::yield();
    }
}

bool wait_for_cancelling(Job& job) {
    std::this_thread::yield();
    return job.report(0.5F, "Waiting");
}

TEST(Jobs, WorkRunsOnAnotherThreadAndItsResultReachesThisOne) {
    std::atomic<int> wakes = 0;
    Jobs jobs([&] { ++wakes; });
    std::vector<std::thread::id> threads;
    const JobHandle job = jobs.start(
        {}, [](Job&) { return std::this_thread::get_id(); },
        [&](const Result<std::thread::id>& worker) {
            threads = {*worker, std::this_thread::get_id()};
        });
    EXPECT_TRUE(job);
    finish_all(jobs);
    EXPECT_FALSE(job);
    EXPECT_NE(threads.at(0), std::this_thread::get_id());
    EXPECT_EQ(threads.at(1), std::this_thread::get_id());
    EXPECT_GT(wakes, 0);
}

TEST(Jobs, WhateverIsThrownBecomesAnError) {
    Jobs jobs;
    std::vector<std::string> errors;
    const auto fails = [&](auto thrown) {
        jobs.start_steps(
            {.subject = "a.fbx", .memory_advice = "Export less."}, [thrown](Job&) -> bool { throw thrown; },
            [&](const Status& status) { errors.push_back(status.error().message()); });
        finish_all(jobs);
    };
    fails(Failure({"b.fbx", "it is bad", "Mend it."}));
    fails(std::bad_alloc());
    fails(std::runtime_error("odd"));
    EXPECT_EQ(errors,
              (std::vector<std::string>{"b.fbx: it is bad. Mend it.",
                                        "a.fbx: there is not enough memory. Export less.", "a.fbx: odd."}));
}

TEST(Jobs, TheUserSeesAndCancelsOnlyThoseWithAVerb) {
    Jobs jobs;
    std::vector<ErrorKind> ends;
    const auto note = [&](const Status& status) { ends.push_back(status.error().kind); };
    const JobHandle loud = jobs.start_steps(
        {"Loading"}, [](Job& job) { return wait_for_cancelling(job) || true; }, note);
    const JobHandle quiet = jobs.start_steps({}, wait_for_cancelling, note);
    while (loud->progress().stage.empty()) {
        std::this_thread::yield();
    }
    EXPECT_EQ(jobs.shown()->options().verb, "Loading");
    EXPECT_EQ(jobs.shown()->progress().fraction, 0.5F);
    jobs.cancel_shown();
    EXPECT_FALSE(quiet->is_cancelled());
    quiet.drop();
    finish_all(jobs);
    EXPECT_EQ(ends, std::vector{ErrorKind::Cancelled});
    EXPECT_EQ(jobs.shown(), nullptr);
}

TEST(Jobs, OneOnTheMainThreadRunsOnlyWithinUpdate) {
    Jobs jobs;
    std::vector<std::thread::id> steps;
    bool is_done = false;
    const auto step = [&](Job&) {
        steps.push_back(std::this_thread::get_id());
        return steps.size() < 3;
    };
    jobs.start_steps({.kind = JobKind::OnMainThread}, step,
                     [&](const Status& status) { is_done = bool(status); });
    EXPECT_TRUE(steps.empty());
    finish_all(jobs);
    EXPECT_EQ(steps, std::vector(3, std::this_thread::get_id()));
    EXPECT_TRUE(is_done);
}

TEST(Jobs, QuittingCancelsAllButWhatMustFinish) {
    std::latch other_has_ended(1);
    std::atomic<bool> was_cancelled = true;
    Jobs jobs;
    const auto never = [](const Status&) { ADD_FAILURE(); };
    // Whichever is started first, the export cannot end until the other has been cancelled.
    jobs.start_steps(
        {.kind = JobKind::MustFinish},
        [&](Job& job) {
            other_has_ended.wait();
            was_cancelled = job.is_cancelled();
            return false;
        },
        never);
    const JobHandle endless = jobs.start_steps(
        {.kind = JobKind::Endless},
        [&](Job& job) {
            while (wait_for_cancelling(job)) {
            }
            other_has_ended.count_down();
            return false;
        },
        never);
    while (endless->progress().stage.empty()) {
        std::this_thread::yield();
    }
    jobs.stop();
    EXPECT_FALSE(was_cancelled);
}

}  // namespace
}  // namespace sinew::test
