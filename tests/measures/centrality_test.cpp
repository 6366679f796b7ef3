#include <numeric>

#include "analysis/graph/parallel.hpp"
#include "analysis/measures/batched_search.hpp"
#include "tests/measures/reference.hpp"

namespace tessera::test {
namespace {

double sum_of(const Values& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

Matrix transposed(Matrix a) {
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) std::swap(a[i][j], a[j][i]);
    }
    return a;
}

/// Gauss and Jordan, for matrices that need no pivoting.
Matrix inverse(Matrix a) {
    for (std::size_t k = 0; k < a.size(); ++k) {
        const double pivot = std::exchange(a[k][k], 1);
        for (double& value : a[k]) value /= pivot;
        for (std::size_t i = 0; i < a.size(); ++i) {
            if (i == k) continue;
            const double factor = std::exchange(a[i][k], 0);
            for (std::size_t j = 0; j < a.size(); ++j) a[i][j] -= factor * a[k][j];
        }
    }
    return a;
}

/// Each link as it can be walked, with the shortest paths between all pairs counted one pair at a time.
struct PathTable {
    struct Arc {
        std::size_t from, to, link;
        double length, strength;
    };

    PathTable(const Network& network, const MeasureOptions& options)
        : d(distance_matrix(network, options.length)), paths(d.size(), Values(d.size())) {
        for (std::size_t i = 0; i < network.link_count(); ++i) {
            const Link link = network.links()[i];
            const double length = weight_of(network, options.length, i),
                         strength = weight_of(network, options.strength, i);
            arcs.push_back({link.source, link.target, i, length, strength});
            if (!link.directed) arcs.push_back({link.target, link.source, i, length, strength});
        }
        for (std::size_t s = 0; s < d.size(); ++s) {
            std::ranges::sort(arcs, {}, [&](const Arc& arc) { return d[s][arc.from]; });
            paths[s][s] = 1;
            for (const Arc& arc : arcs) {
                if (ties(d[s][arc.from] + arc.length, d[s][arc.to]))
                    paths[s][arc.to] += paths[s][arc.from] * arc.strength;
            }
        }
    }
    static bool ties(double a, double b) { return std::abs(a - b) < 1e-6; }

    Values sums(const Network& network, Domain domain, bool shares) const {
        Values result(network.count(domain));
        const double once = network.direction() == Direction::Undirected ? 0.5 : 1;
        for (std::size_t s = 0; s < d.size(); ++s) {
            for (std::size_t t = 0; t < d.size(); ++t) {
                if (s == t || std::isinf(d[s][t])) continue;
                for (const Arc& arc : arcs) {
                    if (!ties(d[s][arc.from] + arc.length + d[arc.to][t], d[s][t])) continue;
                    const double worth =
                        once * paths[s][arc.from] * arc.strength * paths[arc.to][t] / (shares ? paths[s][t] : 1);
                    if (domain == Domain::Links) result[arc.link] += worth;
                    if (domain == Domain::Nodes && arc.to != t) result[arc.to] += worth;
                }
            }
        }
        return result;
    }

    Matrix d, paths;
    std::vector<Arc> arcs;
};

/// The limit of (M + I)^k · start, on a connected network, scaled to a maximum of 1.
Values power_limit(Matrix m, const Values& start) {
    for (std::size_t i = 0; i < m.size(); ++i) m[i][i] += 1;
    for (int round = 0; round < 16; ++round) {
        m = product(m, m);
        double largest = 0;
        for (const Values& row : m) largest = std::max(largest, std::ranges::max(row));
        for (Values& row : m) std::ranges::for_each(row, [&](double& value) { value /= largest; });
    }
    Values limit = product({start}, transposed(m)).front();
    const double largest = std::ranges::max(limit);
    for (double& value : limit) value /= largest;
    return limit;
}

Network connected_network(std::uint64_t seed, double directed_share) {
    while (true) {
        const Network network = tricky_network(12, 30, seed += 1000, directed_share);
        if (measured(network, "component").levels.size() == 1) return network;
    }
}

/// Layers of two nodes, each linked to both of the next, so that paths double at every layer and no node is a cut.
Network ladder_of_doublings(NodeIndex layers) {
    Pairs pairs;
    for (NodeIndex node = 0; node + 2 < 2 * layers; ++node) {
        pairs.emplace_back(node, node / 2 * 2 + 2);
        pairs.emplace_back(node, node / 2 * 2 + 3);
    }
    return network_of(2 * std::size_t{layers}, pairs, true);
}

TEST_CASE("path and distance measures equal their plain twins") {
    const std::uint64_t seed = GENERATE(1, 2);
    const double directed_share = GENERATE(0.0, 0.5, 1.0);
    const Network network = tricky_network(24, seed == 1 ? 24 : 70, seed, directed_share);
    const MeasureOptions options{.length = GENERATE("", "tenths", "wide"), .strength = GENERATE("", "small")};
    CAPTURE(seed, directed_share, options.length, options.strength);
    const PathTable table(network, options);
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        check_close(measured(network, "betweenness", options, domain).values, table.sums(network, domain, true));
        check_close(measured(network, "stress", options, domain).values, table.sums(network, domain, false));
    }

