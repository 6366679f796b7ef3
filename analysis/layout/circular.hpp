#pragma once

#include "analysis/layout/methods.hpp"
#include "analysis/layout/sifting.hpp"

namespace tessera::layout {

/// An order around a circle with few crossings. The confirmed links settle the order of their nodes, and the other
/// nodes are then sifted in. With `start`, that order is sifted instead.
Ring circular_order(Request& request, std::optional<Ring> start = {});

/// The nodes that have a confirmed link to another.
Mask confirmed_core(const Network& network);

}  // namespace tessera::layout
