#pragma once

#include <filesystem>

#include "analysis/graph/network.hpp"

namespace tessera::test {

using Pairs = std::vector<std::pair<NodeIndex, NodeIndex>>;

/// Nodes "n0", "n1" and so on.
Network network_of(std::size_t nodes, const Pairs& pairs, bool directed = false);
/// Links drawn uniformly, so with some loops and repeats. Each is directed with the given chance.
Network random_network(std::size_t nodes, std::size_t links, std::uint64_t seed, double directed_share = 0);
/// Named networks that tend to break algorithms: empty, one node, loops, parallel links, pieces, mixed.
std::vector<Network> awkward_networks();

/// A new folder that is removed with this object.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    std::string path(std::string_view name) const { return (folder_ / name).string(); }
    /// Returns the file's path.
    std::string write(std::string_view name, std::string_view bytes) const;
    std::string read(std::string_view name) const;

private:
    std::filesystem::path folder_;
};

}  // namespace tessera::test
