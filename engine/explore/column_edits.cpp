#include "engine/explore/column_edits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "analysis/graph/text.hpp"
#include "analysis/io/source.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {

ColumnAt named_column(const Network& network, const Action& action) {
    std::string name = action.text("name");
    Domain domain = domain_of(action);
    const bool may_be_links = domain == Domain::Links || !action.has("table");
    if (may_be_links && name.starts_with(link_prefix) && !network.table(domain).find(name)) {
        domain = Domain::Links;
        name.erase(0, link_prefix.size());
    }
    if (!action.has("table") && !network.table(domain).find(name) && network.link_table.find(name))
        throw InputError("\"" + name + "\" belongs to the links; add \"table\": \"links\"");
    return {domain, network.table(domain).require(name)};
}

ColumnAt provided_column(Exploration& exploration, const Action& action, const Context& context) {
    const std::string name = action.text("name");
    provide_attribute(exploration, name.starts_with(link_prefix) ? name : attribute_name(domain_of(action), name),
                      context);
    return named_column(exploration.network, action);
}

void need_own_column(const Column& column) {
    if (!column.provenance) return;
    throw InputError("\"" + column.name + "\" is computed; to change it, first keep it as your own data (keep_column)");
}

void need_free_name(const Table& table, const std::string& name) {
    if (trimmed(name).empty()) throw InputError("a column's name cannot be empty");
    if (table.find(name)) throw InputError("there is already a column \"" + name + "\"");
    if (name.starts_with(link_prefix) || name.starts_with(order_prefix) || is_layout_axis(name))
        throw InputError("\"" + name + "\" would be taken for a layout's or a link's axis; choose another name");
}

std::vector<Network*> all_networks(Exploration& exploration) {
    std::vector<Network*> networks{&exploration.network};
    for (Filter& filter : exploration.filters) networks.push_back(&filter.whole);
    return networks;
}

void change_column(Exploration& exploration, const ColumnAt& at, const std::function<void(Column&)>& change) {
    for (Network* network : all_networks(exploration)) {
        const ColumnPtr held = network->table(at.domain).find(at.column->name);
        if (!held) continue;
        Column changed = *held;
        change(changed);
        network->table(at.domain).put(std::move(changed));
    }
}

void set_levels(Column& column, std::vector<std::string> levels) {
    std::unordered_map<std::string_view, std::uint32_t> place;
    for (std::uint32_t i = 0; i < levels.size(); ++i) place.emplace(levels[i], i);
    std::vector<std::uint32_t> moved;
    for (const std::string& level : column.levels) moved.push_back(place[level]);
    for (double& value : column.values) {
        if (!std::isnan(value)) value = moved[static_cast<std::size_t>(value)];
    }
    for (auto& list : column.lists) {
        for (std::uint32_t& level : list) level = moved[level];
    }
    column.levels = std::move(levels);
}

std::vector<bool> levels_in_use(const Column& column) {
    std::vector<bool> used(column.levels.size());
    for (const double value : column.values) {
        if (!std::isnan(value) && !used.empty()) used[static_cast<std::size_t>(value)] = true;
    }
    for (const auto& list : column.lists) {
        for (const std::uint32_t level : list) used[level] = true;
    }
    return used;
}

std::string row_words(const Network& network, Domain domain, std::size_t row) {
    if (domain == Domain::Nodes) return "the node " + io::cited(network.ids()[row]);
    const Link& link = network.links()[row];
    return fmt::format("link {} ({} to {})", row + 1, io::cited(network.ids()[link.source]),
                       io::cited(network.ids()[link.target]));
}

std::string_view type_words(ColumnType type) {
    constexpr std::array<std::string_view, 8> words{"a number",
                                                    "a whole number",
                                                    "true or false",
                                                    "a category",
                                                    "a date such as 2001-03-04",
                                                    "a text",
                                                    "an interval such as [1, 5]",
                                                    "a list such as a; b"};
    return words[static_cast<std::size_t>(type)];
}

ReadOptions spelling_options(const Action& action) {
    action.choice("decimal", std::array<std::string_view, 2>{"point", "comma"}, 0);
    action.choice("dates", std::array<std::string_view, 2>{"dmy", "mdy"}, 0);
    return {.decimal_mark = action.text("decimal", ""), .date_order = action.text("dates", "")};
}

std::string for_scripts(std::string sentence) {
    if (sentence.starts_with(": ")) sentence.erase(0, 2);
    if (const std::size_t at = sentence.rfind("; --type "); at != std::string::npos)
        sentence = sentence.substr(0, at) + "; its type can be changed";
    for (const std::string_view option : {"decimal", "dates", "encoding", "separator"}) {
        const std::size_t at = sentence.rfind(fmt::format("--{}", option));
        if (at != std::string::npos) sentence.replace(at, option.size() + 2, fmt::format("\"{}\":", option));
    }
    return sentence;
}

}  // namespace tessera
