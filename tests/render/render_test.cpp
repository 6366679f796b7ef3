#include <catch2/catch.hpp>

#include "analysis/graph/parallel.hpp"
#include "analysis/graph/random.hpp"
#include "engine/explore/document.hpp"
#include "engine/figure/figure.hpp"
#include "engine/plot/matrix.hpp"
#include "engine/plot/preparer.hpp"
#include "engine/render/context.hpp"
#include "engine/render/scene_renderer.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/people.hpp"

using namespace tessera;

namespace {

const Page page{{640, 480}, 1};

int difference(Color a, Color b) {
    return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}

Color color_at(const Image& image, Vec2 point) {
    return image.at(static_cast<int>(point.x), static_cast<int>(point.y));
}

/// Compiles every shader.
SceneRenderer& renderer() {
    use_headless_gl();
    static auto* const shared = new SceneRenderer;  // Never freed: the driver may be gone by then.
    return *shared;
}

Scene scene_of(Exploration exploration, const PlotKey& from, const PlotKey& to, float progress) {
    exploration.display.labels = exploration.display.hulls = false;
    Plotter plotter;
    return plotter.scene(
        exploration,
        {plotter.placement(exploration, from, page), plotter.placement(exploration, to, page), {progress}});
}

/// Three upright bands of random links, a fifth of the plot wide, with 1,000, 8,000 and 64,000 links.
Network bands() {
    Random random(1);
    Structure structure;
    std::vector<double> x;
    std::vector<double> y;
    for (NodeIndex band = 0; band < 3; ++band) {
        for (NodeIndex node = 0; node < 300; ++node) {
            structure.ids.push_back("n" + std::to_string(x.size()));
            x.push_back(2 * band + random.uniform());
            y.push_back(node % 2 + 0.01 * random.uniform());
        }
        const auto end = [&](NodeIndex side) { return 300 * band + 2 * NodeIndex(random.below(150)) + side; };
        for (NodeIndex link = 0; link < 1000U << 3 * band; ++link) structure.links.push_back({end(0), end(1)});
    }
    Network network = make_network(std::move(structure));
    network.node_table.put(number_column("x", x));
    network.node_table.put(number_column("y", y));
    return network;
}

Document straight_plot(Network network) {
    Document document(std::move(network));
    document.apply({"plot", {{"x", "x"}, {"y", "y"}}});
    document.apply({"curves", {{"type", "straight"}}});
    document.apply({"show", {{"labels", false}, {"hulls", false}}});
    return document;
}

Scene still_scene(const Document& document, const Palette& palette = light_palette) {
    Plotter plotter;
    SceneRequest request = plotter.still(document.now(), page);
    request.palette = palette;
    return plotter.scene(document.now(), request);
}

/// The mean difference from the paper around the middle of a band.
double tone_of_band(const Image& image, const Scene& scene, int band) {
    const Vec2 middle = scene.stage.value_on_screen(2 * band + 0.5, 0.5, true);
    double total = 0;
    for (int i = 0; i < 400; ++i)
        total += difference(color_at(image, middle + Vec2(i % 20, i / 20) - 10.F), scene.palette.paper);
    return total / 400;
}

}  // namespace

