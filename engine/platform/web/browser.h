#pragma once

#include <chrono>
#include <cstddef>

// What system.js and child.js provide.
extern "C" {

/// Calls `run` with `state` in a later turn of the event loop, on a call stack that can be paused.
void sinew_start_thread(void (*run)(void* state), void* state);
/// Whether this browser has JavaScript Promise Integration, by which a call stack is paused.
bool sinew_can_pause();
void sinew_pause(double milliseconds);

/// Starts a `ChildTask`, and returns a handle. With `is_blocking` the task has ended by then.
int sinew_start_child(const char* name, const char* request, std::size_t size, bool is_blocking);
/// Returns how many bytes have been read: 0 if none are there yet, and negative once no more will come.
int sinew_read_child(int child, char* buffer, std::size_t size);
/// Returns whether its program had been loaded.
bool sinew_end_child(int child);
/// In the child.
void sinew_write_to_parent(const char* bytes, std::size_t size);

/// Makes a WebGL 2 context current, and returns its handle or 0. With `is_shown` it draws on the page.
int sinew_create_context(bool is_shown);

// These are Emscripten's own.
char* emscripten_stack_get_current();
void _emscripten_stack_restore(char* top);  // NOLINT(readability-identifier-naming)
void* emscripten_webgl_get_proc_address(const char* name);
}

namespace sinew::os {

/// Whether the caller is a `BackgroundThread` that can be paused.
bool can_pause();
/// Runs the others meanwhile. It needs `can_pause`.
void pause_for(std::chrono::milliseconds time);

}  // namespace sinew::os
