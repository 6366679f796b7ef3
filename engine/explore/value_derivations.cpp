// Columns made from other columns of the same table.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/derive.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

Derived derive_formula(Sources& sources, const Action& action) {
    const Domain domain = domain_of(action);
    Column column = formula_column(sources.network, domain, action.text("is"),
                                   [&](const std::string& name) { sources.prepare(name); });
    column.description = "Computed as " + column.name + ".";
    column.provenance = Provenance{"formula", {{"is", column.name}}};
    if (const std::size_t missing = column.missing_count()) {
        column.provenance->notes.push_back(fmt::format(
            "no value in {}, where an input is missing or the result is undefined", counted(missing, "row")));
    }
    return {std::move(column), domain};
}

/// The finite values, each with its row, smallest first.
std::vector<std::pair<double, std::uint32_t>> sorted_values(const Column& column) {
    std::vector<std::pair<double, std::uint32_t>> sorted;
    for (std::uint32_t row = 0; row < column.size(); ++row) {
        if (std::isfinite(column.values[row])) sorted.emplace_back(column.values[row], row);
    }
    std::ranges::sort(sorted);
    return sorted;
}

Derived derive_rank(Sources& sources, const Action& action) {
    enum class Ties { Average, Min, Max, Dense };
    constexpr std::array<std::string_view, 4> tie_names{"average", "min", "max", "dense"};
    const Ties ties = action.choice("ties", tie_names, Ties::Average);
    const bool ascending = action.flag("ascending", false);
    const ColumnPtr of = sources.column(domain_of(action), action.text("name"));
    if (!of->quantitative() && !(of->type == ColumnType::Category && of->ordered))
        throw InputError("only numbers, dates and ordered categories have ranks; \"" + of->name + "\" is none");

    auto sorted = sorted_values(*of);
    if (!ascending) std::ranges::reverse(sorted);
    // As where rankings are compared: rounding in a computed column orders nobody.
    const double tolerance = of->provenance && of->type == ColumnType::Number ? 1e-10 : 0;
    Column column = number_column("rank of " + of->name, std::vector(of->size(), missing_value),
                                  ties == Ties::Average ? ColumnType::Number : ColumnType::Integer);
    for (std::size_t begin = 0, end = 0, groups = 1; begin < sorted.size(); begin = end, ++groups) {
        const double first = sorted[begin].first;
        while (end < sorted.size() && std::abs(sorted[end].first - first) <= tolerance * std::abs(first)) ++end;
        const std::array ranks{double(begin + 1 + end) / 2, double(begin + 1), double(end), double(groups)};
        for (std::size_t i = begin; i < end; ++i) column.values[sorted[i].second] = ranks[std::size_t(ties)];
    }
    column.description = fmt::format("The rank by {}; 1 is the {}.", of->name, ascending ? "lowest" : "highest");
    column.provenance = Provenance{"rank", {{"of", of->name}, {"ties", std::string(tie_names[std::size_t(ties)])}}};
    return {std::move(column), domain_of(action)};
}

ColumnPtr measured_column(Sources& sources, const Action& action) {
    ColumnPtr column = sources.column(domain_of(action), action.text("name"));
    if (!column->quantitative()) {
        throw InputError(fmt::format("this needs numbers or dates, but \"{}\" is of the type {}", column->name,
                                     type_name(column->type)));
    }
    return column;
}

Derived derive_zscore(Sources& sources, const Action& action) {
    const ColumnPtr of = measured_column(sources, action);
    std::vector<double> known;
    std::ranges::copy_if(of->values, std::back_inserter(known), [](double value) { return std::isfinite(value); });
    const auto count = static_cast<double>(known.size());
    const double mean = std::accumulate(known.begin(), known.end(), 0.0) / count;
    double squares = 0;
    for (const double value : known) squares += (value - mean) * (value - mean);
    const double deviation = std::sqrt(squares / (count - 1));
    const auto [least, most] = known.empty() ? std::ranges::minmax_result<double>{} : std::ranges::minmax(known);
    const bool varies = most - least > (of->provenance ? 1e-12 * std::abs(most) : 0);

    Column column = number_column("z-score of " + of->name, of->values);
    for (double& value : column.values)
        value = varies && std::isfinite(value) ? (value - mean) / deviation : missing_value;
    column.description = "How many standard deviations " + of->name + " lies above its mean.";
    column.provenance = Provenance{"zscore", {{"of", of->name}}};
    if (!varies) column.provenance->notes.push_back("undefined, since " + of->name + " does not vary");
    return {std::move(column), domain_of(action)};
}

std::vector<double> given_breaks(const Action& action, bool dates) {
    std::vector<double> breaks;
    for (const std::string& text : action.texts("breaks")) {
        const auto value = dates ? parse_iso_date(text.size() == 4 ? text + "-01" : text) : parse_number(text);
        if (!value) {
            throw InputError(
                fmt::format("the break \"{}\" is not {}", text, dates ? "a date such as 2001-03-04" : "a number"));
        }
        if (!breaks.empty() && *value <= breaks.back()) throw InputError("each break must be above the one before");
        breaks.push_back(*value);
    }
    if (breaks.empty()) throw InputError("\"breaks\" needs at least one value");
    return breaks;
}

