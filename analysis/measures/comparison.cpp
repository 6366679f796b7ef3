#include "analysis/measures/comparison.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/error.hpp"

namespace tessera {
namespace {

/// The places that a row and those tied with it take, from 0 for the highest value.
struct Places {
    std::uint32_t begin, end;

    double rank() const { return (static_cast<double>(begin) + end + 1) / 2; }
    double share_in_top(double top) const { return std::clamp((top - begin) / (end - begin), 0.0, 1.0); }
};

std::vector<std::uint32_t> rows_in_both(const Column& first, const Column& second) {
    std::vector<std::uint32_t> rows;
    for (std::uint32_t row = 0; row < first.size(); ++row) {
        if (!first.missing(row) && !second.missing(row)) rows.push_back(row);
    }
    return rows;
}

std::vector<Places> places_of(const Column& column, std::span<const std::uint32_t> rows) {
    const double tolerance = column.provenance && column.type == ColumnType::Number ? 1e-10 : 0;
    std::vector<std::pair<double, std::uint32_t>> sorted;
    for (std::uint32_t i = 0; i < rows.size(); ++i) sorted.emplace_back(column.values[rows[i]], i);
    std::ranges::sort(sorted, std::greater());
    std::vector<Places> places(rows.size());
    for (std::uint32_t begin = 0, end = 0; begin < sorted.size(); begin = end) {
        const double highest = sorted[begin].first;
        const auto ties = [&](double value) {
            return value == highest || highest - value <= tolerance * std::abs(highest);
        };
        while (end < sorted.size() && ties(sorted[end].first)) ++end;
        for (std::uint32_t i = begin; i < end; ++i) places[sorted[i].second] = {begin, end};
    }
    return places;
}

double spearman(std::span<const Places> a, std::span<const Places> b) {
    const double mean = static_cast<double>(a.size() + 1) / 2;
    double product = 0, a_spread = 0, b_spread = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const double x = a[i].rank() - mean, y = b[i].rank() - mean;
        product += x * y;
        a_spread += x * x;
        b_spread += y * y;
    }
    return product / std::sqrt(a_spread * b_spread);
}

/// Knight's method: in the order of the first ranking, a Fenwick tree counts the pairs that the second one reverses.
double kendall(std::span<const Places> a, std::span<const Places> b) {
    const std::size_t n = a.size();
    std::vector<std::pair<std::uint32_t, std::uint32_t>> sorted;
    double tied_a = 0, tied_b = 0, tied_both = 0, discordant = 0, run = 0;
    for (std::size_t i = 0; i < n; ++i) {
        sorted.emplace_back(a[i].begin, b[i].begin);
        tied_a += (a[i].end - a[i].begin - 1) / 2.0;
        tied_b += (b[i].end - b[i].begin - 1) / 2.0;
    }
    std::ranges::sort(sorted);
    std::vector<std::uint32_t> tree(n + 1);
    for (std::size_t i = 0; i < n; ++i) {
        run = i > 0 && sorted[i] == sorted[i - 1] ? run + 1 : 0;
        tied_both += run;
        std::size_t not_after = 0;
        for (std::size_t at = sorted[i].second + 1; at > 0; at &= at - 1) not_after += tree[at];
        for (std::size_t at = sorted[i].second + 1; at <= n; at += at & (~at + 1)) ++tree[at];
        discordant += static_cast<double>(i - not_after);
    }
    const double pairs = static_cast<double>(n) * (static_cast<double>(n) - 1) / 2;
    return (pairs - tied_a - tied_b + tied_both - 2 * discordant) / std::sqrt((pairs - tied_a) * (pairs - tied_b));
}

}  // namespace

bool rankable(const Column& column) {
    return column.quantitative() || column.type == ColumnType::Boolean ||
           (column.type == ColumnType::Category && column.ordered);
}

Comparison compare_columns(const Column& first, const Column& second, std::size_t top, std::size_t disagreements) {
    for (const Column* column : {&first, &second}) {
        if (!rankable(*column)) throw InputError("\"" + column->name + "\" cannot be ranked: its values have no order");
    }
    if (first.size() != second.size()) throw InputError("only columns of the same table can be compared");
    const std::vector<std::uint32_t> rows = rows_in_both(first, second);
    const std::vector<Places> a = places_of(first, rows), b = places_of(second, rows);
    Comparison result{
        .rows = rows.size(), .spearman = spearman(a, b), .kendall = kendall(a, b), .top = std::min(top, rows.size())};
    if (std::isnan(result.spearman)) {
        result.reason = rows.size() < 2 ? "fewer than two rows have both values" : "a column has only one value";
    }
    const auto places = static_cast<double>(result.top);
    double in_both = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        in_both += std::min(a[i].share_in_top(places), b[i].share_in_top(places));
        if (a[i].rank() != b[i].rank()) result.disagreements.push_back({rows[i], a[i].rank(), b[i].rank()});
    }
    result.top_overlap = std::min(in_both, places) / places;
    std::ranges::stable_sort(result.disagreements, std::greater(),
                             [](const auto& row) { return std::abs(row.first_rank - row.second_rank); });
    result.disagreements.resize(std::min(disagreements, result.disagreements.size()));
    return result;
}

double rank_correlation(const Column& first, const Column& second) {
    if (!rankable(first) || !rankable(second) || first.size() != second.size()) return missing_value;
    const std::vector<std::uint32_t> rows = rows_in_both(first, second);
    return spearman(places_of(first, rows), places_of(second, rows));
}

}  // namespace tessera
