// Gives a column of spelled values its type.

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/io/raw_table.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

using Values = std::vector<double>;

bool spelled_whole(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](char c) { return is_digit(c) || c == '-' || c == '+'; });
}

/// "007" and a run of digits too long for a double are names, which reading as numbers would change.
bool is_code(std::string_view text) {
    if (text.size() < 2 || (text.front() != '0' && text.size() < 16)) return false;
    const auto value = parse_count(text);
    return value && (text.front() == '0' || *value > std::size_t{1} << 53);
}

/// A currency sign before or after a number, or a percent sign after it.
std::string_view unit_of(std::string_view text) {
    for (const std::string_view unit : {"$", "\u20AC", "\u00A3", "\u00A5"}) {
        if (text.starts_with(unit) || text.ends_with(unit) || text.substr(text.starts_with('-')).starts_with(unit))
            return unit;
    }
    return text.ends_with('%') ? "%" : "";
}

std::string without_unit(std::string_view text, std::string_view unit) {
    std::string bare(text);
    if (const std::size_t at = bare.find(unit); at != std::string::npos) bare.erase(at, unit.size());
    if (bare.ends_with("\u00A0")) bare.resize(bare.size() - 2);
    return std::string(trimmed(bare));
}

std::optional<double> spelled_date(std::string_view text, DateOrder order) {
    const auto date = parse_spelled_date(text, order);
    return date ? std::optional(date->date) : std::nullopt;
}

/// A number, or a date as Tessera writes one.
std::optional<double> exact_value(std::string_view text) {
    if (const auto number = parse_number(text)) return number;
    if (means_infinite(text)) return text.starts_with('-') ? -HUGE_VAL : HUGE_VAL;
    if (const auto date = parse_iso_date(text)) return date;
    const auto boolean = parse_boolean(text, false);
    return boolean ? std::optional<double>(*boolean) : std::nullopt;
}

std::optional<std::pair<std::string_view, std::string_view>> interval_ends(std::string_view text) {
    const std::size_t comma = text.find(',');
    if (!text.starts_with('[') || !text.ends_with(']') || comma == std::string_view::npos) return std::nullopt;
    return std::pair(trimmed(text.substr(1, comma - 1)), trimmed(text.substr(comma + 1, text.size() - comma - 2)));
}

class ColumnTyper {
public:
    ColumnTyper(const RawColumn& raw, std::size_t rows, Domain domain, const Conventions& conventions,
                const Source& source)
        : raw_(raw), rows_(rows), domain_(domain), conventions_(conventions), source_(source), column_(raw.shape) {}

    Column run() && {
        if (const auto wanted = type_asked_for()) {
            forced_ = true;
            column_.levels.clear();
            read_as(*wanted);
        } else if (raw_.typing == Typing::Guess) {
            guess();
        } else if (raw_.typing == Typing::Words) {
            if (first_value().empty() || !dates()) words();
            mention_numbers();
        } else if (!read_as(raw_.shape.type)) {
            note(fmt::format("is declared as {} but holds {}; its values decide its type", type_name(raw_.shape.type),
                             cited(stray_)));
            guess();
        }
        return std::move(column_);
    }

private:
    std::string_view cell(std::size_t row) const { return trimmed(raw_[row]); }
    void note(std::string_view what) const { source_.note(fmt::format("column {} {}", cited(raw_.shape.name), what)); }
    bool exact() const { return raw_.typing == Typing::Exact && !forced_; }

    std::optional<ColumnType> type_asked_for() const {
        for (const std::string& entry : source_.options.types) {
            const auto [name, type] = parse_type_option(entry);
            if (name == column_.name) return type;
        }
        return std::nullopt;
    }

    std::string_view first_value() const {
        for (std::size_t row = 0; row < rows_; ++row) {
            if (!means_missing(cell(row))) return cell(row);
        }
        return {};
    }

