#pragma once

#include "analysis/measures/subject.hpp"

namespace tessera {

/// What one pass learns about the distances from each node to the others that it reaches.
struct DistanceSums {
    struct Node {
        double reached = 0;
        double total = 0;
        double inverses = 0;
        double farthest = 0;

        void add(const Node& more) {
            reached += more.reached;
            total += more.total;
            inverses += more.inverses;
            farthest = more.farthest > farthest ? more.farthest : farthest;
        }
    };
    std::vector<Node> nodes;
    std::size_t sample = 0;  ///< If above 0, the sums are scaled up from this many targets.

    double diameter() const;
};

std::shared_ptr<const DistanceSums> distance_sums(Subject& subject, std::size_t sample_limit = SIZE_MAX);

}  // namespace tessera
