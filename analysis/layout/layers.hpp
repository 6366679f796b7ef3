#pragma once

#include <array>

#include "analysis/layout/sifting.hpp"

namespace tessera::layout {

/// A graph in rows, whose ties join neighbouring rows or run as arcs above one. A tie that would span more rows has
/// a dummy node in each.
class Layers {
public:
    /// `rows` gives each node's row, from the top. None is empty.
    Layers(const TieGraph& graph, std::vector<NodeIndex> rows);

    NodeIndex row_of(NodeIndex node) const { return row_of_[node]; }
    /// The dummies of one of the graph's ties, from its end `a` to `b`.
    std::vector<NodeIndex> dummies(LinkIndex tie) const;

    /// Orders each row by the nodes' keys. A dummy's key lies between those of its tie's ends.
    void arrange(const TieGraph& graph, std::vector<double> keys);
    /// Sweeps down and up, and orders each row by where its nodes' neighbours are.
    void barycentres(const Progress& progress);
    /// Moves each node to the place in its row with the fewest crossings, arcs included, in rounds.
    void sift(Effort& effort);
    /// For nodes and dummies (Brandes and Köpf 2002): nodes are at least 1 apart, and long ties run straight down.
    std::vector<double> coordinates(const Progress& progress) const;

private:
    void sort_row(std::size_t row, std::span<const double> keys);
    double sift_row(std::size_t row, Effort& effort);
    std::vector<double> leaning_coordinates(bool upward, bool leftward) const;
    /// The graph that holds the ties from this row to the one above or below. The first also holds the row's arcs.
    const TieGraph& side(std::size_t row, bool below) const { return sides_[(row + (below ? 1 : 0)) % 2]; }

    std::size_t real_nodes_;
    std::vector<NodeIndex> row_of_;
    std::vector<NodeIndex> first_dummy_;
    std::array<TieGraph, 2> sides_;
    std::vector<std::vector<NodeIndex>> rows_;
    std::vector<NodeIndex> places_;
};

}  // namespace tessera::layout
