#pragma once

namespace sinew {

/// It is for the few messages whose remedy is another in a browser.
#ifdef __EMSCRIPTEN__
constexpr bool kInBrowser = true;
#else
constexpr bool kInBrowser = false;
#endif

/// Without them, `std::thread` throws, and a `std::async` that tries for one never returns.
constexpr bool kHasThreads = !kInBrowser;

/// What to do about something that only the desktop program can do.
constexpr const char* kGetTheDesktopProgram =
    "Sinew for Windows and Linux does that: Help > About this page says where to get it.";

}  // namespace sinew
