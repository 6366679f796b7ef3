#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/parallel.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/groups/connectivity.hpp"
#include "analysis/measures/subject.hpp"

namespace tessera {
namespace {

bool standardize(const Measure& measure, Subject& subject, Column& column) {
    const double largest = measure.largest ? measure.largest(subject) : missing_value;
    if (std::isnan(largest)) {
        subject.notes.emplace_back("not standardized: no largest possible value is known");
        return false;
    }
    for (double& value : column.values) value = largest > 0 ? value / largest : missing_value;
    if (largest <= 0) subject.explain_missing(column, "the network is too small to standardize");
    return true;
}

void make_percent(const Measure& measure, Subject& subject, Column& column) {
    const Partition parts =
        measure.by_component ? components(subject.network) : Partition{std::vector<std::uint32_t>(column.size()), 1};
    std::vector<double> sum(parts.count), share(parts.count, measure.by_component ? -1 : 0);
    for (std::size_t row = 0; row < column.size(); ++row) {
        ++share[parts.of[row]];
        if (!column.missing(row)) sum[parts.of[row]] += column.values[row];
    }
    double shares = 0;
    for (std::size_t part = 0; part < parts.count; ++part) shares += sum[part] > 0 ? share[part] : 0;
    for (std::size_t row = 0; row < column.size(); ++row) {
        const std::uint32_t part = parts.of[row];
        if (shares == 0) {
            column.values[row] = missing_value;
        } else if (sum[part] > 0) {
            column.values[row] = column.values[row] / sum[part] * (100 * share[part] / shares);
        }
    }
    if (shares == 0) subject.explain_missing(column, "there is no total to take a percentage of");
}

/// Returns the name of the scale that was applied, or "".
std::string_view normalize(const Measure& measure, Subject& subject, Column& column) {
    const Normalization scale = subject.options.normalize;
    if (scale == Normalization::None || !column.quantitative()) return {};
    if (scale == Normalization::Standard && !standardize(measure, subject, column)) return {};
    if (scale == Normalization::Percent) make_percent(measure, subject, column);
    column.type = ColumnType::Number;
    return scale == Normalization::Percent ? "percent" : "standard";
}

Provenance provenance_of(const Measure& measure, const Subject& subject, std::string_view scale) {
    const MeasureOptions& options = subject.options;
    Provenance record{.method = std::string(measure.name), .notes = subject.notes, .estimate = subject.sample > 0};
    const auto add = [&](std::string_view key, std::string_view value) {
        if (!value.empty()) record.parameters.emplace_back(key, value);
    };
    for (const MeasureParameter& parameter : measure.parameters) {
        if (parameter.name == "samples" && !record.estimate) continue;
        add(parameter.name, parameter.spell(subject.parameter(parameter.name)));
    }
    if (subject.domain == Domain::Links) add("table", "links");
    add("direction", subject.undirected ? "none" : measure.directed ? "followed" : "ignored");
    add("length", options.length);
    add("strength", options.strength);
    add("normalize", scale);
    if (options.unconfirmed) add("unconfirmed", "included");
    if (options.nodes || options.links) {
        add("subset",
            fmt::format("{} ({}, {})", options.subset.empty() ? "a subset" : options.subset,
                        counted(subject.network.node_count(), "node"), counted(subject.network.link_count(), "link")));
    }
    if (measure.seeded || record.estimate) add("seed", std::to_string(options.seed));
    return record;
}

}  // namespace

Normalization normalization_named(std::string_view name) {
    const std::vector<std::string> names{"none", "standard", "percent"};
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) throw InputError(unknown_name_message("normalization", name, names));
    return static_cast<Normalization>(found - names.begin());
}

const Measure* find_measure(std::string_view name) {
    for (const Measure& measure : measure_catalogue()) {
        if (measure.name == name.substr(0, name.find(':'))) return &measure;
    }
    return nullptr;
}

