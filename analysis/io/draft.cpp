#include "analysis/io/draft.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/limits.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

bool symmetric(std::vector<MatrixCell> cells) {
    const auto before = [](const MatrixCell& a, const MatrixCell& b) {
        return std::tie(a.row, a.column, a.value) < std::tie(b.row, b.column, b.value);
    };
    std::sort(cells.begin(), cells.end(), before);
    return std::all_of(cells.begin(), cells.end(), [&](const MatrixCell& cell) {
        return std::binary_search(cells.begin(), cells.end(), MatrixCell{cell.column, cell.row, cell.value}, before);
    });
}

}  // namespace

NodeIndex Draft::node(std::string_view id) {
    const NodeIndex index = ids.add(id);
    if (index == limit::nodes) source.refuse(0, limit::nodes, "nodes");
    return index;
}

NodeIndex Draft::declare_node(std::string_view id) {
    source.progress.check();
    const NodeIndex index = node(id);
    declared_.resize(ids.size());
    if (declared_[index]) repeated_.emplace_back(id);
    declared_[index] = true;
    return index;
}

NodeIndex Draft::distinct_node(std::string_view id) {
    if (!ids.find(id)) return declare_node(id);
    renamed_.emplace_back(id);
    std::string unique = fmt::format("{} ({})", id, ids.size() + 1);
    while (ids.find(unique)) unique += '\'';
    return declare_node(unique);
}

LinkIndex Draft::link(NodeIndex from, NodeIndex to, bool directed) {
    if (links.size() % 4096 == 0) {
        source.progress.check();
        const std::size_t most =
            std::min(limit::links, limit::implied_cells / 4 + limit::implied_per_byte * source.text.size());
        if (links.size() >= most) source.refuse(0, most, "links for a file of this size");
    }
    links.push_back({from, to, directed});
    return static_cast<LinkIndex>(links.size() - 1);
}

std::size_t Draft::claimed_nodes(std::string_view count, std::size_t offset) const {
    const auto claimed = parse_count(count);
    if (!claimed) source.fail_at(offset, fmt::format("expected a number of nodes, not {}", cited(count)));
    if (*claimed > limit::nodes) source.refuse(source.line_at(offset), limit::nodes, "nodes");
    const std::size_t most = limit::implied_nodes + limit::implied_per_byte * source.text.size();
    if (*claimed > most) source.refuse(source.line_at(offset), most, "nodes for a file of this size");
    return *claimed;
}

std::size_t Draft::choose_network(std::vector<std::string> names) {
    if (names.size() < 2) return 0;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (names[i].empty()) names[i] = std::to_string(i + 1);
    }
    report.network_names = names;
    const std::string& wanted = source.options.network;
    if (wanted.empty()) {
        source.note(fmt::format("holds {} ({}); the first is read, and --network chooses another",
                                counted(names.size(), "network"), cited(names)));
        return 0;
    }
    // A number wins over a name, so that every network can be reached whatever the names are.
    if (const auto number = parse_count(wanted); number && *number >= 1 && *number <= names.size()) return *number - 1;
    const auto found = std::find(names.begin(), names.end(), wanted);
    if (found != names.end()) return found - names.begin();
    source.fail(0, fmt::format("has no network {}; its {} are {}", cited(wanted), counted(names.size(), "network"),
                               cited(names)));
}

void Draft::note_nodes() const {
    if (!repeated_.empty()) {
        source.note(fmt::format("{} with an id already used, merged with the first: {}",
                                counted(repeated_.size(), "node record"), cited(repeated_)));
    }
    if (!renamed_.empty()) {
        source.note(fmt::format("{} with a name already used, told apart by a number: {}",
                                counted(renamed_.size(), "node"), cited(renamed_)));
    }
    std::vector<std::string> made;
    for (std::size_t i = 0; lists_nodes() && i < ids.size(); ++i) {
        if (i >= declared_.size() || !declared_[i]) made.push_back(ids[i]);
    }
    if (!made.empty()) {
        source.note(fmt::format("{} made for end points that the file does not list: {}", counted(made.size(), "node"),
                                cited(made)));
    }
}

void add_matrix(Draft& draft, const std::vector<MatrixCell>& cells, bool two_mode, std::string_view relation) {
    const bool halve = !two_mode && draft.source.options.directed != true && symmetric(cells);
    if (halve && !cells.empty()) {
        draft.source.note(
            fmt::format("the matrix{} is symmetric, so each pair is one undirected link; --directed keeps both",
                        relation.empty() ? "" : " " + cited(relation)));
    }
    for (const MatrixCell& cell : cells) {
        if (halve && cell.row > cell.column) continue;
        const LinkIndex link = draft.link(cell.row, cell.column, !two_mode && !halve);
        if (cell.value != 1) set_weight(draft, link, cell.value);
        draft.link_values.set_words("relation", link, relation);
    }
}

void set_weight(Draft& draft, LinkIndex link, double weight) {
    RawColumn& column = draft.link_values.column("weight");
    column.fallback = "1";
    column.declare(Typing::Exact, ColumnType::Integer);  // Falls back to Number at the first fraction.
    draft.link_values.set(column, link, exact_number(weight));
}

void mark_modes(Draft& draft, std::size_t first_mode) {
    RawColumn& mode = draft.node_values.add("mode");
    mode.declare(Typing::Declared, ColumnType::Category);
    for (std::size_t node = 0; node < draft.ids.size(); ++node) {
        draft.node_values.set(mode, node, node < first_mode ? "1" : "2");
    }
}

}  // namespace tessera::io
