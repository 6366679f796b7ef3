#pragma once

#include "analysis/graph/progress.hpp"
#include "analysis/layout/ties.hpp"

namespace tessera::layout {

/// Limits the work of crossing reduction in steps, not seconds, so that the result is the same on every machine.
struct Effort {
    Progress& progress;
    double allowed = 4e8;
    double spent = 0;

    /// Returns whether there was any left. Throws Cancelled.
    bool spend(std::size_t steps);
    bool exhausted() const { return spent >= allowed; }
};

constexpr std::string_view exhausted_note = "The network is large, so the search for fewer crossings stopped early.";

/// The links of one node, which is being moved around a circle of places, summed for quick crossing counts.
class Fan {
public:
    /// `places` gives each node's place on the circle, below `size`.
    void spread(const TieGraph& graph, NodeIndex node, std::span<const NodeIndex> places, std::size_t size);
    /// How the weighted crossings change when the node moves from just before `other` to just after it.
    double passing(const TieGraph& graph, NodeIndex other, std::span<const NodeIndex> places) const;

private:
    NodeIndex node_ = 0;
    std::vector<double> before_;  ///< The weight of the node's links to the places before each.
};

/// Nodes around a circle.
struct Ring {
    std::vector<NodeIndex> order;
    std::vector<NodeIndex> places;  ///< The inverse of `order`.

    explicit Ring(std::vector<NodeIndex> nodes);
    /// Weighted. Takes time in the square of the ties.
    double crossings(const TieGraph& graph, const Progress& progress) const;
    /// For each place, the weighted crossings with `node` just after it, less those that it has now.
    std::vector<double> costs(const TieGraph& graph, NodeIndex node) const;
    /// Moves the node, the shorter way round, to where the cost is least. Returns what that saves.
    double move_to_best(NodeIndex node, std::span<const double> costs);
};

/// Moves each of `nodes` to its best place, in rounds, until that no longer pays.
void sift_ring(const TieGraph& graph, Ring& ring, std::span<const NodeIndex> nodes, Effort& effort);

/// An order with few crossings (Baur and Brandes 2004): each biconnected block by greedy append and sifting.
Ring ring_by_blocks(const TieGraph& graph, std::uint64_t seed, Effort& effort);

}  // namespace tessera::layout
