#pragma once

#include <type_traits>
#include <vector>

#include "engine/platform/web/tbb/parallel_for.h"

namespace tbb {

template <class Item>
struct feeder {
    void add(const Item& item) { waiting.push_back(item); }

    std::vector<Item> waiting;
};

template <class Item, class Work>
void parallel_for_each(std::vector<Item>& items, const Work& work) {
    if constexpr (std::is_invocable_v<Work, Item&>) {
        parallel_for(std::size_t{0}, items.size(), [&](std::size_t index) { work(items[index]); });
    } else {
        feeder<Item> all{items};
        for (std::size_t next = 0; next < all.waiting.size(); ++next) {
            work(Item(all.waiting[next]), all);
            sinew::give_way();
        }
    }
}

}  // namespace tbb
