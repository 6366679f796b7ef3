#include "engine/explore/operand_tests.hpp"

#include <algorithm>
#include <array>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"

namespace tessera::formula {

Operand test_rows(const Operand& operand, const std::function<bool(const Column&, std::size_t)>& holds) {
    return numbers_from({&operand, 1}, ColumnType::Boolean, [&](Place at) {
        const auto row = operand.row(at);
        return row ? holds(*operand.column, *row) : missing_value;
    });
}

Operand test_words(const Operand& operand, const std::function<bool(const std::string&)>& holds) {
    if (operand.column->levels.empty())
        return test_rows(operand, [&](const Column& column, std::size_t row) { return holds(column.text(row)); });
    Mask levels(operand.column->levels.size());
    for (std::size_t level = 0; level < levels.size(); ++level) levels.set(level, holds(operand.column->levels[level]));
    return test_rows(operand, [&levels = std::as_const(levels)](const Column& column, std::size_t row) {
        if (column.type != ColumnType::List) return levels[static_cast<std::size_t>(column.values[row])];
        return std::ranges::any_of(column.lists[row], [&](std::uint32_t level) { return levels[level]; });
    });
}

Operand test_missing(const Operand& operand) {
    return numbers_from({&operand, 1}, ColumnType::Boolean, [&](Place at) {
        return operand.of_links() && at.link == no_row ? missing_value : !operand.row(at);
    });
}

Operand negated(const Operand& flag) {
    return test_rows(flag, [](const Column& column, std::size_t row) { return column.values[row] == 0; });
}

Operand joined(const Operand& left, const Operand& right, bool decisive) {
    return numbers_from(std::array{left, right}, ColumnType::Boolean, [&](Place at) -> double {
        const double a = left.number(at), b = right.number(at);
        const auto decides = [&](double flag) { return !std::isnan(flag) && (flag != 0) == decisive; };
        return decides(a) || decides(b) ? decisive : std::isnan(a + b) ? missing_value : !decisive;
    });
}

Operand compare_words(const Operand& left, Relation relation, const std::string& value) {
    const std::vector<std::string>& levels = left.column->levels;
    if (left.type() != ColumnType::Category || !left.column->ordered || relation.less == relation.greater)
        return test_words(left, [&](const std::string& text) { return relation(text, value); });
    const auto level = std::ranges::find(levels, value);
    if (level == levels.end()) throw Unsuitable(unknown_name_message("value", value, levels));
    const auto place = static_cast<double>(level - levels.begin());
    return test_rows(left, [&](const Column& column, std::size_t row) { return relation(column.values[row], place); });
}

std::optional<Operand> compare_spelled(const Operand& left, Relation relation, const std::string& value) {
    std::optional<double> number = parse_number(value);
    const std::string word = lower_case(value);
    if (left.type() == ColumnType::Boolean && (word == "true" || word == "false")) number = word == "true";
    std::optional<std::pair<double, double>> span;
    if (number) span.emplace(*number, *number);
    // A year, a month or a day stands for all of its moments.
    if (left.column->holds_dates()) span = date_period(value);
    if (!span) return std::nullopt;
    return test_rows(left, [relation, low = span->first, high = span->second](const Column& column, std::size_t row) {
        const double last = column.type == ColumnType::Interval ? column.upper[row] : column.values[row];
        return last < low ? relation.less : column.values[row] > high ? relation.greater : relation.equal;
    });
}

Operand compare_operands(const Operand& left, Relation relation, const Operand& right) {
    const auto in_words = [](const Operand& one) { return one.wordy() || one.type() == ColumnType::List; };
    const bool as_text = in_words(left) || in_words(right);
    const bool alike = in_words(left) == in_words(right) && left.column->holds_dates() == right.column->holds_dates();
    if (!alike && !(left.stored && right.stored)) {
        throw Unsuitable("the type " + std::string(type_name(left.type())) + " cannot be compared with the type " +
                         std::string(type_name(right.type())));
    }
    return numbers_from(std::array{left, right}, ColumnType::Boolean, [&](Place at) -> double {
        if (!left.row(at) || !right.row(at)) return missing_value;
        return as_text ? relation(left.text(at), right.text(at)) : relation(left.number(at), right.number(at));
    });
}

}  // namespace tessera::formula
