#include "engine/platform/background_thread.h"

#include <thread>

namespace sinew {

struct BackgroundThread::State {
    std::thread thread;
};

BackgroundThread::BackgroundThread(std::function<void()> work)
    : state_(std::make_unique<State>(State{std::thread(std::move(work))})) {}

BackgroundThread::~BackgroundThread() {
    state_->thread.join();
}

void give_way() {}

}  // namespace sinew
