#pragma once

#include <functional>
#include <map>
#include <mutex>

#include "analysis/graph/progress.hpp"

namespace tessera {

/// A stretch of a job's progress, so that a step can report from 0 to 1 without knowing what surrounds it.
class Phase {
public:
    Phase(Progress& progress) : progress_(&progress) {}  // Implicit: a whole job is a phase.

    /// The stretch from `done` to `done + size`, out of `total`.
    Phase part(double done, double size, double total = 1) const {
        Phase result = *this;
        result.start_ += size_ * done / total;
        result.size_ *= size / total;
        return result;
    }
    /// Both throw Cancelled if a stop was asked for.
    void report(double done, double total = 1) const { progress_->report(start_ + size_ * done / total); }
    void check() const { progress_->check(); }

private:
    Progress* progress_;
    double start_ = 0;
    double size_ = 1;
};

/// On a network of middling size, page faults can cost as much as a measure. This makes the process's heap keep what
/// is freed, and start on huge pages. Call it once, early.
void spare_page_faults();

using TaskRunner = std::function<void(std::size_t task)>;

/// Hands out tasks in rising order. Each thread makes one runner, which can keep working memory between tasks.
void run_tasks(std::size_t count, const Phase& phase, const std::function<TaskRunner()>& make_runner);

/// Merges the results of tasks 0, 1, 2… in that order, whenever they arrive, so that sums round the same way on any
/// number of threads.
template <class Part>
class OrderedMerge {
public:
    explicit OrderedMerge(std::function<void(const Part&)> merge) : merge_(std::move(merge)) {}

    void add(std::size_t task, Part part) {
        const std::lock_guard lock(mutex_);
        waiting_.emplace(task, std::move(part));
        for (; !waiting_.empty() && waiting_.begin()->first == next_; ++next_) {
            merge_(waiting_.begin()->second);
            waiting_.erase(waiting_.begin());
        }
    }

private:
    std::function<void(const Part&)> merge_;
    std::mutex mutex_;
    std::map<std::size_t, Part> waiting_;
    std::size_t next_ = 0;
};

}  // namespace tessera
