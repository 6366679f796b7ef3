#include <algorithm>
#include <numeric>

#include "analysis/groups/connectivity.hpp"
#include "analysis/measures/laplacian.hpp"
#include "analysis/measures/methods.hpp"

namespace tessera {
namespace {

using Potentials = std::vector<GroundedLaplacian::Values>;

std::vector<double> conductances(const Subject& subject) {
    std::vector<double> values = subject.strengths;
    values.resize(subject.network.link_count(), 1);
    for (std::size_t link = 0; link < subject.lengths.size(); ++link) {
        values[link] /= subject.lengths[link];
        if (!std::isnormal(values[link]))
            throw InputError("a link's strength / length is too large or too small to hold");
    }
    return values;
}

/// Solves `count` cases. `supply(case, lane, currents)` sets one up, and `use(case, lane, potentials)` reads it.
template <class Supply, class Use>
void solve_cases(const GroundedLaplacian& laplacian, std::size_t size, std::size_t count, const Phase& phase,
                 Supply supply, Use use) {
    constexpr std::size_t lanes = GroundedLaplacian::at_once;
    run_tasks((count + lanes - 1) / lanes, phase, [&]() -> TaskRunner {
        return [&](std::size_t task) {
            Potentials values(size);
            const std::size_t first = task * lanes, used = std::min(lanes, count - first);
            for (std::size_t lane = 0; lane < used; ++lane) supply(first + lane, lane, values);
            laplacian.solve(values);
            for (std::size_t lane = 0; lane < used; ++lane) use(first + lane, lane, values);
        };
    });
}

/// Σ |a − b| · weight(a) · weight(b) over the unordered pairs, gap by gap.
double summed_differences(std::vector<std::pair<double, double>> weighted, double total_weight) {
    std::ranges::sort(weighted, {}, &std::pair<double, double>::first);
    double sum = 0, below = 0;
    for (std::size_t i = 1; i < weighted.size(); ++i) {
        below += weighted[i - 1].second;
        sum += (weighted[i].first - weighted[i - 1].first) * below * (total_weight - below);
    }
    return sum;
}

/// Writes each of the block's links' current, summed over all pairs of nodes. The current that a pair sends through a
/// link follows from the pair's potentials under a current between the link's ends.
void sum_currents(const Subject& subject, const Block& block, const std::vector<double>& conductance,
                  std::vector<NodeIndex>& local, std::vector<double>& currents, const Phase& phase) {
    for (NodeIndex i = 0; i < block.nodes.size(); ++i) local[block.nodes[i]] = i;
    Structure part{.ids = std::vector<std::string>(block.nodes.size())};
    std::vector<double> own;
    for (const LinkIndex index : block.links) {
        const Link& link = subject.network.links()[index];
        part.links.push_back({local[link.source], local[link.target]});
        own.push_back(conductance[index]);
    }
    const Network network = make_network(std::move(part));
    const GroundedLaplacian laplacian(merged(weighted_graph(network, Follow::Both, own)), phase.part(0, 0.1));
    const double size = std::accumulate(block.behind.begin(), block.behind.end(), 0.0);
    solve_cases(
        laplacian, block.nodes.size(), own.size(), phase.part(0.1, 0.9),
        [&](std::size_t link, std::size_t lane, Potentials& values) {
            values[laplacian.place(network.links()[link].source)][lane] = own[link];
            values[laplacian.place(network.links()[link].target)][lane] = -own[link];
        },
        [&](std::size_t link, std::size_t lane, const Potentials& values) {
            std::vector<std::pair<double, double>> weighted(values.size());
            for (NodeIndex node = 0; node < values.size(); ++node)
                weighted[node] = {values[laplacian.place(node)][lane], block.behind[node]};
            currents[block.links[link]] = summed_differences(std::move(weighted), size);
        });
}

/// With C the grounded inverse, R(v,t) = C(v,v) + C(t,t) − 2·C(v,t); so C's diagonal and row sums are enough.
std::vector<double> summed_resistances(const WeightedGraph& graph, const Phase& phase) {
    const std::size_t n = graph.node_count();
    const GroundedLaplacian laplacian(graph, phase.part(0, 0.2));
    std::vector<double> diagonal(n), sums(n);
    solve_cases(
        laplacian, n, n, phase.part(0.2, 0.8),
        [&](std::size_t place, std::size_t lane, Potentials& values) { values[place][lane] = 1; },
        [&](std::size_t place, std::size_t lane, const Potentials& values) { diagonal[place] = values[place][lane]; });
    Potentials row_sums(n, {1});
    laplacian.solve(row_sums);
    const double trace = std::accumulate(diagonal.begin(), diagonal.end(), 0.0);
    for (NodeIndex node = 0; node < n; ++node) {
        const std::uint32_t place = laplacian.place(node);
        sums[node] = static_cast<double>(n) * diagonal[place] + trace - 2 * row_sums[place][0];
    }
    return sums;
}

}  // namespace

Column method::current_flow_betweenness(Subject& subject) {
    const std::vector<double> conductance = conductances(subject);
    const std::size_t n = subject.network.node_count();
    std::vector<double> currents(conductance.size());
    std::vector<NodeIndex> local(n);
    double done = 0;
    for (const Block& block : blocks(build_adjacency(subject.network, Follow::Both))) {
        const auto size = static_cast<double>(block.links.size());
        if (size == 1) {
            currents[block.links.front()] = block.behind[0] * block.behind[1];
        } else {
            sum_currents(subject, block, conductance, local, currents,
                         subject.phase.part(done, size, static_cast<double>(currents.size())));
        }
        done += size;
    }
    if (subject.domain == Domain::Links) return number_column({}, std::move(currents));

    // What passes a node enters and leaves it. The pairs that it is itself an end of do not count.
    std::vector<double> through(n);
    for (std::size_t index = 0; index < currents.size(); ++index) {
        through[subject.network.links()[index].source] += currents[index];
        through[subject.network.links()[index].target] += currents[index];
    }
    for (const std::vector<NodeIndex>& members : components(subject.network).members()) {
        const auto own_pairs = static_cast<double>(members.size() - 1);
        for (const NodeIndex node : members) {
            through[node] = through[node] > own_pairs * (1 + 1e-12) ? (through[node] - own_pairs) / 2 : 0;
        }
    }
    return number_column({}, std::move(through));
}

Column method::current_flow_closeness(Subject& subject) {
    const Partition pieces = components(subject.network);
    const Groups members = pieces.members();
    const std::vector<WeightedGraph> parts =
        split(merged(weighted_graph(subject.network, Follow::Both, conductances(subject))), pieces);
    Column column = number_column({}, std::vector<double>(pieces.of.size(), missing_value));
    double done = 0;
    for (std::size_t part = 0; part < pieces.count && members[part].size() > 1; ++part) {
        const auto size = static_cast<double>(members[part].size());
        const std::vector<double> sums =
            summed_resistances(parts[part], subject.phase.part(done, size, subject.size()));
        for (std::size_t i = 0; i < sums.size(); ++i) column.values[members[part][i]] = 1 / sums[i];
        done += size;
    }
    subject.explain_missing(column, "no neighbours");
    return column;
}

}  // namespace tessera
