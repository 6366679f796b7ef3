// Measures that look no further than a node's neighbours.
#include "analysis/groups/cohesion.hpp"
#include "analysis/measures/methods.hpp"

namespace tessera::method {
namespace {

Column summed_strengths(const Subject& subject, Follow follow) {
    std::vector<double> sums(subject.network.node_count());
    const std::vector<Link>& links = subject.network.links();
    for (std::size_t index = 0; index < links.size(); ++index) {
        const Link& link = links[index];
        const double strength = subject.strengths.empty() ? 1 : subject.strengths[index];
        if (!link.directed || follow != Follow::In) sums[link.source] += strength;
        if (!link.directed || follow != Follow::Out) sums[link.target] += strength;
    }
    return number_column({}, std::move(sums), subject.strengths.empty() ? ColumnType::Integer : ColumnType::Number);
}

}  // namespace

Column degree(Subject& subject) {
    return summed_strengths(subject, Follow::Both);
}

Column indegree(Subject& subject) {
    return summed_strengths(subject, Follow::In);
}

Column outdegree(Subject& subject) {
    return summed_strengths(subject, Follow::Out);
}

Column clustering(Subject& subject) {
    const Adjacency graph = distinct_neighbours(subject.network);
    std::vector<double> values = tessera::triangles(graph, subject.phase);
    for (NodeIndex node = 0; node < values.size(); ++node) {
        const double neighbours = graph.degree(node);
        if (neighbours >= 2) values[node] /= neighbours * (neighbours - 1) / 2;
    }
    return number_column({}, std::move(values));
}

Column triangles(Subject& subject) {
    return number_column({}, tessera::triangles(distinct_neighbours(subject.network), subject.phase),
                         ColumnType::Integer);
}

Column coreness(Subject& subject) {
    const std::vector<std::uint32_t> levels = cores(distinct_neighbours(subject.network)).coreness;
    return number_column({}, {levels.begin(), levels.end()}, ColumnType::Integer);
}

Column constraint(Subject& subject) {
    constexpr std::size_t nodes_per_task = 256;
    const WeightedGraph graph = merged(weighted_graph(subject.network, Follow::Both, subject.strengths));
    const std::size_t n = graph.node_count();
    std::vector<double> total(n), values(n, missing_value);
    for (NodeIndex node = 0; node < n; ++node) total[node] = graph.strength(node);
    run_tasks((n + nodes_per_task - 1) / nodes_per_task, subject.phase, [&]() -> TaskRunner {
        // Only the entries of the current node's neighbours have meaning.
        return [&, invested = std::vector<double>(n)](std::size_t task) mutable {
            const std::size_t end = std::min(n, (task + 1) * nodes_per_task);
            for (auto node = static_cast<NodeIndex>(task * nodes_per_task); node < end; ++node) {
                subject.phase.check();
                const auto contacts = graph.around(node);
                const auto strengths = graph.weights_of(node);
                if (contacts.empty()) continue;
                for (std::size_t i = 0; i < contacts.size(); ++i) invested[contacts[i]] = strengths[i] / total[node];
                for (std::size_t i = 0; i < contacts.size() && contacts.size() > 1; ++i) {
                    const NodeIndex via = contacts[i];
                    const double share = strengths[i] / total[node] / total[via];
                    for (std::size_t entry = graph.offsets[via]; entry < graph.offsets[via + 1]; ++entry) {
                        invested[graph.neighbours[entry]] += share * graph.weights[entry];
                    }
                }
                values[node] = 0;
                for (const NodeIndex contact : contacts) values[node] += invested[contact] * invested[contact];
            }
        };
    });
    Column column = number_column({}, std::move(values));
    subject.explain_missing(column, "no neighbours");
    return column;
}

}  // namespace tessera::method
