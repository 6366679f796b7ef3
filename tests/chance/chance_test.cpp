#include "analysis/chance/chance.hpp"

#include <catch2/catch.hpp>
#include <set>
#include <thread>

#include "analysis/graph/parallel.hpp"
#include "analysis/graph/random.hpp"
#include "analysis/groups/cohesion.hpp"
#include "analysis/measures/statistics.hpp"
#include "tests/support/networks.hpp"

using namespace tessera;
using test::network_of;
using test::Pairs;

namespace {

Progress idle;
constexpr std::array all_models{NullModel::Size, NullModel::Degrees, NullModel::Cores};

Pairs pairs_of(const Network& network) {
    std::set<std::pair<NodeIndex, NodeIndex>> pairs;
    for (const Link& link : network.links()) {
        if (link.source == link.target) continue;
        const bool turned = !link.directed && link.source > link.target;
        pairs.emplace(turned ? link.target : link.source, turned ? link.source : link.target);
    }
    return {pairs.begin(), pairs.end()};
}

/// What the model promises to keep.
std::vector<std::size_t> kept(const Network& network, NullModel model) {
    const std::size_t n = network.node_count();
    std::vector<std::size_t> figures(n * n + n);
    const auto level = cores(distinct_neighbours(network)).coreness;
    for (const Link& link : network.links()) {
        if (model == NullModel::Degrees) ++figures[link.source], ++figures[link.target + (link.directed ? n : 0)];
        const auto [low, high] = std::minmax(level[link.source], level[link.target]);
        if (model == NullModel::Cores) ++figures[low * n + high];
    }
    if (model == NullModel::Cores) figures.insert(figures.end(), level.begin(), level.end());
    figures.push_back(network.link_count());
    return figures;
}

/// Draws 40 times as many graphs as there are, found by trying every set of links.
void check_uniform(std::size_t nodes, const Pairs& links, bool directed, NullModel model) {
    const Network network = network_of(nodes, links, directed);
    const auto promised = kept(network, model);
    Pairs possible;
    for (NodeIndex a = 0; a < nodes; ++a) {
        for (NodeIndex b = directed ? 0 : a; b < nodes; ++b) {
            if (a != b) possible.emplace_back(a, b);
        }
    }
    std::map<Pairs, double> seen;
    for (unsigned set = 0; set < 1U << possible.size(); ++set) {
        if (std::size_t(std::popcount(set)) != links.size()) continue;
        Pairs chosen;
        for (std::size_t i = 0; i < possible.size(); ++i) {
            if (set >> i & 1U) chosen.push_back(possible[i]);
        }
        if (kept(network_of(nodes, chosen, directed), model) == promised) seen[chosen] = 0;
    }
    const std::size_t graphs = seen.size();
    REQUIRE(graphs > 1);
    const Ensemble ensemble(network, {model}, idle);
    for (std::size_t draw = 0; draw < 40 * graphs; ++draw) ++seen[pairs_of(ensemble.draw(draw, idle))];
    REQUIRE(seen.size() == graphs);
    double chi_squared = 0;
    for (const auto& [graph, count] : seen) {
        CHECK(count > 0);
        chi_squared += (count - 40) * (count - 40) / 40;
    }
    CHECK(chi_squared < double(graphs) + 4 * std::sqrt(2.0 * double(graphs)));
}

ChanceResult ask(const Network& network, const ChanceQuestion& question, const ChanceOptions& options) {
    return compare_with_chance(network, {&question, 1}, options, idle)[0];
}

}  // namespace

TEST_CASE("every model draws each possible graph equally often") {
    check_uniform(4, {{0, 1}, {1, 2}, {2, 3}}, false, NullModel::Size);
    check_uniform(3, {{0, 1}, {1, 2}}, true, NullModel::Size);
    check_uniform(6, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 4}, {3, 5}}, false, NullModel::Degrees);
    check_uniform(3, {{0, 1}, {1, 2}, {2, 0}}, true, NullModel::Degrees);  // No swap turns it round.
    check_uniform(4, {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {3, 1}}, true, NullModel::Degrees);
    check_uniform(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}, false, NullModel::Cores);
    check_uniform(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {0, 2}, {0, 3}}, false, NullModel::Cores);
    check_uniform(6, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}}, false, NullModel::Cores);
}

TEST_CASE("each model keeps what it promises, and moves the rest") {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        const Network network = test::random_network(50, 30 + 20 * seed, seed, double(seed % 3) / 2);
        for (const NullModel model : all_models) {
            const Ensemble ensemble(network, {model, 2, seed}, idle);
            const Network observed = ensemble.observed(), drawn = ensemble.draw(0, idle);
            CHECK(kept(drawn, model) == kept(observed, model));
            CHECK(pairs_of(drawn).size() == drawn.link_count());
            CHECK(pairs_of(drawn) != pairs_of(observed));
        }
    }
}

