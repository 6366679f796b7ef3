#pragma once

#include <array>
#include <map>

#include "analysis/graph/progress.hpp"
#include "analysis/transform/reshaping.hpp"

namespace tessera {

/// What becomes of an attribute when rows merge. Only Distinguish takes a missing value for a value.
enum class MergeRule : std::uint8_t {
    Distinguish,  ///< Rows that differ stay apart.
    Ignore,       ///< The value where all agree, and otherwise none.
    First,
    Commonest,  ///< On a tie, the one that comes first.
    Sum,
    Mean,
    Minimum,
    Maximum,
    Range,  ///< An interval from the least to the greatest.
    List,   ///< Each different value once.
    Drop,   ///< The column goes.
};
constexpr std::array<std::string_view, 11> merge_rule_names{
    "distinguish", "ignore", "first", "commonest", "sum", "mean", "minimum", "maximum", "range", "list", "drop"};

/// By column. One that is left out has its usual rule.
using MergeRules = std::map<std::string, MergeRule, std::less<>>;

/// What the merged rows are, which decides the usual rules. Only links and duplicates can be told apart by a rule.
enum class Merged : std::uint8_t { Links, Duplicates, ClassNodes, PairLinks };

bool rule_suits(MergeRule rule, const Column& column, Merged what);
MergeRule usual_rule(const Column& column, Merged what);

namespace merging {

/// Splits and projections stop here, well before memory does.
constexpr std::size_t most_new_links = 5'000'000;
/// The key of a row that goes nowhere.
constexpr std::uint64_t no_key = ~std::uint64_t{0};

constexpr std::uint64_t key_of(std::uint32_t high, std::uint32_t low) {
    return std::uint64_t{high} << 32U | low;
}

/// One new row for each key, in order of first appearance.
RowMap rows_by_key(std::span<const std::uint64_t> keys);
/// One new row for each value. Missing values go nowhere.
RowMap rows_by_value(const Column& column);

/// The old rows that went into each new one: its source, and then the others in order.
class Gathered {
public:
    explicit Gathered(const RowMap& rows);

    std::size_t size() const { return starts_.size() - 1; }
    std::span<const std::uint32_t> operator[](std::size_t row) const {
        return std::span(members_).subspan(starts_[row], starts_[row + 1] - starts_[row]);
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<std::uint32_t> members_;
};

/// A rule for each of the user's columns. Throws InputError if one of `wanted` is unknown, computed or unsuitable.
MergeRules complete_rules(const Table& table, const MergeRules& wanted, Merged what);
/// Parts the new rows until the old ones in each agree in every column that distinguishes.
RowMap distinguished(RowMap rows, const Table& table, const MergeRules& rules, Progress& progress);
/// The columns by their rules; one without a rule has the sources' values. Notes where values differed.
Table merged_table(const Table& table, const RowMap& rows, const MergeRules& rules, std::string_view noun, Notes& notes,
                   Progress& progress);

/// Appends the column, as "NAME (2)" and so on if its name is taken. Returns the name.
std::string put_beside(Table& table, Column column);
/// "5,000 links become 2,022 links."
std::string become(std::size_t before, std::string_view noun, std::size_t after);
/// `"a", "b" and "c"`, cut short if there are many.
std::string quoted_names(const std::vector<std::string>& names);

}  // namespace merging
}  // namespace tessera
