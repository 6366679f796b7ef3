// The whole interface without a window system: for what xdotool cannot do, or would take too long to.
#include <catch2/catch.hpp>

#include <thread>

#include "analysis/graph/random.hpp"
#include "app/window/application.hpp"
#include "engine/render/context.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/people.hpp"

using namespace tessera;

namespace {

using Kind = InputEvent::Kind;

struct Bench {
    explicit Bench(Vec2 size = {1280, 720}) { canvas.resize(size); }

    void frame() { application.frame(canvas.surface(), 1, time += 0.1); }
    void settle() {
        for (int frames = 0; frames < 5 || !application.settled(); ++frames) {
            REQUIRE(frames < 20000);
            frame();
        }
    }
    void click(const std::string& landmark) {
        INFO(landmark);
        application.events.push({Kind::Move, application.desk.ui.landmarks.at(landmark).centre()});
        for (const bool down : {true, false}) application.events.push({.kind = Kind::Button, .down = down});
        settle();
    }

    bool gl = (use_headless_gl(), true);
    Canvas canvas;
    Application application{1, {}};
    double time = 0;
};

}  // namespace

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

TEST_CASE("random input breaks nothing, and leaves work that replays") {
    const char* asked = std::getenv("TESSERA_MONKEY_SEED");
    const std::uint64_t seed = (asked ? std::stoull(asked) : 0) + GENERATE(range(1, 4));
    Random random(seed);
    const Network network = seed % 3 == 0 ? test::awkward_networks()[seed / 3 % 10] : test::people(40, 80, seed);
    Bench bench({900, 620});
    Desk& desk = bench.application.desk;
    InputQueue& events = bench.application.events;
    desk.work().install({Document(network)}, {});
    bench.frame();
    constexpr int keys[] = {key_left, key_right, key_up, key_down, key_escape, key_escape, key_enter,
                            key_home, 'L',       'Z',    'N',      'G',        'W',        'Q',
                            'B',      'K',       'M',    'R',      'P',        key_f5};
    for (int step = 0; step < 300; ++step) {
        std::vector<Rect> targets;
        const bool in_menu = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
        for (const auto& [name, rect] : desk.ui.landmarks) {
            if (in_menu == (name.starts_with("item:") || name.starts_with("button:") || name.starts_with("choose:")))
                targets.push_back(rect);
        }
        if (targets.empty() || random.below(4) == 0)
            targets = {desk.ui.landmarks.at(desk.talk.presenting || random.below(2) ? "frame" : "cells")};
        const Rect target = targets[random.below(targets.size())];
        const auto somewhere = [&] {
            return glm::round(glm::mix(target.low, target.high, Vec2(random.uniform(), random.uniform())));
        };
        const Vec2 start = somewhere();
        // Nothing here may touch files, or open another network, so those menus and dialogs are left at once.
        if (start.y < 34 && start.x < 70) continue;
        const auto shown = [&](const char* name) { return desk.ui.landmarks.contains(name); };
        if (std::ranges::any_of(std::array{"item:Open…", "item:Take the tour", "files:name"}, shown)) {
            for (const bool down : {true, false}) events.push({.kind = Kind::Key, .code = key_escape, .down = down});
        } else if (const std::size_t choice = random.below(10); choice < 7) {
            const int button = choice < 5 ? 0 : static_cast<int>(choice) - 4;
            events.push({Kind::Move, start});
            events.push({.kind = Kind::Button, .code = button, .down = true});
            for (std::size_t moves = random.below(3) == 0 ? 4 : 0; moves > 0; --moves)
                events.push({Kind::Move, somewhere()});
            events.push({.kind = Kind::Button, .code = button, .down = false});
        } else if (choice == 7) {
            events.push({Kind::Wheel, {0, random.below(2) ? 2 : -2}});
        } else {
            const int key = keys[random.below(std::size(keys))];
            const bool control = key == 'K' || (key == 'Z' && random.below(2) == 0);
            for (const bool down : {true, false}) {
                if (control) events.push({.kind = Kind::Key, .code = 341, .down = down});
                events.push({.kind = Kind::Key, .code = key, .down = down});
            }
            events.push({.kind = Kind::Letter, .code = "a(> \""[random.below(5)]});
        }
        do bench.frame();
        while (!events.empty());
    }
    desk.work().jobs().finish_all();
    REQUIRE(desk.work().document().position() > 5);
    Document replay(network);
    replay.run_script({"script", desk.work().document().script()});
    CHECK(same_selection(replay.now().layers, desk.work().now().layers));
    CHECK(replay.now().plot == desk.work().now().plot);
}
