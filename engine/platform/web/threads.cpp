#include "engine/platform/threads.h"

#include "engine/platform/background_thread.h"

namespace sinew {

void for_each_on_all_cores(std::size_t count, const std::function<void(std::size_t)>& work,
                           const std::function<void()>& meanwhile) {
    for (std::size_t index = 0; index < count; ++index) {
        work(index);
        if (meanwhile) {
            meanwhile();
        }
        give_way();
    }
}

void for_each_if_worth_it(bool /*is_worth_threads*/, std::size_t count,
                          const std::function<void(std::size_t)>& work) {
    for_each_on_all_cores(count, work);
}

}  // namespace sinew
