#pragma once

#include "analysis/graph/adjacency.hpp"
#include "analysis/graph/progress.hpp"
#include "analysis/graph/random.hpp"

namespace tessera::layout {

/// A connected graph, or a coarser one whose nodes stand for groups of its nodes.
struct Level {
    Adjacency graph;
    std::vector<float> weights;      ///< How many links each entry of `graph` stands for.
    std::vector<float> masses;       ///< The summed degrees of each node's group.
    std::vector<NodeIndex> parents;  ///< Each node's group in the next level. Empty in the last.

    std::size_t size() const { return masses.size(); }
};

/// The graph, then coarser and coarser ones, each at most half the size, until one has `smallest` nodes or fewer.
/// Nodes merge where links are densest for their masses, which is where LinLog draws them closest.
std::vector<Level> build_levels(const Adjacency& graph, std::size_t smallest, Random& random, const Progress& progress);

}  // namespace tessera::layout
