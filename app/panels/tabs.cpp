#include "app/panels/tabs.hpp"

namespace tessera {

Tabs::Tabs(std::uint64_t seed, std::function<void()> wake) : seed_(seed), wake_(std::move(wake)) {
    benches_.push_back(std::make_unique<Workbench>(seed_, wake_));
}

}  // namespace tessera
