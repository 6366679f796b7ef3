#include "analysis/transform/link_merging.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

/// Merges the links between one pair of nodes after another.
class DyadMerger {
public:
    DyadMerger(const Network& network, const LinkMerge& how)
        : links(network.links()), joined(same_rows(links.size()).source), how_(how) {}

    void merge(std::span<const LinkIndex> dyad) {
        for (auto& kinds : heads_) std::ranges::for_each(kinds, &Heads::clear);
        for (const LinkIndex index : dyad) {
            Link& link = links[index];
            const bool loop = link.source == link.target;
            if (how_.undirected || (how_.contrary && loop)) link.directed = false;
            heads_[!link.directed ? both : link.source <= link.target ? up : down][link.confirmed].push_back(index);
        }
        merge_alike();
        if (how_.confirmation) pair_off(heads_[up][0], heads_[down][0], both, true);
        if (how_.contrary) {
            for (const bool confirmed : {false, true})
                pair_off(heads_[up][confirmed], heads_[down][confirmed], both, confirmed);
        }
        if (how_.contrary && how_.confirmation) {
            pair_off(heads_[up][1], heads_[down][0], both, true);
            pair_off(heads_[up][0], heads_[down][1], both, true);
        }
        if (how_.parallel) merge_alike();
    }

    std::vector<Link> links;        ///< A link that others joined has the flags of them all.
    std::vector<LinkIndex> joined;  ///< The earlier link that each went into, or itself.

private:
    using Heads = std::vector<LinkIndex>;
    enum Way : std::uint8_t { up, down, both };

    void merge_alike() {
        for (const Way way : {up, down, both}) {
            for (Heads& heads : heads_[way]) {
                if (!how_.parallel || heads.size() < 2) continue;
                const LinkIndex first = std::ranges::min(heads);
                for (const LinkIndex head : heads) joined[head] = first;
                heads.assign(1, first);
            }
            if (how_.confirmation) pair_off(heads_[way][0], heads_[way][1], way, true);
        }
    }

    void pair_off(Heads& some, Heads& others, Way way, bool confirmed) {
        const std::size_t pairs = std::min(some.size(), others.size());
        for (std::size_t i = 0; i < pairs; ++i) {
            const LinkIndex first = std::min(some[i], others[i]);
            joined[std::max(some[i], others[i])] = first;
            links[first].directed = way != both;
            links[first].confirmed = confirmed;
            heads_[way][confirmed].push_back(first);
        }
        for (Heads* heads : {&some, &others})
            heads->erase(heads->begin(), heads->begin() + static_cast<std::ptrdiff_t>(pairs));
    }

    const LinkMerge& how_;
    std::array<std::array<Heads, 2>, 3> heads_;  ///< The links that are left, by way and confirmation.
};

bool counts_links(const Column& column) {
    return column.type == ColumnType::Integer || column.type == ColumnType::Number;
}

/// The link table with the column of counts, in which a link that was never merged counts 1.
Table with_link_counts(const Network& network, const std::string& name) {
    Table table = network.link_table;
    const ColumnPtr held = table.find(name);
    if (held && (held->provenance || !counts_links(*held)))
        throw InputError("the attribute \"" + name + R"(" cannot hold the count; name another with "count")");
    Column counts =
        held ? *held : number_column(name, std::vector(network.link_count(), missing_value), ColumnType::Integer);
    if (!held) counts.description = "How many links were merged into this one.";
    std::ranges::replace_if(
        counts.values, [](double value) { return std::isnan(value); }, 1.0);
    table.put(std::move(counts));
    return table;
}

Reshaped with_other_links(const Network& network, std::vector<Link> links, RowMap rows) {
    Reshaped result{network, {same_rows(network.node_count()), std::move(rows)}};
    result.notes = {merging::become(network.link_count(), "link", links.size())};
    result.network.structure = std::make_shared<const Structure>(
        Structure{network.ids(), std::move(links), network.direction() == Direction::Directed});
    return result;
}

/// How many copies to make of each link. Throws InputError.
std::vector<double> copies_of_links(const Network& network, const LinkSplit& how) {
    std::vector<double> copies(network.link_count(), 1);
    if (how.copies.empty()) return copies;
    const ColumnPtr column = network.link_table.require(how.copies);
    if (!counts_links(*column)) throw InputError("\"" + how.copies + "\" holds no numbers, so it cannot count copies");
    for (LinkIndex index = 0; index < copies.size(); ++index) {
        if (column->missing(index) || (how.links && !(*how.links)[index])) continue;
        copies[index] = column->values[index];
        if (copies[index] >= 0 && copies[index] == std::floor(copies[index])) continue;
        const Link& link = network.links()[index];
        throw InputError(fmt::format(R"("{}" is {} for link {}, between "{}" and "{}"; copies come in whole numbers)",
                                     how.copies, column->text(index), index + 1, network.ids()[link.source],
                                     network.ids()[link.target]));
    }
    return copies;
}

}  // namespace

