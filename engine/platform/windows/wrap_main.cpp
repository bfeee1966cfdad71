#include "engine/platform/windows/child_start.h"

// It has a file to itself, so that only a program with a `main` links it.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker gives these names.
extern "C" int __real_main(int count, char** arguments, char** environment);

extern "C" int __wrap_main(int count, char** arguments, char** environment) {
    sinew::os::run_task_if_child();
    return __real_main(count, arguments, environment);
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
