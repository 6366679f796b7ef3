#pragma once

#include "analysis/graph/mask.hpp"
#include "analysis/graph/table.hpp"

namespace tessera {

using NodeIndex = std::uint32_t;
using LinkIndex = std::uint32_t;

/// In place of a node's or a link's index.
constexpr std::uint32_t no_row = std::numeric_limits<std::uint32_t>::max();

/// What a column describes.
enum class Domain : std::uint8_t { Nodes, Links };
enum class Direction : std::uint8_t { Undirected, Directed, Mixed };

struct Link {
    NodeIndex source = 0;
    NodeIndex target = 0;
    bool directed = false;
    bool confirmed = true;

    bool operator==(const Link&) const = default;
};

/// Who is linked to whom. Parallel links and loops are kept, in the input's order.
struct Structure {
    std::vector<std::string> ids;
    std::vector<Link> links;
    bool directed_when_empty = false;  ///< The direction that a network without links reports.
};

/// A mixed multigraph with attributes. A copy shares the structure and the columns.
struct Network {
    std::string name;
    std::shared_ptr<const Structure> structure = std::make_shared<const Structure>();
    Table node_table;
    Table link_table;

    std::size_t node_count() const { return structure->ids.size(); }
    std::size_t link_count() const { return structure->links.size(); }
    std::size_t count(Domain domain) const { return domain == Domain::Nodes ? node_count() : link_count(); }
    const std::vector<std::string>& ids() const { return structure->ids; }
    const std::vector<Link>& links() const { return structure->links; }
    const Table& table(Domain domain) const { return domain == Domain::Nodes ? node_table : link_table; }
    Table& table(Domain domain) { return domain == Domain::Nodes ? node_table : link_table; }

    /// Looks at every link.
    Direction direction() const;

    /// The same structure and the same columns, by identity.
    bool operator==(const Network&) const = default;
};

Network make_network(Structure structure);

/// The nodes in `nodes`, and those of `links` that join two of them, with their attributes, in the same order.
Network subnetwork(const Network& network, const Mask& nodes, const Mask& links);

/// The column that names the nodes for people ("label", "name" and so on), or null where the ids do.
ColumnPtr label_column(const Network& network);

}  // namespace tessera
