#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Single values as people and programs spell them.
namespace tessera::io {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

/// Without the blanks and no-break spaces around it.
std::string_view without_padding(std::string_view text);
/// The trimmed runs of `text` between any of `marks`, but for empty ones.
std::vector<std::string_view> pieces(std::string_view text, std::string_view marks);
/// Where `word` stands among the space-separated `words`.
std::optional<std::size_t> word_position(std::string_view word, std::string_view words);
/// Whether `word` is among the space-separated lower-case `words`, in any letter case.
bool one_of(std::string_view word, std::string_view words);
/// A name in lower case without its spaces and punctuation: "Source ID" and "source_id" are "sourceid".
std::string folded(std::string_view name);

/// Blank, "NA", "NaN", "#N/A" and the like. Only a column of numbers, dates or booleans treats these as missing.
bool means_missing(std::string_view text);
bool means_infinite(std::string_view text);
/// "true", "false", "yes" or "no" in any case; with `digits`, also "1", "0" and the initials.
std::optional<bool> parse_boolean(std::string_view text, bool digits);
/// Digits only.
std::optional<std::size_t> parse_count(std::string_view text);

/// A number with `mark` ('.' or ',') as its decimal mark, and perhaps separators between groups of three digits.
std::optional<double> parse_spelled_number(std::string_view text, char mark);
/// A number with either decimal mark.
std::optional<double> parse_any_number(std::string_view text);

bool number_or_missing(std::string_view text);

enum class DateOrder : std::uint8_t { DayFirst, MonthFirst };

struct SpelledDate {
    double date = 0;
    bool short_year = false;  ///< The century was guessed.
};

/// "2001-03-04", "1885-03", "4.3.2001", "4/3/01", "4 March 2001", "Mar 4, 2001", each perhaps with a time and a
/// zone. `order` settles only forms that start with two numbers.
std::optional<SpelledDate> parse_spelled_date(std::string_view text, DateOrder order);

/// A list's items as one text, with ';' and '\' inside items escaped.
void append_list_item(std::string& list, std::string_view item);
std::vector<std::string> split_escaped_list(std::string_view list);
/// Reads "a; b", "a|b", "a, b" and "[a, b]".
std::vector<std::string> split_plain_list(std::string_view list);

/// Whether a CSV cell needs a leading apostrophe: a spreadsheet would run it, or a reader would trim it.
bool needs_guard(std::string_view text);

}  // namespace tessera::io
