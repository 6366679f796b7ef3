#include "engine/explore/condition.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "engine/explore/attributes.hpp"
#include "engine/explore/condition_tokens.hpp"
#include "engine/explore/operand_tests.hpp"

namespace tessera {
namespace {

using formula::Operand;
using formula::Relation;
using formula::Scope;

/// Works out a condition, or a formula for one table, as it reads it. Names and values may hold the signs of
/// arithmetic, as `first-year` and 2001-02 do, so a word is taken apart only where it makes no sense whole.
class ConditionParser {
public:
    ConditionParser(const Network& network, std::string_view text,
                    const std::function<void(const std::string&)>& prepare, std::optional<Domain> table)
        : network_(network), text_(text), prepare_(prepare), table_(table), tokens_(condition_tokens(text)) {}

    Operand parse() {
        for (const Token& token : tokens_) {
            if (!token.closed) fail(token, "this quote is never closed");
        }
        Operand result = any_of();
        if (!table_) need_flag(result);
        if (peek().kind != Token::Kind::End)
            fail(peek(), table_ ? "expected an operator such as + or * here" : "expected \"and\" or \"or\" here");
        return result;
    }

private:
    [[noreturn]] void fail(const Token& token, std::string cause) const {
        throw ConditionError(text_, token.start, std::move(cause));
    }
    template <class Work>
    Operand blaming(const Token& token, Work work) const {
        try {
            return work();
        } catch (const formula::Unsuitable& error) {
            fail(token, error.what());
        }
    }
    template <class Read>
    Operand nested(Read read) {
        if (++depth_ > 100) fail(peek(), "this is nested deeper than the limit of 100");
        Operand result = read();
        --depth_;
        return result;
    }

    const Token& peek(std::size_t ahead = 0) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }
    bool accept(std::string_view word) { return peek().is(word) && ++next_ != 0; }
    void need_word(const char* expected) const {
        if (peek().kind == Token::Kind::End || peek().kind == Token::Kind::Symbol)
            fail(peek(), fmt::format("expected {} here", expected));
    }
    Token take(const char* expected) {
        need_word(expected);
        return tokens_[next_++];
    }
    /// The first letters of the next word, as a word of their own.
    Token take_start(std::size_t letters) {
        Token& word = tokens_[next_];
        Token start{word.kind, word.text.substr(0, letters), word.start, word.start + letters};
        word.text.erase(0, letters);
        word.start += letters;
        if (word.text.empty()) ++next_;
        return start;
    }
    static bool starts_with_sign(const Token& token, std::string_view signs = arithmetic_signs) {
        return token.kind == Token::Kind::Word && signs.find(token.text[0]) != std::string_view::npos;
    }

    void need_flag(const Operand& operand) const {
        if (operand.type() != ColumnType::Boolean)
            fail(peek(), "expected a comparison such as >= or ==, \"contains\", \"in\" or \"is missing\" here");
    }
    Operand chain(Operand (ConditionParser::*part)(), const char* word, const char* symbol, bool decisive) {
        Operand result = (this->*part)();
        while (peek().is(word) || peek().is(symbol)) {
            need_flag(result);
            ++next_;
            const Operand other = (this->*part)();
            need_flag(other);
            result = formula::joined(result, other, decisive);
        }
        return result;
    }
    Operand any_of() { return chain(&ConditionParser::all_of, "or", "||", true); }
    Operand all_of() { return chain(&ConditionParser::term, "and", "&&", false); }
    Operand term() {
        return nested([this] {
            if (!accept("not") && !accept("!")) return tested(names_subject() ? attribute(take("")) : sum());
            const Operand flag = term();
            need_flag(flag);
            return formula::negated(flag);
        });
    }

    /// Whether a test's subject comes next. There a name may stand in quotes, or look like a number.
    bool names_subject() const {
        const Token& after = peek(1);
        const bool is_tested = after.is_comparison() || after.is("is") || after.is("contains") || after.is("in");
        if (!is_tested && (table_ || open_calls_ > 0 || starts_with_sign(after) || after.is("("))) return false;
        return peek().kind == Token::Kind::Text || (peek().kind == Token::Kind::Word && is_attribute(peek().text));
    }

