#include <numeric>

#include "analysis/graph/random.hpp"
#include "analysis/groups/clusterings.hpp"
#include "analysis/groups/connectivity.hpp"

namespace tessera {
namespace {

using Labels = std::vector<std::uint32_t>;

Labels each_alone(std::size_t count) {
    Labels labels(count);
    std::iota(labels.begin(), labels.end(), 0);
    return labels;
}

/// Numbers the labels that are in use from 0. All are below `bound`.
Partition compacted(Labels labels, std::size_t bound) {
    Labels number(bound, no_index);
    std::uint32_t count = 0;
    for (std::uint32_t& label : labels) {
        if (number[label] == no_index) number[label] = count++;
        label = number[label];
    }
    return {std::move(labels), count};
}

std::vector<double> summed_by(const Labels& labels, std::size_t count, const std::vector<double>& values) {
    std::vector<double> sums(count);
    for (std::size_t i = 0; i < labels.size(); ++i) sums[labels[i]] += values[i];
    return sums;
}

class Leiden {
public:
    Leiden(const WeightedGraph& graph, double resolution, std::uint64_t seed, const Phase& phase)
        : base_(merged(graph)), random_(seed), phase_(phase), tie_(graph.node_count()), tied_(graph.node_count() + 1) {
        for (NodeIndex node = 0; node < graph.node_count(); ++node) base_volumes_.push_back(graph.strength(node));
        total_ = std::accumulate(base_volumes_.begin(), base_volumes_.end(), 0.0);
        penalty_ = resolution / total_;
    }

    Partition run() {
        Labels community = each_alone(base_.node_count());
        for (int round = 1; total_ > 0; ++round) {
            gain_ = 0;
            community = improve(std::move(community));
            phase_.report(round, round + 2);
            if (2 * gain_ / total_ < least_useful_gain) break;
        }
        // A level at which nothing merged can leave a community in pieces; parting them never lowers modularity.
        DisjointSets pieces(community.size());
        for (NodeIndex node = 0; node < community.size(); ++node) {
            for (const NodeIndex other : base_.around(node)) {
                if (other < node && community[other] == community[node]) pieces.join(other, node);
            }
        }
        return pieces.partition();
    }

private:
    static constexpr double least_useful_gain = 2e-3;  ///< Of modularity, in one round.

    Labels improve(Labels community) {
        const WeightedGraph* graph = &base_;
        WeightedGraph coarse;
        std::vector<double> volumes = base_volumes_;
        Labels standing_for = each_alone(community.size());
        while (true) {
            move_nodes(*graph, volumes, community);
            const Partition parts = refine(*graph, volumes, community);
            if (parts.count == community.size()) break;
            Labels next(parts.count);
            for (std::size_t node = 0; node < community.size(); ++node) next[parts.of[node]] = community[node];
            for (std::uint32_t& node : standing_for) node = parts.of[node];
            community = compacted(std::move(next), community.size()).of;
            volumes = summed_by(parts.of, parts.count, volumes);
            coarse = contracted(*graph, parts);
            graph = &coarse;
        }
        for (std::uint32_t& node : standing_for) node = community[node];
        return standing_for;
    }

    /// Sums the node's links by the label at their other end into `tie_`, and lists those labels.
    std::span<const std::uint32_t> weigh_ties(const WeightedGraph& graph, NodeIndex node, const Labels& labels) {
        std::size_t size = 0;
        for (std::size_t entry = graph.offsets[node]; entry < graph.offsets[node + 1]; ++entry) {
            const std::uint32_t label = tied_[size] = labels[graph.neighbours[entry]];
            size += tie_[label] == 0;
            tie_[label] += graph.weights[entry];
        }
        return {tied_.data(), size};
    }

    void move_nodes(const WeightedGraph& graph, const std::vector<double>& volumes, Labels& community) {
        const std::size_t n = community.size();
        std::vector<double> held = summed_by(community, n, volumes);
        Labels size(n), unused, queue = each_alone(n), again;
        for (const std::uint32_t label : community) ++size[label];
        for (std::uint32_t label = 0; label < n; ++label) {
            if (size[label] == 0) unused.push_back(label);
        }
        random_.shuffle(queue);
        std::vector<std::uint8_t> queued(n, 1);
        for (; !queue.empty(); queue = std::exchange(again, {})) {
            for (const NodeIndex node : queue) {
                phase_.check();
                queued[node] = 0;
                const std::uint32_t own = community[node];
                const auto labels = weigh_ties(graph, node, community);
                const double cost = penalty_ * volumes[node], staying = tie_[own] - cost * (held[own] - volumes[node]);
                // The margin keeps rounding errors from moving a node back and forth.
                double best = staying + 1e-12 * volumes[node];
                std::uint32_t choice = own;
                if (best < 0 && size[own] > 1) best = 0, choice = unused.back();
                for (const std::uint32_t label : labels) {
                    const double worth = std::exchange(tie_[label], 0) - cost * held[label];
                    if (worth > best) best = worth, choice = label;
                }
                if (choice == own) continue;
                gain_ += best - staying;
                if (size[choice]++ == 0) unused.pop_back();
                if (--size[own] == 0) unused.push_back(own);
                held[own] -= volumes[node];
                held[choice] += volumes[node];
                community[node] = choice;
                for (const NodeIndex other : graph.around(node)) {
                    if (community[other] != choice && !std::exchange(queued[other], 1)) again.push_back(other);
                }
            }
        }
    }

    /// Within each community, nodes that are still alone join the best well-connected part next to them.
    Partition refine(const WeightedGraph& graph, const std::vector<double>& volumes, const Labels& community) {
        const std::size_t n = community.size();
        const std::vector<double> whole = summed_by(community, n, volumes);
        std::vector<double> held = volumes, outward(n);
        for (NodeIndex node = 0; node < n; ++node) {
            double sum = 0;
            for (std::size_t entry = graph.offsets[node]; entry < graph.offsets[node + 1]; ++entry) {
                sum += graph.weights[entry] * (community[graph.neighbours[entry]] == community[node]);
            }
            outward[node] = sum;
        }
        // A part is named after the node that it grew from.
        const auto well_connected = [&](std::uint32_t part) {
            return outward[part] >= penalty_ * held[part] * (whole[community[part]] - held[part]);
        };
        Labels part = each_alone(n), order = part;
        std::vector<std::uint8_t> joined(n);
        random_.shuffle(order);
        for (const NodeIndex node : order) {
            phase_.check();
            if (joined[node] || !well_connected(node)) continue;
            double best = 0, best_tie = 0;
            for (const std::uint32_t label : weigh_ties(graph, node, part)) {
                const double tie = std::exchange(tie_[label], 0), worth = tie - penalty_ * volumes[node] * held[label];
                if (worth <= best || community[label] != community[node] || !well_connected(label)) continue;
                best = worth, best_tie = tie, part[node] = label;
            }
            if (part[node] == node) continue;
            joined[part[node]] = 1;
            held[part[node]] += volumes[node];
            outward[part[node]] += outward[node] - 2 * best_tie;
        }
        return compacted(std::move(part), n);
    }

    WeightedGraph base_;
    std::vector<double> base_volumes_;
    double total_ = 0;
    double penalty_ = 0;
    double gain_ = 0;
    Random random_;
    const Phase& phase_;
    std::vector<double> tie_;
    Labels tied_;
};

}  // namespace

Partition leiden(const WeightedGraph& graph, double resolution, std::uint64_t seed, const Phase& phase) {
    return Leiden(graph, resolution, seed, phase).run();
}

}  // namespace tessera
