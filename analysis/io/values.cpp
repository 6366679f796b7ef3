#include "analysis/io/values.hpp"

#include <algorithm>
#include <charconv>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"

namespace tessera::io {
namespace {

bool take(std::string_view& text, std::string_view prefix) {
    if (!text.starts_with(prefix)) return false;
    text.remove_prefix(prefix.size());
    return true;
}

std::string_view take_while(std::string_view& text, bool (*wanted)(char)) {
    const std::string_view run = text.substr(0, std::find_if_not(text.begin(), text.end(), wanted) - text.begin());
    text.remove_prefix(run.size());
    return run;
}

/// The value of up to four digits, or -1.
int small_number(std::string_view digits) {
    const auto value = digits.size() <= 4 ? parse_count(digits) : std::nullopt;
    return value ? static_cast<int>(*value) : -1;
}

/// 1 to 12 for an English month's name or its first three or more letters, else 0.
int month_named(std::string_view word) {
    constexpr std::string_view months[]{"january", "february", "march",     "april",   "may",      "june",
                                        "july",    "august",   "september", "october", "november", "december"};
    if (word.size() < 3 || word.size() > 9) return 0;
    const std::string lower = lower_case(word);
    for (int i = 0; i < 12; ++i) {
        if (months[i].starts_with(lower)) return i + 1;
    }
    return 0;
}

/// Seconds to add to a time in the zone `text` to get UTC.
std::optional<double> zone_shift(std::string_view text) {
    if (text.empty() || one_of(text, "z utc gmt")) return 0;
    const double sign = take(text, "+") ? -1 : take(text, "-") ? 1 : 0;
    const int hours = small_number(text.substr(0, 2));
    if (sign == 0 || text.size() < 2 || hours < 0 || hours > 14) return std::nullopt;
    text.remove_prefix(2);
    take(text, ":");
    const int minutes = text.empty() ? 0 : small_number(text);
    if (minutes < 0 || minutes > 59) return std::nullopt;
    return sign * (hours * 3600 + minutes * 60);
}

std::optional<double> time_of_day(std::string_view text) {
    int hour = small_number(take_while(text, is_digit));
    if (hour < 0 || hour > 24 || !take(text, ":")) return std::nullopt;
    const int minute = small_number(take_while(text, is_digit));
    const auto in_seconds = [](char c) { return is_digit(c) || c == '.' || c == ','; };
    const auto second = take(text, ":") ? parse_any_number(take_while(text, in_seconds)) : 0.0;
    if (minute < 0 || minute > 59 || !second || *second >= 61) return std::nullopt;
    if (!take(text, "\u202F")) text = trimmed(text);
    if (const std::string half = lower_case(text.substr(0, 2)); half == "am" || half == "pm") {
        if (hour > 12) return std::nullopt;
        hour = hour % 12 + (half == "pm" ? 12 : 0);
        text = trimmed(text.substr(2));
    }
    const auto shift = zone_shift(text);
    return shift ? std::optional(hour * 3600.0 + minute * 60.0 + *second + *shift) : std::nullopt;
}

/// The two or three words of a date, and the mark between the first two.
struct DateParts {
    std::string_view words[3];
    std::size_t count = 0;
    char mark = 0;
};

DateParts take_date_parts(std::string_view& text) {
    DateParts parts;
    while (parts.count < 3 && !text.empty()) {
        if (parts.count > 0) {
            const auto between = take_while(text, [](char c) { return c == ' ' || (c >= ',' && c <= '/'); });
            if (between.empty() || between.size() > 2) return {};
            if (parts.count == 1) parts.mark = between.front();
        }
        std::string_view word = take_while(text, is_digit);
        if (word.empty()) word = take_while(text, is_letter);
        if (word.empty()) return {};
        if (is_digit(word.front()) && one_of(text.substr(0, 2), "st nd rd th")) text.remove_prefix(2);
        parts.words[parts.count++] = word;
    }
    return parts;
}

}  // namespace

std::string_view without_padding(std::string_view text) {
    for (text = trimmed(text); text.starts_with("\u00A0");) text = trimmed(text.substr(2));
    while (text.ends_with("\u00A0")) text = trimmed(text.substr(0, text.size() - 2));
    return text;
}

std::vector<std::string_view> pieces(std::string_view text, std::string_view marks) {
    std::vector<std::string_view> found;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find_first_of(marks, at), text.size());
        if (const std::string_view piece = trimmed(text.substr(at, end - at)); !piece.empty()) found.push_back(piece);
        at = end + 1;
    }
    return found;
}

std::optional<std::size_t> word_position(std::string_view word, std::string_view words) {
    for (std::size_t position = 0, at = 0; at < words.size(); ++position) {
        const std::size_t end = std::min(words.find(' ', at), words.size());
        if (words.substr(at, end - at) == word) return position;
        at = end + 1;
    }
    return std::nullopt;
}

bool one_of(std::string_view word, std::string_view words) {
    return word.size() <= words.size() && word_position(lower_case(word), words);
}

std::string folded(std::string_view name) {
    std::string result = lower_case(name);
    std::erase_if(result, [](char c) { return !is_letter(c) && !is_digit(c) && (c & 0x80) == 0; });
    return result;
}

bool means_missing(std::string_view text) {
    if (text.empty()) return true;
    if (is_digit(text.back()) || text.size() > 7) return false;
    return one_of(
        text,
        "na n/a n.a. nan nat null none <na> \\n - -- \u2013 \u2014 . ? #n/a #div/0! #value! #ref! #num! #null! #name?");
}

