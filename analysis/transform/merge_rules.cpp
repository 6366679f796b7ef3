#include "analysis/transform/merge_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

/// Whether the name says that two rows together have the sum of their values.
bool sounds_additive(const std::string& name) {
    constexpr std::string_view words[] = {"weight", "strength", "multiplicity", "count", "value", "amount", "links"};
    return std::ranges::any_of(words, [&](std::string_view word) {
        const std::size_t at = name.find(word);
        const std::size_t end = at + word.size();
        const auto letter = [&](std::size_t i) { return i < name.size() && name[i] >= 'a' && name[i] <= 'z'; };
        return at != std::string::npos && !letter(at - 1) && !letter(end);
    });
}

}  // namespace

bool rule_suits(MergeRule rule, const Column& column, Merged what) {
    const bool counts = column.quantitative() || column.type == ColumnType::Boolean;
    switch (rule) {
        case MergeRule::Distinguish:
            return what == Merged::Links || what == Merged::Duplicates;
        case MergeRule::Sum:
            return counts && column.type != ColumnType::Date;
        case MergeRule::Mean:
            return counts;
        case MergeRule::Minimum:
        case MergeRule::Maximum:
            return counts || (column.type == ColumnType::Category && column.ordered);
        case MergeRule::Range:
            return column.quantitative() || column.type == ColumnType::Interval;
        default:
            return true;
    }
}

MergeRule usual_rule(const Column& column, Merged what) {
    const std::string name = lower_case(column.name);
    if (column.type == ColumnType::List) return MergeRule::List;
    if (what == Merged::Duplicates) return MergeRule::First;
    if (column.type == ColumnType::Interval || column.type == ColumnType::Date) return MergeRule::Range;
    if (what == Merged::ClassNodes) {
        if (column.type == ColumnType::Text || name == "label" || name == "name" || name == "title")
            return MergeRule::Drop;
        return column.type == ColumnType::Category ? MergeRule::Commonest : MergeRule::Mean;
    }
    if (what == Merged::Links && name == "relation") return MergeRule::Distinguish;
    if (column.type == ColumnType::Boolean) return MergeRule::Ignore;
    if (!column.quantitative()) return MergeRule::List;
    if (name.ends_with("year")) return MergeRule::Range;
    return sounds_additive(name) ? MergeRule::Sum : MergeRule::Mean;
}

