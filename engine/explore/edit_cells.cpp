// Actions that change single cells.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/io/source.hpp"
#include "analysis/io/values.hpp"
#include "engine/explore/column_edits.hpp"
#include "engine/explore/filters.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

/// In the order in which the action lists them.
std::vector<std::uint32_t> rows_to_edit(const Exploration& exploration, const Action& action, Domain domain) {
    const Network& network = exploration.network;
    const char* const field = domain == Domain::Nodes ? "nodes" : "links";
    if (action.has("query") + action.has("nodes") + action.has("links") != 1 ||
        !(action.has(field) || action.has("query")))
        throw InputError(fmt::format("\"edit\" needs either \"{}\" or \"query\" here", field));
    if (action.has("query")) {
        const Members& members = *named_layer(exploration, action.text("query")).members;
        return (domain == Domain::Nodes ? members.nodes : members.links).members();
    }
    std::vector<std::uint32_t> rows;
    if (domain == Domain::Links) {
        for (const double row : action.numbers("links")) {
            if (row < 1 || row > static_cast<double>(network.link_count()) || row != std::floor(row))
                throw InputError(
                    fmt::format("there is no link {}; links count from 1 to {}", row, network.link_count()));
            rows.push_back(static_cast<LinkIndex>(row - 1));
        }
        return rows;
    }
    const std::vector<std::string> names = action.texts("nodes");
    std::unordered_map<std::string_view, NodeIndex> by_id;
    for (const std::string& name : names) by_id[name] = no_row;
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
        if (const auto entry = by_id.find(network.ids()[node]); entry != by_id.end()) entry->second = node;
    }
    for (const std::string& name : names)
        rows.push_back(by_id[name] != no_row ? by_id[name] : named_nodes(network, {name}).members()[0]);
    return rows;
}

std::string cell_text(const Value& value) {
    if (const bool* flag = std::get_if<bool>(&value.data)) return *flag ? "true" : "false";
    return Action{"edit", {{"value", value}}}.text("value");
}

/// The text as a column of one row, read as the files' values are. Throws InputError if it does not suit `like`.
Column typed_cell(const Column& like, const std::string& text) {
    Notes notes;
    const ColumnType type = like.type == ColumnType::Integer ? ColumnType::Number : like.type;
    const bool plain = type == ColumnType::Number && parse_number(trimmed(text));
    // Padding is never meant to make a new category.
    const bool padding_counts = type == ColumnType::Text || std::ranges::count(like.levels, text) > 0;
    const std::array texts{padding_counts ? text : std::string(trimmed(text))};
    Column cell = column_of_type(like.name, texts, type, {}, notes);
    const bool in_doubt =
        std::ranges::any_of(notes, [](const std::string& note) { return note.ends_with("settles it"); });
    if (in_doubt && !plain) {
        throw InputError(fmt::format("{} can be read in two ways; write it as in {}", io::cited(text),
                                     type == ColumnType::Date ? "2001-03-04" : "1234.5"));
    }
    if (cell.missing(0) && !io::means_missing(trimmed(text)))
        throw InputError(fmt::format("{} is not {}", io::cited(text), type_words(type)));
    if (type == ColumnType::Interval && !cell.missing(0) && cell.dated != like.dated &&
        like.missing_count() < like.size())
        throw InputError(fmt::format("the intervals in \"{}\" are of {}", like.name, like.dated ? "dates" : "numbers"));
    return cell;
}

void put_cell(Column& column, std::span<const std::uint32_t> rows, const Column& cell) {
    std::vector<std::uint32_t> levels;
    for (const std::string& level : cell.levels) {
        levels.push_back(static_cast<std::uint32_t>(std::ranges::find(column.levels, level) - column.levels.begin()));
        if (levels.back() == column.levels.size()) column.levels.push_back(level);
    }
    for (const std::uint32_t row : rows) {
        if (column.type == ColumnType::Text) {
            column.texts[row] = cell.texts[0];
        } else if (column.type == ColumnType::List) {
            column.lists[row] = levels;
        } else {
            column.values[row] = levels.empty() ? cell.values[0] : levels[0];
            if (column.type == ColumnType::Interval) column.upper[row] = cell.upper[0];
        }
    }
    if (column.type == ColumnType::Interval && !cell.missing(0)) column.dated = cell.dated;
}

/// A misspelt value that has been corrected should not stay on the axis. The steps of an ordered scale do.
void drop_emptied_levels(Column& column, const Column& before) {
    if (column.ordered || column.levels.empty()) return;
    const std::vector<bool> was_used = levels_in_use(before), used = levels_in_use(column);
    std::vector<std::string> kept;
    for (std::size_t level = 0; level < used.size(); ++level) {
        if (used[level] || (level < was_used.size() && !was_used[level])) kept.push_back(column.levels[level]);
    }
    if (kept.size() < used.size()) set_levels(column, std::move(kept));
}

}  // namespace

void edit_cells(Exploration& exploration, const Action& action, const Context& context) {
    Action asked = action;
    if (action.has("links") && !action.has("table")) asked.set("table", "links");
    const ColumnAt at = named_column(exploration.network, asked);
    need_own_column(*at.column);
    const std::vector<std::uint32_t> rows = rows_to_edit(exploration, action, at.domain);
    if (action.has("value") == action.has("values")) throw InputError("\"edit\" needs either \"value\" or \"values\"");

    Column column = *at.column;
    if (action.has("value")) {
        put_cell(column, rows, typed_cell(column, cell_text(*action.find("value"))));
    } else {
        const Value::List& values = action.list("values");
        if (values.size() != rows.size())
            throw InputError(
                fmt::format("there are {} for {}", counted(values.size(), "value"), counted(rows.size(), "row")));
        for (std::size_t i = 0; i < rows.size(); ++i)
            put_cell(column, {&rows[i], 1}, typed_cell(column, cell_text(values[i])));
    }
    drop_emptied_levels(column, *at.column);
    const auto has_fraction = [&](std::uint32_t row) { return column.values[row] > std::floor(column.values[row]); };
    const bool widened = column.type == ColumnType::Integer && std::ranges::any_of(rows, has_fraction);
    exploration.network.table(at.domain).put(std::move(column));
    if (!widened) return;
    change_column(exploration, at, [](Column& held) {
        if (held.type == ColumnType::Integer) held.type = ColumnType::Number;
    });
    context.note("\"" + at.column->name + "\" now holds numbers with fractions");
}

void set_node_id(Exploration& exploration, const Action& action, const Context&) {
    Network& network = exploration.network;
    const NodeIndex node = named_nodes(network, {action.text("node")}).members()[0];
    const std::string from = network.ids()[node];
    const std::string to(trimmed(action.text("to")));
    if (to.empty()) throw InputError("a node's id cannot be empty");
    if (to == from) return;
    if (std::ranges::count(network.ids(), to) > 0) throw InputError("there is already a node " + io::cited(to));
    if (hidden_ids(exploration).contains(to))
        throw InputError("there is already a node " + io::cited(to) + ", hidden by a filter");
    Structure structure = *network.structure;
    structure.ids[node] = to;
    network.structure = std::make_shared<const Structure>(std::move(structure));
}

}  // namespace tessera
