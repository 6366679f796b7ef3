#include <rapidcheck.h>
#include <catch2/catch.hpp>

#include <set>

#include "analysis/graph/adjacency.hpp"
#include "analysis/graph/date.hpp"
#include "analysis/graph/error.hpp"
#include "analysis/graph/text.hpp"
#include "tests/support/networks.hpp"

using namespace tessera;

TEST_CASE("a number's exact text reads back as the same number") {
    CHECK(rc::check([](double value, std::int8_t power) {
        const double scaled = std::ldexp(value, power);
        RC_ASSERT(parse_number(exact_number(scaled)).value() == scaled);
    }));
    CHECK(exact_number(12345678901.0) == "12345678901");
    CHECK(readable_number(-1234567.8) == "-1,234,568");
    CHECK(readable_number(2001) == "2001");
    CHECK_FALSE(parse_number("1x"));
    CHECK_FALSE(parse_number("inf"));
}

TEST_CASE("dates match known Unix times") {
    CHECK(parse_iso_date("2001-09-09T01:46:40Z") == 1e9);
    CHECK(iso_date(1e9) == "2001-09-09 01:46:40");
    CHECK(iso_date(*parse_iso_date("1885-03")) == "1885-03-01");
    CHECK_FALSE(parse_iso_date("1900-02-29"));
}

TEST_CASE("a computed column never replaces the user's") {
    Table table;
    table.put(number_column("degree", {7}));
    Column computed = number_column("degree", {1});
    computed.provenance = Provenance{"degree"};
    table.put_computed(computed);
    table.put_computed(computed);
    CHECK(table.names() == std::vector<std::string>{"degree", "degree (computed)"});
    CHECK(table.find("degree")->values[0] == 7);
    CHECK_THROWS_WITH(table.require("degere"), Catch::Contains("did you mean \"degree\""));
}

TEST_CASE("the simple adjacency equals a set of neighbours") {
    for (const Network& network : test::awkward_networks()) {
        std::vector<std::set<NodeIndex>> expected(network.node_count());
        for (const Link& link : network.links()) {
            if (link.source == link.target) continue;
            expected[link.source].insert(link.target);
            expected[link.target].insert(link.source);
        }
        const Adjacency simple = simple_adjacency(network);
        for (NodeIndex node = 0; node < network.node_count(); ++node) {
            CHECK(std::ranges::equal(simple.around(node), expected[node]));
        }
    }
}

TEST_CASE("a subnetwork keeps the attributes of what it keeps") {
    Network network = test::network_of(3, {{0, 1}, {1, 2}});
    network.node_table.put(text_column("name", {"a", "b", "c"}));
    network.link_table.put(number_column("year", {1990, 2000}));
    Mask nodes(3, true);
    nodes.set(0, false);
    const Network part = subnetwork(network, nodes, Mask(2, true));
    CHECK(part.links() == std::vector<Link>{{0, 1}});
    CHECK(part.node_table.find("name")->texts == std::vector<std::string>{"b", "c"});
    CHECK(part.link_table.find("year")->values == std::vector<double>{2000});
}
