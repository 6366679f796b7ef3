#include "analysis/graph/adjacency.hpp"

#include <numeric>

namespace tessera {

Adjacency build_adjacency(const Network& network, Follow follow, const Mask* keep) {
    const auto each_entry = [&](auto visit) {
        const std::vector<Link>& links = network.links();
        for (LinkIndex index = 0; index < links.size(); ++index) {
            if (keep && !(*keep)[index]) continue;
            const Link& link = links[index];
            if (!link.directed || follow != Follow::In) visit(link.source, link.target, index);
            if (!link.directed || follow != Follow::Out) visit(link.target, link.source, index);
        }
    };
    Adjacency result;
    result.offsets.assign(network.node_count() + 1, 0);
    each_entry([&](NodeIndex from, NodeIndex, LinkIndex) { ++result.offsets[from + 1]; });
    std::partial_sum(result.offsets.begin(), result.offsets.end(), result.offsets.begin());
    result.neighbours.resize(result.offsets.back());
    result.links.resize(result.offsets.back());
    std::vector<std::uint32_t> next = result.offsets;
    each_entry([&](NodeIndex from, NodeIndex to, LinkIndex index) {
        result.neighbours[next[from]] = to;
        result.links[next[from]++] = index;
    });
    return result;
}

Adjacency simple_adjacency(const Network& network, const Mask* keep) {
    const Adjacency full = build_adjacency(network, Follow::Both, keep);
    // Transposing a symmetric adjacency sorts its lists in linear time, and brings repeats together.
    std::vector<NodeIndex> sorted(full.neighbours.size());
    std::vector<std::uint32_t> end = full.offsets;
    for (NodeIndex node = 0; node < full.node_count(); ++node) {
        for (const NodeIndex other : full.around(node)) {
            const bool repeat = end[other] > full.offsets[other] && sorted[end[other] - 1] == node;
            if (other != node && !repeat) sorted[end[other]++] = node;
        }
    }
    Adjacency result;
    result.neighbours.reserve(sorted.size());
    for (NodeIndex node = 0; node < full.node_count(); ++node) {
        result.neighbours.insert(result.neighbours.end(), sorted.begin() + full.offsets[node],
                                 sorted.begin() + end[node]);
        result.offsets.push_back(static_cast<std::uint32_t>(result.neighbours.size()));
    }
    return result;
}

}  // namespace tessera
