#include "engine/explore/operand.hpp"

#include <fmt/core.h>
#include <glib.h>

#include <algorithm>
#include <array>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"

namespace tessera::formula {
namespace {

/// About the years 0 and 10000, between which a date can be written.
constexpr double earliest_date = -62167219200;
constexpr double latest_date = 253402300799;

Scope scope_of(Operands parts) {
    unsigned bits = 0;
    for (const Operand& part : parts) bits |= static_cast<unsigned>(part.scope);
    return static_cast<Scope>(bits);
}

/// In the order of the scope's rows.
template <class Visit>
void visit_places(const Network& network, Scope scope, Visit visit) {
    if (scope == Scope::Constant) return visit(Place{});
    for (NodeIndex node = 0; scope != Scope::Links && node < network.node_count(); ++node) visit(Place{node});
    for (LinkIndex link = 0; scope != Scope::Nodes && link < network.link_count(); ++link) {
        visit(Place{network.links()[link].source, link});
        if (scope == Scope::Ends) visit(Place{network.links()[link].target, link});
    }
}

[[noreturn]] void refuse(const Operand& given, std::string_view wanted) {
    const std::string what = given.column->name.empty() ? "what it is given" : '"' + given.column->name + '"';
    throw Unsuitable(fmt::format("this needs {}, but {} is of the type {}", wanted, what, type_name(given.type())));
}

void need_numbers(Operands parts) {
    for (const Operand& part : parts) {
        if (!part.numeric()) refuse(part, "numbers");
    }
}

ColumnType number_type(Operands parts) {
    return std::ranges::all_of(parts, &Operand::whole) ? ColumnType::Integer : ColumnType::Number;
}

/// The type of a value that is one of `parts`. Text stands for any words.
ColumnType common_type(Operands parts) {
    const auto all = [&](auto holds) {
        return std::ranges::all_of(parts, [&](const Operand& part) { return part.blank || std::invoke(holds, part); });
    };
    for (const ColumnType type : {ColumnType::Boolean, ColumnType::Date}) {
        if (all([type](const Operand& part) { return part.type() == type; })) return type;
    }
    if (all(&Operand::numeric)) return number_type(parts);
    if (all(&Operand::wordy)) return ColumnType::Text;
    throw Unsuitable("the values to choose from must be all numbers, all dates, all flags or all texts");
}

/// At each place, the value of the one of `choices` that `choose` points to, if any.
Operand one_among(Operands parts, Operands choices, const std::function<const Operand*(Place)>& choose) {
    const ColumnType type = common_type(choices);
    if (type == ColumnType::Text)
        return texts_from(parts, [&](Place at) { return choose(at) ? choose(at)->text(at) : ""; });
    return numbers_from(parts, type, [&](Place at) { return choose(at) ? choose(at)->number(at) : missing_value; });
}

Operand either(Operands parts) {
    if (parts[0].type() != ColumnType::Boolean) refuse(parts[0], "a condition first");
    return one_among(parts, parts.subspan(1),
                     [&](Place at) { return parts[0].row(at) ? &parts[parts[0].number(at) != 0 ? 1 : 2] : nullptr; });
}

Operand first_present(Operands parts) {
    return one_among(parts, parts, [&](Place at) {
        const auto found = std::ranges::find_if(parts, [&](const Operand& part) { return part.row(at).has_value(); });
        return found == parts.end() ? nullptr : &*found;
    });
}

template <int Sign>
Operand extreme(Operands parts) {
    const ColumnType type = common_type(parts);
    if (type == ColumnType::Text) throw Unsuitable("this needs numbers or dates");
    return numbers_from(parts, type, [&](Place at) {
        double best = -HUGE_VAL;
        for (const Operand& part : parts) {
            if (!part.row(at)) return missing_value;
            best = std::max(best, Sign * part.number(at));
        }
        return Sign * best;
    });
}

Operand of_number(Operands parts, ColumnType type, double (*function)(double)) {
    need_numbers(parts);
    return numbers_from(parts, type, [&](Place at) { return function(parts[0].number(at)); });
}

template <double (*Compute)(double), ColumnType Type = ColumnType::Number>
Operand mathematical(Operands parts) {
    return of_number(parts, Type, Compute);
}

Operand of_two_numbers(Operands parts, ColumnType type, double (*function)(double, double)) {
    need_numbers(parts);
    return numbers_from(parts, type, [&](Place at) {
        return parts[0].row(at) && parts[1].row(at) ? function(parts[0].number(at), parts[1].number(at))
                                                    : missing_value;
    });
}

Operand absolute(Operands parts) {
    return of_number(parts, number_type(parts), ::fabs);
}

Operand rounded(Operands parts) {
    if (parts.size() == 1) return of_number(parts, ColumnType::Integer, ::round);
    return of_two_numbers(parts, ColumnType::Number, [](double value, double digits) {
        const double unit = std::pow(10, std::abs(std::round(digits)));
        return digits < 0 ? std::round(value / unit) * unit : std::round(value * unit) / unit;
    });
}

Operand remainder_of(Operands parts) {
    return of_two_numbers(parts, number_type(parts), [](double a, double b) {
        const double rest = std::fmod(a, b);
        return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
    });
}

template <int CivilTime::*Part>
Operand of_date(Operands parts) {
    if (parts[0].type() != ColumnType::Date) refuse(parts[0], "a date");
    return numbers_from(parts, ColumnType::Integer, [&](Place at) {
        return parts[0].row(at) ? to_civil(parts[0].number(at)).*Part : missing_value;
    });
}

Operand weekday(Operands parts) {
    if (parts[0].type() != ColumnType::Date) refuse(parts[0], "a date");
    return numbers_from(parts, ColumnType::Integer, [&](Place at) {
        const double since_monday = std::floor(parts[0].number(at) / seconds_per_day) + 3;  // 1970 began on a Thursday.
        return since_monday - 7 * std::floor(since_monday / 7) + 1;
    });
}

Operand date_from_parts(Operands parts) {
    need_numbers(parts);
    return numbers_from(parts, ColumnType::Date, [&](Place at) {
        std::array<int, 3> civil{0, 1, 1};
        for (std::size_t i = 0; i < parts.size(); ++i) {
            const double value = parts[i].number(at);
            if (value != std::floor(value) || value < 0 || value > 9999) return missing_value;
            civil[i] = static_cast<int>(value);
        }
        return to_date({civil[0], civil[1], civil[2]}).value_or(missing_value);
    });
}

template <std::vector<double> Column::*End>
Operand end_of_interval(Operands parts) {
    const Column& column = *parts[0].column;
    if (column.type != ColumnType::Interval) refuse(parts[0], "an interval");
    return numbers_from(parts, column.dated ? ColumnType::Date : ColumnType::Number, [&](Place at) {
        const auto row = parts[0].row(at);
        return row ? (column.*End)[*row] : missing_value;
    });
}

Operand concatenated(Operands parts) {
    return texts_from(parts, [&](Place at) {
        std::string joined;
        for (const Operand& part : parts) {
            const bool empty_quotes = part.scope == Scope::Constant && part.wordy();
            if (!part.row(at) && !empty_quotes) return std::string();
            joined += part.text(at);
        }
        return joined;
    });
}

template <gchar* (*Convert)(const gchar*, gssize)>
Operand in_case(Operands parts) {
    return texts_from(parts, [&](Place at) {
        std::string text = parts[0].text(at);
        if (!g_utf8_validate(text.data(), std::ssize(text), nullptr)) return text;
        const std::unique_ptr<gchar, void (*)(gpointer)> converted(Convert(text.c_str(), -1), g_free);
        return std::string(converted.get());
    });
}

Operand length_of(Operands parts) {
    const Column& column = *parts[0].column;
    if (!parts[0].wordy() && column.type != ColumnType::List) refuse(parts[0], "a text or a list");
    return numbers_from(parts, ColumnType::Integer, [&](Place at) {
        const auto row = parts[0].row(at);
        if (!row) return missing_value;
        if (column.type == ColumnType::List) return static_cast<double>(column.lists[*row].size());
        return static_cast<double>(std::ranges::count_if(column.text(*row), [](char c) { return (c & 0xC0) != 0x80; }));
    });
}

Operand as_number(Operands parts) {
    if (!parts[0].wordy() && !parts[0].numeric()) refuse(parts[0], "a text or a flag");
    return numbers_from(parts, number_type(parts), [&](Place at) {
        return parts[0].wordy() ? parse_number(trimmed(parts[0].text(at))).value_or(missing_value)
                                : parts[0].number(at);
    });
}

/// Dates differ by days, and move by days.
Operand date_arithmetic(char sign, Operands parts) {
    const bool first = parts[0].type() == ColumnType::Date;
    const bool second = parts[1].type() == ColumnType::Date;
    if (first && second && sign == '-') {
        return numbers_from(parts, ColumnType::Number,
                            [&](Place at) { return (parts[0].number(at) - parts[1].number(at)) / seconds_per_day; });
    }
    const Operand& days = parts[first ? 1 : 0];
    if (!days.numeric() || (sign != '+' && (sign != '-' || second)))
        throw Unsuitable("a date can only have days added, or days or another date subtracted");
    return numbers_from(parts, ColumnType::Date, [&](Place at) {
        const double date =
            parts[first ? 0 : 1].number(at) + (sign == '+' ? 1 : -1) * days.number(at) * seconds_per_day;
        return date >= earliest_date && date <= latest_date ? date : missing_value;
    });
}

}  // namespace

std::optional<std::size_t> Operand::row(Place place) const {
    std::size_t index = scope == Scope::Constant ? 0 : scope == Scope::Links ? place.link : place.node;
    if (scope == Scope::Ends && place.link != no_row) {
        const bool at_target = network->links()[place.link].source != place.node;
        index = network->node_count() + 2 * std::size_t{place.link} + at_target;
    }
    return index == no_row || column->missing(index) ? std::nullopt : std::optional(index);
}

double Operand::number(Place place) const {
    const auto index = row(place);
    return index ? column->values[*index] : missing_value;
}

std::string Operand::text(Place place) const {
    const auto index = row(place);
    return index ? column->text(*index) : "";
}

Operand numbers_from(Operands parts, ColumnType type, const std::function<double(Place)>& value) {
    Column column{.type = type};
    visit_places(*parts[0].network, scope_of(parts), [&](Place place) {
        const double number = value(place) + 0.0;  // No negative zero.
        column.values.push_back(std::isfinite(number) ? number : missing_value);
    });
    return {std::make_shared<const Column>(std::move(column)), scope_of(parts), parts[0].network};
}

Operand texts_from(Operands parts, const std::function<std::string(Place)>& value) {
    std::vector<std::string> texts;
    visit_places(*parts[0].network, scope_of(parts), [&](Place place) { texts.push_back(value(place)); });
    const bool few = std::ranges::all_of(parts, [](const Operand& part) {
        return part.scope == Scope::Constant || part.type() == ColumnType::Category ||
               part.type() == ColumnType::Boolean;
    });
    return {std::make_shared<const Column>(few ? category_column("", texts) : text_column("", std::move(texts))),
            scope_of(parts), parts[0].network};
}

Operand arithmetic(char sign, const Operand& left, const Operand& right) {
    const std::array parts{left, right};
    if (left.type() == ColumnType::Date || right.type() == ColumnType::Date) return date_arithmetic(sign, parts);
    if (sign == '+' && (left.wordy() || right.wordy()))
        throw Unsuitable("+ adds numbers; concat(a, b) joins texts, and number(a) reads a number from one");
    switch (sign) {
        case '+':
            return of_two_numbers(parts, number_type(parts), [](double a, double b) { return a + b; });
        case '-':
            return of_two_numbers(parts, number_type(parts), [](double a, double b) { return a - b; });
        case '*':
            return of_two_numbers(parts, number_type(parts), [](double a, double b) { return a * b; });
        case '/':
            return of_two_numbers(parts, ColumnType::Number, [](double a, double b) { return a / b; });
        default:
            return of_two_numbers(parts, ColumnType::Number, ::pow);
    }
}

std::span<const Function> functions() {
    static constexpr Function all[] = {
        {"if", "if(condition, then, otherwise)", 3, 3, either},
        {"coalesce", "coalesce(a, b, …)", 2, SIZE_MAX, first_present},
        {"min", "min(a, b, …)", 2, SIZE_MAX, extreme<-1>},
        {"max", "max(a, b, …)", 2, SIZE_MAX, extreme<1>},
        {"abs", "abs(number)", 1, 1, absolute},
        {"sqrt", "sqrt(number)", 1, 1, mathematical<::sqrt>},
        {"exp", "exp(number)", 1, 1, mathematical<::exp>},
        {"log", "log(number)", 1, 1, mathematical<::log>},
        {"log2", "log2(number)", 1, 1, mathematical<::log2>},
        {"log10", "log10(number)", 1, 1, mathematical<::log10>},
        {"round", "round(number) or round(number, digits)", 1, 2, rounded},
        {"floor", "floor(number)", 1, 1, mathematical<::floor, ColumnType::Integer>},
        {"ceil", "ceil(number)", 1, 1, mathematical<::ceil, ColumnType::Integer>},
        {"mod", "mod(number, divisor)", 2, 2, remainder_of},
        {"year", "year(date)", 1, 1, of_date<&CivilTime::year>},
        {"month", "month(date)", 1, 1, of_date<&CivilTime::month>},
        {"day", "day(date)", 1, 1, of_date<&CivilTime::day>},
        {"weekday", "weekday(date)", 1, 1, weekday},
        {"date", "date(year, month, day)", 1, 3, date_from_parts},
        {"start", "start(interval)", 1, 1, end_of_interval<&Column::values>},
        {"end", "end(interval)", 1, 1, end_of_interval<&Column::upper>},
        {"concat", "concat(a, b, …)", 1, SIZE_MAX, concatenated},
        {"lower", "lower(text)", 1, 1, in_case<g_utf8_strdown>},
        {"upper", "upper(text)", 1, 1, in_case<g_utf8_strup>},
        {"length", "length(text or list)", 1, 1, length_of},
        {"number", "number(text)", 1, 1, as_number},
    };
    return all;
}

}  // namespace tessera::formula
