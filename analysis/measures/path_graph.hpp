#pragma once

#include "analysis/groups/weighted_graph.hpp"
#include "analysis/measures/subject.hpp"

namespace tessera {

/// Path lengths that differ by this much or less, relatively, are equal.
constexpr double tie_tolerance = 1e-10;

/// Some of a subject's links and the nodes at their ends, laid out for searches. Nodes are numbered by falling degree:
/// the busy ones then share cache lines, and the processor foresees where each list ends.
struct PathGraph : Adjacency {
    std::vector<NodeIndex> nodes;  ///< Each node's number in the subject.
    /// All nodes, branch by branch of a breadth-first tree. Searches from neighbours in this order move almost in
    /// step, and so can share their work; the more so if the deeper source starts earlier.
    std::vector<NodeIndex> tour;
    std::vector<std::uint32_t> depths;  ///< In that tree; all 0 if there are directed links.
    std::vector<double> lengths;        ///< For each entry; none if all are 1.
    std::vector<double> strengths;      ///< Likewise.
};

/// Makes path graphs in time that depends on their size alone.
class PathGraphMaker {
public:
    explicit PathGraphMaker(const Subject& subject);
    PathGraph make(std::span<const LinkIndex> links, Follow follow);

private:
    const Subject& subject_;
    std::vector<NodeIndex> local_;
};

/// The links that can lie on a shortest path: no loops, and none for which a brief search finds a shorter way round.
Mask path_links(const Subject& subject);

}  // namespace tessera
