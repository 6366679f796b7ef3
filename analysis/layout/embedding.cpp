// The layouts that come from eigenvectors: classical MDS, high-dimensional embedding and spectral.
#include "analysis/layout/embedding.hpp"

#include <fmt/core.h>

#include <numeric>
#include <queue>

#include "analysis/graph/parallel.hpp"
#include "analysis/layout/methods.hpp"

namespace tessera::layout {
namespace {

using Vector = std::vector<double>;
using Rows = std::vector<std::vector<float>>;

template <class Values>
double inner(const Values& a, const Values& b) {
    return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0, std::plus(),
                                 [](double u, double v) { return u * v; });
}

/// a = keep a + add b.
void blend(Vector& a, double keep, const Vector& b, double add) {
    for (std::size_t i = 0; i < a.size(); ++i) a[i] = keep * a[i] + add * b[i];
}

/// Returns the length that it had.
double to_unit(Vector& vector) {
    const double length = std::sqrt(inner(vector, vector));
    if (length > 0) blend(vector, 1 / length, vector, 0);
    return length;
}

void remove_parts(Vector& vector, std::span<const Vector> units) {
    for (const Vector& unit : units) blend(vector, 1, unit, -inner(vector, unit));
}

void centre_rows(Rows& rows) {
    for (auto& row : rows) {
        const auto mean =
            static_cast<float>(std::accumulate(row.begin(), row.end(), 0.0) / static_cast<double>(row.size()));
        for (float& value : row) value -= mean;
    }
}

/// Projects the columns of `rows` on their two principal axes, each scaled by its eigenvalue to the power `bias`.
Points principal_plane(const Rows& rows, double bias, const Progress& progress) {
    const std::size_t count = rows.size();
    std::vector<Vector> products(count, Vector(count));
    parallel_for(count, 8, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            progress.check();
            for (std::size_t j = 0; j <= i; ++j) products[i][j] = products[j][i] = inner(rows[i], rows[j]);
        }
    });
    Random random(count);
    Points points(rows[0].size());
    std::vector<Vector> axes;
    double largest = 0;
    for (float Point::*coordinate : {&Point::x, &Point::y}) {
        Vector axis(count), next(count);
        for (double& value : axis) value = random.uniform() - 0.5;
        double value = 0;
        for (int step = 0; step < 500; ++step) {
            progress.check();
            for (std::size_t i = 0; i < count; ++i) next[i] = inner(products[i], axis);
            remove_parts(next, axes);
            value = to_unit(next);
            axis.swap(next);
            if (value == 0 || (step > 0 && inner(axis, next) > 1 - 1e-13)) break;
        }
        largest = std::max(largest, value);
        if (value <= 1e-10 * largest) break;  // A path has one dimension.
        for (std::size_t i = 0; i < count; ++i) {
            const auto factor = static_cast<float>(axis[i] * std::pow(value, bias));
            for (std::size_t node = 0; node < points.size(); ++node) points[node].*coordinate += factor * rows[i][node];
        }
        axes.push_back(std::move(axis));
    }
    return points;
}

Points scaled_to_distances(Points points, const Pivots& pivots) {
    double both = 0, drawn = 0;
    for (std::size_t i = 0; i < pivots.nodes.size(); ++i) {
        for (std::size_t node = 0; node < points.size(); ++node) {
            const double distance = (points[node] - points[pivots.nodes[i]]).length();
            both += distance * pivots.distances[i][node];
            drawn += distance * distance;
        }
    }
    for (Point& point : points) point = point * static_cast<float>(drawn > 0 ? both / drawn : 0);
    return points;
}

/// Harel and Koren 2002.
Points high_dimensional(const Pivots& pivots, const Progress& progress) {
    Rows rows = pivots.distances;
    centre_rows(rows);
    return scaled_to_distances(principal_plane(rows, 0, progress), pivots);
}

