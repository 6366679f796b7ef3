#pragma once

#include "analysis/layout/pieces.hpp"

namespace tessera::layout {

/// Up to this many nodes, matching all pairs takes about a second.
constexpr std::size_t full_stress_nodes = 1500;

/// Minimises the sum over pairs of (drawn distance / distance - 1)², first by stochastic descent (Zheng, Pawar and
/// Goodman 2019) and then by majorization. Unless `full`, a pivot stands in for the nodes around it (Ortmann, Klimenta
/// and Brandes 2016). If `heights` are given, they are the y coordinates.
Points stress_points(const Piece& piece, bool full, std::span<const float> heights, Progress& progress);

}  // namespace tessera::layout
