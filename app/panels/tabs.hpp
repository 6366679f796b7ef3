#pragma once

#include "app/panels/workbench.hpp"

namespace tessera {

/// The open documents. There is always one, and one is in sight.
class Tabs {
public:
    Tabs(std::uint64_t seed, std::function<void()> wake);

    Workbench& current() const { return *benches_[current_]; }

private:
    std::uint64_t seed_;
    std::function<void()> wake_;
    std::vector<std::unique_ptr<Workbench>> benches_;
    std::size_t current_ = 0;
};

}  // namespace tessera
