#pragma once

#include "analysis/layout/pieces.hpp"

namespace tessera::layout {

/// The lengths of the shortest paths from `source`.
std::vector<float> distances_in(const Piece& piece, NodeIndex source);

/// Nodes that lie far apart: each is the farthest from those before it. If `mixed`, three in four are drawn at random.
struct Pivots {
    std::vector<NodeIndex> nodes;
    std::vector<std::vector<float>> distances;  ///< From each pivot to every node.

    Pivots(const Piece& piece, std::size_t most, const Progress& progress, bool mixed = false);
};

/// Pivot MDS (Brandes and Pich 2007), at the scale of the distances. With every node a pivot it is classical MDS.
Points pivot_mds(const Pivots& pivots, const Progress& progress);

/// The two lowest eigenvectors of (1 - alpha) D - A among vectors that sum to 0. `settled` is cleared if the time
/// allowed ran out first.
Points spectral_points(const Piece& piece, double alpha, Progress& progress, std::atomic<bool>& settled);

/// Fans out the points that coincide, as those of nodes with the same neighbours do, in a small spiral.
Points with_twins_apart(Points points);

}  // namespace tessera::layout
