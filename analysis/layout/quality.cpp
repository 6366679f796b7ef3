#include "analysis/layout/quality.hpp"

#include <numeric>

#include "analysis/graph/parallel.hpp"
#include "analysis/layout/geometry.hpp"
#include "analysis/layout/ties.hpp"

namespace tessera {
namespace {

/// A link as it is drawn, with at least two points.
struct Stroke {
    NodeIndex source = 0;
    NodeIndex target = 0;
    std::vector<std::array<double, 2>> points;

    double length() const {
        double sum = 0;
        for (std::size_t i = 1; i < points.size(); ++i) sum += span(i);
        return sum;
    }
    /// Of the segment that ends at point i.
    double span(std::size_t i) const {
        return std::hypot(points[i][0] - points[i - 1][0], points[i][1] - points[i - 1][1]);
    }
    double degrees(std::size_t from, std::size_t to) const {
        return std::atan2(points[to][1] - points[from][1], points[to][0] - points[from][0]) * 360 / layout::full_turn;
    }
};

struct Measured {
    double value = missing_value;
    bool estimate = false;
};

/// A drawing without its loops, repeats and unplaced nodes.
struct JudgedDrawing {
    std::vector<NodeIndex> placed;
    std::vector<std::array<double, 2>> points;
    Adjacency graph;
    std::vector<Stroke> strokes;

    JudgedDrawing(const Network& network, std::span<const double> x, std::span<const double> y,
                  const LayoutGuides* guides) {
        const auto known = [&](NodeIndex node) { return std::isfinite(x[node]) && std::isfinite(y[node]); };
        for (NodeIndex node = 0; node < network.node_count(); ++node) {
            if (known(node)) placed.push_back(node);
        }
        const auto unit_of = [&](std::span<const double> values) {
            if (!guides || guides->shared_unit || placed.empty()) return 1.0;
            const auto [low, high] = std::ranges::minmax(placed, {}, [&](NodeIndex node) { return values[node]; });
            return values[high] > values[low] ? values[high] - values[low] : 1;
        };
        const double across = unit_of(x), up = unit_of(y);
        for (NodeIndex node = 0; node < network.node_count(); ++node)
            points.push_back({x[node] / across, y[node] / up});

        const std::vector<Link>& links = network.links();
        Mask drawn(links.size());
        for (LinkIndex i = 0; i < links.size(); ++i) drawn.set(i, known(links[i].source) && known(links[i].target));
        graph = simple_adjacency(network, &drawn);
        Mask met(graph.neighbours.size());
        for (const LinkIndex i : drawn.members()) {
            const auto [low, high] = std::minmax(links[i].source, links[i].target);
            const std::size_t entry =
                graph.offsets[low] + (std::ranges::lower_bound(graph.around(low), high) - graph.around(low).begin());
            if (low == high || met[entry]) continue;
            met.set(entry);
            Stroke& stroke = strokes.emplace_back(Stroke{links[i].source, links[i].target, {points[links[i].source]}});
            if (guides && guides->routes.offsets.size() == links.size() + 1) {
                const LinkRoutes& routes = guides->routes;
                for (std::size_t k = routes.offsets[i] + 1; k + 1 < routes.offsets[i + 1]; ++k) {
                    stroke.points.push_back({routes.x[k] / across, routes.y[k] / up});
                }
            }
            stroke.points.push_back(points[links[i].target]);
        }
    }

    double squared(NodeIndex a, NodeIndex b) const {
        const double x = points[a][0] - points[b][0], y = points[a][1] - points[b][1];
        return x * x + y * y;
    }
};

/// Sums `measure` over some of `nodes`, if each costs `work` and all would cost too much. Says whether it sampled.
template <class Measure>
bool sum_over(std::vector<NodeIndex> nodes, std::size_t work, std::array<double, 3>& sums, Progress& progress,
              Measure measure) {
    const std::size_t most = std::max<std::size_t>(100, 100'000'000 / (work + 1));
    const bool sampled = nodes.size() > most;
    Random(1).shuffle(nodes);
    if (sampled) nodes.resize(most);
    std::vector<std::array<double, 3>> parts(nodes.size());
    parallel_for(nodes.size(), 8, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            progress.check();
            parts[i] = measure(nodes[i]);
        }
    });
    for (const auto& part : parts) std::ranges::transform(sums, part, sums.begin(), std::plus());
    return sampled;
}

