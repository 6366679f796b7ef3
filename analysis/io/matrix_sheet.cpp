// Adjacency and two-mode matrices in a table.

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/sheet.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

/// What the sampled cells right of the first column hold.
struct CellCensus {
    std::size_t cells = 0, zeros = 0, ones = 0, words = 0;

    explicit CellCensus(const Sheet& sheet) {
        for (const TextRow& row : sheet.sample()) {
            for (std::size_t column = 1; column < row.size(); ++column, ++cells) {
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

MatrixText read_matrix_text(Sheet& sheet, bool labelled) {
    MatrixText matrix{{}, {sheet.first().begin() + labelled, sheet.first().end()}, {}};
    if (!labelled) {
        for (std::size_t i = 0; i < matrix.columns.size(); ++i) matrix.columns[i] = std::to_string(i + 1);
    }
    bool totals = !matrix.columns.empty() && is_total(matrix.columns.back());
    if (totals) matrix.columns.pop_back();
    std::size_t missing = 0;
    sheet.start(labelled);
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
        matrix.rows.push_back(labelled ? std::string(row[0]) : std::to_string(matrix.rows.size() + 1));
    }
    if (totals) sheet.source.note("skipped the matrix's totals");
    if (missing) sheet.source.note(fmt::format("{} of the matrix made no link", counted(missing, "missing cell")));
    return matrix;
}

}  // namespace

bool looks_like_matrix(const Sheet& sheet) {
    const auto& sample = sheet.sample();
    if (sheet.width() < 2 || sample.empty()) return false;
    const CellCensus census(sheet);
    const bool square = sample.size() + 1 == sheet.width();
    if (starts_with_numbers(sheet) && census.words == 0) {
        bool zero_diagonal = square && parse_any_number(sheet.first()[0]) == 0.0;
        for (std::size_t i = 0; zero_diagonal && i < sample.size(); ++i)
            zero_diagonal = parse_any_number(sample[i][i + 1]) == 0.0;
        // Up to four columns of numbers are more often links with a weight and a time.
        return sheet.numeric(0) &&
               (sheet.width() > 4 ? square || census.binary()
                                  : sheet.width() > 2 && square && (zero_diagonal || census.binary()));
    }
    const bool corner = sheet.first()[0].empty();
    const std::size_t shared = shared_labels(sheet);
    if (shared * 3 >= sample.size() * 2 && census.words * 2 < census.cells &&
        (corner ? square || shared > 2 : shared >= 2))
        return true;
    if (sheet.width() < 3 || census.words > 0 || named_end_points(sheet.first())) return false;
    if (corner) return !sheet.numbers_rows(0) || census.binary() || (census.sparse() && sheet.width() > 5);
    if (parse_any_number(sheet.first()[1]) && sheet.width() < 5) return false;
    return sheet.unique(0) && census.sparse() && (!sheet.numeric(0) || (census.binary() && sheet.width() > 3));
}

void read_matrix_sheet(Draft& draft, Sheet& sheet) {
    const std::string& header = draft.source.options.header;
    const bool labelled = header.empty() ? !starts_with_numbers(sheet) : header == "yes";
    auto [rows, columns, cells] = read_matrix_text(sheet, labelled);
    for (const std::string& label : rows) draft.distinct_node(label);

    // One mode if the columns name the rows again, in any order.
    const bool square = rows.size() == columns.size();
    const bool same_places = square && std::equal(columns.begin(), columns.end(), rows.begin(), same_label);
    std::size_t known = 0, numbered = 0;
    for (const std::string& label : columns) {
        known += draft.ids.find(label).has_value();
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
