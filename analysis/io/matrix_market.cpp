#include <fmt/core.h>

#include "analysis/graph/text.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/words.hpp"

namespace tessera::io {
namespace {

struct MarketHeader {
    bool dense = false;
    bool triangle = false;  ///< Only the lower half is stored.
    bool skew = false;
    bool complex = false;
    std::size_t values = 1;  ///< In each entry.
    std::size_t rows = 0, columns = 0, entries = 0;
};

MarketHeader read_market_header(const Draft& draft, WordLines& lines) {
    WordLines banner(draft.source);
    banner.next();
    if (!one_of(banner[1], "matrix") || !one_of(banner[2], "coordinate array") ||
        !one_of(banner[3], "real double integer complex pattern") ||
        !one_of(banner[4], "general symmetric skew-symmetric hermitian")) {
        banner.fail("expected a first line such as %%MatrixMarket matrix coordinate real general");
    }
    MarketHeader header{one_of(banner[2], "array"), !one_of(banner[4], "general"), one_of(banner[4], "skew-symmetric"),
                        one_of(banner[3], "complex")};
    header.values = header.complex ? 2 : one_of(banner[3], "pattern") ? 0 : 1;
    if (!lines.next()) banner.fail("the matrix's size is missing");
    const std::size_t rows = header.rows = draft.claimed_nodes(lines[0], lines.offset());
    header.columns = draft.claimed_nodes(lines[1], lines.offset());
    if (header.triangle && rows != header.columns) lines.fail("a symmetric matrix has to be square");
    if (!header.dense && !parse_count(lines[2])) lines.fail("the number of entries is missing");
    const std::size_t in_triangle = rows * (rows + 1) / 2 - (header.skew ? rows : 0);
    header.entries = !header.dense ? *parse_count(lines[2]) : header.triangle ? in_triangle : rows * header.columns;
    return header;
}

}  // namespace

void read_matrix_market(Draft& draft) {
    WordLines lines(draft.source, '%');
    const MarketHeader header = read_market_header(draft, lines);
    const auto number = [&](std::size_t word) {
        const auto value = parse_number(lines[word]);
        if (!value) lines.fail(fmt::format("expected a number, not {}", cited(lines[word])));
        return *value;
    };
    const auto index = [&](std::size_t word, std::size_t count) {
        const std::size_t value = parse_count(lines[word]).value_or(0);
        if (value == 0 || value > count)
            lines.fail(fmt::format("expected an index from 1 to {}, not {}", count, cited(lines[word])));
        return static_cast<NodeIndex>(value - 1);
    };

    const bool two_mode = header.rows != header.columns;
    const auto shift = static_cast<NodeIndex>(two_mode ? header.rows : 0);
    std::vector<MatrixCell> cells;
    std::vector<std::string_view> imaginary;
    NodeIndex row = header.skew, column = 0;
    for (std::size_t entry = 0; entry < header.entries; ++entry) {
        if (!lines.next())
            lines.fail(
                fmt::format("the file ends after {} of its {} entries; it may be cut off", entry, header.entries));
        const std::size_t first = header.dense ? 0 : 2;
        if (!header.dense) row = index(0, header.rows), column = index(1, header.columns);
        const double value = header.values ? number(first) : 1;
        if (!header.dense || value != 0 || (header.complex && number(first + 1) != 0)) {
            cells.push_back({row, column + shift, value});
            if (header.complex) imaginary.push_back(lines[first + 1]);
        }
        if (++row == header.rows) ++column, row = header.triangle ? column + header.skew : 0;
    }
    if (lines.next())
        lines.fail(fmt::format("there are more than the {} entries that the header declares", header.entries));

    for (std::size_t i = 1; i <= shift + header.columns; ++i) draft.declare_node(std::to_string(i));
    if (two_mode) mark_modes(draft, header.rows);
    if (!header.triangle && !header.complex) return add_matrix(draft, cells, two_mode);
    const bool mirrored = header.triangle && !header.skew;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const MatrixCell& cell = cells[i];
        const LinkIndex link = draft.link(cell.row, cell.column, !mirrored && !two_mode);
        if (header.values) set_weight(draft, link, cell.value);
        if (header.complex) draft.link_values.set("imaginary", link, imaginary[i]);
        if (!mirrored || header.complex || draft.source.options.directed != true || cell.row == cell.column) continue;
        const LinkIndex back = draft.link(cell.column, cell.row, true);
        if (header.values) set_weight(draft, back, cell.value);
    }
}

}  // namespace tessera::io
