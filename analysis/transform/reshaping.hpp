#pragma once

#include "analysis/graph/error.hpp"
#include "analysis/graph/network.hpp"

namespace tessera {

/// How the rows of one table became those of another. A split gives several rows one source, and a merge gives
/// several one fate.
struct RowMap {
    std::vector<std::uint32_t> source;  ///< For each new row, the old one that it stands for; `no_row` if it is new.
    std::vector<std::uint32_t> fate;    ///< For each old row, the new one that it went into; `no_row` if it is gone.
};

struct Reshaping {
    RowMap nodes;
    RowMap links;

    const RowMap& of(Domain domain) const { return domain == Domain::Nodes ? nodes : links; }
};

/// A network made from another.
struct Reshaped {
    Network network;
    Reshaping rows;
    Notes notes;  ///< What was done, in one sentence, and then whatever was lost on the way.
};

/// `count` rows that stay as they are.
RowMap same_rows(std::size_t count);
/// Each old row goes into the first new one that has it as its source.
RowMap rows_from(std::vector<std::uint32_t> source, std::size_t old_count);
/// The new rows that a member stands for or went into.
Mask carried(const Mask& members, const RowMap& rows);
/// The columns, each new row with its source's value. Where the rows are the same, so are the columns.
Table carried(const Table& table, const RowMap& rows);

/// `base`, with the value of `other`'s row `rows[i]` in each row i for which that is not `no_row`. Both have one type;
/// categories are matched by name.
Column overlaid(Column base, const Column& other, std::span<const std::uint32_t> rows);
/// The link table after the links in `turned` have had their ends exchanged: `source_NAME` and `target_NAME` follow.
Table with_ends_exchanged(Table table, const Mask& turned);

}  // namespace tessera
