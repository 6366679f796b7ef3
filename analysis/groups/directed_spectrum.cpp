// Eigen and Spectra are slow to compile, so what needs them has this file to itself.
#include <Spectra/GenEigsSolver.h>

#include <Eigen/SparseLU>

#include "analysis/groups/spectrum.hpp"

namespace tessera {
namespace {

struct GraphProduct {
    using Scalar = double;

    const WeightedGraph& graph;
    const Phase& phase;

    Eigen::Index rows() const { return static_cast<Eigen::Index>(graph.node_count()); }
    Eigen::Index cols() const { return rows(); }
    void perform_op(const double* x, double* y) const {
        phase.check();
        graph.multiply(x, y);
    }
};

}  // namespace

void refine_by_arnoldi(const WeightedGraph& graph, std::vector<double>& vector, std::size_t space, const Phase& phase) {
    if (vector.size() < 3) return;
    GraphProduct product{graph, phase};
    Spectra::GenEigsSolver<GraphProduct> solver(product, 1, static_cast<Eigen::Index>(std::min(space, vector.size())));
    solver.init(vector.data());
    try {
        if (solver.compute(Spectra::SortRule::LargestReal, 200, 1e-13) < 1) return;
    } catch (const std::runtime_error&) {
        return;  // Its inner decomposition did not converge; the caller has other means.
    }
    const Eigen::MatrixXcd found = solver.eigenvectors(1);
    if (!found.allFinite()) return;
    for (std::size_t i = 0; i < vector.size(); ++i) vector[i] = std::abs(found(static_cast<Eigen::Index>(i), 0));
}

void refine_by_inversion(const WeightedGraph& graph, std::vector<double>& vector, const Phase& phase) {
    const auto n = static_cast<int>(vector.size());
    Eigen::SparseLU<Eigen::SparseMatrix<double>> factors;
    factors.setPivotThreshold(0);  // With pivots on the diagonal, nothing cancels and signs can be trusted.
    Eigen::VectorXd x;
    // (shift·I − A)⁻¹ is positive exactly when the shift is above the eigenvalue.
    const auto is_above = [&](double shift) {
        phase.check();
        std::vector<Eigen::Triplet<double>> entries;
        for (int node = 0; node < n; ++node) {
            entries.emplace_back(node, node, shift);
            for (std::size_t entry = graph.offsets[node]; entry < graph.offsets[node + 1]; ++entry) {
                entries.emplace_back(node, graph.neighbours[entry], -graph.weights[entry]);
            }
        }
        Eigen::SparseMatrix<double> shifted(n, n);
        shifted.setFromTriplets(entries.begin(), entries.end());
        factors.compute(shifted);
        if (factors.info() != Eigen::Success) return false;
        x = factors.solve(Eigen::VectorXd::Ones(n));
        return x.allFinite() && x.minCoeff() > 0;
    };
    double low = 0, high = 2;
    while (high - low > 1e-13 * high) {
        const double middle = (low + high) / 2;
        (is_above(middle) ? high : low) = middle;
    }
    if (!is_above(high)) return;
    for (int step = 0; step < 3; ++step) x = factors.solve(Eigen::VectorXd(x / x.maxCoeff()));
    if (x.allFinite()) vector.assign(x.begin(), x.end());
}

}  // namespace tessera