    Operand operations(Operand (ConditionParser::*part)(), std::string_view signs) {
        Operand result = (this->*part)();
        while (starts_with_sign(peek(), signs)) result = operation(result, part);
        return result;
    }
    Operand operation(const Operand& left, Operand (ConditionParser::*part)()) {
        const Token sign = take_start(1);
        const Operand right = (this->*part)();
        return blaming(sign, [&] { return formula::arithmetic(sign.text[0], left, right); });
    }
    Operand sum() { return operations(&ConditionParser::product, "+-"); }
    Operand product() { return operations(&ConditionParser::factor, "*/"); }
    Operand factor() {
        if (starts_with_sign(peek(), "+-") && !is_attribute(peek().text))
            return nested([this] { return operation(constant(0, ColumnType::Integer), &ConditionParser::factor); });
        const Operand base = primary();
        if (!starts_with_sign(peek(), "^")) return base;
        return nested([&] { return operation(base, &ConditionParser::factor); });
    }

    Operand constant(Column column) const {
        return {std::make_shared<const Column>(std::move(column)), Scope::Constant, &network_};
    }
    Operand constant(double value, ColumnType type) const { return constant(number_column("", {value}, type)); }

    std::optional<Operand> literal(const std::string& word) const {
        if (const auto number = parse_number(word)) {
            const bool whole = word.find_first_not_of("0123456789") == std::string::npos;
            return constant(*number, whole ? ColumnType::Integer : ColumnType::Number);
        }
        if (const auto date = word.size() >= 10 ? parse_iso_date(word) : std::nullopt)
            return constant(*date, ColumnType::Date);
        const std::string lower = lower_case(word);
        if (is_attribute(word)) return std::nullopt;
        if (lower == "true" || lower == "false") return constant(lower == "true", ColumnType::Boolean);
        if (lower != "missing") return std::nullopt;
        Operand nothing = constant(missing_value, ColumnType::Integer);
        nothing.blank = true;
        return nothing;
    }

    /// How much of a word is one name or value: as much as makes sense, or else what precedes the first sign.
    std::size_t first_piece(const std::string& word) const {
        constexpr int most_signs_in_a_piece = 8;
        if (is_attribute(word)) return word.size();
        std::size_t end = std::min(word.find_first_of(arithmetic_signs), word.size());
        std::size_t longest = end;
        for (int signs = 0; signs < most_signs_in_a_piece && end < word.size(); ++signs) {
            end = std::min(word.find_first_of(arithmetic_signs, end + 1), word.size());
            if (is_attribute(word.substr(0, end)) || literal(word.substr(0, end))) longest = end;
        }
        return longest;
    }

    Operand primary() {
        if (accept("(")) {
            Operand inner = any_of();
            if (!accept(")")) fail(peek(), "expected \")\" here");
            return inner;
        }
        const char* const expected = "an attribute or a value";
        need_word(expected);
        if (peek().kind == Token::Kind::Name) return attribute(take(expected));
        if (peek().kind == Token::Kind::Text) return constant(category_column("", std::array{take(expected).text}));
        const std::size_t letters = first_piece(peek().text);
        if (letters == 0) fail(peek(), fmt::format("expected {} here", expected));
        const Token word = take_start(letters);
        if (accept("(")) return call(word);
        const auto value = literal(word.text);
        return value ? *value : attribute(word);
    }

    Operand call(const Token& name) {
        const auto functions = formula::functions();
        const auto function = std::ranges::find(functions, lower_case(name.text), &formula::Function::name);
        if (function == functions.end()) {
            std::vector<std::string> known;
            for (const formula::Function& one : functions) known.emplace_back(one.name);
            fail(name, unknown_name_message("function", name.text, known));
        }
        std::vector<Operand> arguments;
        ++open_calls_;
        do {
            arguments.push_back(any_of());
        } while (accept(","));
        --open_calls_;
        if (!accept(")")) fail(peek(), "expected \",\" or \")\" here");
        if (arguments.size() < function->fewest || arguments.size() > function->most)
            fail(name, fmt::format("this is written {}", function->usage));
        return blaming(name, [&] { return function->apply(arguments); });
    }

