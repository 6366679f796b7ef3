// Groups are tested through the catalogue, which is how they reach the user.
#include <numeric>
#include <set>

#include "analysis/groups/quality.hpp"
#include "analysis/groups/spectrum.hpp"
#include "analysis/measures/statistics.hpp"
#include "tests/measures/reference.hpp"

namespace tessera::test {
namespace {

/// Small sets of nodes, a bit for each.
using NodeSets = std::set<unsigned>;

bool has(unsigned set, std::size_t node) {
    return (set >> node & 1U) != 0;
}

NodeSets sets_of(const Column& cover) {
    std::vector<unsigned> sets(cover.levels.size());
    for (std::size_t node = 0; node < cover.size(); ++node) {
        for (const std::uint32_t group : cover.lists[node]) sets[group] |= 1U << node;
    }
    CHECK(std::ranges::is_sorted(sets, std::greater(), [](unsigned set) { return std::popcount(set); }));
    const NodeSets distinct(sets.begin(), sets.end());
    CHECK(distinct.size() == sets.size());
    return distinct;
}

template <class Holds>
NodeSets maximal_sets(std::size_t n, Holds holds) {
    NodeSets sets;
    for (unsigned set = (1U << n) - 1; set > 0; --set) {
        if (std::ranges::none_of(sets, [&](unsigned larger) { return (set & larger) == set; }) && holds(set))
            sets.insert(set);
    }
    return sets;
}

double widest_within(const Matrix& distances, unsigned set) {
    double widest = 0;
    for (std::size_t a = 0; a < distances.size(); ++a) {
        for (std::size_t b = 0; has(set, a) && b < a; ++b)
            widest = has(set, b) ? std::max(widest, distances[a][b]) : widest;
    }
    return widest;
}

double diameter_of(const Network& network, unsigned set) {
    Mask nodes(network.node_count());
    for (std::size_t node = 0; node < nodes.size(); ++node) nodes.set(node, has(set, node));
    return widest_within(distance_matrix(subnetwork(network, nodes, Mask(network.link_count(), true)), {}, true), ~0U);
}

template <class Together>
void check_classes(const Column& classes, Together together) {
    std::vector<int> sizes(classes.levels.size());
    for (std::size_t a = 0; a < classes.size(); ++a) {
        ++sizes[static_cast<std::size_t>(classes.values[a])];
        for (std::size_t b = 0; b < a; ++b) {
            CAPTURE(a, b);
            REQUIRE((classes.values[a] == classes.values[b]) == together(a, b));
        }
    }
    CHECK(std::ranges::is_sorted(sizes, std::greater()));
}

/// Groups of 12, densely linked within, and joined in a ring by single links.
Network planted_groups(NodeIndex groups, std::uint64_t seed) {
    Random random(seed);
    Pairs pairs;
    for (NodeIndex a = 0; a < 12 * groups; ++a) {
        for (NodeIndex b = a / 12 * 12; b < a; ++b) {
            if (random.uniform() < 0.85) pairs.emplace_back(a, b);
        }
        if (a % 12 == 0) pairs.emplace_back(a, (a + 17) % (12 * groups));
    }
    return network_of(12 * std::size_t{groups}, pairs);
}

/// The cut between `side` and the rest of `whole`, link by link.
double conductance_within(const Network& network, unsigned side, unsigned whole) {
    double cut = 0, touching[2] = {};
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        const Link link = network.links()[i];
        if (!has(whole, link.source) || !has(whole, link.target)) continue;
        const bool a = has(side, link.source), b = has(side, link.target);
        const double strength = weight_of(network, "w", i);
        cut += a != b ? strength : 0;
        touching[0] += a || b ? strength : 0;
        touching[1] += !a || !b ? strength : 0;
    }
    return cut > 0 ? cut / std::min(touching[0], touching[1]) : 0;
}

double modularity_of(const Matrix& a, const Values& classes, double resolution = 1) {
    const Values degrees = product({Values(a.size(), 1)}, a).front();
    const double total = std::accumulate(degrees.begin(), degrees.end(), 0.0);
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < a.size(); ++j)
            sum += classes[i] == classes[j] ? a[i][j] - resolution * degrees[i] * degrees[j] / total : 0;
    }
    return sum / total;
}

