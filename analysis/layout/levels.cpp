#include "analysis/layout/levels.hpp"

#include <algorithm>
#include <numeric>

namespace tessera::layout {
namespace {

constexpr NodeIndex no_group = std::numeric_limits<NodeIndex>::max();

/// Sums weights by group, in order of first appearance.
class GroupSums {
public:
    explicit GroupSums(std::size_t groups) : sums_(groups) {}

    void add(NodeIndex group, float weight) {
        if (sums_[group] == 0) met_.push_back(group);
        sums_[group] += weight;
    }
    template <class Visit>
    void drain(Visit visit) {
        for (const NodeIndex group : met_) visit(group, std::exchange(sums_[group], 0.0F));
        met_.clear();
    }

private:
    std::vector<float> sums_;
    std::vector<NodeIndex> met_;
};

/// Puts every node in a group of two or more, and returns the groups' masses.
std::vector<float> choose_parents(Level& level, Random& random) {
    std::vector<NodeIndex> order(level.size());
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    std::ranges::stable_sort(order, {}, [&](NodeIndex node) { return level.masses[node]; });

    // A group goes by the name of one member until all are known.
    std::vector<NodeIndex> leaders(level.size(), no_group);
    std::vector<float> masses = level.masses;
    GroupSums sums(level.size());
    for (const NodeIndex node : order) {
        if (leaders[node] != no_group) continue;
        for (std::uint32_t i = level.graph.offsets[node]; i < level.graph.offsets[node + 1]; ++i) {
            const NodeIndex other = level.graph.neighbours[i];
            sums.add(leaders[other] == no_group ? other : leaders[other], level.weights[i]);
        }
        NodeIndex best = node;
        float densest = 0;
        sums.drain([&](NodeIndex group, float weight) {
            if (weight / masses[group] <= densest) return;
            densest = weight / masses[group];
            best = group;
        });
        leaders[node] = leaders[best] = best;
        masses[best] += masses[node];
    }

    std::vector<float> group_masses;
    level.parents.resize(level.size());
    for (NodeIndex node = 0; node < level.size(); ++node) {
        if (leaders[node] != node) continue;
        level.parents[node] = static_cast<NodeIndex>(group_masses.size());
        group_masses.push_back(masses[node]);
    }
    for (NodeIndex node = 0; node < level.size(); ++node) level.parents[node] = level.parents[leaders[node]];
    return group_masses;
}

Level coarsen(Level& fine, Random& random) {
    Level coarse{.masses = choose_parents(fine, random)};
    std::vector<NodeIndex> by_parent(fine.size());
    std::iota(by_parent.begin(), by_parent.end(), 0);
    std::ranges::stable_sort(by_parent, {}, [&](NodeIndex node) { return fine.parents[node]; });

    GroupSums sums(coarse.size());
    auto member = by_parent.begin();
    for (NodeIndex group = 0; group < coarse.size(); ++group) {
        for (; member != by_parent.end() && fine.parents[*member] == group; ++member) {
            for (std::uint32_t i = fine.graph.offsets[*member]; i < fine.graph.offsets[*member + 1]; ++i) {
                const NodeIndex other = fine.parents[fine.graph.neighbours[i]];
                if (other != group) sums.add(other, fine.weights[i]);
            }
        }
        sums.drain([&](NodeIndex other, float weight) {
            coarse.graph.neighbours.push_back(other);
            coarse.weights.push_back(weight);
        });
        coarse.graph.offsets.push_back(static_cast<std::uint32_t>(coarse.weights.size()));
    }
    return coarse;
}

}  // namespace

std::vector<Level> build_levels(const Adjacency& graph, std::size_t smallest, Random& random,
                                const Progress& progress) {
    std::vector<Level> levels(1);
    levels[0].graph = graph;
    levels[0].weights.assign(graph.neighbours.size(), 1);
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        levels[0].masses.push_back(static_cast<float>(graph.degree(node)));
    }
    while (levels.back().size() > smallest) {
        progress.check();
        levels.push_back(coarsen(levels.back(), random));
    }
    return levels;
}

}  // namespace tessera::layout
