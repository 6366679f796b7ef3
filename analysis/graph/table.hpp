#pragma once

#include "analysis/graph/column.hpp"

namespace tessera {

/// The attributes of the nodes, or of the links. A copy shares the columns.
class Table {
public:
    const std::vector<ColumnPtr>& columns() const { return columns_; }
    std::vector<std::string> names() const;

    /// Null if there is no such column.
    ColumnPtr find(std::string_view name) const;
    /// Like `find`, but an unknown name is an InputError that suggests the nearest ones.
    ColumnPtr require(std::string_view name) const;

    /// Appends the column, or replaces the one of its name.
    void put(ColumnPtr column);
    void put(Column column);
    /// Like `put`, but one of the user's columns is never replaced: on a clash the name becomes "NAME (computed)".
    ColumnPtr put_computed(Column column);
    /// The name that `put_computed` gives to a column called `name`.
    std::string computed_name(std::string name) const;
    void remove(std::string_view name);

    bool operator==(const Table&) const = default;

private:
    std::vector<ColumnPtr> columns_;
};

}  // namespace tessera