    bool of_nodes(const std::string& name) const {
        return source_column(network_, name) || lower_case(name) == "id" || demand_for(network_, name);
    }
    /// What follows "source:" or "target:".
    static std::optional<std::string> at_an_end(const std::string& name) {
        const bool prefixed = name.starts_with(source_prefix) || name.starts_with(target_prefix);
        return prefixed ? std::optional(name.substr(source_prefix.size())) : std::nullopt;
    }
    bool is_attribute(const std::string& name) const {
        const auto inner = at_an_end(name);
        return of_nodes(name) || network_.link_table.find(name) || (inner && of_nodes(*inner));
    }

    /// A name without a prefix is first sought in the formula's table; in a condition, among the nodes' attributes.
    std::string full_name(const std::string& name) const {
        const std::string of_link = attribute_name(Domain::Links, name);
        const bool held = network_.link_table.find(name) != nullptr;
        if (table_ == Domain::Links) return held || demand_for(network_, of_link) ? of_link : name;
        return held && !(table_ ? of_nodes(name) : network_.node_table.find(name) != nullptr) ? of_link : name;
    }

    Operand stored(const Token& token, const std::string& name) {
        if (!network_.node_table.find(name) && lower_case(name) == "id")
            return {std::make_shared<const Column>(text_column("id", network_.ids())), Scope::Nodes, &network_, true};
        // A condition makes do with an estimate.
        const ColumnPtr held = source_column(network_, name);
        if (table_ || !held || !held->estimated() || token.text.starts_with(link_prefix)) prepare_(name);
        const ColumnPtr column = source_column(network_, name);
        if (!column) fail(token, unknown_name_message("attribute", name, known_names(network_)));
        if (name.starts_with(link_prefix) && !network_.node_table.find(name))
            return {column, Scope::Links, &network_, true};
        return {find_attribute(network_, name).nodes, Scope::Nodes, &network_, true};
    }

    Operand end_values(const Token& token, const std::string& name) {
        const Operand nodes = stored(token, name);
        if (nodes.of_links()) fail(token, "\"" + name + "\" is no attribute of the nodes");
        const bool source = token.text.starts_with(source_prefix);
        std::vector<NodeIndex> ends;
        for (const Link& link : network_.links()) ends.push_back(source ? link.source : link.target);
        return {std::make_shared<const Column>(nodes.column->gather(ends)), Scope::Links, &network_};
    }

    Operand attribute(const Token& token) {
        const std::string name = full_name(token.text);
        const auto inner = network_.node_table.find(name) ? std::nullopt : at_an_end(name);
        Operand result = inner ? end_values(token, *inner) : stored(token, name);
        if (table_ == Domain::Nodes && result.of_links())
            fail(token, "\"" + token.text + "\" belongs to the links; first summarise it for each node");
        if (table_ == Domain::Links && !result.of_links()) {
            fail(token, fmt::format("\"{}\" belongs to the nodes; write {} or {}", name,
                                    condition_name(std::string(source_prefix) + name),
                                    condition_name(std::string(target_prefix) + name)));
        }
        return result;
    }

    /// The test of `left` that follows, or else `left` itself.
    Operand tested(const Operand& left) {
        if (accept("is")) {
            const bool wanted = !accept("not");
            if (!accept("missing")) fail(peek(), "expected \"missing\" here");
            return wanted ? formula::test_missing(left) : formula::negated(formula::test_missing(left));
        }
        if (accept("contains")) {
            if (left.type() == ColumnType::Interval || left.type() == ColumnType::List)
                return compare(left, {.equal = true});
            return formula::test_words(left, [key = search_key(take("a value").text)](const std::string& text) {
                return search_key(text).find(key) != std::string::npos;
            });
        }
        if (accept("in")) return one_of(left);
        if (!peek().is_comparison()) return left;
        const std::string symbol = tokens_[next_++].text;
        if (symbol == "!=" || symbol == "<>") return formula::negated(compare(left, {.equal = true}));
        return compare(left, {symbol[0] == '<', symbol.back() == '=', symbol[0] == '>'});
    }

