#include "engine/explore/condition.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "engine/explore/attributes.hpp"
#include "engine/explore/condition_tokens.hpp"

namespace tessera {
namespace {

/// A test of a missing value is neither true nor false, and so is its negation. "And" is the minimum.
enum Truth : std::int8_t { No = -1, Unknown = 0, Yes = 1 };
constexpr LinkIndex no_link = ~LinkIndex{0};
using Test = std::function<Truth(NodeIndex, LinkIndex)>;

struct Operand {
    ColumnPtr column;
    bool of_links = false;

    /// Nothing where there is no value.
    std::optional<std::size_t> row(NodeIndex node, LinkIndex link) const {
        const std::size_t index = of_links ? link : node;
        return index == no_link || column->missing(index) ? std::nullopt : std::optional(index);
    }
};

Test test_rows(const Operand& operand, std::function<bool(const Column&, std::size_t)> holds) {
    return [operand, holds = std::move(holds)](NodeIndex node, LinkIndex link) {
        const auto row = operand.row(node, link);
        return !row ? Unknown : holds(*operand.column, *row) ? Yes : No;
    };
}

/// Holds for a row if it holds for its text, its category or any item of its list.
Test test_words(const Operand& operand, const std::function<bool(const std::string&)>& holds) {
    if (operand.column->levels.empty()) {
        return test_rows(operand, [holds](const Column& column, std::size_t row) { return holds(column.text(row)); });
    }
    Mask levels(operand.column->levels.size());
    for (std::size_t level = 0; level < levels.size(); ++level) levels.set(level, holds(operand.column->levels[level]));
    return test_rows(operand, [levels](const Column& column, std::size_t row) {
        if (column.type != ColumnType::List) return levels[static_cast<std::size_t>(column.values[row])];
        return std::ranges::any_of(column.lists[row], [&](std::uint32_t level) { return levels[level]; });
    });
}

Test negated(Test test) {
    return [test = std::move(test)](NodeIndex node, LinkIndex link) { return static_cast<Truth>(-test(node, link)); };
}

Test joined(std::vector<Test> tests, Truth decisive) {
    if (tests.size() == 1) return std::move(tests[0]);
    return [tests = std::move(tests), decisive](NodeIndex node, LinkIndex link) {
        auto result = static_cast<Truth>(-decisive);
        for (const Test& test : tests) {
            const Truth truth = test(node, link);
            if (truth == decisive) return truth;
            if (truth == Unknown) result = Unknown;
        }
        return result;
    };
}

/// Which outcomes of a comparison an operator accepts.
struct Relation {
    bool less = false;
    bool equal = false;
    bool greater = false;

    template <class T>
    bool operator()(const T& a, const T& b) const {
        return a < b ? less : b < a ? greater : equal;
    }
};

class ConditionParser {
public:
    ConditionParser(const Network& network, std::string_view text,
                    const std::function<void(const std::string&)>& prepare)
        : network_(network), text_(text), prepare_(prepare), tokens_(condition_tokens(text)) {}

    Test parse() {
        for (const Token& token : tokens_) {
            if (!token.closed) fail(token, "this quote is never closed");
        }
        Test test = any_of();
        if (peek().kind != Token::Kind::End) fail(peek(), "expected \"and\" or \"or\" here");
        return test;
    }
    bool uses_links() const { return uses_links_; }

private:
    [[noreturn]] void fail(const Token& token, std::string cause) const {
        throw ConditionError(text_, token.start, std::move(cause));
    }
    const Token& peek() const { return tokens_[next_]; }
    bool accept(std::string_view word) { return peek().is(word) && ++next_ != 0; }
    const Token& take(const char* expected) {
        if (peek().kind == Token::Kind::End || peek().kind == Token::Kind::Symbol) {
            fail(peek(), fmt::format("expected {} here", expected));
        }
        return tokens_[next_++];
    }

    Test any_of() {
        std::vector<Test> tests{all_of()};
        while (accept("or") || accept("||")) tests.push_back(all_of());
        return joined(std::move(tests), Yes);
    }
    Test all_of() {
        std::vector<Test> tests{term()};
        while (accept("and") || accept("&&")) tests.push_back(term());
        return joined(std::move(tests), No);
    }
    Test term() {
        if (++depth_ > 100) fail(peek(), "the condition is nested deeper than the limit of 100");
        Test test;
        if (accept("not") || accept("!")) {
            test = negated(term());
        } else if (accept("(")) {
            test = any_of();
            if (!accept(")")) fail(peek(), "expected \")\" here");
        } else {
            test = simple_test(operand(take("an attribute")));
        }
        --depth_;
        return test;
    }

    Operand operand(const Token& token) {
        const std::string& name = token.text;
        Operand result{network_.node_table.find(name)};
        if (!result.column && network_.link_table.find(name)) {
            result = {network_.link_table.find(name), true};
        } else if (!result.column && lower_case(name) == "id") {
            result = {std::make_shared<const Column>(text_column("id", network_.ids()))};
        } else {
            prepare_(name);
            const ColumnPtr column = source_column(network_, name);
            if (!column) fail(token, unknown_name_message("attribute", name, known_names(network_)));
            const bool of_links = name.starts_with(link_prefix) && !network_.node_table.find(name);
            result = {of_links ? column : find_attribute(network_, name).nodes, of_links};
        }
        uses_links_ |= result.of_links;
        return result;
    }

