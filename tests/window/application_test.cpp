// The whole interface without a window system: for what xdotool cannot do, or would take too long to.
#include <catch2/catch.hpp>

#include <thread>

#include "analysis/graph/random.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/people.hpp"
#include "tests/window/stand.hpp"

using namespace tessera;

using Bench = test::Stand;
using test::Kind;

TEST_CASE("a node table and a link table dropped together open as one network, in either order") {
    const test::ScratchFolder folder;
    std::vector<std::string> paths{folder.write("ties.csv", "source,target,calls\na,b,0\nb,c,2\n"),
                                   folder.write("people.csv", "id,age\na,30\nb,40\nc,50\n")};
    if (GENERATE(false, true)) std::swap(paths[0], paths[1]);
    Bench bench({1280, 900});
    bench.application.desk.input.dropped = paths;
    bench.settle();
    for (const char* landmark :
         {"import:zeros", "item:calls", "button:Open", "choose:##type of age", "item:category", "button:Open"})
        bench.click(landmark);
    const Network& network = bench.application.desk.work().now().network;
    CHECK(network.link_count() == 1);
    CHECK(network.node_table.require("age")->levels == std::vector<std::string>{"30", "40", "50"});
}

TEST_CASE("closing the window asks first if there is unsaved work") {
    Bench bench;
    Desk& desk = bench.application.desk;
    desk.work().install({Document(test::people(20, 30, 1))}, {});
    desk.dispatch({"select", {{"where", "member"}}});
    desk.input.close_asked = true;
    bench.settle();
    bench.click("button:Cancel");
    CHECK_FALSE(bench.application.files.quitting());
    desk.input.close_asked = true;
    bench.settle();
    bench.click("button:Don't save");
    CHECK(bench.application.files.quitting());
}

TEST_CASE("an action that needs a measure waits for it in the background") {
    Workbench work(1, {});
    work.install({Document(test::network_of(4, {{0, 1}, {1, 2}, {2, 0}, {2, 3}}))}, {});
    CHECK_FALSE(work.dispatch({"select", {{"where", "triangles == 1 and harmonic < 1"}}}));
    while (!work.jobs().idle()) work.collect();
    CHECK(work.now().selected_nodes().members() == std::vector<NodeIndex>{0, 1});
}

TEST_CASE("a layout shows a stand-in at once, and a stopped one leaves nothing behind") {
    Workbench work(1, {});
    work.install({Document(test::random_network(300, 600, 1))}, {});
    while (!work.jobs().idle()) work.collect();
    const Exploration before = work.now();
    REQUIRE(work.dispatch({"layout", {{"method", "stress"}}}));
    CHECK(work.now().network.node_table.require("x:stress")->provenance->estimate);
    const bool stopped = GENERATE(false, true);
    if (stopped) work.jobs().stop_all();
    while (!work.jobs().idle()) work.collect();
    if (stopped) CHECK(work.now() == before);
    if (!stopped) CHECK(work.now().network.node_table.require("x:stress")->provenance->method == "stress");
}

TEST_CASE("the table reaches its two hundredth column") {
    Network network = test::random_network(500, 10, 1);
    for (int i = 1; i <= 200; ++i) network.node_table.put(text_column("t" + std::to_string(i), network.ids()));
    Bench bench;
    bench.application.desk.work().install({Document(network)}, {});
    bench.settle();
    bench.application.events.push({Kind::Move, bench.application.desk.ui.landmarks.at("table:first row").centre()});
    for (int turns = 0; turns < 100 && !bench.application.desk.ui.landmarks.contains("heading:t200"); ++turns) {
        bench.application.events.push({Kind::Wheel, {-5, 0}});
        bench.frame();
    }
    CHECK(bench.application.desk.ui.landmarks.contains("heading:t200"));
}
