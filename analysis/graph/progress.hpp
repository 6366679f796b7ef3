#pragma once

#include <atomic>
#include <exception>

namespace tessera {

/// Thrown out of work that was asked to stop.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

/// Shared between long work and whoever waits for it. Any thread may call any member.
class Progress {
public:
    /// Records the share done, from 0 to 1, and throws Cancelled if a stop was asked for.
    void report(double share) {
        share_.store(share, std::memory_order_relaxed);
        check();
    }
    void check() const {
        if (stopping()) throw Cancelled();
    }
    double share() const { return share_.load(std::memory_order_relaxed); }
    void stop() { stop_.store(true, std::memory_order_relaxed); }
    bool stopping() const { return stop_.load(std::memory_order_relaxed); }

private:
    std::atomic<double> share_{0};
    std::atomic<bool> stop_{false};
};

}  // namespace tessera