double stroke_crossings(const Stroke& a, const Stroke& b) {
    if (a.source == b.source || a.source == b.target || a.target == b.source || a.target == b.target) return 0;
    const auto splits = [](const auto& from, const auto& to, const auto& p, const auto& q) {
        const double x = to[0] - from[0], y = to[1] - from[1];
        return (x * (p[1] - from[1]) - y * (p[0] - from[0])) * (x * (q[1] - from[1]) - y * (q[0] - from[0])) < 0;
    };
    double count = 0;
    for (std::size_t i = 1; i < a.points.size(); ++i) {
        for (std::size_t k = 1; k < b.points.size(); ++k) {
            const auto &p = a.points[i - 1], &q = a.points[i], &r = b.points[k - 1], &s = b.points[k];
            count += splits(p, q, r, s) && splits(r, s, p, q);
        }
    }
    return count;
}

Measured crossings_in(const std::vector<Stroke>& strokes, Progress& progress) {
    double segments = 0;
    for (const Stroke& stroke : strokes) segments += static_cast<double>(stroke.points.size() - 1);
    // A sample takes every link with an evenly spaced share of the others.
    const auto stride = static_cast<std::size_t>(segments <= 20'000 ? 1 : segments * segments / 2e7);
    std::vector<double> counts(strokes.size());
    std::vector<NodeIndex> order = layout::first_indices(strokes.size());
    if (stride > 1) Random(1).shuffle(order);
    parallel_for(strokes.size(), 32, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            progress.check();
            for (std::size_t k = Random(i).below(stride); k < i; k += stride) {
                counts[i] += stroke_crossings(strokes[order[i]], strokes[order[k]]);
            }
        }
    });
    return {std::accumulate(counts.begin(), counts.end(), 0.0) * static_cast<double>(stride), stride > 1};
}

Measured stress_in(const JudgedDrawing& drawing, Progress& progress) {
    std::array<double, 3> sums{};
    const std::size_t work = drawing.graph.neighbours.size() + 4 * drawing.points.size();
    const bool sampled = sum_over(drawing.placed, work, sums, progress, [&](NodeIndex source) {
        std::array<double, 3> own{};
        std::vector<float> steps(drawing.points.size());
        layout::spread_from(drawing.graph, {source}, [&](NodeIndex from, NodeIndex to) {
            steps[to] = steps[from] + 1;
            const double ratio = std::sqrt(drawing.squared(source, to)) / steps[to];
            own = {own[0] + 1, own[1] + ratio, own[2] + ratio * ratio};
        });
        return own;
    });
    return {sums[2] > 0 ? std::max(0.0, 1 - sums[1] * sums[1] / (sums[0] * sums[2])) : missing_value, sampled};
}

Measured neighbours_kept_in(const JudgedDrawing& drawing, Progress& progress) {
    std::vector<NodeIndex> linked = drawing.placed;
    std::erase_if(linked, [&](NodeIndex node) { return drawing.graph.degree(node) == 0; });
    std::array<double, 3> sums{};
    const bool sampled = sum_over(linked, 3 * drawing.placed.size(), sums, progress, [&](NodeIndex node) {
        std::vector<double> distances;
        for (const NodeIndex other : drawing.placed) {
            if (other != node) distances.push_back(drawing.squared(node, other));
        }
        const std::uint32_t degree = drawing.graph.degree(node);
        std::ranges::nth_element(distances, distances.begin() + degree - 1);
        // Nodes that tie for the last places share them.
        const double limit = distances[degree - 1];
        const auto places = static_cast<double>(std::count(distances.begin(), distances.begin() + degree, limit));
        const double tied_share = places / static_cast<double>(std::ranges::count(distances, limit));
        double kept = 0;
        for (const NodeIndex other : drawing.graph.around(node)) {
            const double distance = drawing.squared(node, other);
            kept += distance < limit ? 1 : distance == limit ? tied_share : 0;
        }
        return std::array{1.0, kept / degree, 0.0};
    });
    return {sums[1] / sums[0], sampled};
}

