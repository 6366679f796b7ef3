#pragma once

#include "analysis/graph/error.hpp"
#include "analysis/groups/weighted_graph.hpp"
#include "analysis/groups/work.hpp"

namespace tessera {

// Every graph here is undirected, and every partition has its largest class first.

/// Leiden (Traag, Waltman and van Eck 2019) on modularity. Every community is connected.
Partition leiden(const WeightedGraph& graph, double resolution, std::uint64_t seed, const Phase& phase);

struct MarkovSettings {
    std::size_t expansion = 2;
    double inflation = 1.5;
    std::size_t keep = 100;  ///< The most entries that a row keeps.
    double loops = 0;        ///< Each node gets a loop of this many times its strongest link.
};

/// Markov clustering (van Dongen 2000). Adds a note if the matrix does not settle.
Partition markov_clustering(const WeightedGraph& graph, const MarkovSettings& settings, Notes& notes,
                            const Phase& phase);

/// Splits clusters for as long as their spectral cut has a conductance below `threshold` (Kannan, Vempala and Vetta
/// 2004).
Partition conductance_cutting(const WeightedGraph& graph, double threshold, const Phase& phase);

/// How much each quality counts when cuts are compared.
struct QualityMix {
    double coverage = 0;
    double performance = 0;
    double modularity = 1;
};

/// Cuts a minimum spanning tree of a spectral embedding at the best length (Brandes, Gaertler and Wagner 2007).
Partition geometric_clustering(const WeightedGraph& graph, std::size_t dimensions, QualityMix mix, const Phase& phase);

}  // namespace tessera