TEST_CASE("two modes stay apart") {
    for (const bool directed : {false, true}) {
        Network network = network_of(8, {{0, 1}, {2, 1}, {3, 2}, {4, 5}, {7, 0}, {6, 3}, {4, 1}, {5, 6}}, directed);
        network.node_table.put(number_column("mode", {1, 2, 1, 2, 1, 2, 1, 2}));
        for (const NullModel model : all_models) {
            const Ensemble ensemble(network, {model}, idle);
            for (std::size_t draw = 0; draw < 10; ++draw) {
                for (const auto& [a, b] : pairs_of(ensemble.draw(draw, idle))) REQUIRE(a % 2 != b % 2);
            }
        }
    }
}

TEST_CASE("what ignores direction is compared without it, and the rest warns of mutual pairs") {
    const Pairs pairs = pairs_of(test::random_network(40, 120, 3));
    Pairs both_ways = pairs;
    for (const auto& [a, b] : pairs) both_ways.emplace_back(b, a);
    const Network plain = network_of(40, pairs), mutual = network_of(40, both_ways, true);
    Mask half(40);
    for (NodeIndex node = 0; node < 20; ++node) half.set(node);
    const std::vector<ChanceQuestion> questions{{"transitivity"}, {"mean_distance"}, {"inside", half}, {"reciprocity"}};
    const auto results = compare_with_chance(mutual, questions, {.draws = 50}, idle);
    for (const std::size_t i : {0, 2}) {
        CHECK(results[i].draws == ask(plain, questions[i], {.draws = 50}).draws);
        CHECK_THAT(results[i].sentence(), Catch::Contains("direction is ignored") && !Catch::Contains("Caution"));
    }
    const auto inside = std::ranges::count_if(pairs, [](const auto& pair) { return pair.second < 20; });
    CHECK_THAT(results[2].sentence(), Catch::Contains(std::to_string(2 * inside) + " links inside, which count as " +
                                                      std::to_string(inside) + " linked pairs"));
    CHECK_THAT(results[1].sentence(), Catch::Contains("Caution: 100% of the links are returned"));
    CHECK(results[3].standing.verdict() == "Higher than chance.");
    CHECK(results[3].warnings.empty());
    CHECK(ask(test::random_network(40, 120, 3, 1), {"mean_distance"}, {.draws = 2}).warnings.empty());

    const auto scores = [](const Network& network, const char* measure) {
        return compare_nodes_with_chance(network, measure, {.draws = 20}, idle);
    };
    CHECK(scores(mutual, "triangles").nodes[0].mean == scores(plain, "triangles").nodes[0].mean);
    CHECK_THAT(scores(mutual, "pagerank").z.provenance->notes.at(0), Catch::Contains("are returned"));
}

TEST_CASE("two modes are found under any name, and sides without one get a warning") {
    Random random(1);
    Pairs wrote;
    for (int i = 0; i < 100; ++i) wrote.emplace_back(random.below(20), 20 + random.below(20));
    const auto transitivity = [](const Network& network) { return ask(network, {"transitivity"}, {.draws = 50}); };
    Network network = network_of(40, wrote);
    CHECK_THAT(transitivity(network).sentence(), Catch::Contains("Caution: every link joins two sides"));
    CHECK(transitivity(network_of(6, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}})).warnings.empty());
    CHECK(transitivity(network_of(40, wrote, true)).standing.fixed);

    std::vector<std::string> kinds(20, "author"), parity;
    kinds.resize(40, "paper");
    for (int node = 0; node < 40; ++node) parity.emplace_back(node % 2 ? "odd" : "even");
    network.node_table.put(category_column("parity", parity));
    network.node_table.put(category_column("kind", kinds));
    const ChanceResult result = transitivity(network);
    CHECK(result.standing.fixed);
    CHECK_THAT(result.sentence(), Catch::Contains("two modes that \"kind\" names") && !Catch::Contains("Caution"));
}

TEST_CASE("the observed value is that of the simplified network") {
    const Network network = make_network(
        {{"a", "b", "c", "d"}, {{0, 1, true}, {0, 1, true}, {1, 1, true}, {1, 2, false}, {2, 3, true, false}}});
    const ChanceResult links = ask(network, {"links"}, {.draws = 5});
    CHECK(links.standing.observed == 3);
    CHECK(links.standing.fixed);
    CHECK(std::isnan(links.standing.z));
    CHECK_THAT(links.sentence(), Catch::Contains("1 unconfirmed link left out; 1 loop left out; 1 undirected link "
                                                 "taken as directed both ways; 1 parallel link merged"));
    CHECK(ask(network, {"links"}, {.draws = 5, .unconfirmed = true}).standing.observed == 4);
    CHECK_THROWS_AS(ask(network_of(2, {{0, 0}}), {"links"}, {}), InputError);
    CHECK_THROWS_WITH(ask(network, {"transitivty"}, {}), Catch::Contains("\"transitivity\""));
}