    /// Every value, unless one cannot be read. With `lenient`, such values are missing instead.
    template <class Parse>
    std::optional<Values> read_all(Parse parse, bool lenient = false) {
        Values values;
        values.reserve(rows_);
        unread_ = 0;
        for (std::size_t row = 0; row < rows_; ++row) {
            const std::string_view text = cell(row);
            const std::optional<double> value = text.empty() ? std::nullopt : parse(text);
            if (!value && !means_missing(text)) {
                if (unread_++ == 0) stray_ = text;
                if (!lenient) return std::nullopt;
            }
            values.push_back(value.value_or(missing_value));
        }
        return values;
    }

    /// Reads with whichever of two conventions loses fewer values, for a type that the user asked for.
    template <class Parse, class Convention>
    Values read_leniently(Parse parse, Convention first, Convention second) {
        read_all(parse(second), true);
        const std::size_t lost_by_second = unread_;
        Values values = *read_all(parse(first), true);
        if (unread_ > lost_by_second) values = *read_all(parse(second), true);
        if (unread_)
            note(fmt::format("has {} of another type, such as {}, now missing", counted(unread_, "value"),
                             cited(stray_)));
        return values;
    }

    bool keep(std::optional<Values> values, ColumnType type) {
        if (!values) return false;
        column_.type = type;
        column_.values = std::move(*values);
        return true;
    }

    bool whole() const {
        return std::none_of(column_.values.begin(), column_.values.end(),
                            [](double v) { return v - std::floor(v) > 0; });
    }

    bool read_as(ColumnType type) {
        switch (type) {
            case ColumnType::Text:
                return text();
            case ColumnType::Category:
                return category(SIZE_MAX);
            case ColumnType::List:
                return list();
            case ColumnType::Interval:
                return intervals();
            case ColumnType::Boolean:
                return booleans(true);
            case ColumnType::Date:
                if (forced_ && plain_numbers(true) && serial_dates()) return true;
                return exact() ? keep(read_all(exact_value), type) : dates();
            default:
                if (!(exact() ? keep(read_all(exact_value), type) : numbers(type == ColumnType::Integer && !forced_)))
                    return false;
                column_.type = whole() ? type : ColumnType::Number;
                return true;
        }
    }

    void guess() {
        column_.levels.clear();
        bool blank = true;
        for (std::size_t row = 0; row < rows_ && blank; ++row) blank = cell(row).empty();
        if (blank) {
            text();
        } else if (numbers(true)) {
            if (named_as_date()) serial_dates();
        } else if (!booleans(false) && !dates() && !intervals()) {
            words();
            mention_strays();
        }
    }

    /// The common case, and the one that has to be fast: digits with at most a decimal point.
    bool plain_numbers(bool refuse_codes) {
        bool integers = true;
        auto values = read_all([&](std::string_view text) -> std::optional<double> {
            if (refuse_codes && is_code(text)) return std::nullopt;
            std::int32_t small = 0;
            const auto [end, error] = std::from_chars(text.begin(), text.end(), small);
            if (error == std::errc() && end == text.end()) return small;
            const auto value = parse_number(text);
            if (value && integers) integers = spelled_whole(text);
            return value;
        });
        return keep(std::move(values), integers ? ColumnType::Integer : ColumnType::Number);
    }

