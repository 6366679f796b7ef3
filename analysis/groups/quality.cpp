#include "analysis/groups/quality.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/groups/connectivity.hpp"
#include "analysis/groups/spectrum.hpp"

namespace tessera {
namespace {

constexpr std::size_t most_nodes_for_every_cut = 14;

/// `volume` sums the strengths of one side's nodes, and `total` those of all nodes.
double conductance_of(double cut, double volume, double total) {
    return cut > 0 ? 2 * cut / (std::max(cut, std::min(volume, total - volume)) + cut) : 0;
}

double total_strength(const WeightedGraph& graph) {
    return std::accumulate(graph.weights.begin(), graph.weights.end(), 0.0);
}

/// A cut that changes one node at a time.
class MovingCut {
public:
    explicit MovingCut(const WeightedGraph& graph)
        : graph_(graph), total_(total_strength(graph)), inside_(graph.node_count()) {}

    /// Moves the node to the other side and returns the conductance.
    double flip(NodeIndex node) {
        inside_[node] ^= 1U;
        for (std::size_t entry = graph_.offsets[node]; entry < graph_.offsets[node + 1]; ++entry) {
            const NodeIndex other = graph_.neighbours[entry];
            const double weight = graph_.weights[entry];
            volume_ += inside_[node] ? weight : -weight;
            if (other != node) cut_ += inside_[other] == inside_[node] ? -weight : weight;
        }
        return conductance_of(cut_, volume_, total_);
    }

private:
    const WeightedGraph& graph_;
    double total_, cut_ = 0, volume_ = 0;
    std::vector<std::uint8_t> inside_;
};

/// Visits every cut in Gray-code order.
double lowest_conductance(const WeightedGraph& graph) {
    if (components(graph).count > 1) return 0;  // A running sum would miss zero by its rounding errors.

    MovingCut cut(graph);
    double lowest = 1;
    for (std::uint32_t step = 1; step < 1U << (graph.node_count() - 1); ++step) {
        lowest = std::min(lowest, cut.flip(static_cast<NodeIndex>(std::countr_zero(step))));
    }
    return lowest;
}

double inter_conductance(const WeightedGraph& graph, const Partition& clusters) {
    std::vector<double> cut(clusters.count), volume(clusters.count);
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        const std::uint32_t own = clusters.of[node];
        for (std::size_t entry = graph.offsets[node]; entry < graph.offsets[node + 1]; ++entry) {
            volume[own] += graph.weights[entry];
            if (clusters.of[graph.neighbours[entry]] != own) cut[own] += graph.weights[entry];
        }
    }
    const double total = total_strength(graph);
    double highest = 0;
    for (std::size_t i = 0; i < clusters.count; ++i)
        highest = std::max(highest, conductance_of(cut[i], volume[i], total));
    return std::max(0.0, 1 - highest);
}

}  // namespace

QualitySums::QualitySums(const WeightedGraph& graph) : simple_(merged(graph)), total_(total_strength(graph)) {
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        cluster_.push_back(node);
        members_.push_back({node});
        shares_.push_back(graph.strength(node) / total_);
        squared_shares_ += shares_.back() * shares_.back();
        for (std::size_t entry = graph.offsets[node]; entry < graph.offsets[node + 1]; ++entry) {
            if (graph.neighbours[entry] == node) inside_ += graph.weights[entry];
        }
    }
}

void QualitySums::merge(NodeIndex a, NodeIndex b) {
    std::uint32_t large = cluster_[a], small = cluster_[b];
    if (large == small) return;
    if (members_[large].size() < members_[small].size()) std::swap(large, small);
    pairs_together_ += static_cast<double>(members_[large].size() * members_[small].size());
    squared_shares_ += 2 * shares_[large] * shares_[small];
    shares_[large] += shares_[small];
    for (const NodeIndex node : members_[small]) {
        for (std::size_t entry = simple_.offsets[node]; entry < simple_.offsets[node + 1]; ++entry) {
            if (cluster_[simple_.neighbours[entry]] != large) continue;
            inside_ += 2 * simple_.weights[entry];
            ++links_together_;
        }
    }
    for (const NodeIndex node : std::exchange(members_[small], {})) {
        cluster_[node] = large;
        members_[large].push_back(node);
    }
}

double QualitySums::performance() const {
    const auto n = static_cast<double>(cluster_.size());
    const double pairs = n * (n - 1) / 2,
                 links_apart = static_cast<double>(simple_.neighbours.size()) / 2 - links_together_;
    return (links_together_ + (pairs - pairs_together_ - links_apart)) / pairs;
}

Cut spectral_cut(const WeightedGraph& graph, const Phase& phase) {
    Cut best{0, components(graph)};
    if (best.sides.count > 1) return best;
    const std::vector<double> position = walk_pairs(graph, 1, phase).front().vector;
    std::vector<NodeIndex> order(position.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](NodeIndex a, NodeIndex b) { return position[a] < position[b]; });
    MovingCut cut(graph);
    std::size_t best_size = 1;
    best.conductance = 1;
    for (std::size_t size = 1; size < order.size(); ++size) {
        const double conductance = cut.flip(order[size - 1]);
        if (conductance < best.conductance) best.conductance = conductance, best_size = size;
    }
    best.sides.count = 2;
    for (std::size_t i = 0; i < best_size; ++i) best.sides.of[order[i]] = 1;
    return best;
}

Quality partition_quality(const WeightedGraph& graph, const Partition& clusters, const Phase& phase) {
    QualitySums sums(graph);
    for (const std::vector<NodeIndex>& members : clusters.members()) {
        for (const NodeIndex node : members) sums.merge(members.front(), node);
    }
    Quality quality{sums.modularity(), sums.coverage(), sums.performance()};
    if (graph.neighbours.empty()) return quality;
    quality.inter_conductance = inter_conductance(graph, clusters);
    quality.intra_conductance = 1;
    double done = 0;
    for (const WeightedGraph& cluster : split(graph, clusters)) {
        phase.report(done++, static_cast<double>(clusters.count));
        const bool small = cluster.node_count() <= most_nodes_for_every_cut;
        const double lowest = small ? lowest_conductance(cluster) : spectral_cut(cluster, phase).conductance;
        quality.intra_conductance = std::min(quality.intra_conductance, lowest);
        quality.intra_exact = lowest == 0 || (quality.intra_exact && small);
        if (lowest == 0) break;
    }
    return quality;
}

}  // namespace tessera
