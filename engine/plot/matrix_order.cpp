#include "engine/plot/matrix_order.hpp"

#include <algorithm>
#include <numeric>

namespace tessera {
namespace {

constexpr std::size_t sample_size = 1200;

bool unordered(const Column& column) {
    return column.type == ColumnType::Category && !column.ordered;
}

/// Mean ranks, less their mean.
std::vector<double> centred_ranks(const std::vector<double>& values) {
    std::vector<std::pair<double, std::size_t>> order;
    for (const double value : values) order.emplace_back(value, order.size());
    std::ranges::sort(order);
    std::vector<double> ranks(values.size());
    for (std::size_t first = 0, last = 0; first < order.size(); first = last) {
        while (last < order.size() && order[last].first == order[first].first) ++last;
        for (std::size_t i = first; i < last; ++i)
            ranks[order[i].second] = (double(first + last) - double(order.size())) / 2;
    }
    return ranks;
}

double dot(const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double correlation_ratio(const std::vector<double>& groups, const std::vector<double>& ranks) {
    std::map<double, std::pair<double, double>> sums;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        sums[groups[i]].first += ranks[i];
        ++sums[groups[i]].second;
    }
    double between = 0;
    for (const auto& [group, sum] : sums) between += sum.first * sum.first / sum.second;
    const auto n = static_cast<double>(groups.size());
    return std::sqrt(1 - (1 - between / dot(ranks, ranks)) * (n - 1) / (n - static_cast<double>(sums.size())));
}

/// With Bergsma's correction.
double cramers_v(const std::vector<double>& a, const std::vector<double>& b) {
    std::map<double, double> rows;
    std::map<double, double> columns;
    std::map<std::pair<double, double>, double> cells;
    for (std::size_t i = 0; i < a.size(); ++i) {
        ++rows[a[i]];
        ++columns[b[i]];
        ++cells[{a[i], b[i]}];
    }
    double phi_squared = -1;
    for (const auto& [cell, count] : cells) phi_squared += count * count / (rows[cell.first] * columns[cell.second]);
    const auto free = static_cast<double>(a.size()) - 1;
    const auto r = static_cast<double>(rows.size()) - 1;
    const auto c = static_cast<double>(columns.size()) - 1;
    return std::sqrt((phi_squared - r * c / free) / std::min(r - r * r / free, c - c * c / free));
}

/// Ids and names give every node a band of its own, which shows nothing.
bool worth_a_row(const Column& column) {
    if (column.type == ColumnType::Text || column.type == ColumnType::List) return false;
    const std::size_t known = column.size() - column.missing_count();
    return known > 0 && (!unordered(column) || column.levels.size() <= std::max<std::size_t>(12, known / 2));
}

}  // namespace

double association(const Column& a, const Column& b) {
    std::vector<double> first;
    std::vector<double> second;
    const auto value = [](const Column& column, std::size_t row) {
        return column.values[row] + (column.upper.empty() ? 0 : column.upper[row]);
    };
    for (std::size_t row = 0; row < a.size(); row += (a.size() - 1) / sample_size + 1) {
        if (a.missing(row) || b.missing(row)) continue;
        first.push_back(value(a, row));
        second.push_back(value(b, row));
    }
    if (first.size() < 3) return 0;
    if (!unordered(a)) first = centred_ranks(first);
    if (!unordered(b)) second = centred_ranks(second);
    const double result = unordered(a) && unordered(b) ? cramers_v(first, second)
                          : unordered(a)               ? correlation_ratio(first, second)
                          : unordered(b)               ? correlation_ratio(second, first)
                                         : dot(first, second) / std::sqrt(dot(first, first) * dot(second, second));
    // A constant, or less than chance would give, comes out as NaN.
    return std::isfinite(result) ? std::clamp(result, -1.0, 1.0) : 0;
}

bool in_matrix(const Exploration& exploration, const std::string& name) {
    if (name == exploration.plot.x || name == exploration.plot.y) return true;
    for (const std::string& key : {name, std::string("*")}) {
        if (const auto choice = exploration.in_matrix.find(key); choice != exploration.in_matrix.end())
            return choice->second;
    }
    const ColumnPtr column = source_column(exploration.network, name);
    if (!name.starts_with(order_prefix)) return worth_a_row(*column) || is_layout_axis(name);
    // Only the first link attribute's order earns a row unasked.
    const std::vector<std::string> names = axis_names(exploration.network);
    return name == *std::ranges::find_if(names, [](const std::string& one) { return one.starts_with(order_prefix); });
}

std::vector<std::string> matrix_members(const Exploration& exploration) {
    std::vector<std::string> names = axis_names(exploration.network);
    std::erase_if(names, [&](const std::string& name) { return !in_matrix(exploration, name); });
    return names;
}

std::vector<std::string> order_matrix(const std::vector<std::string>& members, std::vector<std::string> settled,
                                      const std::function<double(const std::string&, const std::string&)>& likeness) {
    std::erase_if(settled, [&](const std::string& name) { return std::ranges::count(members, name) == 0; });
    const bool afresh = settled.empty();
    const auto alike = [&](std::ptrdiff_t i, const std::string& name) {
        const bool inside = i >= 0 && i < std::ssize(settled) && !is_layout_axis(settled[i]) && !is_layout_axis(name);
        return inside ? std::abs(likeness(settled[i], name)) : 0;
    };
    // The likeness of neighbours i - 1 and i, which an insertion between them gives up.
    const auto joint = [&](std::ptrdiff_t i) { return i < std::ssize(settled) ? alike(i - 1, settled[i]) : 0; };
    for (const std::string& name : members) {
        if (is_layout_axis(name) || std::ranges::count(settled, name) > 0) continue;
        std::ptrdiff_t end = std::ssize(settled);
        while (end > 0 && is_layout_axis(settled[end - 1])) --end;
        const auto gain = [&](std::ptrdiff_t i) { return alike(i - 1, name) + alike(i, name) - joint(i); };
        std::ptrdiff_t best = end;
        for (std::ptrdiff_t i = 0; i < end; ++i) best = gain(i) > gain(best) ? i : best;
        settled.insert(settled.begin() + best, name);
    }
    // Turning stretches around (2-opt) mends what the order of insertion left.
    for (bool improved = afresh; improved;) {
        improved = false;
        for (std::ptrdiff_t i = 0; i < std::ssize(settled); ++i) {
            for (std::ptrdiff_t j = i + 1; j < std::ssize(settled); ++j) {
                if (alike(i - 1, settled[j]) + alike(j + 1, settled[i]) <= joint(i) + joint(j + 1) + 1e-9) continue;
                std::reverse(settled.begin() + i, settled.begin() + j + 1);
                improved = true;
            }
        }
    }
    for (const std::string& name : members) {
        if (std::ranges::count(settled, name) == 0) settled.push_back(name);
    }
    return settled;
}

}  // namespace tessera
