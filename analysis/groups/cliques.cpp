#include "analysis/groups/cliques.hpp"

#include <algorithm>

#include "analysis/graph/error.hpp"
#include "analysis/groups/cohesion.hpp"

namespace tessera {
namespace {

constexpr std::size_t most_near_pairs = 50'000'000;
constexpr std::size_t most_memberships = 50'000'000;

/// Breadth-first searches of bounded depth.
class NearbySearch {
public:
    NearbySearch(const Adjacency& graph, std::size_t distance)
        : graph_(graph), distance_(distance), open_(graph.node_count()) {}

    /// The nodes within the distance, `start` first.
    std::span<const NodeIndex> from(NodeIndex start) { return search(start, 0, SIZE_MAX); }

    bool is_clan(std::span<const NodeIndex> group, const Phase& phase) {
        for (const NodeIndex node : group) open_[node] = 1;
        const bool holds = std::ranges::all_of(group, [&](NodeIndex node) {
            phase.check();
            return search(node, 1, group.size()).size() == group.size();
        });
        for (const NodeIndex node : group) open_[node] = 0;
        return holds;
    }

private:
    /// Walks the nodes whose flag is `allowed`, until it has found `enough`.
    std::span<const NodeIndex> search(NodeIndex start, std::uint8_t allowed, std::size_t enough) {
        found_.assign(1, start);
        open_[start] = 2;
        for (std::size_t depth = 0, next = 0; depth < distance_; ++depth) {
            for (const std::size_t end = found_.size(); next < end && found_.size() < enough; ++next) {
                for (const NodeIndex other : graph_.around(found_[next])) {
                    if (open_[other] != allowed) continue;
                    open_[other] = 2;
                    found_.push_back(other);
                }
            }
        }
        for (const NodeIndex node : found_) open_[node] = allowed;
        return found_;
    }

    const Adjacency& graph_;
    std::size_t distance_;
    std::vector<std::uint8_t> open_;
    std::vector<NodeIndex> found_;
};

Adjacency power_graph(const Adjacency& graph, std::size_t distance, const Phase& phase) {
    NearbySearch nearby(graph, distance);
    Adjacency power;
    for (NodeIndex node = 0; node < graph.node_count(); ++node) {
        phase.report(node, static_cast<double>(graph.node_count()));
        const auto found = nearby.from(node);
        power.neighbours.insert(power.neighbours.end(), found.begin() + 1, found.end());
        power.offsets.push_back(static_cast<std::uint32_t>(power.neighbours.size()));
        if (power.neighbours.size() > 2 * most_near_pairs) {
            throw InputError("more than 50 million pairs of nodes are within k steps; use a smaller k or a subset");
        }
    }
    return power;
}

/// Finds the maximal cliques whose first node is given. Its neighbours are renumbered, the later ones first, so that
/// sets of candidates are short rows of bits.
class CliqueFinder {
public:
    /// Returns false to end the search.
    using Report = std::function<bool(const std::vector<NodeIndex>&)>;

    CliqueFinder(const Adjacency& graph, std::size_t min_size, Report report, const Phase& phase)
        : graph_(graph),
          min_size_(min_size),
          report_(std::move(report)),
          phase_(phase),
          local_(graph.node_count(), no_index) {}

    bool search_from(NodeIndex first, const std::vector<std::uint32_t>& rank) {
        nodes_.assign(graph_.around(first).begin(), graph_.around(first).end());
        const auto earlier = std::ranges::partition(nodes_, [&](NodeIndex node) { return rank[node] > rank[first]; });
        const auto later = static_cast<std::uint32_t>(nodes_.size() - earlier.size());
        if (later + 1 < min_size_ || !fill_rows(later)) return true;
        Bits candidates(words_);
        for (std::uint32_t i = 0; i < later; ++i) candidates[i / 64] |= bit(i);
        std::vector<std::uint32_t> excluded;
        for (std::uint32_t i = later; i < nodes_.size(); ++i) excluded.push_back(i);
        clique_.assign(1, first);
        return extend(std::move(candidates), std::move(excluded));
    }

private:
    using Bits = std::vector<std::uint64_t>;

    static std::uint64_t bit(std::uint32_t index) { return std::uint64_t{1} << (index % 64); }
    const std::uint64_t* row(std::uint32_t index) const { return rows_.data() + index * words_; }
    std::size_t shared(const Bits& set, const std::uint64_t* other) const {
        std::size_t count = 0;
        for (std::size_t i = 0; i < words_; ++i) count += static_cast<std::size_t>(std::popcount(set[i] & other[i]));
        return count;
    }
    static std::vector<std::uint32_t> listed(const Bits& set) {
        std::vector<std::uint32_t> members;
        for (std::uint32_t i = 0; i < set.size(); ++i) {
            for (std::uint64_t word = set[i]; word != 0; word &= word - 1)
                members.push_back(i * 64 + std::countr_zero(word));
        }
        return members;
    }

