#include "analysis/measures/statistics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "analysis/graph/text.hpp"
#include "analysis/groups/cohesion.hpp"
#include "analysis/groups/connectivity.hpp"
#include "analysis/groups/quality.hpp"
#include "analysis/measures/distances.hpp"
#include "analysis/measures/methods.hpp"

namespace tessera {
namespace {

void add_row(NetworkTable& table, std::string name, double value, std::string meaning,
             std::string_view if_undefined = {}) {
    const bool defined = std::isfinite(value);
    table.rows.push_back({std::move(name), defined ? value : missing_value, std::move(meaning),
                          std::string(defined ? "" : if_undefined)});
}

template <class Container>
double count_of(const Container& items) {
    return static_cast<double>(items.size());
}

void add_distances(NetworkTable& table, Subject& subject) {
    const auto sums = distance_sums(subject);
    double radius = HUGE_VAL, total = 0, pairs = 0;
    for (const DistanceSums::Node& node : sums->nodes) {
        if (node.reached > 0) radius = std::min(radius, node.farthest);
        total += node.total;
        pairs += node.reached;
    }
    constexpr std::string_view reason = "no node reaches another";
    add_row(table, "diameter", pairs > 0 ? sums->diameter() : missing_value,
            "The largest distance between connected nodes.", reason);
    add_row(table, "radius", radius, "The smallest eccentricity of a node that reaches another.", reason);
    add_row(table, "mean_distance", total / pairs, "The mean distance over connected pairs.", reason);
}

void add_cohesion(NetworkTable& table, Subject& subject) {
    const Adjacency graph = distinct_neighbours(subject.network);
    const std::vector<double> closed = triangles(graph, subject.phase.part(1, 0));
    double triples = 0, shares = 0, centres = 0;
    for (NodeIndex node = 0; node < closed.size(); ++node) {
        const double degree = graph.degree(node), own = degree * (degree - 1) / 2;
        if (degree < 2) continue;
        triples += own;
        shares += closed[node] / own;
        ++centres;
    }
    constexpr std::string_view reason = "no node has two neighbours";
    add_row(table, "transitivity", std::accumulate(closed.begin(), closed.end(), 0.0) / triples,
            "The share of all pairs of a node's neighbours that are linked: 3 × triangles / triples.", reason);
    add_row(table, "mean_clustering", shares / centres,
            "The mean clustering coefficient of the nodes with two neighbours or more.", reason);
    const std::vector<std::uint32_t> levels = cores(graph).coreness;
    add_row(table, "core_number", levels.empty() ? missing_value : std::ranges::max(levels), "The highest coreness.",
            "there are no nodes");
}

/// Each link answers at most one in the other direction. Loops are ignored.
double reciprocity(const Adjacency& out, const Adjacency& in) {
    std::vector<std::uint32_t> unanswered(out.node_count());
    double answered = 0, all = 0;
    for (NodeIndex node = 0; node < out.node_count(); ++node) {
        for (const NodeIndex other : in.around(node)) ++unanswered[other];
        for (const NodeIndex other : out.around(node)) {
            if (other == node) continue;
            ++all;
            if (unanswered[other] > 0) --unanswered[other], ++answered;
        }
        for (const NodeIndex other : in.around(node)) unanswered[other] = 0;
    }
    return answered / all;
}

double assortativity(const Adjacency& out, const Adjacency& in) {
    double tail_mean = 0, head_mean = 0, product = 0, tail_spread = 0, head_spread = 0;
    for (NodeIndex node = 0; node < out.node_count(); ++node) {
        tail_mean += std::pow(out.degree(node), 2);
        head_mean += std::pow(in.degree(node), 2);
    }
    tail_mean /= count_of(out.neighbours);
    head_mean /= count_of(out.neighbours);
    for (NodeIndex node = 0; node < out.node_count(); ++node) {
        for (const NodeIndex other : out.around(node)) {
            const double tail = out.degree(node) - tail_mean, head = in.degree(other) - head_mean;
            product += tail * head;
            tail_spread += tail * tail;
            head_spread += head * head;
        }
    }
    return product / std::sqrt(tail_spread * head_spread);
}

void add_power_law(NetworkTable& table, Subject& subject) {
    const std::optional<PowerLaw> law = degree_distribution(method::degree(subject).values).law;
    constexpr std::string_view reason = "a fit needs 10 linked nodes and 3 different degrees";
    add_row(table, "power_law_exponent", law ? law->exponent : missing_value,
            "How fast high degrees get rare: the maximum-likelihood exponent of a discrete power law.", reason);
    add_row(table, "power_law_cutoff", law ? law->cutoff : missing_value,
            "The degree from which the power law fits best.", reason);
    add_row(table, "power_law_nodes", law ? static_cast<double>(law->tail) : missing_value,
            "How many nodes the power law describes.", reason);
    add_row(table, "power_law_ks", law ? law->distance : missing_value,
            "The Kolmogorov–Smirnov distance between those degrees and the law; 0 is a perfect fit.", reason);
}

std::string recorded(const Column& column, std::string_view key) {
    for (const auto& [name, value] : column.provenance->parameters) {
        if (name == key) return value;
    }
    return {};
}

/// The largest possible sum of gaps to the top score, which a star has; NaN where Freeman's bound does not hold.
double star_gaps(const Measure& measure, const Column& scores, const Subject& subject) {
    const double n = subject.size();
    if (n < 3) return missing_value;
    if (measure.compute == method::betweenness) return (n - 1) * measure.largest(subject);
    if (!recorded(scores, "length").empty()) return missing_value;
    if (measure.compute == method::closeness) {
        const bool holds = subject.undirected && components(subject.network).count == 1;
        return holds ? (n - 1) * (n - 2) / (2 * n - 3) : missing_value;
    }
    if (measure.group != "Degree" || !recorded(scores, "strength").empty()) return missing_value;
    const WeightedGraph graph = weighted_graph(subject.network, Follow::Out);
    if (merged(graph).neighbours.size() < graph.neighbours.size()) return missing_value;
    if (subject.undirected) return (n - 1) * (n - 2);
    return measure.directed ? (n - 1) * (n - 1) : 2 * (n - 1) * (n - 2);
}

void add_size(NetworkTable& table, Subject& subject) {
    const Adjacency out = build_adjacency(subject.network, Follow::Out);
    const double n = subject.size();
    add_row(table, "nodes", n, "How many nodes there are.");
    add_row(table, "links", count_of(subject.network.links()), "How many links there are.");
    add_row(table, "density", count_of(out.neighbours) / (n * (n - 1)),
            "The links, as a share of those possible in a simple graph.", "there are fewer than two nodes");
    add_row(table, "components", static_cast<double>(components(subject.network).count),
            "How many separate pieces there are.");
}

void add_mixing(NetworkTable& table, Subject& subject) {
    const Adjacency out = build_adjacency(subject.network, Follow::Out),
                    in = build_adjacency(subject.network, Follow::In);
    add_row(table, "reciprocity", reciprocity(out, in), "The share of links that are returned; an undirected link is.",
            "no link joins two nodes");
    add_row(table, "assortativity", assortativity(out, in),
            "Whether well-linked nodes link to each other: the correlation of the source's outdegree and the target's "
            "indegree.",
            "the degrees at the links' ends do not vary");
}

/// Each adds rows that share their work.
constexpr void (*table_parts[])(NetworkTable&, Subject&) = {add_size, add_distances, add_cohesion, add_mixing,
                                                            add_power_law};

NetworkTable table_of(const Network& network, const MeasureOptions& options, const Phase& phase,
                      std::span<void (*const)(NetworkTable&, Subject&)> parts) {
    Subject subject = make_subject(network, {.takes_length = true}, options, phase);
    SharedDistances shared;
    subject.shared = &shared;
    NetworkTable table{.notes = subject.notes};
    for (const auto add : parts) add(table, subject);
    return table;
}

struct RowIndex {
    std::vector<std::string> names;
    std::vector<std::size_t> parts;
};

/// Every network has the same rows, so the empty one shows which part adds which.
const RowIndex& row_index() {
    static const RowIndex index = [] {
        RowIndex found;
        Progress idle;
        for (std::size_t part = 0; part < std::size(table_parts); ++part) {
            for (const Statistic& row : table_of({}, {}, idle, {table_parts + part, 1}).rows) {
                found.names.push_back(row.name);
                found.parts.push_back(part);
            }
        }
        return found;
    }();
    return index;
}

}  // namespace

NetworkTable network_statistics(const Network& network, const MeasureOptions& options, Progress& progress) {
    return table_of(network, options, progress, table_parts);
}

const std::vector<std::string>& network_statistic_names() {
    return row_index().names;
}

double network_statistic(const Network& network, std::string_view name, const Phase& phase) {
    const RowIndex& index = row_index();
    const auto known = std::ranges::find(index.names, name);
    if (known == index.names.end()) throw InputError(unknown_name_message("statistic", name, index.names));
    const NetworkTable table =
        table_of(network, {}, phase, {table_parts + index.parts[known - index.names.begin()], 1});
    return std::ranges::find(table.rows, name, &Statistic::name)->value;
}

bool is_centrality(const Column& column) {
    const Measure* measure = column.provenance ? find_measure(column.provenance->method) : nullptr;
    return measure && measure->kind == MeasureKind::Centrality;
}

Statistic centralization(const Network& network, const Column& scores, const MeasureOptions& options) {
    if (!is_centrality(scores)) throw InputError(fmt::format("\"{}\" is not a computed centrality", scores.name));
    const Measure& measure = require_measure(scores.provenance->method);
    Progress idle;
    const Subject subject = make_subject(network, {}, options, idle);
    std::vector<double> values = scores.values;
    std::erase_if(values, [](double value) { return std::isnan(value); });
    const double top = values.empty() ? 0 : std::ranges::max(values);
    double gaps = 0;
    for (const double value : values) gaps += top - value;

    const std::string scale = recorded(scores, "normalize");
    const double most = scale == "percent" ? missing_value : star_gaps(measure, scores, subject);
    if (!std::isnan(most)) {
        return {scores.name + "_centralization", gaps * (scale == "standard" ? measure.largest(subject) : 1) / most,
                "How much one node dominates, from 0 if all are equal to 1 in a star (Freeman)."};
    }
    const bool defined = values.size() > 1;
    return {scores.name + "_centralization_mean_gap", defined ? gaps / (count_of(values) - 1) : missing_value,
            "How far the other nodes fall below the top score on average, in the score's own units (Baur).",
            defined ? "" : "fewer than two nodes have a score"};
}

NetworkTable partition_statistics(const Network& network, const Column& classes, MeasureOptions options,
                                  Progress& progress) {
    if (classes.size() != network.node_count())
        throw InputError(fmt::format("\"{}\" does not describe the nodes", classes.name));
    if (!options.nodes) options.nodes = Mask(network.node_count(), true);
    std::vector<std::string> values;
    std::size_t unclassed = 0;
    for (const NodeIndex node : options.nodes->members()) {
        if (!classes.missing(node)) {
            values.push_back(classes.text(node));
            continue;
        }
        options.nodes->set(node, false);
        ++unclassed;
    }
    const std::vector<double> levels = category_column({}, values).values;
    const Partition clusters = largest_first(std::vector<std::uint32_t>(levels.begin(), levels.end()));
    const Subject subject = make_subject(network, {.takes_strength = true}, options, progress);
    const Quality quality =
        partition_quality(weighted_graph(subject.network, Follow::Both, subject.strengths), clusters, progress);

    NetworkTable table{.notes = subject.notes};
    if (unclassed) table.notes.push_back(counted(unclassed, "node") + " without a value left out");
    if (!quality.intra_exact)
        table.notes.emplace_back("the intra-cluster conductance is an upper bound, from spectral cuts");
    const std::string& name = classes.name;
    constexpr std::string_view reason = "there are no links";
    add_row(table, name + "_clusters", static_cast<double>(clusters.count), "How many clusters there are.");
    add_row(table, name + "_modularity", quality.modularity,
            "How much more of the links' strength lies within clusters than chance would put there.", reason);
    add_row(table, name + "_coverage", quality.coverage, "The share of the links' strength that lies within clusters.",
            reason);
    add_row(table, name + "_performance", quality.performance,
            "The share of pairs that are linked and together, or unlinked and apart.",
            "there are fewer than two nodes");
    add_row(table, name + "_intra_conductance", quality.intra_conductance,
            std::string("The tightest bottleneck within any cluster; a low value suggests a further split.") +
                (quality.intra_exact ? "" : " An upper bound."),
            reason);
    add_row(table, name + "_inter_conductance", quality.inter_conductance,
            "How well the leakiest cluster is cut off from the rest; 1 is wholly.", reason);
    return table;
}

DegreeDistribution degree_distribution(const Network& network, const MeasureOptions& options) {
    Progress idle;
    Subject subject = make_subject(network, {}, options, idle);
    return degree_distribution(method::degree(subject).values);
}

}  // namespace tessera
