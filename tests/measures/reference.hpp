#pragma once

// Plain, slow twins of the measures, on dense matrices, and what the tests of measures share.
#include <catch2/catch.hpp>

#include "analysis/graph/random.hpp"
#include "analysis/measures/catalogue.hpp"
#include "tests/support/networks.hpp"

namespace tessera::test {

using Values = std::vector<double>;
using Matrix = std::vector<Values>;

inline Column measured(const Network& network, std::string_view name, const MeasureOptions& options = {},
                       Domain domain = Domain::Nodes) {
    Progress progress;
    return compute_measure(network, name, domain, options, progress);
}

inline void check_close(const Values& got, const Values& want, double tolerance = 1e-9) {
    REQUIRE(got.size() == want.size());
    for (std::size_t row = 0; row < got.size(); ++row) {
        CAPTURE(row, got[row], want[row]);
        const bool both_missing = std::isnan(got[row]) && std::isnan(want[row]);
        REQUIRE((both_missing || std::abs(got[row] - want[row]) <= tolerance * (1 + std::abs(want[row]))));
    }
}

inline Network with_weights(Network network, std::string name, Values values) {
    network.link_table.put(number_column(std::move(name), std::move(values)));
    return network;
}

/// A random multigraph with twins and hanging trees, where shortcuts go wrong, and the link attributes `small` (1 to
/// 4), `tenths` (0.1 to 0.4) and `wide` (1 to 100,000).
inline Network tricky_network(std::size_t core, std::size_t links, std::uint64_t seed, double directed_share) {
    Structure structure = *random_network(core, links, seed, directed_share).structure;
    Random random(seed);
    const auto add_node = [&](const std::vector<NodeIndex>& neighbours) {
        const auto node = static_cast<NodeIndex>(structure.ids.size());
        structure.ids.push_back("n" + std::to_string(node));
        for (const NodeIndex other : neighbours)
            structure.links.push_back({other, node, random.uniform() < directed_share});
        return node;
    };
    for (int i = 0; i < 3; ++i) add_node({0, 1});
    add_node({0, 1, 1});
    add_node({2, 3, add_node({2, 3})});
    for (int i = 0; i < 9; ++i) add_node({static_cast<NodeIndex>(structure.ids.size() - 1 - random.below(7))});
    Values small, tenths, wide;
    for (std::size_t i = 0; i < structure.links.size(); ++i) {
        small.push_back(static_cast<double>(1 + random.below(4)));
        tenths.push_back(static_cast<double>(1 + random.below(4)) / 10);
        wide.push_back(std::pow(10, random.below(6)));
    }
    const Network network = make_network(std::move(structure));
    return with_weights(with_weights(with_weights(network, "small", small), "tenths", tenths), "wide", wide);
}

inline double weight_of(const Network& network, const std::string& attribute, std::size_t link) {
    return attribute.empty() ? 1 : network.link_table.require(attribute)->values[link];
}

/// A(u,v) sums the strengths from u to v.
inline Matrix adjacency_matrix(const Network& network, const std::string& strength = {}, bool drop_direction = false) {
    Matrix a(network.node_count(), Values(network.node_count()));
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        const Link link = network.links()[i];
        a[link.source][link.target] += weight_of(network, strength, i);
        if (!link.directed || drop_direction) a[link.target][link.source] += weight_of(network, strength, i);
    }
    return a;
}

/// Floyd and Warshall.
inline Matrix distance_matrix(const Network& network, const std::string& length = {}, bool drop_direction = false) {
    const std::size_t n = network.node_count();
    Matrix d(n, Values(n, HUGE_VAL));
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        const auto [u, v, directed, confirmed] = network.links()[i];
        d[u][v] = std::min(d[u][v], weight_of(network, length, i));
        if (!directed || drop_direction) d[v][u] = std::min(d[v][u], weight_of(network, length, i));
    }
    for (std::size_t via = 0; via < n; ++via) {
        d[via][via] = 0;
        for (Values& row : d) {
            for (std::size_t to = 0; to < n; ++to) row[to] = std::min(row[to], row[via] + d[via][to]);
        }
    }
    return d;
}

inline Matrix product(const Matrix& a, const Matrix& b) {
    Matrix c(a.size(), Values(b[0].size()));
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t k = 0; k < b.size(); ++k) {
            for (std::size_t j = 0; a[i][k] != 0 && j < b[0].size(); ++j) c[i][j] += a[i][k] * b[k][j];
        }
    }
    return c;
}

inline Network complete_network(NodeIndex size) {
    Pairs pairs;
    for (NodeIndex a = 0; a < size; ++a) {
        for (NodeIndex b = 0; b < a; ++b) pairs.emplace_back(a, b);
    }
    return network_of(size, pairs);
}

inline Network cycle_network(NodeIndex size, bool directed = false) {
    Pairs pairs;
    for (NodeIndex node = 0; node < size; ++node) pairs.emplace_back(node, (node + 1) % size);
    return network_of(size, pairs, directed);
}

inline Network star_network(NodeIndex size, bool directed = false) {
    Pairs pairs;
    for (NodeIndex node = 1; node < size; ++node) pairs.emplace_back(0, node);
    return network_of(size, pairs, directed);
}

}  // namespace tessera::test
