#include <catch2/catch.hpp>

#include "analysis/measures/catalogue.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/freshness.hpp"
#include "engine/explore/open.hpp"
#include "engine/explore/saved.hpp"
#include "tests/explore/exploring.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/people.hpp"

using namespace tessera;

namespace {

/// Some of these cannot be applied, which is part of the test.
Action random_edit(Random& random, const Exploration& now) {
    const Network& network = now.network;
    const auto node = [&] {
        return network.node_count() > 0 ? Value(network.ids()[random.below(network.node_count())]) : "none";
    };
    const Value link = Value::List{1.0 + double(random.below(network.link_count() + 1))};
    const std::vector<Action> edits{
        {"add_nodes"},
        {"add_nodes", {{"at", Value::List{1.0, 2.0}}, {"linked_from", node()}}},
        {"add_links", {{"links", Value::List{Value(Value::List{node(), node()})}}}},
        {"add_links",
         {{"links", Value::List{Value(Value::List{node(), "new"})}}, {"new_nodes", true}, {"confirmed", false}}},
        {"delete", {{"nodes", Value::List{node()}}}},
        {"delete", {{"links", link}}},
        {"delete", {{"query", "B"}, {"table", "links"}}},
        {"set_links", {{"links", link}, {"reverse", true}, {"confirmed", false}}},
        {"set_links", {{"query", "A"}, {"directed", random.below(2) == 0}}},
        {"filter", {{"relation", "kind=advice"}}},
        {"filter", {{"attribute", "year"}, {"range", Value::List{2001.0, 2008.0}}, {"isolates", false}}},
        {"filter", {{"largest_component", true}}},
        {"filter", {{"where", "degree > 1"}}},
        {"filter", {{"query", "A"}}},
        {"lift"},
        {"lift", {{"number", 1.0}}},
        {"lift", {{"number", double(now.filters.size())}}},
        {"measure", {{"name", "degree"}, {"strength", "year"}}},
        {"measure", {{"name", "degree"}, {"query", "A"}}},
        {"merge_links", {{"contrary", true}, {"maximum", Value::List{"year"}}}},
        {"split_links", {{"links", link}}},
        {"merge_nodes", {{"nodes", Value::List{node(), node()}}}},
        {"edit", {{"name", "link:year"}, {"links", link}, {"value", 2000.0 + double(random.below(9))}}},
        {"edit", {{"name", "score"}, {"nodes", Value::List{node()}}, {"value", random.uniform()}}},
        {"formula", {{"is", "2 * score + degree"}, {"as", "sum"}}},
        {"formula", {{"is", "sum + 1"}, {"as", "more"}}},
        {"rename_column", {{"name", "city"}, {"to", "town"}}},
        {"rename_column", {{"name", "town"}, {"to", "city"}}},
        {"retype_column", {{"name", "age"}, {"type", random.below(2) ? "category" : "integer"}}},
        {"set_id", {{"node", node()}, {"to", "n" + std::to_string(random.below(60))}}},
        random.below(4) ? Action{"delete_column", {{"name", "joined"}}} : Action{"quotient", {{"by", "age"}}},
        {"recompute"},
        {"recompute", {{"name", "degree"}}},
    };
    return edits[random.below(edits.size())];
}

/// Edits and exploring, mixed. `after_each` sees every state.
Document edited_at_random(std::uint64_t seed, int actions, const std::function<void(const Exploration&)>& after_each) {
    Document document(test::people(40, 90, seed));
    document.provide("degree");
    Random random(seed);
    for (int i = 0; i < actions; ++i) {
        const Exploration before = document.now();
        const Action action = random.below(2) ? random_edit(random, before) : test::random_action(random, before);
        INFO(action_line(action));
        try {
            document.apply(action);
        } catch (const InputError&) {
            REQUIRE(document.now() == before);
        }
        after_each(document.now());
    }
    return document;
}

std::string graphml_of(const Network& network) {
    return export_network(network, "graphml").text;
}

/// The plainest model of filters: one list of rows, each marked with the filter that hides it.
struct Ledger {
    struct Row {
        std::string first, second;  ///< An id and a city, or a link's two ends.
        std::string kind;
        std::size_t hidden_by = 0;
    };
    std::vector<Row> nodes, links;

