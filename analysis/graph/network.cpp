#include "analysis/graph/network.hpp"

#include "analysis/graph/text.hpp"

namespace tessera {

Direction Network::direction() const {
    if (links().empty()) return structure->directed_when_empty ? Direction::Directed : Direction::Undirected;
    const bool first = links().front().directed;
    for (const Link& link : links()) {
        if (link.directed != first) return Direction::Mixed;
    }
    return first ? Direction::Directed : Direction::Undirected;
}

Network make_network(Structure structure) {
    return {.structure = std::make_shared<const Structure>(std::move(structure))};
}

Network subnetwork(const Network& network, const Mask& nodes, const Mask& links) {
    Structure kept{.directed_when_empty = network.direction() == Direction::Directed};
    const std::vector<NodeIndex> node_rows = nodes.members();
    std::vector<NodeIndex> renumbered(network.node_count());
    for (const NodeIndex node : node_rows) {
        renumbered[node] = static_cast<NodeIndex>(kept.ids.size());
        kept.ids.push_back(network.ids()[node]);
    }
    std::vector<LinkIndex> link_rows;
    for (const LinkIndex index : links.members()) {
        const Link& link = network.links()[index];
        if (!nodes[link.source] || !nodes[link.target]) continue;
        kept.links.push_back({renumbered[link.source], renumbered[link.target], link.directed, link.confirmed});
        link_rows.push_back(index);
    }
    Network result = make_network(std::move(kept));
    result.name = network.name;
    for (const ColumnPtr& column : network.node_table.columns()) result.node_table.put(column->gather(node_rows));
    for (const ColumnPtr& column : network.link_table.columns()) result.link_table.put(column->gather(link_rows));
    return result;
}

ColumnPtr label_column(const Network& network) {
    for (const char* wanted : {"label", "name", "title"}) {
        for (const ColumnPtr& column : network.node_table.columns()) {
            const bool words = column->type == ColumnType::Text || column->type == ColumnType::Category;
            if (words && lower_case(column->name) == wanted && column->missing_count() < column->size()) return column;
        }
    }
    return nullptr;
}

}  // namespace tessera
