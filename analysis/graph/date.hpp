#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tessera {

/// A date is stored as seconds since 1970-01-01 00:00 in the proleptic Gregorian calendar, without a time zone.
constexpr double seconds_per_day = 86400;

struct CivilTime {
    int year = 1970;
    int month = 1;
    int day = 1;
    double seconds = 0;  ///< Since midnight.
};

/// Nothing where the calendar has no such day.
std::optional<double> to_date(const CivilTime& time);
CivilTime to_civil(double date);

/// "2001-03-04", followed by " 13:05", seconds and milliseconds where they are not zero.
std::string iso_date(double date);
/// Reads "2001-03", "2001-03-04", and the latter with a time after "T" or a space.
std::optional<double> parse_iso_date(std::string_view text);
/// The first and last moment of a year, a month, a day or a time, written as above.
std::optional<std::pair<double, double>> date_period(const std::string& text);

}  // namespace tessera
