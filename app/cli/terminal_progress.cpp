#include "app/cli/terminal_progress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <condition_variable>

#include "analysis/platform/system.hpp"

namespace tessera {
namespace {

void paint_until_stopped(const std::stop_token& stop, const std::string& label, const Progress& progress) {
    constexpr std::size_t bar_width = 30;
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any wake;
    std::string line;
    while (!wake.wait_for(lock, stop, std::chrono::milliseconds(250), [&] { return stop.stop_requested(); })) {
        const double share = std::clamp(progress.share(), 0.0, 1.0);
        const std::string bar(static_cast<std::size_t>(share * bar_width), '#');
        line = fmt::format("\r{} [{:<{}}] {:3.0f}%", label, bar, bar_width, 100 * share);
        std::fputs(line.c_str(), stderr);
    }
    if (!line.empty()) std::fputs(fmt::format("\r{:{}}\r", "", line.size()).c_str(), stderr);
}

}  // namespace

TerminalProgress::TerminalProgress(std::string label) {
    if (platform::standard_error_is_terminal())
        painter_ = std::jthread(paint_until_stopped, std::move(label), std::cref(progress_));
}

}  // namespace tessera
