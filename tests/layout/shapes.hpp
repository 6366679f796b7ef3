#pragma once

#include <numeric>

#include "tests/support/networks.hpp"

namespace tessera::test {

/// Node i is in row i / columns.
inline Network lattice(NodeIndex columns, NodeIndex rows) {
    Pairs pairs;
    for (NodeIndex node = 0; node < columns * rows; ++node) {
        if (node % columns > 0) pairs.emplace_back(node - 1, node);
        if (node >= columns) pairs.emplace_back(node - columns, node);
    }
    return network_of(std::size_t{columns} * rows, pairs);
}

inline double correlation(const std::vector<double>& a, const std::vector<double>& b) {
    const auto covariance = [](const std::vector<double>& u, const std::vector<double>& v) {
        return std::inner_product(u.begin(), u.end(), v.begin(), 0.0) -
               std::reduce(u.begin(), u.end()) * std::reduce(v.begin(), v.end()) / static_cast<double>(u.size());
    };
    return covariance(a, b) / std::sqrt(covariance(a, a) * covariance(b, b));
}

}  // namespace tessera::test