    bool numbers(bool refuse_codes) {
        const std::string& option = source_.options.decimal_mark;
        const char asked = option.empty() ? '\0' : option == "comma" ? ',' : '.';
        const char mark = asked ? asked : conventions_.decimal_mark;
        if (mark != ',' && plain_numbers(refuse_codes)) return true;

        const std::string_view unit = unit_of(first_value());
        std::size_t infinite = 0;
        const auto parser = [&](char decimal) {
            infinite = 0;
            return [&, decimal](std::string_view text) -> std::optional<double> {
                if (refuse_codes && is_code(text)) return std::nullopt;
                const auto value = parse_spelled_number(unit.empty() ? text : without_unit(text, unit), decimal);
                if (value || !means_infinite(text)) return value;
                ++infinite;
                return missing_value;
            };
        };
        const char likely = mark ? mark : conventions_.separator == ';' ? ',' : '.';
        const char other = asked ? asked : likely == ',' ? '.' : ',';
        char used = likely;
        auto values = read_all(parser(likely));
        if (!values) values = read_all(parser(used = other));
        if (!values && forced_) values = read_leniently(parser, likely, other);
        if (!keep(std::move(values), ColumnType::Integer)) return false;

        std::string_view marked;
        for (std::size_t row = 0; row < rows_; ++row) {
            if (std::isnan(column_.values[row])) continue;
            if (marked.empty() && cell(row).find_first_of(".,") != std::string_view::npos) marked = cell(row);
            if (cell(row).find(used) != std::string_view::npos) column_.type = ColumnType::Number;
        }
        if (!whole()) column_.type = ColumnType::Number;
        if (infinite) note(fmt::format("has {}, now missing", counted(infinite, "infinite value")));
        if (!unit.empty()) note(fmt::format("is read as numbers without its {} signs", unit));
        if (!mark && used == likely && !marked.empty() && read_all(parser(other))) {
            note(fmt::format("is ambiguous: {} is read with a decimal {}; --decimal point or comma settles it",
                             cited(marked), used == ',' ? "comma" : "point"));
        } else if (!asked && used == ',' && !marked.empty()) {
            note("is read with decimal commas");
        }
        return true;
    }

    bool booleans(bool digits) {
        const auto parser = [](bool with_digits) {
            return [=](std::string_view text) -> std::optional<double> { return parse_boolean(text, with_digits); };
        };
        return keep(forced_ ? read_leniently(parser, true, true) : read_all(parser(digits)), ColumnType::Boolean);
    }

    bool dates() {
        const std::string& option = source_.options.date_order;
        const std::string_view example = first_value();
        // Dots between day and month are the custom only where the day comes first.
        const bool dotted = example.substr(0, 3).find('.') != std::string_view::npos;
        const std::optional<bool> day_first = !option.empty() ? option == "dmy"
                                              : dotted        ? true
                                                              : conventions_.day_first;
        const DateOrder likely = day_first.value_or(true) ? DateOrder::DayFirst : DateOrder::MonthFirst;
        const DateOrder other = !option.empty()      ? likely
                                : day_first == false ? DateOrder::DayFirst
                                                     : DateOrder::MonthFirst;
        const bool years = forced_ || raw_.typing == Typing::Declared;
        const auto parser = [years](DateOrder order) {
            return [=](std::string_view text) {
                const auto year = years && text.size() == 4 ? parse_count(text) : std::nullopt;
                return year ? to_date({.year = static_cast<int>(*year)}) : spelled_date(text, order);
            };
        };
        auto values = read_all(parser(likely));
        if (values && !day_first && read_all(parser(other))) {
            for (std::size_t row = 0; row < rows_; ++row) {
                if (parser(likely)(cell(row)) == parser(other)(cell(row))) continue;
                note(
                    fmt::format("has dates such as {} whose day and month cannot be told apart, so it stays text; "
                                "--dates dmy or mdy settles it",
                                cited(cell(row))));
                return text();
            }
        }
        if (!values) values = read_all(parser(other));
        if (!values && forced_) values = read_leniently(parser, likely, other);
        if (!keep(std::move(values), ColumnType::Date)) return false;
        auto first = parse_spelled_date(example, likely);
        if (!first) first = parse_spelled_date(example, other);
        if (first && first->short_year) note("has two-digit years, read as 1930 to 2029");
        return true;
    }

    bool named_as_date() const {
        const std::string name = lower_case(column_.name);
        const auto words = pieces(name, " _.-");
        return std::any_of(words.begin(), words.end(), [](std::string_view word) {
            return one_of(word, "date datum birthdate startdate enddate birthday born since until");
        });
    }

