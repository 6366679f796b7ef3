#include "analysis/groups/work.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>

#include "analysis/graph/parallel.hpp"

namespace tessera {

void spare_page_faults() {
#ifdef __GLIBC__
    // These are hints: nothing depends on their success.
    constexpr std::size_t page = 4096, head_start = 30U << 20U;
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    if (void* start = std::aligned_alloc(page, head_start)) {
        madvise(start, head_start, MADV_HUGEPAGE);
        std::free(start);
    }
#endif
}

void run_tasks(std::size_t count, const Stage& stage, const std::function<TaskRunner()>& make_runner) {
    std::atomic<std::size_t> next{0}, done{0};
    parallel_for(count < 2 ? count : std::min(count, thread_count()), 1, [&](std::size_t, std::size_t) {
        try {
            TaskRunner run;
            for (std::size_t task = next++; task < count; task = next++) {
                if (!run) run = make_runner();
                run(task);
                stage.report(static_cast<double>(++done), static_cast<double>(count));
            }
        } catch (...) {
            next = count;
            throw;
        }
    });
}

}  // namespace tessera
