#include "engine/explore/orders.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/adjacency.hpp"

namespace tessera {
namespace {

Column places_of(const std::vector<NodeIndex>& sequence, std::size_t count, std::string name, std::string method) {
    Column column = number_column(std::move(name), std::vector<double>(count, missing_value), ColumnType::Integer);
    for (std::size_t i = 0; i < sequence.size(); ++i) column.values[sequence[i]] = static_cast<double>(i + 1);
    column.provenance = Provenance{std::move(method)};
    return column;
}

}  // namespace

Column reverse_cuthill_mckee(const Network& network) {
    const Adjacency graph = simple_adjacency(network);
    const auto degree = [&](NodeIndex node) { return graph.degree(node); };
    std::vector<NodeIndex> by_degree(network.node_count());
    std::iota(by_degree.begin(), by_degree.end(), 0);
    std::ranges::stable_sort(by_degree, {}, degree);

    std::vector<NodeIndex> sequence;
    Mask placed(network.node_count());
    const auto sweep = [&](NodeIndex start) {
        placed.set(start);
        sequence.push_back(start);
        for (std::size_t next = sequence.size() - 1; next < sequence.size(); ++next) {
            const auto first = std::ssize(sequence);
            for (const NodeIndex other : graph.around(sequence[next])) {
                if (!placed[other]) sequence.push_back(other);
                placed.set(other);
            }
            std::ranges::stable_sort(sequence.begin() + first, sequence.end(), {}, degree);
        }
    };
    for (const NodeIndex start : by_degree) {
        if (placed[start]) continue;
        // A first sweep finds the component's far end; starting there gives narrower levels.
        const std::size_t first = sequence.size();
        sweep(start);
        const NodeIndex far_end = sequence.back();
        for (; sequence.size() > first; sequence.pop_back()) placed.set(sequence.back(), false);
        sweep(far_end);
    }
    std::reverse(sequence.begin(), sequence.end());
    Column column = places_of(sequence, network.node_count(), "rcm", "rcm");
    column.description = "An order that keeps linked nodes near each other (reverse Cuthill-McKee).";
    return column;
}

Column interval_order(const Column& intervals, std::string name) {
    std::vector<NodeIndex> sequence;
    for (NodeIndex node = 0; node < intervals.size(); ++node) {
        if (!intervals.missing(node)) sequence.push_back(node);
    }
    std::ranges::stable_sort(sequence, {}, [&](NodeIndex node) {
        return std::pair(intervals.upper[node] + intervals.values[node],
                         intervals.upper[node] - intervals.values[node]);
    });
    Column column = places_of(sequence, intervals.size(), std::move(name), "interval order");
    column.description = "Nodes in the order of " + intervals.name + ": by its middle, then by its length.";
    return column;
}

bool is_order(const Column& column) {
    return column.provenance && (column.provenance->method == "rcm" || column.provenance->method == "interval order");
}

}  // namespace tessera