TEST_CASE("the shaders put nodes and links where the stage says, all through a roll") {
    Document document(test::people(12, 14, 1));
    document.apply({"pick", {{"nodes", Value::List{"n3"}}}});
    const PlotKey to = GENERATE(PlotKey{"age", "joined"}, PlotKey{"score", "city"});
    Scene scene = scene_of(document.now(), {"score", "joined"}, to, GENERATE(0.F, 0.2F, 0.5F, 0.85F, 1.F));
    scene.under = scene.over = {};
    const Image image = renderer().draw_whole(scene).read();

    CHECK(difference(color_at(image, scene.stage.node(3)), layer_color(0)) <= 1);
    Image explained(image.width, image.height, light_palette.paper);
    const auto explain = [&](Vec2 point, int reach) {
        for (int y = std::max(int(point.y) - reach, 0); y <= std::min(int(point.y) + reach, image.height - 1); ++y) {
            for (int x = std::max(int(point.x) - reach, 0); x <= std::min(int(point.x) + reach, image.width - 1); ++x)
                explained.at(x, y) = image.at(x, y);
        }
    };
    for (NodeIndex node = 0; node < 12; ++node) explain(scene.stage.node(node), 11);
    int inked = 0;
    for (LinkIndex link = 0; link < 14; ++link) {
        for (int step = 0; step <= 500; ++step) explain(curve_point(scene.stage.curve(link), float(step) / 500), 3);
        inked += difference(color_at(image, curve_point(scene.stage.curve(link), 0.6F)), light_palette.paper) > 8;
    }
    CHECK(inked >= 12);  // One or two may be outside the frame, or under a node's rim.
    CHECK((explained.pixels == image.pixels));
}

TEST_CASE("an interval is a line with a hook at each end") {
    Network network = test::network_of(2, {});
    network.node_table.put(Column{.name = "span", .type = ColumnType::Interval, .values = {1, 2}, .upper = {5, 9}});
    network.node_table.put(number_column("y", {0.5, 1.7}));
    const Scene scene = scene_of({network}, {"span", "y"}, {"span", "y"}, 0);
    const Image image = renderer().draw_whole(scene).read();
    const auto [left, right] = scene.stage.arm(1, 0);
    const auto inked = [&](Vec2 point) { return difference(color_at(image, point), light_palette.paper) > 80; };
    CHECK(inked(glm::mix(left, right, 0.3F)));
    CHECK_FALSE(inked(glm::mix(left, right, 0.3F) + Vec2(0, 3)));
    CHECK(inked(left + Vec2(0, 3)));
    CHECK(inked(right - Vec2(0, 3)));
}

TEST_CASE("a quick picture is refined into the whole one") {
    const auto [nodes, x, density] = GENERATE(std::tuple(2000U, "score", false), std::tuple(2000U, "score", true),
                                              std::tuple(9000U, "link:year", true));
    Exploration exploration{test::people(nodes, 60000, 2)};
    exploration.display.density = density;
    const Scene scene = scene_of(exploration, {x, "joined"}, {x, "joined"}, 0);
    const Image whole = renderer().draw_whole(scene).read();
    SceneRenderer fresh;
    fresh.draw_quickly(scene, true);
    CHECK((scene.dense || fresh.share_shown() < 1));
    CHECK((fresh.picture().read().pixels != whole.pixels));
    while (!fresh.finished()) fresh.refine(scene);
    CHECK((fresh.picture().read().pixels == whole.pixels));
}

TEST_CASE("a frame gives up pieces, then smoothing, then links") {
    const FrameBudget budget;
    Detail before;
    for (float links = 100; links < 1e7; links *= 1.3F) {
        const Detail detail = budget.detail(static_cast<std::size_t>(links), links * 3);
        CHECK((detail.pieces <= before.pieces && detail.smooth <= before.smooth && detail.share <= before.share));
        CHECK((detail.share == 1 || (!detail.smooth && links > 6000)));
        before = detail;
    }
    CHECK(before.share < 0.01);
}

TEST_CASE("awkward networks draw on every kind of axis") {
    for (const Network& network : test::awkward_networks()) {
        Document document(network);
        for (const char* name : {"layout_x", "degree", "link:betweenness", "component"}) document.provide(name);
        for (const char* name : {"degree", "link:betweenness", "order:link:betweenness", "component"}) {
            INFO(network.name << " to " << name);
            const Scene scene = scene_of(document.now(), {}, {name, "layout_y"}, 0.97F);
            const Image image = renderer().draw_whole(scene).read();
            for (NodeIndex node = 0; node < network.node_count(); ++node)
                REQUIRE(scene.stage.clip().contains(scene.stage.node(node)));
            CHECK(std::ranges::count(image.pixels, light_palette.paper) < std::ssize(image.pixels));
        }
    }
}