Reshaped merge_links(const Network& network, const LinkMerge& how, Progress& progress) {
    const Table table = how.count.empty() ? network.link_table : with_link_counts(network, how.count);
    MergeRules rules = how.rules;
    if (!how.count.empty() && rules.try_emplace(how.count, MergeRule::Sum).first->second != MergeRule::Sum)
        throw InputError("\"" + how.count + R"(" counts the links, so it adds up; name another with "count")");
    rules = merging::complete_rules(table, rules, Merged::Links);

    std::vector<std::uint64_t> keys;
    for (const Link& link : network.links())
        keys.push_back(merging::key_of(std::min(link.source, link.target), std::max(link.source, link.target)));
    const merging::Gathered dyads(merging::distinguished(merging::rows_by_key(keys), table, rules, progress));
    progress.report(0.3);
    DyadMerger merger(network, how);
    std::vector<LinkIndex> chosen;
    for (std::size_t dyad = 0; dyad < dyads.size(); ++dyad) {
        chosen.clear();
        std::ranges::copy_if(dyads[dyad], std::back_inserter(chosen),
                             [&](LinkIndex index) { return !how.links || (*how.links)[index]; });
        merger.merge(chosen);
    }
    progress.report(0.6);

    RowMap rows;
    std::vector<Link> links;
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        const bool stays = merger.joined[index] == index;
        rows.fate.push_back(stays ? static_cast<LinkIndex>(links.size()) : rows.fate[merger.joined[index]]);
        if (!stays) continue;
        rows.source.push_back(index);
        links.push_back(merger.links[index]);
    }
    Mask turned(network.link_count());
    for (LinkIndex index = 0; index < network.link_count(); ++index)
        turned.set(index, network.links()[index].source != links[rows.fate[index]].source);
    Reshaped result = with_other_links(network, std::move(links), std::move(rows));
    result.network.link_table = merging::merged_table(with_ends_exchanged(table, turned), result.rows.links, rules,
                                                      "link", result.notes, progress);
    // Counting is what was asked for, and no news.
    std::erase(result.notes, "Added up \"" + how.count + "\".");
    if (result.network.direction() == Direction::Mixed && network.direction() == Direction::Directed) {
        const auto one_way = std::ranges::count(result.network.links(), true, &Link::directed);
        result.notes.push_back("The network is now mixed, with " +
                               counted(static_cast<std::size_t>(one_way), "directed link") + ".");
    }
    return result;
}

Reshaped split_links(const Network& network, const LinkSplit& how, Progress& progress) {
    const auto chosen = [&](LinkIndex index) { return !how.links || (*how.links)[index]; };
    const auto into_claims = [&](const Link& link) {
        return how.confirmation && link.confirmed && !link.directed && link.source != link.target;
    };
    const auto in_two = [&](LinkIndex index) {
        const Link& link = network.links()[index];
        return chosen(index) && (into_claims(link) || (how.direction && !link.directed && link.source != link.target));
    };
    const std::vector<double> copies = copies_of_links(network, how);
    double total = 0;
    for (LinkIndex index = 0; index < copies.size(); ++index) total += copies[index] * (in_two(index) ? 2 : 1);
    if (total > static_cast<double>(std::max(merging::most_new_links, 2 * network.link_count()))) {
        throw InputError(fmt::format(R"(that would make {} links, and the limit is {}; "{}" goes up to {})",
                                     readable_number(total), readable_number(merging::most_new_links), how.copies,
                                     readable_number(std::ranges::max(copies))));
    }

    std::vector<Link> links;
    std::vector<LinkIndex> sources;
    std::size_t one_sided = 0;
    for (LinkIndex index = 0; index < copies.size(); ++index) {
        Link link = network.links()[index];
        one_sided += chosen(index) && how.confirmation && link.confirmed && link.directed;
        if (chosen(index) && into_claims(link)) link = {link.source, link.target, true, false};
        link.directed |= chosen(index) && how.direction;
        for (auto left = static_cast<std::size_t>(copies[index]); left > 0; --left) {
            links.push_back(link);
            if (in_two(index)) links.push_back({link.target, link.source, true, link.confirmed});
        }
        sources.resize(links.size(), index);
    }
    progress.report(0.5);
    Reshaped result = with_other_links(network, std::move(links), rows_from(std::move(sources), copies.size()));
    Mask turned(result.network.link_count());
    for (LinkIndex index = 0; index < turned.size(); ++index)
        turned.set(index,
                   result.network.links()[index].source != network.links()[result.rows.links.source[index]].source);
    Table& table = result.network.link_table =
        with_ends_exchanged(carried(network.link_table, result.rows.links), turned);
    if (const ColumnPtr held = how.copies.empty() ? nullptr : table.find(how.copies); held && !held->provenance) {
        Column ones = *held;
        for (LinkIndex index = 0; index < ones.size(); ++index) {
            if (copies[result.rows.links.source[index]] > 1) ones.values[index] = 1;
        }
        table.put(std::move(ones));
        result.notes.push_back("In each copy, \"" + how.copies + "\" is 1.");
    }
    if (const auto gone = std::ranges::count(copies, 0.0); gone > 0)
        result.notes.push_back("Dropped " + counted(static_cast<std::size_t>(gone), "link") + " with 0 copies.");
    if (one_sided > 0)
        result.notes.push_back("Only an undirected link has two claims, which leaves " +
                               counted(one_sided, "directed link") + " confirmed.");
    return result;
}

}  // namespace tessera
