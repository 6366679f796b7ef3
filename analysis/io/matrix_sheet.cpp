// Adjacency and two-mode matrices in a table.

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/sheet.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

/// What the sampled cells hold, from `first_column` on.
struct CellCensus {
    std::size_t cells = 0, zeros = 0, ones = 0, words = 0;

    CellCensus(const Sheet& sheet, std::size_t first_column) {
        for (const TextRow& row : sheet.sample()) {
            for (std::size_t column = first_column; column < row.size(); ++column, ++cells) {
                const auto value = one_of(row[column], "x") ? 1 : parse_any_number(row[column]);
                zeros += value == 0.0 || (!value && means_missing(row[column]));
                ones += value == 1.0;
                words += !value && !means_missing(row[column]);
            }
        }
    }
    bool binary() const { return zeros + ones == cells; }
    bool sparse() const { return zeros * 4 >= cells; }
};

/// Whether a column's label names a row's node, as it stands or as R rewrites it.
bool same_label(const std::string& column, const std::string& row) {
    return column == row || column == "X" + row || column == "V" + row ||
           (!folded(row).empty() && !parse_number(row) && folded(column) == folded(row));
}

/// How many different rows have a label that the first row has too.
std::size_t shared_labels(const Sheet& sheet) {
    StringIndex columns, shared;
    for (std::size_t i = 1; i < sheet.width(); ++i) columns.add(lower_case(sheet.first()[i]));
    for (std::size_t i = 0; i < sheet.sample().size(); ++i) {
        const std::string& label = sheet.sample()[i][0];
        if (columns.find(lower_case(label)) || (i + 1 < sheet.width() && same_label(sheet.first()[i + 1], label)))
            shared.add(label);
    }
    return shared.size();
}

bool starts_with_numbers(const Sheet& sheet) {
    return parse_any_number(sheet.first()[0]) &&
           std::all_of(sheet.first().begin(), sheet.first().end(), number_or_missing);
}

bool zero_diagonal(const Sheet& sheet, std::size_t shift) {
    const auto& sample = sheet.sample();
    for (std::size_t i = 0; i < sample.size() && i + shift < sheet.width(); ++i) {
        if (parse_any_number(sample[i][i + shift]) != 0.0) return false;
    }
    return true;
}

/// A square of numbers under a row of labels, as R and pandas write a matrix without its row names.
bool labels_only_columns(const Sheet& sheet) {
    if (sheet.sample().size() != sheet.width() || sheet.width() < 3 || sheet.first()[0].empty() ||
        named_end_points(sheet.first()))
        return false;
    const CellCensus census(sheet, 0);
    const bool told_by_size = sheet.width() > 6 && census.sparse();
    return census.words == 0 && (census.binary() || zero_diagonal(sheet, 0) || told_by_size);
}

bool is_total(std::string_view label) {
    return one_of(folded(label), "total totals sum grandtotal");
}

struct MatrixText {
    TextRow rows, columns;  ///< Their labels.
    std::vector<MatrixCell> cells;
};

std::optional<double> cell_value(const Sheet& sheet, std::string_view text) {
    const std::string& mark = sheet.source.options.decimal_mark;
    const bool commas = mark == "comma" ||
                        (mark.empty() && sheet.rows().separator() == ';' && text.find(',') != std::string_view::npos);
    auto value = parse_spelled_number(text, commas ? ',' : '.');
    if (!value) value = one_of(text, "x") ? 1 : parse_any_number(text);
    if (!value && !means_missing(text)) {
        sheet.source.fail(
            sheet.line(),
            fmt::format("the matrix holds {}, which is not a number; --format edgelist reads a link table",
                        cited(text)));
    }
    return value;
}

MatrixText read_matrix_text(Sheet& sheet, bool has_header) {
    const bool labelled = has_header && !labels_only_columns(sheet);  // The rows are.
    MatrixText matrix{{}, {sheet.first().begin() + labelled, sheet.first().end()}, {}};
    for (std::size_t i = 0; !has_header && i < matrix.columns.size(); ++i) matrix.columns[i] = std::to_string(i + 1);
    if (!labelled && sheet.source.options.format != "matrix") {
        sheet.source.note("is read as a matrix without row labels; --format edgelist reads it as links");
    }
    bool totals = !matrix.columns.empty() && is_total(matrix.columns.back());
    if (totals) matrix.columns.pop_back();
    std::size_t missing = 0;
    sheet.start(has_header);
    for (Cells row; sheet.next(row);) {
        if (is_total(row[0]) && std::count(matrix.columns.begin(), matrix.columns.end(), row[0]) == 0) {
            totals = true;
            continue;
        }
        if (labelled && row[0].empty() && std::count(matrix.columns.begin(), matrix.columns.end(), "") == 0) {
            sheet.reject("this row of the matrix has no label");
            continue;
        }
        for (std::size_t i = 0; i < matrix.columns.size(); ++i) {
            const std::string_view text = row[i + labelled];
            if (text.empty() || text == "0") continue;
            const auto value = cell_value(sheet, text);
            missing += !value;
            if (value.value_or(0) != 0) matrix.cells.push_back({NodeIndex(matrix.rows.size()), NodeIndex(i), *value});
        }
        const std::size_t place = matrix.rows.size();
        matrix.rows.push_back(labelled                        ? std::string(row[0])
                              : place < matrix.columns.size() ? matrix.columns[place]
                                                              : std::to_string(place + 1));
    }
    if (totals) sheet.source.note("skipped the matrix's totals");
    if (missing) sheet.source.note(fmt::format("{} of the matrix made no link", counted(missing, "missing cell")));
    return matrix;
}

}  // namespace

