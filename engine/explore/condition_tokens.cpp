#include "engine/explore/condition_tokens.hpp"

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/attributes.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/operand.hpp"

namespace tessera {
namespace {

constexpr std::string_view blanks = " \t\r\n";
constexpr std::string_view word_ends = " \t\r\n()<>=!,&|\"'`";

/// Inside quotes, a doubled quote or a backslash before one stands for the quote itself.
void read_quoted(std::string_view condition, Token& token) {
    const char quote = condition[token.start];
    token.kind = quote == '`' ? Token::Kind::Name : Token::Kind::Text;
    token.closed = false;
    for (token.end = token.start + 1; token.end < condition.size() && !token.closed; ++token.end) {
        const char c = condition[token.end];
        const char next = token.end + 1 < condition.size() ? condition[token.end + 1] : '\0';
        if ((c == quote && next == quote) || (c == '\\' && (next == quote || next == '\\'))) {
            token.text += condition[++token.end];
        } else if (c == quote) {
            token.closed = true;
        } else {
            token.text += c;
        }
    }
}

std::string in_quotes(std::string_view text, char quote) {
    std::string result(1, quote);
    for (const char c : text) result.append(c == quote || c == '\\' ? 2 : 1, c);
    return result + quote;
}

std::vector<std::string> values_of(const Network& network, const std::string& name) {
    ColumnPtr column = source_column(network, name);
    if (!column) column = network.link_table.find(name);
    if (column && column->type == ColumnType::Boolean) return {"true", "false"};
    std::vector<std::string> values;
    if (column) std::ranges::transform(column->levels, std::back_inserter(values), condition_text);
    return values;
}

/// What may follow the tokens before `at`.
std::vector<std::string> words_after(const Network& network, const std::vector<Token>& tokens, std::size_t at) {
    const auto opens_test = [&](std::size_t i) {
        return i == 0 || tokens[i - 1].is("and") || tokens[i - 1].is("or") || tokens[i - 1].is("not") ||
               tokens[i - 1].is("(");
    };
    if (at > 0 && tokens[at - 1].is("is")) return {"missing", "not missing"};
    if (at > 1 && tokens[at - 2].is("is") && tokens[at - 1].is("not")) return {"missing"};
    if (opens_test(at)) {
        std::vector<std::string> names;
        std::ranges::transform(known_names(network), std::back_inserter(names), condition_name);
        return names;
    }
    if (opens_test(at - 1)) return {"==", "!=", ">=", "<=", ">", "<", "contains", "is missing", "in ("};
    if (tokens[at - 1].is_comparison() || tokens[at - 1].is("contains")) return values_of(network, tokens[at - 2].text);
    return {"and", "or"};
}

/// Those of `words` that hold what was typed; the ones that start with it come first.
std::vector<std::string> words_like(std::string_view text, std::vector<std::string> words) {
    const std::string typed = search_key(text);
    std::erase_if(words, [&](const std::string& word) { return search_key(word).find(typed) == std::string::npos; });
    std::ranges::stable_partition(words, [&](const std::string& word) { return search_key(word).find(typed) < 2; });
    return words;
}

}  // namespace

bool Token::is(std::string_view word) const {
    return (kind == Kind::Word || kind == Kind::Symbol) && lower_case(text) == word;
}

bool Token::is_comparison() const {
    return is("==") || is("=") || is("!=") || is("<>") || is("<") || is("<=") || is(">") || is(">=");
}

std::vector<Token> condition_tokens(std::string_view condition) {
    std::vector<Token> tokens;
    for (std::size_t at = condition.find_first_not_of(blanks); at != std::string_view::npos;
         at = condition.find_first_not_of(blanks, tokens.back().end)) {
        Token token{.start = at};
        const char c = condition[at];
        if (c == '"' || c == '\'' || c == '`') {
            read_quoted(condition, token);
        } else {
            const bool symbol = word_ends.find(c) != std::string_view::npos;
            token.kind = symbol ? Token::Kind::Symbol : Token::Kind::Word;
            token.end = !symbol                            ? condition.find_first_of(word_ends, at)
                        : c == '(' || c == ')' || c == ',' ? at + 1
                                                           : condition.find_first_not_of("<>=!&|", at);
            token.end = std::min(token.end, condition.size());
            token.text = condition.substr(at, token.end - at);
        }
        tokens.push_back(std::move(token));
    }
    tokens.push_back({.start = condition.size(), .end = condition.size()});
    return tokens;
}

std::string condition_name(std::string_view name) {
    const std::string word = lower_case(name);
    const bool plain = !name.empty() && name.find_first_of(word_ends) == std::string_view::npos && word != "and" &&
                       word != "or" && word != "not" && !parse_number(name);
    return plain ? std::string(name) : in_quotes(name, '`');
}

std::string condition_text(std::string_view text) {
    return in_quotes(text, '"');
}

Completions complete_condition(const Network& network, std::string_view condition) {
    const std::vector<Token> tokens = condition_tokens(condition);
    std::size_t at = tokens.size() - 1;
    if (at > 0) {
        const Token& last = tokens[at - 1];
        if (last.end == condition.size() && (last.kind == Token::Kind::Word || !last.closed)) --at;
    }
    return {tokens[at].start, words_like(tokens[at].text, words_after(network, tokens, at))};
}

Completions complete_formula(const Network& network, Domain domain, std::string_view formula) {
    const std::vector<Token> tokens = condition_tokens(formula);
    Token last = tokens[tokens.size() - std::min<std::size_t>(tokens.size(), 2)];
    if (last.kind == Token::Kind::Text && !last.closed) return {};
    if (last.end < formula.size() || (last.kind != Token::Kind::Word && last.closed)) last = tokens.back();
    if (last.kind == Token::Kind::Word) {
        const std::size_t after_sign = last.text.find_last_of(arithmetic_signs) + 1;
        last.start += after_sign;
        last.text.erase(0, after_sign);
    }
    std::vector<std::string> words;
    if (domain == Domain::Links)
        std::ranges::transform(network.link_table.names(), back_inserter(words), condition_name);
    for (const std::string& name : known_names(network)) {
        if (name.starts_with(link_prefix) || name.starts_with(order_prefix)) continue;
        if (domain == Domain::Nodes) {
            words.push_back(condition_name(name));
            continue;
        }
        for (const std::string_view end : {source_prefix, target_prefix})
            words.push_back(condition_name(std::string(end) + name));
    }
    for (const formula::Function& function : formula::functions()) words.push_back(std::string(function.name) + '(');
    return {last.start, words_like(last.text, std::move(words))};
}

}  // namespace tessera
