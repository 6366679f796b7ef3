#pragma once

#include "analysis/graph/adjacency.hpp"

namespace tessera {

constexpr std::uint32_t no_index = ~std::uint32_t{0};

using Groups = std::vector<std::vector<NodeIndex>>;

/// Every node in exactly one class.
struct Partition {
    std::vector<std::uint32_t> of;
    std::size_t count = 0;

    Groups members() const;
};

/// The classes of equal labels, numbered largest first and then by their first node. Labels are small numbers.
Partition largest_first(std::span<const std::uint32_t> labels);

/// Neighbour lists with a strength for each entry.
struct WeightedGraph : Adjacency {
    std::vector<double> weights;

    std::span<const double> weights_of(NodeIndex node) const { return {weights.data() + offsets[node], degree(node)}; }
    double strength(NodeIndex node) const;
    /// y = A x, where row v of A is v's list.
    void multiply(const double* x, double* y) const;
};

/// Keeps loops and parallel links. `strengths` has a value for each link, or none if all are 1.
WeightedGraph weighted_graph(const Network& network, Follow follow, std::span<const double> strengths = {});

/// Without direction, loops or repeats. Faster than `simple_adjacency`, as the lists are not sorted.
Adjacency distinct_neighbours(const Network& network);

/// A node for each class, and one entry for all those that join two classes. Entries within a class are dropped.
WeightedGraph contracted(const WeightedGraph& graph, const Partition& classes);
/// Without loops, and with parallel entries summed.
WeightedGraph merged(const WeightedGraph& graph);

/// The graph within each class, with nodes numbered in their order there.
std::vector<WeightedGraph> split(WeightedGraph graph, const Partition& classes);

}  // namespace tessera
