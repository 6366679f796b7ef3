// Ends of links move among the nodes of one shell, so the links between any two shells keep their number. The core
// numbers stay as they are exactly if, in each shell k, every node has k neighbours in that shell or above, and the
// shell can be peeled: emptied by taking away nodes that have at most k such neighbours left.
#include <map>

#include "analysis/chance/chains.hpp"
#include "analysis/groups/cohesion.hpp"

namespace tessera::chains {
namespace {

class Shells {
public:
    explicit Shells(const PlainGraph& graph) : inner_(graph.nodes), higher_(graph.nodes), visits_(graph.nodes) {
        const Network network = make_network({std::vector<std::string>(graph.nodes), graph.links});
        level_ = cores(distinct_neighbours(network)).coreness;
        for (const Link& link : graph.links) join(link.source, link.target);
    }

    std::uint32_t level(NodeIndex node) const { return level_[node]; }
    bool supported(NodeIndex node) const { return support(node) >= level_[node]; }

    /// Turns the link between `kept` and `from` into one between `kept` and `to`.
    void move(NodeIndex kept, NodeIndex from, NodeIndex to) {
        if (level_[kept] == level_[from]) {
            forget(inner_[kept], from);
            forget(inner_[from], kept);
        } else {
            --higher_[lower(kept, from)];
        }
        join(kept, to);
    }

    /// Whether this new link leaves its lower end's core number alone. The peeling spreads outward from that end,
    /// and stops as soon as it is gone.
    bool harmless(NodeIndex a, NodeIndex b) {
        const NodeIndex root = lower(a, b);
        const std::uint32_t k = level_[root];
        if (support(root) <= k || (level_[b] == level_[a] && support(b) <= k)) return true;
        for (const NodeIndex node : queue_) visits_[node] = {};
        queue_.assign(1, root);
        visits_[root].state = State::Queued;
        for (std::size_t next = 0; next < queue_.size(); ++next) {
            const NodeIndex node = queue_[next];
            const auto stays = [&](NodeIndex other) {
                return support(other) > k && visits_[other].state != State::Peeled;
            };
            visits_[node] = {State::Counted, higher_[node] + std::size_t(std::ranges::count_if(inner_[node], stays))};
            if (visits_[node].left <= k) {
                peel_from(node);
                if (visits_[root].state == State::Peeled) return true;
                continue;
            }
            for (const NodeIndex other : inner_[node]) {
                if (visits_[other].state != State::Unseen || support(other) <= k) continue;
                visits_[other].state = State::Queued;
                queue_.push_back(other);
            }
        }
        return false;
    }

private:
    enum class State : std::uint8_t { Unseen, Queued, Counted, Peeled };
    struct Visit {
        State state = State::Unseen;
        std::size_t left = 0;  ///< Once counted: its neighbours that are not known to be peeled.
    };

    static void forget(std::vector<NodeIndex>& nodes, NodeIndex node) {
        *std::ranges::find(nodes, node) = nodes.back();
        nodes.pop_back();
    }
    NodeIndex lower(NodeIndex a, NodeIndex b) const { return level_[a] <= level_[b] ? a : b; }
    std::size_t support(NodeIndex node) const { return inner_[node].size() + higher_[node]; }

    void join(NodeIndex a, NodeIndex b) {
        if (level_[a] == level_[b]) {
            inner_[a].push_back(b);
            inner_[b].push_back(a);
        } else {
            ++higher_[lower(a, b)];
        }
    }

    void peel_from(NodeIndex first) {
        for (loose_.assign(1, first); !loose_.empty();) {
            const NodeIndex node = loose_.back();
            loose_.pop_back();
            visits_[node].state = State::Peeled;
            for (const NodeIndex other : inner_[node]) {
                Visit& visit = visits_[other];
                if (visit.state == State::Counted && --visit.left == level_[node]) loose_.push_back(other);
            }
        }
    }

    std::vector<std::uint32_t> level_;
    std::vector<std::vector<NodeIndex>> inner_;  ///< The neighbours in a node's own shell.
    std::vector<std::uint32_t> higher_;          ///< How many it has in higher shells.
    std::vector<Visit> visits_;
    std::vector<NodeIndex> queue_, loose_;
};

/// Link i has the ends 2i and 2i + 1.
class CoreChain {
public:
    explicit CoreChain(PlainGraph& graph) : links_(graph.links), pairs_(graph), shells_(graph) {
        for (NodeIndex node = 0; node < graph.nodes; ++node) {
            peers_of_.push_back(&peers_[{shells_.level(node), graph.modes[node]}]);
            peers_of_.back()->nodes.push_back(node);
        }
        for (std::size_t end = 0; end < 2 * links_.size(); ++end) peers_of_[at(end)]->ends.push_back(end);
    }

    bool step(Random& random) {
        const std::size_t end = random.below(2 * links_.size());
        const Peers& peers = *peers_of_[at(end)];
        return random.next() % 2 == 0 ? shift(end, peers.nodes[random.below(peers.nodes.size())])
                                      : trade(end, peers.ends[random.below(peers.ends.size())]);
    }

private:
    /// The nodes of one shell and mode, and the ends of links at them.
    struct Peers {
        std::vector<NodeIndex> nodes;
        std::vector<std::size_t> ends;
    };

    NodeIndex& at(std::size_t end) { return end % 2 == 0 ? links_[end / 2].source : links_[end / 2].target; }
    NodeIndex opposite(std::size_t end) { return at(end ^ 1U); }

    void commit(std::size_t end, NodeIndex to) {
        pairs_.erase(opposite(end), at(end));
        pairs_.insert(opposite(end), to);
        at(end) = to;
    }

    bool shift(std::size_t end, NodeIndex to) {
        const NodeIndex kept = opposite(end), from = at(end);
        if (!pairs_.free(kept, to)) return false;
        shells_.move(kept, from, to);
        if (shells_.supported(from) && shells_.harmless(to, kept)) {
            commit(end, to);
            return true;
        }
        shells_.move(kept, to, from);
        return false;
    }

    /// Where no node has a neighbour to spare, as in a ring, only two ends at once can move.
    bool trade(std::size_t first, std::size_t second) {
        const NodeIndex a = opposite(first), b = at(first), c = opposite(second), d = at(second);
        if (!pairs_.free(a, d) || !pairs_.free(c, b)) return false;
        shells_.move(a, b, d);
        shells_.move(c, d, b);
        if (shells_.supported(b) && shells_.supported(d) && shells_.harmless(d, a) && shells_.harmless(b, c)) {
            commit(first, d);
            commit(second, b);
            return true;
        }
        shells_.move(c, b, d);
        shells_.move(a, d, b);
        return false;
    }

    std::vector<Link>& links_;
    PairSet pairs_;
    Shells shells_;
    std::map<std::pair<std::uint32_t, std::uint8_t>, Peers> peers_;
    std::vector<Peers*> peers_of_;
};

}  // namespace

std::size_t mix_keeping_cores(PlainGraph& graph, std::size_t steps, Random& random, const Progress& progress) {
    CoreChain chain(graph);
    std::size_t moves = 0;
    for (std::size_t step = 0; step < steps; ++step) {
        progress.check();
        moves += chain.step(random);
    }
    return moves;
}

}  // namespace tessera::chains
