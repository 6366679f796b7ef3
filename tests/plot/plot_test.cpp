#include <catch2/catch.hpp>

#include "analysis/graph/date.hpp"
#include "analysis/graph/random.hpp"
#include "analysis/graph/text.hpp"
#include "engine/explore/document.hpp"
#include "engine/explore/story.hpp"
#include "engine/plot/hull.hpp"
#include "engine/plot/lens.hpp"
#include "engine/plot/matrix.hpp"
#include "engine/plot/matrix_order.hpp"
#include "engine/plot/navigator.hpp"
#include "engine/plot/typeset.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/people.hpp"

using namespace tessera;

namespace {

using Words = std::vector<std::string>;
const Page page{{900, 700}, 1};

Words tick_labels(const Column& column, AxisStyle style = {}, float spacing = 0.15F) {
    std::vector<Tick> ticks = Scale(column, column.values, style, false).ticks(0, 1, spacing);
    std::ranges::sort(ticks, {}, &Tick::place);
    Words labels;
    for (const Tick& tick : ticks) labels.push_back(tick.label);
    return labels;
}

Stage still(const Exploration& exploration, const PlotKey& key) {
    const PlacementPtr plot = Plotter().placement(exploration, key, page);
    return {plot, plot, {}, whole_plot};
}

/// Every point that is drawn: nodes, the ends of their intervals, and three points on each link.
std::vector<Vec2> drawn_points(const Stage& stage) {
    std::vector<Vec2> points;
    for (NodeIndex node = 0; node < stage.from->nodes.size(); ++node) {
        const Vec3 centre = stage.node_in_cube(node);
        points.insert(points.end(), {stage.node(node), stage.on_screen(centre + stage.arms(node))});
    }
    for (LinkIndex link = 0; link < stage.from->links.size(); ++link) {
        for (const float t : {0.F, 0.3F, 0.7F}) points.push_back(curve_point(stage.curve(link), t));
    }
    return points;
}

float widest_move(const std::vector<Vec2>& a, const std::vector<Vec2>& b) {
    float widest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const float move = glm::distance(a[i], b[i]);
        widest = std::isnan(move) ? HUGE_VALF : std::max(widest, move);
    }
    return widest;
}

/// How far the curve's middle is from the middle of its ends, y upward.
Vec2 bulge(const motion::Curve& curve) {
    return (curve_point(curve, 0.5F) - (curve.p0 + curve.p3) / 2.F) * Vec2(1, -1);
}

}  // namespace

TEST_CASE("ticks are round, and suit the attribute") {
    CHECK(tick_labels(number_column("", {0.03, 0.97})) == Words{"0", "0.2", "0.4", "0.6", "0.8", "1.0"});
    CHECK(tick_labels(number_column("", {1995, 2015})) == Words{"1995", "2000", "2005", "2010", "2015"});
    CHECK(tick_labels(number_column("", {1, 3})) == Words{"1", "2", "3"});
    CHECK(tick_labels(number_column("", {-100, 0, 1, 1000}), {ScaleKind::Log}) ==
          Words{"-100", "-10", "0", "10", "100", "1000"});
    CHECK(tick_labels(number_column("", {*to_date({2001, 1, 10}), *to_date({2001, 4, 20})}, ColumnType::Date)) ==
          Words{"Feb 2001", "Mar 2001", "Apr 2001"});
    const Column sizes = category_column("", Words{"b", "10", "b", "a", "9", "b", "a"});
    CHECK(tick_labels(sizes) == Words{"9", "10", "a", "b"});
    CHECK(tick_labels(sizes, {.reversed = true, .order = LevelOrder::Size}) == Words{"10", "9", "a", "b"});
    CHECK(tick_labels(sizes, {.order = LevelOrder::Hand, .levels = {"b", "9"}}) == Words{"b", "9", "10", "a"});
}

TEST_CASE("every scale keeps the order of values, and missing ones apart") {
    const Column column = number_column("", {-50, -1, 0, 0, 0.001, 3, 1e6, missing_value});
    const ScaleKind kind = GENERATE(ScaleKind::Linear, ScaleKind::Log, ScaleKind::Rank);
    const Scale scale(column, column.values, {kind}, true);
    for (std::size_t i = 1; i < 7; ++i) CHECK(scale.place(column.values[i - 1]) <= scale.place(column.values[i]));
    CHECK(scale.place(missing_value) < Scale::gutter_end);
    CHECK(scale.place(-50) > Scale::gutter_end);
    CHECK(scale.place(1e6) < 1);
    if (kind == ScaleKind::Rank)
        CHECK(scale.place(1e6) - scale.place(3) == Approx(scale.place(-1) - scale.place(-50)).epsilon(1e-4));
}

