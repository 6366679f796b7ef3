#include <catch2/catch.hpp>
#include <complex>
#include <thread>

#include "analysis/graph/parallel.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/layout/catalogue.hpp"
#include "analysis/layout/circles.hpp"
#include "analysis/layout/confirmation.hpp"
#include "analysis/layout/quality.hpp"
#include "tests/layout/shapes.hpp"

namespace tessera::test {
namespace {

using Spot = std::complex<double>;
using layout::full_turn;
using Settings = std::vector<std::pair<std::string, std::string>>;

Layout drawn(const Network& network, LayoutOptions options, const Settings& settings = {}) {
    for (const auto& [name, text] : settings) set_layout_parameter(options, name, text);
    Progress progress;
    return compute_layout(network, options, progress);
}

Positions places(const Layout& layout) {
    return {layout.x.values, layout.y.values};
}

Spot at(const Layout& layout, std::size_t node) {
    return {layout.x.values[node], layout.y.values[node]};
}

template <class Value>
std::vector<double> each(std::size_t count, Value value) {
    std::vector<double> values;
    for (std::size_t i = 0; i < count; ++i) values.push_back(static_cast<double>(value(i)));
    return values;
}

template <class Value>
ColumnPtr scores(std::size_t count, Value value, ColumnType type = ColumnType::Number) {
    return std::make_shared<const Column>(number_column("score", each(count, value), type));
}

double figure(const Network& network, const Layout& layout, std::string_view name) {
    Progress progress;
    const auto figures = layout_quality(network, layout.x.values, layout.y.values, &layout.guides, progress);
    return std::ranges::find(figures, name, &QualityFigure::name)->value;
}

Network complete(NodeIndex nodes) {
    Pairs pairs;
    for (NodeIndex a = 0; a < nodes; ++a) {
        for (NodeIndex b = 0; b < a; ++b) pairs.emplace_back(a, b);
    }
    return network_of(nodes, pairs);
}

Network binary_tree(NodeIndex nodes) {
    Pairs pairs;
    for (NodeIndex node = 1; node < nodes; ++node) pairs.emplace_back(node, (node - 1) / 2);
    return network_of(nodes, pairs);
}

Layout regular_polygon(std::size_t corners) {
    const double step = full_turn / static_cast<double>(corners);
    return {number_column("", each(corners, [&](double i) { return std::cos(i * step); })),
            number_column("", each(corners, [&](double i) { return std::sin(i * step); }))};
}

void check_routes_join_their_nodes(const Network& network, const Layout& layout) {
    const LinkRoutes& routes = layout.guides.routes;
    REQUIRE(routes.offsets.size() == network.link_count() + 1);
    double worst = 0;
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        const std::size_t first = routes.offsets[i], end = routes.offsets[i + 1];
        if (first == end) continue;
        worst =
            std::max({worst, std::abs(Spot(routes.x[first], routes.y[first]) - at(layout, network.links()[i].source)),
                      std::abs(Spot(routes.x[end - 1], routes.y[end - 1]) - at(layout, network.links()[i].target))});
    }
    CHECK(worst < 1e-4);
}

}  // namespace

TEST_CASE("no method depends on the threads or on being watched") {
    const Network network = random_network(700, 1100, 3);
    for (const LayoutMethod& method : layout_methods()) {
        CAPTURE(method.name);
        LayoutOptions options{std::string(method.name), 1,
                              scores(
                                  700, [](auto i) { return i % 7; }, ColumnType::Integer)};
        limit_threads(1);
        const Layout first = drawn(network, options);
        limit_threads(0);
        std::size_t shown = 0;
        options.watch = [&](const Positions& positions) { shown = positions.size(); };
        const Layout second = drawn(network, options);
        CHECK(places(first) == places(second));
        CHECK(first.guides == second.guides);
        if (method.name == "linlog" || method.name == "spring" || method.name == "stress") CHECK(shown == 700);
    }
}

