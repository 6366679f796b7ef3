#pragma once

#include "analysis/groups/weighted_graph.hpp"
#include "analysis/groups/work.hpp"

namespace tessera {

// Every graph here is undirected, without loops or repeats.

struct Cores {
    std::vector<std::uint32_t> coreness;
    std::vector<NodeIndex> order;  ///< As peeled: no node has more later neighbours than its coreness.
};

/// Batagelj and Zaveršnik 2003, in linear time.
Cores cores(const Adjacency& graph);

/// How many triangles each node is in. Takes time m^1.5 at worst.
std::vector<double> triangles(const Adjacency& graph, const Phase& phase);

}  // namespace tessera
