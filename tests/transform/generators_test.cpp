#include "analysis/transform/generators.hpp"

#include <catch2/catch.hpp>
#include <set>

#include "analysis/graph/random.hpp"

namespace tessera {
namespace {

using Catch::Contains;
using Pairs = std::set<std::pair<NodeIndex, NodeIndex>>;

Network drawn(std::string_view name, const GeneratorOptions& options) {
    Progress progress;
    return generate_network(name, options, progress);
}

Network from_text(const std::string& text) {
    return drawn("cores", {.fingerprint = parse_fingerprint(text, "f.txt")});
}

/// Without loops, so there are as many as links only in a simple network.
Pairs pairs_of(const Network& network) {
    Pairs pairs;
    for (Link link : network.links()) {
        if (!link.directed && link.source > link.target) std::swap(link.source, link.target);
        if (link.source != link.target) pairs.emplace(link.source, link.target);
    }
    return pairs;
}

/// By the definition: the k-core is what remains when nodes of lower degree are dropped again and again.
CoreFingerprint slow_fingerprint(const Network& network) {
    std::vector<std::size_t> shell(network.node_count());
    for (std::size_t k = 1; std::ranges::count(shell, k - 1) > 0; ++k) {
        std::ranges::replace(shell, k - 1, k);
        for (std::vector<std::size_t> before; before != shell;) {
            before = shell;
            std::vector<std::size_t> degree(shell.size());
            for (const Link& link : network.links()) {
                if (shell[link.source] == k && shell[link.target] == k) ++degree[link.source], ++degree[link.target];
            }
            for (std::size_t node = 0; node < shell.size(); ++node) {
                if (shell[node] == k && degree[node] < k) --shell[node];
            }
        }
    }
    CoreFingerprint fingerprint;
    for (const std::size_t level : shell) ++fingerprint.nodes[level];
    for (const Link& link : network.links()) ++fingerprint.links[std::minmax(shell[link.source], shell[link.target])];
    return fingerprint;
}

void check_size(std::string_view name, const GeneratorOptions& options, std::size_t links) {
    const Network network = drawn(name, options);
    INFO(name << " " << network.node_count());
    CHECK(network.node_count() == static_cast<std::size_t>(options.parameters.at("n")));
    CHECK(network.link_count() == links);
    CHECK(pairs_of(network).size() == links);
    CHECK(network.direction() == (options.directed ? Direction::Directed : Direction::Undirected));
}

TEST_CASE("generated networks are simple and have their exact size, from empty to complete") {
    const bool directed = GENERATE(false, true);
    for (std::size_t nodes = 1; nodes < 12; ++nodes) {
        const auto n = static_cast<double>(nodes);
        const std::size_t pairs = nodes * (nodes - 1) / (directed ? 1 : 2);
        check_size("gnp", {{{"n", n}, {"p", 1}}, directed}, pairs);
        for (const double p : {0.0, 1e-300}) check_size("gnp", {{{"n", n}, {"p", p}}, directed}, 0);
        for (std::size_t m = 0; m <= pairs; ++m) check_size("gnm", {{{"n", n}, {"m", m}}, directed, m}, m);
        for (std::size_t k = 1; 2 * k < nodes; ++k) {
            for (const double p : {0.0, 0.5, 1.0}) {
                check_size("small-world", {{{"n", n}, {"k", k}, {"p", p}}, directed, k}, nodes * k);
            }
        }
        for (std::size_t d = 1; d < nodes; ++d) {
            check_size("preferential", {{{"n", n}, {"d", d}}, directed, d}, d * (d + 1) / 2 + (nodes - d - 1) * d);
        }
    }
}

TEST_CASE("G(n,p) and G(n,m) draw each network as often as they should") {
    std::map<Pairs, double> by_p, by_m;
    constexpr int draws = 10000;
    for (std::uint64_t seed = 0; seed < draws; ++seed) {
        ++by_p[pairs_of(drawn("gnp", {{{"n", 4}, {"p", 0.4}}, false, seed}))];
        ++by_m[pairs_of(drawn("gnm", {{{"n", 4}, {"m", 2}}, true, seed}))];
    }
    REQUIRE(by_p.size() == 64);
    REQUIRE(by_m.size() == 66);
    const auto deviation = [](double seen, double share) {
        return std::pow(seen - draws * share, 2) / (draws * share);
    };
    double chi_p = 0, chi_m = 0;
    for (const auto& [pairs, seen] : by_p) {
        chi_p += deviation(seen, std::pow(0.4, pairs.size()) * std::pow(0.6, 6 - pairs.size()));
    }
    for (const auto& [pairs, seen] : by_m) chi_m += deviation(seen, 1.0 / 66);
    // The 99.9% points of chi-squared with 63 and 65 degrees of freedom.
    CHECK(chi_p < 103.4);
    CHECK(chi_m < 106.0);
}

TEST_CASE("a small world moves the share p of its ring") {
    const double p = GENERATE(0.0, 0.2, 1.0);
    double shortcuts = 0;
    for (const auto& [a, b] : pairs_of(drawn("small-world", {{{"n", 5000}, {"k", 4}, {"p", p}}}))) {
        shortcuts += std::min(b - a, 5000 - (b - a)) > 4;
    }
    CHECK(shortcuts / 20000 == Approx(p).epsilon(0.05));
}

TEST_CASE("preferential attachment has the degrees that theory gives") {
    const Network network = drawn("preferential", {{{"n", 50000}, {"d", 3}}});
    std::vector<int> degree(network.node_count());
    for (const Link& link : network.links()) ++degree[link.source], ++degree[link.target];
    // Bollobás, Riordan, Spencer and Tusnády 2001: the share of degree k is 2d(d+1) / (k(k+1)(k+2)).
    for (int k = 3; k < 10; ++k) {
        const double expected = 50000 * 24.0 / (k * (k + 1) * (k + 2));
        CHECK(static_cast<double>(std::ranges::count(degree, k)) == Approx(expected).margin(4 * std::sqrt(expected)));
    }
}

TEST_CASE("the core generator reproduces the fingerprint of any network") {
    Random random(1);
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        Structure structure{std::vector<std::string>(1 + random.below(30))};
        std::vector<double> activity;
        const double skew = 2 * random.uniform();
        for (NodeIndex node = 0; node < structure.ids.size(); ++node) {
            activity.push_back(1.3 * std::pow(random.uniform(), skew));
            for (NodeIndex other = 0; other < node; ++other) {
                if (random.uniform() < activity[node] * activity[other]) structure.links.push_back({node, other});
            }
        }
        const Network model = make_network(structure);
        const Network network = drawn("cores", {.seed = seed, .model = model});
        REQUIRE(pairs_of(network).size() == model.link_count());
        REQUIRE(slow_fingerprint(network) == slow_fingerprint(model));
    }
}

TEST_CASE("any fingerprint is met exactly or refused") {
    Random random(2);
    int met = 0;
    for (std::uint64_t seed = 0; seed < 5000; ++seed) {
        const CoreFingerprint wanted{{{2, 1 + random.below(6)}, {3, 1}, {4, 5}},
                                     {{{2, 2}, 1 + random.below(9)},
                                      {{2, 3}, 1 + random.below(6)},
                                      {{2, 4}, 1 + random.below(6)},
                                      {{3, 4}, 3},
                                      {{4, 4}, 10}}};
        try {
            const Network network = drawn("cores", {.seed = seed, .fingerprint = wanted});
            REQUIRE(pairs_of(network).size() == network.link_count());
            REQUIRE(slow_fingerprint(network) == wanted);
            ++met;
        } catch (const InputError& error) {
            REQUIRE_THAT(error.what(), Contains("no network has this fingerprint"));
        }
    }
    CHECK(met > 200);
}

TEST_CASE("a bad fingerprint is refused with the reason") {
    const std::string clique = "nodes 4 5 # all linked\r\nlinks 4 4 10\n\n";
    CHECK(from_text(clique + "nodes 0 2\nnodes 1 1\nlinks 4 1 1").node_count() == 8);
    CHECK_THROWS_WITH(from_text("nodes 3 3"), Contains("needs more than 3 nodes"));
    CHECK_THROWS_WITH(from_text("nodes 1 5\nlinks 1 1 5"), Contains("room for 4 links inside shell 1"));
    CHECK_THROWS_WITH(from_text("nodes 2 5\nlinks 2 2 4"), Contains("needs 10 link ends"));
    CHECK_THROWS_WITH(from_text(clique + "links 1 4 1"), Contains("shell 1 has links but no nodes"));
    CHECK_THROWS_WITH(from_text(clique + "nodes 1 2\nlinks 1 4 3"), Contains("more than 2 raise a coreness"));
    // A triangle whose corners all link to the one node of shell 3 belongs to the 3-core.
    CHECK_THROWS_WITH(from_text(clique + "nodes 3 1\nlinks 3 4 3\nnodes 2 3\nlinks 2 2 3\nlinks 2 3 3"),
                      Contains("shell 2 cannot be shared"));
    CHECK_THROWS_WITH(from_text("nodes 0 999999999"), Contains("the limits are"));
    CHECK_THROWS_WITH(from_text(clique + "nodes 4 5"), Contains("f.txt:4: an earlier line"));
    CHECK_THROWS_WITH(from_text("nodes 1 -2"), Contains("f.txt:1: shells and counts"));
    CHECK_THROWS_WITH(from_text("links 1 2"), Contains("f.txt:1: expected"));
    CHECK_THROWS_WITH(from_text(""), Contains("there is no line"));
}

TEST_CASE("absurd parameters are refused") {
    CHECK_THROWS_WITH(drawn("gnq", {}), Contains("did you mean"));
    CHECK_THROWS_WITH(drawn("gnp", {{{"n", 2.5}}}), Contains("n must be a whole number"));
    CHECK_THROWS_WITH(drawn("gnp", {{{"p", std::nan("")}}}), Contains("p must be a number from 0 to 1"));
    CHECK_THROWS_WITH(drawn("gnp", {{{"m", 1}}}), Contains("no parameter"));
    CHECK_THROWS_WITH(drawn("gnp", {{{"n", 1e7}, {"p", 0.5}}}), Contains("the limits are"));
    CHECK_THROWS_WITH(drawn("gnm", {{{"n", 4}, {"m", 7}}}), Contains("at most 6"));
    CHECK_THROWS_WITH(drawn("small-world", {{{"n", 4}, {"k", 2}}}), Contains("at least 5"));
    CHECK_THROWS_WITH(drawn("preferential", {{{"n", 4}, {"d", 4}}}), Contains("at least 5"));
    CHECK_THROWS_WITH(drawn("cores", {}), Contains("needs either"));
    CHECK_THROWS_WITH(drawn("cores", {.directed = true}), Contains("only undirected"));
}

TEST_CASE("every generator follows its seed and can be cancelled") {
    for (const Generator& generator : generator_catalogue()) {
        GeneratorOptions options;
        if (generator.takes_model) options.model = drawn("gnm", {});
        const Network first = drawn(generator.name, options);
        CHECK(drawn(generator.name, options).links() == first.links());
        options.seed = 2;
        CHECK(drawn(generator.name, options).links() != first.links());
        Progress stopped;
        stopped.stop();
        CHECK_THROWS_AS(generate_network(generator.name, options, stopped), Cancelled);
    }
}

}  // namespace
}  // namespace tessera
