#include "engine/platform/windows/child_start.h"

// It has a file to itself, so that only a program with a `wmain` links it.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker gives these names.
extern "C" int __real_wmain(int count, wchar_t** arguments, wchar_t** environment);

extern "C" int __wrap_wmain(int count, wchar_t** arguments, wchar_t** environment) {
    sinew::os::run_task_if_child();
    return __real_wmain(count, arguments, environment);
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
