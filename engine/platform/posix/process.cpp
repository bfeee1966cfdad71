#include <cstdlib>

#include <unistd.h>

#include "engine/platform/locations.h"
#include "engine/platform/os.h"

namespace sinew {

unsigned os::process_id() {
    return getpid();
}

Path os::path_from_environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

Path home_folder() {
    return os::path_from_environment("HOME");
}

}  // namespace sinew
