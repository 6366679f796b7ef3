#include "analysis/transform/projection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/transform/link_merging.hpp"

namespace tessera {
namespace {

struct Halves {
    Mask first;
    std::size_t pieces = 0;       ///< Components with a link.
    LinkIndex odd_link = no_row;  ///< One that closes a cycle of odd length.
};

/// Union-find on two copies of each node, 2v for "in this half" and 2v + 1 for "in the other".
Halves bipartite_halves(const Network& network) {
    std::vector<std::uint32_t> parent = same_rows(2 * network.node_count()).source;
    const auto root = [&](std::uint32_t copy) {
        while (parent[copy] != copy) copy = parent[copy] = parent[parent[copy]];
        return copy;
    };
    Halves halves{Mask(network.node_count())};
    Mask linked(network.node_count());
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        const Link& link = network.links()[index];
        if (root(2 * link.source) == root(2 * link.target)) return {.odd_link = index};
        for (const std::uint32_t half : {0U, 1U}) {
            const std::uint32_t a = root(2 * link.source + half);
            const std::uint32_t b = root(2 * link.target + 1 - half);
            parent[std::max(a, b)] = std::min(a, b);
        }
        linked.set(link.source);
        linked.set(link.target);
    }
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
        halves.first.set(node, root(2 * node) % 2 == 0);
        halves.pieces += linked[node] && root(2 * node) == 2 * node;
    }
    return halves;
}

Mask link_ends(const Network& network, NodeIndex Link::*end) {
    Mask nodes(network.node_count());
    for (const Link& link : network.links()) nodes.set(link.*end);
    return nodes;
}

Mask nodes_of_mode(const Column& column, const std::string& value) {
    const RowMap values = merging::rows_by_value(column);
    std::vector<std::string> names;
    for (const NodeIndex node : values.source) names.push_back(column.text(node));
    if (names.empty()) throw InputError("no node has a value of \"" + column.name + "\"");
    const auto wanted = value.empty() ? names.begin() : std::ranges::find(names, value);
    if (wanted == names.end())
        throw InputError(
            fmt::format(R"(no node has "{}" as its "{}", only {})", value, column.name, merging::quoted_names(names)));
    Mask nodes(column.size());
    for (NodeIndex node = 0; node < nodes.size(); ++node) nodes.set(node, values.fate[node] == wanted - names.begin());
    return nodes;
}

bool by_link_end(const ModeChoice& mode) {
    return mode.by.empty() && (mode.side == ModeSide::Sources || mode.side == ModeSide::Targets);
}

Mask projected_nodes(const Network& network, const ModeChoice& mode, Notes& notes) {
    if (!mode.by.empty()) return nodes_of_mode(*network.node_table.require(mode.by), mode.value);
    if (by_link_end(mode)) {
        const Mask sources = link_ends(network, &Link::source);
        const Mask targets = link_ends(network, &Link::target);
        if (const std::size_t both = (Mask(sources) &= targets).count(); both > 0)
            notes.push_back("Both a source and a target, and so both kept and an event: " + counted(both, "node") +
                            ".");
        return mode.side == ModeSide::Sources ? sources : targets;
    }
    Halves halves = bipartite_halves(network);
    if (halves.odd_link != no_row) {
        const Link& link = network.links()[halves.odd_link];
        throw InputError(fmt::format(
            R"(the network does not fall into two modes: link {}, between "{}" and "{}", closes a cycle of odd length)",
            halves.odd_link + 1, network.ids()[link.source], network.ids()[link.target]));
    }
    if (halves.pieces > 1)
        notes.push_back("The links do not say how the modes of the " + counted(halves.pieces, "component") +
                        " match; each one's earliest node counts as of the first mode.");
    if (mode.side == ModeSide::Second) halves.first.invert();
    return halves.first;
}

struct Membership {
    NodeIndex event = 0;
    NodeIndex member = 0;
    LinkIndex link = 0;
};

