#pragma once

#include "analysis/groups/weighted_graph.hpp"

namespace tessera {

/// Sets that can be joined.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t size);
    std::uint32_t find(std::uint32_t member);
    /// The root of `kept` stays a root.
    void join(std::uint32_t kept, std::uint32_t other) { parent_[find(other)] = find(kept); }
    /// Largest first.
    Partition partition();

private:
    std::vector<std::uint32_t> parent_;
};

/// Connected components, whatever the direction, largest first.
Partition components(const Network& network);
Partition components(const Adjacency& graph);

/// Strong components (Tarjan 1972). An entry never points to a class of a higher number than its own.
Partition strong_components(const Adjacency& graph);

/// A biconnected component: a single link, or a piece that no one node's removal splits.
struct Block {
    std::vector<NodeIndex> nodes;
    /// For each of `nodes`, how many nodes enter the block there, itself included.
    std::vector<double> behind;
    std::vector<LinkIndex> links;
};

/// Hopcroft and Tarjan 1973. `graph` is undirected and names its links. Loops and isolated nodes are in no block.
std::vector<Block> blocks(const Adjacency& graph);

/// For each node, the number of unordered pairs of other nodes that its removal would disconnect.
std::vector<double> separated_pairs(std::size_t node_count, std::span<const Block> blocks);

}  // namespace tessera
