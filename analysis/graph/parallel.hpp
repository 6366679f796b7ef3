#pragma once

#include <cstddef>
#include <functional>

namespace tessera {

/// Caps the threads that `parallel_for` uses from now on; 0 lifts the cap.
void limit_threads(std::size_t count);
std::size_t thread_count();

/// Calls `work(begin, end)` for each block of `block` indices below `count`. The blocks do not depend on the number
/// of threads, so neither does a result that is combined in block order. An exception reaches the caller.
void parallel_for(std::size_t count, std::size_t block, const std::function<void(std::size_t, std::size_t)>& work);

}  // namespace tessera
