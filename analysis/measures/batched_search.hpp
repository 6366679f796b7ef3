#pragma once

#include "analysis/graph/vectors.hpp"
#include "analysis/measures/distances.hpp"
#include "analysis/measures/path_counts.hpp"

namespace tessera {

// Searches without lengths, from many sources at once with a bit for each (after Then et al. 2014). They use the
// widest vector instructions that the processor has, and give the same bits with any.

constexpr std::size_t distance_batch = 512;
constexpr std::size_t path_batch = 32;

/// Adds each node's distances to the targets. `toward` lists where a node's links lead, and `back`
/// where they come from.
using DistanceAdder = std::function<void(std::span<const NodeIndex> targets, DistanceSums& sums)>;
DistanceAdder batched_distances(const Adjacency& toward, const Adjacency& back, const Phase& phase);

/// Takes up to `path_batch` sources at a time.
PathCounter batched_path_counter(const PathProblem& problem);

}  // namespace tessera
