#pragma once

#include <functional>
#include <memory>

namespace sinew {

/// Work that goes on while its starter does other things. A browser has no threads for a page that any server
/// can host, so there it takes turns with the others, at each `give_way`.
class BackgroundThread {
public:
    /// `work` must not throw.
    explicit BackgroundThread(std::function<void()> work);
    /// Waits for the work to end. A browser cannot wait, so there it must have ended.
    ~BackgroundThread();
    BackgroundThread(const BackgroundThread&) = delete;
    BackgroundThread& operator=(const BackgroundThread&) = delete;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Lets other threads run, if this one has had its turn and the system would not see to that. It is cheap.
/// Nothing that they use may be half changed, since no lock holds them off where they take turns.
void give_way();

}  // namespace sinew
