#pragma once

#include "analysis/graph/adjacency.hpp"

namespace tessera::layout {

/// A link without direction.
struct Tie {
    NodeIndex a = 0;
    NodeIndex b = 0;
    float weight = 1;
};

/// A weighted graph without loops or repeats.
struct TieGraph : Adjacency {
    std::vector<Tie> ties;  ///< What `links` refers to.

    TieGraph() = default;
    /// Drops loops, and sums the weights of repeats.
    TieGraph(std::size_t nodes, std::vector<Tie> all);

    /// Calls `visit(neighbour, weight)`.
    template <class Visit>
    void visit(NodeIndex node, Visit visit) const {
        for (std::uint32_t i = offsets[node]; i < offsets[node + 1]; ++i) visit(neighbours[i], weights_[i]);
    }

private:
    std::vector<float> weights_;
};

/// A tie for each link. It weighs its `strengths` entry, or 1 if there are none, times `unconfirmed` if it is that.
/// Ties of no weight are left out.
std::vector<Tie> ties_of(const Network& network, std::span<const float> strengths = {}, float unconfirmed = 0.25F);

/// Searches breadth first from the nodes in `order`, calls `reach(from, to)` for each new node and appends it.
template <class Reach>
std::vector<NodeIndex> spread_from(const Adjacency& graph, std::vector<NodeIndex> order, Reach reach) {
    Mask seen(graph.node_count());
    for (const NodeIndex node : order) seen.set(node);
    for (std::size_t next = 0; next < order.size(); ++next) {
        for (const NodeIndex other : graph.around(order[next])) {
            if (seen[other]) continue;
            seen.set(other);
            reach(order[next], other);
            order.push_back(other);
        }
    }
    return order;
}

/// 0, 1, 2 and so on.
std::vector<NodeIndex> first_indices(std::size_t count);

}  // namespace tessera::layout
