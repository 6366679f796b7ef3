#include "analysis/graph/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace tessera {

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return result;
}

std::string_view trimmed(std::string_view text) {
    const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
    while (!text.empty() && blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && blank(text.back())) text.remove_suffix(1);
    return text;
}

std::string exact_number(double value) {
    if (std::isnan(value)) return {};
    char buffer[32];
    const bool whole = std::abs(value) < 1e16 && value == std::floor(value);
    char* end = whole ? std::to_chars(buffer, std::end(buffer), static_cast<std::int64_t>(value)).ptr
                      : std::to_chars(buffer, std::end(buffer), value).ptr;
    return {buffer, end};
}

std::string readable_number(double value) {
    if (std::isnan(value)) return {};
    const double size = std::abs(value);
    if (size < 999.95 || size >= 1e15) return fmt::format("{:.4g}", value + 0.0);
    std::string digits = fmt::format("{:.0f}", value);
    if (size < 9999.5) return digits;  // Years take no separator.
    for (auto at = std::ssize(digits) - 3; at > (value < 0 ? 1 : 0); at -= 3) digits.insert(at, ",");
    return digits;
}

std::optional<double> parse_number(std::string_view text) {
    if (text.size() > 1 && text.front() == '+' && text[1] != '-') text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::string counted(std::size_t count, std::string_view noun) {
    std::string digits = std::to_string(count);
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(at, ",");
    return fmt::format("{} {}{}", digits, noun, count == 1 ? "" : "s");
}

}  // namespace tessera
