#include <catch2/catch.hpp>
#include <numeric>
#include <set>

#include "analysis/transform/contraction.hpp"
#include "analysis/transform/link_merging.hpp"
#include "analysis/transform/projection.hpp"
#include "tests/support/networks.hpp"

namespace tessera {
namespace {

using Catch::Contains;
using Texts = std::vector<std::string>;
using Rows = std::vector<std::uint32_t>;
constexpr double gap = missing_value;
Progress unwatched;

Texts cells(const Table& table, std::string_view name) {
    const ColumnPtr column = table.require(name);
    Texts texts;
    for (std::size_t row = 0; row < column->size(); ++row) texts.push_back(column->text(row));
    return texts;
}

/// "0>1" is directed, "0-1" is not, and "?" marks what is unconfirmed.
Network sketch(const Texts& links, std::size_t nodes = 3) {
    Structure structure = *test::network_of(nodes, {}).structure;
    for (const std::string& link : links)
        structure.links.push_back(
            {NodeIndex(link[0] - '0'), NodeIndex(link[2] - '0'), link[1] == '>', link.size() == 3});
    return make_network(structure);
}

Texts sketch_of(const Reshaped& reshaped) {
    Texts links;
    for (const Link& link : reshaped.network.links())
        links.push_back(std::to_string(link.source) + (link.directed ? ">" : "-") + std::to_string(link.target) +
                        (link.confirmed ? "" : "?"));
    return links;
}

std::string said(const Reshaped& reshaped) {
    std::string words;
    for (const std::string& note : reshaped.notes) words += note + ' ';
    return words;
}

/// The awkward networks and some random ones, with unconfirmed links, weights and three classes.
std::vector<Network> reshapable_networks() {
    std::vector<Network> networks = test::awkward_networks();
    for (std::uint64_t seed = 1; seed <= 12; ++seed)
        networks.push_back(test::random_network(7, 60, seed, static_cast<double>(seed % 3) / 2));
    for (Network& network : networks) {
        Structure structure = *network.structure;
        std::vector<double> weights, classes;
        for (Link& link : structure.links) {
            link.confirmed = weights.size() % 3 != 2;
            weights.push_back(static_cast<double>(weights.size() % 5));
        }
        for (std::size_t node = 0; node < network.node_count(); ++node)
            classes.push_back(static_cast<double>(node % 3));
        network = make_network(structure);
        network.link_table.put(number_column("weight", weights));
        network.node_table.put(number_column("class", classes));
    }
    return networks;
}

void check_rows(const Network& before, const Reshaped& after) {
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        const RowMap& rows = after.rows.of(domain);
        REQUIRE(rows.source.size() == after.network.count(domain));
        REQUIRE(rows.fate.size() == before.count(domain));
        CHECK(std::ranges::all_of(rows.source, [&](auto row) { return rows.fate.at(row) != no_row; }));
        CHECK(std::ranges::all_of(rows.fate, [&](auto row) { return row == no_row || row < rows.source.size(); }));
        for (const ColumnPtr& column : after.network.table(domain).columns())
            CHECK(column->size() == rows.source.size());
    }
}

/// Every link that remains joins the fates of its ends.
void check_ends(const Network& before, const Reshaped& after) {
    check_rows(before, after);
    for (LinkIndex index = 0; index < before.link_count(); ++index) {
        if (after.rows.links.fate[index] == no_row) continue;
        const Link& old = before.links()[index];
        const Link& link = after.network.links()[after.rows.links.fate[index]];
        const std::pair ends(after.rows.nodes.fate[old.source], after.rows.nodes.fate[old.target]);
        CHECK((ends == std::pair(link.source, link.target) ||
               (!link.directed && ends == std::pair(link.target, link.source))));
    }
}

double total(const Table& table, std::string_view name) {
    const std::vector<double>& values = table.require(name)->values;
    return std::accumulate(values.begin(), values.end(), 0.0);
}

TEST_CASE("each structural case of merging can be switched on alone") {
    const Network network = sketch({"0>1", "0>1", "1>0", "1>2?", "2>1?", "0-2", "2-0?", "2-0", "1>1"});
    const auto merged = [&](const LinkMerge& how) { return sketch_of(merge_links(network, how, unwatched)); };
    CHECK(merged({}) == Texts{"0>1", "1>0", "1>2?", "2>1?", "0-2", "2-0?", "1>1"});
    CHECK(merged({.parallel = false, .contrary = true}) == Texts{"0-1", "0>1", "1-2?", "0-2", "2-0?", "2-0", "1-1"});
    CHECK(merged({.parallel = false, .confirmation = true}) == Texts{"0>1", "0>1", "1>0", "1-2", "0-2", "2-0", "1>1"});
    CHECK(merged({.contrary = true, .confirmation = true}) == Texts{"0-1", "1-2", "0-2", "1-1"});
    CHECK(merged({.undirected = true}) == Texts{"0-1", "1-2?", "0-2", "2-0?", "1-1"});
    Mask some(network.link_count(), true);
    some.set(0, false);
    CHECK(merged({.contrary = true, .links = some}) == Texts{"0>1", "0-1", "1-2?", "0-2", "2-0?", "1-1"});
}

TEST_CASE("rules skip missing values, and notes say what was lost") {
    Network network = sketch({"0-1", "0-1", "0-1", "0-1", "1-2", "1-2", "0-2"});
    network.link_table.put(number_column("x", {gap, 4, 1, 1, gap, gap, 7}, ColumnType::Integer));
    const auto merged = [&](MergeRule rule) { return merge_links(network, {.rules = {{"x", rule}}}, unwatched); };
    const std::pair<MergeRule, std::string> expected[] = {
        {MergeRule::Ignore, ""}, {MergeRule::First, "4"},   {MergeRule::Commonest, "1"}, {MergeRule::Sum, "6"},
        {MergeRule::Mean, "2"},  {MergeRule::Minimum, "1"}, {MergeRule::Maximum, "4"},   {MergeRule::List, "4; 1"}};
    for (const auto& [rule, value] : expected) {
        CHECK(cells(merged(rule).network.link_table, "x") == Texts{value, "", "7"});
        CHECK_THAT(said(merged(rule)), Contains("\"x\""));
    }
    CHECK(cells(merged(MergeRule::Range).network.link_table, "x") == Texts{"[1, 4]", "", "[7, 7]"});
    CHECK(cells(merged(MergeRule::Distinguish).network.link_table, "multiplicity") == Texts{"1", "1", "2", "2", "1"});
    CHECK_FALSE(merged(MergeRule::Drop).network.link_table.find("x"));

    network.link_table.put(category_column("x", Texts{"a", "b", "", "a", "c", "c", ""}));
    CHECK(cells(merge_links(network, {}, unwatched).network.link_table, "x") == Texts{"a; b", "c", ""});
    CHECK_THROWS_WITH(merged(MergeRule::Sum), Contains("does not suit the category"));
    Column computed = number_column("x", {1, 2, 3, 4, 5, 6, 7});
    computed.provenance = Provenance{};
    network.link_table.put(computed);
    CHECK(cells(merge_links(network, {}, unwatched).network.link_table, "x") == Texts{"1", "5", "7"});
    CHECK_THROWS_WITH(merged(MergeRule::Distinguish), Contains("takes no rule"));
}

TEST_CASE("merging keeps totals, and twice is the same as once") {
    for (const Network& network : reshapable_networks()) {
        for (unsigned cases = 0; cases < 8; ++cases) {
            const LinkMerge how{(cases & 1U) != 0, (cases & 2U) != 0, (cases & 4U) != 0};
            const Reshaped once = merge_links(network, how, unwatched);
            check_ends(network, once);
            const Reshaped twice = merge_links(once.network, how, unwatched);
            if (how.parallel) CHECK(twice.network.links() == once.network.links());
            const Table table = merge_links(once.network, {.undirected = true}, unwatched).network.link_table;
            CHECK(total(table, "weight") == total(network.link_table, "weight"));
            CHECK(total(table, "multiplicity") == static_cast<double>(network.link_count()));
        }
    }
}

TEST_CASE("merging undoes splitting, and splitting by the count undoes merging") {
    for (const Network& network : reshapable_networks()) {
        const Reshaped merged = merge_links(network, {}, unwatched);
        const Reshaped copies = split_links(merged.network, {.direction = false, .copies = "multiplicity"}, unwatched);
        check_ends(merged.network, copies);
        CHECK(copies.network.link_count() == network.link_count());
        CHECK(cells(merge_links(copies.network, {}, unwatched).network.link_table, "multiplicity") ==
              cells(merged.network.link_table, "multiplicity"));
        if (network.direction() != Direction::Undirected) continue;

        for (const bool claims : {false, true}) {
            const Reshaped split = split_links(network, {.direction = !claims, .confirmation = claims}, unwatched);
            check_ends(network, split);
            Mask directed(split.network.link_count());
            for (LinkIndex i = 0; i < directed.size(); ++i) directed.set(i, split.network.links()[i].directed);
            const LinkMerge how{false, !claims, claims, false, directed, {{"weight", MergeRule::Ignore}}};
            const Network back = merge_links(split.network, how, unwatched).network;
            CHECK(back.links() == network.links());
            CHECK(cells(back.link_table, "weight") == cells(network.link_table, "weight"));
        }
    }
}

TEST_CASE("splitting copies attributes, and refuses absurd counts") {
    Network network = sketch({"0-1", "1>2", "0-2"});
    network.link_table.put(number_column("times", {2, gap, 0}));
    const LinkSplit how{.direction = false, .confirmation = true, .copies = "times"};
    const Reshaped split = split_links(network, how, unwatched);
    CHECK(sketch_of(split) == Texts{"0>1?", "1>0?", "0>1?", "1>0?", "1>2"});
    CHECK(split.rows.links.source == Rows{0, 0, 0, 0, 1});
    CHECK(split.rows.links.fate == Rows{0, 4, no_row});
    CHECK_THAT(said(split), Contains("Dropped 1 link") && Contains("1 directed link"));
    network.link_table.put(number_column("times", {1, 1e12, 1}));
    CHECK_THROWS_WITH(split_links(network, how, unwatched), Contains("goes up to 1,000,000,000,000"));
    network.link_table.put(number_column("times", {1, 1.5, 1}));
    CHECK_THROWS_WITH(split_links(network, how, unwatched), Contains("1.5 for link 2"));
}

TEST_CASE("duplicate nodes fill each other's gaps") {
    Network network = sketch({"0>2", "1>2", "2>2", "3>4"}, 5);
    network.node_table.put(text_column("name", {"Zoë Ξένος", "Al", " ZOË  ΞΈΝΟΣ", "", ""}));
    network.node_table.put(number_column("age", {gap, 20, 30, 40, 50}));
    CHECK(merge_nodes(network, {.by = "name"}, unwatched).network.node_count() == 5);
    const Reshaped merged = merge_nodes(network, {.by = "name", .loosely = true}, unwatched);
    CHECK(merged.network.ids() == Texts{"n0", "n1", "n3", "n4"});
    CHECK(cells(merged.network.node_table, "age") == Texts{"30", "20", "40", "50"});
    CHECK(sketch_of(merged) == Texts{"0>0", "1>0", "0>0", "2>3"});
    CHECK_THAT(said(merged), Contains("\"name\" differed") && !Contains("\"age\""));

    const Reshaped all = merge_nodes(network, {.into = 3, .loops = false}, unwatched);
    CHECK(all.network.ids() == Texts{"n3"});
    CHECK(cells(all.network.node_table, "age") == Texts{"40"});
    CHECK(all.rows.links.source == Rows{2});
}

TEST_CASE("contractions of awkward networks account for every link") {
    for (const Network& network : reshapable_networks()) {
        check_ends(network, merge_nodes(network, {.by = "class", .loops = false}, unwatched));
        if (network.node_count() == 0) {
            CHECK_THROWS_AS(quotient_graph(network, {"class"}, unwatched), InputError);
            continue;
        }
        const Reshaped quotient = quotient_graph(network, {"class"}, unwatched);
        check_ends(network, quotient);
        CHECK(total(quotient.network.node_table, "size") == static_cast<double>(network.node_count()));
        CHECK(total(quotient.network.node_table, "inner_links") + total(quotient.network.link_table, "links") ==
              static_cast<double>(network.link_count()));
    }
}

TEST_CASE("nodes without a class form one, stay apart or go") {
    Network network = sketch({"0>1", "0>2?", "1>3", "2>0?", "2>3"}, 4);
    network.node_table.put(category_column("team", Texts{"n2", "n2", "", ""}));
    const Reshaped together = quotient_graph(network, {"team"}, unwatched);
    CHECK(together.network.ids() == Texts{"n2", "(missing)"});
    CHECK(sketch_of(together) == Texts{"0>1", "1>0?"});
    CHECK(cells(together.network.link_table, "density") == Texts{"0.5", "0.25"});
    CHECK(quotient_graph(network, {"team", Classless::Apart}, unwatched).network.ids() ==
          Texts{"n2", "n2 (no class)", "n3"});
    const Reshaped dropped = quotient_graph(network, {"team", Classless::Drop, true}, unwatched);
    CHECK(sketch_of(dropped) == Texts{"0>0"});
    CHECK_THAT(said(dropped), Contains("dropped: 2 nodes"));
}

TEST_CASE("a projection keeps each event on its link") {
    Network network = sketch({"0>3", "3>1", "2>3?", "1>4", "0>4", "0>4", "0>1"}, 5);
    network.node_table.put(category_column("kind", Texts{"author", "author", "author", "paper", "paper"}));
    network.node_table.put(number_column("year", {gap, gap, gap, 1990, 1994}));
    network.link_table.put(number_column("place", {1, 2, 3, 1, 2, 9, 9}));
    CHECK_FALSE(guess_mode(network));
    const Reshaped each = project_mode(network, {{"kind", "author"}}, unwatched);
    check_rows(network, each);
    CHECK(sketch_of(each) == Texts{"0-1", "0-2?", "1-2?", "0-1"});
    CHECK(each.network.node_table.names() == Texts{"kind"});
    CHECK(cells(each.network.link_table, "year") == Texts{"1990", "1990", "1990", "1994"});
    CHECK(cells(each.network.link_table, "source_place") == Texts{"1", "1", "2", "2"});
    CHECK(cells(each.network.link_table, "target_place") == Texts{"2", "3", "3", "1"});
    CHECK_THAT(said(each), Contains("1 link inside one mode") && Contains("1 repeated link"));

    const Reshaped merged = project_mode(network, {{"kind"}, true}, unwatched);
    check_rows(network, merged);
    CHECK(cells(merged.network.link_table, "event") == Texts{"n3; n4", "n3", "n3"});
    CHECK(cells(merged.network.link_table, "newman_weight") == Texts{"1.5", "0.5", "0.5"});
    CHECK(cells(merged.network.link_table, "year")[0] == "[1990, 1994]");
    CHECK_THROWS_WITH(project_mode(network, {{"kind", "editor"}}, unwatched), Contains(R"("author" and "paper")"));
    CHECK_THROWS_WITH(project_mode(network, {{.side = ModeSide::First}}, unwatched), Contains("link 7"));
}

TEST_CASE("projections of awkward networks link the sources that share a target") {
    for (const Network& network : reshapable_networks()) {
        std::map<NodeIndex, std::set<NodeIndex>> members;
        for (const Link& link : network.links()) {
            if (link.source != link.target) members[link.target].insert(link.source);
        }
        if (members.empty()) {
            CHECK_THROWS_WITH(project_mode(network, {}, unwatched), Contains("no link joins"));
            continue;
        }
        std::size_t pairs = 0;
        for (const auto& [event, nodes] : members) pairs += nodes.size() * (nodes.size() - 1) / 2;
        const Reshaped projection = project_mode(network, {}, unwatched);
        check_rows(network, projection);
        CHECK(projection.network.link_count() == pairs);
    }
}

TEST_CASE("a projection that would be too large names its largest event") {
    test::Pairs star;
    for (NodeIndex leaf = 1; leaf <= 4000; ++leaf) star.emplace_back(leaf, 0);
    CHECK_THROWS_WITH(project_mode(test::network_of(4001, star), {}, unwatched),
                      Contains("7,998,000 links") && Contains(R"("n0", has 4,000 members)"));
}

}  // namespace
}  // namespace tessera
