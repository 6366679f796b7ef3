#pragma once

#include "analysis/groups/weighted_graph.hpp"
#include "analysis/groups/work.hpp"

namespace tessera {

/// Solves x = b + A x in place of `b`, one strong component at a time. A and b are not negative, and A's spectral
/// radius is below 1. Throws InputError if it is too close to 1 for the solution to settle.
void solve_feedback(const WeightedGraph& matrix, std::vector<double>& b, const Phase& phase);

}  // namespace tessera
