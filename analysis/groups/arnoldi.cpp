// Spectra is slow to compile, so it has this file to itself.
#include <Spectra/GenEigsSolver.h>

#include "analysis/groups/spectrum.hpp"

namespace tessera {
namespace {

struct GraphProduct {
    using Scalar = double;

    const WeightedGraph& graph;
    const Stage& stage;

    Eigen::Index rows() const { return static_cast<Eigen::Index>(graph.node_count()); }
    Eigen::Index cols() const { return rows(); }
    void perform_op(const double* x, double* y) const {
        stage.check();
        graph.multiply(x, y);
    }
};

}  // namespace

void refine_by_arnoldi(const WeightedGraph& graph, std::vector<double>& vector, std::size_t space, const Stage& stage) {
    if (vector.size() < 3) return;
    GraphProduct product{graph, stage};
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

}  // namespace tessera
