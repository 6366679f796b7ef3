// Measures in which a node's score depends on its neighbours' scores.
#include <algorithm>
#include <numeric>

#include "analysis/measures/feedback_solver.hpp"
#include "analysis/measures/methods.hpp"

namespace tessera {
namespace {

/// Row v lists the links into v.
WeightedGraph incoming(const Subject& subject) {
    return weighted_graph(subject.network, Follow::In, subject.strengths);
}

double sum_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

}  // namespace

Column method::pagerank(Subject& subject) {
    WeightedGraph matrix = incoming(subject);
    const std::vector<double> out = outdegree(subject).values;
    const double damping = subject.parameter("damping");
    for (std::size_t entry = 0; entry < matrix.weights.size(); ++entry) {
        matrix.weights[entry] = damping * (matrix.weights[entry] / out[matrix.neighbours[entry]]);
    }
    // What dead ends spread evenly only scales the solution, so the final division accounts for it.
    std::vector<double> scores(out.size(), 1);
    solve_feedback(matrix, scores, subject.stage);
    const double total = sum_of(scores);
    for (double& score : scores) score /= total;
    return number_column({}, std::move(scores));
}

}  // namespace tessera