TEST_CASE("a running layout stops when asked") {
    const std::string method = GENERATE("linlog", "spring", "stress", "circular", "status", "multicircular", "levels");
    CAPTURE(method);
    const Network network = random_network(30'000, 90'000, 1);
    Progress progress;
    const std::jthread watcher([&](const std::stop_token& test_over) {
        while (progress.share() == 0 && !test_over.stop_requested()) std::this_thread::yield();
        progress.stop();
    });
    CHECK_THROWS_AS(compute_layout(network, {method, 1, scores(30'000, [](auto i) { return i % 7; })}, progress),
                    Cancelled);
}

TEST_CASE("pinned nodes stay exactly, and the others are drawn in their units") {
    const Network network = lattice(8, 8);
    LayoutOptions options{.start = {each(64, [](auto i) { return 1e6 + 100.1 * (i % 8); }),
                                    each(64, [](auto i) { return 100.1 * (i >> 3U); })},
                          .pinned = Mask(64, true)};
    options.pinned->set(27, false);
    for (const LayoutMethod& method : layout_methods()) {
        if (method.by != LayoutBy::Nothing) continue;
        options.method = method.name;
        CAPTURE(options.method);
        Positions result = places(drawn(network, options));
        const bool even = method.name != "random" && method.name != "circular";
        CHECK(std::hypot(result.x[27] - options.start.x[27], result.y[27] - options.start.y[27]) < (even ? 50 : 1000));
        result.x[27] = options.start.x[27];
        result.y[27] = options.start.y[27];
        CHECK(result == options.start);
    }
}

TEST_CASE("the force layouts end where their published forces balance") {
    const bool atlas = GENERATE(true, false);
    const Network network = binary_tree(25);
    const Adjacency graph = simple_adjacency(network);
    const Layout result = drawn(network, {atlas ? "forceatlas2" : "spring"}, {{"gravity", "0"}, {"steps", "3000"}});
    const auto mass = [&](NodeIndex node) { return atlas ? graph.degree(node) + 1.0 : 1.0; };
    std::vector<double> pulls, pushes;
    for (NodeIndex node = 0; node < 25; ++node) {
        Spot pull, push;
        for (NodeIndex other = 0; other < 25; ++other) {
            const Spot along = at(result, other) - at(result, node);
            if (other != node) push += along * mass(node) * mass(other) / std::norm(along);
            if (std::ranges::count(graph.around(node), other) > 0) pull += along * (atlas ? 1 : std::abs(along));
        }
        pulls.insert(pulls.end(), {pull.real(), pull.imag()});
        pushes.insert(pushes.end(), {push.real(), push.imag()});
    }
    CHECK(correlation(pulls, pushes) > 0.995);
}

TEST_CASE("stress and MDS recover points in the plane from their distances") {
    const std::string method = GENERATE("stress", "mds");
    Random random(4);
    std::vector<Spot> truth;
    for (int i = 0; i < 20; ++i) truth.push_back({900 * random.uniform(), 400 * random.uniform()});
    Network network = complete(20);
    const auto length = [&](auto i) {
        return std::abs(truth[network.links()[i].source] - truth[network.links()[i].target]);
    };
    network.link_table.put(number_column("km", each(network.link_count(), length)));
    const Layout result = drawn(network, {.method = method, .length = "km"});
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        const Link link = network.links()[i];
        CHECK(std::abs(at(result, link.source) - at(result, link.target)) == Approx(length(i)).margin(1));
    }
}

TEST_CASE("sparse stress is nearly as good as full, and a held coordinate stays") {
    const Network network = lattice(30, 20);
    const double full = figure(network, drawn(network, {"stress"}), "stress");
    CHECK(figure(network, drawn(network, {"stress"}, {{"form", "sparse"}}), "stress") < 1.15 * full);
    CHECK(figure(network, drawn(network, {"hde"}), "stress") < 3 * full);

    const std::vector<double> columns = each(600, [](auto i) { return 1990 + i % 30; });
    const Layout held = drawn(network, {.method = "stress", .start = {columns, columns}}, {{"hold", "x"}});
    CHECK(held.x.values == columns);
    CHECK(std::abs(correlation(held.y.values, each(600, [](auto i) { return i / 30; }))) > 0.98);
}

TEST_CASE("the spectral layout of a lattice is the known pair of cosines") {
    const Layout result = drawn(lattice(12, 9), {"spectral"}, {{"alpha", "0"}});
    const auto wave = [](std::size_t place, double size) {
        return std::cos((static_cast<double>(place) + 0.5) / size * full_turn / 2);
    };
    CHECK(std::abs(correlation(result.x.values, each(108, [&](auto i) { return wave(i % 12, 12); }))) > 0.99999);
    CHECK(std::abs(correlation(result.y.values, each(108, [&](auto i) { return wave(i / 12, 9); }))) > 0.99999);
}

TEST_CASE("sifting's running costs equal a recount") {
    Random random(GENERATE(1, 2, 3));
    std::vector<layout::Tie> ties;
    const auto any = [&] { return static_cast<NodeIndex>(random.below(12)); };
    for (int i = 0; i < 30; ++i) ties.push_back({any(), any(), static_cast<float>(1 + any())});
    const layout::TieGraph graph(12, ties);
    std::vector<NodeIndex> order = layout::first_indices(12);
    random.shuffle(order);
    const layout::Ring ring(order);
    const Progress progress;
    for (const NodeIndex node : order) {
        const std::vector<double> costs = ring.costs(graph, node);
        for (NodeIndex place = 0; place < 12; ++place) {
            if (order[place] == node) continue;
            std::vector<NodeIndex> moved = order;
            std::erase(moved, node);
            moved.insert(std::ranges::find(moved, order[place]) + 1, node);
            CHECK(costs[place] == layout::Ring(moved).crossings(graph, progress) - ring.crossings(graph, progress));
        }
    }
}

TEST_CASE("the circular layout draws trees and ladders without crossings") {
    for (const Network& network : {binary_tree(100), lattice(2, 15)}) {
        CHECK(figure(network, drawn(network, {"circular"}), "crossings") == 0);
    }
}

TEST_CASE("on a circle, confirmed and strong links are kept free of crossings first") {
    const bool by_strength = GENERATE(true, false);
    Structure structure = *complete(7).structure;
    std::vector<double> strengths;
    for (Link& link : structure.links) {
        const bool in_cycle = link.source - link.target == 3 || link.source - link.target == 4;
        link.confirmed = in_cycle || by_strength;
        strengths.push_back(in_cycle ? 100 : 1);
    }
    Network network = make_network(structure);
    network.link_table.put(number_column("calls", strengths));
    const Layout result = drawn(network, {.method = "circular", .strength = by_strength ? "calls" : ""});
    for (std::size_t node = 0; node < 7; ++node) CHECK(std::abs(at(result, node) - at(result, (node + 3) % 7)) < 0.9);
}

TEST_CASE("a radius is linear in the score and agrees with the level circles") {
    const bool tied = GENERATE(false, true);
    const auto score = [&](std::size_t i) {
        return i == 30 ? missing_value : i == 29 ? 0 : i <= (tied ? 2U : 0U) ? 50 : 40.0 - i;
    };
    const Network network = binary_tree(31);
    const Layout result = drawn(network, {"radial", 1, scores(31, score)});
    const double offset = std::abs(at(result, 0));
    CHECK((offset > 0) == tied);
    const auto radius = [&](double value) { return Approx(offset + (1 - offset) * (50 - value) / 38).margin(1e-12); };
    for (std::size_t node = 0; node < 29; ++node) CHECK(std::abs(at(result, node)) == radius(score(node)));
    CHECK(result.guides.ellipses.size() >= 6);
    for (const GuideEllipse& circle : result.guides.ellipses) {
        if (const auto value = parse_number(circle.label)) CHECK(circle.radius_x == radius(*value));
    }
    CHECK(result.guides.ellipses.back().label == "0 or missing");
    for (const std::size_t node : {29, 30})
        CHECK(std::abs(at(result, node)) == Approx(result.guides.ellipses.back().radius_x));
    CHECK(figure(network, result, "crossings") <= 2);
}

TEST_CASE("the radial stages keep the rays, or their order, or improve on it") {
    const Network network = binary_tree(40);
    LayoutOptions options{"radial", 1, scores(40, [](auto i) { return 50 - i; })};
    Random random(2);
    const auto angles = each(40, [&](auto) { return (random.uniform() - 0.5) * full_turn; });
    options.start = {each(40, [&](auto i) { return std::cos(angles[i]); }),
                     each(40, [&](auto i) { return std::sin(angles[i]); })};
    const Layout snapped = drawn(network, options, {{"stage", "snap"}}),
                 even = drawn(network, options, {{"stage", "distribute"}});
    const auto rank = [&](std::size_t node) {
        return std::ranges::count_if(angles, [&](double a) { return a < angles[node]; });
    };
    for (std::size_t node = 1; node < 40; ++node) {
        CHECK(std::arg(at(snapped, node)) == Approx(angles[node]));
        const Spot expected = std::polar(1.0, static_cast<double>(rank(node) - rank(1)) / 40 * full_turn);
        CHECK(std::arg(at(even, node) / at(even, 1) / expected) == Approx(0).margin(1e-9));
    }
    CHECK(figure(network, drawn(network, options, {{"stage", "improve"}}), "crossings") <
          figure(network, even, "crossings") / 3);
}

TEST_CASE("a status drawing has exact heights, and none of a tree's links cross") {
    const Network network = binary_tree(31);
    // The leaves are far down, so their links pass through other layers.
    const auto score = [](std::size_t i) { return i > 14 && i % 2 == 0 ? -7.0 : 5.0 - std::bit_width(i + 1) * 2; };
    const LayoutOptions options{"status", 1, scores(31, score)};
    const Layout result = drawn(network, options);
    for (std::size_t node = 0; node < 31; ++node) CHECK(result.y.values[node] == Approx((score(node) + 7) / 10));
    for (const GuideLine& line : result.guides.lines) CHECK(line.y0 == Approx((*parse_number(line.label) + 7) / 10));
    CHECK(figure(network, result, "crossings") == 0);
    CHECK(drawn(network, options, {{"orientation", "right"}}).x.values == result.y.values);
}

TEST_CASE("status snaps to the start's order, improves on it, and routes every link between its nodes") {
    const Network network = random_network(80, 130, GENERATE(1, 2));
    LayoutOptions options{"status", 1, scores(80, [](auto i) { return 1 + i % 5; })};
    options.start.x = options.start.y = each(80, [](auto i) { return i; });
    const Layout snapped = drawn(network, options, {{"stage", "snap"}}),
                 improved = drawn(network, options, {{"stage", "improve"}});
    for (std::size_t node = 5; node < 80; ++node) CHECK(snapped.x.values[node] > snapped.x.values[node - 5]);
    CHECK(figure(network, improved, "crossings") < 0.7 * figure(network, snapped, "crossings"));
    check_routes_join_their_nodes(network, improved);
}

TEST_CASE("multi-circular routes stay outside their circles, and sifting removes drawn crossings") {
    const Network network = random_network(60, 110, GENERATE(1, 2, 3));
    const LayoutOptions options{"multicircular", 1, scores(60, [](auto i) { return i % 3; })};
    const Layout result = drawn(network, options);
    check_routes_join_their_nodes(network, result);
    const LinkRoutes& routes = result.guides.routes;
    for (std::size_t i = 0; i < 3; ++i) {
        const GuideEllipse& circle = result.guides.ellipses[i];
        const Spot centre(circle.x, circle.y);
        for (std::size_t node = i; node < 60; node += 3)
            CHECK(std::abs(at(result, node) - centre) == Approx(circle.radius_x));
        const auto distances =
            each(routes.x.size(), [&](auto k) { return std::abs(Spot(routes.x[k], routes.y[k]) - centre); });
        CHECK(std::ranges::min(distances) > 0.9999 * circle.radius_x);
    }
    CHECK(figure(network, result, "crossings") <
          0.9 * figure(network, drawn(network, options, {{"order", "barycentre"}}), "crossings"));
}

TEST_CASE("the crossings that multi-circular sifting reports are those of the drawing") {
    // Two circles and links that share no node, since the quality figure skips pairs that do.
    std::vector<NodeIndex> order = layout::first_indices(80);
    Random(GENERATE(1, 2, 3)).shuffle(order);
    Pairs pairs;
    for (NodeIndex i = 0; i < 40; ++i) pairs.emplace_back(order[i], order[i + 40]);
    const Network network = network_of(80, pairs);
    const Layout result = drawn(network, {"multicircular", 1, scores(80, [](auto i) { return i % 2; })});
    const std::string note = result.x.provenance->notes.at(0);
    CHECK(figure(network, result, "crossings") == std::stod(note.substr(note.rfind(' '))));
}

TEST_CASE("a circle that the user has moved stays there") {
    const Network network = random_network(41, 80, 1);
    LayoutOptions options{"multicircular", 1, scores(41, [](auto i) { return i / 10; })};
    options.start = places(drawn(network, options));
    const auto before = drawn(network, options).guides.ellipses;
    for (std::size_t node = 0; node < 10; ++node) options.start.x[node] += 500;
    const auto after = drawn(network, options).guides.ellipses;
    for (std::size_t i = 0; i < 5; ++i) {
        CHECK(after[i].x == Approx(before[i].x + (i == 0 ? 500 : 0)).margin(1e-6));
        CHECK(after[i].y == Approx(before[i].y).margin(1e-6));
        CHECK(after[i].radius_x == Approx(before[i].radius_x));
    }
}

TEST_CASE("only a group's members leave the circular layout") {
    const Network network = random_network(20, 40, 1);
    const Layout circle = drawn(network, {"circular"});
    LayoutOptions options{"group", 1,
                          scores(
                              20, [](auto i) { return i % 4; }, ColumnType::Integer),
                          "2"};
    const Layout result = drawn(network, options);
    for (std::size_t node = 0; node < 20; ++node) {
        CHECK((node % 4 == 2 ? std::abs(at(result, node)) == Approx(0.45) : at(result, node) == at(circle, node)));
    }
    options.group = "5";
    CHECK_THROWS_AS(drawn(network, options), InputError);
}

TEST_CASE("levels are stacked in order, and a tilt turns one solid") {
    const Network network = random_network(90, 200, 1);
    const LayoutOptions options{"levels", 1, scores(90, [](auto i) { return (i % 3) * (i % 3); })};
    const Layout above = drawn(network, options, {{"tilt", "0"}}), side = drawn(network, options, {{"tilt", "90"}});
    const Layout between = drawn(network, options, {{"tilt", "30"}});
    CHECK(correlation(side.y.values, each(90, [](auto i) { return i % 3; })) == Approx(1));
    CHECK(between.x.values == above.x.values);
    for (std::size_t node = 0; node < 90; ++node) {
        CHECK(between.y.values[node] == Approx(above.y.values[node] * std::sqrt(0.75) + side.y.values[node] / 2));
    }
    CHECK(side.guides.ellipses.front().label == "4");
}

TEST_CASE("constant, missing and extreme scores still give a drawing") {
    const std::string method = GENERATE("radial", "status", "multicircular", "levels");
    const double step = GENERATE(0.0, missing_value, 1e308, 1e-320, std::numeric_limits<double>::infinity());
    CAPTURE(method, step);
    const Layout result =
        drawn(lattice(3, 3), {method, 1, scores(9, [&](auto i) { return step * (static_cast<double>(i % 3) - 1); })});
    for (std::size_t node = 0; node < 9; ++node) CHECK(places(result).has(node));
}

TEST_CASE("options that cannot work are refused with their cause") {
    Network network = lattice(2, 2);
    network.link_table.put(number_column("km", {1, 2, 0, 3}));
    using Catch::Contains;
    CHECK_THROWS_WITH(drawn(network, {.method = "stress", .length = "km"}), Contains("positive") && Contains("n2"));
    CHECK_THROWS_WITH(drawn(network, {"radial"}), Contains("none is given"));
    CHECK_THROWS_WITH(drawn(network, {"status", 1, std::make_shared<Column>(text_column("name", network.ids()))}),
                      Contains("name"));
    CHECK_THROWS_WITH(drawn(network, {"stress"}, {{"hold", "y"}}), Contains("start positions"));
    CHECK_THROWS_WITH(drawn(network, {"stress"}, {{"hold", "z"}}), Contains("none"));
    CHECK_THROWS_WITH(drawn(network, {"spectral"}, {{"alfa", "0"}}), Contains("alpha"));
    CHECK_THROWS_WITH(drawn(network, {.pinned = Mask(4, true)}), Contains("start positions"));
}

TEST_CASE("the quality figures of known drawings") {
    // Any four corners of a convex polygon give one crossing.
    CHECK(figure(complete(9), regular_polygon(9), "crossings") == 126);
    CHECK(figure(complete(9), regular_polygon(9), "distinct_slopes") == 9);
    CHECK(figure(complete(251), regular_polygon(251), "crossings") ==
          Approx(251.0 * 250 * 249 * 248 / 24).epsilon(0.01));

    const Network square = network_of(4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 0}, {1, 0}});
    Layout drawing = regular_polygon(4);
    CHECK(figure(square, drawing, "stress") == Approx(1 - std::pow(4 + std::sqrt(2), 2) / 30));
    CHECK(figure(square, drawing, "neighbours_kept") == 1);
    CHECK(figure(square, drawing, "angular_resolution") == Approx(0.5));
    CHECK(figure(square, drawing, "link_length_spread") == Approx(0).margin(1e-12));
    CHECK(figure(square, drawing, "bends") == 0);
    drawing.guides.routes = {{0, 4, 4, 4, 4, 4, 4}, {1, 2, -2, 0}, {0, 0.5F, 0.5F, 1}};
    CHECK(figure(square, drawing, "bends") == 2);
    drawing.guides = {};
    drawing.x.values[3] = missing_value;
    CHECK(figure(square, drawing, "distinct_slopes") == 2);
    CHECK(figure(square, drawing, "neighbours_kept") == 1);
}

