#include "analysis/layout/sifting.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "analysis/graph/random.hpp"
#include "analysis/groups/connectivity.hpp"

namespace tessera::layout {
namespace {

/// Fenwick's tree.
class RunningSums {
public:
    explicit RunningSums(std::size_t size) : tree_(size + 1) {}
    void add(std::size_t place, double weight) {
        for (++place; place < tree_.size(); place += place & (~place + 1)) tree_[place] += weight;
    }
    double before(std::size_t place) const {
        double sum = 0;
        for (; place > 0; place &= place - 1) sum += tree_[place];
        return sum;
    }

private:
    std::vector<double> tree_;
};

/// Takes next the node with the most placed neighbours, and appends it at the end where its links cross fewer of those
/// that are still open. The graph is connected.
std::vector<NodeIndex> greedy_append(const TieGraph& graph, NodeIndex first, const Progress& progress) {
    const std::size_t nodes = graph.node_count();
    std::vector<std::size_t> places(nodes, 0);
    std::vector<std::int64_t> placed_around(nodes);
    std::vector<NodeIndex> line(2 * nodes + 2);
    std::size_t left = nodes + 1, right = left;
    RunningSums open(line.size());
    std::priority_queue<std::tuple<std::int64_t, std::int64_t, NodeIndex>> waiting;
    for (waiting.emplace(0, 0, first); !waiting.empty();) {
        const NodeIndex node = std::get<2>(waiting.top());
        waiting.pop();
        if (places[node] != 0) continue;
        progress.check();
        graph.visit(node, [&](NodeIndex other, float weight) {
            if (places[other] != 0) open.add(places[other], -weight);
        });
        double lean = 0, opened = 0;
        const double all_open = open.before(line.size());
        graph.visit(node, [&](NodeIndex other, float weight) {
            if (places[other] != 0) {
                lean += weight * (open.before(places[other]) + open.before(places[other] + 1) - all_open);
                return;
            }
            opened += weight;
            ++placed_around[other];
            waiting.emplace(placed_around[other], placed_around[other] - graph.degree(other), other);
        });
        places[node] = lean < 0 ? --left : right++;
        line[places[node]] = node;
        open.add(places[node], opened);
    }
    return {line.begin() + static_cast<std::ptrdiff_t>(left), line.begin() + static_cast<std::ptrdiff_t>(right)};
}

/// Reorders the block's nodes. `local` is scratch space with an entry for each node of `graph`.
void order_block(const TieGraph& graph, Block& block, std::vector<NodeIndex>& local, Random& random, Effort& effort) {
    const std::size_t size = block.nodes.size();
    if (size < 4) return;
    for (NodeIndex i = 0; i < size; ++i) local[block.nodes[i]] = i;
    std::vector<Tie> ties;
    for (const LinkIndex link : block.links) {
        const Tie tie = graph.ties[link];
        ties.push_back({local[tie.a], local[tie.b], tie.weight});
    }
    const TieGraph own(size, std::move(ties));
    const std::vector<NodeIndex> all = first_indices(size);

    // Small blocks can afford several starts.
    std::vector<NodeIndex> best;
    double fewest = std::numeric_limits<double>::infinity();
    const std::size_t starts =
        std::clamp<std::size_t>(300'000 / (size * own.ties.size()), 1, std::min<std::size_t>(size, 12));
    for (std::size_t start = 0; start < starts && fewest > 0; ++start) {
        Ring ring(greedy_append(own, static_cast<NodeIndex>(random.below(size)), effort.progress));
        sift_ring(own, ring, all, effort);
        const double crossings = starts > 1 ? ring.crossings(own, effort.progress) : 0;
        if (crossings >= fewest) continue;
        fewest = crossings;
        best = std::move(ring.order);
    }
    for (NodeIndex& node : best) node = block.nodes[node];
    block.nodes = std::move(best);
}

}  // namespace

bool Effort::spend(std::size_t steps) {
    if (exhausted()) {
        progress.check();
        return false;
    }
    spent += static_cast<double>(steps);
    progress.report(std::min(spent / allowed, 1.0));
    return true;
}

void Fan::spread(const TieGraph& graph, NodeIndex node, std::span<const NodeIndex> places, std::size_t size) {
    node_ = node;
    before_.assign(size + 1, 0);
    graph.visit(node, [&](NodeIndex other, float weight) { before_[places[other] + 1] += weight; });
    std::partial_sum(before_.begin(), before_.end(), before_.begin());
}

double Fan::passing(const TieGraph& graph, NodeIndex other, std::span<const NodeIndex> places) const {
    // A link from `other` to a far end stops crossing the node's links that end between the two, and starts to cross
    // those that end beyond it.
    const NodeIndex here = places[other];
    const double total = before_.back(), own = before_[here] + before_[here + 1];
    double change = 0;
    graph.visit(other, [&](NodeIndex far, float weight) {
        const NodeIndex there = places[far];
        if (far != node_)
            change += weight * (own - before_[there] - before_[there + 1] + (there > here ? total : -total));
    });
    return change;
}

Ring::Ring(std::vector<NodeIndex> nodes) : order(std::move(nodes)), places(order.size()) {
    for (NodeIndex place = 0; place < order.size(); ++place) places[order[place]] = place;
}

double Ring::crossings(const TieGraph& graph, const Progress& progress) const {
    std::vector<Tie> chords;
    for (const Tie& tie : graph.ties) {
        chords.push_back({std::min(places[tie.a], places[tie.b]), std::max(places[tie.a], places[tie.b]), tie.weight});
    }
    double sum = 0;
    for (const Tie& first : chords) {
        progress.check();
        for (const Tie& second : chords) {
            if (first.a < second.a && second.a < first.b && first.b < second.b) sum += first.weight * second.weight;
        }
    }
    return sum;
}

std::vector<double> Ring::costs(const TieGraph& graph, NodeIndex node) const {
    Fan fan;
    fan.spread(graph, node, places, order.size());
    std::vector<double> result(order.size());
    double cost = 0;
    for (std::size_t step = 1, place = places[node]; step < order.size(); ++step) {
        place = place + 1 == order.size() ? 0 : place + 1;
        result[place] = cost += fan.passing(graph, order[place], places);
    }
    return result;
}

double Ring::move_to_best(NodeIndex node, std::span<const double> costs) {
    const std::size_t size = order.size();
    const auto best = static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin());
    const double saved = costs[places[node]] - costs[best];
    if (saved < 1e-9) return 0;
    const std::size_t ahead = (best + size - places[node]) % size, behind = size - 1 - ahead;
    for (std::size_t step = 0; step < std::min(ahead, behind); ++step) {
        const NodeIndex other = order[(places[node] + (ahead <= behind ? 1 : size - 1)) % size];
        std::swap(order[places[node]], order[places[other]]);
        std::swap(places[node], places[other]);
    }
    return saved;
}

void sift_ring(const TieGraph& graph, Ring& ring, std::span<const NodeIndex> nodes, Effort& effort) {
    double first_gain = 0;
    for (int round = 0; round < 20; ++round) {
        double gain = 0;
        for (const NodeIndex node : nodes) {
            if (graph.degree(node) == 0) continue;
            if (!effort.spend(graph.neighbours.size() + 4 * graph.node_count())) return;
            gain += ring.move_to_best(node, ring.costs(graph, node));
        }
        first_gain = std::max(first_gain, gain);
        if (gain <= first_gain / 200) return;
    }
}

Ring ring_by_blocks(const TieGraph& graph, std::uint64_t seed, Effort& effort) {
    const std::size_t nodes = graph.node_count();
    std::vector<Block> all = blocks(graph);
    std::ranges::stable_sort(all, {}, [](const Block& block) { return block.nodes.size(); });
    effort.progress.check();
    std::vector<std::vector<Block*>> blocks_at(nodes);
    std::vector<NodeIndex> local(nodes);
    Random random(seed);
    for (Block& block : all) {
        order_block(graph, block, local, random, effort);
        for (const NodeIndex node : block.nodes) blocks_at[node].push_back(&block);
    }

    // Each block follows the node that it hangs from as one run, so no two blocks cross.
    std::vector<NodeIndex> roots = first_indices(nodes), order, pending;
    std::ranges::stable_sort(roots, std::greater(), [&](NodeIndex node) { return graph.degree(node); });
    Mask done(nodes);
    for (const NodeIndex root : roots) {
        if (!done[root]) pending.push_back(root);
        while (!pending.empty()) {
            const NodeIndex node = order.emplace_back(pending.back());
            pending.pop_back();
            done.set(node);
            for (auto block = blocks_at[node].rbegin(); block != blocks_at[node].rend(); ++block) {
                std::vector<NodeIndex> members = std::exchange((*block)->nodes, {});
                if (members.empty()) continue;
                std::ranges::rotate(members, std::ranges::find(members, node));
                pending.insert(pending.end(), members.begin() + 1, members.end());
            }
        }
    }
    return Ring(std::move(order));
}

}  // namespace tessera::layout
