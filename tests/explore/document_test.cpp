#include <catch2/catch.hpp>

#include <thread>

#include "analysis/graph/random.hpp"
#include "analysis/io/write.hpp"
#include "analysis/layout/guides.hpp"
#include "engine/explore/archive.hpp"
#include "engine/explore/jobs.hpp"
#include "engine/explore/pick.hpp"
#include "engine/explore/saved.hpp"
#include "tests/explore/exploring.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/people.hpp"

using namespace tessera;
using test::check_alike;
using test::random_action;

namespace {

Document explored(std::uint64_t seed, int actions) {
    Document document(test::people(40, 90, seed));
    Random random(seed);
    for (int i = 0; i < actions; ++i) {
        const Exploration before = document.now();
        try {
            document.apply(random_action(random, before));
        } catch (const InputError&) {
            REQUIRE(document.now() == before);
        }
    }
    return document;
}

}  // namespace

TEST_CASE("undoing random actions restores the start, and their script replays to the same end") {
    const std::uint64_t seed = GENERATE(range(1, 13));
    Document document = explored(seed, 150);
    REQUIRE(document.position() > 50);
    const Exploration end = document.now();
    const Exploration start{document.states()[0].network};

    Document replay(test::people(40, 90, seed));
    replay.run_script({"script", document.script()});
    check_alike(replay.now(), end);

    const std::size_t steps = document.position();
    while (document.can_undo()) document.apply({"undo"});
    CHECK(document.now() == start);
    check_alike(document.now(), Exploration{test::people(40, 90, seed)});
    while (document.position() < steps) document.apply({"redo"});
    CHECK(document.now() == end);
}

