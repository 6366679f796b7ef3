
#include <catch2/catch.hpp>
#include <complex>

#include "analysis/graph/error.hpp"
#include "analysis/graph/parallel.hpp"
#include "analysis/graph/random.hpp"
#include "analysis/graph/vectors.hpp"
#include "analysis/layout/catalogue.hpp"
#include "analysis/layout/geometry.hpp"
#include "analysis/layout/repulsion.hpp"
#include "tests/layout/shapes.hpp"

namespace tessera::test {
namespace {

using layout::Box;
using layout::Point;
using layout::Points;

Points positions(const Network& network, const LayoutOptions& options = {}) {
    Progress progress;
    const Layout result = compute_layout(network, options, progress);
    Points points;
    for (std::size_t node = 0; node < result.x.size(); ++node) {
        points.push_back({static_cast<float>(result.x.values[node]), static_cast<float>(result.y.values[node])});
    }
    return points;
}

/// The node nearest to `node`, and how far it is.
std::pair<std::size_t, float> nearest(const Points& points, std::size_t node) {
    std::pair<std::size_t, float> best{node, Box::far};
    for (std::size_t other = 0; other < points.size(); ++other) {
        const float distance = (points[other] - points[node]).length();
        if (other != node && distance < best.second) best = {other, distance};
    }
    return best;
}

/// In pixels, when the drawing's longer side has 900.
float closest_pair(const Points& points) {
    float closest = Box::far;
    for (std::size_t node = 0; node < points.size(); ++node) closest = std::min(closest, nearest(points, node).second);
    const Point size = layout::bounds(points).size();
    return closest * 900 / std::max(size.x, size.y);
}

}  // namespace

TEST_CASE("Barnes-Hut is close to the exact forces, also after the bodies move") {
    const auto [count, tolerance] = GENERATE(table<std::size_t, double>({{45, 1e-5}, {1001, 0.03}}));
    const layout::Law law = GENERATE(layout::Law{}, layout::Law{.softening = 0.3F, .boost = 5, .range = 3});
    Random random(count);
    const auto draw = [&](double size) { return static_cast<float>(random.uniform() * size); };
    Points points;
    std::vector<float> masses;
    for (std::size_t i = 0; i < count; ++i) {
        const double spread = i % 3 == 0 ? 5 : 60;
        points.push_back({draw(spread), draw(spread)});
        masses.push_back(1 + draw(9));
    }
    layout::Repulsion repulsion(masses);
    repulsion.field(points, law);
    for (Point& point : points) point += {draw(1), draw(1)};
    const Points& field = repulsion.field(points, law);

    double error = 0, size = 0;
    for (std::size_t i = 0; i < count; ++i) {
        std::complex<double> exact;
        for (std::size_t j = 0; j < count; ++j) {
            const std::complex<double> away(points[i].x - points[j].x, points[i].y - points[j].y);
            const double squared = std::norm(away) + law.softening * law.softening;
            exact += away * (masses[j] * (1 + law.boost / (1 + squared / (law.range * law.range))) / squared);
        }
        error += std::norm(exact - std::complex<double>(field[i].x, field[i].y));
        size += std::norm(exact);
    }
    CHECK(std::sqrt(error / size) < tolerance);
}

TEST_CASE("every method gives each node of an awkward network a place of its own") {
    for (const LayoutMethod& method : layout_methods()) {
        for (const Network& network : awkward_networks()) {
            CAPTURE(method.name, network.name);
            LayoutOptions options{std::string(method.name)};
            std::vector<double> scores;
            for (std::size_t node = 0; node < network.node_count(); ++node)
                scores.push_back(static_cast<double>(node % 3));
            options.by = std::make_shared<const Column>(number_column("score", scores, ColumnType::Integer));
            const Points points = positions(network, options);
            REQUIRE(points.size() == network.node_count());
            for (const Point point : points) CHECK(std::isfinite(point.squared()));
            if (points.size() > 1) CHECK(closest_pair(points) > (method.name == "linlog" ? 10 : 2));
        }
    }
}

TEST_CASE("planted groups separate without collapsing") {
    constexpr NodeIndex groups = 8, nodes = 480;
    const std::uint64_t seed = GENERATE(1, 2, 3);
    Random random(seed);
    Pairs pairs;
    for (NodeIndex a = 0; a < nodes; ++a) {
        for (NodeIndex b = 0; b < a; ++b) {
            if (random.uniform() < (a % groups == b % groups ? 0.2 : 0.003)) pairs.emplace_back(a, b);
        }
    }
    const Points points = positions(network_of(nodes, pairs), {.seed = seed});
    std::size_t strays = 0;
    for (NodeIndex node = 0; node < nodes; ++node) strays += nearest(points, node).first % groups != node % groups;
    CHECK(strays <= nodes / 100);
    CHECK(closest_pair(points) > 4);
}

TEST_CASE("nodes with the same neighbours lie apart") {
    Pairs pairs;
    for (NodeIndex leaf = 2; leaf < 600; ++leaf) pairs.insert(pairs.end(), {{0, leaf}, {leaf % 2, leaf}});
    CHECK(closest_pair(positions(network_of(600, pairs))) > 4);
}

TEST_CASE("a lattice unfolds without a twist") {
    constexpr NodeIndex side = 25;
    const Points points = positions(lattice(side, side), {.seed = GENERATE(1U, 2U, 3U, 4U)});
    int clockwise = 0;
    for (NodeIndex node = 0; node + side < points.size(); ++node) {
        if (node % side == side - 1) continue;
        const Point across = points[node + 1] - points[node], up = points[node + side] - points[node];
        clockwise += across.x * up.y < across.y * up.x ? 1 : -1;
    }
    CHECK(std::abs(clockwise) == (side - 1) * (side - 1));
}

TEST_CASE("components are packed apart, in about 4:3") {
    const NodeIndex largest = GENERATE(1, 12, 400);
    std::vector<NodeIndex> sizes(60, 1);
    for (NodeIndex i = 0; i < 40; ++i) sizes.push_back(std::min(largest, 2 + i % 9));
    sizes.push_back(largest);
    Random random(largest);
    Pairs pairs;
    std::vector<std::size_t> component;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        const std::size_t first = component.size();
        component.resize(first + sizes[i], i);
        for (NodeIndex k = 1; k < sizes[i]; ++k) pairs.emplace_back(first + k, first + random.below(k));
    }
    const Points points = positions(network_of(component.size(), pairs));

