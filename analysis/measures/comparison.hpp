#pragma once

#include "analysis/graph/column.hpp"

namespace tessera {

/// How two columns rank the rows that have a value in both. Rank 1 is the highest value, and tied rows share their
/// mean rank. Computed values that differ by a relative 1e-10 or less tie, so that rounding orders nobody.
struct Comparison {
    struct Disagreement {
        std::uint32_t row;
        double first_rank;
        double second_rank;
    };

    std::size_t rows = 0;
    double spearman = missing_value;
    double kendall = missing_value;  ///< Tau-b.
    std::string reason;              ///< Why the coefficients are undefined; empty if they are not.
    std::size_t top = 0;             ///< As asked, but at most `rows`.
    /// The share of the top places that both give to the same rows. Rows that tie for the last places share them.
    double top_overlap = missing_value;
    std::vector<Disagreement> disagreements;  ///< The widest gap in rank first; none without a gap.
};

/// Whether the column's values have an order.
bool rankable(const Column& column);

/// Takes time n log n. Throws InputError unless both are rankable and of the same size.
Comparison compare_columns(const Column& first, const Column& second, std::size_t top = 10,
                           std::size_t disagreements = 10);

/// Spearman's coefficient alone; NaN where it is undefined or a column is not rankable.
double rank_correlation(const Column& first, const Column& second);

}  // namespace tessera
