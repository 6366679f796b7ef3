#include <catch2/catch.hpp>

#include "analysis/graph/date.hpp"
#include "analysis/graph/random.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/document.hpp"
#include "engine/explore/explain.hpp"
#include "engine/explore/layer_origin.hpp"
#include "engine/explore/orders.hpp"
#include "engine/explore/table_rows.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/people.hpp"

using namespace tessera;

namespace {

using Rows = std::vector<std::uint32_t>;

Exploration after(const Network& network, const std::string& script) {
    Document document(network);
    document.run_script({"script", script});
    return document.now();
}

Rows rows_where(std::size_t count, const std::function<bool(std::uint32_t)>& holds) {
    Rows rows;
    for (std::uint32_t row = 0; row < count; ++row) {
        if (holds(row)) rows.push_back(row);
    }
    REQUIRE_FALSE(rows.empty());
    return rows;
}

Rows nodes_in(const Exploration& exploration, const char* layer = "A") {
    return exploration.find_layer(layer)->members->nodes.members();
}

Rows links_in(const Exploration& exploration) {
    return exploration.find_layer("A")->members->links.members();
}

}  // namespace

TEST_CASE("sculpting across plots is set algebra on true values, bounds included") {
    const Network network = test::people(200, 400, 1);
    const auto& age = network.node_table.find("age")->values;
    const auto& score = network.node_table.find("score")->values;
    const std::string mode = GENERATE("replace", "add", "intersect", "subtract");
    const Exploration result = after(network, R"({"do": "plot", "x": "age", "y": "score"}
        {"do": "sculpt", "query": "A", "box": [26, 1e300, 22, -1e300]}
        {"do": "plot", "x": "score", "y": "score"}
        {"do": "sculpt", "query": "A", "lasso": [[-10, -10], [50, -10], [-10, 50]], "mode": ")" +
                                                  mode + "\"}");
    const auto held = [&](std::uint32_t node) {
        const bool first = age[node] >= 22 && age[node] <= 26;
        const bool second = 2 * score[node] <= 40;
        return mode == "replace" ? second : mode == "add" ? first || second : first && second == (mode == "intersect");
    };
    CHECK(nodes_in(result) == rows_where(200, held));
    CHECK(links_in(result) == rows_where(400, [&](auto link) {
              return held(network.links()[link].source) || held(network.links()[link].target);
          }));
    CHECK(result.layers[0].members->steps().size() == (mode == "replace" ? 1 : 2));
}

TEST_CASE("on a link axis a gesture picks only the links inside it") {
    const Network network = test::people(60, 300, 2);
    const auto& year = network.link_table.find("year")->values;
    const std::string start = R"({"do": "plot", "x": "link:year", "y": "score"}
        {"do": "sculpt", "query": "A", "box": [2003, -10, 2005, 50]}
        )";
    CHECK(links_in(after(network, start)) ==
          rows_where(300, [&](auto link) { return year[link] >= 2003 && year[link] <= 2005; }));

    const Exploration less =
        after(network, start + R"({"do": "sculpt", "mode": "subtract", "box": [2004, -10, 2009, 50]})");
    const Rows kept = rows_where(300, [&](auto link) { return year[link] == 2003; });
    CHECK(links_in(less) == kept);
    CHECK(nodes_in(less) == rows_where(60, [&](auto node) {
              return std::ranges::any_of(kept, [&](auto link) {
                  return network.links()[link].source == node || network.links()[link].target == node;
              });
          }));
}

TEST_CASE("conditions agree with plain C++") {
    const Network network = test::people(300, 600, 3);
    const auto value = [&](const char* name, std::uint32_t row) { return network.node_table.find(name)->values[row]; };
    const auto text = [&](const char* name, std::uint32_t row) { return network.node_table.find(name)->text(row); };
    const auto check = [&](const char* condition, const std::function<bool(std::uint32_t)>& holds) {
        INFO(condition);
        CHECK(pick_where(network, condition, [](auto&) {}).nodes.members() == rows_where(300, holds));
    };
    check(R"(age >= 25 and city == "Oslo" or score < -4)",
          [&](auto n) { return (value("age", n) >= 25 && text("city", n) == "Oslo") || value("score", n) < -4; });
    check("not (age > 24)", [&](auto n) { return value("age", n) <= 24; });
    check("`city` != 'Paris'", [&](auto n) { return text("city", n) == "Oslo" || text("city", n) == "São Paulo"; });
    check("age is missing AND NOT member",
          [&](auto n) { return std::isnan(value("age", n)) && value("member", n) == 0; });
    check("label contains \"emile\" or city contains SAO",
          [&](auto n) { return text("label", n) == "Émile Zola" || text("city", n) == "São Paulo"; });
    check("joined == 2000", [&](auto n) { return to_civil(value("joined", n)).year == 2000; });
    check("joined > 2001-06", [&](auto n) { return value("joined", n) >= *to_date({2001, 7}); });
    check("age in (21, 30) or score > age", [&](auto n) {
        return value("age", n) == 21 || value("age", n) == 30 || value("score", n) > value("age", n);
    });

    const Pick links = pick_where(network, "kind == advice and link:year < 2002 and member", [](auto&) {});
    CHECK(links.links->members() == rows_where(600, [&](auto i) {
              const Link& link = network.links()[i];
              return network.link_table.find("kind")->text(i) == "advice" &&
                     network.link_table.find("year")->values[i] < 2002 &&
                     value("member", link.source) + value("member", link.target) > 0;
          }));
}

