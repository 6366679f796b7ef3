#include <algorithm>
#include <numeric>

#include "analysis/groups/clusterings.hpp"
#include "analysis/groups/connectivity.hpp"
#include "analysis/groups/quality.hpp"
#include "analysis/groups/spectrum.hpp"

namespace tessera {
namespace {

/// The walk's eigenvectors with the largest eigenvalues below 1. Each is zero outside one component.
std::vector<Eigenpair> walk_embedding(const WeightedGraph& graph, std::size_t dimensions, const Phase& phase) {
    const Partition pieces = components(graph);
    const Groups members = pieces.members();
    const std::vector<WeightedGraph> parts = split(graph, pieces);
    std::vector<Eigenpair> best;
    for (std::size_t part = 0; part < parts.size() && members[part].size() > 1; ++part) {
        for (const Eigenpair& pair : walk_pairs(parts[part], dimensions, phase)) {
            const auto place =
                std::ranges::find_if(best, [&](const Eigenpair& held) { return held.value < pair.value; });
            if (place == best.end() && best.size() == dimensions) break;
            Eigenpair& spread = *best.insert(place, {pair.value, std::vector<double>(graph.node_count())});
            for (std::size_t i = 0; i < pair.vector.size(); ++i) spread.vector[members[part][i]] = pair.vector[i];
            if (best.size() > dimensions) best.pop_back();
        }
    }
    return best;
}

struct EmbeddedLink {
    double length;
    NodeIndex from, to;
};

}  // namespace

Partition conductance_cutting(const WeightedGraph& graph, double threshold, const Phase& phase) {
    std::vector<std::uint32_t> labels(graph.node_count());
    std::iota(labels.begin(), labels.end(), 0);
    std::vector<std::pair<WeightedGraph, std::vector<NodeIndex>>> open{{graph, labels}};
    std::size_t finished = 0;
    while (!open.empty()) {
        const auto [cluster, nodes] = std::move(open.back());
        open.pop_back();
        const Cut cut = nodes.size() > 1 ? spectral_cut(cluster, phase) : Cut();
        if (cut.conductance >= threshold) {
            for (const NodeIndex node : nodes) labels[node] = nodes.front();
            finished += nodes.size();
            phase.report(static_cast<double>(finished), static_cast<double>(labels.size() + 1));
            continue;
        }
        const std::size_t first = open.size();
        for (WeightedGraph& side : split(cluster, cut.sides)) open.emplace_back().first = std::move(side);
        for (std::size_t i = 0; i < nodes.size(); ++i) open[first + cut.sides.of[i]].second.push_back(nodes[i]);
    }
    return largest_first(labels);
}

Partition geometric_clustering(const WeightedGraph& graph, std::size_t dimensions, QualityMix mix, const Phase& phase) {
    const std::vector<Eigenpair> axes = walk_embedding(graph, dimensions, phase);
    phase.report(0.8);
    std::vector<EmbeddedLink> links;
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        for (const NodeIndex other : graph.around(node)) {
            if (other <= node) continue;
            double squared = 0;
            for (const Eigenpair& axis : axes) squared += std::pow(axis.vector[node] - axis.vector[other], 2);
            links.push_back({std::sqrt(squared), node, other});
        }
    }
    std::ranges::stable_sort(links, {}, &EmbeddedLink::length);

    // Kruskal's algorithm passes through the clustering of every threshold.
    QualitySums sums(graph);
    const auto score = [&] {
        return mix.coverage * sums.coverage() + mix.performance * sums.performance() +
               mix.modularity * sums.modularity();
    };
    double best = score();
    std::size_t kept = 0;
    for (std::size_t i = 0; i < links.size(); ++i) {
        sums.merge(links[i].from, links[i].to);
        // Lengths closer than the eigenvectors are exact belong to the same threshold.
        if (i + 1 < links.size() && links[i + 1].length - links[i].length <= 1e-7 * links.back().length) continue;
        if (score() > best) best = score(), kept = i + 1;
    }
    DisjointSets clusters(graph.node_count());
    for (const EmbeddedLink& link : std::span(links).first(kept)) clusters.join(link.from, link.to);
    return clusters.partition();
}

}  // namespace tessera
