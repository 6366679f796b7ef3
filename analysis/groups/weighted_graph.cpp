#include "analysis/groups/weighted_graph.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/parallel.hpp"

namespace tessera {

namespace {

/// Fills `graph`'s lists, and tells `placed(entry, link)` where each link goes.
template <class Placed>
void fill_lists(Adjacency& graph, const Network& network, Follow follow, Placed placed) {
    const std::vector<Link>& links = network.links();
    // Counted two places up, each offset serves as the cursor of the list before it, and ends up where it belongs.
    graph.offsets.assign(network.node_count() + 2, 0);
    for (const Link& link : links) {
        graph.offsets[link.source + 2] += !link.directed || follow != Follow::In;
        graph.offsets[link.target + 2] += !link.directed || follow != Follow::Out;
    }
    std::partial_sum(graph.offsets.begin(), graph.offsets.end(), graph.offsets.begin());
    graph.neighbours.resize(graph.offsets.back());
    graph.offsets.pop_back();
    for (std::size_t index = 0; index < links.size(); ++index) {
        const auto place = [&](NodeIndex from, NodeIndex to) {
            const std::uint32_t entry = graph.offsets[from + 1]++;
            graph.neighbours[entry] = to;
            placed(entry, index);
        };
        const Link link = links[index];
        if (!link.directed || follow != Follow::In) place(link.source, link.target);
        if (!link.directed || follow != Follow::Out) place(link.target, link.source);
    }
}

}  // namespace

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
    const std::size_t rows_at_once = neighbours.size() < 100'000 ? node_count() + 1 : node_count() / 16 + 1;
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
    WeightedGraph graph;
    graph.weights.resize(2 * strengths.size());
    fill_lists(graph, network, follow, [&](std::uint32_t entry, std::size_t link) {
        if (!strengths.empty()) graph.weights[entry] = strengths[link];
    });
    graph.weights.resize(graph.neighbours.size(), 1);
    return graph;
}

Adjacency distinct_neighbours(const Network& network) {
    Adjacency graph;
    fill_lists(graph, network, Follow::Both, [](std::uint32_t, std::size_t) {});
    std::vector<NodeIndex> listed_by(graph.node_count(), no_index);
    std::uint32_t kept = 0, entry = 0;
    for (NodeIndex node = 0; node < listed_by.size(); ++node) {
        listed_by[node] = node;
        for (const std::uint32_t end = graph.offsets[node + 1]; entry < end; ++entry) {
            const NodeIndex other = graph.neighbours[entry];
            if (std::exchange(listed_by[other], node) != node) graph.neighbours[kept++] = other;
        }
        graph.offsets[node + 1] = kept;
    }
    graph.neighbours.resize(kept);
    return graph;
}

WeightedGraph contracted(const WeightedGraph& graph, const Partition& classes) {
    std::vector<NodeIndex> first(classes.count, no_index), next(graph.node_count());
    for (auto node = static_cast<NodeIndex>(graph.node_count()); node-- > 0;) {
        next[node] = std::exchange(first[classes.of[node]], node);
    }
    WeightedGraph result;
    result.neighbours.resize(graph.neighbours.size() + 1);
    result.weights.resize(graph.neighbours.size());
    std::vector<double> sums(classes.count);  // Weights are positive, so 0 marks a class that is not yet listed.
    std::uint32_t size = 0;
    for (std::uint32_t from = 0; from < classes.count; ++from) {
        sums[from] = 1;
        for (NodeIndex node = first[from]; node != no_index; node = next[node]) {
            for (std::size_t entry = graph.offsets[node], end = graph.offsets[node + 1]; entry < end; ++entry) {
                const std::uint32_t to = result.neighbours[size] = classes.of[graph.neighbours[entry]];
                size += sums[to] == 0;
                sums[to] += graph.weights[entry];
            }
        }
        sums[from] = 0;
        for (std::size_t entry = result.offsets.back(); entry < size; ++entry) {
            result.weights[entry] = std::exchange(sums[result.neighbours[entry]], 0);
        }
        result.offsets.push_back(size);
    }
    result.neighbours.resize(size);
    result.weights.resize(size);
    return result;
}

WeightedGraph merged(const WeightedGraph& graph) {
    Partition alone{std::vector<std::uint32_t>(graph.node_count()), graph.node_count()};
    std::iota(alone.of.begin(), alone.of.end(), 0);
    return contracted(graph, alone);
}

std::vector<WeightedGraph> split(WeightedGraph graph, const Partition& classes) {
    std::vector<WeightedGraph> parts(classes.count);
    if (classes.count <= 1) {
        if (!parts.empty()) parts.front() = std::move(graph);
        return parts;
    }
    std::vector<std::uint32_t> size(classes.count), local(classes.of.size());
    for (NodeIndex node = 0; node < local.size(); ++node) local[node] = size[classes.of[node]]++;
    // The largest part is packed where the whole lies, which spares most of the copying.
    const auto largest = static_cast<std::uint32_t>(std::ranges::max_element(size) - size.begin());
    std::uint32_t packed = 0;
    for (NodeIndex node = 0; node < local.size(); ++node) {
        const std::uint32_t own = classes.of[node];
        WeightedGraph& part = parts[own];
        for (std::size_t entry = graph.offsets[node], end = graph.offsets[node + 1]; entry < end; ++entry) {
            const NodeIndex other = graph.neighbours[entry];
            if (classes.of[other] != own) continue;
            if (own == largest) {
                graph.neighbours[packed] = local[other];
                graph.weights[packed++] = graph.weights[entry];
            } else {
                part.neighbours.push_back(local[other]);
                part.weights.push_back(graph.weights[entry]);
            }
        }
        part.offsets.push_back(own == largest ? packed : static_cast<std::uint32_t>(part.neighbours.size()));
    }
    graph.neighbours.resize(packed);
    graph.weights.resize(packed);
    parts[largest].neighbours = std::move(graph.neighbours);
    parts[largest].weights = std::move(graph.weights);
    return parts;
}

}  // namespace tessera
