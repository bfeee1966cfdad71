#include "engine/platform/memory.h"

#include <memory>

#include <sys/mman.h>

namespace sinew {

void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t kHugePage = 2U << 20U;
    if (std::align(kHugePage, kHugePage, start, bytes) != nullptr) {
        madvise(start, bytes - bytes % kHugePage, MADV_HUGEPAGE);
    }
#endif
}

}  // namespace sinew
