#pragma once

#include "analysis/io/sheet.hpp"

namespace tessera::io {

/// What a node table adds to a network.
struct Joined {
    Table table;                   ///< A row for each node of the draft.
    std::vector<NodeIndex> order;  ///< The nodes that the table lists, in its order.
};

/// Matches the rows with the draft's nodes, by id or by label, and notes what does not match.
Joined join_node_sheet(Draft& draft, Sheet& sheet);

}  // namespace tessera::io