double angular_resolution_in(const JudgedDrawing& drawing) {
    std::vector<std::vector<double>> angles(drawing.points.size());
    for (const Stroke& stroke : drawing.strokes) {
        if (stroke.length() == 0) continue;
        angles[stroke.source].push_back(stroke.degrees(0, 1));
        angles[stroke.target].push_back(stroke.degrees(stroke.points.size() - 1, stroke.points.size() - 2));
    }
    double sum = 0, count = 0;
    for (std::vector<double>& own : angles) {
        if (own.size() < 2) continue;
        std::ranges::sort(own);
        double least = own.front() + 360 - own.back();
        for (std::size_t i = 1; i < own.size(); ++i) least = std::min(least, own[i] - own[i - 1]);
        sum += least * static_cast<double>(own.size()) / 360;
        ++count;
    }
    return sum / count;
}

double length_spread_in(const std::vector<Stroke>& strokes) {
    const auto count = static_cast<double>(strokes.size());
    double mean = 0, variance = 0;
    for (const Stroke& stroke : strokes) mean += stroke.length() / count;
    for (const Stroke& stroke : strokes) variance += std::pow(stroke.length() - mean, 2) / count;
    return std::sqrt(variance) / mean;
}

double slopes_in(const std::vector<Stroke>& strokes) {
    Mask slopes(180);
    for (const Stroke& stroke : strokes) {
        for (std::size_t i = 1; i < stroke.points.size(); ++i) {
            if (stroke.span(i) > 0)
                slopes.set(static_cast<std::size_t>(std::lround(stroke.degrees(i - 1, i) + 180) % 180));
        }
    }
    return static_cast<double>(slopes.count());
}

/// A smooth curve is one bend for as long as it turns the same way.
double bends_in(const std::vector<Stroke>& strokes) {
    double bends = 0;
    for (const Stroke& stroke : strokes) {
        double last = 0;
        for (std::size_t i = 2; i < stroke.points.size(); ++i) {
            const double turn = std::remainder(stroke.degrees(i - 1, i) - stroke.degrees(i - 2, i - 1), 360);
            if (std::abs(turn) < 0.1 || stroke.span(i) == 0 || stroke.span(i - 1) == 0) continue;
            bends += turn * last <= 0;
            last = turn;
        }
    }
    return bends;
}

}  // namespace

std::vector<QualityFigure> layout_quality(const Network& network, std::span<const double> x, std::span<const double> y,
                                          const LayoutGuides* guides, Progress& progress) {
    const JudgedDrawing drawing(network, x, y, guides);
    const Measured crossings = crossings_in(drawing.strokes, progress);
    progress.report(0.4);
    const Measured stress = stress_in(drawing, progress);
    progress.report(0.7);
    const Measured kept = neighbours_kept_in(drawing, progress);
    progress.report(1);
    return {
        {"crossings", crossings.value, "How often links without a common node cross.", crossings.estimate},
        {"stress", stress.value, "How far drawn distances are from path lengths, from 0 (they match) to 1.",
         stress.estimate},
        {"neighbours_kept", kept.value, "The share of a node's k neighbours that are among the k nodes nearest to it.",
         kept.estimate},
        {"angular_resolution", angular_resolution_in(drawing),
         "The smallest angle at a node, as a share of an even split; 1 is best."},
        {"link_length_spread", length_spread_in(drawing.strokes),
         "The standard deviation of the links' lengths over their mean."},
        {"distinct_slopes", slopes_in(drawing.strokes), "How many slopes the links have, to the nearest degree."},
        {"bends", bends_in(drawing.strokes), "How often links start to turn, or turn the other way."},
    };
}

}  // namespace tessera