TEST_CASE("coinciding nodes spread apart, yet stay nearest to their own value") {
    const Exploration exploration{test::people(900, 10, 1)};
    const Stage stage = still(exploration, {"city", GENERATE("member", "age")});
    std::set<std::pair<float, float>> places;
    for (NodeIndex node = 0; node < 900; ++node) {
        const Vec4 mark = stage.from->nodes[node];
        places.emplace(mark.x + mark.z, mark.y + mark.w);
        for (const Vec4 other : stage.from->nodes) {
            if (other.x != mark.x && std::abs(mark.x + mark.z - other.x) <= std::abs(mark.z))
                FAIL("x reads as another value");
            if (other.y != mark.y && std::abs(mark.y + mark.w - other.y) <= std::abs(mark.w))
                FAIL("y reads as another value");
        }
    }
    CHECK(places.size() == 900);
}

TEST_CASE("the circle of coinciding nodes grows with their number") {
    Network network = test::network_of(25, {});
    std::vector<double> sides(25, 0);
    std::fill_n(sides.begin(), 5, 1);
    network.node_table.put(number_column("side", sides, ColumnType::Boolean));
    const Stage stage = still({network}, {"side", "side"});
    const auto radius = [&](NodeIndex node) {
        return glm::length(Vec2(stage.from->nodes[node].z, stage.from->nodes[node].w) * stage.frame().size());
    };
    CHECK(radius(0) == Approx(radius(3)).epsilon(0.01));
    CHECK(radius(10) > 2 * radius(0));
}

TEST_CASE("on a link axis a node spans its links, and each link ends at its own value") {
    const Exploration exploration{test::people(30, 120, 2)};
    const Stage stage = still(exploration, {"link:year", "order:link:year"});
    const Column& year = *exploration.network.link_table.find("year");
    for (LinkIndex link = 0; link < 120; ++link) {
        const float x = stage.frame().low.x + stage.from->x->scale.place(year.values[link]) * stage.frame().size().x;
        const motion::Curve curve = stage.curve(link);
        CHECK(curve.p0.x == Approx(x).margin(0.01));
        CHECK(curve.p3.x == Approx(x).margin(0.01));
        if (!year.missing(link)) CHECK(stage.distance_to(exploration.network.links()[link].source, curve.p0) < 0.01);
    }
}

TEST_CASE("links bend by GraphDice's rules") {
    Network network = test::network_of(4, {{0, 1}, {1, 0}, {2, 2}, {0, 3}});
    network.node_table.put(number_column("u", {0.5, 1.5, 4.2, 9.9}));
    network.node_table.put(number_column("v", {3.3, 9.1, 0.2, 1.7}));
    network.node_table.put(number_column("flat", {1, 1, 1, 1}));
    network.node_table.put(category_column("c", Words{"a", "a", "b", "c"}));
    const Exploration exploration{network};

    const motion::Curve semicircle = still(exploration, {"u", "flat"}).curve(0);
    CHECK(bulge(semicircle).y == Approx(glm::distance(semicircle.p0, semicircle.p3) / 2).epsilon(0.05));
    const Stage columns = still(exploration, {"c", "v"});
    CHECK(bulge(columns.curve(0)).x > 20);
    CHECK(bulge(columns.curve(3)).y == Approx(0).margin(0.01));
    const Stage free = still(exploration, {"u", "v"});
    CHECK(glm::distance(bulge(free.curve(0)), bulge(free.curve(1))) > 3);  // Parallel links fan out.
    CHECK(glm::length(bulge(free.curve(2))) > 8);                          // A loop shows.

    Network mutual = test::network_of(4, {{0, 1}, {1, 0}}, true);
    mutual.node_table = network.node_table;
    const Stage directed = still({mutual}, {"u", "v"});
    CHECK(glm::dot(bulge(directed.curve(0)), bulge(directed.curve(1))) < 0);
}

