#include "analysis/io/raw_table.hpp"

#include <fmt/core.h>

#include "analysis/io/limits.hpp"

namespace tessera::io {
namespace {

std::size_t cell_limit(const Source& source) {
    return limit::implied_cells + limit::implied_per_byte * source.text.size();
}

}  // namespace

RawTable::RawTable(const Source& source) : source_(source), budget_(cell_limit(source)) {}

RawColumn& RawTable::add(std::string_view name) {
    if (columns_.size() == limit::columns) source_.refuse(0, limit::columns, "attributes");
    std::string unique(name);
    if (has(unique)) {
        // After a few tries the column's position serves, so that thousands of equal names stay cheap.
        for (std::size_t n = 2; has(unique); n = n == 9 ? columns_.size() + 10 : n + 1) {
            unique = fmt::format("{} ({})", name, n);
        }
        source_.note(fmt::format("a second attribute {} is called {}", cited(name), cited(unique)));
    }
    names_.add(unique);
    columns_.emplace_back().shape.name = std::move(unique);
    return columns_.back();
}

RawColumn& RawTable::column(std::string_view name, Typing typing) {
    if (const auto index = names_.find(name)) return columns_[*index];
    RawColumn& added = add(name);
    added.typing = typing;
    return added;
}

void RawTable::spend(std::size_t amount) {
    if (amount > budget_) source_.refuse(0, cell_limit(source_), "attribute values for a file of this size");
    budget_ -= amount;
}

void RawTable::set(RawColumn& column, std::size_t row, std::string_view text) {
    if (column.characters_.size() + text.size() > limit::bytes) source_.refuse(0, limit::bytes, "bytes in a column");
    const RawColumn::Cell cell{static_cast<std::uint32_t>(column.characters_.size()),
                               static_cast<std::uint32_t>(text.size())};
    spend(text.size() / 8 + (row < column.cells_.size() ? 0 : row + 1 - column.cells_.size()));
    column.characters_ += text;
    if (row == column.cells_.size()) return column.cells_.push_back(cell);
    if (row > column.cells_.size()) column.cells_.resize(row + 1);
    column.cells_[row] = cell;
}

void RawTable::set_words(std::string_view name, std::size_t row, std::string_view text) {
    if (!text.empty()) set(column(name, Typing::Words), row, text);
}

Table RawTable::typed(std::size_t rows, Domain domain) && {
    Conventions conventions{.separator = separator};
    for (const RawColumn& raw : columns_) {
        spend(rows - std::min(rows, raw.cells_.size()) + rows * (raw.fallback.size() / 8));
        learn_conventions(raw, rows, conventions);
    }
    Table table;
    for (; !columns_.empty(); columns_.pop_front()) {
        source_.progress.check();
        const RawColumn& raw = columns_.front();
        const bool empty = raw.characters_.size() == 1 && raw.fallback.empty();
        if (keep_empty || !empty) table.put(typed_column(raw, rows, domain, conventions, source_));
    }
    return table;
}

}  // namespace tessera::io
