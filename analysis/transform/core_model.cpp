// The core generator of Baur, Gaertler, Görke, Krug and Wagner (2008). Shells are added from the innermost outward.
// A node of shell k starts at most k links, all to nodes made before it, so its coreness is at most k. Nodes with
// fewer than k links then take some over from their shell's richer nodes, which makes it exactly k.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "analysis/graph/text.hpp"
#include "analysis/transform/models.hpp"

namespace tessera::models {
namespace {

struct Shell {
    std::size_t level = 0;
    std::size_t first = 0;  ///< Its nodes are consecutive.
    std::size_t size = 0;
    /// How many links lead to which shell: itself first, if any do, then higher ones.
    std::vector<std::pair<Shell*, std::size_t>> bundles;
    std::vector<NodeIndex> urn;  ///< Each node once, and once more for each link that it was given.
};

/// For each bundle, the node that starts each link, counted from the shell's first.
using LinkStarts = std::vector<std::vector<NodeIndex>>;

[[noreturn]] void refuse_fingerprint(const std::string& reason) {
    throw InputError("no network has this fingerprint: " + reason);
}

void check_shell(const Shell& shell, bool innermost) {
    const std::size_t k = shell.level;
    const std::size_t n = shell.size;
    if (innermost && n <= k) {
        refuse_fingerprint(fmt::format("the innermost shell, {}, needs more than {}", k, counted(k, "node")));
    }
    std::size_t links = 0;
    std::size_t ends = 0;
    for (const auto& [other, count] : shell.bundles) {
        const bool inside = other == &shell;
        const std::size_t clique = std::min(n, k + 1);
        const std::size_t room = inside ? clique * (clique - 1) / 2 + (n - clique) * k : n * other->size;
        if (count > room) {
            const std::string place =
                inside ? fmt::format("inside shell {}", k) : fmt::format("between shells {} and {}", k, other->level);
            refuse_fingerprint(fmt::format("there is room for {} {}, not {}", counted(room, "link"), place, count));
        }
        links += count;
        ends += inside ? 2 * count : count;
    }
    if (links > k * n) {
        refuse_fingerprint(fmt::format("shell {} has {} inside it and to higher shells; more than {} raise a coreness",
                                       k, counted(links, "link"), k * n));
    }
    if (ends < k * n) {
        refuse_fingerprint(fmt::format("shell {} needs {} from links inside it and to higher shells, but has {}", k,
                                       counted(k * n, "link end"), ends));
    }
}

/// Deals the links out at random, which can get stuck, or `evenly`: each to a node that starts the fewest so far.
/// By Ryser's argument, that fails only where no way exists.
std::optional<LinkStarts> deal_links(const Shell& shell, bool evenly, Random& random, const Progress& progress) {
    std::vector<std::size_t> load(shell.size);
    std::vector<std::size_t> in_bundle(shell.size);
    std::vector<NodeIndex> pool(shell.size);
    std::iota(pool.begin(), pool.end(), 0);
    random.shuffle(pool);
    const auto busier = [&](NodeIndex a, NodeIndex b) { return load[a] > load[b]; };
    const auto put_back = [&](NodeIndex node) {
        pool.push_back(node);
        if (evenly) std::ranges::push_heap(pool, busier);
    };
    LinkStarts starts;
    for (const auto& [other, count] : shell.bundles) {
        std::vector<NodeIndex>& dealt = starts.emplace_back();
        std::vector<NodeIndex> without_target;
        while (dealt.size() < count) {
            progress.check();
            if (pool.empty()) return std::nullopt;
            if (evenly) {
                std::ranges::pop_heap(pool, busier);
            } else {
                std::swap(pool[random.below(pool.size())], pool.back());
            }
            const NodeIndex node = pool.back();
            pool.pop_back();
            if (in_bundle[node] == (other == &shell ? node : other->size)) {
                without_target.push_back(node);
                continue;
            }
            dealt.push_back(node);
            ++in_bundle[node];
            if (++load[node] < shell.level) put_back(node);
        }
        for (const NodeIndex node : dealt) in_bundle[node] = 0;
        for (const NodeIndex node : without_target) put_back(node);
    }
    return starts;
}

void link_shell(Shell& shell, const LinkStarts& starts, Growth& growth) {
    std::vector<std::size_t> due(shell.size);
    const bool linked_inside = !starts.empty() && shell.bundles.front().first == &shell;
    if (linked_inside) {
        for (const NodeIndex node : starts.front()) ++due[node];
    }
    for (std::size_t node = shell.first; node < shell.first + shell.size; ++node) {
        const std::size_t count = std::exchange(due[node - shell.first], 0);
        growth.attach(node, count, shell.urn, shell.first, node);
        shell.urn.insert(shell.urn.end(), count + 1, static_cast<NodeIndex>(node));
    }
    for (std::size_t bundle = linked_inside ? 1 : 0; bundle < starts.size(); ++bundle) {
        Shell& higher = *shell.bundles[bundle].first;
        for (const NodeIndex node : starts[bundle]) ++due[node];
        for (const NodeIndex node : starts[bundle]) {
            growth.attach(shell.first + node, std::exchange(due[node], 0), higher.urn, higher.first,
                          higher.first + higher.size);
            shell.urn.push_back(static_cast<NodeIndex>(shell.first + node));
        }
    }
}

/// A node that gains a link this way has at most k, so it can be peeled first, and no coreness rises above k.
void fill_poor_nodes(const Shell& shell, std::span<Link> links, Random& random, const Progress& progress) {
    std::vector<std::vector<Link*>> incident(shell.size);
    for (Link& link : links) {
        incident[link.source - shell.first].push_back(&link);
        if (link.target >= shell.first) incident[link.target - shell.first].push_back(&link);
    }
    const auto links_at = [&](NodeIndex node) -> std::vector<Link*>& { return incident[node - shell.first]; };
    const auto far_end = [](const Link* link, NodeIndex end) {
        return link->source == end ? link->target : link->source;
    };
    std::vector<NodeIndex> rich, poor;
    for (auto node = static_cast<NodeIndex>(shell.first); node < shell.first + shell.size; ++node) {
        if (links_at(node).size() > shell.level) rich.push_back(node);
        if (links_at(node).size() < shell.level) poor.push_back(node);
    }
    std::vector<bool> barred(shell.first + shell.size);
    for (const NodeIndex taker : poor) {
        progress.check();
        barred[taker] = true;
        for (const Link* link : links_at(taker)) barred[far_end(link, taker)] = true;
        while (links_at(taker).size() < shell.level) {
            std::swap(rich[random.below(rich.size())], rich.back());
            const NodeIndex giver = rich.back();
            std::vector<Link*>& offered = links_at(giver);
            // The giver has more than k neighbours and at most k nodes are barred, so this ends.
            std::size_t pick = random.below(offered.size());
            while (barred[far_end(offered[pick], giver)]) pick = (pick + 1) % offered.size();
            Link* link = std::exchange(offered[pick], offered.back());
            offered.pop_back();
            (link->source == giver ? link->source : link->target) = taker;
            links_at(taker).push_back(link);
            barred[far_end(link, taker)] = true;
            if (offered.size() == shell.level) rich.pop_back();
        }
        barred[taker] = false;
        for (const Link* link : links_at(taker)) barred[far_end(link, taker)] = false;
    }
}

}  // namespace

Structure with_cores(const GeneratorOptions& options, Progress& progress) {
    const CoreFingerprint fingerprint = options.model ? core_fingerprint(*options.model) : *options.fingerprint;
    const auto total = [](const auto& counts) {
        double sum = 0;
        for (const auto& entry : counts) sum += static_cast<double>(entry.second);
        return sum;
    };
    Growth growth(total(fingerprint.nodes), total(fingerprint.links), options, progress);

    std::map<std::size_t, Shell, std::greater<>> shells;
    for (const auto& [level, size] : fingerprint.nodes) {
        if (size > 0) shells[level] = {.level = level, .size = size};
    }
    for (const auto& [levels, count] : fingerprint.links) {
        if (count == 0) continue;
        if (levels.first > levels.second) throw InputError("a fingerprint names the lower of two shells first");
        for (const std::size_t level : {levels.first, levels.second}) {
            if (!shells.contains(level)) refuse_fingerprint(fmt::format("shell {} has links but no nodes", level));
        }
        shells[levels.first].bundles.emplace_back(&shells[levels.second], count);
    }
    std::size_t nodes = 0;
    for (auto& [level, shell] : shells) {
        check_shell(shell, nodes == 0);
        shell.first = std::exchange(nodes, nodes + shell.size);
    }
    for (auto& [level, shell] : shells) {
        std::optional<LinkStarts> starts = deal_links(shell, false, growth.random, progress);
        if (!starts) starts = deal_links(shell, true, growth.random, progress);
        if (!starts) {
            refuse_fingerprint(fmt::format(
                "the links of shell {} cannot be shared among its nodes without a parallel link or a higher coreness",
                level));
        }
        const std::size_t earlier_links = growth.links.size();
        link_shell(shell, *starts, growth);
        fill_poor_nodes(shell, std::span(growth.links).subspan(earlier_links), growth.random, progress);
    }
    return growth.finish();
}

}  // namespace tessera::models
