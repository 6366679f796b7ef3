#include "analysis/layout/layers.hpp"

#include <algorithm>
#include <limits>

namespace tessera::layout {
namespace {

constexpr double dummy_width = 0.4;

/// Packs to the left under the constraints "a lies `weight` before b", and then closes the gaps to the right.
std::vector<double> compacted(std::size_t size, std::vector<Tie> gaps) {
    std::ranges::stable_sort(gaps, {}, &Tie::a);
    const auto after = [&](NodeIndex node) { return std::ranges::equal_range(gaps, node, {}, &Tie::a); };
    std::vector<NodeIndex> waiting(size), order;
    for (const Tie& gap : gaps) ++waiting[gap.b];
    for (NodeIndex node = 0; node < size; ++node) {
        if (waiting[node] == 0) order.push_back(node);
    }
    std::vector<double> x(size);
    for (std::size_t next = 0; next < order.size(); ++next) {
        for (const Tie& gap : after(order[next])) {
            x[gap.b] = std::max(x[gap.b], x[gap.a] + gap.weight);
            if (--waiting[gap.b] == 0) order.push_back(gap.b);
        }
    }
    for (auto node = order.rbegin(); node != order.rend(); ++node) {
        const auto own = after(*node);
        if (!own.empty()) x[*node] = std::numeric_limits<double>::infinity();
        for (const Tie& gap : own) x[*node] = std::min(x[*node], x[gap.b] - gap.weight);
    }
    return x;
}

}  // namespace

Layers::Layers(const TieGraph& graph, std::vector<NodeIndex> rows)
    : real_nodes_(rows.size()), row_of_(std::move(rows)) {
    std::array<std::vector<Tie>, 2> ties;
    for (const Tie& tie : graph.ties) {
        first_dummy_.push_back(static_cast<NodeIndex>(row_of_.size()));
        const NodeIndex last_row = row_of_[tie.b];
        for (NodeIndex from = tie.a, to = tie.a; to != tie.b; from = to) {
            const NodeIndex row = row_of_[from];
            to = tie.b;
            if (row + 1 < last_row || row > last_row + 1) {
                to = static_cast<NodeIndex>(row_of_.size());
                row_of_.push_back(row < last_row ? row + 1 : row - 1);
            }
            ties[std::max(row, row_of_[to]) % 2].push_back({from, to, tie.weight});
        }
    }
    first_dummy_.push_back(static_cast<NodeIndex>(row_of_.size()));
    for (const int i : {0, 1}) sides_[i] = TieGraph(row_of_.size(), std::move(ties[i]));
    rows_.resize(std::ranges::max(row_of_) + 1);
    for (NodeIndex node = 0; node < row_of_.size(); ++node) {
        places_.push_back(static_cast<NodeIndex>(rows_[row_of_[node]].size()));
        rows_[row_of_[node]].push_back(node);
    }
}

std::vector<NodeIndex> Layers::dummies(LinkIndex tie) const {
    std::vector<NodeIndex> nodes = first_indices(first_dummy_[tie + 1] - first_dummy_[tie]);
    for (NodeIndex& node : nodes) node += first_dummy_[tie];
    return nodes;
}

void Layers::sort_row(std::size_t row, std::span<const double> keys) {
    std::ranges::stable_sort(rows_[row], {}, [&](NodeIndex node) { return keys[node]; });
    for (NodeIndex place = 0; place < rows_[row].size(); ++place) places_[rows_[row][place]] = place;
}

void Layers::arrange(const TieGraph& graph, std::vector<double> keys) {
    for (LinkIndex i = 0; i < graph.ties.size(); ++i) {
        // One key for the whole tie keeps long ties from crossing each other halfway.
        keys.resize(first_dummy_[i + 1], keys[graph.ties[i].a] / 2 + keys[graph.ties[i].b] / 2);
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) sort_row(row, keys);
}

void Layers::barycentres(const Progress& progress) {
    std::vector<double> keys(row_of_.size());
    const auto share = [&](NodeIndex node) {
        return (places_[node] + 0.5) / static_cast<double>(rows_[row_of_[node]].size());
    };
    for (int sweep = 0; sweep < 5; ++sweep) {
        const bool upward = sweep % 2 == 0;
        for (std::size_t i = 1; i < rows_.size(); ++i) {
            progress.check();
            const std::size_t row = upward ? rows_.size() - 1 - i : i;
            for (const NodeIndex node : rows_[row]) {
                double sum = 1e-3 * share(node), total = 1e-3;
                side(row, upward).visit(node, [&](NodeIndex other, float weight) {
                    sum += weight * share(other);
                    total += weight;
                });
                keys[node] = sum / total;
            }
            sort_row(row, keys);
        }
    }
}

double Layers::sift_row(std::size_t row, Effort& effort) {
    // With the row beside it reversed and appended, a row is a circle, and its ties and arcs are chords.
    std::vector<NodeIndex>& own = rows_[row];
    std::size_t size = own.size(), work = 0;
    const auto mirror_neighbours = [&] {
        for (const std::size_t other : {row - 1, row + 1}) {
            if (other >= rows_.size()) continue;
            const std::size_t circle = own.size() + rows_[other].size();
            size = std::max(size, circle);
            for (const NodeIndex node : rows_[other])
                places_[node] = static_cast<NodeIndex>(circle - 1 - places_[node]);
        }
    };
    mirror_neighbours();
    for (const NodeIndex node : own) work += 6 + sides_[0].degree(node) + sides_[1].degree(node);
    std::array<Fan, 2> fans;
    double gain = 0;
    for (const NodeIndex node : std::vector(own)) {
        if (!effort.spend(work + 2 * size)) break;
        for (const int i : {0, 1}) fans[i].spread(sides_[i], node, places_, size);
        double cost = 0, now = 0, least = 0;
        NodeIndex best = 0, passed = 0;
        for (const NodeIndex other : own) {
            if (other == node) {
                now = cost;
                continue;
            }
            cost += fans[0].passing(sides_[0], other, places_) + fans[1].passing(sides_[1], other, places_);
            ++passed;
            if (cost >= least) continue;
            least = cost;
            best = passed;
        }
        if (now - least < 1e-9) continue;
        gain += now - least;
        own.erase(own.begin() + places_[node]);
        own.insert(own.begin() + best, node);
        for (NodeIndex place = 0; place < own.size(); ++place) places_[own[place]] = place;
    }
    mirror_neighbours();
    return gain;
}

void Layers::sift(Effort& effort) {
    for (int round = 0; round < 30; ++round) {
        double gain = 0;
        for (std::size_t row = 0; row < rows_.size(); ++row) gain += sift_row(row, effort);
        if (gain == 0) return;
    }
}

std::vector<double> Layers::leaning_coordinates(bool upward, bool leftward) const {
    const auto place = [&](NodeIndex node) {
        return static_cast<long>(leftward ? rows_[row_of_[node]].size() - 1 - places_[node] : places_[node]);
    };
    const auto width = [&](NodeIndex node) { return node < real_nodes_ ? 1 : dummy_width; };
    std::vector<NodeIndex> roots = first_indices(row_of_.size()), before;
    std::vector<Tie> gaps;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const std::size_t row = upward ? rows_.size() - 1 - i : i;
        const TieGraph& graph = side(row, upward);
        std::vector<NodeIndex> own = rows_[row];
        if (leftward) std::ranges::reverse(own);
        // Ties between dummies have the right of way.
        const auto inner_tie = [&](NodeIndex node) {
            return node >= real_nodes_ && graph.around(node)[0] >= real_nodes_;
        };
        std::vector<long> limits(own.size() + 1, std::numeric_limits<long>::max());
        for (std::size_t k = own.size(); k-- > 0;) {
            limits[k] = inner_tie(own[k]) ? std::min(limits[k + 1], place(graph.around(own[k])[0])) : limits[k + 1];
        }
        long taken = -1;
        for (std::size_t k = 0; k < own.size(); ++k) {
            const NodeIndex node = own[k];
            before.assign(graph.around(node).begin(), graph.around(node).end());
            std::erase_if(before, [&](NodeIndex other) { return row_of_[other] == row; });
            std::ranges::sort(before, {}, place);
            for (const std::size_t median : {(before.size() - 1) / 2, before.size() / 2}) {
                if (before.empty() || roots[node] != node) break;
                const long there = place(before[median]);
                if (there <= taken || (there >= limits[k + 1] && !inner_tie(node))) continue;
                roots[node] = roots[before[median]];
                taken = there;
            }
            if (k > 0)
                gaps.push_back(
                    {roots[own[k - 1]], roots[node], static_cast<float>(width(own[k - 1]) + width(node)) / 2});
        }
    }
    const std::vector<double> packed = compacted(roots.size(), std::move(gaps));
    std::vector<double> x;
    for (const NodeIndex root : roots) x.push_back(leftward ? -packed[root] : packed[root]);
    return x;
}

std::vector<double> Layers::coordinates(const Progress& progress) const {
    std::array<std::vector<double>, 4> all;
    std::array<std::ranges::minmax_result<double>, 4> spans{};
    for (std::size_t i = 0; i < 4; ++i) {
        progress.check();
        all[i] = leaning_coordinates(i >= 2, i % 2 == 1);
        spans[i] = std::ranges::minmax(all[i]);
    }
    const auto narrowest = std::ranges::min(spans, {}, [](const auto& span) { return span.max - span.min; });
    std::vector<double> x;
    for (std::size_t node = 0; node < row_of_.size(); ++node) {
        std::array<double, 4> own{};
        for (std::size_t i = 0; i < 4; ++i) {
            own[i] = all[i][node] + (i % 2 == 1 ? narrowest.max - spans[i].max : narrowest.min - spans[i].min);
        }
        std::ranges::sort(own);
        x.push_back((own[1] + own[2]) / 2);
    }
    return x;
}

}  // namespace tessera::layout
