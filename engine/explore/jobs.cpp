#include "engine/explore/jobs.hpp"

#include <algorithm>
#include <thread>

#include "analysis/platform/system.hpp"

namespace tessera {

struct Jobs::Job {
    std::string title;
    Work work;
    std::shared_ptr<Progress> progress = std::make_shared<Progress>();
    Finish finish;
    std::string failure;
    std::atomic<bool> done{false};
    std::jthread thread;  // Last, so that it is joined before the rest goes.
};

Jobs::Jobs(std::function<void()> wake) : wake_(std::move(wake)) {}

Jobs::~Jobs() {
    stop_all();
    jobs_.clear();
}

std::shared_ptr<Progress> Jobs::start(std::string title, Work work, bool urgent) {
    Job& job = *jobs_.emplace_back(std::make_unique<Job>());
    job.title = std::move(title);
    job.work = std::move(work);
    urgent ? launch(job) : launch_waiting();
    return job.progress;
}

void Jobs::launch(Job& job) {
    job.thread = std::jthread([this, &job] {
        platform::lower_thread_priority();  // The window's own comes first.
        try {
            job.finish = job.work(*job.progress);
        } catch (const Cancelled&) {
            job.progress->stop();
        } catch (const std::bad_alloc&) {
            job.failure = job.title + ": there is not enough memory";
        } catch (const std::exception& error) {
            job.failure = error.what();
        }
        job.done = true;
        if (wake_) wake_();
    });
}

void Jobs::launch_waiting() {
    auto running = std::ranges::count_if(jobs_, [](const auto& job) { return job->thread.joinable(); });
    for (const auto& job : jobs_) {
        if (running >= 2 || job->thread.joinable() || job->progress->stopping()) continue;
        launch(*job);
        ++running;
    }
}

std::vector<std::string> Jobs::collect() {
    std::vector<std::unique_ptr<Job>> ended;
    for (auto& job : jobs_) {
        if (job->done || (job->progress->stopping() && !job->thread.joinable())) ended.push_back(std::move(job));
    }
    std::erase(jobs_, nullptr);
    std::vector<std::string> failures;
    for (const auto& job : ended) {
        if (job->progress->stopping()) continue;
        if (!job->failure.empty()) failures.push_back(job->failure);
        if (job->finish) job->finish();
    }
    launch_waiting();
    return failures;
}

std::vector<std::string> Jobs::finish_all() {
    std::vector<std::string> failures;
    while (!idle()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        for (std::string& failure : collect()) failures.push_back(std::move(failure));
    }
    return failures;
}

void Jobs::stop_all() {
    for (const auto& job : jobs_) job->progress->stop();
}

std::vector<Jobs::Status> Jobs::status() const {
    std::vector<Status> result;
    for (const auto& job : jobs_) {
        if (!job->progress->stopping()) result.push_back({job->title, job->progress, job->thread.joinable()});
    }
    return result;
}

bool Jobs::has(const std::string& title) const {
    return std::ranges::any_of(jobs_,
                               [&](const auto& job) { return job->title == title && !job->progress->stopping(); });
}

}  // namespace tessera