Layout pivot_layout(Request& request, Points (*project)(const Pivots&, const Progress&)) {
    const auto count = static_cast<std::size_t>(request.parameter("pivots"));
    const auto draw = [&](const Piece& piece, Progress& progress) {
        return with_twins_apart(project(Pivots(piece, count, progress), progress));
    };
    return general_layout(request, draw, {.to_scale = true});
}

/// How wide the middle half of the points lies, next to the spread of all.
float openness(Points points) {
    float widest = 0;
    for (float Point::*coordinate : {&Point::x, &Point::y}) {
        std::ranges::sort(points, {}, coordinate);
        widest = std::max(widest, points[points.size() * 3 / 4].*coordinate - points[points.size() / 4].*coordinate);
    }
    return widest / spread_of(points);
}

/// Lowers the Rayleigh quotient of `x` by conjugate gradients, at right angles to `known`. Returns whether it settled.
bool lower_quotient(const Adjacency& graph, double alpha, std::span<const Vector> known, Vector& x,
                    Progress& progress) {
    const std::size_t nodes = x.size();
    const auto multiply = [&](const Vector& in, Vector& out) {
        for (NodeIndex node = 0; node < nodes; ++node) {
            double sum = (1 - alpha) * graph.degree(node) * in[node];
            for (const NodeIndex other : graph.around(node)) sum -= in[other];
            out[node] = sum;
        }
        remove_parts(out, known);
    };
    Vector image(nodes), residual(nodes), previous(nodes), slope(nodes), way(nodes), way_image(nodes);
    remove_parts(x, known);
    to_unit(x);
    multiply(x, image);
    double last_size = 1, stride = 0;
    const std::size_t steps = std::clamp<std::size_t>(500'000'000 / (graph.neighbours.size() + 20 * nodes), 100, 5000);
    for (std::size_t step = 0; step < steps; ++step) {
        progress.check();
        const double value = inner(x, image);
        residual = image;
        blend(residual, 1, x, -value);
        if (std::sqrt(inner(residual, residual)) < 1e-8 + 1e-5 * std::abs(value)) return true;
        for (NodeIndex node = 0; node < nodes; ++node) {
            slope[node] = residual[node] / (1 + (1 - alpha) * graph.degree(node) + std::abs(value));
        }
        const double size = inner(slope, residual);
        blend(way, stride * std::max(0.0, size - inner(slope, previous)) / last_size, slope, -1);
        last_size = size;
        previous.swap(residual);
        remove_parts(way, known);
        blend(way, 1, x, -inner(way, x));
        stride = to_unit(way);
        multiply(way, way_image);
        // The lowest point on the circle through x and the way.
        const double angle = std::atan2(-2 * inner(way, image), inner(way, way_image) - value) / 2;
        blend(x, std::cos(angle), way, std::sin(angle));
        blend(image, std::cos(angle), way_image, std::sin(angle));
    }
    return false;
}

}  // namespace

std::vector<float> distances_in(const Piece& piece, NodeIndex source) {
    const Adjacency& graph = piece.graph;
    std::vector<float> distances(graph.node_count(), Box::far);
    distances[source] = 0;
    if (piece.lengths.empty()) {
        spread_from(graph, {source}, [&](NodeIndex from, NodeIndex to) { distances[to] = distances[from] + 1; });
        return distances;
    }
    std::priority_queue<std::pair<float, NodeIndex>> nearest;
    for (nearest.emplace(0, source); !nearest.empty();) {
        const auto [negated, node] = nearest.top();
        nearest.pop();
        if (-negated > distances[node]) continue;
        for (std::uint32_t i = graph.offsets[node]; i < graph.offsets[node + 1]; ++i) {
            const float distance = piece.lengths[i] - negated;
            if (distance >= distances[graph.neighbours[i]]) continue;
            distances[graph.neighbours[i]] = distance;
            nearest.emplace(-distance, graph.neighbours[i]);
        }
    }
    return distances;
}

