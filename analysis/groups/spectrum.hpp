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
Eigenpair perron_pair(WeightedGraph graph, bool symmetric, const Phase& phase);

/// Up to `count` of the largest eigenvalues below 1 of the random walk D⁻¹A on a connected undirected graph.
/// Each vector x has xᵀDx = 1.
std::vector<Eigenpair> walk_pairs(const WeightedGraph& graph, std::size_t count, const Phase& phase);

// Both improve `vector` toward a directed graph's Perron vector, and leave it as it is if they fail.

/// With a Krylov space of the given size.
void refine_by_arnoldi(const WeightedGraph& graph, std::vector<double>& vector, std::size_t space, const Phase& phase);
/// Inverse iteration. It needs some fifty factorisations, but converges where eigenvalues crowd around a circle, as on
/// a long cycle. No row may sum to more than 1.
void refine_by_inversion(const WeightedGraph& graph, std::vector<double>& vector, const Phase& phase);

}  // namespace tessera
