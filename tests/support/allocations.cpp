#include "tests/support/allocations.h"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

namespace {
thread_local std::size_t allocations = 0;
}

void* operator new(std::size_t size) {
    ++allocations;
    if (void* memory = std::malloc(std::max<std::size_t>(size, 1))) {
        return memory;
    }
    throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

/// Windows has no `aligned_alloc`. So this takes a larger block, and keeps its address before the aligned
/// part.
void* operator new(std::size_t size, std::align_val_t alignment) {
    const auto unit = static_cast<std::size_t>(alignment);
    std::size_t room = size + unit;
    void* block = operator new(sizeof block + room);
    void* memory = static_cast<void**>(block) + 1;
    std::align(unit, size, memory, room);
    static_cast<void**>(memory)[-1] = block;
    return memory;
}

[[gnu::noinline]] void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
    if (memory != nullptr) {
        std::free(static_cast<void**>(memory)[-1]);
    }
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/,
                                       std::align_val_t alignment) noexcept {
    operator delete(memory, alignment);
}

std::size_t sinew::test::count_allocations(const std::function<void()>& work) {
    const std::size_t before = allocations;
    work();
    return allocations - before;
}
