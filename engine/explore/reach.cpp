#include "engine/explore/reach.hpp"

#include <map>

namespace tessera {
namespace {

Adjacency walkable(const Network& network, Walk walk) {
    Mask keep(network.link_count(), true);
    for (LinkIndex index = 0; walk.confirmed_only && index < keep.size(); ++index) {
        keep.set(index, network.links()[index].confirmed);
    }
    return build_adjacency(network, walk.follow, &keep);
}

std::vector<double> breadth_first(const Adjacency& graph, std::vector<NodeIndex> queue) {
    std::vector<double> steps(graph.node_count(), missing_value);
    for (const NodeIndex start : queue) steps[start] = 0;
    for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const NodeIndex other : graph.around(queue[next])) {
            if (!std::isnan(steps[other])) continue;
            steps[other] = steps[queue[next]] + 1;
            queue.push_back(other);
        }
    }
    return steps;
}

}  // namespace

std::vector<double> steps_from(const Network& network, const Mask& starts, Walk walk) {
    return breadth_first(walkable(network, walk), starts.members());
}

Mask within_steps(const Network& network, const Mask& starts, std::size_t steps, Walk walk) {
    const std::vector<double> distance = steps_from(network, starts, walk);
    Mask reached(network.node_count());
    for (NodeIndex node = 0; node < reached.size(); ++node)
        reached.set(node, distance[node] <= static_cast<double>(steps));
    return reached;
}

Pick shortest_paths(const Network& network, NodeIndex from, NodeIndex to, Walk walk) {
    const Adjacency forward = walkable(network, walk);
    if (walk.follow != Follow::Both) walk.follow = walk.follow == Follow::Out ? Follow::In : Follow::Out;
    const std::vector<double> behind = breadth_first(forward, {from});
    const std::vector<double> ahead = breadth_first(walkable(network, walk), {to});

    Pick pick{Mask(network.node_count()), Mask(network.link_count())};
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
        if (behind[node] + ahead[node] != behind[to]) continue;
        pick.nodes.set(node);
        for (std::size_t i = 0; i < forward.degree(node); ++i) {
            if (ahead[forward.around(node)[i]] + 1 == ahead[node]) pick.links->set(forward.links_of(node)[i]);
        }
    }
    return pick;
}

std::vector<NodeIndex> one_route(const Network& network, const Pick& paths, NodeIndex from, NodeIndex to, Walk walk) {
    Mask start(network.node_count());
    start.set(from);
    const std::vector<double> steps = steps_from(network, start, walk);
    std::map<NodeIndex, NodeIndex> previous;
    for (const LinkIndex index : paths.links->members()) {
        const Link& link = network.links()[index];
        const bool forward = steps[link.source] < steps[link.target];
        previous.try_emplace(forward ? link.target : link.source, forward ? link.source : link.target);
    }
    std::vector<NodeIndex> route{to};
    while (route.back() != from) route.push_back(previous.at(route.back()));
    return {route.rbegin(), route.rend()};
}

}  // namespace tessera
