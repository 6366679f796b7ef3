#pragma once

#include "analysis/measures/path_graph.hpp"

namespace tessera {

struct PathSource {
    NodeIndex node;
    double weight;  ///< How many nodes it stands for.
};

/// Sums over ordered pairs of nodes, weighted by the nodes that each end stands for (Brandes 2001 and 2008).
struct PathProblem {
    const PathGraph& graph;
    std::vector<PathSource> sources;
    std::vector<double> target_weights;
    bool shares = true;     ///< Sum each pair's share of paths (betweenness), not their number (stress).
    bool on_links = false;  ///< A sum for each entry of the graph, not for each node.
};

/// Adds the paths from some sources to `sums`. Returns false, with nothing added, if their counts leave the range
/// that it can hold.
using PathCounter = std::function<bool(std::span<const PathSource> sources, std::span<double> sums)>;

/// Path counts between these can be inverted and summed in a double without loss.
constexpr double fewest_plain_paths = 1e-140, most_plain_paths = 1e140;

/// Adds the paths from all sources to `total`.
void count_paths(const PathProblem& problem, std::span<double> total, const Phase& phase);

}  // namespace tessera
