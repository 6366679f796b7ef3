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
            add_piece(links.members(), subject_.stage);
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
                add_piece(block.links, subject_.stage.part(done, cost(block), total));
            } else if (on_links_) {
                sums_[block.links.front()] = block.behind[0] * block.behind[1];
            }
            done += cost(block);
        }
    }

    void add_piece(std::span<const LinkIndex> links, const Stage& stage) {
        const PathGraph graph = maker_.make(links, Follow::Out);
        PathProblem problem{.graph = graph, .shares = shares_, .on_links = on_links_};
        for (NodeIndex node = 0; node < graph.node_count(); ++node) {
            problem.target_weights.push_back(weights_[graph.nodes[node]]);
            if (graph.degree(node) > 0) problem.sources.push_back({node, problem.target_weights.back()});
        }
        if (const std::size_t limit = subject_.sample_limit(); problem.sources.size() > limit) {
            problem.sources = sampled(problem.sources, limit, random_);
            subject_.sample = limit;
        }
        const std::vector<double> sums = count_paths(problem, stage);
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
