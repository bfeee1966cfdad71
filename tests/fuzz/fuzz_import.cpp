// The libFuzzer target of every parser that is Sinew's own. The build makes one program of it for each
// format, and SINEW_FUZZ_FORMAT names that. What a parser accepts is posed and skinned too, as the viewer
// would.

#include <cstdint>

#include "tests/support/fuzzing.h"

#ifndef SINEW_FUZZ_FORMAT
#define SINEW_FUZZ_FORMAT "fbx_ascii"
#endif

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    sinew::test::import_and_pose(SINEW_FUZZ_FORMAT, {reinterpret_cast<const char*>(data), size});
    return 0;
}
