#include "analysis/groups/weighted_graph.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/parallel.hpp"

namespace tessera {

Groups Partition::members() const {
    Groups groups(count);
    for (NodeIndex node = 0; node < of.size(); ++node) groups[of[node]].push_back(node);
    return groups;
}

Partition largest_first(std::span<const std::uint32_t> labels) {
    if (labels.empty()) return {};
    std::vector<std::uint32_t> size(*std::max_element(labels.begin(), labels.end()) + std::size_t{1}), used;
    for (const std::uint32_t label : labels) {
        if (size[label]++ == 0) used.push_back(label);
    }
    std::stable_sort(used.begin(), used.end(), [&](auto a, auto b) { return size[a] > size[b]; });
    std::vector<std::uint32_t> rank(size.size());
    for (std::uint32_t i = 0; i < used.size(); ++i) rank[used[i]] = i;
    Partition result{.count = used.size()};
    for (const std::uint32_t label : labels) result.of.push_back(rank[label]);
    return result;
}

double WeightedGraph::strength(NodeIndex node) const {
    return std::accumulate(weights.begin() + offsets[node], weights.begin() + offsets[node + 1], 0.0);
}

void WeightedGraph::multiply(const double* x, double* y) const {
    const std::size_t rows_at_once = neighbours.size() < 100'000 ? node_count() + 1 : node_count() / 32 + 1;
    parallel_for(node_count(), rows_at_once, [&](std::size_t begin, std::size_t end) {
        for (std::size_t node = begin; node < end; ++node) {
            double even = 0, odd = 0;  // Two sums, so that an addition need not wait for the one before.
            std::size_t entry = offsets[node];
            const std::size_t last = offsets[node + 1];
            for (; entry + 1 < last; entry += 2) {
                even += weights[entry] * x[neighbours[entry]];
                odd += weights[entry + 1] * x[neighbours[entry + 1]];
            }
            if (entry < last) even += weights[entry] * x[neighbours[entry]];
            y[node] = even + odd;
        }
    });
}

WeightedGraph weighted_graph(const Network& network, Follow follow, std::span<const double> strengths) {
    WeightedGraph graph{build_adjacency(network, follow)};
    graph.weights.assign(graph.links.size(), 1);
    if (!strengths.empty()) {
        for (std::size_t entry = 0; entry < graph.links.size(); ++entry) {
            graph.weights[entry] = strengths[graph.links[entry]];
        }
    }
    graph.links = {};
    return graph;
}

WeightedGraph contracted(const WeightedGraph& graph, const Partition& classes) {
    std::vector<NodeIndex> first(classes.count, no_index), next(graph.node_count());
    for (auto node = static_cast<NodeIndex>(graph.node_count()); node-- > 0;) {
        next[node] = std::exchange(first[classes.of[node]], node);
    }
    WeightedGraph result;
    std::vector<std::uint32_t> place(classes.count, 0);  // One past the latest entry that points to each class.
    for (std::uint32_t from = 0; from < classes.count; ++from) {
        for (NodeIndex node = first[from]; node != no_index; node = next[node]) {
            for (std::size_t entry = graph.offsets[node]; entry < graph.offsets[node + 1]; ++entry) {
                const std::uint32_t to = classes.of[graph.neighbours[entry]];
                if (to == from) continue;
                if (place[to] > result.offsets.back()) {
                    result.weights[place[to] - 1] += graph.weights[entry];
                    continue;
                }
                result.neighbours.push_back(to);
                result.weights.push_back(graph.weights[entry]);
                place[to] = static_cast<std::uint32_t>(result.neighbours.size());
            }
        }
        result.offsets.push_back(static_cast<std::uint32_t>(result.neighbours.size()));
    }
    return result;
}

WeightedGraph merged(const WeightedGraph& graph) {
    Partition alone{std::vector<std::uint32_t>(graph.node_count()), graph.node_count()};
    std::iota(alone.of.begin(), alone.of.end(), 0);
    return contracted(graph, alone);
}

std::vector<WeightedGraph> split(const WeightedGraph& graph, const Partition& classes) {
    if (classes.count == 1) return {graph};
    std::vector<std::uint32_t> size(classes.count), entries(classes.count), local(graph.node_count());
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        local[node] = size[classes.of[node]]++;
        entries[classes.of[node]] += graph.degree(node);
    }
    std::vector<WeightedGraph> parts(classes.count);
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        const std::uint32_t own = classes.of[node];
        WeightedGraph& part = parts[own];
        if (local[node] == 0 && size[own] > 1) {
            part.neighbours.reserve(entries[own]);
            part.weights.reserve(entries[own]);
        }
        for (std::size_t entry = graph.offsets[node]; entry < graph.offsets[node + 1]; ++entry) {
            if (classes.of[graph.neighbours[entry]] != own) continue;
            part.neighbours.push_back(local[graph.neighbours[entry]]);
            part.weights.push_back(graph.weights[entry]);
        }
        part.offsets.push_back(static_cast<std::uint32_t>(part.neighbours.size()));
    }
    return parts;
}

}  // namespace tessera
