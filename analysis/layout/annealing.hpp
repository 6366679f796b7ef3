#pragma once

#include "analysis/layout/methods.hpp"

namespace tessera::layout {

constexpr std::size_t most_annealed_nodes = 200;
constexpr std::size_t most_annealed_links = 600;

/// Improves the angles, in turns, of nodes at fixed radii, in three phases after Brandes, Kenis and Wagner (2003): the
/// confirmed links, then the unconfirmed ones among their nodes, then the other nodes. A `gentle` run starts cool.
void anneal_angles(Request& request, std::span<const double> radii, std::vector<double>& angles, bool gentle);

}  // namespace tessera::layout
