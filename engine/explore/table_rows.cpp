#include "engine/explore/table_rows.hpp"

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "engine/explore/pick.hpp"

namespace tessera {
namespace {

template <class Key>
void sort_rows(std::vector<std::uint32_t>& rows, bool descending, Key key_of) {
    std::vector<std::pair<decltype(key_of(0)), std::uint32_t>> keyed;
    for (const std::uint32_t row : rows) keyed.emplace_back(key_of(row), row);
    std::ranges::stable_sort(keyed, [descending](const auto& a, const auto& b) {
        return descending ? b.first < a.first : a.first < b.first;
    });
    std::ranges::transform(keyed, rows.begin(), [](const auto& entry) { return entry.second; });
}

}  // namespace

std::string TableColumn::text(const Network& network, std::uint32_t row, bool exact) const {
    if (kind == Kind::Attribute) return exact ? column->text(row) : column->readable(row);
    const NodeIndex node = kind == Kind::Id       ? row
                           : kind == Kind::Source ? network.links()[row].source
                                                  : network.links()[row].target;
    return column && !exact && !column->missing(node) ? column->text(node) : network.ids()[node];
}

std::vector<TableColumn> table_columns(const Network& network, Domain domain) {
    using Kind = TableColumn::Kind;
    std::vector<TableColumn> columns{{"id", Kind::Id}};
    if (domain == Domain::Links)
        columns = {{"source", Kind::Source, label_column(network)}, {"target", Kind::Target, label_column(network)}};
    for (const ColumnPtr& column : network.table(domain).columns())
        columns.push_back({column->name, Kind::Attribute, column});
    return columns;
}

std::vector<std::uint32_t> table_rows(const RowRequest& request) {
    const Network& network = request.network;
    Mask shown = request.search.empty() ? Mask(network.count(request.domain), true)
                                        : search_rows(network, request.domain, request.search);
    if (request.only) shown &= *request.only;
    std::vector<std::uint32_t> rows = shown.members();
    if (!request.sort_by) return rows;

    const TableColumn& by = *request.sort_by;
    const Column* attribute = by.kind == TableColumn::Kind::Attribute ? by.column.get() : nullptr;
    std::vector<std::uint32_t> absent;
    std::erase_if(
        rows, [&](std::uint32_t row) { return attribute && attribute->missing(row) && (absent.push_back(row), true); });
    if (attribute && !attribute->values.empty() && (attribute->type != ColumnType::Category || attribute->ordered)) {
        sort_rows(rows, request.descending, [&](std::uint32_t row) { return attribute->values[row]; });
    } else {
        // Ids that are numbers go by value: 2 before 10.
        sort_rows(rows, request.descending, [&](std::uint32_t row) {
            const std::string text = by.text(network, row);
            return std::pair(parse_number(text).value_or(HUGE_VAL), search_key(text));
        });
    }
    rows.insert(rows.end(), absent.begin(), absent.end());
    return rows;
}

std::string rows_as_text(const Network& network, std::span<const TableColumn> columns,
                         std::span<const std::uint32_t> rows) {
    std::string text;
    const auto add = [&](std::string cell, bool is_number, bool last) {
        if (!is_number) cell = csv_cell(cell);
        // A spreadsheet splits pasted text at tabs, so those need quotes and commas do not.
        const bool in_quotes = cell.starts_with('"');
        if (in_quotes && cell.find_first_of("\t\r\n\"", 1) == cell.size() - 1) cell = cell.substr(1, cell.size() - 2);
        if (!in_quotes && cell.find('\t') != std::string::npos) cell = '"' + cell + '"';
        text += cell + (last ? '\n' : '\t');
    };
    for (const TableColumn& column : columns) add(column.name, false, &column == &columns.back());
    for (const std::uint32_t row : rows) {
        for (const TableColumn& column : columns)
            add(column.text(network, row, true), column.numeric(), &column == &columns.back());
    }
    return text;
}

std::vector<NodeIndex> nodes_called(const Network& network, std::string_view text) {
    const std::string key = search_key(text);
    const ColumnPtr labels = label_column(network);
    std::array<std::vector<NodeIndex>, 4> ranks;
    for (NodeIndex node = 0; node < network.node_count() && !key.empty(); ++node) {
        const auto rank = [&](const std::string& name) -> std::size_t {
            const std::string spelt = search_key(name);
            return spelt == key ? 0 : spelt.starts_with(key) ? 1 : spelt.find(key) != std::string::npos ? 2 : 3;
        };
        // What the plot shows is the label, so an id that only resembles the text counts less.
        const std::size_t by_id = rank(network.ids()[node]);
        ranks[labels ? std::min(rank(labels->text(node)), by_id == 0 ? std::size_t{1} : 3) : by_id].push_back(node);
    }
    for (const std::size_t rank : {1, 2}) ranks[0].insert(ranks[0].end(), ranks[rank].begin(), ranks[rank].end());
    return ranks[0];
}

}  // namespace tessera