    Test simple_test(const Operand& left) {
        if (accept("is")) {
            const bool wanted = !accept("not");
            if (!accept("missing")) fail(peek(), "expected \"missing\" here");
            return [left, wanted](NodeIndex node, LinkIndex link) {
                return left.of_links && link == no_link             ? Unknown
                       : left.row(node, link).has_value() != wanted ? Yes
                                                                    : No;
            };
        }
        if (accept("contains")) {
            const Token& value = take("a value");
            if (left.column->type == ColumnType::Interval || left.column->type == ColumnType::List) {
                return compare(left, {.equal = true}, value);
            }
            return test_words(left, [key = search_key(value.text)](const std::string& text) {
                return search_key(text).find(key) != std::string::npos;
            });
        }
        if (accept("in")) return one_of(left);
        if (peek().is_comparison()) {
            const std::string& symbol = tokens_[next_++].text;
            const Token& value = take("a value");
            if (symbol == "!=" || symbol == "<>") return negated(compare(left, {.equal = true}, value));
            return compare(left, {symbol[0] == '<', symbol.back() == '=', symbol[0] == '>'}, value);
        }
        if (left.column->type != ColumnType::Boolean) {
            fail(peek(), "expected a comparison such as >= or ==, \"contains\", \"in\" or \"is missing\" here");
        }
        return test_rows(left, [](const Column& column, std::size_t row) { return column.values[row] != 0; });
    }

    Test one_of(const Operand& left) {
        if (!accept("(")) fail(peek(), "expected \"(\" here");
        std::vector<Test> tests;
        do {
            tests.push_back(compare(left, {.equal = true}, take("a value")));
        } while (accept(","));
        if (!accept(")")) fail(peek(), "expected \",\" or \")\" here");
        return joined(std::move(tests), Yes);
    }

    Test compare(const Operand& left, Relation relation, const Token& value) {
        const Column& column = *left.column;
        const bool wordy =
            column.type == ColumnType::Text || column.type == ColumnType::Category || column.type == ColumnType::List;
        if (value.kind == Token::Kind::Name) return compare_attributes(left, relation, operand(value), wordy);
        if (wordy) return compare_words(left, relation, value);

        std::optional<double> low = parse_number(value.text);
        std::optional<double> high = low;
        if (column.type == ColumnType::Boolean && (value.is("true") || value.is("false")))
            low = high = value.is("true");
        if (column.holds_dates()) std::tie(low, high) = period(value.text);
        if (low) {
            return test_rows(left, [relation, low = *low, high = *high](const Column& values, std::size_t row) {
                const double last = values.type == ColumnType::Interval ? values.upper[row] : values.values[row];
                return last < low ? relation.less : values.values[row] > high ? relation.greater : relation.equal;
            });
        }
        if (value.kind == Token::Kind::Word && (value.text[0] > '9' || value.text[0] < 0)) {
            return compare_attributes(left, relation, operand(value), false);
        }
        const bool dates = column.holds_dates();
        fail(value, fmt::format("\"{}\" needs {} here", column.name,
                                dates                                ? "a date such as 2001-03-04"
                                : column.type == ColumnType::Boolean ? "true or false"
                                                                     : "a number"));
    }

    /// A year, a month or a day stands for all of its moments.
    static std::pair<std::optional<double>, std::optional<double>> period(const std::string& text) {
        const auto first = parse_iso_date(text.size() == 4 ? text + "-01" : text);
        if (!first || text.size() > 10) return {first, first};
        if (text.size() == 10) return {first, *first + seconds_per_day - 1e-3};
        const CivilTime start = to_civil(*first);
        const bool next_year = text.size() == 4 || start.month == 12;
        return {first, *to_date({start.year + next_year, next_year ? 1 : start.month + 1}) - 1e-3};
    }

    Test compare_words(const Operand& left, Relation relation, const Token& value) const {
        const std::vector<std::string>& levels = left.column->levels;
        if (left.column->type != ColumnType::Category || !left.column->ordered || relation.less == relation.greater) {
            return test_words(
                left, [relation, wanted = value.text](const std::string& text) { return relation(text, wanted); });
        }
        const auto level = std::ranges::find(levels, value.text);
        if (level == levels.end()) fail(value, unknown_name_message("value", value.text, levels));
        return test_rows(left,
                         [relation, place = static_cast<double>(level - levels.begin())](
                             const Column& column, std::size_t row) { return relation(column.values[row], place); });
    }

    static Test compare_attributes(const Operand& left, Relation relation, const Operand& right, bool as_text) {
        as_text |= right.column->values.empty() || right.column->type == ColumnType::Category;
        return [=](NodeIndex node, LinkIndex link) {
            const auto a = left.row(node, link);
            const auto b = right.row(node, link);
            if (!a || !b) return Unknown;
            const bool holds = as_text ? relation(left.column->text(*a), right.column->text(*b))
                                       : relation(left.column->values[*a], right.column->values[*b]);
            return holds ? Yes : No;
        };
    }

    const Network& network_;
    std::string_view text_;
    const std::function<void(const std::string&)>& prepare_;
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    int depth_ = 0;
    bool uses_links_ = false;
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
    ConditionParser parser(network, condition, prepare);
    const Test test = parser.parse();
    Pick pick{Mask(network.node_count())};
    for (NodeIndex node = 0; node < network.node_count(); ++node) pick.nodes.set(node, test(node, no_link) == Yes);
    if (!parser.uses_links()) return pick;

    pick.links = Mask(network.link_count());
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        for (const NodeIndex node : {network.links()[index].source, network.links()[index].target}) {
            if (test(node, index) != Yes) continue;
            pick.nodes.set(node);
            pick.links->set(index);
        }
    }
    return pick;
}

}  // namespace tessera
