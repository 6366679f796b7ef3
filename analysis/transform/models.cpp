#include "analysis/transform/models.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace tessera::models {
namespace {

/// How often a draw that hits a taken place is repeated. A bound keeps nearly complete networks linear.
constexpr int most_draws = 64;

std::size_t whole_parameter(const GeneratorOptions& options, const char* name) {
    return static_cast<std::size_t>(options.parameters.at(name));
}

std::size_t pair_count(std::size_t nodes, bool directed) {
    return nodes * (nodes - 1) / (directed ? 1 : 2);
}

/// Numbers the pairs round a ring: first all that are one step apart, then two steps, and so on. The first half of
/// the ordered pairs are exactly the unordered ones.
void link_pair(Growth& growth, std::size_t pair, std::size_t nodes) {
    const std::size_t source = pair % nodes;
    growth.link(source, (source + 1 + pair / nodes) % nodes);
}

}  // namespace

Growth::Growth(double nodes, double expected_links, const GeneratorOptions& options, Progress& progress)
    : random(Random(options.seed).next()),
      nodes_(static_cast<std::size_t>(std::min(nodes, most_nodes))),
      expected_links_(std::max(expected_links, 1.0)),
      directed_(options.directed),
      progress_(progress),
      chosen_(nodes_) {
    if (nodes > most_nodes || expected_links > most_links) {
        throw InputError(fmt::format("this asks for {:.0f} nodes and {:.0f} links; the limits are {:.0f} and {:.0f}",
                                     nodes, expected_links, most_nodes, most_links));
    }
    links.reserve(static_cast<std::size_t>(expected_links));
}

void Growth::link(std::size_t source, std::size_t target) {
    if (links.size() % 4096 == 0) progress_.report(std::min(static_cast<double>(links.size()) / expected_links_, 1.0));
    links.push_back({static_cast<NodeIndex>(source), static_cast<NodeIndex>(target), directed_});
}

void Growth::attach(std::size_t source, std::size_t count, std::vector<NodeIndex>& urn, std::size_t first,
                    std::size_t end) {
    const std::size_t before = urn.size();
    while (urn.size() < before + count) {
        std::size_t target = urn[random.below(before)];
        for (int draws = 1; chosen_[target]; ++draws) {
            target = draws < most_draws ? urn[random.below(before)] : first + random.below(end - first);
        }
        chosen_[target] = true;
        urn.push_back(static_cast<NodeIndex>(target));
        link(source, target);
    }
    for (std::size_t i = before; i < urn.size(); ++i) chosen_[urn[i]] = false;
}

Structure Growth::finish() {
    Structure structure{{}, std::move(links), directed_};
    structure.ids.reserve(nodes_);
    for (std::size_t node = 0; node < nodes_; ++node) {
        progress_.check();
        structure.ids.push_back(std::to_string(node + 1));
    }
    return structure;
}

// Batagelj and Brandes 2005: the gaps between linked pairs are geometric, so the unlinked pairs cost nothing.
Structure gnp(const GeneratorOptions& options, Progress& progress) {
    const std::size_t n = whole_parameter(options, "n");
    const double p = options.parameters.at("p");
    const auto pairs = static_cast<double>(pair_count(n, options.directed));
    Growth growth(static_cast<double>(n), p * pairs, options, progress);
    if (p == 0) return growth.finish();
    const double log_unlinked = std::log1p(-p);
    const auto gap = [&] { return std::floor(std::log1p(-growth.random.uniform()) / log_unlinked); };
    for (double pair = gap(); pair < pairs; pair += 1 + gap()) link_pair(growth, static_cast<std::size_t>(pair), n);
    return growth.finish();
}

// Floyd's sampling takes one draw a link, however dense the network is.
Structure gnm(const GeneratorOptions& options, Progress& progress) {
    const std::size_t n = whole_parameter(options, "n");
    const std::size_t m = whole_parameter(options, "m");
    const std::size_t pairs = pair_count(n, options.directed);
    if (m > pairs) throw InputError(fmt::format("m is {}, but with n = {} it can be at most {}", m, n, pairs));
    Growth growth(static_cast<double>(n), static_cast<double>(m), options, progress);
    std::unordered_set<std::size_t> taken(m);
    for (std::size_t last = pairs - m; last < pairs; ++last) {
        const std::size_t drawn = growth.random.next() % (last + 1);
        const std::size_t pair = taken.contains(drawn) ? last : drawn;
        taken.insert(pair);
        link_pair(growth, pair, n);
    }
    return growth.finish();
}

Structure small_world(const GeneratorOptions& options, Progress& progress) {
    const std::size_t n = whole_parameter(options, "n");
    const std::size_t k = whole_parameter(options, "k");
    const double p = options.parameters.at("p");
    if (2 * k >= n) {
        throw InputError(fmt::format("k = {} neighbours on each side need n of at least {}", k, 2 * k + 1));
    }
    Growth growth(static_cast<double>(n), static_cast<double>(n * k), options, progress);
    // In link_pair's numbering the ring is the pairs below n k, so only the shortcuts need a set.
    std::vector<bool> moved(n * k);
    std::unordered_set<std::size_t> shortcuts;
    const auto claim = [&](std::size_t from, std::size_t to) {
        const auto number = [n](std::size_t a, std::size_t b) { return ((b + n - a) % n - 1) * n + a; };
        const std::size_t pair = options.directed ? number(from, to) : std::min(number(from, to), number(to, from));
        return (pair >= n * k || moved[pair]) && shortcuts.insert(pair).second;
    };
    for (std::size_t pair = 0; pair < n * k; ++pair) {
        link_pair(growth, pair, n);
        if (growth.random.uniform() >= p) continue;
        Link& link = growth.links.back();
        if (!options.directed && growth.random.below(2) == 1) std::swap(link.source, link.target);
        for (int draws = 0; draws < most_draws && !moved[pair]; ++draws) {
            const std::size_t target = (link.source + 1 + growth.random.below(n - 1)) % n;
            if (!claim(link.source, target)) continue;
            link.target = static_cast<NodeIndex>(target);
            moved[pair] = true;
        }
    }
    return growth.finish();
}

// Batagelj and Brandes 2005: a node is in the list of all links' ends as often as its degree says.
Structure preferential(const GeneratorOptions& options, Progress& progress) {
    const std::size_t n = whole_parameter(options, "n");
    const std::size_t d = whole_parameter(options, "d");
    if (d >= n) throw InputError(fmt::format("d = {} links for each new node need n of at least {}", d, d + 1));
    const std::size_t links = n * d - pair_count(d + 1, false);
    Growth growth(static_cast<double>(n), static_cast<double>(links), options, progress);
    std::vector<NodeIndex> ends;
    for (NodeIndex node = 0; node < n; ++node) {
        if (node > d) {
            growth.attach(node, d, ends, 0, node);
        } else {
            for (NodeIndex earlier = 0; earlier < node; ++earlier) growth.link(node, earlier);
        }
        ends.insert(ends.end(), d, node);
    }
    return growth.finish();
}

}  // namespace tessera::models
