#pragma once

#include "analysis/graph/network.hpp"

namespace tessera {

/// Which way to walk directed links. An undirected link is always walked both ways.
enum class Follow : std::uint8_t { Out, In, Both };

/// Compact neighbour lists.
struct Adjacency {
    std::vector<std::uint32_t> offsets{0};  ///< Node v's entries are offsets[v] up to offsets[v + 1].
    std::vector<NodeIndex> neighbours;
    std::vector<LinkIndex> links;  ///< The link behind each entry. Empty in a simple adjacency.

    std::size_t node_count() const { return offsets.size() - 1; }
    std::uint32_t degree(NodeIndex node) const { return offsets[node + 1] - offsets[node]; }
    std::span<const NodeIndex> around(NodeIndex node) const {
        return {neighbours.data() + offsets[node], degree(node)};
    }
    std::span<const LinkIndex> links_of(NodeIndex node) const { return {links.data() + offsets[node], degree(node)}; }
};

/// An entry for each way that a link can be walked, in link order; so a loop that is walked both ways has two.
/// `keep`, if given, says which links to use.
Adjacency build_adjacency(const Network& network, Follow follow, const Mask* keep = nullptr);

/// Without direction, loops or repeats; each list is sorted.
Adjacency simple_adjacency(const Network& network, const Mask* keep = nullptr);

}  // namespace tessera