    explicit Ledger(const Network& network) {
        for (std::size_t i = 0; i < network.node_count(); ++i)
            nodes.push_back({network.ids()[i], network.node_table.require("city")->text(i)});
        for (std::size_t i = 0; i < network.link_count(); ++i) {
            const Link& link = network.links()[i];
            links.push_back(
                {network.ids()[link.source], network.ids()[link.target], network.link_table.require("kind")->text(i)});
        }
    }
    std::string in_sight() const {
        std::string text;
        for (const auto* rows : {&nodes, &links}) {
            for (const Row& row : *rows)
                text += row.hidden_by ? "" : row.first + '|' + row.second + '|' + row.kind + '\n';
        }
        return text;
    }
};

Document after_script(Network network, const char* script, Notes* notes = nullptr) {
    Document document(std::move(network));
    document.run_script({"script", script}, {.notes = notes});
    return document;
}

}  // namespace

TEST_CASE("random edits are undone back to the identical network, and replay to the same end") {
    const std::uint64_t seed = GENERATE(range(1, 13));
    Document document = edited_at_random(seed, 120, [](const Exploration&) {});
    const Network start = document.states()[0].network;
    REQUIRE(document.now().network.structure != start.structure);

    Document replay(start);
    for (std::size_t i = 0; i < document.position(); ++i)
        replay.apply(parse_action(action_line(document.actions()[i])));
    test::check_alike(replay.now(), document.now());

    while (document.can_undo()) document.apply({"undo"});
    CHECK(document.now().network == start);
    Network plain = document.now().network;
    plain.node_table.remove("degree");
    CHECK(graphml_of(plain) == graphml_of(test::people(40, 90, seed)));
}

TEST_CASE("after any edit a measure or a formula is either right or marked as stale") {
    std::size_t compared = 0;
    edited_at_random(GENERATE(range(20, 40)), 250, [&](const Exploration& now) {
        for (const auto& [name, strength] : {std::pair("degree", ""), {"degree (strength year)", "year"}}) {
            const ColumnPtr held = now.network.node_table.find(name);
            if (!held || held->stale() || (*strength && !now.network.link_table.find(strength))) continue;
            Progress progress;
            REQUIRE(held->values ==
                    compute_measure(now.network, "degree", Domain::Nodes, {.strength = strength}, progress).values);
            ++compared;
        }
        const Table& table = now.network.node_table;
        const ColumnPtr more = table.find("more");
        if (!more || more->stale()) return;
        Progress progress;
        const Column degree = compute_measure(now.network, "degree", Domain::Nodes, {}, progress);
        for (std::size_t row = 0; row < degree.size(); ++row) {
            const double expected = 2 * table.require("score")->values[row] + degree.values[row] + 1;
            REQUIRE((more->missing(row) ? std::isnan(expected) : more->values[row] == expected));
        }
    });
    CHECK(compared > 0);
}

TEST_CASE("edited and filtered work reopens with every state") {
    const Document document = edited_at_random(GENERATE(range(40, 46)), 90, [](const Exploration&) {});
    const Document reopened = read_saved({"work.tessera", saved_bytes(document)});
    for (std::size_t i = 0; i < document.states().size(); ++i) {
        const Exploration& state = document.states()[i];
        test::check_alike(reopened.states().at(i), state);
        CHECK(stale_names(reopened.states()[i].network) == stale_names(state.network));
        if (!state.filters.empty())
            test::check_alike(apply_action(reopened.states()[i], {"lift"}, {}), apply_action(state, {"lift"}, {}));
    }
}

TEST_CASE("edits made under filters stay when they are lifted, as in a plain ledger") {
    const std::uint64_t seed = GENERATE(range(1, 21));
    Random random(seed);
    Document document(test::people(30, 80, seed));
    Ledger ledger(document.now().network);
    const auto hide = [&](std::vector<Ledger::Row>& rows, const auto& unwanted) {
        for (Ledger::Row& row : rows) {
            if (!row.hidden_by && unwanted(row)) row.hidden_by = document.now().filters.size();
        }
    };
    for (int step = 0; step < 40 && document.now().network.node_count() > 2; ++step) {
        const Network network = document.now().network;
        const std::string id = network.ids()[random.below(network.node_count())];
        const std::size_t depth = document.now().filters.size();
        const std::size_t choice = random.below(6);
        if (choice == 0) {
            const std::string fresh = "new " + std::to_string(step);
            document.apply({"add_nodes", {{"ids", Value::List{fresh}}, {"linked_from", id}}});
            ledger.nodes.push_back({fresh});
            ledger.links.push_back({id, fresh});
        } else if (choice == 1) {
            document.apply({"delete", {{"nodes", Value::List{id}}}});
            std::erase_if(ledger.nodes, [&](const auto& row) { return row.first == id; });
            std::erase_if(ledger.links, [&](const auto& row) { return row.first == id || row.second == id; });
        } else if (choice == 2) {
            document.apply({"filter", {{"where", "id != \"" + id + "\""}}});
            hide(ledger.nodes, [&](const auto& row) { return row.first == id; });
            hide(ledger.links, [&](const auto& row) { return row.first == id || row.second == id; });
        } else if (choice == 3 && Ledger(network).in_sight().find("advice") != std::string::npos) {
            document.apply({"filter", {{"relation", "kind=advice"}}});
            hide(ledger.links, [](const auto& row) { return row.kind != "advice"; });
        } else if (depth > 0) {
            document.apply({"lift", {{"number", double(depth)}}});
            for (auto* rows : {&ledger.nodes, &ledger.links}) {
                for (Ledger::Row& row : *rows) row.hidden_by = row.hidden_by == depth ? 0 : row.hidden_by;
            }
        }
        REQUIRE(Ledger(document.now().network).in_sight() == ledger.in_sight());
    }
}

