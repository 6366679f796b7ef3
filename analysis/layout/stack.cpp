// Levels in two and a half dimensions (Baur 2008, 7.3).
#include <fmt/core.h>

#include "analysis/layout/embedding.hpp"
#include "analysis/layout/score_scale.hpp"
#include "analysis/layout/springs.hpp"

namespace tessera::layout {
namespace {

constexpr std::size_t most_stacked_levels = 40;

/// The nodes from the highest value down, cut into levels.
struct Stack {
    std::vector<NodeIndex> order;
    std::vector<NodeIndex> ends;  ///< Where each level ends in `order`.
    std::vector<std::string> labels;

    explicit Stack(Request& request) : order(first_indices(request.network.node_count())) {
        const Column& by = *request.options.by;
        const auto value = [&](NodeIndex node) {
            return by.missing(node) ? -std::numeric_limits<double>::infinity() : by.values[node];
        };
        std::ranges::stable_sort(order, std::greater(), value);
        std::vector<NodeIndex> steps;
        for (NodeIndex end = 1; end <= order.size(); ++end) {
            if (end == order.size() || value(order[end]) != value(order[end - 1])) steps.push_back(end);
        }
        // Too many values are pooled, in levels that grow downward like a pyramid's.
        const bool pooled = steps.size() > most_stacked_levels;
        if (pooled)
            request.note(
                fmt::format("\"{}\" has {} values, so each level holds a range of them.", by.name, steps.size()));
        for (const NodeIndex end : steps) {
            const double due =
                std::pow(static_cast<double>(ends.size() + 1) / 12, 2) * static_cast<double>(order.size());
            if (pooled && end < due && end < order.size() && !by.missing(order[end])) continue;
            const NodeIndex first = order[ends.empty() ? 0 : ends.back()], last = order[end - 1];
            std::string label = by.missing(last) ? "missing" : by.readable(last);
            labels.push_back(value(first) == value(last) ? label : label + " to " + by.readable(first));
            ends.push_back(end);
        }
    }
};

Points top_level_points(const Request& request, const Stack& stack) {
    Mask top(stack.order.size());
    for (NodeIndex i = 0; i < stack.ends[0]; ++i) top.set(stack.order[i]);
    Network bare = make_network({});
    bare.structure = request.network.structure;
    std::atomic<bool> settled;
    const auto draw = [&](const Piece& piece, Progress& progress) {
        return spectral_points(piece, 0.75, progress, settled);
    };
    return draw_in_pieces(subnetwork(bare, top, Mask(bare.link_count(), true)), {.seed = request.options.seed},
                          request.progress, draw);
}

/// Appends the graph's further nodes: each at the barycentre of its placed neighbours, or else on the outside.
void add_at_barycentres(const TieGraph& graph, Points& points, Random& random) {
    const std::size_t old = points.size();
    const float outside = 1.5F * spread_of(points) + 1;
    Mask placed(graph.node_count());
    for (NodeIndex node = 0; node < old; ++node) placed.set(node);
    while (points.size() < graph.node_count()) {
        points.push_back(on_circle(random.uniform()) * (outside * static_cast<float>(1 + random.uniform() / 4)));
    }
    spread_from(graph, first_indices(old), [&](NodeIndex, NodeIndex node) {
        Points around;
        for (const NodeIndex other : graph.around(node)) {
            if (placed[other]) around.push_back(points[other]);
        }
        points[node] = centroid(around) + on_circle(random.uniform()) * static_cast<float>(0.5 + random.uniform());
        placed.set(node);
    });
}

/// The view from above, by position in the stack's order.
Points plan_of(Request& request, const Stack& stack) {
    const std::size_t nodes = stack.order.size();
    std::vector<NodeIndex> rank(nodes);
    for (NodeIndex i = 0; i < nodes; ++i) rank[stack.order[i]] = i;
    std::vector<Tie> ties = ties_of(request.network);
    for (Tie& tie : ties) tie = {rank[tie.a], rank[tie.b]};
    const TieGraph whole(nodes, std::move(ties));

    Random random(request.options.seed);
    Points points = top_level_points(request, stack);
    shake(points, 0.3F, random);
    standardise(points, std::sqrt(static_cast<float>(points.size())));
    const auto steps = static_cast<int>(
        std::clamp<std::size_t>(4'000'000 / (nodes + whole.ties.size() / 8) / stack.ends.size(), 8, 50));
    for (std::size_t level = 0; level < stack.ends.size(); ++level) {
        const NodeIndex end = stack.ends[level];
        ties.clear();
        for (const Tie& tie : whole.ties) {
            // Ties between hubs are slack, or the upper levels would shrink to a dot.
            const auto fewer = static_cast<float>(std::min(whole.degree(tie.a), whole.degree(tie.b)));
            if (tie.b < end) ties.push_back({tie.a, tie.b, 4 / (fewer * std::sqrt(fewer))});
        }
        Springs springs{TieGraph(end, ties), std::vector<float>(end, 1), false,
                        0.4F * std::sqrt(static_cast<float>(end))};
        const auto report = [&](double) {
            request.progress.report(static_cast<double>(level) / static_cast<double>(stack.ends.size()));
        };
        if (level > 0) {
            springs.fixed = stack.ends[level - 1];
            add_at_barycentres(springs.graph, points, random);
            relax_springs(springs, points, steps, report);
        }
        springs.fixed = 0;
        relax_springs(springs, points, end == nodes ? 60 : steps, report);
    }
    standardise(points, 1);
    return points;
}

}  // namespace

Layout levels_layout(Request& request) {
    const Stack stack(request);
    const Points plan = plan_of(request, stack);
    const double tilt = request.parameter("tilt");
    const double rise = std::sin(tilt / 360 * full_turn), depth = std::sin((90 - tilt) / 360 * full_turn);
    const std::size_t levels = stack.ends.size();
    Layout result = layout_of({std::vector<double>(plan.size()), std::vector<double>(plan.size())});
    for (std::size_t level = 0, begin = 0; level < levels; begin = stack.ends[level++]) {
        const double storey =
            static_cast<double>(levels - 1 - level) / static_cast<double>(std::max<std::size_t>(levels - 1, 1));
        const double height = std::min(3.0, 1.2 * static_cast<double>(levels - 1)) * storey * rise;
        const double width = 1 - request.parameter("taper") * storey;
        Box box;
        for (std::size_t i = begin; i < stack.ends[level]; ++i) box.include(plan[i]);
        const Point middle = (box.low + box.high) * 0.5F;
        double radius = 0.05;
        for (std::size_t i = begin; i < stack.ends[level]; ++i) {
            result.x.values[stack.order[i]] = plan[i].x * width;
            result.y.values[stack.order[i]] = plan[i].y * width * depth + height;
            radius = std::max(radius, (0.04 + (plan[i] - middle).length()) * width);
        }
        // Seen from above, the labels fan out so that they do not pile up.
        const Point label = on_circle(0.25 * storey * (1 - rise));
        const double x = middle.x * width, y = middle.y * width * depth + height;
        result.guides.ellipses.push_back(
            {x, y, radius, radius * depth, stack.labels[level], x + radius * label.x, y + radius * depth * label.y});
    }
    return result;
}

}  // namespace tessera::layout
