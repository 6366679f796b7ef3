#include <algorithm>
#include <numeric>

#include "analysis/graph/random.hpp"
#include "analysis/groups/connectivity.hpp"
#include "analysis/measures/methods.hpp"
#include "analysis/measures/path_counts.hpp"

namespace tessera {
namespace {

/// Draws `limit` times at even intervals of the summed weights, which keeps the expected result exact.
std::vector<PathSource> sampled(std::span<const PathSource> sources, std::size_t limit, Random& random) {
    double total = 0;
    for (const PathSource& source : sources) total += source.weight;
    const double interval = total / static_cast<double>(limit);
    std::vector<PathSource> drawn;
    double passed = random.uniform();
    for (const PathSource& source : sources) {
        passed += source.weight / interval;
        const double draws = std::floor(passed);
        passed -= draws;
        if (draws > 0) drawn.push_back({source.node, draws * interval});
    }
    return drawn;
}

/// Twins have the same neighbours, apart from each other, and so the same paths to everyone else. This lets one of
/// each set stand for all as a source, in an undirected graph without weights, and corrects `sums` for the paths
/// between twins.
class TwinMerger {
public:
    explicit TwinMerger(const PathProblem& problem)
        : graph_(problem.graph), weights_(problem.target_weights), marks_(graph_.node_count()) {}

    void merge(std::vector<PathSource>& sources, std::span<double> sums) {
        const auto scrambled = [](NodeIndex node) { return Random(node).next(); };
        // Each source twice: by its neighbours, and by those and itself.
        std::vector<std::pair<std::uint64_t, std::uint32_t>> keys;
        for (std::uint32_t i = 0; i < sources.size(); ++i) {
            std::uint64_t key = 0;
            for (const NodeIndex other : graph_.around(sources[i].node)) key += scrambled(other);
            keys.emplace_back(key, i);
            keys.emplace_back(key + scrambled(sources[i].node), i);
        }
        std::ranges::sort(keys);
        for (std::size_t first = 0, next = 1; next < keys.size(); ++next) {
            if (keys[next].first != keys[first].first) {
                first = next;
            } else {
                absorb(sources[keys[first].second], sources[keys[next].second], sums);
            }
        }
        std::erase_if(sources, [](const PathSource& source) { return source.weight == 0; });
    }

private:
    /// Only if they truly are twins, with no parallel links.
    void absorb(PathSource& kept, PathSource& twin, std::span<double> sums) {
        if (kept.weight == 0 || twin.weight != weights_[twin.node] || kept.node == twin.node) return;
        const auto own = graph_.around(kept.node), other = graph_.around(twin.node);
        for (const NodeIndex node : own) marks_[node] = 1;
        const bool linked = marks_[twin.node] != 0;
        marks_[kept.node] = linked;
        const bool same = own.size() == other.size() && std::ranges::all_of(other, [&](NodeIndex node) {
                              return std::exchange(marks_[node], 0) != 0;
                          });
        for (const NodeIndex node : own) marks_[node] = 0;
        marks_[kept.node] = 0;
        if (!same) return;
        // The search will count the twin's paths as ending at the twin, where they end at the node that is kept.
        const double missed = twin.weight * (weights_[kept.node] - twin.weight) / static_cast<double>(own.size());
        if (!linked) {
            for (const NodeIndex node : own) sums[node] += missed;
        }
        kept.weight += std::exchange(twin.weight, 0);
    }

    const PathGraph& graph_;
    const std::vector<double>& weights_;
    std::vector<std::uint8_t> marks_;
};

/// Sums over the pairs of a subject, piece by piece.
class PathSums {
public:
    PathSums(Subject& subject, bool shares)
        : subject_(subject),
          shares_(shares),
          on_links_(subject.domain == Domain::Links),
          maker_(subject),
          random_(subject.options.seed),
          weights_(subject.network.node_count(), 1),
          sums_(subject.network.count(subject.domain)) {}

    Column column() {
        const Mask links = path_links(subject_);
        if (subject_.undirected && shares_) {
            add_blocks(blocks(build_adjacency(subject_.network, Follow::Both, &links)));
        } else {
            add_piece(links.members(), subject_.phase);
        }
        return number_column({}, std::move(sums_));
    }

private:
    /// A path between two blocks must pass the cut nodes between them. So each block is searched alone, with each of
    /// its nodes standing for all that lie behind it (Puzis et al. 2012). Hanging trees need no search at all.
    void add_blocks(const std::vector<Block>& all) {
        if (!on_links_) sums_ = separated_pairs(sums_.size(), all);
        const auto cost = [](const Block& block) {
            return static_cast<double>(block.nodes.size() * block.links.size());
        };
        double total = 0, done = 0;
        for (const Block& block : all) total += cost(block);
        for (const Block& block : all) {
            for (std::size_t i = 0; i < block.nodes.size(); ++i) weights_[block.nodes[i]] = block.behind[i];
            if (block.links.size() > 1) {
                add_piece(block.links, subject_.phase.part(done, cost(block), total));
            } else if (on_links_) {
                sums_[block.links.front()] = block.behind[0] * block.behind[1];
            }
            done += cost(block);
        }
    }

    void add_piece(std::span<const LinkIndex> links, const Phase& phase) {
        const PathGraph graph = maker_.make(links, Follow::Out);
        PathProblem problem{.graph = graph, .shares = shares_, .on_links = on_links_};
        for (const NodeIndex node : graph.nodes) problem.target_weights.push_back(weights_[node]);
        for (const NodeIndex node : graph.tour) {
            if (graph.degree(node) > 0) problem.sources.push_back({node, problem.target_weights[node]});
        }
        std::vector<double> sums(on_links_ ? graph.links.size() : graph.node_count());
        if (const std::size_t limit = subject_.sample_limit(); problem.sources.size() > limit) {
            problem.sources = sampled(problem.sources, limit, random_);
            subject_.sample = limit;
        } else if (subject_.undirected && shares_ && !on_links_ && graph.lengths.empty() && graph.strengths.empty()) {
            TwinMerger(problem).merge(problem.sources, sums);
        }
        count_paths(problem, sums, phase);
        const double once = subject_.undirected ? 0.5 : 1;
        for (std::size_t i = 0; i < sums.size(); ++i)
            sums_[on_links_ ? graph.links[i] : graph.nodes[i]] += once * sums[i];
    }

    Subject& subject_;
    bool shares_;
    bool on_links_;
    PathGraphMaker maker_;
    Random random_;
    std::vector<double> weights_;
    std::vector<double> sums_;
};

}  // namespace

Column method::betweenness(Subject& subject) {
    return PathSums(subject, true).column();
}

Column method::stress(Subject& subject) {
    return PathSums(subject, false).column();
}

}  // namespace tessera
