#include "analysis/graph/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

/// Edit distance in which swapping two neighbouring letters counts once.
std::size_t typing_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> before(b.size() + 1), last(b.size() + 1), row(b.size() + 1);
    std::iota(last.begin(), last.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] != b[j - 1])});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], before[j - 2] + 1);
            }
        }
        before.swap(last);
        last.swap(row);
    }
    return last.back();
}

}  // namespace

InputError::InputError(std::string_view file, std::size_t line, std::string_view cause)
    : std::runtime_error(line ? fmt::format("{}:{}: {}", file, line, cause) : fmt::format("{}: {}", file, cause)) {}

std::string unknown_name_message(std::string_view kind, std::string_view name, std::span<const std::string> known) {
    const std::string wanted = lower_case(name.substr(0, 200));
    std::vector<std::pair<std::size_t, std::size_t>> ranked;
    for (std::size_t i = 0; i < known.size(); ++i) {
        const std::string candidate = lower_case(known[i]);
        const bool holds_it = wanted.size() > 2 && candidate.find(wanted) != std::string::npos;
        ranked.emplace_back(holds_it ? 2 : typing_distance(wanted, candidate), i);
    }
    std::sort(ranked.begin(), ranked.end());
    std::string message = fmt::format("unknown {} \"{}\"", kind, name);
    for (std::size_t i = 0; i < ranked.size() && i < 3 && ranked[i].first <= ranked[0].first + 1; ++i) {
        message += fmt::format("{}\"{}\"", i == 0 ? "; did you mean " : " or ", known[ranked[i].second]);
    }
    return ranked.empty() ? message : message + "?";
}

}  // namespace tessera
