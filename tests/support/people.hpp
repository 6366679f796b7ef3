#pragma once

#include "analysis/graph/network.hpp"

namespace tessera::test {

/// A random mixed network with a column of each kind, some values missing.
/// Nodes: `label`, `age`, `score`, `city`, `joined`, `member`. Links: `year`, `kind`.
Network people(std::size_t nodes, std::size_t links, std::uint64_t seed);

}  // namespace tessera::test
