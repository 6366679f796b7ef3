#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tessera {

/// These stand inside words, for the parser to tell `a-b` from the name `first-year`.
constexpr std::string_view arithmetic_signs = "+-*/^";

struct Token {
    enum class Kind { Word, Text, Name, Symbol, End };  ///< Text is in quotes, a Name in backticks.
    Kind kind = Kind::End;
    std::string text;
    std::size_t start = 0;
    std::size_t end = 0;
    bool closed = true;  ///< False where the closing quote is missing.

    /// Whether this is the keyword, in any letter case, or the symbol.
    bool is(std::string_view word) const;
    bool is_comparison() const;
};

/// The last token is always End.
std::vector<Token> condition_tokens(std::string_view condition);

}  // namespace tessera
