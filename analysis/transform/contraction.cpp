#include "analysis/transform/contraction.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <clocale>
#include <cwctype>
#include <unordered_set>

#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

/// A key that UTF-8 texts share if they differ only in case and spaces, in any script.
std::string loose_key(std::string_view text) {
    static locale_t const unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    constexpr wint_t no_break_space = 0xA0;
    std::string key;
    for (std::size_t at = 0; at < text.size();) {
        const auto lead = static_cast<unsigned char>(text[at++]);
        wint_t letter = lead & (0x7FU >> std::countl_one(lead));
        while (at < text.size() && (text[at] & 0xC0) == 0x80) letter = letter << 6U | (text[at++] & 0x3F);
        if (letter == no_break_space || (unicode ? iswspace_l(letter, unicode) : std::iswspace(letter))) continue;
        // By way of the capital, so that Greek's two small sigmas meet.
        letter = unicode ? towlower_l(towupper_l(letter, unicode), unicode) : std::towlower(letter);
        for (const unsigned shift : {16U, 8U, 0U}) key.push_back(static_cast<char>(letter >> shift));
    }
    return key;
}

/// For each node, a number that its duplicates share; `no_row` if it has no value.
std::vector<std::uint32_t> duplicate_numbers(const Network& network, const NodeMerge& how) {
    if (how.by.empty()) return std::vector<std::uint32_t>(network.node_count());
    const Column column = how.by == "id" && !network.node_table.find("id") ? text_column("id", network.ids())
                                                                           : *network.node_table.require(how.by);
    if (!how.loosely) return merging::rows_by_value(column).fate;
    std::vector<std::string> keys;
    for (NodeIndex node = 0; node < network.node_count(); ++node) keys.push_back(loose_key(column.text(node)));
    return merging::rows_by_value(text_column("", std::move(keys))).fate;
}

Link link_between_fates(const Link& link, const RowMap& nodes) {
    return {nodes.fate[link.source], nodes.fate[link.target], link.directed, link.confirmed};
}

RowMap class_rows(const RowMap& values, Classless missing) {
    std::vector<std::uint64_t> keys;
    for (NodeIndex node = 0; node < values.fate.size(); ++node) {
        keys.push_back(values.fate[node] != no_row  ? values.fate[node]
                       : missing == Classless::Drop ? merging::no_key
                                                    : merging::key_of(1, missing == Classless::Apart ? node : 0));
    }
    return merging::rows_by_key(keys);
}

/// A class is called by its value. Whatever has none gives way if its name is taken.
std::vector<std::string> class_ids(const Network& network, const Column& partition, const RowMap& classes,
                                   Classless missing) {
    std::vector<std::string> ids;
    for (const NodeIndex node : classes.source) ids.push_back(partition.text(node));
    std::unordered_set<std::string> taken(ids.begin(), ids.end());
    for (std::size_t row = 0; row < ids.size(); ++row) {
        if (!ids[row].empty()) continue;
        ids[row] = missing == Classless::Apart ? network.ids()[classes.source[row]] : "(missing)";
        while (!taken.insert(ids[row]).second) ids[row] += " (no class)";
    }
    return ids;
}

Column described_column(std::string name, std::vector<double> values, ColumnType type, std::string description) {
    return {.name = std::move(name), .type = type, .values = std::move(values), .description = std::move(description)};
}

std::vector<double> rows_merged_into(const RowMap& rows) {
    std::vector<double> counts(rows.source.size());
    for (const std::uint32_t fate : rows.fate) {
        if (fate != no_row) ++counts[fate];
    }
    return counts;
}

void add_class_link_counts(Network& quotient, const RowMap& links, const std::vector<double>& sizes) {
    std::vector<double> counts = rows_merged_into(links);
    std::vector<double> densities;
    for (const Link& link : quotient.links()) {
        const double size = sizes[link.source];
        const double pairs =
            link.source != link.target ? size * sizes[link.target] : size * (size - 1) / (link.directed ? 1 : 2);
        densities.push_back(pairs > 0 ? counts[densities.size()] / pairs : missing_value);
    }
    merging::put_beside(quotient.link_table, described_column("links", std::move(counts), ColumnType::Integer,
                                                              "How many links join the two classes."));
    merging::put_beside(quotient.link_table, described_column("density", std::move(densities), ColumnType::Number,
                                                              "Links per pair of the two classes' members."));
}

}  // namespace

