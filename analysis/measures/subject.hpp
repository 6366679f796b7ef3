#pragma once

#include "analysis/groups/work.hpp"
#include "analysis/measures/catalogue.hpp"

namespace tessera {

struct DistanceSums;

/// Passes over the distances that measures of one network can share, by the settings that shaped them.
using SharedDistances = std::map<std::string, std::shared_ptr<const DistanceSums>>;

/// What a measure works on: only the nodes and links that count, with checked weights and settled parameters.
struct Subject {
    Phase phase;
    MeasureOptions options;  ///< Has every parameter of the measure, and only the weights that are in use.
    Domain domain = Domain::Nodes;
    Network network;  ///< Without attributes.
    bool undirected = true;
    std::vector<double> lengths;    ///< For each link; none if all are 1.
    std::vector<double> strengths;  ///< Likewise.
    /// For each row of the whole network's table, its row here, or one past any. Absent if nothing was left out.
    std::optional<std::vector<std::uint32_t>> node_rows, link_rows;
    SharedDistances* shared = nullptr;

    Notes notes;
    std::size_t sample = 0;  ///< A measure that estimated sets this to the number of nodes that it drew.

    double size() const { return static_cast<double>(network.node_count()); }
    double parameter(std::string_view name) const { return options.parameters.find(name)->second; }
    std::size_t whole_parameter(std::string_view name) const { return static_cast<std::size_t>(parameter(name)); }
    /// How many nodes to draw for an estimate; more than there are if the result must be exact.
    std::size_t sample_limit() const { return options.approximate ? whole_parameter("samples") : SIZE_MAX; }
    /// Notes why `column` has missing values, if it has any.
    void explain_missing(const Column& column, std::string_view reason);
};

/// Throws InputError, which names the link, for a weight that is missing, negative or infinite, or a zero length.
Subject make_subject(const Network& network, const Measure& measure, MeasureOptions options, const Phase& phase);

/// `compute_measure`, as one step of a longer job.
Column compute_step(const Network& network, std::string_view name, Domain domain, const MeasureOptions& options,
                    const Phase& phase, SharedDistances& shared);

/// `options` with the settings that `name` carries. Throws InputError.
MeasureOptions with_settings(std::string_view name, MeasureOptions options);

}  // namespace tessera