TEST_CASE("a faulty condition is pointed at") {
    const Network network = test::people(10, 10, 4);
    const auto [condition, position, cause] = GENERATE(table<std::string, std::size_t, std::string>({
        {"age > 3 and socre < 1", 12, "did you mean \"score\""},
        {"age >", 5, "expected a value"},
        {"(age > 3", 8, "expected \")\""},
        {"city == \"Oslo", 8, "never closed"},
        {"joined < 3rd", 9, "a date"},
        {std::string(500, '(') + "age", 100, "limit"},
    }));
    try {
        pick_where(network, condition, [](auto&) {});
        FAIL("accepted " << condition);
    } catch (const ConditionError& error) {
        CHECK(error.position == position);
        CHECK_THAT(error.cause, Catch::Contains(cause));
    }
}

TEST_CASE("conditions complete names and categories") {
    const Network network = test::people(40, 10, 4);
    CHECK(complete_condition(network, "age > 2 and sco").words.at(0) == "score");
    CHECK(complete_condition(network, "age > 2 and sco").start == 12);
    CHECK(complete_condition(network, "city == \"sa").words == std::vector<std::string>{"\"São Paulo\""});
}

TEST_CASE("growing, ego networks, paths and distances follow the links") {
    // 0 → 1 → 3 → 4, 0 → 2 → 3, and 5 → 0 unconfirmed.
    Structure structure = *test::network_of(7, {{0, 1}, {1, 3}, {3, 4}, {0, 2}, {2, 3}, {5, 0}}, true).structure;
    structure.links[5].confirmed = false;
    const Network network = make_network(structure);
    const std::string start = "{\"do\": \"pick\", \"nodes\": [\"n0\"]}\n";
    CHECK(nodes_in(after(network, start + R"({"do": "grow", "steps": 2})")) == Rows{0, 1, 2, 3, 5});
    CHECK(nodes_in(after(network, start + R"({"do": "grow", "direction": "in"})")) == Rows{0, 5});
    CHECK(nodes_in(after(network, start + R"({"do": "grow", "confirmed_only": true})")) == Rows{0, 1, 2});
    CHECK(links_in(after(network, R"({"do": "ego", "node": "n3"})")) == Rows{1, 2, 4});
    CHECK(links_in(after(network, R"({"do": "paths", "from": "n4", "to": "n0"})")) == Rows{0, 1, 2, 3, 4});
    CHECK_THROWS_WITH(after(network, R"({"do": "paths", "from": "n4", "to": "n0", "direction": "out"})"),
                      Catch::Contains("no path"));
    const ColumnPtr steps = after(network, start + R"({"do": "distance"})").network.node_table.find("steps from A");
    CHECK(std::vector(steps->values.begin(), steps->values.begin() + 6) == std::vector<double>{0, 1, 1, 2, 3, 1});
    CHECK(steps->missing(6));
}

TEST_CASE("layers combine, and turn into columns and back") {
    const Exploration result =
        after(test::network_of(5, {{0, 1}, {3, 4}}), R"({"do": "pick", "query": "A", "nodes": ["n0", "n1"]}
        {"do": "pick", "query": "B", "nodes": ["n1", "n2"]}
        {"do": "combine", "query": "or", "how": "union", "of": ["A", "B"]}
        {"do": "combine", "query": "and", "how": "intersection", "of": ["A", "B"]}
        {"do": "combine", "query": "less", "how": "difference", "of": ["A", "B"]}
        {"do": "combine", "query": "not", "how": "inverse", "of": ["A"]}
        {"do": "to_column", "query": "or", "as": "flag"}
        {"do": "from_column", "name": "flag"}
        {"do": "from_column", "name": "component", "most": 1})");
    CHECK(nodes_in(result, "or") == Rows{0, 1, 2});
    CHECK(nodes_in(result, "and") == Rows{1});
    CHECK(nodes_in(result, "less") == Rows{0});
    CHECK(nodes_in(result, "not") == Rows{2, 3, 4});
    CHECK(nodes_in(result, "flag") == Rows{0, 1, 2});
    CHECK(nodes_in(result, "component 1") == Rows{0, 1});
}

