#include "analysis/layout/confirmation.hpp"

#include <map>

namespace tessera {

Network confirm_ties(const Network& network) {
    constexpr LinkIndex no_reply = std::numeric_limits<LinkIndex>::max();
    Structure structure{network.ids(), {}, network.structure->directed_when_empty};
    std::vector<LinkIndex> claims, replies;
    std::multimap<std::pair<NodeIndex, NodeIndex>, std::size_t> unanswered;
    for (LinkIndex i = 0; i < network.link_count(); ++i) {
        Link link = network.links()[i];
        if (link.directed && link.source != link.target) {
            const std::pair opposite(link.target, link.source);
            if (const auto claim = unanswered.lower_bound(opposite);
                claim != unanswered.end() && claim->first == opposite) {
                structure.links[claim->second] = {link.target, link.source, false, true};
                replies[claim->second] = i;
                unanswered.erase(claim);
                continue;
            }
            link.confirmed = false;
            unanswered.emplace(std::pair(link.source, link.target), claims.size());
        }
        structure.links.push_back(link);
        claims.push_back(i);
        replies.push_back(no_reply);
    }
    Network result = make_network(std::move(structure));
    result.name = network.name;
    result.node_table = network.node_table;
    for (const ColumnPtr& column : network.link_table.columns()) result.link_table.put(column->gather(claims));
    if (claims.size() == network.link_count()) return result;
    for (const ColumnPtr& column : network.link_table.columns()) {
        Column reply = column->gather(replies);
        while (result.link_table.find(reply.name)) reply.name += " (reply)";
        result.link_table.put(std::move(reply));
    }
    return result;
}

}  // namespace tessera
