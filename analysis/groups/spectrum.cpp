#include "analysis/groups/spectrum.hpp"

#include <algorithm>

#include "analysis/graph/error.hpp"
#include "analysis/graph/random.hpp"

namespace tessera {
namespace {

using Vector = std::vector<double>;
using Product = std::function<void(const Vector& x, Vector& y)>;

void add_scaled(Vector& sum, double factor, const Vector& term) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term[i];
}

/// Returns the length that it had.
double make_unit(Vector& vector) {
    const double length = std::sqrt(dot(vector, vector));
    if (length > 0) {
        for (double& value : vector) value *= 1 / length;
    }
    return length;
}

/// The top eigenpair of a symmetric tridiagonal matrix with a norm of about 1, whose `beside` entries are positive.
Eigenpair top_of_tridiagonal(const Vector& diagonal, const Vector& beside) {
    const std::size_t n = diagonal.size();
    Vector pivots(n);
    // shift·I − T has positive pivots exactly when the shift is above every eigenvalue.
    const auto factor = [&](double shift) {
        for (std::size_t i = 0; i < n; ++i) {
            pivots[i] = shift - diagonal[i] - (i ? beside[i - 1] * beside[i - 1] / pivots[i - 1] : 0);
            if (pivots[i] <= 0) return false;
        }
        return true;
    };
    double low = *std::max_element(diagonal.begin(), diagonal.end()), high = 4;
    while (high - low > 1e-15 * std::max(std::abs(low), 1e-6)) {
        const double middle = (low + high) / 2;
        (factor(middle) ? high : low) = middle;
    }
    factor(high);
    Eigenpair top{low, Vector(n, 1)};
    Vector& x = top.vector;
    for (int round = 0; round < 3; ++round) {
        for (std::size_t i = 1; i < n; ++i) x[i] += beside[i - 1] / pivots[i - 1] * x[i - 1];
        for (std::size_t i = n; i-- > 0;) x[i] = (x[i] + (i + 1 < n ? beside[i] * x[i + 1] : 0)) / pivots[i];
        make_unit(x);
    }
    return top;
}

/// Lanczos's method for the top eigenpair of a symmetric operator whose norm is at most 2. The basis only loses its
/// orthogonality once that pair has converged, so it needs no repair. Returns whether `top.vector`, which starts as
/// the guess, reached the tolerance.
bool lanczos(const Product& multiply, Eigenpair& top, double tolerance, const Phase& phase) {
    const std::size_t n = top.vector.size();
    const std::size_t most_steps = std::max<std::size_t>(40, (std::size_t{1} << 25U) / n);  // 256 MB of basis.
    for (int restart = 0; restart < 200; ++restart) {
        make_unit(top.vector);
        std::vector<Vector> basis{top.vector};
        Vector diagonal, beside;
        Eigenpair small;
        double error = HUGE_VAL, least_error = HUGE_VAL;
        for (std::size_t next_look = 1;;) {
            phase.check();
            Vector next(n);
            multiply(basis.back(), next);
            if (!beside.empty()) add_scaled(next, -beside.back(), basis[basis.size() - 2]);
            diagonal.push_back(dot(next, basis.back()));
            add_scaled(next, -diagonal.back(), basis.back());
            beside.push_back(make_unit(next));
            const std::size_t steps = basis.size();
            const bool spent = beside.back() == 0 || steps == std::min(most_steps, 2 * n);
            if (spent || steps >= next_look || beside.back() < 1e-6) {
                next_look = steps + 1 + steps / 32;
                small = top_of_tridiagonal(diagonal, beside);
                error = beside.back() * std::abs(small.vector.back()) / std::max(std::abs(small.value), 1e-3);
                least_error = std::min(least_error, error);
                // An error that rises again means that a copy of the converged pair is forming.
                if (spent || error <= tolerance || (least_error < 1e-8 && error > 100 * least_error)) break;
            }
            basis.push_back(std::move(next));
        }
        top = {small.value, Vector(n)};
        for (std::size_t i = 0; i < basis.size(); ++i) add_scaled(top.vector, small.vector[i], basis[i]);
        make_unit(top.vector);
        if (error <= tolerance) return true;
    }
    return false;
}

/// Power iteration, shifted so that a periodic graph converges too. Returns whether it did.
bool iterate(const WeightedGraph& graph, Eigenpair& top, std::size_t steps, const Phase& phase) {
    Vector product(graph.node_count());
    for (std::size_t step = 0; step < steps; ++step) {
        phase.check();
        make_unit(top.vector);
        graph.multiply(top.vector.data(), product.data());
        top.value = dot(top.vector, product);
        add_scaled(product, -top.value, top.vector);
        if (std::sqrt(dot(product, product)) <= 1e-12 * top.value) return true;
        add_scaled(top.vector, 0.875 / top.value, product);
    }
    return false;
}

bool directed_perron(const WeightedGraph& graph, Eigenpair& top, const Phase& phase) {
    if (iterate(graph, top, 200, phase)) return true;
    refine_by_arnoldi(graph, top.vector, 24, phase);
    if (iterate(graph, top, 200, phase)) return true;
    // A factorisation cannot be stopped, so it is kept to graphs where it is brief.
    const std::size_t entries = graph.neighbours.size();
    if (graph.node_count() <= 1000 || entries <= graph.node_count() + 4000) {
        refine_by_inversion(graph, top.vector, phase);
    } else {
        refine_by_arnoldi(graph, top.vector, 96, phase);
    }
    return iterate(graph, top, 20'000, phase);
}

}  // namespace

double dot(std::span<const double> a, std::span<const double> b) {
    double sums[4] = {};
    std::size_t i = 0;
    for (; i + 4 <= a.size(); i += 4) {
        for (std::size_t lane = 0; lane < 4; ++lane) sums[lane] += a[i + lane] * b[i + lane];
    }
    for (; i < a.size(); ++i) sums[0] += a[i] * b[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

Eigenpair perron_pair(WeightedGraph graph, bool symmetric, const Phase& phase) {
    if (graph.node_count() == 1) return {graph.strength(0), {1}};
    double scale = 0;
    for (NodeIndex node = 0; node < graph.node_count(); ++node) scale = std::max(scale, graph.strength(node));
    for (double& weight : graph.weights) weight /= scale;
    Eigenpair top{0, Vector(graph.node_count(), 1)};
    const Product multiply = [&](const Vector& x, Vector& y) { graph.multiply(x.data(), y.data()); };
    if (!(symmetric ? lanczos(multiply, top, 1e-13, phase) : directed_perron(graph, top, phase))) {
        throw InputError("the eigenvector does not settle: the largest eigenvalues are too close together");
    }
    top.value *= scale;
    for (double& value : top.vector) value = std::abs(value);
    return top;
}

std::vector<Eigenpair> walk_pairs(const WeightedGraph& graph, std::size_t count, const Phase& phase) {
    const std::size_t n = graph.node_count();
    Vector root(n), scaled(n);
    for (NodeIndex node = 0; node < n; ++node) root[node] = std::sqrt(graph.strength(node));
    // Works on I + D^-½ A D^-½, with each pair found so far moved down to -1, so that repeated eigenvalues are found.
    std::vector<Eigenpair> found{{2, root}};
    make_unit(found.front().vector);
    const Product multiply = [&](const Vector& x, Vector& y) {
        for (std::size_t i = 0; i < n; ++i) scaled[i] = x[i] / root[i];
        graph.multiply(scaled.data(), y.data());
        for (std::size_t i = 0; i < n; ++i) y[i] = y[i] / root[i] + x[i];
        for (const Eigenpair& pair : found) add_scaled(y, -(pair.value + 1) * dot(pair.vector, x), pair.vector);
    };
    Random random(1);
    while (found.size() < std::min(count + 1, n)) {
        Eigenpair next{0, Vector(n)};
        for (double& value : next.vector) value = random.uniform() - 0.5;
        lanczos(multiply, next, 1e-8, phase);  // An order or an embedding is still of use if this falls short.
        found.push_back(std::move(next));
    }
    found.erase(found.begin());
    for (Eigenpair& pair : found) {
        pair.value -= 1;
        for (std::size_t i = 0; i < n; ++i) pair.vector[i] /= root[i];
    }
    return found;
}

}  // namespace tessera