const Measure& require_measure(std::string_view name) {
    if (const Measure* measure = find_measure(name)) return *measure;
    std::vector<std::string> known;
    for (const Measure& measure : measure_catalogue()) known.emplace_back(measure.name);
    throw InputError(unknown_name_message("measure", name.substr(0, name.find(':')), known));
}

std::vector<std::string> opening_measures(const Network& network) {
    std::vector<std::string> names{"degree", "betweenness", "closeness", "pagerank", "clustering", "coreness"};
    if (network.direction() != Direction::Undirected) names.insert(names.begin() + 1, {"indegree", "outdegree"});
    return names;
}

Column compute_step(const Network& network, std::string_view name, Domain domain, const MeasureOptions& options,
                    const Phase& phase, SharedDistances& shared) {
    const Measure& measure = require_measure(name);
    const bool on_nodes = domain == Domain::Nodes;
    if (!(on_nodes ? measure.for_nodes : measure.for_links)) {
        throw InputError(fmt::format("{} is a measure of {}, not of {}", measure.name, on_nodes ? "links" : "nodes",
                                     on_nodes ? "nodes" : "links"));
    }
    phase.report(0);
    Subject subject = make_subject(network, measure, with_settings(name, options), phase);
    subject.domain = domain;
    subject.shared = &shared;
    Column column = measure.compute(subject);
    if (column.quantitative() && std::ranges::any_of(column.values, [](double value) { return std::isinf(value); })) {
        std::ranges::replace_if(
            column.values, [](double value) { return std::isinf(value); }, missing_value);
        subject.explain_missing(column, "the value is too large to hold");
    }
    const std::string_view scale = normalize(measure, subject, column);
    if (const auto& rows = on_nodes ? subject.node_rows : subject.link_rows) column = column.gather(*rows);
    column.name = name;
    column.description = measure.meaning;
    column.provenance = provenance_of(measure, subject, scale);
    phase.report(1);
    return column;
}

Column compute_measure(const Network& network, std::string_view name, Domain domain, const MeasureOptions& options,
                       Progress& progress) {
    SharedDistances shared;
    return compute_step(network, name, domain, options, progress, shared);
}

std::vector<Column> compute_measures(const Network& network, std::span<const std::string> names, Domain domain,
                                     const MeasureOptions& options, Progress& progress) {
    // A slip in the last name should not wait for the first measure.
    for (const std::string& name : names) with_settings(name, {});
    SharedDistances shared;
    std::vector<Column> columns;
    for (const std::string& name : names) {
        const Phase phase =
            Phase(progress).part(static_cast<double>(columns.size()), 1, static_cast<double>(names.size()));
        columns.push_back(compute_step(network, name, domain, options, phase, shared));
    }
    return columns;
}

bool worth_estimating(const Network& network, std::string_view name, const MeasureOptions& options) {
    const Measure* measure = find_measure(name);
    if (!measure || !measure->estimable) return false;
    const auto nodes = static_cast<double>(options.nodes ? options.nodes->count() : network.node_count());
    const auto links = static_cast<double>(options.links ? options.links->count() : network.link_count());
    // Seconds on one core for each source and link, rounded from the benchmark. Only path counts take a strength.
    const bool counts_paths = measure->takes_strength;
    const double pace = !with_settings(name, options).length.empty() ? 4e-9 : counts_paths ? 4e-10 : 2e-11;
    return nodes > 2000 && pace * nodes * (links + 4 * nodes) > 2.0 * static_cast<double>(thread_count());
}

Mask links_of_relation(const Network& network, std::string_view attribute, std::string_view value) {
    const ColumnPtr column = network.link_table.require(attribute);
    Mask links(network.link_count());
    for (std::size_t row = 0; row < links.size(); ++row) {
        if (column->type != ColumnType::List) {
            links.set(row, column->text(row) == value);
            continue;
        }
        for (const std::uint32_t level : column->lists[row]) {
            if (column->levels[level] == value) links.set(row);
        }
    }
    if (links.count() > 0) return links;
    throw InputError(unknown_name_message(fmt::format("value of {}", attribute), value, column->levels));
}

}  // namespace tessera
