#pragma once

#include "analysis/graph/network.hpp"

namespace tessera {

// An order gives each node its own place, from 1 up.

/// Keeps linked nodes near each other. Components follow each other.
Column reverse_cuthill_mckee(const Network& network);
/// By each interval's middle, then by its length. Nodes without an interval have no place.
Column interval_order(const Column& intervals, std::string name);
bool is_order(const Column& column);

}  // namespace tessera
