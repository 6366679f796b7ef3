#pragma once

#include "analysis/groups/weighted_graph.hpp"
#include "analysis/groups/work.hpp"

namespace tessera {

// `out` and `in` list a network's links in each direction. Repeats do not count, and the largest class comes first.

/// At most `count` classes of nodes with similar links out and in: k-means on the adjacency matrix's leading singular
/// vectors (Sussman, Tang, Fishkind and Priebe 2012). Loops do not count.
Partition similar_positions(const Adjacency& out, const Adjacency& in, std::size_t count, std::uint64_t seed,
                            const Phase& phase);

/// Nodes that could swap places without changing the network (Lorrain and White 1971).
Partition structural_classes(const Adjacency& out, const Adjacency& in);

/// The coarsest refinement of `start` in which equivalent nodes have links to and from the same classes (White and
/// Reitz 1983).
Partition regular_classes(const Adjacency& out, const Adjacency& in, Partition start, const Phase& phase);

}  // namespace tessera
