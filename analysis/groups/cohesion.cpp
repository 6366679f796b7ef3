#include "analysis/groups/cohesion.hpp"

#include <algorithm>
#include <numeric>

namespace tessera {
namespace {

/// Each link once, from the end of lower degree, which keeps every list shorter than √(2m).
Adjacency toward_higher_degree(const Adjacency& graph) {
    const auto rank = [&](NodeIndex node) { return std::uint64_t{graph.degree(node)} << 32U | node; };
    Adjacency result;
    result.neighbours.resize(graph.neighbours.size() / 2 + 1);
    std::uint32_t size = 0;
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        const std::uint64_t own = rank(node);
        for (const NodeIndex other : graph.around(node)) {
            result.neighbours[size] = other;
            size += rank(other) > own;
        }
        result.offsets.push_back(size);
    }
    return result;
}

}  // namespace

Cores cores(const Adjacency& graph) {
    const std::size_t n = graph.node_count();
    Cores result{std::vector<std::uint32_t>(n), std::vector<NodeIndex>(n + 1)};
    std::vector<std::uint32_t>& left = result.coreness;
    std::vector<NodeIndex> alive(n);
    std::iota(alive.begin(), alive.end(), 0);
    for (NodeIndex node = 0; node < n; ++node) left[node] = graph.degree(node);
    // A node is looked at once for each level up to its coreness, which sums to at most n + 2m.
    std::size_t peeled = 0, queued = 0;
    for (std::uint32_t level = 0; queued < n; ++level) {
        std::size_t kept = 0;
        for (const NodeIndex node : alive) {
            result.order[queued] = alive[kept] = node;
            queued += left[node] == level;
            kept += left[node] > level;
        }
        alive.resize(kept);
        for (; peeled < queued; ++peeled) {
            for (const NodeIndex other : graph.around(result.order[peeled])) {
                const std::uint32_t degree = left[other];
                left[other] = degree - (degree > level);
                result.order[queued] = other;
                queued += degree == level + 1;
            }
        }
    }
    result.order.pop_back();
    return result;
}

std::vector<double> triangles(const Adjacency& graph, const Phase& phase) {
    constexpr std::size_t nodes_per_task = 512;
    const std::size_t n = graph.node_count();
    const Adjacency up = toward_higher_degree(graph);
    std::vector<std::atomic<std::uint64_t>> counts(n);
    run_tasks((n + nodes_per_task - 1) / nodes_per_task, phase, [&]() -> TaskRunner {
        // `mark` is 1 above the current node, and `hits` counts the triangles that each such node closes.
        return
            [&, mark = std::vector<std::uint8_t>(n), hits = std::vector<std::uint32_t>(n)](std::size_t task) mutable {
                const std::size_t end = std::min(n, (task + 1) * nodes_per_task);
                for (auto node = static_cast<NodeIndex>(task * nodes_per_task); node < end; ++node) {
                    if (up.degree(node) < 2) continue;
                    phase.check();
                    std::uint64_t own = 0;
                    for (const NodeIndex second : up.around(node)) mark[second] = 1;
                    for (const NodeIndex second : up.around(node)) {
                        std::uint32_t shared = 0;
                        for (const NodeIndex third : up.around(second)) {
                            shared += mark[third];
                            hits[third] += mark[third];
                        }
                        hits[second] += shared;
                        own += shared;
                    }
                    for (const NodeIndex second : up.around(node)) {
                        mark[second] = 0;
                        if (hits[second]) counts[second] += std::exchange(hits[second], 0);
                    }
                    counts[node] += own;
                }
            };
    });
    return {counts.begin(), counts.end()};
}

}  // namespace tessera
