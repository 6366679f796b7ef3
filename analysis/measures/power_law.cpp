#include <algorithm>

#include "analysis/measures/statistics.hpp"

namespace tessera {
namespace {

using DegreePoints = std::span<const DegreeDistribution::Point>;

/// Hurwitz's Σ (start + i)^−s over i ≥ 0, times start^s so that it cannot underflow. Euler and Maclaurin's formula
/// stands in for all but the first terms.
double scaled_zeta(double s, double start) {
    double sum = 0, k = start;
    for (; k < 4 * s + 12; ++k) sum += std::pow(k / start, -s);
    const double first = s / k, third = first * (s + 1) * (s + 2) / (k * k),
                 fifth = third * (s + 3) * (s + 4) / (k * k);
    return sum + std::pow(k / start, -s) * (k / (s - 1) + 0.5 + first / 12 - third / 720 + fifth / 30240);
}

double share_at_least(const PowerLaw& law, double degree) {
    return std::pow(degree / law.cutoff, -law.exponent) * scaled_zeta(law.exponent, degree) /
           scaled_zeta(law.exponent, law.cutoff);
}

/// The negative log-likelihood is convex, so its slope changes sign once.
double likeliest_exponent(double cutoff, double mean_log_ratio) {
    const auto loss = [&](double s) { return std::log(scaled_zeta(s, cutoff)) + s * mean_log_ratio; };
    double low = 1.001, high = 2 + 1 / mean_log_ratio;
    while (high - low > 1e-9 * low) {
        const double middle = (low + high) / 2, step = 1e-5 * (middle - 1);
        (loss(middle + step) > loss(middle - step) ? high : low) = middle;
    }
    return low;
}

PowerLaw fit_tail(DegreePoints tail) {
    PowerLaw law{.cutoff = tail.front().degree};
    double log_sum = 0;
    for (const auto& point : tail) {
        law.tail += point.count;
        log_sum += static_cast<double>(point.count) * std::log(point.degree / law.cutoff);
    }
    law.exponent = likeliest_exponent(law.cutoff, log_sum / static_cast<double>(law.tail));
    // Between two observed degrees the data's curve is flat, so the widest gap is at one of the ends.
    for (std::size_t i = 0; i < tail.size(); ++i) {
        const double from_here = tail[i].at_least / tail.front().at_least;
        const double above = i + 1 < tail.size() ? tail[i + 1].at_least / tail.front().at_least : 0;
        law.distance = std::max({law.distance, std::abs(from_here - share_at_least(law, tail[i].degree)),
                                 std::abs(above - share_at_least(law, tail[i].degree + 1))});
    }
    return law;
}

}  // namespace

DegreeDistribution degree_distribution(std::vector<double> degrees) {
    std::ranges::sort(degrees);
    DegreeDistribution result;
    for (std::size_t i = 0; i < degrees.size(); ++i) {
        if (degrees[i] > 0 && (result.points.empty() || result.points.back().degree != degrees[i])) {
            result.points.push_back(
                {degrees[i], 0, static_cast<double>(degrees.size() - i) / static_cast<double>(degrees.size())});
        }
        ++(degrees[i] > 0 ? result.points.back().count : result.isolated);
    }
    double tail_share = 0;
    for (std::size_t first = 0; first + 3 <= result.points.size(); ++first) {
        const PowerLaw law = fit_tail(DegreePoints(result.points).subspan(first));
        if (law.tail < 10) break;
        if (result.law && result.law->distance <= law.distance) continue;
        result.law = law;
        tail_share = result.points[first].at_least;
    }
    for (auto& point : result.points) {
        if (result.law && point.degree >= result.law->cutoff)
            point.fitted = tail_share * share_at_least(*result.law, point.degree);
    }
    return result;
}

}  // namespace tessera