TEST_CASE("a query's colour shows in every cell of the matrix, at its node's place") {
    Document document(test::people(30, 0, 3));
    document.apply({"matrix", {{"only", Value::List{"score", "joined", "age"}}}});
    document.apply({"pick", {{"nodes", Value::List{"n5"}}}});
    Plotter plotter;
    Matrix matrix;
    matrix.arrange(document.now(), plotter, Matrix::Change::Anything);
    const MatrixFrame frame({Vec2(0), Vec2(600)}, matrix.names(), 1);
    while (!matrix.fill(document.now(), plotter, frame, light_palette, 0)) continue;
    Drawing drawing;
    matrix.draw(drawing, document.now(), frame, light_palette);
    Painter& painter = renderer().painter();
    Canvas canvas;
    canvas.resize(Vec2(600)).clear(light_palette.paper);
    painter.paint(drawing, canvas.surface());
    const Image image = canvas.surface().read();
    for (int i = 0; i < 9; ++i) {
        const Cell cell(i % 3, i / 3);
        const PlotKey key = matrix.key_of(cell);
        const Vec2 share(plotter.axis(document.now(), key.x)->places[5],
                         1 - plotter.axis(document.now(), key.y)->places[5]);
        CHECK(difference(color_at(image, frame.rect(cell).low + 1.F + share * (frame.rect(cell).size() - 2.F)),
                         layer_color(0)) < 12);
    }
}

TEST_CASE("what is kept from one structure does not show in another") {
    Document document(test::people(40, 90, 4));
    document.provide("degree");
    document.apply({"plot", {{"x", "score"}, {"y", GENERATE("age", "link:year")}}});
    Plotter plotter;
    Matrix matrix;
    const auto picture = [&](Plotter& with, Matrix& cells) {
        cells.arrange(document.now(), with, Matrix::Change::Anything);
        const MatrixFrame frame({Vec2(0), page.size}, cells.names(), 1);
        cells.fill(document.now(), with, frame, light_palette, HUGE_VAL);
        Drawing drawing;
        cells.draw(drawing, document.now(), frame, light_palette);
        const Surface& surface = renderer().draw_whole(with.scene(document.now(), with.still(document.now(), page)));
        std::vector<Color> pixels = surface.read().pixels;
        renderer().painter().paint(drawing, surface);
        return std::pair(pixels, surface.read().pixels);
    };
    picture(plotter, matrix);
    for (const Action& action : {Action{"delete", {{"links", Value::List{1.0, 2.0}}}},
                                 {"add_nodes", {{"ids", Value::List{"new"}}}},
                                 {"delete", {{"nodes", Value::List{"n1", "n2"}}}}}) {
        document.apply(action);
        Plotter fresh_plotter;
        Matrix fresh_matrix;
        CHECK((picture(plotter, matrix) == picture(fresh_plotter, fresh_matrix)));
    }
    CHECK(plotter.axis(document.now(), "degree")->title() == "degree (stale)");
}

TEST_CASE("a layout of very few nodes has a frame that shows them apart") {
    const auto count = GENERATE(0U, 1U, 2U, 3U);
    Document document(count < 2 ? test::network_of(count, {}) : test::network_of(count, {{0, 1}}));
    document.provide("layout_x");
    const Stage stage = scene_of(document.now(), {}, {}, 0).stage;
    CHECK(std::isnormal(stage.values_per_pixel().x));
    CHECK(stage.values_per_pixel().x == Approx(-stage.values_per_pixel().y));
    for (NodeIndex node = 0; node < count; ++node) {
        CHECK(stage.frame().grown(-20).contains(stage.node(node)));
        if (node > 0) CHECK(glm::distance(stage.node(node), stage.node(0)) > 40);
    }
}

