#pragma once

#include <functional>

#include "analysis/graph/progress.hpp"
#include "analysis/layout/geometry.hpp"
#include "analysis/layout/ties.hpp"

namespace tessera::layout {

/// A connected component, without direction, loops or repeated links.
struct Piece {
    std::vector<NodeIndex> nodes;  ///< Their indices in the network.
    Adjacency graph;               ///< By position in `nodes`.
    Points start;                  ///< Empty where the file places none of the nodes.
    std::vector<float> lengths;    ///< For each entry of `graph`, the shortest link behind it. Empty if all are 1.
    std::uint64_t seed = 0;
    bool reports = false;  ///< Whether its progress stands for the whole; true of the largest.
    /// If set, takes a function that gives the positions so far, and calls it when a new picture is due.
    std::function<void(const std::function<Points()>&)> show;

    /// Ends a step of the drawing: reports or checks the progress, and offers the positions.
    void step(Progress& progress, double share, const std::function<Points()>& points) const;
    float length(std::uint32_t entry) const { return lengths.empty() ? 1 : lengths[entry]; }
};

/// Largest first. `lengths` has one for each link, or none.
std::vector<Piece> split_into_pieces(const Network& network, std::span<const float> lengths);

/// Draws a piece of two or more nodes. Called for several pieces at once.
using DrawPiece = std::function<Points(const Piece&, Progress&)>;

struct PieceOptions {
    bool to_scale = false;  ///< The drawings' unit is a link's length, so they keep their size.
    bool upright = false;   ///< Their axes have meaning, so they are not turned.
    std::uint64_t seed = 1;
    Points start;  ///< Empty, or a point for each node, which is NaN where it is unknown.
    std::vector<float> lengths;
    std::function<void(const Points&)> watch;
};

/// Draws each component, gives it an area that suits its size, turns it to match the start or else to lie flat, and
/// packs them all.
Points draw_in_pieces(const Network& network, const PieceOptions& options, Progress& progress, const DrawPiece& draw);

/// Where to put the top left corners of boxes of these sizes so that none overlap and the whole is about 4:3:
/// the first at the top left, and the others in their order in rows, beside it and then below.
Points pack_boxes(const Points& sizes);

}  // namespace tessera::layout
