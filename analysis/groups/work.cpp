#include "analysis/groups/work.hpp"

#include <algorithm>

#include "analysis/graph/parallel.hpp"
#include "analysis/platform/system.hpp"

namespace tessera {

void spare_page_faults() {
    platform::keep_heap_mapped();
}

void run_tasks(std::size_t count, const Phase& phase, const std::function<TaskRunner()>& make_runner) {
    std::atomic<std::size_t> next{0}, done{0};
    parallel_for(count < 2 ? count : std::min(count, thread_count()), 1, [&](std::size_t, std::size_t) {
        try {
            TaskRunner run;
            for (std::size_t task = next++; task < count; task = next++) {
                if (!run) run = make_runner();
                run(task);
                phase.report(static_cast<double>(++done), static_cast<double>(count));
            }
        } catch (...) {
            next = count;
            throw;
        }
    });
}

}  // namespace tessera