TEST_CASE("lifting a filter brings back layers, pins, notes, moments and measures as they were") {
    Document document = after_script(test::people(40, 90, 1), R"({"do": "plot", "y": "betweenness"}
        {"do": "select", "query": "A", "where": "member"}
        {"do": "select", "query": "B", "where": "year < 2004"}
        {"do": "pin", "query": "A"}
        {"do": "note", "node": "n3", "text": "here"}
        {"do": "moment"})");
    const Exploration before = document.now();
    document.run_script({"script", R"({"do": "filter", "where": "age > 24 and id != n3"})"});
    CHECK(document.now().annotations.empty());
    CHECK(document.now().network.node_count() < 30);
    document.apply({"lift"});
    test::check_alike(document.now(), before);
    CHECK(document.now().network.node_table.find("betweenness") == before.network.node_table.find("betweenness"));
}

TEST_CASE("a script ends with measures brought up to date, and names those that need the user") {
    Notes notes;
    Document document =
        after_script(test::network_of(4, {{0, 1}, {1, 2}, {2, 3}}), R"({"do": "plot", "x": "betweenness", "y": "degree"}
        {"do": "measure", "name": "degree", "normalize": "standard", "as": "share"}
        {"do": "pick", "query": "A", "nodes": ["n0"]}
        {"do": "distance", "as": "steps"}
        {"do": "add_links", "links": [["n3", "n0"]]})",
                     &notes);
    const auto values = [&](const char* name) { return document.now().network.node_table.require(name)->values; };
    CHECK(values("degree") == std::vector<double>(4, 2));
    CHECK(values("betweenness") == std::vector<double>(4, 0.5));
    CHECK(values("share")[0] == values("share")[1]);
    CHECK(stale_names(document.now().network) == std::vector<std::string>{"steps"});
    CHECK_THAT(notes.back(), Catch::Contains("\"steps\" is stale"));
    document.apply({"recompute"});
    CHECK(values("steps") == std::vector<double>{0, 1, 2, 1});
}

TEST_CASE("links merged under a filter share their columns with the hidden ones") {
    Network network = test::network_of(3, {{0, 1}, {0, 1}, {1, 2}});
    network.link_table.put(number_column("year", {1990, 1995, 2000}, ColumnType::Integer));
    network.link_table.put(text_column("topic", {"tea", "tax", "war"}));
    const Document document = after_script(network, R"({"do": "filter", "where": "id != n2"}
        {"do": "merge_links"}
        {"do": "lift"})");
    CHECK(
        csv_table(document.now().network, Domain::Links) ==
        "source,target,year,topic,multiplicity\nn0,n1,\"[1990, 1995]\",\"tea; tax\",2\nn1,n2,\"[2000, 2000]\",war,\n");
}

TEST_CASE("a formula follows a replaced input and a changed id, and catches up before it is cut loose") {
    const auto value = [](const std::string& steps) {
        Network network = test::network_of(2, {{0, 1}});
        network.node_table.put(number_column("a", {1, 2}));
        network.node_table.put(number_column("b", {10, 20}));
        const std::string script = R"j({"do": "formula", "is": "concat(id, a * 2)", "as": "f"})j"
                                   "\n" +
                                   steps;
        const ColumnPtr column = after_script(network, script.c_str()).now().network.node_table.require("f");
        return column->stale() ? "stale" : column->text(0);
    };
    const std::string edit = R"({"do": "edit", "name": "a", "nodes": ["n0"], "value": 4})"
                             "\n";
    const std::string remove = R"({"do": "delete_column", "name": "a"})"
                               "\n";
    CHECK(value(edit + remove) == "n08");
    CHECK(value(edit + R"({"do": "keep_column", "name": "f"})") == "n08");
    CHECK(value(remove + R"({"do": "rename_column", "name": "b", "to": "a"})") == "n020");
    CHECK(value(R"({"do": "set_id", "node": "n0", "to": "x"})") == "x2");
    CHECK(value(R"({"do": "delete_column", "name": "pagerank"})") == "n02");
}