    const auto others = static_cast<double>(network.node_count() - 1);
    Matrix reached = table.d;
    double diameter = 0;
    for (Values& row : reached) {
        std::erase_if(row, [](double distance) { return distance == 0 || std::isinf(distance); });
        for (const double distance : row) diameter = std::max(diameter, distance);
    }
    std::map<std::string, Values> want;
    for (const Values& row : reached) {
        const auto r = static_cast<double>(row.size());
        want["closeness"].push_back(row.empty() ? 0 : r * r / sum_of(row) / others);
        want["eccentricity"].push_back(row.empty() ? missing_value : std::ranges::max(row));
        want["eccentricity_centrality"].push_back(1 / want["eccentricity"].back());
        double &harmonic = want["harmonic"].emplace_back(), &radiality = want["radiality"].emplace_back();
        for (const double distance : row) {
            harmonic += 1 / distance / others;
            radiality += (diameter + 1 - distance) / others / diameter;
        }
    }
    for (const auto& [name, values] : want) {
        CAPTURE(name);
        check_close(measured(network, name, options).values, values);
    }
}

TEST_CASE("batched searches equal single ones, in the same bits on any threads and vectors") {
    Network network = tricky_network(1200, GENERATE(1500, 9000), 5, GENERATE(0.0, 0.7));
    network = with_weights(network, "one", Values(network.link_count(), 1));
    for (const auto& [name, domain] :
         {std::pair{"betweenness", Domain::Nodes}, {"betweenness", Domain::Links}, {"harmonic", Domain::Nodes}}) {
        const Values widest = measured(network, name, {}, domain).values;
        check_close(widest, measured(network, name, {.length = "one"}, domain).values);
        limit_threads(1);
        for (const Vectors vectors : {Vectors::Baseline, Vectors::Avx2, Vectors::Avx512}) {
            limit_vectors(vectors);
            CHECK((measured(network, name, {}, domain).values == widest));
        }
        limit_threads(0);
    }
}

TEST_CASE("path counts beyond a double give the right betweenness, and undefined stress") {
    constexpr NodeIndex layers = 1100;
    const Network network = ladder_of_doublings(layers);
    Values want;
    for (NodeIndex node = 0; node < 2 * layers; ++node) {
        const NodeIndex before = node / 2;
        want.push_back(2.0 * before * (layers - 1 - before));
    }
    check_close(measured(network, "betweenness").values, want);
    const Network faint = with_weights(network, "w", Values(network.link_count(), 1e-3));
    check_close(measured(faint, "betweenness", {.strength = "w"}).values, want);
    const Column stress = measured(network, "stress");
    CHECK(stress.missing(layers));
    CHECK_THAT(stress.provenance->notes.back(), Catch::Contains("too large"));
}

TEST_CASE("estimates are marked, near the truth, and exact where the sample is everyone") {
    const Network network = tricky_network(2500, 9000, 3, GENERATE(0.0, 1.0));
    for (const auto& [name, tolerance] : {std::pair{"betweenness", 0.25}, {"closeness", 0.03}, {"harmonic", 0.03}}) {
        const Column exact = measured(network, name), estimate = measured(network, name, {.approximate = true});
        CHECK(estimate.provenance->estimate);
        CHECK(!exact.provenance->estimate);
        double error = 0;
        for (std::size_t row = 0; row < exact.size(); ++row)
            error += std::abs(estimate.values[row] - exact.values[row]);
        CHECK(error > 0);
        CHECK(error < tolerance * sum_of(exact.values));
        CHECK(sum_of(estimate.values) == Approx(sum_of(exact.values)).epsilon(0.03));
        CHECK(!measured(network, name + std::string(":samples=3000"), {.approximate = true}).provenance->estimate);
    }
    CHECK(!worth_estimating(network, "betweenness", {}));
    const Network large = random_network(400'000, 400'000, 1);
    limit_threads(2);
    CHECK(worth_estimating(large, "betweenness", {}));
    CHECK(!worth_estimating(large, "pagerank", {}));
    limit_threads(0);
}

