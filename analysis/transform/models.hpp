#pragma once

#include "analysis/graph/random.hpp"
#include "analysis/transform/generators.hpp"

namespace tessera::models {

constexpr double most_nodes = 10'000'000;
constexpr double most_links = 20'000'000;

/// A structure that grows link by link, and reports its progress.
class Growth {
public:
    /// Throws InputError if the network would be too large.
    Growth(double nodes, double expected_links, const GeneratorOptions& options, Progress& progress);

    void link(std::size_t source, std::size_t target);
    /// Appends links from `source` to `count` different nodes in [first, end), drawn from `urn`, which holds only
    /// such nodes. Both ends of a link then belong in the urn, but only the targets are added to it.
    void attach(std::size_t source, std::size_t count, std::vector<NodeIndex>& urn, std::size_t first, std::size_t end);
    /// Names the nodes.
    Structure finish();

    Random random;
    std::vector<Link> links;

private:
    std::size_t nodes_;
    double expected_links_;
    bool directed_;
    Progress& progress_;
    std::vector<bool> chosen_;  ///< All false between calls of `attach`.
};

Structure gnp(const GeneratorOptions& options, Progress& progress);
Structure gnm(const GeneratorOptions& options, Progress& progress);
Structure small_world(const GeneratorOptions& options, Progress& progress);
Structure preferential(const GeneratorOptions& options, Progress& progress);
Structure with_cores(const GeneratorOptions& options, Progress& progress);

}  // namespace tessera::models