TEST_CASE("components, blocks, cut vertices and bridges equal what removal shows") {
    const std::uint64_t seed = GENERATE(range(1, 9));
    const Network network = random_network(9, 6 + seed, seed, 0.7);
    const Matrix along = distance_matrix(network), across = distance_matrix(network, {}, true);
    check_classes(measured(network, "component"), [&](auto a, auto b) { return std::isfinite(across[a][b]); });
    check_classes(measured(network, "strong_component"),
                  [&](auto a, auto b) { return std::isfinite(along[a][b] + along[b][a]); });

    const NodeSets blocks = maximal_sets(9, [&](unsigned set) {
        bool holds = std::popcount(set) > 1 && std::isfinite(diameter_of(network, set));
        for (unsigned node = 0; holds && node < 9; ++node)
            holds = std::isfinite(diameter_of(network, set & ~(1U << node)));
        return holds;
    });
    CHECK(sets_of(measured(network, "blocks")) == blocks);
    Values cuts, bridges;
    for (std::size_t node = 0; node < 9; ++node)
        cuts.push_back(std::ranges::count_if(blocks, [&](unsigned set) { return has(set, node); }) > 1);
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        Mask others(network.link_count(), true);
        others.set(i, false);
        const Matrix without = distance_matrix(subnetwork(network, Mask(9, true), others), {}, true);
        bridges.push_back(std::isinf(without[network.links()[i].source][network.links()[i].target]));
    }
    CHECK(measured(network, "cut_vertex").values == cuts);
    CHECK(measured(network, "bridge", {}, Domain::Links).values == bridges);
}

