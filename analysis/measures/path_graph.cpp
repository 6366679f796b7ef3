#include "analysis/measures/path_graph.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace tessera {
namespace {

struct Tour {
    std::vector<NodeIndex> nodes;
    std::vector<std::uint32_t> depths;
};

/// Grows breadth-first trees, the first from the busiest node, and lists each branch's families together.
Tour tour_of(const Adjacency& graph) {
    const std::size_t n = graph.node_count();
    Tour tour{.depths = std::vector<std::uint32_t>(n)};
    std::vector<NodeIndex> found(n + 1), branches;
    std::vector<std::span<const NodeIndex>> children(n);
    std::vector<std::uint8_t> seen(n);
    std::size_t size = 0;
    const auto search = [&](NodeIndex root) {
        if (std::exchange(seen[root], 1)) return;
        found[size] = root;
        for (std::size_t next = size++; next < size; ++next) {
            const std::size_t first = size;
            for (const NodeIndex other : graph.around(found[next])) {
                found[size] = other;
                size += !std::exchange(seen[other], 1);
            }
            children[found[next]] = {&found[first], size - first};
        }
        tour.nodes.push_back(root);
        for (branches = {root}; !branches.empty();) {
            const NodeIndex parent = branches.back();
            branches.pop_back();
            for (const NodeIndex child : children[parent]) {
                tour.depths[child] = tour.depths[parent] + 1;
                tour.nodes.push_back(child);
                branches.push_back(child);
            }
        }
    };
    NodeIndex busiest = 0;
    for (NodeIndex node = 0; node < n; ++node) busiest = graph.degree(node) > graph.degree(busiest) ? node : busiest;
    if (n > 0) search(busiest);
    for (NodeIndex node = 0; node < n; ++node) search(node);
    return tour;
}

/// A stable counting sort.
std::vector<NodeIndex> by_falling_degree(const Adjacency& graph, std::span<const NodeIndex> nodes) {
    std::uint32_t highest = 0;
    for (const NodeIndex node : nodes) highest = std::max(highest, graph.degree(node));
    std::vector<std::uint32_t> next(highest + 2);
    for (const NodeIndex node : nodes) ++next[highest - graph.degree(node) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<NodeIndex> sorted(nodes.size());
    for (const NodeIndex node : nodes) sorted[next[highest - graph.degree(node)]++] = node;
    return sorted;
}

std::vector<double> by_entry(const Adjacency& graph, std::span<const double> by_link) {
    std::vector<double> values(by_link.empty() ? 0 : graph.links.size());
    for (std::size_t entry = 0; entry < values.size(); ++entry) values[entry] = by_link[graph.links[entry]];
    return values;
}

/// Searches around one node for ways that are shorter than its links. Each list must be sorted by length.
class DetourSearch {
public:
    DetourSearch(const PathGraph& graph, double margin)
        : graph_(graph), margin_(margin), distance_(graph.node_count(), HUGE_VAL) {}

    void mark_beaten(NodeIndex source, std::vector<std::uint8_t>& beaten) {
        const std::size_t first = graph_.offsets[source];
        std::size_t open = graph_.offsets[source + 1];  // The source's entries from here on are beaten.
        // Bounded, so that all of this costs a small share of the searches that it speeds up.
        const std::size_t budget = std::min<std::size_t>(graph_.neighbours.size() / 16, 64 * (open - first)) + 64;
        reach(source, 0);
        for (std::size_t spent = 0; !queue_.empty() && spent < budget;) {
            const auto [distance, node] = queue_.top();
            queue_.pop();
            while (open > first && is_beaten(open - 1)) --open;
            if (open == first || distance >= graph_.lengths[open - 1]) break;
            if (distance > distance_[node]) continue;
            for (std::size_t entry = graph_.offsets[node]; entry < graph_.offsets[node + 1]; ++entry, ++spent) {
                const double further = distance + graph_.lengths[entry];
                if (further >= graph_.lengths[open - 1]) break;
                if (further < distance_[graph_.neighbours[entry]]) reach(graph_.neighbours[entry], further);
            }
        }
        for (std::size_t entry = first; entry < graph_.offsets[source + 1]; ++entry) beaten[entry] = is_beaten(entry);
        for (const NodeIndex node : touched_) distance_[node] = HUGE_VAL;
        touched_.clear();
        queue_ = {};
    }

private:
    using Candidate = std::pair<double, NodeIndex>;

    bool is_beaten(std::size_t entry) const {
        return distance_[graph_.neighbours[entry]] + margin_ < graph_.lengths[entry];
    }
    void reach(NodeIndex node, double distance) {
        distance_[node] = distance;
        touched_.push_back(node);
        queue_.emplace(distance, node);
    }

    const PathGraph& graph_;
    double margin_;
    std::vector<double> distance_;
    std::vector<NodeIndex> touched_;
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue_;
};

void drop_beaten_links(const Subject& subject, Mask& links) {
    constexpr std::size_t nodes_per_task = 128;
    std::vector<LinkIndex> by_length = links.members();
    const std::vector<double>& lengths = subject.lengths;
    std::stable_sort(by_length.begin(), by_length.end(), [&](auto a, auto b) { return lengths[a] < lengths[b]; });
    const PathGraph graph = PathGraphMaker(subject).make(by_length, Follow::Out);
    // No path is longer than all links together, so a link that loses by more than this ties on none.
    const double total = std::accumulate(lengths.begin(), lengths.end(), 0.0);
    if (!std::isfinite(total * subject.size())) throw InputError("the lengths are too large to add up");
    const double margin = tie_tolerance * total;
    const std::size_t n = graph.node_count();
    std::vector<std::uint8_t> beaten(graph.links.size());
    run_tasks((n + nodes_per_task - 1) / nodes_per_task, subject.phase.part(0, 0), [&]() -> TaskRunner {
        return [&, search = DetourSearch(graph, margin)](std::size_t task) mutable {
            for (std::size_t node = task * nodes_per_task; node < std::min(n, (task + 1) * nodes_per_task); ++node) {
                search.mark_beaten(static_cast<NodeIndex>(node), beaten);
            }
        };
    });
    // Among directed links, a way round in one direction says nothing about the other.
    std::vector<std::uint8_t> losses(links.size());
    for (std::size_t entry = 0; entry < beaten.size(); ++entry) {
        const LinkIndex link = graph.links[entry];
        losses[link] += beaten[entry];
        if (losses[link] >= (subject.undirected || subject.network.links()[link].directed ? 1 : 2)) {
            links.set(link, false);
        }
    }
}

}  // namespace

PathGraphMaker::PathGraphMaker(const Subject& subject)
    : subject_(subject), local_(subject.network.node_count(), no_index) {}

PathGraph PathGraphMaker::make(std::span<const LinkIndex> links, Follow follow) {
    std::vector<NodeIndex> nodes;
    const auto number = [&](NodeIndex node) {
        if (local_[node] == no_index) {
            local_[node] = static_cast<NodeIndex>(nodes.size());
            nodes.push_back(node);
        }
        return local_[node];
    };
    Structure part;
    part.links.reserve(links.size());
    for (const LinkIndex index : links) {
        const Link& link = subject_.network.links()[index];
        part.links.push_back({number(link.source), number(link.target), link.directed});
    }
    for (const NodeIndex node : nodes) local_[node] = no_index;
    part.ids.resize(nodes.size());
    const Adjacency unordered = build_adjacency(make_network(std::move(part)), follow);

    PathGraph graph;
    const Tour tour = tour_of(unordered);
    const std::vector<NodeIndex> order = by_falling_degree(unordered, tour.nodes);
    std::vector<NodeIndex> rank(order.size());
    for (NodeIndex i = 0; i < order.size(); ++i) rank[order[i]] = i;
    for (const NodeIndex node : tour.nodes) graph.tour.push_back(rank[node]);
    graph.neighbours.resize(unordered.neighbours.size());
    graph.links.resize(unordered.links.size());
    std::uint32_t size = 0;
    for (const NodeIndex node : order) {
        for (std::size_t entry = unordered.offsets[node]; entry < unordered.offsets[node + 1]; ++entry, ++size) {
            graph.neighbours[size] = rank[unordered.neighbours[entry]];
            graph.links[size] = links[unordered.links[entry]];
        }
        graph.offsets.push_back(size);
        graph.nodes.push_back(nodes[node]);
        graph.depths.push_back(subject_.undirected ? tour.depths[node] : 0);
    }
    graph.lengths = by_entry(graph, subject_.lengths);
    graph.strengths = by_entry(graph, subject_.strengths);
    return graph;
}

Mask path_links(const Subject& subject) {
    const std::vector<Link>& all = subject.network.links();
    Mask links(all.size(), true);
    for (std::size_t index = 0; index < all.size(); ++index) {
        if (all[index].source == all[index].target) links.set(index, false);
    }
    if (!subject.lengths.empty()) drop_beaten_links(subject, links);
    return links;
}

}  // namespace tessera
