#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tessera {

enum class ColumnType : std::uint8_t { Number, Integer, Boolean, Category, Date, Text, Interval, List };

std::string_view type_name(ColumnType type);
std::optional<ColumnType> type_named(std::string_view name);

constexpr double missing_value = std::numeric_limits<double>::quiet_NaN();

/// How a computed column was made.
struct Provenance {
    std::string method;  ///< Its name in a catalogue.
    std::vector<std::pair<std::string, std::string>> parameters;
    std::vector<std::string> notes;  ///< Such as why some values are undefined.
    bool estimate = false;           ///< From a sample, not exact.
    bool stale = false;              ///< The data has changed since.
    std::string recipe;              ///< The line of a script that computes it again; empty if there is none.
    /// The attributes that it was made from: what the recipe calls each, and its name now. Those of links start
    /// with "link:".
    std::vector<std::pair<std::string, std::string>> inputs;

    bool operator==(const Provenance&) const = default;
};

struct LayoutGuides;

/// One attribute of every node, or of every link. Which members hold the values depends on `type`.
struct Column {
    std::string name;
    ColumnType type = ColumnType::Number;

    /// Number, Integer, Boolean (0 or 1), Date (see date.hpp), Category (an index into `levels`) and the lower end
    /// of an Interval. NaN is missing.
    std::vector<double> values;
    std::vector<double> upper;                      ///< The upper end of an Interval.
    std::vector<std::string> texts;                 ///< Text. Empty is missing.
    std::vector<std::vector<std::uint32_t>> lists;  ///< List: indices into `levels`. Empty is missing.
    std::vector<std::string> levels;                ///< The names in a Category or a List.
    bool ordered = false;                           ///< The order of a Category's levels has meaning.
    bool dated = false;                             ///< An Interval's ends are dates.

    std::string description;
    std::optional<Provenance> provenance;        ///< Absent for the user's own data.
    std::shared_ptr<const LayoutGuides> guides;  ///< On a layout's x column: its level lines and link routes.

    std::size_t size() const;
    bool missing(std::size_t row) const;
    std::size_t missing_count() const;
    /// Number, Integer or Date: differences between values have meaning.
    bool quantitative() const;
    bool holds_dates() const { return type == ColumnType::Date || dated; }
    bool estimated() const { return provenance && provenance->estimate; }
    bool stale() const { return provenance && provenance->stale; }

    /// The value at full precision, "" if missing. An interval is "[low, high]" and a list "a; b".
    std::string text(std::size_t row) const;
    /// The value rounded for reading.
    std::string readable(std::size_t row) const;

    /// The rows named, in that order. A row past the end gives a missing value.
    Column gather(std::span<const std::uint32_t> rows) const;
};

/// Columns are immutable once shared, so tables, jobs and undo steps can hold them without copying.
using ColumnPtr = std::shared_ptr<const Column>;

Column number_column(std::string name, std::vector<double> values, ColumnType type = ColumnType::Number);
/// Levels in order of first appearance; "" is missing.
Column category_column(std::string name, std::span<const std::string> values);
Column text_column(std::string name, std::vector<std::string> values);

}  // namespace tessera
