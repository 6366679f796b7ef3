// Measures in which a node's score depends on its neighbours' scores.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "analysis/groups/connectivity.hpp"
#include "analysis/groups/spectrum.hpp"
#include "analysis/measures/feedback_solver.hpp"
#include "analysis/measures/methods.hpp"

namespace tessera {
namespace {

/// Row v lists the links into v.
WeightedGraph incoming(const Subject& subject) {
    return weighted_graph(subject.network, Follow::In, subject.strengths);
}

double sum_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

bool ties_with(double value, double largest) {
    return value >= largest * (1 - 1e-10);
}

double largest_row_sum(const WeightedGraph& graph) {
    double largest = 0;
    for (NodeIndex node = 0; node < graph.node_count(); ++node) largest = std::max(largest, graph.strength(node));
    return largest;
}

/// The top eigenpair of each strong component on its own.
struct StrongSpectra {
    StrongSpectra(WeightedGraph matrix, Partition parts, bool symmetric, const Phase& phase)
        : strong(std::move(parts)), members(strong.members()) {
        for (WeightedGraph& part : split(std::move(matrix), strong)) {
            phase.report(static_cast<double>(pairs.size()), static_cast<double>(strong.count));
            pairs.push_back(perron_pair(std::move(part), symmetric, phase));
        }
    }

