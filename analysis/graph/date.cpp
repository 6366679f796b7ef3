#include "analysis/graph/date.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

/// Takes `separator` and then exactly `digits` digits off the front of `text`.
bool take_field(std::string_view& text, std::string_view separator, std::size_t digits, int& value) {
    if (!text.starts_with(separator) || text.size() < separator.size() + digits) return false;
    int read = 0;
    for (const char c : text.substr(separator.size(), digits)) {
        if (c < '0' || c > '9') return false;
        read = read * 10 + (c - '0');
    }
    value = read;
    text.remove_prefix(separator.size() + digits);
    return true;
}

}  // namespace

std::optional<double> to_date(const CivilTime& time) {
    using namespace std::chrono;
    if (std::abs(time.year) > 32000 || time.month < 1 || time.month > 12 || time.day < 1 || time.day > 31) return {};
    const year_month_day civil{year{time.year}, month{unsigned(time.month)}, day{unsigned(time.day)}};
    if (!civil.ok()) return std::nullopt;
    return static_cast<double>(sys_days{civil}.time_since_epoch().count()) * seconds_per_day + time.seconds;
}

CivilTime to_civil(double date) {
    using namespace std::chrono;
    date = std::clamp(date, -1e12, 9e11);  // The years that the calendar type can hold.
    const double whole_days = std::floor(date / seconds_per_day);
    const year_month_day civil{sys_days{days{static_cast<long>(whole_days)}}};
    return {int(civil.year()), int(unsigned(civil.month())), int(unsigned(civil.day())),
            date - whole_days * seconds_per_day};
}

std::string iso_date(double date) {
    if (std::isnan(date)) return {};
    const CivilTime time = to_civil(std::round(date * 1000) / 1000);
    const long milliseconds = std::lround(time.seconds * 1000);
    std::string text = fmt::format("{:04}-{:02}-{:02}", time.year, time.month, time.day);
    if (milliseconds) text += fmt::format(" {:02}:{:02}", milliseconds / 3600000, milliseconds / 60000 % 60);
    if (milliseconds % 60000) text += fmt::format(":{:02}", milliseconds / 1000 % 60);
    if (milliseconds % 1000) text += fmt::format(".{:03}", milliseconds % 1000);
    return text;
}

std::optional<double> parse_iso_date(std::string_view text) {
    CivilTime time;
    if (!take_field(text, "", 4, time.year) || !take_field(text, "-", 2, time.month)) return std::nullopt;
    if (text.empty()) return to_date(time);
    if (!take_field(text, "-", 2, time.day)) return std::nullopt;
    if (text.empty()) return to_date(time);

    int hour = 0;
    int minute = 0;
    if (!take_field(text, "T", 2, hour) && !take_field(text, " ", 2, hour)) return std::nullopt;
    if (!take_field(text, ":", 2, minute) || hour > 24 || minute > 59) return std::nullopt;
    if (text.ends_with('Z')) text.remove_suffix(1);
    const auto second = text.empty() ? 0.0 : text.front() == ':' ? parse_number(text.substr(1)) : std::nullopt;
    if (!second || *second < 0 || *second >= 61) return std::nullopt;
    time.seconds = hour * 3600.0 + minute * 60.0 + *second;
    return to_date(time);
}

std::optional<std::pair<double, double>> date_period(const std::string& text) {
    const auto first = parse_iso_date(text.size() == 4 ? text + "-01" : text);
    if (!first) return std::nullopt;
    if (text.size() >= 10) return std::pair(*first, *first + (text.size() == 10 ? seconds_per_day - 1e-3 : 0));
    const CivilTime start = to_civil(*first);
    const bool next_year = text.size() == 4 || start.month == 12;
    return std::pair(*first, *to_date({start.year + next_year, next_year ? 1 : start.month + 1}) - 1e-3);
}

}  // namespace tessera