TEST_CASE("values of a link's two ends stay with their nodes") {
    Network network = test::network_of(2, {{0, 1}, {1, 0}});
    network.link_table.put(number_column("source_pages", {1, 20}));
    network.link_table.put(number_column("target_pages", {10, 2}));
    const auto at_source = [&](const char* script) {
        return after_script(network, script).now().network.link_table.require("source_pages")->values;
    };
    CHECK(at_source(R"({"do": "merge_links", "sum": ["source_pages", "target_pages"]})") == std::vector<double>{3});
    CHECK(at_source(R"({"do": "split_links"})") == std::vector<double>{1, 10, 20, 2});
    CHECK(at_source(R"({"do": "set_links", "links": [2], "reverse": true})") == std::vector<double>{1, 2});
}

TEST_CASE("a later filter outlives an earlier one only while it means the same") {
    Notes notes;
    const std::string both = R"({"do": "filter", "relation": "kind=advice"}
        {"do": "filter", "where": "score > 5"})";
    const std::string lift =
        "\n"
        R"({"do": "lift", "number": 1})";
    CHECK(after_script(test::people(30, 60, 1), (both + lift).c_str()).now().filters.at(0).words == "score > 5");
    const std::string renames = R"(
        {"do": "rename_column", "name": "score", "to": "old"}
        {"do": "rename_column", "name": "age", "to": "score"})";
    CHECK(after_script(test::people(30, 60, 1), (both + renames + lift).c_str(), &notes).now().filters.empty());
    CHECK_THAT(notes.back(), Catch::Contains("lifted too"));
}

TEST_CASE("a range of dates takes in the whole of its last year") {
    Progress progress;
    const Exploration chess = open_path("sample:chess", {}, 1, progress).document.now();
    const auto kept = [&](const char* line) { return apply_action(chess, parse_action(line), {}).network.links(); };
    const auto by_year = kept(R"({"do": "filter", "attribute": "year", "range": [1951, 1954]})");
    CHECK(by_year.size() == 48);  // Two matches of 24 games.
    CHECK(kept(R"({"do": "filter", "attribute": "date", "range": ["1951", 1954]})") == by_year);
}

TEST_CASE("work saved in format version 2 opens whole") {
    Document document = read_saved(load_file("tests/explore/saved/version-2.tessera"));
    CHECK(document.now().filters.size() == 2);
    CHECK(stale_names(document.now().network) == std::vector<std::string>{"steps"});
    Progress progress;
    Document replay = open_path("sample:st-helens", {}, 1, progress).document;
    replay.run_script(load_file("tests/explore/saved/version-2.jsonl"));
    CHECK(document.now().network.links() == replay.now().network.links());

    document.run_script({"script", R"({"do": "lift"})"});
    const Exploration& now = document.now();
    const Table& table = now.network.node_table;
    CHECK((now.network.node_count() == 28 && now.network.link_count() == 124));
    CHECK(table.require("paid")->values[0] == 500);
    CHECK(table.require("staff")->values[0] == 500 + table.require("volunteer_staff")->values[0]);
    const Network& first = document.states()[0].network;
    CHECK(now.find_layer("Private")->members->nodes.count() ==
          pick_where(first, "sponsorship == Private", [](const std::string&) {}).nodes.count());
    CHECK(now.story.at(0)->view->layers.at(0).members->nodes == now.find_layer("Private")->members->nodes);
    CHECK(now.pinned->count() == now.find_layer("Private")->members->nodes.count());
    CHECK(now.annotations.begin()->second.at(0).text == "Hidden");
}

TEST_CASE("a network is built from nothing") {
    Progress progress;
    Document document = open_path(std::string(blank_path), {}, 1, progress).document;
    document.run_script({"script", R"({"do": "add_nodes", "at": [10, 20]}
        {"do": "add_links", "links": [["1", "Ada"]], "new_nodes": true, "directed": true})"});
    const Network& network = document.now().network;
    CHECK(network.ids() == std::vector<std::string>{"1", "Ada"});
    CHECK(network.links() == std::vector{Link{0, 1, true}});
    CHECK(network.node_table.require("layout_y")->values[0] == 20);
    CHECK(network.node_table.require("layout_x")->missing_count() == 0);
    CHECK_THROWS_WITH(document.apply({"add_nodes", {{"ids", Value::List{"Ada"}}}}), Catch::Contains("already"));
    CHECK_THROWS_WITH(document.apply(parse_action(R"({"do": "add_links", "links": [["1", "Adda"]]})")),
                      Catch::Contains("\"Ada\""));
}
