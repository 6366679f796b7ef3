#pragma once

#include "analysis/measures/path_graph.hpp"

namespace tessera {

/// Dijkstra's search from one source at a time, which keeps its memory between runs.
class PathSearch {
public:
    /// A link on a shortest path.
    struct Step {
        NodeIndex from;
        std::uint32_t entry;
    };

    explicit PathSearch(const PathGraph& graph);
    void run(NodeIndex source);

    /// The source comes first.
    std::span<const NodeIndex> reached() const { return {reached_.data(), reached_count_}; }
    double distance(NodeIndex node) const { return distance_[node]; }
    /// Once for each run. Every step into a node comes before any step out of it.
    std::span<const Step> shortest_steps();

private:
    template <class Enqueue>
    void settle(NodeIndex node, Enqueue enqueue);
    void run_with_buckets(NodeIndex source);
    void run_with_heap(NodeIndex source);

    const PathGraph& graph_;
    std::vector<double> lengths_;
    std::vector<double> bound_;  ///< The best distance so far, or negative once the node is settled.
    std::vector<double> distance_;
    std::vector<NodeIndex> reached_;
    std::vector<Step> steps_;
    std::size_t reached_count_ = 0;
    std::size_t step_count_ = 0;

    /// A ring of buckets narrower than the shortest link, so that a bucket's nodes can be settled in any order.
    /// Empty where the lengths vary too much for that.
    std::vector<std::vector<NodeIndex>> buckets_;
    std::vector<std::uint64_t> occupied_;
    double buckets_per_length_ = 0;
    std::vector<std::pair<double, NodeIndex>> heap_;
};

}  // namespace tessera