/// By event and then by member, each once.
std::vector<Membership> memberships_of(const Network& network, const ModeChoice& mode, const Mask& kept, Notes& notes) {
    std::vector<Membership> memberships;
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        const Link& link = network.links()[index];
        if (by_link_end(mode) ? link.source == link.target : kept[link.source] == kept[link.target]) continue;
        const bool from_member = by_link_end(mode) ? mode.side == ModeSide::Sources : kept[link.source];
        memberships.push_back(
            {from_member ? link.target : link.source, from_member ? link.source : link.target, index});
    }
    if (memberships.empty()) throw InputError("no link joins the nodes to keep with the others");
    const std::size_t crossing = memberships.size();
    if (crossing < network.link_count())
        notes.push_back("Left out " + counted(network.link_count() - crossing, "link") + " inside one mode.");
    const auto key = [](const Membership& one) { return merging::key_of(one.event, one.member); };
    std::ranges::stable_sort(memberships, {}, key);
    memberships.erase(std::ranges::unique(memberships, {}, key).begin(), memberships.end());
    if (memberships.size() < crossing)
        notes.push_back("Left out " + counted(crossing - memberships.size(), "repeated link") +
                        " between a node and its event; the first one counts.");
    return memberships;
}

/// The number of members of each event. Throws InputError if their pairs are too many.
std::vector<std::size_t> event_sizes(const Network& network, const std::vector<Membership>& memberships, Notes& notes) {
    std::vector<std::size_t> sizes(network.node_count());
    std::size_t pairs = 0;
    for (const Membership& one : memberships) pairs += sizes[one.event]++;
    if (pairs > merging::most_new_links) {
        const auto largest = std::ranges::max_element(sizes);
        throw InputError(fmt::format(
            R"(that would make {}, and the limit is {}; the largest event, "{}", has {} and alone makes {}. )"
            "Filter out the largest events first",
            counted(pairs, "link"), readable_number(merging::most_new_links),
            network.ids()[static_cast<std::size_t>(largest - sizes.begin())], counted(*largest, "member"),
            counted(*largest * (*largest - 1) / 2, "link")));
    }
    if (const auto lonely = std::ranges::count(sizes, std::size_t{1}); lonely > 0)
        notes.push_back("No link comes of " + counted(static_cast<std::size_t>(lonely), "event") + " with one member.");
    return sizes;
}

/// What each new link was made of.
struct SharedEvents {
    std::vector<NodeIndex> events;
    std::vector<LinkIndex> source_links;
    std::vector<LinkIndex> target_links;
};

/// The user's own, or worked out from such without a look at the links.
bool describes_rows(const Column& column) {
    constexpr std::array<std::string_view, 5> methods{"formula", "bin", "rank", "zscore", "interval"};
    return !column.provenance || (!column.stale() && std::ranges::count(methods, column.provenance->method) > 0);
}

Table shared_event_table(const Network& network, const ModeChoice& mode, const SharedEvents& shared,
                         const std::vector<std::size_t>& sizes, Progress& progress) {
    Column events = text_column("event", network.ids()).gather(shared.events);
    events.description = "The node that the two ends share.";
    Column size{.name = "event_size", .type = ColumnType::Integer, .description = "How many members the event has."};
    Column weight{.name = "newman_weight", .description = "1 / (members - 1) for each shared event."};
    for (const NodeIndex event : shared.events) {
        size.values.push_back(static_cast<double>(sizes[event]));
        weight.values.push_back(1 / (size.values.back() - 1));
    }
    Table table;
    for (Column* column : {&events, &size, &weight}) table.put(std::move(*column));
    const auto add = [&](const Column& column, const std::string& prefix, const std::vector<std::uint32_t>& rows) {
        progress.check();
        Column copy = column.gather(rows);
        copy.name = prefix + copy.name;
        if (&rows == &shared.events) copy.provenance.reset();
        if (copy.missing_count() < copy.size()) merging::put_beside(table, std::move(copy));
    };
    for (const ColumnPtr& column : network.node_table.columns()) {
        // The mode is worth keeping only where the events are of several.
        if (describes_rows(*column) && (column->name != mode.by || merging::rows_by_value(*column).source.size() > 2))
            add(*column, "", shared.events);
    }
    for (const ColumnPtr& column : network.link_table.columns()) {
        add(*column, column->provenance ? "" : "source_", shared.source_links);
        if (!column->provenance) add(*column, "target_", shared.target_links);
    }
    return table;
}

