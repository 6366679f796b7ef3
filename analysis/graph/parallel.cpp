#include "analysis/graph/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <memory>

namespace tessera {

void limit_threads(std::size_t count) {
    static std::unique_ptr<tbb::global_control> cap;
    cap.reset();
    if (count) cap = std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism, count);
}

std::size_t thread_count() {
    return tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
}

void parallel_for(std::size_t count, std::size_t block, const std::function<void(std::size_t, std::size_t)>& work) {
    const std::size_t blocks = (count + block - 1) / block;
    const auto run = [&](std::size_t index) { work(index * block, std::min(count, (index + 1) * block)); };
    if (blocks == 1) return run(0);  // Small inputs never pay for starting the thread pool.
    if (blocks > 1) tbb::parallel_for(std::size_t{0}, blocks, run, tbb::simple_partitioner());
}

}  // namespace tessera
