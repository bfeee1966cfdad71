#include "engine/platform/background_thread.h"

#include <algorithm>
#include <exception>
#include <utility>

#include "engine/platform/web/browser.h"

// The browser keeps a paused thread's calls. What they hold in memory is on a second stack, of which each
// thread here has its own.
namespace sinew {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t kStackBytes = 4U << 20U;
constexpr Clock::duration kShortestTurn = std::chrono::milliseconds(10);
constexpr Clock::duration kLongestTurn = std::chrono::milliseconds(100);

struct alignas(16) Stack {
    char bytes[kStackBytes];  // NOLINT(modernize-avoid-c-arrays): it stays uninitialized
};

char* main_stack = nullptr;  ///< It is set while a thread runs that can be paused.
Clock::time_point end_of_turn;
Clock::time_point last_paused;

/// A thread has as long as the others have had, so that slow frames do not starve it.
[[gnu::noinline]] void begin_turn() {
    const Clock::time_point now = Clock::now();
    end_of_turn = now + std::clamp(now - last_paused, kShortestTurn, kLongestTurn);
}

}  // namespace

struct BackgroundThread::State {
    std::function<void()> work;
    std::unique_ptr<Stack> stack{new Stack};

    /// It has nothing on the stack itself, so it can change that.
    static void run(void* state) {
        char* const outer = emscripten_stack_get_current();
        main_stack = sinew_can_pause() ? outer : nullptr;
        _emscripten_stack_restore(static_cast<State*>(state)->stack->bytes + kStackBytes);
        last_paused = Clock::now();
        begin_turn();
        static_cast<State*>(state)->work();
        main_stack = nullptr;
        _emscripten_stack_restore(outer);
    }
};

BackgroundThread::BackgroundThread(std::function<void()> work)
    : state_(std::make_unique<State>(State{std::move(work)})) {
    sinew_start_thread(State::run, state_.get());
}

BackgroundThread::~BackgroundThread() = default;

bool os::can_pause() {
    return main_stack != nullptr;
}

[[gnu::noinline]] void os::pause_for(std::chrono::milliseconds time) {
    char* const own = emscripten_stack_get_current();
    char* const outer = std::exchange(main_stack, nullptr);
    last_paused = Clock::now();
    _emscripten_stack_restore(outer);
    sinew_pause(static_cast<double>(time.count()));
    _emscripten_stack_restore(own);
    main_stack = outer;
    begin_turn();
}

void give_way() {
    // All threads share one record of the exceptions that are being handled.
    if (os::can_pause() && Clock::now() > end_of_turn && std::uncaught_exceptions() == 0 &&
        !std::current_exception()) {
        os::pause_for({});
    }
}

}  // namespace sinew
