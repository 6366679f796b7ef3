#pragma once

#include "engine/explore/exploration.hpp"

namespace tessera {

/// How one attribute tells a layer's members from the rest.
struct Distinction {
    std::string attribute;
    /// From 0 to 1: the share of members minus the share of the others, in the range of values or the set of
    /// categories where that difference is largest.
    double separation = 0;
    std::string words;  ///< Such as "later: median 2009 against 2001".
};

/// A description, not a significance test.
struct Explanation {
    std::size_t nodes = 0;
    std::size_t links_inside = 0;  ///< Both ends are members.
    std::size_t links_out = 0;     ///< One end is.
    /// The share of pairs that are linked, among members and in the whole network. NaN without a pair.
    double density = missing_value;
    double network_density = missing_value;
    std::vector<Distinction> distinctions;  ///< Strongest first.
    std::vector<PlotKey> best_plots;        ///< Where the members stand apart best, first to last.

    /// The counts and densities, as a sentence.
    std::string link_words() const;
};

Explanation explain_selection(const Network& network, const Mask& members);

}  // namespace tessera