    /// Turns numbers into dates if all are days as spreadsheets count them, from 1927 to 2064, or spell 20010304.
    bool serial_dates() {
        Values values = column_.values;
        std::string example;
        for (double& value : values) {
            if (std::isnan(value)) continue;
            const int digits = value >= 1e7 && value < 3e7 && value == std::floor(value) ? static_cast<int>(value) : 0;
            const auto date = value >= 10000 && value < 60000
                                  ? std::round((value - 25569) * seconds_per_day)
                                  : to_date({digits / 10000, digits / 100 % 100, digits % 100});
            if (!date) return false;
            if (example.empty()) example = fmt::format("{} as {}", exact_number(value), iso_date(*date));
            value = *date;
        }
        if (example.empty()) return false;
        if (!forced_)
            note(fmt::format("is read as dates, {}; --type {} keeps the numbers", example,
                             cited(column_.name + "=number")));
        return keep(std::move(values), ColumnType::Date);
    }

    bool intervals() {
        const bool dated = exact() && column_.dated;
        bool saw_date = false;
        const auto parser = [&](bool upper) {
            return [&, upper](std::string_view text) -> std::optional<double> {
                const auto ends = interval_ends(text);
                if (!ends) return std::nullopt;
                const auto low = exact_value(ends->first), high = exact_value(ends->second);
                if (!low || !high || (!exact() && !(*low <= *high && std::isfinite(*high - *low)))) return std::nullopt;
                saw_date = saw_date || parse_iso_date(ends->first);
                return upper ? high : low;
            };
        };
        if (!keep(forced_ ? read_leniently(parser, false, false) : read_all(parser(false)), ColumnType::Interval))
            return false;
        column_.upper = *read_all(parser(true), true);
        column_.dated = dated || saw_date;
        return true;
    }

    StringIndex declared_levels() const {
        StringIndex levels;
        for (const std::string& level : column_.levels) levels.add(level);
        return levels;
    }

    bool category(std::size_t most_levels) {
        StringIndex levels = declared_levels();
        Values values(rows_, missing_value);
        for (std::size_t row = 0; row < rows_; ++row) {
            if (!raw_[row].empty()) values[row] = levels.add(raw_[row]);
            if (levels.size() > most_levels) return false;
        }
        column_.levels = std::move(levels).release();
        return keep(std::move(values), ColumnType::Category);
    }

    bool list() {
        StringIndex levels = declared_levels();
        column_.type = ColumnType::List;
        column_.lists.resize(rows_);
        const auto split = raw_.typing == Typing::Exact ? split_escaped_list : split_plain_list;
        for (std::size_t row = 0; row < rows_; ++row) {
            for (const std::string& item : split(raw_[row])) column_.lists[row].push_back(levels.add(item));
        }
        column_.levels = std::move(levels).release();
        return true;
    }

    bool text() {
        column_.type = ColumnType::Text;
        column_.texts.reserve(rows_);
        for (std::size_t row = 0; row < rows_; ++row) column_.texts.emplace_back(raw_[row]);
        return true;
    }

    /// A category where values repeat enough to form groups, and text where they name single things.
    void words() {
        std::size_t present = 0;
        for (std::size_t row = 0; row < rows_; ++row) present += !raw_[row].empty();
        std::size_t most_levels = std::max(present / 2, std::min<std::size_t>(present * 3 / 4, 12));
        const std::string name = lower_case(column_.name);
        if (one_of(name, "id uuid guid doi url uri isbn email") || name.ends_with("_id") || name.ends_with(" id")) {
            most_levels = std::min<std::size_t>(most_levels, 50);
        }
        const bool names_nodes = domain_ == Domain::Nodes && one_of(name, "label name") && most_levels > 12;
        if (present == 0 || names_nodes || !category(most_levels)) text();
        StringIndex spellings;
        std::vector<std::size_t> first_level;
        for (std::size_t i = 0; i < column_.levels.size() && column_.levels.size() <= 100; ++i) {
            const std::uint32_t spelling = spellings.add(lower_case(trimmed(column_.levels[i])));
            if (spelling == first_level.size()) {
                first_level.push_back(i);
                continue;
            }
            return note(fmt::format("has both {} and {}, which are kept apart",
                                    cited(column_.levels[first_level[spelling]]), cited(column_.levels[i])));
        }
    }

