// Link tables, node tables and matrices.

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/writers.hpp"

namespace tessera {

using namespace io;

namespace {

constexpr std::size_t most_matrix_nodes = 10'000;

std::string delimited_table(const Network& network, Domain domain, char separator, bool with_direction,
                            Notes& warnings) {
    const Table& table = network.table(domain);
    const bool nodes = domain == Domain::Nodes;
    std::string text = nodes ? "id" : fmt::format("source{}target", separator);
    // Gephi's name for the column, unless an attribute has it.
    const bool type_taken = table.find("type") || table.find("Type");
    if (with_direction) text += fmt::format("{}{}", separator, type_taken ? "direction" : "type");
    for (const std::string& name : unreserved_names(table,
                                                    nodes                          ? "id"
                                                    : with_direction && type_taken ? "source target direction"
                                                                                   : "source target",
                                                    warnings)) {
        text += separator + csv_cell(name);
    }
    text += '\n';
    std::vector<std::string> ids;
    ids.reserve(network.node_count());
    for (const std::string& id : network.ids()) ids.push_back(csv_cell(id));
    for (std::size_t row = 0; row < network.count(domain); ++row) {
        if (nodes) {
            text += ids[row];
        } else {
            const Link& link = network.links()[row];
            text.append(ids[link.source]).append(1, separator).append(ids[link.target]);
            if (with_direction) text.append(1, separator).append(link.directed ? "Directed" : "Undirected");
        }
        for (const ColumnPtr& column : table.columns()) {
            text += separator;
            text += column->quantitative() ? column->text(row) : csv_cell(column->text(row));
        }
        text += '\n';
    }
    return text;
}

Exported exported_table(const Network& network, Domain domain, char separator) {
    Exported exported;
    exported.text = delimited_table(network, domain, separator, domain == Domain::Links, exported.warnings);
    warn_of_confirmation(network, exported.warnings);
    warn_of_details(network, "list", exported.warnings);
    return exported;
}

}  // namespace

std::string csv_cell(std::string_view text) {
    const bool guard = needs_guard(text);
    // Other separators are quoted too: a spreadsheet set up for them would start a cell, and perhaps a formula, there.
    const bool quote = guard || text.find_first_of(",;\t\"\r\n") != std::string_view::npos || text.starts_with('#') ||
                       text.starts_with('%');
    if (!quote) return std::string(text);
    std::string cell = guard ? "\"'" : "\"";
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
    return cell + '"';
}

std::string csv_table(const Network& network, Domain domain) {
    Notes unused;
    return delimited_table(network, domain, ',', false, unused);
}

namespace io {

Exported write_link_table(const Network& network) {
    return exported_table(network, Domain::Links, ',');
}

Exported write_tab_link_table(const Network& network) {
    return exported_table(network, Domain::Links, '\t');
}

Exported write_node_table(const Network& network) {
    return exported_table(network, Domain::Nodes, ',');
}

Exported write_tab_node_table(const Network& network) {
    return exported_table(network, Domain::Nodes, '\t');
}

Exported write_matrix(const Network& network) {
    const std::size_t size = network.node_count();
    if (size > most_matrix_nodes) {
        throw InputError(fmt::format("a matrix is limited to {}, and this network has {}; write a link table",
                                     counted(most_matrix_nodes, "node"), counted(size, "node")));
    }
    const ColumnPtr weight = weight_column(network);
    std::vector<std::vector<std::pair<NodeIndex, double>>> rows(size);
    std::size_t unweighted = 0;
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        const Link& link = network.links()[i];
        unweighted += weight && (weight->missing(i) || weight->values[i] == 0);
        const double value = weight && !weight->missing(i) ? weight->values[i] : 1;
        rows[link.source].emplace_back(link.target, value);
        if (!link.directed && link.source != link.target) rows[link.target].emplace_back(link.source, value);
    }
    Exported exported;
    std::string& text = exported.text;
    for (const std::string& id : network.ids()) text += ',' + csv_cell(id);
    text += '\n';
    bool summed = false;
    std::vector<double> cells(size);
    for (std::size_t row = 0; row < size; ++row) {
        std::fill(cells.begin(), cells.end(), 0);
        for (const auto& [column, value] : rows[row]) {
            summed = summed || cells[column] != 0;
            cells[column] += value;
        }
        text += csv_cell(network.ids()[row]);
        for (const double cell : cells) text += cell == 0 ? ",0" : ',' + exact_number(cell);
        text += '\n';
    }
    Notes& warnings = exported.warnings;
    if (summed) warnings.emplace_back("a matrix has one cell for each pair, so parallel links are added up");
    if (unweighted)
        warnings.push_back(fmt::format("{} with a weight that is missing (written as 1) or 0 (no link in a matrix)",
                                       counted(unweighted, "link")));
    if (network.direction() == Direction::Mixed)
        warnings.emplace_back("a matrix holds each undirected link as two directed ones");
    warn_of_confirmation(network, warnings);
    warn_of_columns(network, Domain::Nodes, {}, warnings);
    warn_of_columns(network, Domain::Links, {weight}, warnings);
    return exported;
}

}  // namespace io
}  // namespace tessera