Reshaped merge_nodes(const Network& network, const NodeMerge& how, Progress& progress) {
    const MergeRules rules = merging::complete_rules(network.node_table, how.rules, Merged::Duplicates);
    const std::vector<std::uint32_t> numbers = duplicate_numbers(network, how);
    std::vector<std::uint64_t> keys;
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
        const bool alone = numbers[node] == no_row || (how.nodes && !(*how.nodes)[node]);
        keys.push_back(alone ? merging::key_of(1, node) : numbers[node]);
    }
    RowMap nodes = merging::distinguished(merging::rows_by_key(keys), network.node_table, rules, progress);
    if (how.into != no_row) nodes.source[nodes.fate[how.into]] = how.into;
    progress.report(0.4);

    Structure structure{.directed_when_empty = network.direction() == Direction::Directed};
    for (const NodeIndex node : nodes.source) structure.ids.push_back(network.ids()[node]);
    std::vector<LinkIndex> kept;
    std::size_t new_loops = 0;
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        const Link& old = network.links()[index];
        const Link link = link_between_fates(old, nodes);
        const bool new_loop = link.source == link.target && old.source != old.target;
        new_loops += new_loop;
        if (new_loop && !how.loops) continue;
        structure.links.push_back(link);
        kept.push_back(index);
    }
    Reshaped result{make_network(std::move(structure)),
                    {std::move(nodes), rows_from(std::move(kept), network.link_count())}};
    result.network.name = network.name;
    result.notes = {merging::become(network.node_count(), "node", result.network.node_count())};
    std::vector<std::string> gone;
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
        if (result.rows.nodes.source[result.rows.nodes.fate[node]] != node) gone.push_back(network.ids()[node]);
    }
    if (!gone.empty()) result.notes.push_back("Merged away: " + merging::quoted_names(gone) + ".");
    if (new_loops > 0)
        result.notes.push_back((how.loops ? "Made loops of " : "Dropped ") + counted(new_loops, "link") +
                               " between merged nodes.");
    result.network.node_table =
        merging::merged_table(network.node_table, result.rows.nodes, rules, "node", result.notes, progress);
    result.network.link_table = carried(network.link_table, result.rows.links);
    return result;
}

Reshaped quotient_graph(const Network& network, const Quotient& how, Progress& progress) {
    // A computed partition becomes data: computed again on the quotient, it would contradict the classes' names.
    Column partition = *network.node_table.require(how.by);
    partition.provenance.reset();
    Table members = network.node_table;
    members.put(partition);
    MergeRules node_rules = how.node_rules;
    node_rules.try_emplace(how.by, MergeRule::First);
    node_rules = merging::complete_rules(members, node_rules, Merged::ClassNodes);
    const MergeRules link_rules = merging::complete_rules(network.link_table, how.link_rules, Merged::PairLinks);
    const std::size_t classless = partition.missing_count();
    if (classless == network.node_count()) throw InputError("no node has a value of \"" + how.by + "\"");

    Reshaping rows{class_rows(merging::rows_by_value(partition), how.missing)};
    std::vector<double> inner(rows.nodes.source.size());
    std::vector<std::uint64_t> keys;
    std::size_t inside = 0;
    for (const Link& old : network.links()) {
        Link link = link_between_fates(old, rows.nodes);
        const bool gone = link.source == no_row || link.target == no_row;
        const bool loop = !gone && link.source == link.target;
        if (loop) ++inner[link.source];
        inside += loop;
        if (!link.directed && link.source > link.target) std::swap(link.source, link.target);
        keys.push_back(gone || (loop && !how.loops) ? merging::no_key
                                                    : merging::key_of(link.source, link.target) * 2 + link.directed);
    }
    rows.links = merging::rows_by_key(keys);
    progress.report(0.4);

    Structure structure{
        class_ids(network, partition, rows.nodes, how.missing), {}, network.direction() == Direction::Directed};
    for (const LinkIndex index : rows.links.source)
        structure.links.push_back(link_between_fates(network.links()[index], rows.nodes));
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        if (keys[index] != merging::no_key)
            structure.links[rows.links.fate[index]].confirmed |= network.links()[index].confirmed;
    }
    Network quotient = make_network(std::move(structure));
    quotient.name = network.name.empty() ? "" : network.name + " by " + how.by;
    Notes notes{fmt::format("{} and {} become {} and {}.", counted(network.node_count(), "node"),
                            counted(network.link_count(), "link"), counted(quotient.node_count(), "node"),
                            counted(quotient.link_count(), "link"))};
    if (classless > 0) {
        constexpr std::string_view fates[] = {"put in the class \"(missing)\"", "left as they are", "dropped"};
        notes.push_back(fmt::format(R"(Without a value of "{}", and so {}: {}.)", how.by,
                                    fates[static_cast<std::size_t>(how.missing)], counted(classless, "node")));
    }
    quotient.node_table = merging::merged_table(members, rows.nodes, node_rules, "node", notes, progress);
    quotient.link_table = merging::merged_table(network.link_table, rows.links, link_rules, "link", notes, progress);
    const std::vector<double> sizes = rows_merged_into(rows.nodes);
    merging::put_beside(quotient.node_table,
                        described_column("size", sizes, ColumnType::Integer, "How many nodes the class has."));
    const std::string inner_name = merging::put_beside(
        quotient.node_table,
        described_column("inner_links", std::move(inner), ColumnType::Integer, "How many links lie inside the class."));
    if (inside > 0 && !how.loops)
        notes.push_back(
            fmt::format(R"(Only "{}" keeps count of {} inside classes.)", inner_name, counted(inside, "link")));
    add_class_link_counts(quotient, rows.links, sizes);
    return {std::move(quotient), std::move(rows), std::move(notes)};
}

}  // namespace tessera