    /// Says that strings are all numbers, unless the column's name suggests that they only name things.
    void mention_numbers() {
        if (one_of(column_.name, "id key label name mode parent relation") || first_value().empty()) return;
        if (!read_all(parse_number)) return;
        note(fmt::format("holds numbers that the file declares as text; --type {} reads them as numbers",
                         cited(column_.name + "=number")));
    }

    /// Says why a column that is nearly all numbers, or dates, is not of that type.
    void mention_strays() {
        const auto nearly = [&](auto parse, std::string_view type) {
            const Values values = *read_all(parse, true);
            const auto read = std::count_if(values.begin(), values.end(), [](double v) { return !std::isnan(v); });
            if (unread_ == 0 || static_cast<std::size_t>(read) < 3 * unread_) return false;
            note(fmt::format("is read as {} because of {}, such as {}; --type {} reads those as missing",
                             type_name(column_.type), counted(unread_, "value"), cited(stray_),
                             cited(fmt::format("{}={}", column_.name, type))));
            return true;
        };
        std::size_t with_digits = 0;
        const std::size_t looked_at = std::min<std::size_t>(rows_, 1000);
        for (std::size_t row = 0; row < looked_at; ++row)
            with_digits += !cell(row).empty() && is_digit(cell(row).back());
        if (with_digits == 0 || nearly(parse_any_number, "number")) return;
        nearly(
            [](std::string_view text) {
                const auto date = spelled_date(text, DateOrder::DayFirst);
                return date ? date : spelled_date(text, DateOrder::MonthFirst);
            },
            "date");
    }

    const RawColumn& raw_;
    std::size_t rows_;
    Domain domain_;
    const Conventions& conventions_;
    const Source& source_;
    Column column_;
    bool forced_ = false;     ///< The user named the type.
    std::size_t unread_ = 0;  ///< By the last `read_all`.
    std::string_view stray_;  ///< The first of those.
};

}  // namespace

void learn_conventions(const RawColumn& raw, std::size_t rows, Conventions& conventions) {
    if (raw.typing != Typing::Guess) return;
    char mark = 0;
    bool numeric = true;
    for (std::size_t row = 0; row < std::min<std::size_t>(rows, 200); ++row) {
        const std::string_view text = trimmed(raw[row]);
        if (means_missing(text) || parse_count(text)) continue;
        const bool point = parse_spelled_number(text, '.').has_value();
        const bool comma = parse_spelled_number(text, ',').has_value();
        numeric = numeric && (point || comma);
        if (point != comma) mark = point ? '.' : ',';
        if (point || comma || text.find_first_of("/-") > 2) continue;
        const bool day_first = parse_spelled_date(text, DateOrder::DayFirst).has_value();
        if (day_first != parse_spelled_date(text, DateOrder::MonthFirst).has_value()) conventions.day_first = day_first;
    }
    if (numeric && mark && conventions.separator && conventions.decimal_mark != '.') conventions.decimal_mark = mark;
}

Column typed_column(const RawColumn& raw, std::size_t rows, Domain domain, const Conventions& conventions,
                    const Source& source) {
    return ColumnTyper(raw, rows, domain, conventions, source).run();
}

std::pair<std::string, ColumnType> parse_type_option(std::string_view entry) {
    const std::size_t equals = entry.rfind('=');
    const auto type = equals == std::string_view::npos ? std::nullopt : type_named(entry.substr(equals + 1));
    if (!type) {
        throw UsageError(
            fmt::format("--type takes COLUMN=TYPE, not {}; the types are number, integer, boolean, "
                        "category, date, text, interval and list",
                        cited(entry)));
    }
    return {std::string(entry.substr(0, equals)), *type};
}

}  // namespace tessera::io
