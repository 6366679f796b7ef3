#pragma once

#include "analysis/groups/weighted_graph.hpp"
#include "analysis/groups/work.hpp"

namespace tessera {

struct Eigenpair {
    double value = 0;
    std::vector<double> vector;
};

double dot(std::span<const double> a, std::span<const double> b);

/// The largest eigenvalue of a strongly connected graph, and its eigenvector: not negative, and of length 1.
/// Throws InputError if it does not settle.
Eigenpair perron_pair(WeightedGraph graph, bool symmetric, const Stage& stage);

/// Up to `count` of the largest eigenvalues below 1 of the random walk D⁻¹A on a connected undirected graph.
/// Each vector x has xᵀDx = 1.
std::vector<Eigenpair> walk_pairs(const WeightedGraph& graph, std::size_t count, const Stage& stage);

/// Improves `vector` toward the eigenvector of the rightmost eigenvalue, with a Krylov space of the given size.
/// Leaves it as it is if that fails.
void refine_by_arnoldi(const WeightedGraph& graph, std::vector<double>& vector, std::size_t space, const Stage& stage);

}  // namespace tessera
