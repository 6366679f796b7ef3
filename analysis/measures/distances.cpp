#include "analysis/measures/distances.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/random.hpp"
#include "analysis/measures/batched_search.hpp"
#include "analysis/measures/methods.hpp"
#include "analysis/measures/path_search.hpp"

namespace tessera {
namespace {

Adjacency reversed(const Adjacency& graph) {
    Adjacency result{.offsets = std::vector<std::uint32_t>(graph.offsets.size()), .neighbours = graph.neighbours};
    for (const NodeIndex node : graph.neighbours) ++result.offsets[node + 1];
    std::partial_sum(result.offsets.begin(), result.offsets.end(), result.offsets.begin());
    std::vector<std::uint32_t> next = result.offsets;
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        for (const NodeIndex other : graph.around(node)) result.neighbours[next[other]++] = node;
    }
    return result;
}

DistanceAdder searched_distances(const PathGraph& back, const Phase& phase) {
    return [&, search = PathSearch(back)](std::span<const NodeIndex> targets, DistanceSums& sums) mutable {
        for (const NodeIndex target : targets) {
            phase.check();
            search.run(target);
            for (const NodeIndex node : search.reached().subspan(1)) {
                const double distance = search.distance(node);
                sums.nodes[node].add({1, distance, 1 / distance, distance});
            }
        }
    };
}

/// Each tree of the tour level by level. Targets of equal depth reach a node within few levels of each other.
std::vector<NodeIndex> level_order(const PathGraph& graph) {
    std::vector<NodeIndex> order = graph.tour;
    const auto depth = [&](NodeIndex node) { return graph.depths[node]; };
    for (auto root = order.begin(); root != order.end();) {
        const auto next_root = std::ranges::find(root + 1, order.end(), 0U, depth);
        std::ranges::stable_sort(root + 1, next_root, {}, depth);
        root = next_root;
    }
    return order;
}

/// Every node, or one from each of `limit` equal stretches, which spreads the sample over the network.
std::vector<NodeIndex> choose_targets(std::span<const NodeIndex> tour, std::size_t limit, std::uint64_t seed) {
    const std::size_t count = tour.size();
    std::vector<NodeIndex> targets(std::min(count, limit));
    Random random(seed);
    for (std::size_t i = 0; i < targets.size(); ++i) {
        const std::size_t begin = i * count / targets.size(), end = (i + 1) * count / targets.size();
        targets[i] = tour[begin + random.below(end - begin)];
    }
    return targets;
}

/// Searches backward from the targets, so that each node collects its own sums and a sample serves every node.
DistanceSums sum_distances(const Subject& subject, std::size_t sample_limit) {
    const PathGraph back = PathGraphMaker(subject).make(path_links(subject).members(), Follow::In);
    const std::size_t n = back.node_count();
    const bool batched = back.lengths.empty();
    const Adjacency toward = batched && !subject.undirected ? reversed(back) : Adjacency();
    std::vector<NodeIndex> targets = choose_targets(level_order(back), sample_limit, subject.options.seed);

    DistanceSums result{.nodes = std::vector<DistanceSums::Node>(subject.network.node_count())};
    OrderedMerge<DistanceSums> merge([&](const DistanceSums& part) {
        for (NodeIndex node = 0; node < n; ++node) result.nodes[back.nodes[node]].add(part.nodes[node]);
    });
    const std::size_t per_task = batched ? distance_batch * std::clamp<std::size_t>(targets.size() / 8192, 1, 4) : 64;
    run_tasks((targets.size() + per_task - 1) / per_task, subject.phase, [&]() -> TaskRunner {
        DistanceAdder add = batched ? batched_distances(subject.undirected ? back : toward, back, subject.phase)
                                    : searched_distances(back, subject.phase);
        return [&, add = std::move(add)](std::size_t task) {
            DistanceSums part{.nodes = std::vector<DistanceSums::Node>(n)};
            add(std::span(targets).subspan(task * per_task, std::min(per_task, targets.size() - task * per_task)),
                part);
            merge.add(task, std::move(part));
        };
    });
    if (targets.size() == n) return result;

    result.sample = targets.size();
    std::ranges::sort(targets);
    for (NodeIndex node = 0; node < n; ++node) {
        const std::size_t others = targets.size() - std::binary_search(targets.begin(), targets.end(), node);
        const double scale = static_cast<double>(n - 1) / static_cast<double>(others);
        DistanceSums::Node& sums = result.nodes[back.nodes[node]];
        sums = {sums.reached * scale, sums.total * scale, sums.inverses * scale, sums.farthest};
    }
    return result;
}

template <class Formula>
Column from_distances(const DistanceSums& sums, Formula formula) {
    std::vector<double> values;
    values.reserve(sums.nodes.size());
    for (const DistanceSums::Node& node : sums.nodes) values.push_back(node.reached > 0 ? formula(node) : 0);
    return number_column({}, std::move(values));
}

}  // namespace

double DistanceSums::diameter() const {
    double longest = 0;
    for (const Node& node : nodes) longest = std::max(longest, node.farthest);
    return longest;
}

std::shared_ptr<const DistanceSums> distance_sums(Subject& subject, std::size_t sample_limit) {
    const std::string key =
        subject.options.length + '\0' + subject.options.strength + '\0' + std::to_string(sample_limit);
    std::shared_ptr<const DistanceSums>& sums = (*subject.shared)[key];
    if (!sums) sums = std::make_shared<const DistanceSums>(sum_distances(subject, sample_limit));
    subject.sample = sums->sample;
    return sums;
}

Column method::closeness(Subject& subject) {
    return from_distances(*distance_sums(subject, subject.sample_limit()), [&](const DistanceSums::Node& node) {
        return node.reached / node.total * (node.reached / (subject.size() - 1));
    });
}

Column method::harmonic(Subject& subject) {
    return from_distances(*distance_sums(subject, subject.sample_limit()),
                          [&](const DistanceSums::Node& node) { return node.inverses / (subject.size() - 1); });
}

Column method::eccentricity(Subject& subject) {
    Column column =
        from_distances(*distance_sums(subject), [](const DistanceSums::Node& node) { return node.farthest; });
    std::replace(column.values.begin(), column.values.end(), 0.0, missing_value);
    if (subject.lengths.empty()) column.type = ColumnType::Integer;
    subject.explain_missing(column, "no other node is reached");
    return column;
}

Column method::eccentricity_centrality(Subject& subject) {
    std::vector<double> values = eccentricity(subject).values;
    for (double& value : values) value = 1 / value;
    return number_column({}, std::move(values));
}

Column method::radiality(Subject& subject) {
    const auto sums = distance_sums(subject);
    return from_distances(*sums, [&, diameter = sums->diameter()](const DistanceSums::Node& node) {
        return (node.reached * diameter - node.total + node.reached) / ((subject.size() - 1) * diameter);
    });
}

}  // namespace tessera