TEST_CASE("density tells apart what blending saturates, in motion as at rest") {
    Document document = straight_plot(bands());
    const Palette palette = GENERATE(light_palette, dark_palette);
    const Scene scene = still_scene(document, palette);
    REQUIRE(scene.dense);
    const Image image = renderer().draw_whole(scene).read();
    CHECK(tone_of_band(image, scene, 0) > 15);
    for (const int band : {1, 2}) CHECK(tone_of_band(image, scene, band) > tone_of_band(image, scene, band - 1) + 25);

    Density sample;
    sample.begin(scene, Density::Grain::Coarse);
    sample.add_links(scene, HUGE_VAL, 0.1F);
    CHECK(sample.share() == Approx(0.1).margin(0.001));
    const Shading quick = sample.shading(scene);
    const Image moving = renderer().draw_part(scene, {Vec2(0), page.size}, &quick).read();
    for (const int band : {0, 1, 2})
        CHECK(tone_of_band(moving, scene, band) == Approx(tone_of_band(image, scene, band)).margin(12));

    limit_threads(1);
    CHECK((renderer().draw_whole(scene).read().pixels == image.pixels));
    limit_threads(0);
}

TEST_CASE("a selection shows on top of the densest part") {
    Document document = straight_plot(bands());
    document.apply({"select", {{"where", GENERATE("x > 4.45 and x < 4.55", "id == \"n700\"")}}});
    const Scene scene = still_scene(document);
    const Image image = renderer().draw_whole(scene).read();
    const NodeIndex node = document.now().selected_nodes().members().at(0);
    CHECK(color_at(image, scene.stage.node(node)).r > color_at(image, scene.stage.node(node)).b + 100);
    const Color link = color_at(image, curve_point(scene.stage.curve(scene.appearance->links.back().link), 0.5F));
    CHECK(link.r > link.b + 10);
    const Color plain = color_at(image, scene.stage.value_on_screen(2.5, 0.5, true));
    CHECK(plain.r < plain.b);
}

TEST_CASE("traced hairlines look as the shaders' ribbons do") {
    Document document(test::people(1000, 3000, 5));
    if (GENERATE(false, true)) document.apply({"select", {{"where", "score > 25"}}});
    Scene scene = scene_of(document.now(), {"score", "joined"}, {"score", "city"}, GENERATE(0.F, 0.4F));
    REQUIRE((scene.traced && !scene.dense));
    const Image traced = renderer().draw_whole(scene).read();
    scene.traced = false;
    const Image ribbons = renderer().draw_whole(scene).read();
    double apart = 0;
    double ink = 0;
    for (std::size_t i = 0; i < traced.pixels.size(); ++i) {
        apart += difference(traced.pixels[i], ribbons.pixels[i]);
        ink += difference(ribbons.pixels[i], light_palette.paper);
    }
    CHECK(apart < 0.1 * ink);
}

TEST_CASE("a field holds as much ink as its lines are long, however they leave it") {
    Random random(2);
    const auto point = [&] { return Vec2(random.uniform(), random.uniform()) * 300.F - 100.F; };
    InkField ink;
    ink.reset({100, 80}, 2, GENERATE(false, true));
    double length = 0;
    for (std::size_t line = 0; line < 500; ++line) {
        const Vec2 from = point();
        const Vec2 to = point();
        ink.add_line(line % 2, from, to, 1, rgb(0x4080C0));
        for (float t = 0.0005F; t < 1; t += 0.001F)
            length += Rect{Vec2(0), {100, 80}}.contains(glm::mix(from, to, t)) ? glm::distance(from, to) / 1000 : 0;
    }
    ink.gather();
    double total = 0;
    for (int i = 0; i < 8000; ++i) total += ink.sum(i % 100, i / 100) / InkField::unit;
    CHECK(total == Approx(length).epsilon(0.01));
}

