#pragma once

#include "analysis/graph/network.hpp"

namespace tessera {

/// A column of the node or link table as the user sees it: an attribute, or the ids or ends that name the rows.
struct TableColumn {
    enum class Kind : std::uint8_t { Attribute, Id, Source, Target };
    std::string name;
    Kind kind = Kind::Attribute;
    ColumnPtr column;  ///< For Source and Target, the nodes' labels if they have any.

    /// `exact` gives numbers in full and ids instead of labels, for copying.
    std::string text(const Network& network, std::uint32_t row, bool exact = false) const;
    bool numeric() const {
        return kind == Kind::Attribute && column->quantitative() && column->type != ColumnType::Date;
    }
    bool operator==(const TableColumn&) const = default;
};

std::vector<TableColumn> table_columns(const Network& network, Domain domain);

/// Which rows a table shows, and in which order.
struct RowRequest {
    Network network;
    Domain domain = Domain::Nodes;
    std::string search;
    std::optional<Mask> only;
    std::optional<TableColumn> sort_by;
    bool descending = false;

    bool operator==(const RowRequest&) const = default;
};

/// Missing values go last, whichever way the sort runs.
std::vector<std::uint32_t> table_rows(const RowRequest& request);

/// Tab-separated, with a header, and safe to paste into a spreadsheet.
std::string rows_as_text(const Network& network, std::span<const TableColumn> columns,
                         std::span<const std::uint32_t> rows);

/// The nodes whose id or label holds the text: those that are called just that come first, then those that start so.
std::vector<NodeIndex> nodes_called(const Network& network, std::string_view text);

}  // namespace tessera
