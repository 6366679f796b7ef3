#include "engine/plot/ticks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

double round_step(double at_least) {
    const double power = std::pow(10, std::floor(std::log10(at_least)));
    for (const double factor : {1, 2, 5}) {
        if (power * factor >= at_least * (1 - 1e-9)) return power * factor;
    }
    return power * 10;
}

/// With as many digits as tell it from its neighbours. `largest` gives all of an axis's labels one form.
std::string tick_label(double value, double step, double largest) {
    if (value == 0) return "0";
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
    if (largest >= 1e15 || decimals > 6) return fmt::format("{:.6g}", value);
    if (step >= 1e8) return fmt::format("{:.6g} G", value / 1e9);
    if (step >= 1e5 && largest >= 1e6) return fmt::format("{:.6g} M", value / 1e6);
    if (decimals > 0 || largest < 1e4) return fmt::format("{:.{}f}", value, decimals);
    const std::string digits = counted(static_cast<std::size_t>(std::llround(std::abs(value))), "");
    return (value < 0 ? "-" : "") + digits.substr(0, digits.find(' '));
}

const char* month_name(int month) {
    constexpr std::array names{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    return names[static_cast<std::size_t>(month - 1)];
}

std::vector<Tick> month_ticks(double from, double to, int months) {
    std::vector<Tick> ticks;
    const int years = std::max(months / 12, 1);
    for (int year = to_civil(from).year / years * years - years; year <= to_civil(to).year; year += years) {
        for (int month = 1; month <= 12; month += months) {
            const double date = to_date({year, month}).value_or(-HUGE_VAL);
            if (date < from || date > to) continue;
            ticks.push_back(
                {0, months >= 12 ? std::to_string(year) : fmt::format("{} {}", month_name(month), year), date});
        }
    }
    return ticks;
}

}  // namespace

std::vector<Tick> number_ticks(double from, double to, double most, bool whole) {
    std::vector<Tick> ticks;
    const double largest = std::max(std::abs(from), std::abs(to));
    if (!(to > from) || !std::isfinite(to - from)) return ticks;
    const double step = round_step(std::max({(to - from) / std::max(most, 2.0), whole ? 1.0 : 0.0, largest * 1e-13}));
    for (double count = std::ceil(from / step); count * step <= to; ++count) {
        ticks.push_back({0, tick_label(count * step, step, largest), count * step});
    }
    return ticks;
}

std::vector<Tick> logarithmic_ticks(double from, double to, bool whole) {
    std::vector<Tick> ticks;
    if (from <= 0 && to >= 0) ticks.push_back({0, "0", 0});
    const double largest = std::max({std::abs(from), std::abs(to), 1e-300});
    const int top = static_cast<int>(std::floor(std::log10(largest)));
    const int bottom = from > 0 ? static_cast<int>(std::floor(std::log10(from))) : whole ? 0 : top - 7;
    for (const double factor : {1, 3}) {
        for (int power = top; power >= (whole ? std::max(bottom, 0) : bottom); --power) {
            for (const double sign : {1, -1}) {
                const double value = sign * factor * std::pow(10, power);
                if (value < from || value > to) continue;
                ticks.push_back({0, tick_label(value, std::pow(10, power), std::abs(value)), value});
            }
        }
    }
    return ticks;
}

std::vector<Tick> date_ticks(double from, double to, double most) {
    if (from == to) return {{0, iso_date(from), from}};
    const double wanted = (to - from) / std::max(most, 2.0);
    constexpr double day = seconds_per_day;
    for (const int months : {1, 2, 3, 6, 12}) {
        if (wanted > 14 * day && wanted <= months * 30.5 * day) return month_ticks(from, to, months);
    }
    if (wanted > 14 * day)
        return month_ticks(from, to, 12 * static_cast<int>(round_step(std::min(wanted / (365.25 * day), 1e4))));

    double step = 14 * day;
    for (const double finer : {7 * day, 2 * day, day, 43200., 21600., 10800., 3600., 1800., 900., 300., 60., 15., 1.}) {
        if (finer >= wanted) step = finer;
    }
    constexpr double a_monday = 4 * day;
    std::vector<Tick> ticks;
    for (double date = a_monday + std::ceil((from - a_monday) / step) * step; date <= to && ticks.size() < 1000;
         date += step) {
        const CivilTime time = to_civil(date);
        std::string label = fmt::format("{} {}", time.day, month_name(time.month));
        if (ticks.empty() || to_civil(ticks.back().value).year != time.year) label += fmt::format(" {}", time.year);
        if (time.seconds != 0) label = iso_date(date).substr(iso_date(date).find(' ') + 1);
        ticks.push_back({0, label, date});
    }
    return ticks;
}

}  // namespace tessera