    /// Returns false if an earlier neighbour is next to all the later ones, so that no clique here is maximal.
    bool fill_rows(std::uint32_t later) {
        words_ = later / 64 + 1;
        rows_.assign(nodes_.size() * words_, 0);
        for (std::uint32_t i = 0; i < later; ++i) local_[nodes_[i]] = i;
        bool covered = false;
        for (std::size_t i = nodes_.size(); !covered && i-- > 0;) {
            phase_.check();
            std::uint32_t count = 0;
            for (const NodeIndex other : graph_.around(nodes_[i])) {
                if (local_[other] == no_index) continue;
                rows_[i * words_ + local_[other] / 64] |= bit(local_[other]);
                ++count;
            }
            covered = count == later;
        }
        for (std::uint32_t i = 0; i < later; ++i) local_[nodes_[i]] = no_index;
        return !covered;
    }

    bool extend(Bits candidates, std::vector<std::uint32_t> excluded) {
        phase_.check();
        const std::vector<std::uint32_t> members = listed(candidates);
        if (clique_.size() + members.size() < min_size_) return true;
        if (members.empty()) return !excluded.empty() || report_(clique_);
        std::uint32_t pivot = members.front();
        std::size_t most = 0;
        const auto reach = [&](std::uint32_t node) {
            const std::size_t count = shared(candidates, row(node));
            if (count > most) most = count, pivot = node;
            return count;
        };
        for (const std::uint32_t node : excluded) {
            if (reach(node) == members.size()) return true;
        }
        // Candidates next to all the others are in every clique here. Taking them at once keeps the recursion shallow.
        std::vector<std::uint32_t> certain;
        for (const std::uint32_t node : members) {
            if (reach(node) + 1 == members.size()) certain.push_back(node);
        }
        if (!certain.empty()) return descend(certain, std::move(candidates), std::move(excluded));
        for (const std::uint32_t node : members) {
            if (row(pivot)[node / 64] & bit(node)) continue;
            if (!descend({&node, 1}, candidates, excluded)) return false;
            candidates[node / 64] &= ~bit(node);
            excluded.push_back(node);
        }
        return true;
    }

    bool descend(std::span<const std::uint32_t> added, Bits candidates, std::vector<std::uint32_t> excluded) {
        for (const std::uint32_t node : added) {
            clique_.push_back(nodes_[node]);
            for (std::size_t i = 0; i < words_; ++i) candidates[i] &= row(node)[i];
            std::erase_if(excluded, [&](std::uint32_t other) { return !(row(other)[node / 64] & bit(node)); });
        }
        const bool go_on = extend(std::move(candidates), std::move(excluded));
        clique_.resize(clique_.size() - added.size());
        return go_on;
    }

    const Adjacency& graph_;
    std::size_t min_size_;
    Report report_;
    const Phase& phase_;
    std::vector<std::uint32_t> local_;
    std::vector<NodeIndex> nodes_, clique_;
    Bits rows_;
    std::size_t words_ = 0;
};

}  // namespace

FoundCliques maximal_cliques(const Adjacency& graph, const CliqueSearch& search, const Phase& phase) {
    const Adjacency power = search.distance > 1 ? power_graph(graph, search.distance, phase.part(0, 0.1)) : Adjacency();
    const Adjacency& near = search.distance > 1 ? power : graph;
    const std::vector<NodeIndex> order = cores(near).order;
    std::vector<std::uint32_t> rank(order.size());
    for (std::uint32_t i = 0; i < order.size(); ++i) rank[order[i]] = i;

    FoundCliques found;
    NearbySearch nearby(graph, search.distance);
    std::size_t memberships = 0;
    const auto report = [&](const std::vector<NodeIndex>& clique) {
        if (search.clans && !nearby.is_clan(clique, phase)) return true;
        memberships += clique.size();
        found.capped = found.groups.size() == search.limit || memberships > most_memberships;
        if (!found.capped) found.groups.push_back(clique);
        return !found.capped;
    };
    CliqueFinder finder(near, search.min_size, report, phase);
    // The innermost core comes first, so that a capped search has seen where the large cliques are.
    for (std::size_t i = order.size(); i-- > 0 && finder.search_from(order[i], rank);) {
        phase.part(0.1, 0.9).report(static_cast<double>(order.size() - i), static_cast<double>(order.size()));
    }
    for (std::vector<NodeIndex>& group : found.groups) {
        phase.check();
        std::ranges::sort(group);
    }
    std::ranges::sort(found.groups,
                      [](const auto& a, const auto& b) { return a.size() != b.size() ? a.size() > b.size() : a < b; });
    return found;
}

}  // namespace tessera