    Partition strong;
    Groups members;
    std::vector<Eigenpair> pairs;
};

/// Whether `bound`, the largest row sum, is an eigenvalue: it is if every row of some strong component reaches it.
bool attains(const WeightedGraph& matrix, double bound) {
    return std::ranges::any_of(split(matrix, strong_components(matrix)), [&](const WeightedGraph& part) {
        for (NodeIndex node = 0; node < part.node_count(); ++node) {
            if (!ties_with(part.strength(node), bound)) return false;
        }
        return true;
    });
}

double attenuation(Subject& subject, const WeightedGraph& in) {
    const WeightedGraph out = weighted_graph(subject.network, Follow::Out, subject.strengths);
    const double most_in = largest_row_sum(in), most_out = largest_row_sum(out), bound = std::min(most_in, most_out);
    const double asked = subject.parameter("attenuation");
    if (bound == 0 || (asked > 0 && !ties_with(asked * bound, 1))) return asked;
    if (asked == 0) {
        if (!attains(most_in <= most_out ? in : out, bound)) return 1 / bound;
        subject.notes.emplace_back("the usual attenuation is not below 1/λ here, so 0.9/λ is used");
        return 0.9 / bound;
    }
    double largest = 0;
    for (const Eigenpair& pair :
         StrongSpectra(in, strong_components(in), subject.undirected, subject.phase.part(0, 0)).pairs) {
        largest = std::max(largest, pair.value);
    }
    if (!ties_with(asked * largest, 1)) return asked;
    throw InputError(
        fmt::format("the attenuation of status is {}, but must be below 1/λ = {:.6g}", asked, 1 / largest));
}

/// Scales each component to a sum of its size minus one, then all to a maximum of 1. A component of several nodes
/// without any score is undefined, and so is every node if none has a score.
Column scaled_by_component(const Partition& weak, std::vector<double> scores) {
    std::vector<double> sum(weak.count), share(weak.count, -1);
    for (std::size_t node = 0; node < scores.size(); ++node) {
        sum[weak.of[node]] += scores[node];
        ++share[weak.of[node]];
    }
    double largest = 0;
    for (std::size_t node = 0; node < scores.size(); ++node) {
        const std::uint32_t part = weak.of[node];
        scores[node] = share[part] == 0 ? 0 : sum[part] > 0 ? scores[node] / sum[part] * share[part] : missing_value;
        if (scores[node] > largest) largest = scores[node];
    }
    for (double& score : scores) score = largest > 0 ? score / largest : missing_value;
    return number_column({}, std::move(scores));
}

/// A weak component's eigenvector starts in the strong components that have its largest eigenvalue and feed no other
/// such, and flows on from there. Those sources start with sums in proportion to their sizes.
std::vector<double> dominant_vector(const Subject& subject, const Partition& weak) {
    WeightedGraph matrix = subject.undirected ? WeightedGraph() : incoming(subject);  // For the flow between parts.
    const StrongSpectra spectra(incoming(subject), subject.undirected ? weak : strong_components(matrix),
                                subject.undirected, subject.phase.part(0, 0.8));
    const std::size_t count = spectra.strong.count;
    const auto weak_of = [&](std::size_t part) { return weak.of[spectra.members[part].front()]; };
    std::vector<double> largest(weak.count), scores(weak.of.size());
    for (std::size_t part = 0; part < count; ++part) {
        largest[weak_of(part)] = std::max(largest[weak_of(part)], spectra.pairs[part].value);
    }
    std::vector<std::uint8_t> feeds_leader(count);
    for (std::size_t part = count; part-- > 0;) {
        const Eigenpair& pair = spectra.pairs[part];
        const std::vector<NodeIndex>& nodes = spectra.members[part];
        const bool leads = ties_with(pair.value, largest[weak_of(part)]);
        if (leads && pair.value > 0 && !feeds_leader[part]) {
            const double scale = static_cast<double>(nodes.size()) / sum_of(pair.vector);
            for (std::size_t i = 0; i < nodes.size(); ++i) scores[nodes[i]] = pair.vector[i] * scale;
        }
        if (subject.undirected) continue;
        const bool settled = leads || feeds_leader[part];
        for (const NodeIndex node : nodes) {
            for (std::size_t entry = matrix.offsets[node]; entry < matrix.offsets[node + 1]; ++entry) {
                if (settled) feeds_leader[spectra.strong.of[matrix.neighbours[entry]]] = 1;
                matrix.weights[entry] = settled ? 0 : matrix.weights[entry] / largest[weak_of(part)];
            }
        }
    }
    if (!subject.undirected) solve_feedback(matrix, scores, subject.phase.part(0.8, 0.2));
    return scores;
}

/// Both of Kleinberg's scores form the top eigenvector of a graph with a sending and a receiving copy of each node.
/// Where pieces of that graph tie, this gives the limit of his iteration from equal hub scores.
Column hubs_or_authorities(Subject& subject, bool hubs) {
    const std::size_t n = subject.network.node_count();
    WeightedGraph doubled = weighted_graph(subject.network, Follow::Out, subject.strengths);
    for (NodeIndex& receiver : doubled.neighbours) receiver += static_cast<NodeIndex>(n);
    const WeightedGraph in = incoming(subject);
    for (NodeIndex node = 0; node < n; ++node) doubled.offsets.push_back(doubled.offsets.back() + in.degree(node));
    doubled.neighbours.insert(doubled.neighbours.end(), in.neighbours.begin(), in.neighbours.end());
    doubled.weights.insert(doubled.weights.end(), in.weights.begin(), in.weights.end());

    const StrongSpectra spectra(doubled, components(doubled), true, subject.phase);
    const Partition weak = components(subject.network);
    std::vector<double> largest(weak.count), scores(n);
    for (std::size_t copy = 0; copy < n; ++copy) {
        largest[weak.of[copy]] = std::max(largest[weak.of[copy]], spectra.pairs[spectra.strong.of[copy]].value);
    }
    for (std::size_t part = 0; part < spectra.strong.count; ++part) {
        const std::vector<NodeIndex>& copies = spectra.members[part];
        const Eigenpair& pair = spectra.pairs[part];
        if (!ties_with(pair.value, largest[weak.of[copies.front() % n]])) continue;
        double start = 0;
        for (std::size_t i = 0; i < copies.size() && copies[i] < n; ++i) start += pair.vector[i];
        for (std::size_t i = 0; i < copies.size(); ++i) {
            if ((copies[i] < n) == hubs) scores[copies[i] % n] = start * pair.vector[i];
        }
    }
    Column column = scaled_by_component(weak, std::move(scores));
    subject.explain_missing(column, "no link joins two nodes");
    return column;
}

}  // namespace

Column method::status(Subject& subject) {
    WeightedGraph matrix = incoming(subject);
    const double alpha = subject.options.parameters["attenuation"] = attenuation(subject, matrix);
    for (double& weight : matrix.weights) weight *= alpha;
    std::vector<double> plus_one(matrix.node_count(), 1), scores(matrix.node_count());
    solve_feedback(matrix, plus_one, subject.phase);
    matrix.multiply(plus_one.data(), scores.data());  // Subtracting 1 would lose the digits of small scores.
    return number_column({}, std::move(scores));
}

Column method::eigenvector(Subject& subject) {
    const Partition weak = components(subject.network);
    Column column = scaled_by_component(weak, dominant_vector(subject, weak));
    subject.explain_missing(column, "their component has no cycle; try status or pagerank");
    return column;
}

Column method::hub(Subject& subject) {
    return hubs_or_authorities(subject, true);
}

Column method::authority(Subject& subject) {
    return hubs_or_authorities(subject, false);
}

Column method::pagerank(Subject& subject) {
    WeightedGraph matrix = incoming(subject);
    const std::vector<double> out = outdegree(subject).values;
    const double damping = subject.parameter("damping");
    for (std::size_t entry = 0; entry < matrix.weights.size(); ++entry) {
        matrix.weights[entry] = damping * (matrix.weights[entry] / out[matrix.neighbours[entry]]);
    }
    // What dead ends spread evenly only scales the solution, so the final division accounts for it.
    std::vector<double> scores(out.size(), 1);
    solve_feedback(matrix, scores, subject.phase);
    const double total = sum_of(scores);
    for (double& score : scores) score /= total;
    return number_column({}, std::move(scores));
}

}  // namespace tessera