TEST_CASE("current flow equals the currents from a dense inverse") {
    const Network network = connected_network(GENERATE(1, 2, 3), 0.5);
    const std::size_t n = network.node_count();
    Matrix laplacian = adjacency_matrix(network, "small", true);
    for (std::size_t i = 0; i < n; ++i) {
        laplacian[i][i] -= sum_of(laplacian[i]);
        for (double& value : laplacian[i]) value = 1 - value;  // Adding 1 everywhere makes it invertible.
    }
    const Matrix c = inverse(laplacian);
    Values nodes(n), links(network.link_count()), closeness(n);
    for (std::size_t s = 0; s < n; ++s) {
        for (std::size_t t = 0; t < n; ++t) closeness[s] += c[s][s] + c[t][t] - 2 * c[s][t];
        closeness[s] = 1 / closeness[s];
        for (std::size_t t = 0; t < s; ++t) {
            for (std::size_t i = 0; i < links.size(); ++i) {
                const NodeIndex u = network.links()[i].source, v = network.links()[i].target;
                const double current = weight_of(network, "small", i) * std::abs(c[u][s] - c[u][t] - c[v][s] + c[v][t]);
                links[i] += current;
                for (const NodeIndex end : {u, v}) nodes[end] += end == s || end == t ? 0 : current / 2;
            }
        }
    }
    check_close(measured(network, "current_flow_betweenness:strength=small").values, nodes);
    check_close(measured(network, "current_flow_betweenness:strength=small", {}, Domain::Links).values, links);
    check_close(measured(network, "current_flow_closeness:strength=small").values, closeness);
}

TEST_CASE("current flow works per component, with length as resistance") {
    const Network network = with_weights(network_of(6, {{0, 1}, {1, 2}, {3, 4}}), "r", {1, 3, 2});
    check_close(measured(network, "current_flow_betweenness").values, {0, 1, 0, 0, 0, 0});
    check_close(measured(network, "current_flow_closeness:length=r").values,
                {1.0 / 5, 1.0 / 4, 1.0 / 7, 0.5, 0.5, missing_value});
}

TEST_CASE("feedback measures equal dense solutions") {
    const Network network = connected_network(GENERATE(1, 2, 3), GENERATE(0.0, 0.5, 1.0));
    const MeasureOptions options{.strength = GENERATE("", "small")};
    const Matrix a = adjacency_matrix(network, options.strength), at = transposed(a);
    const std::size_t n = a.size();
    const Values ones(n, 1), in = product({ones}, a).front(), out = product({ones}, at).front();
    check_close(measured(network, "indegree", options).values, in);
    check_close(measured(network, "outdegree", options).values, out);
    check_close(measured(network, "degree", options).values,
                product({ones}, adjacency_matrix(network, options.strength, true)).front());
    check_close(measured(network, "eigenvector", options).values, power_limit(at, ones));
    check_close(measured(network, "hub", options).values, power_limit(product(a, at), ones));
    check_close(measured(network, "authority", options).values, power_limit(product(at, a), in));

    const double alpha = 1 / std::min(std::ranges::max(in), std::ranges::max(out));
    Matrix katz = a, walk = a;
    for (std::size_t u = 0; u < n; ++u) {
        for (std::size_t v = 0; v < n; ++v) {
            katz[u][v] = (u == v) - alpha * a[u][v];
            walk[u][v] = (u == v) - 0.6 * (out[u] > 0 ? a[u][v] / out[u] : 1 / static_cast<double>(n));
        }
    }
    Values status = product({ones}, inverse(katz)).front();
    for (double& value : status) value -= 1;
    check_close(measured(network, "status", options).values, status);
    check_close(measured(network, "pagerank:damping=0.6", options).values,
                product({Values(n, 0.4 / static_cast<double>(n))}, inverse(walk)).front());
}

