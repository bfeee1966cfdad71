#pragma once

#include <cstddef>
#include <functional>

namespace sinew::test {

/// How many times this thread calls `operator new` during `work`.
std::size_t count_allocations(const std::function<void()>& work);

}  // namespace sinew::test