/// Where each bin but the first starts: above the least value, and at multiples of `step` unless that is 0.
std::vector<double> found_breaks(const std::vector<double>& sorted, std::size_t count, bool quantiles, double step) {
    std::vector<double> breaks;
    const auto second = std::ranges::upper_bound(sorted, sorted.front());
    for (std::size_t i = 1; i < count && second != sorted.end(); ++i) {
        double value = sorted.front() + (sorted.back() - sorted.front()) * double(i) / double(count);
        if (quantiles) {
            const std::size_t below = (sorted.size() - 1) * i / count;
            const double share = double((sorted.size() - 1) * i % count) / double(count);
            value = sorted[below] + share * (sorted[below + 1] - sorted[below]);
        }
        if (value <= sorted.front()) value = *second;
        // Twelve digits leave 0.3 where the sums gave 0.30000000000000004.
        if (step == 0 && !std::ranges::binary_search(sorted, value))
            value = parse_number(fmt::format("{:.12g}", value)).value_or(value);
        if (step > 0) value = std::ceil(value / step) * step;
        if (value > (breaks.empty() ? sorted.front() : breaks.back()) && value <= sorted.back())
            breaks.push_back(value);
    }
    return breaks;
}

/// `edges` are the breaks between the least and the greatest value, which are infinite where the ends are open.
std::vector<std::string> bin_names(const std::vector<double>& edges, bool dates, double step, bool exact) {
    const auto spell = [&](double value) {
        return dates                                 ? iso_date(value)
               : exact || value == std::floor(value) ? exact_number(value)
                                                     : readable_number(value);
    };
    std::vector<std::string> names;
    for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
        const bool last = i + 2 == edges.size();
        const double low = edges[i], high = edges[i + 1] - (last ? 0 : step);
        if (std::isinf(low)) {
            names.push_back((dates ? "before " : "under ") + spell(edges[i + 1]));
        } else if (std::isinf(high)) {
            names.push_back(spell(low) + (dates ? " or later" : " or more"));
        } else if (low == high) {
            names.push_back(spell(low));
        } else {
            const char* between = last || step > 0 ? " to " : dates ? " to before " : " to under ";
            if (spell(low) == spell(high) && !exact) return bin_names(edges, dates, step, true);
            names.push_back(spell(low) + between + spell(high));
        }
    }
    return names;
}

Derived derive_bins(Sources& sources, const Action& action) {
    enum class How { Width, Quantiles, Breaks };
    constexpr std::array<std::string_view, 3> how_names{"width", "quantiles", "breaks"};
    const How how = action.choice("how", how_names, action.has("breaks") ? How::Breaks : How::Width);
    if (action.has(how == How::Breaks ? "count" : "breaks"))
        throw InputError("bins take either \"breaks\", or a \"count\" of equal width or of quantiles");
    const std::size_t count = action.whole("count", 2, 1000, 4);
    const ColumnPtr of = measured_column(sources, action);
    const bool dates = of->type == ColumnType::Date;
    std::vector<double> sorted;
    for (const auto& entry : sorted_values(*of)) sorted.push_back(entry.first);

    // Whole numbers and whole days read better as "10 to 19" than as "10 to under 20".
    const double unit = dates ? seconds_per_day : 1;
    const auto whole = [unit](double value) { return std::fmod(value, unit) == 0 && std::abs(value) < 1e15; };
    std::vector<double> breaks = how == How::Breaks ? given_breaks(action, dates) : std::vector<double>{};
    const double step = std::ranges::all_of(sorted, whole) && std::ranges::all_of(breaks, whole) ? unit : 0;
    Column column{.name = of->name + " in bins", .type = ColumnType::Category, .ordered = true};
    if (how == How::Breaks || !sorted.empty()) {
        if (how != How::Breaks) breaks = found_breaks(sorted, count, how == How::Quantiles, step);
        std::vector<double> edges{how == How::Breaks ? -HUGE_VAL : sorted.front()};
        edges.insert(edges.end(), breaks.begin(), breaks.end());
        edges.push_back(how == How::Breaks ? HUGE_VAL : sorted.back());
        column.levels = bin_names(edges, dates, step, how == How::Breaks);
    }
    if (action.has("labels")) {
        std::vector<std::string> labels = action.texts("labels");
        const std::set<std::string> distinct(labels.begin(), labels.end());
        if (labels.size() != breaks.size() + 1 || distinct.size() != labels.size() || distinct.contains(""))
            throw InputError(
                fmt::format("there are {0} bins, so \"labels\" needs {0} different names", breaks.size() + 1));
        column.levels = std::move(labels);
    }
    for (const double value : of->values) {
        const auto bin = static_cast<double>(std::ranges::upper_bound(breaks, value) - breaks.begin());
        column.values.push_back(std::isfinite(value) ? bin : missing_value);
    }
    constexpr std::array<const char*, 3> ways{"of equal width", "of about equal size", "between given breaks"};
    column.description = fmt::format("{} in bins {}.", of->name, ways[std::size_t(how)]);
    column.provenance = Provenance{"bin", {{"of", of->name}, {"how", std::string(how_names[std::size_t(how)])}}};
    if (how != How::Breaks && column.levels.size() < count) {
        column.provenance->notes.push_back(
            fmt::format("only {}, since equal values stay together", counted(column.levels.size(), "bin")));
    }
    return {std::move(column), domain_of(action)};
}

}  // namespace

std::span<const Derivation> value_derivations() {
    static constexpr Derivation derivations[] = {
        {"formula", "is table as plot", derive_formula},
        {"rank", "name ties ascending table as plot", derive_rank},
        {"zscore", "name table as plot", derive_zscore},
        {"bin", "name how count breaks labels table as plot", derive_bins},
    };
    return derivations;
}

}  // namespace tessera
