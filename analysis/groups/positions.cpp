// Approximate structural equivalence.
#include <algorithm>
#include <array>

#include "analysis/graph/random.hpp"
#include "analysis/groups/roles.hpp"
#include "analysis/groups/spectrum.hpp"

namespace tessera {
namespace {

using Vector = std::vector<double>;

constexpr int most_rounds = 100;
constexpr int starts = 20;
/// The centres are fitted to a sample of this many nodes.
constexpr std::size_t most_fitted = 20'000;

/// Without loops or repeats.
WeightedGraph zero_one_matrix(const Adjacency& lists) {
    WeightedGraph matrix;
    std::vector<NodeIndex> last_seen_from(lists.node_count(), no_index);
    for (NodeIndex node = 0; node < lists.node_count(); ++node) {
        for (const NodeIndex other : lists.around(node)) {
            if (other != node && std::exchange(last_seen_from[other], node) != node) matrix.neighbours.push_back(other);
        }
        matrix.offsets.push_back(static_cast<std::uint32_t>(matrix.neighbours.size()));
    }
    matrix.weights.assign(matrix.neighbours.size(), 1);
    return matrix;
}

/// Sets `to` to an orthonormal basis of `matrix` times `from`, and returns the lengths that were divided out. A vector
/// beyond the matrix's rank becomes zero.
Vector multiply_basis(const WeightedGraph& matrix, const std::vector<Vector>& from, std::vector<Vector>& to,
                      const Phase& phase) {
    Vector lengths;
    for (std::size_t i = 0; i < from.size(); ++i) {
        phase.check();
        Vector& next = to[i];
        matrix.multiply(from[i].data(), next.data());
        for (const Vector& earlier : std::span(to).first(i)) {
            const double shared = dot(next, earlier);
            for (std::size_t node = 0; node < next.size(); ++node) next[node] -= shared * earlier[node];
        }
        const double length = std::sqrt(dot(next, next));
        lengths.push_back(length > 1e-7 ? length : 0);
        const double factor = lengths.back() > 0 ? 1 / length : 0;
        for (double& value : next) value *= factor;
    }
    return lengths;
}

/// Points of equal width, one after the other.
struct Points {
    std::size_t width = 0;
    Vector values;

    std::size_t size() const { return values.size() / width; }
    std::span<const double> operator[](std::size_t i) const { return {values.data() + i * width, width}; }
    void add(std::span<const double> point) { values.insert(values.end(), point.begin(), point.end()); }
};

/// Each node's row of U√S and V√S, by orthogonal iteration. Vectors that are slow to part have nearly equal singular
/// values, so mixing them hardly changes a distance.
Points embed(const WeightedGraph& out, const WeightedGraph& in, std::size_t dimensions, Random& random,
             const Phase& phase) {
    std::vector<Vector> left(dimensions, Vector(out.node_count())), right = left;
    for (Vector& vector : right) std::ranges::generate(vector, [&] { return random.uniform() - 0.5; });
    Vector singular(dimensions);
    for (int round = 0; round < most_rounds; ++round) {
        phase.report(round, most_rounds);
        multiply_basis(out, right, left, phase);
        const Vector before = std::exchange(singular, multiply_basis(in, left, right, phase));
        if (std::ranges::equal(before, singular, [](double a, double b) { return std::abs(a - b) <= 1e-5 * b; })) break;
    }
    Points points{2 * dimensions};
    for (std::size_t node = 0; node < out.node_count(); ++node) {
        for (std::size_t i = 0; i < dimensions; ++i)
            points.add(std::array{left[i][node] * std::sqrt(singular[i]), right[i][node] * std::sqrt(singular[i])});
    }
    return points;
}

struct Nearest {
    std::uint32_t centre = 0;
    double squared = HUGE_VAL;
};

Nearest nearest(std::span<const double> point, const Points& centres) {
    Nearest best;
    for (std::uint32_t centre = 0; centre < centres.size(); ++centre) {
        double squared = 0;
        for (std::size_t i = 0; i < point.size(); ++i) squared += std::pow(point[i] - centres[centre][i], 2);
        if (squared < best.squared) best = {centre, squared};
    }
    return best;
}

/// Draws each centre in proportion to the squared distance from the earlier ones, while any point is left apart.
Points spread_centres(const Points& points, std::size_t count, Random& random) {
    Points centres{points.width};
    centres.add(points[random.below(points.size())]);
    Vector sums(points.size());
    while (centres.size() < count) {
        double sum = 0;
        for (std::size_t i = 0; i < points.size(); ++i) sums[i] = sum += nearest(points[i], centres).squared;
        if (sum < 1e-12) break;
        centres.add(
            points[static_cast<std::size_t>(std::ranges::lower_bound(sums, random.uniform() * sum) - sums.begin())]);
    }
    return centres;
}

/// Lloyd's iteration. Returns the sum of squared distances.
double settle_centres(const Points& points, Points& centres, const Phase& phase) {
    double spread = HUGE_VAL;
    for (int round = 0; round < most_rounds; ++round) {
        phase.check();
        const double before = std::exchange(spread, 0);
        Vector sums(centres.values.size()), sizes(centres.size());
        for (std::size_t point = 0; point < points.size(); ++point) {
            const Nearest found = nearest(points[point], centres);
            spread += found.squared;
            ++sizes[found.centre];
            for (std::size_t i = 0; i < points.width; ++i) sums[found.centre * points.width + i] += points[point][i];
        }
        if (spread >= before * (1 - 1e-5)) break;
        for (std::size_t i = 0; i < sums.size(); ++i) {
            if (const double size = sizes[i / points.width]; size > 0) centres.values[i] = sums[i] / size;
        }
    }
    return spread;
}

Points sample_of(const Points& points, Random& random) {
    if (points.size() <= most_fitted) return points;
    Points sample{points.width};
    while (sample.size() < most_fitted) sample.add(points[random.below(points.size())]);
    return sample;
}

}  // namespace

Partition similar_positions(const Adjacency& out, const Adjacency& in, std::size_t count, std::uint64_t seed,
                            const Phase& phase) {
    if (out.node_count() == 0) return {};
    Random random(seed);
    const Points points = embed(zero_one_matrix(out), zero_one_matrix(in), count, random, phase.part(0, 0.8));
    const Points sample = sample_of(points, random);
    Points best;
    double least = HUGE_VAL;
    for (int start = 0; start < starts; ++start) {
        phase.part(0.8, 0.2).report(start, starts);
        Points centres = spread_centres(sample, count, random);
        if (const double spread = settle_centres(sample, centres, phase); spread < least) {
            least = spread;
            best = std::move(centres);
        }
    }
    std::vector<std::uint32_t> labels;
    for (std::size_t node = 0; node < points.size(); ++node) labels.push_back(nearest(points[node], best).centre);
    return largest_first(labels);
}

}  // namespace tessera
