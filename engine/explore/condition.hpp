#pragma once

#include <functional>

#include "analysis/graph/error.hpp"
#include "engine/explore/pick.hpp"

namespace tessera {

/// A fault in a condition. `what()` gives the cause, then the condition with a mark under the place.
class ConditionError : public InputError {
public:
    ConditionError(std::string_view condition, std::size_t at, std::string why);

    std::size_t position;  ///< In bytes.
    std::string cause;
};

/// Picks what meets a condition such as `papers >= 5 and country == "FR"`. One that names a link attribute picks
/// links, and the end nodes at which it holds. `prepare` is called with each attribute's name before it is looked
/// up in `network`, and may add the column to it.
Pick pick_where(const Network& network, std::string_view condition,
                const std::function<void(const std::string&)>& prepare);

/// Before a node attribute's name, these give its value at one end of each link.
constexpr std::string_view source_prefix = "source:";
constexpr std::string_view target_prefix = "target:";

/// The value of a formula such as `log(papers + 1)` in each row of a table. Conditions are formulas too.
Column formula_column(const Network& network, Domain domain, std::string_view formula,
                      const std::function<void(const std::string&)>& prepare);

/// Ways to finish the word at the end of `condition`. Each replaces the text from `start` on.
struct Completions {
    std::size_t start = 0;
    std::vector<std::string> words;
};
Completions complete_condition(const Network& network, std::string_view condition);
Completions complete_formula(const Network& network, Domain domain, std::string_view formula);

/// An attribute's name, or a text, as a condition must spell it.
std::string condition_name(std::string_view name);
std::string condition_text(std::string_view text);

}  // namespace tessera
