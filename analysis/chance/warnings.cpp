// What a model can lose that the user did not ask about.
#include <fmt/core.h>

#include "analysis/chance/null_model.hpp"
#include "analysis/groups/connectivity.hpp"
#include "analysis/groups/work.hpp"
#include "analysis/measures/statistics.hpp"

namespace tessera {
namespace {

bool is_bipartite(const Network& network) {
    // Each node has a copy on either side. Only an odd cycle joins the two.
    DisjointSets copies(2 * network.node_count());
    for (const Link& link : network.links()) {
        copies.join(2 * link.source, 2 * link.target + 1);
        copies.join(2 * link.source + 1, 2 * link.target);
        if (copies.find(2 * link.source) == copies.find(2 * link.source + 1)) return false;
    }
    return true;
}

}  // namespace

std::optional<std::string> lost_mutuality(const Network& observed, const Network& drawn) {
    constexpr double notable_gap = 0.1;
    if (observed.direction() == Direction::Undirected) return std::nullopt;
    Progress idle;
    const double ours = network_statistic(observed, "reciprocity", idle);
    const double theirs = network_statistic(drawn, "reciprocity", idle);
    if (ours - theirs < notable_gap) return std::nullopt;
    return fmt::format(
        "{:.0f}% of the links are returned, but only about {:.0f}% in the draws, which alone can make a difference; "
        "compare the network without direction too",
        100 * ours, 100 * theirs);
}

std::optional<std::string> lost_sides(const Network& observed, const Network& drawn) {
    // Each independent cycle is even about half of the time, so ten are an accident once in a thousand.
    constexpr std::size_t telling_cycles = 10;
    if (!is_bipartite(observed) || is_bipartite(drawn)) return std::nullopt;
    const std::size_t pairs = distinct_neighbours(observed).neighbours.size() / 2;
    if (pairs + components(observed).count < observed.node_count() + telling_cycles) return std::nullopt;
    return "every link joins two sides, as in two-mode data, but the draws mix them, which alone can make a "
           "difference; give the nodes an attribute that names their side";
}

}  // namespace tessera
