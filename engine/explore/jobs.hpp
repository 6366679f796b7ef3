#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "analysis/graph/progress.hpp"

namespace tessera {

/// Work in the background. All members are for the one thread that owns this object.
class Jobs {
public:
    /// Runs on the owning thread, to take a result in.
    using Finish = std::function<void()>;
    using Work = std::function<Finish(Progress&)>;

    struct Status {
        std::string title;
        std::shared_ptr<Progress> progress;
        bool running = false;
    };

    /// `wake` is called from a worker when there is something to collect.
    explicit Jobs(std::function<void()> wake = {});
    /// Stops all work, and waits for it.
    ~Jobs();
    Jobs(const Jobs&) = delete;
    Jobs& operator=(const Jobs&) = delete;

    /// Two jobs run at a time, and the others queue; an urgent one starts at once.
    std::shared_ptr<Progress> start(std::string title, Work work, bool urgent = false);
    /// Takes in finished work, and returns the messages of what failed. A stopped job leaves nothing behind.
    std::vector<std::string> collect();
    /// Blocks until all work, and any that it starts, is taken in.
    std::vector<std::string> finish_all();
    void stop_all();

    std::vector<Status> status() const;
    bool has(const std::string& title) const;
    bool idle() const { return jobs_.empty(); }

private:
    struct Job;
    void launch(Job& job);
    void launch_waiting();

    std::function<void()> wake_;
    std::vector<std::unique_ptr<Job>> jobs_;
};

}  // namespace tessera