TEST_CASE("feedback measures survive periodic, slow and tied spectra") {
    constexpr NodeIndex n = 600;
    Pairs pairs;
    Values sine, weights(n, 1), falling;
    for (NodeIndex node = 0; node < n; ++node) {
        if (node > 0) pairs.emplace_back(node - 1, node);
        sine.push_back(std::sin(M_PI * (node + 1) / (n + 1)) / std::sin(M_PI * n / 2 / (n + 1)));
        falling.push_back(std::pow(2, -static_cast<double>(node) / n));
    }
    check_close(measured(network_of(n, pairs), "eigenvector").values, sine, 1e-8);
    Values parabola;  // Solves c = (2 + left + right) / 2 with c = -1 beyond the ends.
    for (NodeIndex node = 0; node < n; ++node) parabola.push_back((node + 1.0) * (n - node) - 1);
    check_close(measured(network_of(n, pairs), "status").values, parabola, 1e-7);
    weights.back() = 2;
    check_close(measured(with_weights(cycle_network(n, true), "w", weights), "eigenvector:strength=w").values, falling,
                1e-6);

    // Two cycles of equal eigenvalue, one feeding the other; a path without a cycle; an isolated node.
    const Network chained = network_of(8, {{0, 1}, {1, 0}, {1, 2}, {2, 3}, {3, 2}, {3, 4}, {5, 6}}, true);
    check_close(measured(chained, "eigenvector").values, {0, 0, 1, 1, 1, missing_value, missing_value, 0});
    check_close(measured(star_network(4), "hub").values, {1, 1, 1, 1});
    check_close(measured(star_network(4), "authority").values, {1, 1.0 / 3, 1.0 / 3, 1.0 / 3});

    const Column ring = measured(cycle_network(8), "status");
    check_close(ring.values, Values(8, 9));
    CHECK_THAT(ring.provenance->notes.back(), Catch::Contains("0.9/λ"));
    CHECK_THROWS_WITH(measured(star_network(5), "status:attenuation=0.5"), Catch::Contains("below 1/λ = 0.5"));
    check_close(measured(network_of(2, {{0, 1}}, true), "status:attenuation=3").values, {0, 3});
}

TEST_CASE("neighbourhood measures equal their definitions") {
    const Network network = tricky_network(20, GENERATE(15, 90), 4, 0.5);
    Matrix share = adjacency_matrix(network, "small", true), simple = share;
    const std::size_t n = share.size();
    for (std::size_t i = 0; i < n; ++i) {
        share[i][i] = 0;
        const double total = sum_of(share[i]);
        for (std::size_t j = 0; j < n; ++j) {
            simple[i][j] = share[i][j] > 0;
            if (total > 0) share[i][j] /= total;
        }
    }
    const Matrix cubed = product(simple, product(simple, simple)), indirect = product(share, share);
    Values triangles, clustering, constraint(n), coreness(n), alive(n, 1);
    for (std::size_t i = 0; i < n; ++i) {
        const double degree = sum_of(simple[i]);
        triangles.push_back(cubed[i][i] / 2);
        clustering.push_back(degree < 2 ? 0 : cubed[i][i] / degree / (degree - 1));
        for (std::size_t j = 0; j < n; ++j) constraint[i] += simple[i][j] * std::pow(share[i][j] + indirect[i][j], 2);
        if (degree == 0) constraint[i] = missing_value;
    }
    for (double k = 1; sum_of(alive) > 0; ++k) {
        for (std::size_t round = 0; round < n; ++round) {
            const Values left = product({alive}, simple).front();
            for (std::size_t i = 0; i < n; ++i) alive[i] *= left[i] >= k;
        }
        for (std::size_t i = 0; i < n; ++i) coreness[i] += alive[i];
    }
    check_close(measured(network, "triangles").values, triangles);
    check_close(measured(network, "clustering").values, clustering);
    check_close(measured(network, "coreness").values, coreness);
    check_close(measured(network, "constraint:strength=small").values, constraint);
}

TEST_CASE("Krackhardt's kite has a different centre under degree, closeness and betweenness") {
    const Network kite = network_of(10, {{0, 1},
                                         {0, 2},
                                         {0, 3},
                                         {0, 5},
                                         {1, 3},
                                         {1, 4},
                                         {1, 6},
                                         {2, 3},
                                         {2, 5},
                                         {3, 4},
                                         {3, 5},
                                         {3, 6},
                                         {4, 6},
                                         {5, 6},
                                         {5, 7},
                                         {6, 7},
                                         {7, 8},
                                         {8, 9}});
    for (const auto& [name, centre, top] :
         {std::tuple{"degree", 3, 6.0}, {"closeness", 5, 9.0 / 14}, {"betweenness", 7, 14.0}}) {
        const Values scores = measured(kite, name).values;
        CHECK(std::ranges::max_element(scores) - scores.begin() == centre);
        CHECK(scores[centre] == Approx(top));
    }
}

}  // namespace
}  // namespace tessera::test
