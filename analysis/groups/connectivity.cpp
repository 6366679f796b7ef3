#include "analysis/groups/connectivity.hpp"

#include <algorithm>
#include <numeric>

namespace tessera {
namespace {

/// Depth-first search without recursion, which a long path would overflow. Calls `enter(node, entry from its parent)`,
/// `meet(node, entry)` for an entry to a node entered earlier, and `leave(node, parent)`. A root has neither.
template <class Enter, class Meet, class Leave>
void depth_first(const Adjacency& graph, Enter enter, Meet meet, Leave leave) {
    std::vector<std::uint32_t> next(graph.node_count(), no_index);
    std::vector<NodeIndex> path;
    const auto descend = [&](NodeIndex node, std::uint32_t entry) {
        next[node] = graph.offsets[node];
        path.push_back(node);
        enter(node, entry);
    };
    for (NodeIndex root = 0; root < graph.node_count(); ++root) {
        if (next[root] == no_index) descend(root, no_index);
        while (!path.empty()) {
            const NodeIndex node = path.back();
            std::uint32_t entry = next[node];
            const std::uint32_t end = graph.offsets[node + 1];
            for (; entry < end && next[graph.neighbours[entry]] != no_index; ++entry) meet(node, entry);
            if (entry < end) {
                next[node] = entry + 1;
                descend(graph.neighbours[entry], entry);
            } else {
                path.pop_back();
                leave(node, path.empty() ? no_index : path.back());
            }
        }
    }
}

}  // namespace

DisjointSets::DisjointSets(std::size_t size) : parent_(size) {
    std::iota(parent_.begin(), parent_.end(), 0);
}

std::uint32_t DisjointSets::find(std::uint32_t member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
}

Partition DisjointSets::partition() {
    for (std::uint32_t member = 0; member < parent_.size(); ++member) parent_[member] = find(member);
    return largest_first(parent_);
}

Partition components(const Network& network) {
    DisjointSets sets(network.node_count());
    for (const Link& link : network.links()) sets.join(link.source, link.target);
    return sets.partition();
}

Partition components(const Adjacency& graph) {
    DisjointSets sets(graph.node_count());
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        for (const NodeIndex other : graph.around(node)) sets.join(other, node);
    }
    return sets.partition();
}

Partition strong_components(const Adjacency& graph) {
    Partition result{.of = std::vector<std::uint32_t>(graph.node_count(), no_index)};
    std::vector<std::uint32_t> order(graph.node_count()), low(graph.node_count());
    std::vector<NodeIndex> open;
    std::uint32_t clock = 0;
    depth_first(
        graph,
        [&](NodeIndex node, std::uint32_t) {
            order[node] = low[node] = clock++;
            open.push_back(node);
        },
        [&](NodeIndex node, std::uint32_t entry) { low[node] = std::min(low[node], order[graph.neighbours[entry]]); },
        [&](NodeIndex node, NodeIndex parent) {
            if (low[node] < order[node]) {
                low[parent] = std::min(low[parent], low[node]);
                return;
            }
            for (; result.of[node] == no_index; open.pop_back()) {
                result.of[open.back()] = static_cast<std::uint32_t>(result.count);
                order[open.back()] = no_index;  // A finished node lowers nobody.
            }
            ++result.count;
        });
    return result;
}

std::vector<Block> blocks(const Adjacency& graph) {
    const std::size_t n = graph.node_count();
    std::vector<Block> result;
    std::vector<std::uint32_t> order(n), low(n), way_in(n), first_link(n);
    std::vector<double> hanging(n, 1);  // The node itself, and all in the finished blocks below it.
    std::vector<NodeIndex> open_nodes;
    std::vector<LinkIndex> open_links;
    std::uint32_t clock = 0;
    std::size_t first_of_component = 0;

    const auto close_block = [&](NodeIndex child, NodeIndex top) {
        Block& block = result.emplace_back();
        block.links.assign(open_links.begin() + first_link[child], open_links.end());
        open_links.resize(first_link[child]);
        double below = 0;
        for (; block.nodes.empty() || block.nodes.back() != child; open_nodes.pop_back()) {
            block.nodes.push_back(open_nodes.back());
            block.behind.push_back(hanging[open_nodes.back()]);
            below += block.behind.back();
        }
        hanging[top] += below;
        block.nodes.push_back(top);
        block.behind.push_back(-below);  // The component's size is added once it is known.
    };
    depth_first(
        graph,
        [&](NodeIndex node, std::uint32_t entry) {
            order[node] = low[node] = clock++;
            if (entry == no_index) return;
            way_in[node] = graph.links[entry];
            first_link[node] = static_cast<std::uint32_t>(open_links.size());
            open_links.push_back(way_in[node]);
            open_nodes.push_back(node);
        },
        [&](NodeIndex node, std::uint32_t entry) {
            const std::uint32_t other = order[graph.neighbours[entry]];
            if (other >= order[node] || graph.links[entry] == way_in[node]) return;
            low[node] = std::min(low[node], other);
            open_links.push_back(graph.links[entry]);
        },
        [&](NodeIndex node, NodeIndex parent) {
            if (parent == no_index) {
                while (first_of_component < result.size()) result[first_of_component++].behind.back() += hanging[node];
            } else if (low[node] >= order[parent]) {
                close_block(node, parent);
            } else {
                low[parent] = std::min(low[parent], low[node]);
            }
        });
    return result;
}

std::vector<double> separated_pairs(std::size_t node_count, std::span<const Block> blocks) {
    std::vector<double> pairs(node_count), in_earlier_blocks(node_count);
    for (const Block& block : blocks) {
        const double size = std::accumulate(block.behind.begin(), block.behind.end(), 0.0);
        for (std::size_t i = 0; i < block.nodes.size(); ++i) {
            const double this_way = size - block.behind[i];
            pairs[block.nodes[i]] += this_way * in_earlier_blocks[block.nodes[i]];
            in_earlier_blocks[block.nodes[i]] += this_way;
        }
    }
    return pairs;
}

}  // namespace tessera
