#include "analysis/graph/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <memory>
#include <vector>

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
#ifdef __SANITIZE_THREAD__
    // The sanitizer cannot see how an uninstrumented TBB hands work over, and would take all of it for races.
    std::atomic<std::size_t> next{0};
    std::vector<std::future<void>> workers;
    while (workers.size() < std::min(thread_count(), blocks)) {
        workers.push_back(std::async(std::launch::async, [&] {
            for (std::size_t index = next++; index < blocks; index = next++) run(index);
        }));
    }
    for (std::future<void>& worker : workers) worker.get();
#else
    if (blocks > 1) tbb::parallel_for(std::size_t{0}, blocks, run, tbb::simple_partitioner());
#endif
}

}  // namespace tessera
