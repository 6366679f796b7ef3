#pragma once

#include "analysis/groups/weighted_graph.hpp"
#include "analysis/groups/work.hpp"

namespace tessera {

struct CliqueSearch {
    std::size_t distance = 1;  ///< Members are at most this many steps apart.
    bool clans = false;        ///< Keep only groups where that also holds within the group (Mokken 1979).
    std::size_t min_size = 3;
    std::size_t limit = 10'000;
};

struct FoundCliques {
    Groups groups;        ///< Largest first; each is sorted.
    bool capped = false;  ///< There are more than these.
};

/// Maximal cliques of a simple adjacency: Bron and Kerbosch's search with pivots, in degeneracy order (Eppstein,
/// Löffler and Strash 2010). Throws InputError if too many pairs are within the distance to fit in memory.
FoundCliques maximal_cliques(const Adjacency& graph, const CliqueSearch& search, const Phase& phase);

}  // namespace tessera