TEST_CASE("observed values are those of the network table") {
    Network network = network_of(40, pairs_of(test::random_network(40, 120, 3)));
    std::vector<double> sides(40, missing_value);
    for (std::size_t node = 3; node < 40; ++node) sides[node] = double(node % 3);
    network.node_table.put(number_column("side", sides));
    std::vector<Statistic> rows = network_statistics(network, {}, idle).rows;
    const auto quality = partition_statistics(network, *network.node_table.find("side"), {}, idle).rows;
    rows.insert(rows.end(), {quality[1], quality[2]});
    for (const char* name : {"betweenness", "pagerank"})
        rows.push_back(centralization(network, compute_measure(network, name, Domain::Nodes, {}, idle), {}));
    for (const Statistic& row : rows)
        CHECK(ask(network, {row.name}, {.draws = 2}).standing.observed == Approx(row.value));
}

TEST_CASE("a tally counts ties on both sides") {
    Tally tally(0.3);
    for (const double value : {0.1, 0.2, 0.1 + 0.2, 0.4, 0.0, missing_value}) tally.add(value);
    const Standing standing = tally.standing();
    CHECK(standing.draws == 5);
    CHECK(standing.sd == Approx(std::sqrt(0.025)));
    CHECK(standing.z == Approx(0.1 / std::sqrt(0.025)));
    CHECK(standing.p_greater == Approx(3.0 / 6));
    CHECK(standing.p_less == Approx(5.0 / 6));
    CHECK(standing.p == 1);
    CHECK(standing.verdict() == "Too few draws to tell.");
}

TEST_CASE("planted groups and their broker are flagged") {
    Pairs links;
    for (NodeIndex a = 0; a < 40; ++a) {
        for (NodeIndex step = 1; step <= 3; ++step) links.emplace_back(a, a / 20 * 20 + (a + step) % 20);
    }
    links.insert(links.end(), {{40, 0}, {40, 20}});
    const Network network = network_of(41, links);
    Mask group(41);
    for (NodeIndex node = 0; node < 20; ++node) group.set(node);
    for (const NullModel model : all_models) {
        for (const ChanceQuestion& question : {ChanceQuestion{"transitivity"}, ChanceQuestion{"inside", group}}) {
            const Standing standing = ask(network, question, {model, 99}).standing;
            CHECK(standing.verdict() == "Higher than chance.");
            CHECK(standing.p == Approx(0.02));
            CHECK(standing.z > 4);
        }
    }
    const Column z = compare_nodes_with_chance(network, "betweenness", {.draws = 99}, idle).z;
    CHECK(std::ranges::max_element(z.values) - z.values.begin() == 40);
    CHECK(compare_nodes_with_chance(network, "coreness", {NullModel::Cores, 9}, idle).z.missing_count() == 41);
}

TEST_CASE("draws from the model itself get uniform p values") {
    constexpr std::size_t trials = 120;
    for (const NullModel model : all_models) {
        const Ensemble source(test::random_network(24, 48, 5), {model}, idle);
        std::vector<double> found;
        for (std::size_t trial = 0; trial < trials; ++trial)
            found.push_back(ask(source.draw(trial, idle), {"assortativity"}, {model, 19, trial + 2}).standing.p_less);
        for (const double level : {0.05, 0.25, 0.5, 0.75, 0.95}) {
            const auto below = std::ranges::count_if(found, [&](double p) { return p < level + 1e-9; });
            CHECK(double(below) / trials == Approx(level).margin(3.5 * std::sqrt(level * (1 - level) / trials)));
        }
    }
}

TEST_CASE("the seed decides the result, and the threads do not") {
    const Network network = test::random_network(30, 90, 2, 1);
    const auto results = [&](std::size_t threads, std::uint64_t seed) {
        limit_threads(threads);
        return std::pair(ask(network, {"mean_distance"}, {.draws = 300, .seed = seed}).draws,
                         compare_nodes_with_chance(network, "pagerank", {NullModel::Size, 300, seed}, idle).z.values);
    };
    const auto alone = results(1, 1);
    CHECK(alone == results(0, 1));
    CHECK(alone.first != results(0, 2).first);
}

TEST_CASE("a comparison stops half way") {
    for (const NullModel model : all_models) {
        Progress progress;
        const std::jthread stopper([&](const std::stop_token& over) {
            while (progress.share() == 0 && !over.stop_requested()) std::this_thread::yield();
            progress.stop();
        });
        CHECK_THROWS_AS(compare_nodes_with_chance(test::random_network(200, 800, 1), "degree",
                                                  {model, ChanceOptions::most_draws}, progress),
                        Cancelled);
        CHECK(progress.share() < 0.5);
    }
}
