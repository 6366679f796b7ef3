// The status drawing (Baur 2008, 6.3).
#include "analysis/layout/layers.hpp"
#include "analysis/layout/routes.hpp"
#include "analysis/layout/score_scale.hpp"

namespace tessera::layout {
namespace {

constexpr double outer_level = -0.15;

/// Cuts the scale into equal ranges, and numbers those that hold a node from the top.
std::vector<NodeIndex> rows_by_height(std::span<const double> heights, double ranges) {
    const auto range = [&](double height) {
        return height < 0 ? ranges : std::min(std::floor((1 - height) * ranges), ranges - 1);
    };
    std::map<double, NodeIndex> numbers;
    for (const double height : heights) numbers[range(height)];
    NodeIndex next = 0;
    for (auto& entry : numbers) entry.second = next++;
    std::vector<NodeIndex> rows;
    for (const double height : heights) rows.push_back(numbers[range(height)]);
    return rows;
}

void order_rows(Request& request, const TieGraph& graph, Layers& layers, bool sideways) {
    const std::string stage = request.choice("stage");
    Effort effort{request.progress};
    if (stage == "complete") {
        // Barycentres know little of arcs, which a circular order has already untangled.
        Effort brief{request.progress, 3e7};
        const Ring ring = ring_by_blocks(graph, request.options.seed, brief);
        layers.arrange(graph, {ring.places.begin(), ring.places.end()});
        layers.barycentres(request.progress);
    } else {
        const Positions& start = request.required_start("stage=" + stage);
        std::vector<double> keys = sideways ? start.y : start.x;
        std::ranges::replace_if(
            keys, [](double key) { return !std::isfinite(key); }, 0);
        layers.arrange(graph, std::move(keys));
    }
    if (stage != "snap") layers.sift(effort);
    if (effort.exhausted()) request.note(std::string(exhausted_note));
}

Points arc_between(Point a, Point b) {
    const float rise = 0.015F + 0.11F * std::sqrt(std::abs(b.x - a.x));
    Points points;
    for (int step = 0; step <= 12; ++step) {
        const float t = (1 - on_circle(step / 24.0).x) / 2;
        points.push_back(a * (1 - t) + b * t + Point{0, 1.2F * rise * t * (1 - t) * 2});
    }
    points.back() = b;
    return points;
}

/// `points` has the nodes and then the dummies.
Points route_in_layers(const TieGraph& graph, const Layers& layers, const Points& points, Link link) {
    if (link.source == link.target) return {};
    if (layers.row_of(link.source) == layers.row_of(link.target))
        return arc_between(points[link.source], points[link.target]);
    const auto around = graph.around(link.source);
    const LinkIndex tie = graph.links_of(link.source)[std::ranges::lower_bound(around, link.target) - around.begin()];
    std::vector<NodeIndex> path = layers.dummies(tie);
    if (path.empty()) return {};
    if (graph.ties[tie].a != link.source) std::ranges::reverse(path);
    path.push_back(link.target);
    Points corners{points[link.source]};
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        const Point at = points[path[i]];
        if (at.x != corners.back().x || at.x != points[path[i + 1]].x) corners.push_back(at);
    }
    corners.push_back(points[link.target]);
    return corners.size() > 2 ? rounded(corners, 0.2F, 5) : Points();
}

}  // namespace

Layout status_layout(Request& request) {
    const Network& network = request.network;
    const std::size_t nodes = network.node_count();
    const bool sideways = request.choice("orientation") == "right";
    const ScoreScale scale(request);
    const auto height_at = [](double share) { return std::isnan(share) ? outer_level : share; };
    Positions positions;
    for (NodeIndex node = 0; node < nodes; ++node) positions.y.push_back(height_at(scale.share(node)));

    const TieGraph graph(nodes, ties_of(network, request.link_values(request.options.strength)));
    request.progress.check();
    Layers layers(graph, rows_by_height(positions.y, request.parameter("layers")));
    order_rows(request, graph, layers, sideways);
    positions.x = layers.coordinates(request.progress);
    const auto [left, right] = std::ranges::minmax(positions.x);
    const double width = std::min(sideways ? 1.0 : 1.6, 0.2 * (right - left));
    for (double& x : positions.x) x = right > left ? (x - left) / (right - left) * width : 0;

    std::map<NodeIndex, Box> bands;
    Points points;
    for (NodeIndex node = 0; node < positions.x.size(); ++node) {
        Box& band = bands[layers.row_of(node)];
        const float y = node < nodes ? static_cast<float>(positions.y[node]) : (band.low.y + band.high.y) / 2;
        points.push_back({static_cast<float>(positions.x[node]), y});
        band.include(points.back());
    }
    positions.x.resize(nodes);

    Layout result = layout_of(std::move(positions));
    LayoutGuides& guides = result.guides;
    guides.shared_unit = false;
    guides.routes = collect_routes(network, request.progress, [&](LinkIndex link) {
        return route_in_layers(graph, layers, points, network.links()[link]);
    });
    std::vector<ScoreScale::Mark> marks = scale.marks();
    if (!scale.outer_label().empty()) marks.push_back({missing_value, scale.outer_label(), true});
    for (const ScoreScale::Mark& mark : marks) {
        const double y = height_at(mark.share), from = -0.04, to = width + 0.04;
        guides.lines.push_back(sideways ? GuideLine{y, from, y, to, mark.label, mark.limit}
                                        : GuideLine{from, y, to, y, mark.label, mark.limit});
    }
    if (sideways) {
        result.x.values.swap(result.y.values);
        guides.routes.x.swap(guides.routes.y);
    }
    return result;
}

}  // namespace tessera::layout
