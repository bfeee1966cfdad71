#pragma once

#include <functional>
#include <list>

namespace sinew {

/// From now on Ctrl-C, a hang-up or a request to end first runs every `OnInterruption` that is alive, the
/// newest first, and then ends the process as it would have. A library leaves this to the program.
void clean_up_when_interrupted();

/// Work that a destructor would do, for a process that ends without running any.
class OnInterruption {
public:
    /// It is called on another thread.
    explicit OnInterruption(std::function<void()> clean_up);
    ~OnInterruption();
    OnInterruption(const OnInterruption&) = delete;
    OnInterruption& operator=(const OnInterruption&) = delete;

private:
    std::list<std::function<void()>>::iterator place_;
};

}  // namespace sinew
