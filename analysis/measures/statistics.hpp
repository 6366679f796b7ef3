#pragma once

#include "analysis/measures/catalogue.hpp"

namespace tessera {

/// One row of the network table.
struct Statistic {
    std::string name;
    double value = missing_value;
    std::string meaning;
    std::string reason;  ///< Why the value is undefined; empty if it is not.
};

struct NetworkTable {
    std::vector<Statistic> rows;
    Notes notes;
};

// These use the options' subset and unconfirmed links, and throw InputError.

/// Size, distances, cohesion, mixing and the power law. Only distances use a weight, the length. Takes time n·m.
NetworkTable network_statistics(const Network& network, const MeasureOptions& options, Progress& progress);

class Phase;
/// The names of that table's rows, and the value of one of them, at the cost of that one alone.
const std::vector<std::string>& network_statistic_names();
double network_statistic(const Network& network, std::string_view name, const Phase& phase);

/// Whether the column holds a centrality from the catalogue.
bool is_centrality(const Column& column);

/// `NAME_centralization` (Freeman 1979) where that is defined, else `NAME_centralization_mean_gap` (Baur 2008, 4.29).
/// `scores` is a centrality of the nodes, computed with the same subset.
Statistic centralization(const Network& network, const Column& scores, const MeasureOptions& options);

/// `NAME_clusters`, `_modularity`, `_coverage`, `_performance`, `_intra_conductance` and `_inter_conductance`. The
/// nodes of equal value in any column form a cluster, and those without a value are left out.
NetworkTable partition_statistics(const Network& network, const Column& classes, MeasureOptions options,
                                  Progress& progress);

/// P(k) ∝ k^−exponent for whole k from `cutoff` on (Clauset, Shalizi and Newman 2009).
struct PowerLaw {
    double exponent = 0;   ///< By maximum likelihood.
    double cutoff = 0;     ///< The one with the least `distance`.
    double distance = 0;   ///< Kolmogorov and Smirnov's, between the tail and the law.
    std::size_t tail = 0;  ///< How many nodes have that degree or more.
};

struct DegreeDistribution {
    struct Point {
        double degree;
        std::size_t count;
        double at_least;                ///< The share of all nodes that have this degree or more.
        double fitted = missing_value;  ///< The same under the law; missing below its cut-off.
    };
    std::vector<Point> points;  ///< By rising degree. Degree 0 is left out, as log-log axes have no place for it.
    std::size_t isolated = 0;
    std::optional<PowerLaw> law;  ///< Needs a tail of at least 10 nodes and 3 different degrees.
};

/// `degrees` are whole numbers.
DegreeDistribution degree_distribution(std::vector<double> degrees);
/// Of the number of links at each node.
DegreeDistribution degree_distribution(const Network& network, const MeasureOptions& options);

}  // namespace tessera
