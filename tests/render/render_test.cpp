#include <catch2/catch.hpp>

#include "engine/explore/document.hpp"
#include "engine/plot/matrix.hpp"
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
    const Scene scene = scene_of({test::people(2000, 60000, 2)}, {"score", "joined"}, {"score", "joined"}, 0);
    const Image whole = renderer().draw_whole(scene).read();
    SceneRenderer fresh;
    fresh.draw_quickly(scene, true);
    CHECK(fresh.share_shown() < 1);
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