    std::vector<Box> boxes(sizes.size());
    for (std::size_t node = 0; node < points.size(); ++node) boxes[component[node]].include(points[node]);
    const auto before = [](const Box& a, const Box& b) { return a.high.x + 1 < b.low.x || a.high.y + 1 < b.low.y; };
    std::size_t overlaps = 0;
    for (std::size_t a = 0; a < boxes.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) overlaps += !before(boxes[a], boxes[b]) && !before(boxes[b], boxes[a]);
    }
    CHECK(overlaps == 0);
    const Point size = layout::bounds(points).size();
    CHECK(size.x / size.y == Approx(4.0 / 3).margin(0.2));
    CHECK(size.x * size.y / static_cast<float>(points.size()) < 12);
}

TEST_CASE("only the seed changes the result, not the threads or the vector width") {
    const Network network = random_network(3000, 4500, 5);
    limit_threads(1);
    const Points first = positions(network);
    limit_threads(4);
    CHECK(positions(network) == first);
    limit_threads(0);
    for (const Vectors widest : {Vectors::Baseline, Vectors::Avx2, Vectors::Avx512}) {
        limit_vectors(widest);
        CHECK(positions(network) == first);
    }
    CHECK(positions(network, {.seed = 2}) != first);
}

TEST_CASE("a start from the file keeps its orientation") {
    const auto [x_name, y_name] = GENERATE(table<std::string, std::string>({{"x", "y"}, {"Longitude", "Latitude"}}));
    const auto [columns, rows] = GENERATE(table<NodeIndex, NodeIndex>({{6, 9}, {36, 24}}));
    const double mirror = GENERATE(1, -1);
    Network network = lattice(columns, rows);
    std::vector<double> x, y;
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
        const NodeIndex row = node / columns;
        x.push_back(-100 + mirror * (node % columns));
        y.push_back(20 + row);
    }
    Column with_gaps = number_column(x_name, x);
    for (std::size_t node = 0; node < x.size(); node += 7) with_gaps.values[node] = missing_value;
    network.node_table.put(with_gaps);
    network.node_table.put(number_column(y_name, y));

    Progress progress;
    const Layout result = compute_layout(network, {}, progress);
    CHECK(correlation(result.x.values, x) > 0.95);
    CHECK(correlation(result.y.values, y) > 0.95);
    CHECK(result.x.provenance->parameters.back().second == x_name + ", " + y_name);
}

TEST_CASE("a start that is constant, missing, on a line or extreme still gives a drawing") {
    const double step = GENERATE(0.0, missing_value, 1.0, 1e300, 1e-300);
    CAPTURE(step);
    Network network = lattice(6, 6);
    std::vector<double> values(36);
    for (std::size_t node = 0; node < values.size(); ++node) values[node] = step * static_cast<double>(node % 3);
    network.node_table.put(number_column("x", values));
    network.node_table.put(number_column("y", values));
    const Points points = positions(network);
    for (const Point point : points) REQUIRE(std::isfinite(point.squared()));
    CHECK(closest_pair(points) > 10);
}

TEST_CASE("an unknown method is an error that suggests the nearest") {
    CHECK_THROWS_AS(positions(lattice(2, 2), {"linlgo"}), InputError);
    CHECK_THROWS_WITH(layout_method("linlgo"), Catch::Contains("\"linlog\""));
}

}  // namespace tessera::test