void merge_shared_events(Reshaped& projection, const MergeRules& rules, Progress& progress) {
    const Table& table = projection.network.link_table;
    LinkMerge how{.confirmation = true, .rules = merging::complete_rules(table, rules, Merged::PairLinks)};
    for (int number = 2; table.find(how.count); ++number) how.count = fmt::format("{} ({})", multiplicity_name, number);
    Reshaped merged = merge_links(projection.network, how, progress);
    RowMap& rows = projection.rows.links;
    for (LinkIndex& source : merged.rows.links.source) source = rows.source[source];
    for (LinkIndex& fate : rows.fate) fate = fate == no_row ? no_row : merged.rows.links.fate[fate];
    rows.source = std::move(merged.rows.links.source);
    projection.network = std::move(merged.network);
    projection.notes.insert(projection.notes.end(), merged.notes.begin() + 1, merged.notes.end());
}

}  // namespace

std::optional<ModeChoice> guess_mode(const Network& network) {
    if (network.link_count() == 0) return std::nullopt;
    for (const ColumnPtr& column : network.node_table.columns()) {
        if (column->provenance) continue;
        const RowMap values = merging::rows_by_value(*column);
        const auto crosses = [&](const Link& link) {
            return (values.fate[link.source] == 0) != (values.fate[link.target] == 0);
        };
        if (values.source.size() == 2 && std::ranges::all_of(network.links(), crosses))
            return ModeChoice{column->name, column->text(values.source[0])};
    }
    if ((link_ends(network, &Link::source) &= link_ends(network, &Link::target)).count() == 0) return ModeChoice{};
    if (bipartite_halves(network).odd_link == no_row) return ModeChoice{.side = ModeSide::First};
    return std::nullopt;
}

Reshaped project_mode(const Network& network, const ModeProjection& how, Progress& progress) {
    if (!how.merge && !how.rules.empty()) throw InputError(R"(rules apply only with "merge")");
    Notes notes;
    const Mask kept = projected_nodes(network, how.mode, notes);
    const std::vector<Membership> memberships = memberships_of(network, how.mode, kept, notes);
    const std::vector<std::size_t> sizes = event_sizes(network, memberships, notes);
    progress.report(0.1);

    Reshaping rows{rows_from(kept.members(), network.node_count())};
    Structure structure;
    for (const NodeIndex node : rows.nodes.source) structure.ids.push_back(network.ids()[node]);
    SharedEvents shared;
    for (auto one = memberships.begin(); one != memberships.end(); ++one) {
        for (auto other = one + 1; other != memberships.end() && other->event == one->event; ++other) {
            structure.links.push_back({rows.nodes.fate[one->member], rows.nodes.fate[other->member], false,
                                       network.links()[one->link].confirmed && network.links()[other->link].confirmed});
            shared.events.push_back(one->event);
            shared.source_links.push_back(one->link);
            shared.target_links.push_back(other->link);
        }
    }
    rows.links = rows_from(shared.source_links, network.link_count());
    for (LinkIndex index = 0; index < shared.target_links.size(); ++index) {
        LinkIndex& fate = rows.links.fate[shared.target_links[index]];
        fate = std::min(fate, index);
    }
    progress.report(0.2);

    Reshaped result{make_network(std::move(structure)), std::move(rows), std::move(notes)};
    result.network.name = network.name.empty() ? "" : network.name + ", projected";
    for (const ColumnPtr& column : network.node_table.columns()) {
        Column own = column->gather(result.rows.nodes.source);
        if (!describes_rows(own) || own.missing_count() < own.size()) result.network.node_table.put(std::move(own));
    }
    result.network.link_table = shared_event_table(network, how.mode, shared, sizes, progress);
    if (how.merge) merge_shared_events(result, how.rules, progress);
    const auto events = std::ranges::count_if(sizes, [](std::size_t size) { return size > 1; });
    result.notes.insert(result.notes.begin(),
                        fmt::format("{} get {} from {}.", counted(result.network.node_count(), "node"),
                                    counted(result.network.link_count(), "link"),
                                    counted(static_cast<std::size_t>(events), "shared event")));
    return result;
}

}  // namespace tessera
