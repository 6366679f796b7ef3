// The circular layout, and the group drawing that builds on it.
#include "analysis/layout/circular.hpp"

namespace tessera::layout {
namespace {

Points evenly_around(const Ring& ring) {
    Points points;
    for (const NodeIndex place : ring.places)
        points.push_back(on_circle(place / static_cast<double>(ring.order.size())));
    return points;
}

/// The members of each group in the column, by the group's name.
std::map<std::string, std::vector<NodeIndex>> groups_in(const Column& column) {
    std::map<std::string, std::vector<NodeIndex>> groups;
    for (NodeIndex node = 0; node < column.size(); ++node) {
        if (column.missing(node)) continue;
        if (column.type == ColumnType::List) {
            for (const std::uint32_t level : column.lists[node]) groups[column.levels[level]].push_back(node);
        } else if (column.type != ColumnType::Boolean) {
            groups[column.text(node)].push_back(node);
        } else if (column.values[node] != 0) {
            groups["yes"].push_back(node);
        }
    }
    return groups;
}

std::pair<std::string, std::vector<NodeIndex>> chosen_group(const Column& column, const std::string& name) {
    const auto groups = groups_in(column);
    if (name.empty()) {
        if (groups.empty()) return {};
        return *std::ranges::max_element(groups, {}, [](const auto& group) { return group.second.size(); });
    }
    if (groups.contains(name)) return *groups.find(name);
    std::vector<std::string> known;
    for (const auto& group : groups) known.push_back(group.first);
    throw InputError(unknown_name_message("group", name, known));
}

}  // namespace

Mask confirmed_core(const Network& network) {
    Mask core(network.node_count());
    for (const Link& link : network.links()) {
        if (!link.confirmed || link.source == link.target) continue;
        core.set(link.source);
        core.set(link.target);
    }
    return core;
}

Ring circular_order(Request& request, std::optional<Ring> start) {
    const Network& network = request.network;
    const std::size_t nodes = network.node_count();
    const std::vector<float> strengths = request.link_values(request.options.strength);
    const TieGraph whole(nodes, ties_of(network, strengths));
    request.progress.check();
    Effort effort{request.progress};
    Mask loose(nodes, true);
    if (!start) {
        const Mask core = confirmed_core(network);
        const TieGraph confirmed(nodes, ties_of(network, strengths, core.count() > 0 ? 0 : 1));
        request.progress.check();
        start = ring_by_blocks(confirmed, request.options.seed, effort);
        loose -= confirmed.ties.size() == whole.ties.size() ? Mask(nodes, true) : core;
    }
    sift_ring(whole, *start, loose.members(), effort);
    if (effort.exhausted()) request.note(std::string(exhausted_note));
    return std::move(*start);
}

Layout circular_layout(Request& request) {
    return layout_of(honour_pins(request, positions_of(evenly_around(circular_order(request)))));
}

Layout group_layout(Request& request) {
    const Column& by = *request.options.by;
    auto [name, members] = chosen_group(by, request.options.group);
    request.provenance.parameters.emplace_back("group", name);
    if (members.empty()) request.note("No node is in a group.");
    const Ring ring = circular_order(request);
    Points points = evenly_around(ring);
    std::ranges::sort(members, {}, [&](NodeIndex node) { return ring.places[node]; });
    members.erase(std::unique(members.begin(), members.end()), members.end());
    Mask inside(points.size());
    for (const NodeIndex node : members) inside.set(node);

    // The members keep their order, and the inner circle turns to where their links outward are shortest.
    const Adjacency graph = simple_adjacency(request.network);
    const auto slot = [&](std::size_t i) { return static_cast<double>(i) / static_cast<double>(members.size()); };
    Point lean;
    for (std::size_t i = 0; i < members.size(); ++i) {
        lean += on_circle(turns_of(points[members[i]]) - slot(i)) * 0.01F;
        for (const NodeIndex other : graph.around(members[i])) {
            if (!inside[other]) lean += on_circle(turns_of(points[other]) - slot(i));
        }
    }
    const double radius = request.parameter("radius");
    for (std::size_t i = 0; i < members.size(); ++i) {
        points[members[i]] = on_circle(slot(i) + turns_of(lean)) * static_cast<float>(radius);
    }
    Layout result = layout_of(positions_of(points));
    const std::string label = by.type == ColumnType::Boolean ? by.name : by.name + " " + name;
    result.guides.ellipses = {{0, 0, 1, 1}, {0, 0, radius, radius, label, 0, radius}};
    return result;
}

}  // namespace tessera::layout