namespace merging {
namespace {

using OldRows = std::span<const std::uint32_t>;

/// Numbers the different things in order of first appearance.
template <class Thing>
class Numbering {
public:
    std::uint32_t operator()(const Thing& thing) {
        return numbers_.try_emplace(thing, static_cast<std::uint32_t>(numbers_.size())).first->second;
    }

private:
    std::unordered_map<Thing, std::uint32_t> numbers_;
};

bool same_value(const Column& column, std::uint32_t a, std::uint32_t b) {
    if (column.type == ColumnType::Text) return column.texts[a] == column.texts[b];
    if (column.type == ColumnType::List) return column.lists[a] == column.lists[b];
    return column.values[a] == column.values[b] &&
           (column.type != ColumnType::Interval || column.upper[a] == column.upper[b]);
}

/// For each new row, its first old row with a value, and whether another has a different one.
struct Survey {
    std::vector<std::uint32_t> first;
    Mask differing;
};

Survey surveyed(const Column& column, const Gathered& groups) {
    Survey survey{std::vector(groups.size(), no_row), Mask(groups.size())};
    for (std::size_t group = 0; group < groups.size(); ++group) {
        for (const std::uint32_t row : groups[group]) {
            if (column.missing(row)) continue;
            if (survey.first[group] == no_row) survey.first[group] = row;
            if (!same_value(column, survey.first[group], row)) survey.differing.set(group);
        }
    }
    return survey;
}

double folded(const std::vector<double>& values, OldRows rows, MergeRule rule) {
    double result = missing_value;
    double count = 0;
    for (const std::uint32_t row : rows) {
        const double value = values[row];
        if (std::isnan(value)) continue;
        result = count++ == 0                 ? value
                 : rule == MergeRule::Minimum ? std::min(result, value)
                 : rule == MergeRule::Maximum ? std::max(result, value)
                                              : result + value;
    }
    return rule == MergeRule::Mean && count > 0 ? result / count : result;
}

Column folded_column(const Column& column, const Gathered& groups, const Survey& survey, MergeRule rule) {
    Column result = column.gather(survey.first);
    for (std::size_t group = 0; group < groups.size(); ++group) {
        if (rule == MergeRule::Sum || survey.differing[group])
            result.values[group] = folded(column.values, groups[group], rule);
    }
    if (rule == MergeRule::Sum && column.type == ColumnType::Boolean) result.type = ColumnType::Integer;
    if (rule == MergeRule::Mean && column.type != ColumnType::Date) result.type = ColumnType::Number;
    return result;
}

Column range_column(const Column& column, const Gathered& groups) {
    Column result{.name = column.name,
                  .type = ColumnType::Interval,
                  .dated = column.holds_dates(),
                  .description = column.description};
    const std::vector<double>& ends = column.type == ColumnType::Interval ? column.upper : column.values;
    for (std::size_t group = 0; group < groups.size(); ++group) {
        result.values.push_back(folded(column.values, groups[group], MergeRule::Minimum));
        result.upper.push_back(folded(ends, groups[group], MergeRule::Maximum));
    }
    return result;
}

Column listed_column(const Column& column, const Gathered& groups) {
    Column result{.name = column.name, .type = ColumnType::List, .description = column.description};
    const bool nested = column.type == ColumnType::List;
    const RowMap values = nested ? RowMap{} : rows_by_value(column);
    if (nested) result.levels = column.levels;
    for (const std::uint32_t row : values.source) result.levels.push_back(column.text(row));
    result.lists.resize(groups.size());
    std::vector<std::uint32_t> last_seen_in(result.levels.size(), no_row);
    for (std::uint32_t group = 0; group < groups.size(); ++group) {
        for (const std::uint32_t row : groups[group]) {
            for (const std::uint32_t level : nested ? OldRows(column.lists[row]) : OldRows(&values.fate[row], 1)) {
                if (level != no_row && std::exchange(last_seen_in[level], group) != group)
                    result.lists[group].push_back(level);
            }
        }
    }
    return result;
}

std::vector<std::uint32_t> commonest_rows(const Column& column, const Gathered& groups) {
    const RowMap values = rows_by_value(column);
    std::vector<std::uint32_t> chosen(groups.size(), no_row);
    std::vector<std::uint32_t> tally(values.source.size());
    for (std::size_t group = 0; group < groups.size(); ++group) {
        for (const std::uint32_t row : groups[group]) {
            if (values.fate[row] != no_row) ++tally[values.fate[row]];
        }
        std::uint32_t most = 0;
        for (const std::uint32_t row : groups[group]) {
            const std::uint32_t count = values.fate[row] == no_row ? 0 : std::exchange(tally[values.fate[row]], 0);
            if (count > most) std::tie(most, chosen[group]) = std::pair(count, row);
        }
    }
    return chosen;
}

Column merged_column(const Column& column, const Gathered& groups, Survey survey, MergeRule rule) {
    if (rule != MergeRule::Sum && survey.differing.count() == 0) return column.gather(survey.first);
    switch (rule) {
        case MergeRule::Ignore:
            for (const std::uint32_t group : survey.differing.members()) survey.first[group] = no_row;
            [[fallthrough]];
        case MergeRule::First:
            return column.gather(survey.first);
        case MergeRule::Commonest:
            return column.gather(commonest_rows(column, groups));
        case MergeRule::Range:
            return range_column(column, groups);
        case MergeRule::List:
            return listed_column(column, groups);
        default:
            return folded_column(column, groups, survey, rule);
    }
}

std::string rule_note(MergeRule rule, const std::vector<std::string>& names, std::size_t rows, std::string_view noun) {
    constexpr std::string_view kept[] = {
        "",         "no value",  "the first value", "the commonest value", "the sum",
        "the mean", "the least", "the greatest",    "the range",           "a list of the values"};
    if (rule == MergeRule::Drop) return "Dropped " + quoted_names(names) + ".";
    if (rule == MergeRule::Sum) return "Added up " + quoted_names(names) + ".";
    return fmt::format("Values of {} differed for {}, which {} {}.", quoted_names(names), counted(rows, noun),
                       rows == 1 ? "gets" : "get", kept[static_cast<std::size_t>(rule)]);
}

}  // namespace

RowMap rows_by_key(std::span<const std::uint64_t> keys) {
    std::vector<std::pair<std::uint64_t, std::uint32_t>> sorted;
    sorted.reserve(keys.size());
    for (std::uint32_t row = 0; row < keys.size(); ++row) {
        if (keys[row] != no_key) sorted.emplace_back(keys[row], row);
    }
    std::ranges::stable_sort(sorted, {}, [](const auto& entry) { return entry.first; });
    // At first `fate` holds the first old row with the same key.
    RowMap rows{{}, std::vector(keys.size(), no_row)};
    for (std::size_t i = 0, first = 0; i < sorted.size(); ++i) {
        if (sorted[i].first != sorted[first].first) first = i;
        rows.fate[sorted[i].second] = sorted[first].second;
    }
    for (std::uint32_t row = 0; row < keys.size(); ++row) {
        std::uint32_t& fate = rows.fate[row];
        if (fate == row) {
            fate = static_cast<std::uint32_t>(rows.source.size());
            rows.source.push_back(row);
        } else if (fate != no_row) {
            fate = rows.fate[fate];
        }
    }
    return rows;
}

RowMap rows_by_value(const Column& column) {
    Numbering<std::string_view> texts;
    Numbering<std::string> spellings;
    Numbering<double> numbers;
    const bool compound = column.type == ColumnType::List || column.type == ColumnType::Interval;
    RowMap rows{{}, std::vector(column.size(), no_row)};
    for (std::uint32_t row = 0; row < column.size(); ++row) {
        if (column.missing(row)) continue;
        rows.fate[row] = column.type == ColumnType::Text ? texts(column.texts[row])
                         : compound                      ? spellings(column.text(row))
                                                         : numbers(column.values[row]);
        if (rows.fate[row] == rows.source.size()) rows.source.push_back(row);
    }
    return rows;
}

Gathered::Gathered(const RowMap& rows) : starts_(rows.source.size() + 1) {
    for (const std::uint32_t fate : rows.fate) {
        if (fate != no_row) ++starts_[fate + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    members_.resize(starts_.back());
    std::vector<std::uint32_t> last = starts_;
    for (std::uint32_t row = 0; row < rows.fate.size(); ++row) {
        const std::uint32_t fate = rows.fate[row];
        if (fate != no_row) members_[rows.source[fate] == row ? starts_[fate] : ++last[fate]] = row;
    }
}

MergeRules complete_rules(const Table& table, const MergeRules& wanted, Merged what) {
    for (const auto& [name, rule] : wanted) {
        const ColumnPtr column = table.require(name);
        if (column->provenance) throw InputError("\"" + name + "\" is computed, so it takes no rule");
        if (rule_suits(rule, *column, what)) continue;
        std::string suitable;
        for (std::size_t other = 0; other < merge_rule_names.size(); ++other) {
            if (rule_suits(static_cast<MergeRule>(other), *column, what))
                suitable.append(suitable.empty() ? "" : ", ").append(merge_rule_names[other]);
        }
        throw InputError(fmt::format(R"(the rule "{}" does not suit the {} attribute "{}" here; these do: {})",
                                     merge_rule_names[static_cast<std::size_t>(rule)], type_name(column->type), name,
                                     suitable));
    }
    MergeRules rules = wanted;
    for (const ColumnPtr& column : table.columns()) {
        if (!column->provenance) rules.try_emplace(column->name, usual_rule(*column, what));
    }
    return rules;
}

RowMap distinguished(RowMap rows, const Table& table, const MergeRules& rules, Progress& progress) {
    std::vector<std::uint64_t> keys(rows.fate.size());
    for (const auto& [name, rule] : rules) {
        if (rule != MergeRule::Distinguish) continue;
        progress.check();
        const RowMap values = rows_by_value(*table.require(name));
        for (std::size_t row = 0; row < keys.size(); ++row) keys[row] = key_of(rows.fate[row], values.fate[row]);
        rows = rows_by_key(keys);
    }
    return rows;
}

Table merged_table(const Table& table, const RowMap& rows, const MergeRules& rules, std::string_view noun, Notes& notes,
                   Progress& progress) {
    struct Use {
        std::vector<std::string> names;
        Mask rows;
    };
    std::map<MergeRule, Use> uses;
    const Gathered groups(rows);
    const bool merges = std::ranges::count(rows.fate, no_row) + std::ssize(rows.source) < std::ssize(rows.fate);
    Table result;
    for (const ColumnPtr& column : table.columns()) {
        progress.check();
        const auto entry = rules.find(column->name);
        if (entry == rules.end()) {
            result.put(column->gather(rows.source));
            continue;
        }
        const MergeRule rule = entry->second;
        Survey survey = surveyed(*column, groups);
        if (rule == MergeRule::Drop || (rule == MergeRule::Sum && merges) || survey.differing.count() > 0) {
            Use& use = uses.try_emplace(rule, Use{{}, Mask(groups.size())}).first->second;
            use.names.push_back(column->name);
            use.rows |= survey.differing;
        }
        if (rule != MergeRule::Drop) result.put(merged_column(*column, groups, std::move(survey), rule));
    }
    for (const auto& [rule, use] : uses) notes.push_back(rule_note(rule, use.names, use.rows.count(), noun));
    return result;
}

std::string put_beside(Table& table, Column column) {
    const std::string wanted = column.name;
    for (int number = 2; table.find(column.name); ++number) column.name = fmt::format("{} ({})", wanted, number);
    table.put(std::move(column));
    return table.columns().back()->name;
}

std::string become(std::size_t before, std::string_view noun, std::size_t after) {
    return fmt::format("{} {} {}.", counted(before, noun), before == 1 ? "becomes" : "become", counted(after, noun));
}

std::string quoted_names(const std::vector<std::string>& names) {
    const std::size_t shown = names.size() > 5 ? 4 : names.size();
    std::string words;
    for (std::size_t i = 0; i < shown; ++i)
        words += (i == 0 ? "\"" : i + 1 == names.size() ? " and \"" : ", \"") + names[i] + '"';
    return shown < names.size() ? words + " and " + counted(names.size() - shown, "other") : words;
}

}  // namespace merging
}  // namespace tessera
