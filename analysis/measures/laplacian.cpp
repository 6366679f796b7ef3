#include "analysis/measures/laplacian.hpp"

#include <Eigen/OrderingMethods>
#include <algorithm>

#include "analysis/graph/error.hpp"

namespace tessera {
namespace {

constexpr std::size_t most_factor_entries = 150'000'000;  // 1.8 GB

std::vector<NodeIndex> minimum_degree_order(const WeightedGraph& graph) {
    const auto n = static_cast<int>(graph.node_count());
    Eigen::SparseMatrix<double> pattern(n, n);
    pattern.reserve(static_cast<Eigen::Index>(graph.neighbours.size()) + n);
    for (int node = 0; node < n; ++node) {
        const auto around = graph.around(static_cast<NodeIndex>(node));
        std::vector<int> rows(around.begin(), around.end());
        rows.push_back(node);
        std::sort(rows.begin(), rows.end());
        pattern.startVec(node);
        for (const int row : rows) pattern.insertBack(row, node) = 1;
    }
    pattern.finalize();
    Eigen::AMDOrdering<int>::PermutationType order;
    Eigen::AMDOrdering<int>()(pattern.selfadjointView<Eigen::Lower>(), order);
    return {order.indices().data(), order.indices().data() + n};
}

}  // namespace

GroundedLaplacian::GroundedLaplacian(const WeightedGraph& graph, const Phase& phase)
    : place_(graph.node_count()), pivots_(graph.node_count()) {
    const std::vector<NodeIndex> order = minimum_degree_order(graph);
    for (std::uint32_t i = 0; i < order.size(); ++i) place_[order[i]] = i;
    find_pattern(graph, order, phase);
    eliminate(graph, order, phase);
}

void GroundedLaplacian::find_pattern(const WeightedGraph& graph, std::span<const NodeIndex> order, const Phase& phase) {
    const std::size_t n = order.size();
    // A place is linked to all those on the ways up the elimination tree from its earlier neighbours.
    const auto each_entry = [&](auto visit) {
        std::vector<std::uint32_t> parent(n, no_index), seen_by(n, no_index);
        for (std::uint32_t row = 0; row < n; ++row) {
            phase.check();
            for (const NodeIndex other : graph.around(order[row])) {
                for (std::uint32_t column = place_[other]; column < row && seen_by[column] != row;
                     column = parent[column]) {
                    if (parent[column] == no_index) parent[column] = row;
                    seen_by[column] = row;
                    visit(row, column);
                }
            }
        }
    };
    std::vector<std::uint32_t> next(n);
    std::size_t total = 0;
    each_entry([&](std::uint32_t, std::uint32_t column) {
        ++next[column];
        if (++total > most_factor_entries) {
            throw InputError("current flow would need more than 2 GB of memory on this network; run it on a subset");
        }
    });
    for (std::uint32_t& entry : next)
        later_.offsets.push_back(std::exchange(entry, later_.offsets.back()) + later_.offsets.back());
    later_.neighbours.resize(total);
    later_.weights.resize(total);
    each_entry([&](std::uint32_t row, std::uint32_t column) { later_.neighbours[next[column]++] = row; });
}

void GroundedLaplacian::eliminate(const WeightedGraph& graph, std::span<const NodeIndex> order, const Phase& phase) {
    const std::size_t n = order.size();
    std::vector<double> conductance(n);
    // Each finished column waits in a list at the next place that it adds to.
    std::vector<std::uint32_t> first_waiting(n, no_index), next_waiting(n), cursor = later_.offsets;
    const auto wait = [&](std::uint32_t column) {
        if (cursor[column] == later_.offsets[column + 1]) return;
        next_waiting[column] = std::exchange(first_waiting[later_.neighbours[cursor[column]]], column);
    };
    for (std::uint32_t place = 0; place + 1 < n; ++place) {
        phase.report(later_.offsets[place], later_.offsets.back());
        const NodeIndex node = order[place];
        for (std::size_t i = 0; i < graph.degree(node); ++i)
            conductance[place_[graph.around(node)[i]]] += graph.weights_of(node)[i];
        for (std::uint32_t column = first_waiting[place]; column != no_index;) {
            const double through = later_.weights[cursor[column]++] * pivots_[column];
            for (std::size_t entry = cursor[column]; entry < later_.offsets[column + 1]; ++entry) {
                conductance[later_.neighbours[entry]] += through * later_.weights[entry];
            }
            wait(std::exchange(column, next_waiting[column]));
        }
        for (const std::uint32_t other : later_.around(place)) pivots_[place] += conductance[other];
        for (std::size_t entry = later_.offsets[place]; entry < later_.offsets[place + 1]; ++entry) {
            later_.weights[entry] = std::exchange(conductance[later_.neighbours[entry]], 0) / pivots_[place];
        }
        wait(place);
    }
}

void GroundedLaplacian::solve(std::vector<Values>& values) const {
    const auto add = [](Values& sum, double share, const Values& term) {
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < at_once; ++lane) sum[lane] += share * term[lane];
    };
    const std::size_t ground = values.size() - 1;
    for (std::size_t place = 0; place < ground; ++place) {
        const Values current = values[place];
        if (current == Values{}) continue;
        for (std::size_t entry = later_.offsets[place]; entry < later_.offsets[place + 1]; ++entry) {
            add(values[later_.neighbours[entry]], later_.weights[entry], current);
        }
    }
    values[ground] = {};
    for (std::size_t place = ground; place-- > 0;) {
        Values potential{};
        add(potential, 1 / pivots_[place], values[place]);
        for (std::size_t entry = later_.offsets[place]; entry < later_.offsets[place + 1]; ++entry) {
            add(potential, later_.weights[entry], values[later_.neighbours[entry]]);
        }
        values[place] = potential;
    }
}

}  // namespace tessera
