#pragma once

#include <array>

#include "analysis/groups/weighted_graph.hpp"
#include "analysis/groups/work.hpp"

namespace tessera {

/// A sparse LDLᵀ factorisation of a connected graph's Laplacian, with one node held at potential 0.
/// Unlike a library's, it can be stopped, it knows its size beforehand, and it never subtracts, so that conductances
/// of very different sizes keep their digits (Grassmann, Taksar and Heyman 1985).
class GroundedLaplacian {
public:
    static constexpr std::size_t at_once = 8;
    using Values = std::array<double, at_once>;

    /// `graph` has no loops or parallel entries. Throws InputError if the factor would not fit in memory.
    GroundedLaplacian(const WeightedGraph& graph, const Phase& phase);

    /// Where a node's values stand in the vector that `solve` takes.
    std::uint32_t place(NodeIndex node) const { return place_[node]; }
    /// Turns the currents that enter at each node into potentials, for several cases at once.
    void solve(std::vector<Values>& values) const;

private:
    void find_pattern(const WeightedGraph& graph, std::span<const NodeIndex> order, const Phase& phase);
    void eliminate(const WeightedGraph& graph, std::span<const NodeIndex> order, const Phase& phase);

    std::vector<std::uint32_t> place_;
    /// For each place, the later places that it is linked to when it is eliminated, and their shares of its pivot.
    WeightedGraph later_;
    std::vector<double> pivots_;
};

}  // namespace tessera