TEST_CASE("the history takes a return for an undo, and drops what follows a recalled step") {
    const Network network = test::network_of(4, {});
    const std::string three = R"({"do": "pick", "nodes": ["n0"]}
        {"do": "pick", "mode": "add", "nodes": ["n1"]}
        {"do": "pick", "mode": "add", "nodes": ["n2"]}
        )";
    CHECK(after(network, three).history.size() == 3);
    CHECK(after(network, three + R"({"do": "pick", "mode": "subtract", "nodes": ["n2"]})").history.size() == 2);
    const std::string recalled = three + "{\"do\": \"recall\", \"step\": 1}\n";
    CHECK(nodes_in(after(network, recalled)) == Rows{0});
    CHECK(after(network, recalled).history.size() == 3);
    const Exploration branched = after(network, recalled + R"({"do": "pick", "mode": "add", "nodes": ["n3"]})");
    CHECK(branched.history.size() == 2);
    CHECK(nodes_in(branched) == Rows{0, 3});
}

TEST_CASE("a measure runs twice side by side, on a layer, and on a relation") {
    Network network = test::network_of(4, {{0, 1}, {1, 2}, {2, 3}});
    network.link_table.put(number_column("w", {5, 1, 2}));
    network.link_table.put(category_column("kind", std::vector<std::string>{"a", "b", "b"}));
    const Table table = after(network, R"({"do": "measure", "name": "degree"}
        {"do": "measure", "name": "degree", "strength": "w"}
        {"do": "measure", "name": "degree", "relation": "kind=b"}
        {"do": "pick", "nodes": ["n0", "n1"]}
        {"do": "measure", "name": "degree", "query": "A"})")
                            .network.node_table;
    CHECK(table.require("degree")->values == std::vector<double>{1, 2, 2, 1});
    CHECK(table.require("degree (strength w)")->values == std::vector<double>{5, 6, 3, 2});
    CHECK(table.require("degree (kind=b)")->values == std::vector<double>{0, 1, 2, 1});
    CHECK(table.require("degree (in A)")->values[1] == 1);
    CHECK(table.require("degree (in A)")->missing(2));
}

TEST_CASE("the explanation finds the 2 planted attributes among 30") {
    const std::uint64_t seed = GENERATE(range(1, 9));
    Random random(seed);
    Network network = test::random_network(600, 1200, seed);
    Mask members(600);
    for (std::size_t node = 0; node < 600; node += 12) members.set(node);
    for (int i = 0; i < 30; ++i) {
        // Every third is a category, some with so many levels that chance alone sets the members apart.
        Column column = number_column("a" + std::to_string(i), {}, i % 3 ? ColumnType::Number : ColumnType::Category);
        for (int level = 0; i % 3 == 0 && level < 3 + i * i / 4; ++level)
            column.levels.push_back("c" + std::to_string(level));
        for (std::size_t node = 0; node < 600; ++node) {
            double value = i % 3 ? random.uniform() + random.uniform() : double(random.below(column.levels.size()));
            if (members[node] && i == 17) value += 0.7;
            if (members[node] && i == 6 && random.uniform() < 0.7) value = 2;
            column.values.push_back(value);
        }
        network.node_table.put(column);
    }
    const Explanation found = explain_selection(network, members);
    const std::map<std::string, std::string> first_two{{found.distinctions[0].attribute, found.distinctions[0].words},
                                                       {found.distinctions[1].attribute, found.distinctions[1].words}};
    CHECK_THAT(first_two.at("a17"), Catch::StartsWith("higher: median 1."));
    CHECK_THAT(first_two.at("a6"), Catch::StartsWith("more often c2"));
    CHECK(std::set{found.best_plots[0].x, found.best_plots[0].y} == std::set<std::string>{"a17", "a6"});
}

TEST_CASE("the explanation counts links and density") {
    Mask members(5);
    for (const int node : {0, 1, 2}) members.set(node);
    const Explanation found = explain_selection(test::network_of(5, {{0, 1}, {1, 0}, {1, 2}, {2, 3}, {3, 4}}), members);
    CHECK(found.links_inside == 3);
    CHECK(found.links_out == 1);
    CHECK(found.density == Approx(2.0 / 3));
    CHECK(found.network_density == Approx(0.4));
    CHECK(found.link_words() ==
          "4 links: 3 among them, 1 to the rest. Linked pairs among them: 2 of 3 (66.7%, against 40% overall).");
}