TEST_CASE("nothing jumps at any moment of a roll") {
    Document document(test::people(25, 50, 3));
    document.apply({"interval", {{"from", "age"}, {"to", "score"}}});
    const Exploration& exploration = document.now();
    const auto [first, second] = GENERATE(table<PlotKey, PlotKey>({
        {{"score", "age"}, {"city", "age"}},
        {{"score", "score"}, {"score", "joined"}},
        {{"age", "city"}, {"link:year", "city"}},
        {{"link:year", "link:year"}, {"link:year", "age to score"}},
        {{"member", "city"}, {"member", "order:link:year"}},
    }));
    Turn turn = GENERATE(Turn{}, Turn{.backward = true}, Turn{.orthographic = true}, Turn{.glide = true});
    Plotter plotter;
    const PlacementPtr from = plotter.placement(exploration, first, page);
    const PlacementPtr to = plotter.placement(exploration, second, page);
    std::vector<Vec2> before = drawn_points(still(exploration, first));
    float widest = 0;
    for (int step = 1; step <= 400; ++step) {
        turn.progress = static_cast<float>(step) / 400;
        std::vector<Vec2> now = drawn_points(Stage(from, to, turn, whole_plot));
        widest = std::max(widest, widest_move(before, now));
        before = std::move(now);
    }
    CHECK(widest < 6);  // Steady motion across the whole plot would be 2 pixels a step.
    CHECK(widest_move(before, drawn_points(still(exploration, second))) < 0.01);
}

TEST_CASE("in the cube a link keeps its bend if both plots agree, and is straight if not") {
    Network network = test::network_of(2, {{0, 1}}, true);
    network.node_table.put(number_column("a", {0.1, 0.9}));
    network.node_table.put(number_column("same", {0.2, 0.7}));
    network.node_table.put(number_column("opposite", {0.9, 0.1}));
    network.node_table.put(number_column("y", {0.3, 0.4}));
    const auto crookedness = [&](const char* arriving) {
        Plotter plotter;
        const Stage stage(plotter.placement({network}, {"a", "y"}, page),
                          plotter.placement({network}, {arriving, "y"}, page), {0.4F}, whole_plot);
        const motion::Curve curve = stage.curve(0);
        return distance_to_segment(curve_point(curve, 0.5F), curve.p0, curve.p3);
    };
    CHECK(crookedness("same") > 20);
    CHECK(crookedness("opposite") < 0.1);
}

TEST_CASE("a roll that turns around goes back the way it came") {
    const Exploration exploration{test::people(20, 30, 4)};
    Plotter plotter;
    const PlacementPtr a = plotter.placement(exploration, {"age", "score"}, page);
    const PlacementPtr b = plotter.placement(exploration, {"city", "score"}, page);
    CHECK(widest_move(drawn_points(Stage(a, b, {0.3F}, whole_plot)),
                      drawn_points(Stage(b, a, {0.7F, true}, whole_plot))) < 0.01);

    Navigator navigator({"a", "y"});
    navigator.roll_to({"b", "y"});
    navigator.advance(0.3F);
    navigator.roll_to({"a", "y"});
    CHECK(navigator.shown() == PlotKey{"b", "y"});
    CHECK(navigator.progress() == Approx(0.7));
}

TEST_CASE("the navigator visits every plot that was asked for, one axis at a time") {
    Navigator navigator({"a", "b"});
    std::vector<PlotKey> visited{navigator.shown()};
    for (const PlotKey& key : {PlotKey{"c", "b"}, PlotKey{"d", "e"}, PlotKey{"e", "f"}}) {
        navigator.roll_to(key);
        navigator.advance(0.05F);
    }
    while (navigator.moving()) {
        navigator.advance(0.05F);
        if (navigator.shown() != visited.back()) visited.push_back(navigator.shown());
    }
    CHECK(visited == std::vector<PlotKey>{{"a", "b"}, {"c", "b"}, {"d", "b"}, {"d", "e"}, {"d", "f"}, {"e", "f"}});
}

TEST_CASE("a gesture on the screen picks the marks as they are drawn") {
    const Exploration exploration{test::people(200, 10, 5)};
    const Stage stage = still(exploration, {"city", "member"});
    // The cut runs through the middle of a circle of coinciding nodes.
    const float cut = stage.frame().low.x + stage.from->nodes[0].x * stage.frame().size().x + 0.25F;
    const Pick pick = stage.pick(Shape::box({0, 0}, {cut, 700}));
    for (NodeIndex node = 0; node < 200; ++node) CHECK(pick.nodes[node] == (stage.node(node).x <= cut));
}

