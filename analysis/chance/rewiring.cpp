#include "analysis/chance/chains.hpp"

namespace tessera::chains {
namespace {

void retarget(Link& link, NodeIndex target, PairSet& pairs) {
    pairs.erase(link.source, link.target);
    link.target = target;
    pairs.insert(link.source, target);
}

/// Swaps alone cannot turn a directed triangle round; with this move they reach every graph of the same degrees.
/// `first` leads to the source of `second`. Directed links keep their sources, so they stay sorted by them.
bool reverse_triangle(std::vector<Link>& links, Link& first, Link& second, PairSet& pairs) {
    const NodeIndex a = first.source, b = second.source, c = second.target;
    if (!pairs.contains(c, a) || !pairs.free(b, a) || !pairs.free(c, b) || !pairs.free(a, c)) return false;
    auto third = std::ranges::lower_bound(links, c, {}, &Link::source);
    while (third->target != a) ++third;
    retarget(first, c, pairs);
    retarget(second, a, pairs);
    retarget(*third, b, pairs);
    return true;
}

}  // namespace

void scatter(PlainGraph& graph, Random& random, const Progress& progress) {
    std::array<std::vector<NodeIndex>, 2> members;
    for (NodeIndex node = 0; node < graph.nodes; ++node) members[graph.modes[node]].push_back(node);
    const auto another = [&](NodeIndex node) {
        const std::vector<NodeIndex>& peers = members[graph.modes[node]];
        return peers[random.below(peers.size())];
    };
    PairSet pairs(graph.links.size(), graph.directed);
    for (Link& link : graph.links) {
        progress.check();
        do {
            link.source = another(link.source);
            link.target = another(link.target);
        } while (!pairs.free(link.source, link.target));
        pairs.insert(link.source, link.target);
    }
}

std::size_t mix_keeping_degrees(PlainGraph& graph, std::size_t steps, Random& random, const Progress& progress) {
    std::vector<Link>& links = graph.links;
    PairSet pairs(graph);
    const bool either_way = !graph.directed && !graph.two_mode;
    std::size_t moves = 0;
    for (std::size_t step = 0; step < steps; ++step) {
        if (step % 4096 == 0) progress.check();
        Link& first = links[random.below(links.size())];
        Link& second = links[random.below(links.size())];
        if (either_way && random.next() % 2 == 0) std::swap(second.source, second.target);
        if (graph.directed && first.target == second.source) {
            moves += reverse_triangle(links, first, second, pairs);
            continue;
        }
        if (graph.modes[first.source] != graph.modes[second.source]) continue;
        if (!pairs.free(first.source, second.target) || !pairs.free(second.source, first.target)) continue;
        const NodeIndex given_up = first.target;
        retarget(first, second.target, pairs);
        retarget(second, given_up, pairs);
        ++moves;
    }
    return moves;
}

}  // namespace tessera::chains
