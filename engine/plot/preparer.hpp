#pragma once

#include <future>

#include "engine/plot/scene.hpp"

namespace tessera {

/// Whether placing and colouring the network takes too long for the thread that draws.
inline bool is_large(const Network& network) {
    return network.node_count() + network.link_count() > 30000;
}

template <class Result>
bool has_ended(const std::future<Result>& work) {
    return work.valid() && work.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

/// Has a plotter work out a large network's plots in the background, so that drawing them never takes long.
class Preparer {
public:
    /// The exploration to draw now: the one that is wanted if the plotter is ready for it, or else an earlier one
    /// that it is ready for, or nothing. `next` is a plot that will be wanted soon.
    std::optional<Exploration> ready(Plotter& plotter, const Exploration& wanted, const Sitting& sitting,
                                     const std::optional<PlotKey>& next);
    /// Whether the last answer was not the exploration that was wanted.
    bool behind() const { return behind_; }

private:
    std::future<Exploration> work_;
    std::optional<Exploration> latest_;
    bool behind_ = false;
};

}  // namespace tessera
