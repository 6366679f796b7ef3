#pragma once

#include "analysis/groups/weighted_graph.hpp"
#include "analysis/groups/work.hpp"

namespace tessera {

// Every graph here is undirected. A cut's conductance is its strength, over the strength of the links that touch its
// lighter side (Baur 2008, 4.23).

/// The sums behind coverage, performance and modularity, which can follow clusters as they merge.
/// Each quality is NaN where it is undefined.
class QualitySums {
public:
    /// Starts with every node in a cluster of its own.
    explicit QualitySums(const WeightedGraph& graph);
    /// Merges the clusters of two nodes.
    void merge(NodeIndex a, NodeIndex b);

    double coverage() const { return inside_ / total_; }
    double performance() const;
    double modularity() const { return coverage() - squared_shares_; }

private:
    WeightedGraph simple_;
    std::vector<std::uint32_t> cluster_;
    Groups members_;
    std::vector<double> shares_;  ///< Of the total strength, for each cluster.
    double total_ = 0, inside_ = 0, squared_shares_ = 0;
    double pairs_together_ = 0, links_together_ = 0;
};

struct Cut {
    double conductance = 1;
    Partition sides;  ///< For a graph in pieces, all of them.
};

/// The best cut along the second eigenvector of the random walk. Needs two nodes or more.
Cut spectral_cut(const WeightedGraph& graph, const Phase& phase);

struct Quality {
    double modularity = missing_value;
    double coverage = missing_value;
    double performance = missing_value;
    double intra_conductance = missing_value;  ///< The lowest conductance of a cut within a cluster.
    double inter_conductance = missing_value;  ///< 1 minus the highest conductance of a cluster's own cut.
    /// Finding the best cut is NP-hard. If false, the intra-cluster conductance is an upper bound from spectral cuts.
    bool intra_exact = true;
};

Quality partition_quality(const WeightedGraph& graph, const Partition& clusters, const Phase& phase);

}  // namespace tessera
