#pragma once

#include <string>
#include <thread>

#include "analysis/graph/progress.hpp"

namespace tessera {

/// While it lives, shows a progress bar on standard error, if that is a terminal and the work is not over at once.
class TerminalProgress {
public:
    explicit TerminalProgress(std::string label);
    Progress& progress() { return progress_; }

private:
    Progress progress_;
    std::jthread painter_;
};

}  // namespace tessera