TEST_CASE("on the screen, a radial drawing's distances are linear in the score, and its levels are labelled") {
    Document document(test::people(30, 60, 5));
    document.apply({"layout", {{"method", "radial"}, {"by", "score"}}});
    Plotter plotter;
    const Scene scene = plotter.scene(document.now(), plotter.still(document.now(), page));
    const std::vector<double>& score = document.now().network.node_table.find("score")->values;
    const auto radius = [&](NodeIndex node) {
        return glm::distance(scene.stage.node(node), scene.stage.value_on_screen(0, 0, false));
    };
    const double slope = (radius(1) - radius(0)) / (score[1] - score[0]);
    CHECK(slope < 0);
    for (NodeIndex node = 2; node < 30; ++node)
        CHECK(radius(node) == Approx(radius(0) + slope * (score[node] - score[0])).margin(0.1));
    int levels = 0;
    for (const auto& mark : scene.over.marks) {
        const Label* label = std::get_if<Label>(&mark);
        const auto value = label ? parse_number(label->text) : std::nullopt;
        if (!value) continue;
        ++levels;
        CHECK(glm::distance(label->at, scene.stage.value_on_screen(0, 0, false)) ==
              Approx(radius(0) + slope * (*value - score[0])).margin(1));
    }
    CHECK(levels >= 3);
}

TEST_CASE("the policy glyph has the degree as its area, and indegree to outdegree as its proportions") {
    Document document(test::random_network(12, 150, 3, 1));
    document.apply({"glyph"});
    const Appearance appearance = appearance_of(document.now(), light_palette);
    const auto value = [&](const char* name, NodeIndex node) {
        return document.now().network.node_table.require(name)->values[node];
    };
    const Vec2 first = appearance.size_of_node[0];
    for (NodeIndex node = 0; node < 12; ++node) {
        const Vec2 size = appearance.size_of_node[node];
        CHECK(size.y / size.x == Approx(value("indegree", node) / value("outdegree", node)));
        CHECK(size.x * size.y / (first.x * first.y) == Approx(value("degree", node) / value("degree", 0)));
    }
}

TEST_CASE("each node looks like the legend's key for its value, and a query rings it") {
    Document document(test::people(80, 10, 4));
    for (const char* channel : {"color", "shape"})
        document.apply({"map", {{"channel", channel}, {"attribute", "city"}}});
    const Appearance appearance = appearance_of(document.now(), light_palette);
    REQUIRE(appearance.legend.size() == 1);
    std::map<std::string, Appearance::NodeEntry> keys;
    std::set<std::uint32_t> colors;
    for (const auto& [word, look] : appearance.legend[0].keys)
        colors.insert((keys[word] = node_entry(look, light_palette)).color.packed());
    CHECK(colors.size() == 4);
    const Column& city = *document.now().network.node_table.find("city");
    for (const Appearance::NodeEntry& entry : appearance.nodes) {
        const Appearance::NodeEntry& key = keys.at(city.missing(entry.node) ? "missing" : city.text(entry.node));
        CHECK((entry.color == key.color && entry.outline.sides == key.outline.sides));
    }
    document.apply({"select", {{"where", "city == Paris"}}});
    const Appearance::NodeEntry selected = appearance_of(document.now(), light_palette).nodes.back();
    CHECK((selected.color == keys.at("Paris").color && selected.rim == layer_color(0) && selected.border > 1));
}

TEST_CASE("a style carries over to another network as far as its attributes go") {
    Document styled(test::people(10, 10, 1));
    styled.apply({"map", {{"channel", "area"}, {"attribute", "pagerank"}}});
    styled.apply({"map", {{"channel", "color"}, {"attribute", "city"}}});
    Document other(test::random_network(5, 8, 1));
    other.apply(parse_action(action_line(style_action(styled.now().style))));
    CHECK(other.now().style == Style{{Channel::Area, {"pagerank"}}});
}

TEST_CASE("hulls hold their points") {
    Random random(6);
    std::vector<Vec2> flat;
    for (int i = 0; i < 300; ++i) flat.emplace_back(random.below(20), random.below(20));
    const std::vector<Vec2> hull = convex_hull(flat);
    for (std::size_t i = 0; i < hull.size(); ++i) {
        const Vec2 side = hull[(i + 1) % hull.size()] - hull[i];
        CHECK(std::ranges::count(flat, hull[i]) > 0);
        CHECK(std::ranges::all_of(flat,
                                  [&](Vec2 p) { return side.x * (p.y - hull[i].y) >= side.y * (p.x - hull[i].x); }));
    }
    const std::vector<Vec3> octahedron{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};
    const auto edges = hull_edges(octahedron);
    CHECK(edges.size() == 12);
    CHECK(std::ranges::none_of(edges, [](const auto& edge) { return edge.first == 0; }));
}

