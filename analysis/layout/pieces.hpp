#pragma once

#include <functional>

#include "analysis/graph/adjacency.hpp"
#include "analysis/graph/progress.hpp"
#include "analysis/layout/geometry.hpp"

namespace tessera::layout {

/// A connected component, without direction, loops or repeated links.
struct Piece {
    std::vector<NodeIndex> nodes;  ///< Their indices in the network.
    Adjacency graph;               ///< By position in `nodes`.
    Points start;                  ///< Empty where the file places none of the nodes.
    std::uint64_t seed = 0;
    bool reports = false;  ///< Whether its progress stands for the whole; true of the largest.
};

/// Draws a piece of two or more nodes, in any unit. Called for several pieces at once.
using DrawPiece = std::function<Points(const Piece&, Progress&)>;

/// Draws each component, gives it an area that suits its size, turns it to match `start` or else to lie flat, and
/// packs them all. `start` is empty, or has a point for each node, which is NaN where it is unknown.
Points draw_in_pieces(const Network& network, const Points& start, std::uint64_t seed, Progress& progress,
                      const DrawPiece& draw);

/// Where to put the top left corners of boxes of these sizes so that none overlap and the whole is about 4:3:
/// the first at the top left, and the others in their order in rows, beside it and then below.
Points pack_boxes(const Points& sizes);

}  // namespace tessera::layout
