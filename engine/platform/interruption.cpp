#include "engine/platform/interruption.h"

#include <mutex>

#include "engine/platform/os.h"

namespace sinew {
namespace {

// A signal is sent to the whole process, so this is the process's too.
struct CleanUps {
    std::mutex mutex;
    std::list<std::function<void()>> newest_first;
};

CleanUps& clean_ups() {
    static auto* const all = new CleanUps;  // Never destroyed: a signal may come while the program exits.
    return *all;
}

}  // namespace

void os::run_interruption_clean_ups() {
    clean_ups().mutex.lock();  // It is never unlocked, so that nothing new is begun.
    for (const std::function<void()>& clean_up : clean_ups().newest_first) {
        clean_up();
    }
}

OnInterruption::OnInterruption(std::function<void()> clean_up) {
    const std::scoped_lock lock(clean_ups().mutex);
    place_ = clean_ups().newest_first.insert(clean_ups().newest_first.begin(), std::move(clean_up));
}

OnInterruption::~OnInterruption() {
    const std::scoped_lock lock(clean_ups().mutex);
    clean_ups().newest_first.erase(place_);
}

}  // namespace sinew
