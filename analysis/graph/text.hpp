#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace tessera {

/// ASCII letters in lower case; other bytes unchanged.
std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);

/// The shortest text that reads back as exactly `value`. Whole numbers have no point or exponent; NaN is "".
std::string exact_number(double value);
/// `value` to about four significant digits, with thousands separated, for people to read.
std::string readable_number(double value);
/// The finite number that the whole of `text` spells, with a decimal point.
std::optional<double> parse_number(std::string_view text);

/// "1 node", "2,875 links".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace tessera
