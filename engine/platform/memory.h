#pragma once

#include <cstddef>

namespace sinew {

/// Asks for huge pages behind memory that is about to be filled, where the system has them. Otherwise page
/// faults take much of the time that a large file needs to load.
void prefer_huge_pages(void* start, std::size_t bytes);

/// `resize`, for a string or vector that may be large.
template <class List>
void resize_large(List& list, std::size_t count) {
    list.reserve(count);
    prefer_huge_pages(list.data(), count * sizeof(typename List::value_type));
    list.resize(count);
}

}  // namespace sinew
