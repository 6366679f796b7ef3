#pragma once

#include "analysis/graph/adjacency.hpp"
#include "engine/explore/pick.hpp"

namespace tessera {

/// In the order of Follow.
constexpr std::array<std::string_view, 3> follow_names{"out", "in", "both"};

/// Which links a walk may use.
struct Walk {
    Follow follow = Follow::Both;
    bool confirmed_only = false;
};

/// How many steps each node is from the nearest of `starts`; NaN where there is no way.
std::vector<double> steps_from(const Network& network, const Mask& starts, Walk walk);
Mask within_steps(const Network& network, const Mask& starts, std::size_t steps, Walk walk);
/// The nodes and links on any shortest path. Empty where there is none.
Pick shortest_paths(const Network& network, NodeIndex from, NodeIndex to, Walk walk);

/// One of the shortest paths in `paths`, which `shortest_paths` found, as its nodes.
std::vector<NodeIndex> one_route(const Network& network, const Pick& paths, NodeIndex from, NodeIndex to, Walk walk);

}  // namespace tessera
