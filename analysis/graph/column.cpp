#include "analysis/graph/column.hpp"

#include <array>
#include <unordered_map>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

constexpr std::array<std::string_view, 8> type_names{"number", "integer", "boolean",  "category",
                                                     "date",   "text",    "interval", "list"};

template <class T>
std::vector<T> gather_rows(const std::vector<T>& from, std::span<const std::uint32_t> rows, const T& absent) {
    std::vector<T> result;
    result.reserve(rows.size());
    for (const std::uint32_t row : rows) result.push_back(row < from.size() ? from[row] : absent);
    return result;
}

}  // namespace

std::string_view type_name(ColumnType type) {
    return type_names[static_cast<std::size_t>(type)];
}

std::optional<ColumnType> type_named(std::string_view name) {
    for (std::size_t i = 0; i < type_names.size(); ++i) {
        if (type_names[i] == name) return static_cast<ColumnType>(i);
    }
    return std::nullopt;
}

std::size_t Column::size() const {
    return type == ColumnType::Text ? texts.size() : type == ColumnType::List ? lists.size() : values.size();
}

bool Column::missing(std::size_t row) const {
    if (type == ColumnType::Text) return texts[row].empty();
    return type == ColumnType::List ? lists[row].empty() : std::isnan(values[row]);
}

std::size_t Column::missing_count() const {
    std::size_t count = 0;
    for (std::size_t row = 0; row < size(); ++row) count += missing(row);
    return count;
}

bool Column::quantitative() const {
    return type == ColumnType::Number || type == ColumnType::Integer || type == ColumnType::Date;
}

std::string Column::text(std::size_t row) const {
    if (missing(row)) return {};
    switch (type) {
        case ColumnType::Boolean:
            return values[row] != 0 ? "true" : "false";
        case ColumnType::Category:
            return levels[static_cast<std::size_t>(values[row])];
        case ColumnType::Date:
            return iso_date(values[row]);
        case ColumnType::Text:
            return texts[row];
        case ColumnType::Interval: {
            const auto spell = dated ? iso_date : exact_number;
            return '[' + spell(values[row]) + ", " + spell(upper[row]) + ']';
        }
        case ColumnType::List: {
            std::string joined;
            for (const std::uint32_t level : lists[row])
                joined.append(joined.empty() ? "" : "; ").append(levels[level]);
            return joined;
        }
        default:
            return exact_number(values[row]);
    }
}

std::string Column::readable(std::size_t row) const {
    return type == ColumnType::Number || type == ColumnType::Integer ? readable_number(values[row]) : text(row);
}

Column Column::gather(std::span<const std::uint32_t> rows) const {
    Column result{.name = name,
                  .type = type,
                  .levels = levels,
                  .ordered = ordered,
                  .dated = dated,
                  .description = description,
                  .provenance = provenance};
    if (type == ColumnType::Text) {
        result.texts = gather_rows(texts, rows, {});
    } else if (type == ColumnType::List) {
        result.lists = gather_rows(lists, rows, {});
    } else {
        result.values = gather_rows(values, rows, missing_value);
        if (type == ColumnType::Interval) result.upper = gather_rows(upper, rows, missing_value);
    }
    return result;
}

Column number_column(std::string name, std::vector<double> values, ColumnType type) {
    return {.name = std::move(name), .type = type, .values = std::move(values)};
}

Column category_column(std::string name, std::span<const std::string> values) {
    Column column{.name = std::move(name), .type = ColumnType::Category};
    std::unordered_map<std::string_view, double> level_of;
    column.values.reserve(values.size());
    for (const std::string& value : values) {
        if (value.empty()) {
            column.values.push_back(missing_value);
            continue;
        }
        const auto [entry, is_new] = level_of.try_emplace(value, static_cast<double>(column.levels.size()));
        if (is_new) column.levels.push_back(value);
        column.values.push_back(entry->second);
    }
    return column;
}

Column text_column(std::string name, std::vector<std::string> values) {
    return {.name = std::move(name), .type = ColumnType::Text, .texts = std::move(values)};
}

}  // namespace tessera