Pivots::Pivots(const Piece& piece, std::size_t most, const Progress& progress, bool mixed) {
    std::vector<float> nearest(piece.nodes.size(), Box::far);
    Random random(piece.seed);
    auto next = static_cast<NodeIndex>(random.below(nearest.size()));
    while (nodes.size() < std::min(most, nearest.size())) {
        progress.check();
        nodes.push_back(next);
        const auto& row = distances.emplace_back(distances_in(piece, next));
        for (std::size_t node = 0; node < row.size(); ++node) nearest[node] = std::min(nearest[node], row[node]);
        next = static_cast<NodeIndex>(std::ranges::max_element(nearest) - nearest.begin());
        if (const std::size_t any = random.below(nearest.size()); mixed && nodes.size() % 4 != 1 && nearest[any] > 0) {
            next = static_cast<NodeIndex>(any);
        }
    }
}

Points pivot_mds(const Pivots& pivots, const Progress& progress) {
    Rows rows = pivots.distances;
    std::vector<float> means(rows[0].size());
    for (auto& row : rows) {
        for (std::size_t node = 0; node < row.size(); ++node) {
            row[node] *= row[node];
            means[node] += row[node] / static_cast<float>(rows.size());
        }
    }
    for (auto& row : rows) std::ranges::transform(row, means, row.begin(), std::minus());
    centre_rows(rows);
    return scaled_to_distances(principal_plane(rows, -0.25, progress), pivots);
}

Points spectral_points(const Piece& piece, double alpha, Progress& progress, std::atomic<bool>& settled) {
    Points points = pivot_mds(Pivots(piece, 16, progress), progress);
    if (points.size() == 2) return points;
    Random random(piece.seed);
    shake(points, 0.1F, random);  // The start must not lack a part of the eigenvector.
    std::vector<Vector> known{Vector(points.size(), 1)};
    to_unit(known[0]);
    for (float Point::*coordinate : {&Point::x, &Point::y}) {
        Vector vector;
        for (const Point& point : points) vector.push_back(point.*coordinate);
        if (!lower_quotient(piece.graph, alpha, known, vector, progress)) settled = false;
        for (std::size_t i = 0; i < points.size(); ++i) points[i].*coordinate = static_cast<float>(vector[i]);
        known.push_back(std::move(vector));
    }
    return points;
}

Points with_twins_apart(Points points) {
    const float spread = std::max(spread_of(points), 1e-9F);
    const float pitch = 0.25F * spread / std::sqrt(static_cast<float>(points.size()));
    std::map<std::pair<long, long>, int> met;
    for (Point& point : points) {
        const int before = met[{std::lround(point.x / spread * 1000), std::lround(point.y / spread * 1000)}]++;
        point += on_circle(before * (2 - std::numbers::phi)) * (pitch * std::sqrt(static_cast<float>(before)));
    }
    return points;
}

Layout mds_layout(Request& request) {
    return pivot_layout(request, pivot_mds);
}

Layout hde_layout(Request& request) {
    return pivot_layout(request, high_dimensional);
}

Layout spectral_layout(Request& request) {
    const double alpha = request.parameter("alpha");
    const bool may_lower = alpha > 0 && request.choice("collapse") == "avoid";
    std::atomic<bool> settled = true;
    double largest_alpha = alpha;
    const auto draw = [&](const Piece& piece, Progress& progress) {
        // A high alpha can confine both eigenvectors to one dense corner of a large network.
        Points best = spectral_points(piece, alpha, progress, settled);
        for (const double lower : {alpha / 4, 0.0}) {
            if (!may_lower || openness(best) > 0.1) break;
            Points points = spectral_points(piece, lower, progress, settled);
            if (openness(points) <= openness(best)) continue;
            best = std::move(points);
            if (piece.reports) largest_alpha = lower;
        }
        return with_twins_apart(std::move(best));
    };
    Layout result = general_layout(request, draw, {.upright = true});
    if (largest_alpha != alpha) {
        request.note(
            fmt::format("Most nodes fell on one spot, so the largest component uses alpha={}.", largest_alpha));
    }
    if (!settled) request.note("The eigenvectors had not fully settled, so the coordinates are approximate.");
    return result;
}

}  // namespace tessera::layout
