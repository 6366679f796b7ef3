#include "analysis/layout/ties.hpp"

#include <algorithm>
#include <numeric>

namespace tessera::layout {

TieGraph::TieGraph(std::size_t nodes, std::vector<Tie> all) {
    for (Tie& tie : all) {
        if (tie.a > tie.b) std::swap(tie.a, tie.b);
    }
    std::ranges::stable_sort(all, {}, [](const Tie& tie) { return std::uint64_t{tie.a} << 32U | tie.b; });
    offsets.assign(nodes + 1, 0);
    for (const Tie& tie : all) {
        if (tie.a == tie.b) continue;
        if (!ties.empty() && ties.back().a == tie.a && ties.back().b == tie.b) {
            ties.back().weight += tie.weight;
            continue;
        }
        ties.push_back(tie);
        ++offsets[tie.a + 1];
        ++offsets[tie.b + 1];
    }
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    neighbours.resize(offsets.back());
    links.resize(offsets.back());
    weights_.resize(offsets.back());
    std::vector<std::uint32_t> next = offsets;
    for (LinkIndex i = 0; i < ties.size(); ++i) {
        for (const NodeIndex end : {ties[i].a, ties[i].b}) {
            neighbours[next[end]] = ties[i].a ^ ties[i].b ^ end;
            weights_[next[end]] = ties[i].weight;
            links[next[end]++] = i;
        }
    }
}

std::vector<Tie> ties_of(const Network& network, std::span<const float> strengths, float unconfirmed) {
    std::vector<Tie> ties;
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        const Link link = network.links()[i];
        const float weight = (strengths.empty() ? 1 : strengths[i]) * (link.confirmed ? 1 : unconfirmed);
        if (weight > 0) ties.push_back({link.source, link.target, weight});
    }
    return ties;
}

std::vector<NodeIndex> first_indices(std::size_t count) {
    std::vector<NodeIndex> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

}  // namespace tessera::layout