TEST_CASE("overlaps are removed, even from one pile, and other nodes stay") {
    const double size = GENERATE(0.0, 5.0, 1e4);
    Random random(1);
    const auto any = [&](auto) { return size * random.uniform(); };
    const Positions before{each(300, any), each(300, any)};
    Mask only(300, true);
    only.set(0, false);
    Progress progress;
    const Positions after = remove_overlaps(before, 1.0, progress, &only);
    double closest = 1e9, farthest = 0;
    for (std::size_t a = 0; a < 300; ++a) {
        farthest = std::max(farthest, std::hypot(after.x[a] - before.x[a], after.y[a] - before.y[a]));
        for (std::size_t b = 0; b < a; ++b)
            closest = std::min(closest, std::hypot(after.x[a] - after.x[b], after.y[a] - after.y[b]));
    }
    CHECK(closest >= 1);
    CHECK(farthest <= (size > 100 ? 0 : 20));
    CHECK(after.x[0] == before.x[0]);
}

TEST_CASE("a selection turns, mirrors and scales about its centroid") {
    const Positions before{{0, 2, 9}, {1, 1, 9}};
    Mask only(3, true);
    only.set(2, false);
    CHECK_THAT(rotate_positions(before, 90, &only).y, Catch::Approx(std::vector<double>{0, 2, 9}).margin(1e-12));
    CHECK(mirror_positions(before, Mirror::LeftRight, &only) == Positions{{2, 0, 9}, {1, 1, 9}});
    CHECK(scale_positions(before, 3, &only) == Positions{{-2, 4, 9}, {1, 1, 9}});
}

TEST_CASE("a claim and its reply become one confirmed tie, and no value is lost") {
    Network survey = network_of(3, {{0, 1}, {1, 2}, {0, 1}, {1, 0}, {2, 2}}, true);
    survey.link_table.put(number_column("hours", {1, 2, 3, 4, 5}));
    const Network ties = confirm_ties(survey);
    CHECK(ties.links() ==
          std::vector<Link>{{0, 1, false, true}, {1, 2, true, false}, {0, 1, true, false}, {2, 2, true, true}});
    CHECK(ties.link_table.require("hours")->values == std::vector<double>{1, 2, 3, 5});
    CHECK(ties.link_table.require("hours (reply)")->values[0] == 4);
    CHECK(ties.link_table.require("hours (reply)")->missing_count() == 3);
}

}  // namespace tessera::test