TEST_CASE("a long path does not overflow the stack") {
    const Network ring = cycle_network(300'000, true);
    CHECK(measured(ring, "strong_component").levels.size() == 1);
    CHECK(measured(ring, "blocks").levels.size() == 1);
}

TEST_CASE("cliques, k-cliques and k-clans equal a search of every subset") {
    const std::uint64_t seed = GENERATE(range(1, 13));
    const Network network = random_network(11, 8 + seed * seed / 2, seed, 0.5);
    const Matrix distances = distance_matrix(network, {}, true);
    for (const double k : {1, 2, 3}) {
        const double min_size = static_cast<double>(1 + seed % 3);
        const MeasureOptions options{.parameters = {{"k", k}, {"min_size", min_size}}};
        NodeSets want = maximal_sets(11, [&](unsigned set) { return widest_within(distances, set) <= k; });
        std::erase_if(want, [&](unsigned set) { return std::popcount(set) < min_size; });
        CHECK(sets_of(measured(network, k == 1 ? "cliques" : "k_cliques", options)) == want);
        std::erase_if(want, [&](unsigned set) { return diameter_of(network, set) > k; });
        CHECK(sets_of(measured(network, "k_clans", options)) == want);
    }
}

TEST_CASE("cliques that explode are capped, and pairs that cannot fit are refused") {
    const auto moon_moser = [](NodeIndex size) {
        Pairs pairs;
        for (NodeIndex a = 0; a < size; ++a) {
            for (NodeIndex b = 0; b < a / 3 * 3; ++b) pairs.emplace_back(a, b);
        }
        return network_of(size, pairs);
    };
    const Column all = measured(moon_moser(15), "cliques:limit=243"), some = measured(moon_moser(150), "cliques");
    CHECK(all.levels.size() == 243);
    CHECK(all.provenance->notes.empty());
    CHECK(some.levels.size() == 10'000);
    CHECK_THAT(some.provenance->notes.at(0), Catch::Contains("stopped after 10,000 groups"));
    CHECK(measured(complete_network(200), "cliques").levels.size() == 1);
    CHECK_THROWS_WITH(measured(star_network(11'000), "k_cliques"), Catch::Contains("50 million pairs"));
    CHECK_THROWS_WITH(measured(star_network(11'000), "mcl:keep=11000"), Catch::Contains("memory"));
}

TEST_CASE("roles equal their definitions") {
    const Network network = tricky_network(10, 8, GENERATE(range(1, 7)), GENERATE(0.0, 0.6, 1.0));
    const Matrix a = adjacency_matrix(network);
    const std::size_t n = a.size();
    check_classes(measured(network, "structural_role"), [&](std::size_t u, std::size_t v) {
        const auto swapped = [&](std::size_t node) { return node == u ? v : node == v ? u : node; };
        for (std::size_t i = 0; i < n * n; ++i) {
            if ((a[i / n][i % n] > 0) != (a[swapped(i / n)][swapped(i % n)] > 0)) return false;
        }
        return true;
    });

    const Values degrees = measured(network, "degree").values;
    for (const bool by_degree : {false, true}) {
        Matrix alike(n, Values(n));
        for (std::size_t i = 0; i < n * n; ++i) alike[i / n][i % n] = !by_degree || degrees[i / n] == degrees[i % n];
        const auto answers = [&](std::size_t u, std::size_t v) {
            for (std::size_t x = 0; x < n; ++x) {
                bool out = a[u][x] == 0, in = a[x][u] == 0;
                for (std::size_t y = 0; !(out && in) && y < n; ++y)
                    out |= alike[x][y] * a[v][y] > 0, in |= alike[x][y] * a[y][v] > 0;
                if (!out || !in) return false;
            }
            return true;
        };
        for (Matrix before; std::exchange(before, alike) != alike;) {
            for (std::size_t i = 0; i < n * n; ++i)
                alike[i / n][i % n] = alike[i / n][i % n] > 0 && answers(i / n, i % n) && answers(i % n, i / n);
        }
        check_classes(measured(network, by_degree ? "regular_role:start=degree" : "regular_role"),
                      [&](auto u, auto v) { return alike[u][v] > 0; });
    }
}

TEST_CASE("similar positions recover planted roles, which are not communities") {
    // Each role sends to the next and never to its own. The first and the last differ only in what they receive.
    constexpr double chances[4][4] = {
        {0, 0.7, 0.05, 0.05}, {0.05, 0, 0.7, 0.05}, {0.7, 0.05, 0, 0.05}, {0.05, 0.7, 0.05, 0}};
    Random random(GENERATE(1, 2, 3));
    Pairs pairs;
    for (NodeIndex a = 0; a < 120; ++a) {
        for (NodeIndex b = 0; b < 120; ++b) {
            if (random.uniform() < chances[a % 4][b % 4]) pairs.emplace_back(a, b);
        }
    }
    const Network network = network_of(120, pairs, true);
    const Column roles = measured(network, "role:count=4", {.seed = random.next()});
    check_classes(roles, [](auto a, auto b) { return a % 4 == b % 4; });
    CHECK(measured(network, "community").values != roles.values);
    for (const char* exact : {"structural_role", "regular_role"})
        CHECK_THAT(measured(network, exact).provenance->notes.at(0), Catch::Contains("role, which groups similar"));
}

TEST_CASE("similar positions never part nodes with the same contacts") {
    const Network star = star_network(30);
    const Column exact = measured(star, "structural_role");
    CHECK(measured(star, "role").values == exact.values);
    CHECK(exact.provenance->notes.empty());
}

TEST_CASE("every clustering recovers planted groups") {
    const Network network = planted_groups(4, GENERATE(1, 2, 3));
    for (const char* name :
         {"community", "mcl", "mcl:loops=1", "icc", "gmc", "gmc:quality=all", "gmc:quality=coverage_performance"}) {
        CAPTURE(name);
        check_classes(measured(network, name), [](auto a, auto b) { return a / 12 == b / 12; });
    }
    for (const char* name : {"community:resolution=0", "icc:threshold=0.01", "gmc:quality=coverage"}) {
        CHECK(measured(network, name).levels.size() == 1);
    }
}

TEST_CASE("Leiden's communities are connected, and no single move improves them much") {
    const Network network = tricky_network(50, 90, GENERATE(1, 2, 3), 0.3);
    const double resolution = GENERATE(0.5, 1.0, 2.0);
    Values classes =
        measured(network, "community", {.strength = "small", .parameters = {{"resolution", resolution}}}).values;
    Mask within(network.link_count());
    for (std::size_t i = 0; i < within.size(); ++i)
        within.set(i, classes[network.links()[i].source] == classes[network.links()[i].target]);
    CHECK(measured(network, "component", {.links = within}).values == classes);
    const Matrix a = adjacency_matrix(network, "small", true);
    const double found = modularity_of(a, classes, resolution);
    for (const Link& link : network.links()) {
        const double own = std::exchange(classes[link.source], classes[link.target]);
        if (own != classes[link.target]) CHECK(modularity_of(a, classes, resolution) <= found + 2e-4);
        classes[link.source] = own;
    }
}

TEST_CASE("Markov clustering equals the process on a dense matrix") {
    const Network network = tricky_network(20, 40, GENERATE(1, 2, 3), 0.3);
    Matrix m = adjacency_matrix(network, "tenths", true);
    const auto inflate = [&](double power) {
        for (Values& row : m) {
            for (double& value : row) value = std::pow(value, power);
            const double sum = std::accumulate(row.begin(), row.end(), 0.0);
            for (double& value : row) value = sum > 0 ? value / sum : 0;
        }
    };
    inflate(1);
    for (int round = 0; round < 60; ++round) {
        m = product(m, m);
        inflate(1.5);
    }
    Pairs remaining;
    for (NodeIndex i = 0; i < m.size() * m.size(); ++i) {
        if (m[i / m.size()][i % m.size()] > 1e-6) remaining.emplace_back(i / m.size(), i % m.size());
    }
    CHECK(measured(network, "mcl:strength=tenths").values ==
          measured(network_of(m.size(), remaining), "component").values);
}

TEST_CASE("the walk's eigenvalues on a cycle are its cosines, each twice") {
    Progress progress;
    const WeightedGraph cycle = weighted_graph(cycle_network(40), Follow::Both);
    Values got;
    for (const Eigenpair& pair : walk_pairs(cycle, 4, progress)) got.push_back(pair.value);
    check_close(got, {std::cos(M_PI / 20), std::cos(M_PI / 20), std::cos(M_PI / 10), std::cos(M_PI / 10)});
    CHECK(spectral_cut(cycle, progress).conductance == Approx(2.0 / 21));
}

TEST_CASE("partition quality equals its definitions") {
    const std::uint64_t seed = GENERATE(range(1, 7));
    Network network = random_network(12, 15 * seed, seed, 0.5);
    Random random(seed);
    Values strengths, classes;
    for (std::size_t i = 0; i < network.link_count(); ++i) strengths.push_back(0.5 + random.uniform());
    network = with_weights(network, "w", strengths);
    for (int node = 0; node < 12; ++node) classes.push_back(node % 3);
    const Matrix a = adjacency_matrix(network, "w", true);
    double inside = 0, total = 0, right = 0, intra = 1, inter = 1;
    for (std::size_t i = 0; i < 144; ++i) {
        const bool together = classes[i / 12] == classes[i % 12];
        total += a[i / 12][i % 12];
        inside += together * a[i / 12][i % 12];
        right += i / 12 != i % 12 && together == (a[i / 12][i % 12] > 0);
    }
    for (const unsigned cluster : {01111U, 02222U, 04444U}) {
        inter = std::min(inter, 1 - conductance_within(network, cluster, 07777U));
        for (unsigned side = (cluster - 1) & cluster; side > 0; side = (side - 1) & cluster) {
            intra = std::min(intra, conductance_within(network, side, cluster));
        }
    }
    Progress progress;
    Values got;
    for (const Statistic& row :
         partition_statistics(network, number_column("c", classes), {.strength = "w"}, progress).rows)
        got.push_back(row.value);
    check_close(got, {3, modularity_of(a, classes), inside / total, right / 132, intra, inter});
}

}  // namespace
}  // namespace tessera::test
