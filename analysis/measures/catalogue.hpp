#pragma once

#include "analysis/graph/error.hpp"
#include "analysis/graph/network.hpp"
#include "analysis/graph/progress.hpp"

namespace tessera {

struct MeasureOptions {
    std::string length;    ///< The link attribute that shapes shortest paths.
    std::string strength;  ///< The link attribute that acts as a multiplicity.
    std::uint64_t seed = 1;
};

/// One row of the catalogue.
struct Measure {
    std::string_view name;
    std::string_view meaning;  ///< One sentence in plain words.
    bool for_nodes = true;
    bool for_links = false;
};

std::span<const Measure> measure_catalogue();
/// Null if there is none of that name.
const Measure* find_measure(std::string_view name);

/// The node measures that are computed when a network is opened.
std::vector<std::string> opening_measures(const Network& network);

/// A column named after the measure, with its meaning as description and its provenance. Throws InputError.
Column compute_measure(const Network& network, std::string_view name, Domain domain, const MeasureOptions& options,
                       Progress& progress);

}  // namespace tessera