bool means_infinite(std::string_view text) {
    return one_of(text, "inf +inf -inf infinity +infinity -infinity");
}

std::optional<bool> parse_boolean(std::string_view text, bool digits) {
    if (one_of(text, digits ? "true yes 1 t y" : "true yes")) return true;
    if (one_of(text, digits ? "false no 0 f n" : "false no")) return false;
    return std::nullopt;
}

std::optional<std::size_t> parse_count(std::string_view text) {
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (text.empty() || end != text.data() + text.size()) return std::nullopt;
    return error == std::errc() ? value : SIZE_MAX;
}

std::optional<double> parse_spelled_number(std::string_view text, char mark) {
    if (mark == '.' || text.find('.') == std::string_view::npos) {
        if (const auto plain = parse_number(text)) return plain;
    }
    if (text.size() > 40) return std::nullopt;
    std::string plain = take(text, "-") || take(text, "\u2212") ? "-" : "";
    if (plain.empty()) take(text, "+");
    const std::string_view first = take_while(text, is_digit);
    plain += first;
    const std::string_view separators[]{mark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"};
    for (const std::string_view separator : separators) {
        if (!text.starts_with(separator)) continue;
        if (first.empty() || first.size() > 3 || first.front() == '0') return std::nullopt;
        while (take(text, separator)) {
            const std::string_view group = take_while(text, is_digit);
            if (group.size() != 3) return std::nullopt;
            plain += group;
        }
        break;
    }
    if (take(text, {&mark, 1})) {
        plain += '.';
    } else if (!text.empty() && text.front() != 'e' && text.front() != 'E') {
        return std::nullopt;
    }
    return parse_number(plain.append(text));
}

std::optional<double> parse_any_number(std::string_view text) {
    if (const auto plain = parse_number(text)) return plain;
    const auto with_comma = parse_spelled_number(text, ',');
    return with_comma ? with_comma : parse_spelled_number(text, '.');
}

bool number_or_missing(std::string_view text) {
    return means_missing(text) || parse_any_number(text);
}

std::optional<SpelledDate> parse_spelled_date(std::string_view text, DateOrder order) {
    if (text.size() > 48) return std::nullopt;
    const DateParts parts = take_date_parts(text);
    if (parts.count < 2) return std::nullopt;
    const auto& [first, second, third] = parts.words;
    std::string_view year = third, month = second, day = first;
    const bool named = month_named(first) || month_named(second);
    if (!named && (parts.mark == ' ' || parts.mark == ',')) return std::nullopt;
    if (parts.count == 2) {
        const bool year_first = small_number(first) >= 0 && first.size() == 4;
        year = year_first ? first : second, month = year_first ? second : first, day = "1";
        if (year.size() != 4 || (!named && (parts.mark == '.' || month.size() != 2))) return std::nullopt;
    } else if (first.size() == 4 && is_digit(first.front())) {
        year = first, day = third;
    } else if (month_named(first) || (!named && order == DateOrder::MonthFirst)) {
        month = first, day = second;
    }
    // "1.2.10" is more often a version or a section than a date.
    const bool version = !named && parts.mark != '/' && year.size() == 2 && day.size() + month.size() < 4;
    CivilTime time{small_number(year), named ? month_named(month) : small_number(month), small_number(day)};
    if (time.year < 0 || (year.size() != 2 && year.size() != 4) || day.size() > 2 || version) return std::nullopt;
    if (year.size() == 2) time.year += time.year < 30 ? 2000 : 1900;
    if (!text.empty()) {
        if (!take(text, "T") && !take(text, ", ") && !take(text, " ")) return std::nullopt;
        const auto seconds = time_of_day(trimmed(text));
        if (!seconds) return std::nullopt;
        time.seconds = *seconds;
    }
    const auto date = to_date(time);
    return date ? std::optional(SpelledDate{*date, year.size() == 2}) : std::nullopt;
}

void append_list_item(std::string& list, std::string_view item) {
    if (item.empty()) return;
    if (!list.empty()) list += "; ";
    for (const char c : item) {
        if (c == ';' || c == '\\') list += '\\';
        list += c;
    }
}

std::vector<std::string> split_escaped_list(std::string_view list) {
    std::vector<std::string> items(list.empty() ? 0 : 1);
    while (!list.empty()) {
        if (take(list, "; ")) {
            items.emplace_back();
            continue;
        }
        if (list.size() > 1) take(list, "\\");
        items.back() += list.front();
        list.remove_prefix(1);
    }
    return items;
}

std::vector<std::string> split_plain_list(std::string_view list) {
    if (list.size() >= 2 && list.front() == '[' && list.back() == ']') list = list.substr(1, list.size() - 2);
    const auto holds = [&](char c) { return list.find(c) != std::string_view::npos; };
    const char separator = holds('|') ? '|' : holds(';') ? ';' : ',';
    std::vector<std::string> items;
    for (std::string_view item : pieces(list, {&separator, 1})) {
        const bool quoted = item.size() >= 2 && item.front() == item.back() && (item[0] == '"' || item[0] == '\'');
        if (quoted) item = item.substr(1, item.size() - 2);
        if (!item.empty()) items.emplace_back(item);
    }
    return items;
}

bool needs_guard(std::string_view text) {
    // Text that already looks guarded is guarded again, so that taking one apostrophe off is always right.
    take_while(text, [](char c) { return c == '\''; });
    if (text.empty()) return false;
    const char first = text.front();
    if (first == '=' || first == '@' || first == '+' || is_blank(first) || is_blank(text.back())) return true;
    return first == '-' && !parse_number(text);
}

}  // namespace tessera::io
