#include "analysis/io/finish.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "analysis/graph/text.hpp"

namespace tessera::io {
namespace {

struct Repeats {
    std::vector<LinkIndex> first;  ///< For each link, the earliest one with the same ends and direction.
    std::size_t repeated = 0;
    std::size_t both_ways = 0;  ///< Pairs with a directed link each way.
};

/// Groups the links by their lower end, so that no pair has to be hashed or compared.
Repeats find_repeats(const Structure& structure) {
    const std::vector<Link>& links = structure.links;
    const auto lower = [](const Link& link) { return std::min(link.source, link.target); };
    std::vector<std::uint32_t> starts(structure.ids.size() + 2);
    for (const Link& link : links) ++starts[lower(link) + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    struct Entry {
        LinkIndex link;
        std::uint32_t slot;  ///< Four for each upper end: upward, downward, undirected, unused.
    };
    std::vector<Entry> grouped(links.size());
    for (LinkIndex i = 0; i < links.size(); ++i) {
        const Link& link = links[i];
        const unsigned way = link.directed ? link.source > link.target : 2;
        grouped[starts[lower(link) + 1]++] = {i, std::max(link.source, link.target) * 4 + way};
    }

    Repeats found{std::vector<LinkIndex>(links.size())};
    std::iota(found.first.begin(), found.first.end(), 0);
    std::vector<std::uint32_t> seen_before(structure.ids.size() * 4);  // One past a position in `grouped`.
    for (std::size_t node = 0; node < structure.ids.size(); ++node) {
        for (std::uint32_t at = starts[node]; at < starts[node + 1]; ++at) {
            const auto [link, slot] = grouped[at];
            if (seen_before[slot] > starts[node]) {
                found.first[link] = grouped[seen_before[slot] - 1].link;
                ++found.repeated;
            } else {
                seen_before[slot] = at + 1;
                found.both_ways += seen_before[slot ^ 1] > starts[node];
            }
        }
    }
    return found;
}

void keep_links(Network& network, const Mask& links) {
    network = subnetwork(network, Mask(network.node_count(), true), links);
}

void drop_zero_links(Network& network, const Source& source) {
    Mask kept(network.link_count());
    for (const std::string& name : source.options.drop_zero) {
        const ColumnPtr column = network.link_table.find(name);
        if (!column) source.fail(0, unknown_name_message("link attribute", name, network.link_table.names()));
        if (!column->quantitative() && column->type != ColumnType::Boolean) {
            source.fail(0,
                        fmt::format("--drop-zero needs numbers, and {} is {}", cited(name), type_name(column->type)));
        }
        for (std::size_t i = 0; i < kept.size(); ++i) kept.set(i, kept[i] || column->values[i] != 0);
    }
    source.note(fmt::format("dropped {} with zero in {}", counted(kept.size() - kept.count(), "link"),
                            cited(source.options.drop_zero)));
    keep_links(network, kept);
}

void simplify(Network& network, const Repeats& repeats, const Source& source) {
    Mask kept(network.link_count());
    std::size_t loops = 0;
    for (LinkIndex i = 0; i < kept.size(); ++i) {
        const bool loop = network.links()[i].source == network.links()[i].target;
        loops += loop;
        kept.set(i, !loop && repeats.first[i] == i);
    }
    if (kept.count() == kept.size()) return;
    for (const ColumnPtr& column : std::vector(network.link_table.columns())) {
        if (lower_case(column->name) != "weight" || !column->quantitative()) continue;
        Column sums = *column;
        for (LinkIndex i = 0; i < kept.size(); ++i) {
            double& sum = sums.values[repeats.first[i]];
            if (repeats.first[i] != i && !column->missing(i)) sum = (std::isnan(sum) ? 0 : sum) + column->values[i];
        }
        network.link_table.put(std::move(sums));
    }
    source.note(fmt::format("dropped {} and merged {}; weights add up, and other values are the first link's",
                            counted(loops, "loop"), counted(kept.size() - kept.count() - loops, "parallel link")));
    keep_links(network, kept);
}

/// Puts the nodes of `order` first, in that order.
void reorder_nodes(Structure& structure, Table& table, std::vector<NodeIndex> order) {
    constexpr NodeIndex unplaced = ~NodeIndex{0};
    std::vector<NodeIndex> place(structure.ids.size(), unplaced);
    for (NodeIndex i = 0; i < order.size(); ++i) place[order[i]] = i;
    for (NodeIndex node = 0; node < place.size(); ++node) {
        if (place[node] != unplaced) continue;
        place[node] = static_cast<NodeIndex>(order.size());
        order.push_back(node);
    }
    std::vector<std::string> ids;
    ids.reserve(order.size());
    for (const NodeIndex node : order) ids.push_back(std::move(structure.ids[node]));
    structure.ids = std::move(ids);
    for (Link& link : structure.links) link.source = place[link.source], link.target = place[link.target];
    for (const ColumnPtr& column : std::vector(table.columns())) {
        Column moved = column->gather(order);
        if (moved.type == ColumnType::Category && !moved.ordered) {
            // Levels stand in order of first appearance, which has changed.
            std::vector<std::string> values;
            for (std::size_t row = 0; row < moved.size(); ++row) values.push_back(moved.text(row));
            moved = category_column(moved.name, values);
        }
        table.put(std::move(moved));
    }
}

void add_joined_columns(Table& table, const Table& joined, const Source& source) {
    for (ColumnPtr column : joined.columns()) {
        if (table.find(column->name)) {
            Column renamed = *column;
            while (table.find(renamed.name) || joined.find(renamed.name)) renamed.name += " (joined)";
            source.note(fmt::format("already has an attribute {}, so the node table's is called {}",
                                    cited(column->name), cited(renamed.name)));
            column = std::make_shared<const Column>(std::move(renamed));
        }
        table.put(column);
    }
}

void check_type_options(const Network& network, const Source& source) {
    std::vector<std::string> names = network.node_table.names();
    for (const std::string& name : network.link_table.names()) names.push_back(name);
    for (const std::string& entry : source.options.types) {
        const std::string name = parse_type_option(entry).first;
        if (std::count(names.begin(), names.end(), name) == 0)
            source.fail(0, unknown_name_message("attribute", name, names));
    }
}

}  // namespace

Network finish(Draft&& draft, const Joined& joined) {
    const Source& source = draft.source;
    const ReadOptions& options = source.options;
    Table node_table = std::move(draft.node_values).typed(draft.ids.size(), Domain::Nodes);
    Table link_table = std::move(draft.link_values).typed(draft.links.size(), Domain::Links);
    add_joined_columns(node_table, joined.table, source);
    source.progress.report(0.9);

    Structure structure{std::move(draft.ids).release(), std::move(draft.links),
                        options.directed.value_or(draft.directed_when_empty)};
    if (!joined.order.empty() && !draft.lists_nodes()) reorder_nodes(structure, node_table, joined.order);
    if (options.directed) {
        for (Link& link : structure.links) link.directed = *options.directed;
    } else if (!draft.direction_stated) {
        source.note("does not state a direction, so links are read as directed; --undirected says otherwise");
    }
    Network network = make_network(std::move(structure));
    network.name = std::move(draft.name);
    network.node_table = std::move(node_table);
    network.link_table = std::move(link_table);
    check_type_options(network, source);

    if (!options.drop_zero.empty()) drop_zero_links(network, source);
    const Repeats repeats = find_repeats(*network.structure);
    if (options.simplify) {
        simplify(network, repeats, source);
    } else if (repeats.repeated) {
        source.note(fmt::format("{} with the same ends as an earlier one, all kept; --simplify merges them",
                                counted(repeats.repeated, "repeated link")));
    }
    if (repeats.both_ways && !draft.direction_stated && !options.directed) {
        source.note(fmt::format("{} repeated in the other direction, kept as two links each",
                                counted(repeats.both_ways, "pair")));
    }
    source.progress.report(1);
    return network;
}

}  // namespace tessera::io