TEST_CASE("vector figures embed the shading, unless it is switched off") {
    Document document = straight_plot(bands());
    const std::string shaded = plot_figure(still_scene(document), FigureFormat::Svg);
    CHECK_THAT(shaded, Catch::Contains("data:image/png;base64,") && Catch::Contains("data-node=\"n899\"") &&
                           !Catch::Contains("<path"));
    CHECK_THAT(plot_figure(still_scene(document), FigureFormat::Pdf), Catch::Contains("/Subtype /Image"));
    document.apply({"show", {{"density", false}}});
    CHECK_FALSE(still_scene(document).dense);
}

TEST_CASE("an aggregated plot has a mark at each group's centre, with areas and widths by count") {
    // Groups of 8, 2 and 2 nodes; 6 links join a and b, 2 join a and c, and none b and c.
    Network network = test::network_of(12, {{0, 8}, {1, 8}, {2, 8}, {9, 3}, {9, 4}, {5, 9}, {6, 10}, {11, 7}, {0, 1}});
    network.node_table.put(number_column("x", {0, 2, 0, 2, 0, 2, 0, 2, 8, 10, 0, 2}));
    network.node_table.put(number_column("y", {0, 0, 2, 2, 0, 0, 2, 2, 0, 2, 8, 10}));
    std::vector<std::string> kinds(8, "a");
    kinds.insert(kinds.end(), {"b", "b", "c", "c"});
    network.node_table.put(category_column("kind", kinds));
    Document document = straight_plot(network);
    document.apply({"aggregate_view", {{"by", "kind"}}});
    Scene scene = still_scene(document);
    CHECK_THAT(plot_figure(scene, FigureFormat::Svg),
               Catch::Contains("data-group=\"c\"") && Catch::Contains("6 links") && !Catch::Contains("data-node"));
    scene.under = scene.over = {};
    const Image image = renderer().draw_whole(scene).read();
    const auto at = [&](double x, double y) { return scene.stage.value_on_screen(x, y, true); };
    const auto ink_across = [&](Vec2 middle, Vec2 way, int least) {
        int count = 0;
        for (float step = -60; step <= 60; ++step)
            count += difference(color_at(image, middle + way * step), light_palette.paper) > least;
        return count;
    };
    CHECK(ink_across(at(1, 1), {0, 1}, 130) == Approx(2 * ink_across(at(9, 1), {0, 1}, 130)).margin(3));
    CHECK(ink_across(at(9, 1), {0, 1}, 130) == Approx(ink_across(at(1, 9), {1, 0}, 130)).margin(1));
    CHECK(ink_across(at(5, 1), {0, 1}, 40) == 12);
    CHECK(ink_across(at(1, 5), {1, 0}, 40) == 4);
    CHECK(ink_across(at(5, 5), {1, 0}, 5) == 0);
    CHECK(scene.stage.pick(Shape::box({at(8, 0).x, at(8, 0).y}, {at(10, 2).x, at(10, 2).y})).nodes.members() ==
          std::vector<NodeIndex>{8, 9});

    document.apply({"pick", {{"nodes", Value::List{"n0", "n1"}}}});
    const Image selected = renderer().draw_whole(still_scene(document)).read();
    CHECK(color_at(selected, at(1, 1)) == layer_color(0));
    CHECK(color_at(selected, at(9, 1)) != layer_color(0));
    document.apply({"aggregate_view"});
    CHECK(still_scene(document).appearance->nodes.size() == 12);
}

TEST_CASE("a large network is prepared in the background, while the last exploration stands in") {
    Document document = straight_plot(bands());
    Plotter plotter;
    Preparer preparer;
    const Sitting sitting{{document.now().plot}, page, light_palette};
    const auto ask = [&] { return preparer.ready(plotter, document.now(), sitting, std::nullopt); };
    CHECK_FALSE(ask());
    while (!ask()) continue;
    const Exploration before = document.now();
    document.apply({"pick", {{"nodes", Value::List{"n1"}}}});
    CHECK((ask() == before));
    while (preparer.behind()) ask();
    CHECK((ask() == document.now()));
}