TEST_CASE("busy nodes stand apart in a link attribute only if their links do") {
    test::Pairs pairs;
    for (NodeIndex node = 5; node < 405; ++node) pairs.insert(pairs.end(), {{node % 5, node}, {node, 5 + node % 400}});
    Network network = test::network_of(405, pairs);
    Random random(1);
    std::vector<double> noise, shifted;
    for (const auto& [source, target] : pairs) {
        noise.push_back(random.uniform());
        shifted.push_back(random.uniform() + (source < 5 ? 0.6 : 0));
    }
    network.link_table.put(number_column("noise", noise));
    network.link_table.put(number_column("shifted", shifted));
    Mask hubs(405);
    for (NodeIndex node = 0; node < 5; ++node) hubs.set(node);
    const std::vector<Distinction> found = explain_selection(network, hubs).distinctions;
    REQUIRE(found.size() == 2);
    CHECK(found[0].attribute == "link:shifted");
    CHECK(found[0].separation == Approx(0.6).margin(0.1));
    CHECK_THAT(found[0].words, Catch::StartsWith("their links, higher"));
    CHECK(found[1].separation < 0.15);
}

TEST_CASE("a layer's steps tell what chose it") {
    const Network network = test::people(60, 150, 1);
    const auto origin = [&](const std::string& script) {
        const Exploration now = after(network, script);
        return layer_origin(now, *now.active());
    };
    using Names = std::set<std::string>;
    const std::string old = R"({"do": "select", "query": "A", "where": "age > 25 and city != \"score\""})"
                            "\n";
    const std::string box = R"({"do": "sculpt", "box": [-1e9, -1e9, 1e9, 1e9]})";
    CHECK(origin(old).attributes == Names{"age", "city"});
    CHECK(origin(R"({"do": "select", "where": "year < 2003"})").attributes == Names{"link:year"});
    CHECK(origin(R"({"do": "plot", "x": "age", "y": "score"})"
                 "\n" +
                 box)
              .attributes == Names{"age", "score"});
    CHECK(origin(old + R"({"do": "combine", "query": "B", "how": "inverse", "of": ["A"]})").attributes.contains("age"));
    CHECK_FALSE(origin(old).by_links);
    for (const std::string& script :
         std::vector<std::string>{box, old + R"({"do": "grow"})", R"({"do": "ego", "node": "n1"})",
                                  R"({"do": "paths", "from": "n1", "to": "n2"})",
                                  R"({"do": "measure", "name": "community", "layers": 2})"}) {
        CAPTURE(script);
        CHECK(origin(script).by_links);
    }

    const Exploration now = after(network, R"({"do": "select", "where": "age > 25"})");
    const Explanation plain = explain_selection(now.network, now.active()->members->nodes);
    const Distinction last = with_selectors_last(plain, layer_origin(now, *now.active())).distinctions.back();
    CHECK(plain.distinctions[0].attribute == "age");
    CHECK(last.attribute == "age");
    CHECK_THAT(last.words, Catch::StartsWith("used to select"));
}

TEST_CASE("a link attribute keeps its name in conditions although a measure has it") {
    Network network = test::network_of(4, {{0, 1}, {2, 3}});
    network.link_table.put(category_column("role", std::vector<std::string>{"actor", "director"}));
    const Exploration now = after(network, R"({"do": "select", "where": "role == actor"})");
    CHECK(now.active()->members->nodes.members() == Rows{0, 1});
}

TEST_CASE("the rcm order lays a scrambled path out straight") {
    std::vector<NodeIndex> nodes(50);
    std::iota(nodes.begin(), nodes.end(), 0);
    Random(5).shuffle(nodes);
    test::Pairs pairs;
    for (std::size_t i = 1; i < nodes.size(); ++i) pairs.emplace_back(nodes[i - 1], nodes[i]);
    const Column order = reverse_cuthill_mckee(test::network_of(50, pairs));
    for (const auto& [a, b] : pairs) CHECK(std::abs(order.values[a] - order.values[b]) == 1);
}

TEST_CASE("tables sort with missing values last, filter, and copy as text") {
    Network network = test::network_of(4, {});
    network.node_table.put(number_column("v", {2, missing_value, -9, 5}));
    network.node_table.put(text_column("name", {"Éa, b", "=1+1", "x\ty", "ea"}));
    const std::vector<TableColumn> columns = table_columns(network, Domain::Nodes);
    CHECK(table_rows({network, Domain::Nodes, "", {}, columns[1], true}) == Rows{3, 0, 2, 1});
    CHECK(table_rows({network, Domain::Nodes, "EA", {}, columns[2]}) == Rows{3, 0});
    CHECK(rows_as_text(network, columns, Rows{0, 1, 2}) ==
          "id\tv\tname\nn0\t2\tÉa, b\nn1\t\t'=1+1\nn2\t-9\t\"x\ty\"\n");
}