TEST_CASE("standing labels never overlap, in any script") {
    Exploration exploration{test::people(70, 100, 7), {"score", "joined"}};
    Plotter plotter;
    const Scene scene = plotter.scene(exploration, plotter.still(exploration, page));
    std::vector<Rect> boxes;
    std::set<std::string> texts;
    for (const auto& mark : scene.over.marks) {
        const Label* label = std::get_if<Label>(&mark);
        if (!label || label->halo.a == 0) continue;
        const Rect box{label->at, label->at + text_size(label->text, label->font)};
        CHECK(std::ranges::none_of(boxes, [&](const Rect& other) { return other.overlaps(box); }));
        boxes.push_back(box);
        texts.insert(label->text);
    }
    CHECK(boxes.size() > 40);
    CHECK(texts.size() == 6);
}

TEST_CASE("Chinese gets its own glyphs, and Arabic is joined") {
    // An ideograph is one em wide; the box for an unknown letter is not.
    CHECK(text_size("李雷", {40}).x == Approx(80).margin(1));
    // Joined letters are narrower than the same ones kept apart by zero-width non-joiners.
    CHECK(text_size("ببب", {40}).x < 0.8F * text_size("ب\u200Cب\u200Cب", {40}).x);
}

TEST_CASE("the link switches show the links inside, into or out of the selection") {
    Document document(test::network_of(4, {{0, 1}, {2, 0}, {1, 3}, {2, 3}}, true));
    document.apply({"pick", {{"nodes", Value::List{"n0", "n1"}}}});
    const auto [name, link] =
        GENERATE(table<std::string, LinkIndex>({{"links_inside", 0}, {"links_into", 1}, {"links_out", 2}}));
    document.apply({"show", {{name, true}}});
    const Appearance appearance = appearance_of(document.now(), light_palette);
    REQUIRE(appearance.links.size() == 1);
    CHECK(appearance.links[0].link == link);
}

TEST_CASE("association is sound for categories and missing values") {
    Random random(8);
    Words group;
    Words renamed;
    Words noise;
    Column by_group = number_column("", {});
    for (int i = 0; i < 600; ++i) {
        const std::size_t level = random.below(5);
        group.push_back(std::to_string(level));
        renamed.push_back(std::to_string(level * 3 % 5));
        noise.push_back(std::to_string(random.below(150)));
        by_group.values.push_back(i % 4 == 0 ? missing_value : double(level * 2 % 5));
    }
    CHECK(association(category_column("", group), category_column("", renamed)) == Approx(1));
    CHECK(association(category_column("", group), by_group) == Approx(1));
    CHECK(association(category_column("", noise), by_group) < 0.35);
    CHECK(association(number_column("", {1, 2, 3, 4, 5}), number_column("", {5, 6, 7, 8, 7})) ==
          Approx(0.8207826817));  // SciPy's example.
}

TEST_CASE("the matrix puts like beside like, the layout last, and does not reshuffle") {
    Random random(9);
    Network network = test::network_of(300, {});
    std::vector<double> bases[2];
    for (int i = 0; i < 600; ++i) bases[i % 2].push_back(random.uniform());
    const auto variant = [&](const std::string& name, int base) {
        Column column = number_column(name, bases[base]);
        for (double& value : column.values) value += 0.3 * random.uniform();
        return column;
    };
    for (const char* name : {"layout_x", "a1", "b1", "layout_y", "a2", "b2", "a3"})
        network.node_table.put(variant(name, name[0] == 'b'));
    network.node_table.put(text_column("name", network.ids()));
    Exploration exploration{network};
    Plotter plotter;
    Matrix matrix;
    const auto initials = [&] {
        std::string letters;
        for (const std::string& name : matrix.names()) letters += name[0];
        return letters;
    };
    matrix.arrange(exploration, plotter, Matrix::Change::Anything);
    CHECK((initials() == "aaabbll" || initials() == "bbaaall"));

    const Words before = matrix.names();
    exploration.network.node_table.put(variant("b3", 1));
    matrix.arrange(exploration, plotter, Matrix::Change::Nothing);
    CHECK(matrix.names() == before);
    matrix.arrange(exploration, plotter, Matrix::Change::Additions);
    CHECK((initials() == "aaabbbll" || initials() == "bbbaaall"));
    Words without = matrix.names();
    std::erase(without, "b3");
    CHECK(without == before);
}
