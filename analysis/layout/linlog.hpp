#pragma once

#include "analysis/layout/pieces.hpp"

namespace tessera::layout {

/// Noack's edge-repulsion LinLog (Energy Models for Graph Clustering, 2007), which minimises
///
///     sum over links of |p(u) - p(v)|  -  sum over pairs of degree(u) degree(v) ln |p(u) - p(v)|,
///
/// so that groups lie further apart the fewer links join them. Solved from coarse to fine. The minimum draws a tight
/// group as a dot, so every node is then given some room of its own. Each step costs O(m + n log n).
Points linlog(const Piece& piece, Progress& progress);

}  // namespace tessera::layout
