#pragma once

#include "analysis/layout/pieces.hpp"

namespace tessera::layout {

/// Ties that pull, and nodes that repel by the product of their masses over their distance.
struct Springs {
    TieGraph graph;
    std::vector<float> masses;
    bool quadratic = false;  ///< A tie pulls with its weight times its length, or times the square of that.
    float gravity = 0;       ///< A constant pull to the origin, per unit of mass.
    NodeIndex fixed = 0;     ///< The nodes below this one stay.
};

/// Descends with momentum and comes to rest. Calls `after_step` with the share of the steps done.
void relax_springs(const Springs& springs, Points& points, int steps, const std::function<void(double)>& after_step);

}  // namespace tessera::layout
