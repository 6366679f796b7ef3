#pragma once

#include "analysis/layout/pieces.hpp"

namespace tessera::layout {

/// Noack's edge-repulsion LinLog (Energy Models for Graph Clustering, 2007), which minimises
///
///     sum over links of |p(u) - p(v)|  -  sum over pairs of degree(u) degree(v) ln |p(u) - p(v)|,
///
/// so that groups lie further apart the fewer links join them. The bare minimum draws tight groups as dots and
/// flings loose ones far out. So a weak gravity and a stronger repulsion at close range join the energy, and at the
/// end every node is given some room of its own. Solved from coarse to fine; each step costs O(m + n log n).
Points linlog(const Piece& piece, Progress& progress);

}  // namespace tessera::layout
