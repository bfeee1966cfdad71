#pragma once

#include <functional>

namespace sinew {

/// Calls `work` with each index below `count`, on all cores, beginning with the lowest. If any throws, no
/// higher index is begun, and the exception of the lowest is thrown here: so it fails as a plain loop would.
/// Within `work` it is a plain loop.
///
/// With `meanwhile`, the calling thread does none of the work, and calls that now and then until all is done.
///
/// Its threads last for one call. So unlike those of TBB they may wait for a child process, or be used in
/// one.
void for_each_on_all_cores(std::size_t count, const std::function<void(std::size_t)>& work,
                           const std::function<void()>& meanwhile = {});

/// The same, but a plain loop unless the work is worth starting threads for, which takes some tenths of a
/// millisecond.
void for_each_if_worth_it(bool is_worth_threads, std::size_t count,
                          const std::function<void(std::size_t)>& work);

}  // namespace sinew
