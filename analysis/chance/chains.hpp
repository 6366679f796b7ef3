#pragma once

#include <algorithm>

#include "analysis/chance/null_model.hpp"
#include "analysis/graph/random.hpp"

namespace tessera::chains {

/// The linked pairs of a graph whose number of links never grows. Open addressing, since a chain does little else
/// than ask and change it.
class PairSet {
public:
    PairSet(std::size_t most, bool directed)
        : slots_(std::bit_ceil(4 * most + 4), vacant), last_(slots_.size() - 1), directed_(directed) {}
    explicit PairSet(const PlainGraph& graph) : PairSet(graph.links.size(), graph.directed) {
        for (const Link& link : graph.links) insert(link.source, link.target);
    }

    bool contains(NodeIndex a, NodeIndex b) const { return slots_[place(key(a, b))] != vacant; }
    /// Whether a link from `a` to `b` would be neither a loop nor a repeat.
    bool free(NodeIndex a, NodeIndex b) const { return a != b && !contains(a, b); }
    void insert(NodeIndex a, NodeIndex b) { slots_[place(key(a, b))] = key(a, b); }
    void erase(NodeIndex a, NodeIndex b) {
        std::size_t hole = place(key(a, b));
        for (std::size_t at = (hole + 1) & last_; slots_[at] != vacant; at = (at + 1) & last_) {
            if (((at - home(slots_[at])) & last_) < ((at - hole) & last_)) continue;
            slots_[hole] = slots_[at];
            hole = at;
        }
        slots_[hole] = vacant;
    }

private:
    static constexpr std::uint64_t vacant = UINT64_MAX;

    std::uint64_t key(NodeIndex a, NodeIndex b) const {
        return directed_ ? std::uint64_t{a} << 32U | b : std::uint64_t{std::min(a, b)} << 32U | std::max(a, b);
    }
    std::size_t home(std::uint64_t pair) const { return (pair * 0x9e3779b97f4a7c15U >> 32U) & last_; }
    std::size_t place(std::uint64_t pair) const {
        std::size_t at = home(pair);
        while (slots_[at] != vacant && slots_[at] != pair) at = (at + 1) & last_;
        return at;
    }

    std::vector<std::uint64_t> slots_;
    std::size_t last_;
    bool directed_;
};

/// Puts every link on a free pair drawn uniformly, between the same modes as before.
void scatter(PlainGraph& graph, Random& random, const Progress& progress);

// Two Markov chains. Each proposes a move as often as its reverse and counts a refused move as a step, which makes
// the uniform distribution stationary. They return how many moves were made.

std::size_t mix_keeping_degrees(PlainGraph& graph, std::size_t steps, Random& random, const Progress& progress);
/// For an undirected graph.
std::size_t mix_keeping_cores(PlainGraph& graph, std::size_t steps, Random& random, const Progress& progress);

}  // namespace tessera::chains
