#include "analysis/measures/feedback_solver.hpp"

#include <algorithm>

#include "analysis/graph/error.hpp"
#include "analysis/groups/connectivity.hpp"
#include "analysis/groups/spectrum.hpp"

namespace tessera {
namespace {

using Vector = std::vector<double>;

constexpr double feedback_tolerance = 1e-13;

/// x = b + A x within one strong component.
class FeedbackSystem {
public:
    FeedbackSystem(const WeightedGraph& matrix, const Vector& b, const Phase& phase)
        : matrix_(matrix), b_(b), phase_(phase) {}

    /// BiCGSTAB is fast but can break down, as it does on a long cycle. Gauss-Seidel sweeps always make progress.
    Vector solve() const {
        Vector x = b_;
        for (std::size_t round = 0; round < 60; ++round) {
            const Vector before = residual(x);
            Vector trial = x;
            improve(trial, before, 200 * (round + 1));
            const Vector after = residual(trial);
            if (settled(trial, after, 10)) return trial;
            if (dot(after, after) < dot(before, before)) x = std::move(trial);
            for (std::size_t i = 0; i < 50 * (round + 1); ++i) sweep(x, i % 2 == 0);
            if (settled(x, residual(x), 10)) return x;
        }
        throw InputError("the scores do not settle; use a smaller damping or attenuation");
    }

private:
    /// y = (I - A) x
    void apply(const Vector& x, Vector& y) const {
        phase_.check();
        matrix_.multiply(x.data(), y.data());
        for (std::size_t i = 0; i < x.size(); ++i) y[i] = x[i] - y[i];
    }

    Vector residual(const Vector& x) const {
        Vector r(x.size());
        apply(x, r);
        for (std::size_t i = 0; i < x.size(); ++i) r[i] = b_[i] - r[i];
        return r;
    }

    static bool settled(const Vector& x, const Vector& r, double slack) {
        double largest = 0;
        for (const double value : x) largest = std::max(largest, value);
        for (std::size_t i = 0; i < x.size(); ++i) {
            if (!(std::abs(r[i]) <= slack * feedback_tolerance * (x[i] + 1e-2 * largest))) return false;
        }
        return std::isfinite(largest);
    }

    /// BiCGSTAB (van der Vorst 1992), from `x` with the residual `r`.
    void improve(Vector& x, Vector r, std::size_t steps) const {
        const std::size_t n = x.size();
        Vector shadow = r, p = r, v(n), t(n);
        // A uniform residual is a left eigenvector of PageRank's matrix, with which the method stalls.
        for (std::size_t i = 0; i < n; ++i) shadow[i] *= 1 + static_cast<double>(i * 2654435761U % 1024) / 1024;
        double rho = dot(shadow, r);
        for (std::size_t step = 0; step < steps && !settled(x, r, 1); ++step) {
            apply(p, v);
            const double alpha = rho / dot(shadow, v);
            if (!std::isfinite(alpha)) return;
            for (std::size_t i = 0; i < n; ++i) {
                x[i] += alpha * p[i];
                r[i] -= alpha * v[i];
            }
            apply(r, t);
            const double omega = dot(t, r) / dot(t, t);
            if (!std::isnormal(omega)) return;
            for (std::size_t i = 0; i < n; ++i) {
                x[i] += omega * r[i];
                r[i] -= omega * t[i];
            }
            const double previous = std::exchange(rho, dot(shadow, r));
            const double beta = rho / previous * (alpha / omega);
            for (std::size_t i = 0; i < n; ++i) p[i] = r[i] + beta * (p[i] - omega * v[i]);
        }
    }

    void sweep(Vector& x, bool forward) const {
        phase_.check();
        for (std::size_t i = 0; i < x.size(); ++i) {
            const std::size_t node = forward ? i : x.size() - 1 - i;
            double sum = b_[node];
            for (std::size_t entry = matrix_.offsets[node]; entry < matrix_.offsets[node + 1]; ++entry) {
                sum += matrix_.weights[entry] * x[matrix_.neighbours[entry]];
            }
            x[node] = sum;
        }
    }

    const WeightedGraph& matrix_;
    const Vector& b_;
    const Phase& phase_;
};

}  // namespace

void solve_feedback(const WeightedGraph& matrix, std::vector<double>& b, const Phase& phase) {
    const Partition strong = strong_components(matrix);
    const Groups members = strong.members();
    const std::vector<WeightedGraph> parts = split(matrix, strong);
    for (std::size_t part = 0; part < strong.count; ++part) {
        Vector own;
        double scale = 0;
        for (const NodeIndex node : members[part]) {
            double inflow = b[node];
            const bool from_outside = matrix.degree(node) > parts[part].degree(static_cast<NodeIndex>(own.size()));
            for (std::size_t entry = matrix.offsets[node]; from_outside && entry < matrix.offsets[node + 1]; ++entry) {
                const NodeIndex other = matrix.neighbours[entry];
                if (strong.of[other] != part) inflow += matrix.weights[entry] * b[other];
            }
            own.push_back(inflow);
            scale = std::max(scale, inflow);
        }
        if (scale == 0) continue;
        if (own.size() == 1) {
            b[members[part].front()] = scale / (1 - parts[part].strength(0));
            continue;
        }
        for (double& value : own) value /= scale;
        own = FeedbackSystem(parts[part], own, phase).solve();
        for (std::size_t i = 0; i < own.size(); ++i) b[members[part][i]] = std::max(0.0, own[i]) * scale;
        phase.report(static_cast<double>(part + 1), static_cast<double>(strong.count));
    }
}

}  // namespace tessera
