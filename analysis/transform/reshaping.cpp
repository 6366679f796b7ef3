#include "analysis/transform/reshaping.hpp"

#include <numeric>

namespace tessera {

RowMap same_rows(std::size_t count) {
    std::vector<std::uint32_t> rows(count);
    std::iota(rows.begin(), rows.end(), 0U);
    return {rows, rows};
}

RowMap rows_from(std::vector<std::uint32_t> source, std::size_t old_count) {
    std::vector<std::uint32_t> fate(old_count, no_row);
    for (std::size_t row = source.size(); row-- > 0;) {
        if (source[row] != no_row) fate[source[row]] = static_cast<std::uint32_t>(row);
    }
    return {std::move(source), std::move(fate)};
}

Mask carried(const Mask& members, const RowMap& rows) {
    Mask result(rows.source.size());
    for (std::size_t row = 0; row < rows.source.size(); ++row) {
        if (rows.source[row] != no_row && members[rows.source[row]]) result.set(row);
    }
    for (const std::uint32_t member : members.members()) {
        if (rows.fate[member] != no_row) result.set(rows.fate[member]);
    }
    return result;
}

Table carried(const Table& table, const RowMap& rows) {
    if (rows.source == same_rows(rows.fate.size()).source) return table;
    Table result;
    for (const ColumnPtr& column : table.columns()) result.put(column->gather(rows.source));
    return result;
}

}  // namespace tessera