TEST_CASE("a moment brings back its layout, and leaves the notes on other plots alone") {
    Document document(test::people(20, 30, 1));
    document.run_script({"script", R"({"do": "plot"}
    {"do": "moment"})"});
    const ColumnPtr stored = document.now().network.node_table.find("layout_x");
    document.run_script({"script", R"({"do": "arrange", "how": "rotate", "amount": 90}
    {"do": "plot", "x": "age"}
    {"do": "caption", "text": "kept"}
    {"do": "go_to_moment", "number": 1})"});
    CHECK(document.now().network.node_table.find("layout_x") == stored);
    CHECK(document.now().captions.at({"age", "layout_y"}) == "kept");
}

TEST_CASE("a lone pin does not carry the whole layout along") {
    Document document(test::random_network(40, 120, 1));
    document.apply({"plot"});
    const auto xs = [&] { return document.now().network.node_table.find("layout_x")->values; };
    const double width = std::ranges::max(xs()) - std::ranges::min(xs());
    document.apply({"move", {{"nodes", Value::List{"n0"}}, {"by", Value::List{2 * width, 0.0}}, {"pin", true}}});
    const double pinned = xs()[0];
    document.apply({"layout", {{"continue", true}}});
    CHECK(xs()[0] == pinned);
    CHECK(std::ranges::count_if(xs(), [&](double x) { return x > pinned - 0.5 * width; }) < 4);
}

TEST_CASE("a thousand steps share one network") {
    Document document(test::people(1000, 2000, 1));
    for (int i = 0; i < 1000; ++i)
        document.apply({"pick", {{"mode", "add"}, {"nodes", Value::List{"n" + std::to_string(i)}}}});
    CHECK(document.now().network == document.states()[0].network);
    for (int i = 0; i < 999; ++i) document.apply({"undo"});
    CHECK(document.now().selected_nodes().count() == 1);
}

TEST_CASE("a bad line stops a script, and the error names it") {
    Document document(test::people(5, 5, 1));
    const auto run = [&](const char* line) {
        document.run_script(
            {"s.jsonl", std::string("{\"do\": \"bookmark\", \"x\": \"age\", \"y\": \"age\"}\r\n\r\n") + line});
    };
    CHECK_THROWS_WITH(run(R"({"do": "plto"})"), Catch::Contains("s.jsonl: line 3") && Catch::Contains("\"plot\""));
    CHECK_THROWS_WITH(run(R"({"do": "grow", "step": 1})"), Catch::Contains("\"steps\""));
    CHECK_THROWS_WITH(run(R"({"do": "plot", "x": "link:kind"})"), Catch::Contains("no order"));
    CHECK_THROWS_WITH(run(R"({"do": "plot",)"), Catch::Contains("not valid JSON"));
}

TEST_CASE("saved work reopens with every state that undo and redo reach") {
    const std::uint64_t seed = GENERATE(range(1, 5));
    Document document = explored(seed, 80);
    document.apply({"undo"});
    const Document reopened = read_saved({"work.tessera", saved_bytes(document)});
    CHECK(reopened.position() == document.position());
    CHECK(reopened.actions() == document.actions());
    for (std::size_t i = 0; i < document.states().size(); ++i)
        check_alike(reopened.states().at(i), document.states()[i]);
}

TEST_CASE("damaged or newer saved work is refused") {
    const Document document = explored(1, 30);
    const std::string bytes = saved_bytes(document);
    for (std::size_t length = 0; length < bytes.size(); length += 97) {
        CHECK_THROWS_AS(read_saved({"w", bytes.substr(0, length)}), InputError);
    }
    // A flipped byte is either noticed, or lies in a field that nothing reads.
    for (std::size_t at = 0; at < bytes.size(); at += 53) {
        std::string flipped = bytes;
        flipped[at] ^= 0x5A;
        try {
            const bool same = saved_bytes(read_saved({"w", flipped})) == bytes;
            CHECK(same);
        } catch (const InputError& error) {
            CHECK_THAT(error.what(), Catch::StartsWith("w: "));
        }
    }
    const auto edited = [&](const std::string& from, const std::string& to) {
        Archive files = unzip_archive({"w", bytes});
        files["tessera.json"].replace(files["tessera.json"].find(from), from.size(), to);
        return read_saved({"w", zip_archive("mimetype", files)});
    };
    CHECK_THROWS_WITH(edited("\"version\":", "\"version\":9"), Catch::Contains("newer"));
    CHECK_THROWS_WITH(edited("\"ends\":[", "\"ends\":[99999999"), Catch::Contains("outside the file"));
    CHECK_THROWS_WITH(edited("\"levels\":[\"", "\"levels\":[],\"x\":[\""), Catch::Contains("has no name"));
}

TEST_CASE("work saved in format version 1 opens whole") {
    Document document = read_saved(load_file("tests/explore/saved/version-1.tessera"));
    const Exploration& now = document.now();
    CHECK(now.network.node_count() == 27);
    CHECK(now.network.node_table.require("label")->text(0) == "US Forest Service, Vancouver");
    CHECK(now.network.node_table.require("betweenness")->provenance->method == "betweenness");
    CHECK(now.plot == PlotKey{"sponsorship", "betweenness"});
    CHECK(now.axis_style("betweenness").scale == ScaleKind::Log);
    CHECK(now.curve_style(now.plot).type == CurveType::Arc);
    CHECK(now.bookmarks.size() == 1);
    CHECK(now.display.arrows);
    CHECK(now.find_layer("Federal")->members->steps().at(0) == "Start with sponsorship == \"Federal\"");
    CHECK(now.history.size() == 2);
    CHECK(now.story.at(0)->title == "Status");
    CHECK(now.story[0]->view->style.at(Channel::Color).attribute == "location");
    CHECK(now.story[0]->view->annotations.begin()->second.at(0).text == "Here");
    CHECK(now.network.node_table.require("x:status by degree")->guides->routes.offsets.size() == 124);
    CHECK(now.pinned->count() == 1);
    CHECK(document.can_redo());
    Document replay(document.states()[0].network);
    replay.run_script(load_file("tests/explore/saved/version-1.jsonl"));
    CHECK(same_selection(replay.now().layers, now.layers));
}

TEST_CASE("a stopped job leaves nothing behind, and a failed one a message") {
    Jobs jobs;
    std::vector<std::string> finished;
    const auto endless = jobs.start("endless", [&](Progress& progress) -> Jobs::Finish {
        while (!progress.stopping()) std::this_thread::yield();
        return [&] { finished.emplace_back("endless"); };
    });
    jobs.start("failing", [](Progress&) -> Jobs::Finish { throw InputError("no good"); });
    jobs.start("queued", [&](Progress&) -> Jobs::Finish {
        return [&] {
            finished.emplace_back("queued");
            endless->stop();
        };
    });
    CHECK(jobs.finish_all() == std::vector<std::string>{"no good"});
    CHECK(finished == std::vector<std::string>{"queued"});
}