    Operand one_of(const Operand& left) {
        if (!accept("(")) fail(peek(), "expected \"(\" here");
        Operand result = compare(left, {.equal = true});
        while (accept(",")) result = formula::joined(result, compare(left, {.equal = true}), true);
        if (!accept(")")) fail(peek(), "expected \",\" or \")\" here");
        return result;
    }

    /// The comparison with the next token, unless that is an attribute or a calculation.
    std::optional<Operand> compare_with_value(const Operand& left, Relation relation) const {
        const Token& value = peek();
        const bool word = value.kind == Token::Kind::Word;
        if (value.kind == Token::Kind::Name || peek(1).is("(") || starts_with_sign(peek(1))) return std::nullopt;
        if (left.wordy() || left.type() == ColumnType::List) {
            if (word && !left.stored && is_attribute(value.text)) return std::nullopt;
            if (word && table_ && is_attribute(value.text) && !parse_number(value.text)) {
                fail(value, fmt::format("write `{0}` for the attribute, or \"{0}\" for the text", value.text));
            }
            return blaming(value, [&] { return formula::compare_words(left, relation, value.text); });
        }
        if (auto flag = formula::compare_spelled(left, relation, value.text)) return flag;
        const bool dates = left.column->holds_dates();
        const bool signs = value.text.find_first_of(dates ? "+*/^" : arithmetic_signs) != std::string::npos;
        const bool is_date = !dates && parse_iso_date(value.text);
        if (word && ((signs && !is_date) || static_cast<unsigned char>(value.text[0]) > '9')) return std::nullopt;
        fail(value, fmt::format("{} needs {} here", left.column->name.empty() ? "this" : '"' + left.column->name + '"',
                                dates                                ? "a date such as 2001-03-04"
                                : left.type() == ColumnType::Boolean ? "true or false"
                                                                     : "a number"));
    }

    Operand compare(const Operand& left, Relation relation) {
        const Token value = peek();
        if (!value.is("(")) {
            need_word("a value");
            if (const auto flag = compare_with_value(left, relation)) {
                ++next_;
                return *flag;
            }
        }
        const Operand right = sum();
        return blaming(value, [&] { return formula::compare_operands(left, relation, right); });
    }

    const Network& network_;
    std::string_view text_;
    const std::function<void(const std::string&)>& prepare_;
    std::optional<Domain> table_;  ///< Nothing for a condition.
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    int depth_ = 0;
    int open_calls_ = 0;
};

std::string pointing_at(std::string_view condition, std::size_t at, const std::string& cause) {
    const auto letters = std::ranges::count_if(condition.substr(0, at), [](char c) { return (c & 0xC0) != 0x80; });
    return fmt::format("{}\n  {}\n  {}^", cause, condition, std::string(letters, ' '));
}

}  // namespace

ConditionError::ConditionError(std::string_view condition, std::size_t at, std::string why)
    : InputError(pointing_at(condition, at, why)), position(at), cause(std::move(why)) {}

Pick pick_where(const Network& network, std::string_view condition,
                const std::function<void(const std::string&)>& prepare) {
    const Operand flag = ConditionParser(network, condition, prepare, std::nullopt).parse();
    const auto holds = [&](formula::Place place) { return flag.row(place) && flag.number(place) != 0; };
    Pick pick{Mask(network.node_count())};
    for (NodeIndex node = 0; node < network.node_count(); ++node) pick.nodes.set(node, holds({node}));
    if (!flag.of_links()) return pick;

    pick.links = Mask(network.link_count());
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        for (const NodeIndex node : {network.links()[index].source, network.links()[index].target}) {
            if (!holds({node, index})) continue;
            pick.nodes.set(node);
            pick.links->set(index);
        }
    }
    return pick;
}

Column formula_column(const Network& network, Domain domain, std::string_view formula,
                      const std::function<void(const std::string&)>& prepare) {
    const Operand value = ConditionParser(network, formula, prepare, domain).parse();
    Column column = value.scope == Scope::Constant
                        ? value.column->gather(std::vector<std::uint32_t>(network.count(domain)))
                        : *value.column;
    column.name = trimmed(formula);
    column.description.clear();
    column.provenance.reset();
    column.guides.reset();
    return column;
}

}  // namespace tessera