bool looks_like_matrix(const Sheet& sheet) {
    const auto& sample = sheet.sample();
    if (sheet.width() < 2 || sample.empty()) return false;
    if (labels_only_columns(sheet)) return true;
    const CellCensus census(sheet, 1);
    const bool square = sample.size() + 1 == sheet.width();
    if (starts_with_numbers(sheet) && census.words == 0) {
        const CellCensus whole(sheet, 0);
        const bool hollow = square && parse_any_number(sheet.first()[0]) == 0.0 && zero_diagonal(sheet, 1);
        // Up to four columns of numbers are more often links with a weight and a time.
        if (whole.words > 0 || sheet.width() < 3) return false;
        return sheet.width() > 4 ? square || whole.binary() : square && (hollow || whole.binary());
    }
    const bool corner = sheet.first()[0].empty();
    const std::size_t shared = shared_labels(sheet);
    if (shared * 3 >= sample.size() * 2 && census.words * 4 <= census.cells &&
        (corner ? square || shared > 2 : shared >= 2))
        return true;
    if (sheet.width() < 3 || census.words > 0 || named_end_points(sheet.first())) return false;
    if (corner) return !sheet.numbers_rows(0) || census.binary() || (census.sparse() && sheet.width() > 5);
    if (parse_any_number(sheet.first()[1]) && sheet.width() < 5) return false;
    return sheet.unique(0) && census.sparse() && (!sheet.numeric(0) || (census.binary() && sheet.width() > 3));
}

void read_matrix_sheet(Draft& draft, Sheet& sheet) {
    const std::string& header = draft.source.options.header;
    const bool labelled = header.empty() ? !starts_with_numbers(sheet) || labels_only_columns(sheet) : header == "yes";
    auto [rows, columns, cells] = read_matrix_text(sheet, labelled);
    for (const std::string& label : rows) draft.distinct_node(label);

    // One mode if the columns name the rows again, in any order.
    const bool square = rows.size() == columns.size();
    std::vector<std::string> differing;
    for (std::size_t i = 0; square && i < rows.size(); ++i) {
        if (!same_label(columns[i], rows[i])) differing.push_back(columns[i]);
    }
    // A label that is spelled another way, amid others that stand in their rows' places, names its own row.
    const auto is_row = [&](const std::string& label) { return draft.ids.find(label).has_value(); };
    const bool same_places =
        square && differing.size() * 3 <= rows.size() && std::none_of(differing.begin(), differing.end(), is_row);
    if (same_places && !differing.empty()) {
        draft.source.note(
            fmt::format("the columns {} are read as the nodes of the rows in the same places", cited(differing)));
    }
    std::size_t known = 0, numbered = 0;
    for (const std::string& label : columns) {
        known += is_row(label);
        numbered += parse_count(label).has_value();
    }
    const bool two_mode =
        !same_places && (known * 2 <= std::min(rows.size(), columns.size()) || (numbered == columns.size() && !square));
    if (!two_mode && rows.size() < columns.size()) {
        draft.source.note(fmt::format("the matrix has {} but only {}; it may be cut off",
                                      counted(columns.size(), "column"), counted(rows.size(), "row")));
    }
    std::vector<NodeIndex> node_of_column;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::string label = labelled ? columns[i] : std::to_string(rows.size() + i + 1);
        node_of_column.push_back(same_places ? NodeIndex(i)
                                 : two_mode  ? draft.distinct_node(label)
                                             : draft.node(label));
    }
    for (MatrixCell& cell : cells) cell.column = node_of_column[cell.column];
    if (two_mode) {
        draft.source.note("is read as a two-mode matrix, since its rows and columns name different things");
        mark_modes(draft, rows.size());
    }
    add_matrix(draft, cells, two_mode);
    if (draft.report.format != "xlsx") draft.report.format = "matrix";
    draft.open_to_nodes = true;
}

}  // namespace tessera::io
