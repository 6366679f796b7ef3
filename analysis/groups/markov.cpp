#include <algorithm>

#include "analysis/groups/clusterings.hpp"
#include "analysis/groups/connectivity.hpp"

namespace tessera {
namespace {

struct Chance {
    NodeIndex to;
    double value;
};
using MarkovRow = std::vector<Chance>;
using MarkovMatrix = std::vector<MarkovRow>;

void make_stochastic(MarkovRow& row) {
    double sum = 0;
    for (const Chance& chance : row) sum += chance.value;
    for (Chance& chance : row) chance.value /= sum;
}

/// Sums a row's terms by column.
class RowSum {
public:
    explicit RowSum(std::size_t size) : sums_(size), columns_(size + 1) {}

    void add(NodeIndex to, double value) {
        columns_[used_] = to;
        used_ += (sums_[to] == 0) & (value > 0);
        sums_[to] += value;
    }
    /// Leaves the sum empty.
    MarkovRow take() {
        MarkovRow row(std::exchange(used_, 0));
        for (std::size_t i = 0; i < row.size(); ++i) row[i] = {columns_[i], std::exchange(sums_[columns_[i]], 0)};
        return row;
    }

private:
    std::vector<double> sums_;
    std::vector<NodeIndex> columns_;
    std::size_t used_ = 0;
};

MarkovMatrix first_steps(const WeightedGraph& graph, double loops) {
    MarkovMatrix matrix(graph.node_count());
    RowSum sum(graph.node_count());
    for (NodeIndex node = 0; node < matrix.size(); ++node) {
        for (std::size_t i = 0; i < graph.degree(node); ++i) sum.add(graph.around(node)[i], graph.weights_of(node)[i]);
        double strongest = 0;
        for (const Chance& chance : sum.take()) {
            strongest = std::max(strongest, chance.value);
            sum.add(chance.to, chance.value);
        }
        sum.add(node, strongest > 0 ? loops * strongest : 1);
        matrix[node] = sum.take();
        make_stochastic(matrix[node]);
    }
    return matrix;
}

/// Keeps the largest entries, raises them to a power and makes them sum to 1 again.
MarkovRow inflated(MarkovRow row, const MarkovSettings& settings) {
    const auto larger = [](Chance a, Chance b) { return a.value > b.value || (a.value == b.value && a.to < b.to); };
    if (row.size() > settings.keep) {
        std::nth_element(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(settings.keep), row.end(), larger);
        row.resize(settings.keep);
    }
    const double largest = std::min_element(row.begin(), row.end(), larger)->value;
    for (Chance& chance : row) chance.value = std::pow(chance.value / largest, settings.inflation);
    std::erase_if(row, [](Chance chance) { return chance.value < 1e-9; });
    std::sort(row.begin(), row.end(), [](Chance a, Chance b) { return a.to < b.to; });
    make_stochastic(row);
    row.shrink_to_fit();
    return row;
}

MarkovMatrix next_matrix(const MarkovMatrix& matrix, const MarkovSettings& settings, const Phase& phase) {
    constexpr std::size_t rows_per_task = 64;
    const std::size_t n = matrix.size();
    MarkovMatrix next(n);
    run_tasks((n + rows_per_task - 1) / rows_per_task, phase, [&]() -> TaskRunner {
        return [&, sum = RowSum(n)](std::size_t task) mutable {
            for (std::size_t node = task * rows_per_task; node < std::min(n, (task + 1) * rows_per_task); ++node) {
                MarkovRow row = matrix[node];
                for (std::size_t power = 1; power < settings.expansion; ++power) {
                    phase.check();
                    for (const Chance first : row) {
                        for (const Chance second : matrix[first.to]) sum.add(second.to, first.value * second.value);
                    }
                    row = sum.take();
                }
                next[node] = inflated(std::move(row), settings);
            }
        };
    });
    return next;
}

bool nearly_equal(const MarkovMatrix& a, const MarkovMatrix& b) {
    const auto same_chance = [](Chance x, Chance y) { return x.to == y.to && std::abs(x.value - y.value) < 1e-10; };
    return std::ranges::equal(a, b,
                              [&](const auto& x, const auto& y) { return std::ranges::equal(x, y, same_chance); });
}

}  // namespace

Partition markov_clustering(const WeightedGraph& graph, const MarkovSettings& settings, Notes& notes,
                            const Phase& phase) {
    constexpr int most_rounds = 500;
    if (graph.node_count() * std::min(graph.node_count(), settings.keep) > 100'000'000) {
        throw InputError("Markov clustering would need more than 4 GB of memory; use a smaller keep");
    }
    MarkovMatrix matrix = first_steps(graph, settings.loops), before;
    bool recurs = false;
    for (int round = 0; !recurs && round < most_rounds; ++round) {
        const double left = std::pow(0.88, round);  // Rounds get cheaper as the matrix thins out.
        MarkovMatrix next = next_matrix(matrix, settings, phase.part(1 - left, 0.12 * left));
        recurs = nearly_equal(next, matrix) || nearly_equal(next, before);
        before = std::exchange(matrix, std::move(next));
    }
    if (!recurs) notes.push_back("the matrix had not settled after " + std::to_string(most_rounds) + " rounds");
    DisjointSets clusters(matrix.size());
    for (NodeIndex node = 0; node < matrix.size(); ++node) {
        for (const Chance& chance : matrix[node]) clusters.join(chance.to, node);
    }
    return clusters.partition();
}

}  // namespace tessera
