#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "analysis/graph/date.hpp"
#include "analysis/graph/random.hpp"
#include "engine/explore/condition.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/people.hpp"

using namespace tessera;

namespace {

using Spelt = std::vector<std::string>;

Column evaluated(const Network& network, const std::string& formula, Domain domain = Domain::Nodes) {
    return formula_column(network, domain, formula, [](const std::string&) {});
}

Spelt spelt(const Column& column) {
    Spelt texts;
    for (std::size_t row = 0; row < column.size(); ++row) texts.push_back(column.text(row));
    return texts;
}

/// Three nodes in a path, with awkward names.
Network trio() {
    Network network = test::network_of(3, {{0, 1}, {1, 2}}, true);
    Table& table = network.node_table;
    table.put(number_column("a", {4, -9, missing_value}, ColumnType::Integer));
    table.put(number_column("b", {0.5, 0, 2}));
    table.put(number_column("a-b", {100, 200, 300}));
    table.put(number_column("2", {7, 8, 9}));
    table.put(
        number_column("born", {*to_date({2000, 2, 28}), *to_date({1969, 12, 31}), missing_value}, ColumnType::Date));
    table.put(category_column("city", Spelt{"New-York", "b", "Évry"}));
    network.link_table.put(number_column("b", {10, 20}));
    network.link_table.put(number_column("w", {3, -7}));
    return network;
}

/// A formula with only the brackets that it needs, and its value in each row as C++ works it out.
struct RandomFormula {
    std::string text;
    std::vector<double> values;
    int binding = 3;
};

RandomFormula random_formula(const Network& network, Random& random, int depth) {
    if (depth == 0 || random.below(5) == 0) {
        const char* name = std::array{"age", "score", "member"}[random.below(3)];
        const auto number = static_cast<double>(random.below(9)) / 2;
        if (random.below(3) == 0) return {fmt::format("{}", number), std::vector(network.node_count(), number)};
        return {name, network.node_table.find(name)->values};
    }
    const std::size_t sign = random.below(5);
    const int binding = std::array{0, 0, 1, 1, 2}[sign];
    const RandomFormula left = random_formula(network, random, depth - 1);
    const RandomFormula right = random_formula(network, random, depth - 1);
    const auto bracketed = [](const RandomFormula& part, bool needed) {
        return needed ? '(' + part.text + ')' : part.text;
    };
    const auto gap = [&] { return random.below(2) == 0 ? " " : ""; };
    RandomFormula result{bracketed(left, left.binding < binding + (sign == 4)), {}, binding};
    result.text += gap();
    result.text += "+-*/^"[sign];
    result.text += gap() + bracketed(right, right.binding < binding + (sign != 4));
    for (std::size_t row = 0; row < network.node_count(); ++row) {
        const double a = left.values[row], b = right.values[row];
        const double value = std::array{a + b, a - b, a * b, a / b, std::pow(a, b)}[sign];
        result.values.push_back(std::isnan(a) || std::isnan(b) || !std::isfinite(value) ? missing_value : value);
    }
    return result;
}

}  // namespace

TEST_CASE("formulas give the values and types worked out by hand") {
    const auto [formula, type, values] = GENERATE(table<std::string, std::string, Spelt>({
        {"a + 1", "integer", {"5", "-8", ""}},
        {"-a^2", "number", {"-16", "-81", ""}},
        {"2^3^2 - 2*-1 + 1e-1*10", "number", {"515", "515", "515"}},
        {"a / b", "number", {"8", "", ""}},
        {"a - b", "number", {"3.5", "-9", ""}},
        {"a-b+1", "number", {"101", "201", "301"}},
        {"`2` * 2", "number", {"14", "16", "18"}},
        {"sqrt(a) + log(exp(0)) + log10(100) + log2(8)", "number", {"7", "", ""}},
        {"round(b) + floor(-b) + ceil(b) + abs(a)", "integer", {"5", "9", ""}},
        {"round(1234.567, 1) + round(1250, -2)", "number", {"2534.6", "2534.6", "2534.6"}},
        {"mod(a, 4)", "integer", {"0", "3", ""}},
        {"min(a, b, 1) + max(a, b)", "number", {"4.5", "-9", ""}},
        {"coalesce(a, b)", "number", {"4", "-9", "2"}},
        {"a > 0 or b > 1", "boolean", {"true", "false", "true"}},
        {"a > 0 and b > 0", "boolean", {"true", "false", ""}},
        {"(a > 0) + (b > 0)", "integer", {"2", "0", ""}},
        {R"(if(a > 0, "a", "b"))", "category", {"a", "b", ""}},
        {"if(b > 0, b, missing)", "number", {"0.5", "", "2"}},
        {"born + 2", "date", {"2000-03-01", "1970-01-02", ""}},
        {"born - 1970-01-01", "number", {"11015", "-1", ""}},
        {R"(concat(year(born), "/", month(born), "/", day(born), "", " ", weekday(born)))",
         "text",
         {"2000/2/28 1", "1969/12/31 3", ""}},
        {"date(2001, 2, 26 + a)", "date", {"", "2001-02-17", ""}},
        {"born + 2 == 2000-03", "boolean", {"true", "false", ""}},
        {"upper(city)", "category", {"NEW-YORK", "B", "ÉVRY"}},
        {R"(length(lower(city)) + number("1.5"))", "number", {"9.5", "2.5", "5.5"}},
    }));
    INFO(formula);
    const Column column = evaluated(trio(), formula);
    CHECK(spelt(column) == values);
    CHECK(type_name(column.type) == type);
}

TEST_CASE("a formula for the links reads their own columns and both ends") {
    CHECK(spelt(evaluated(trio(), "b * source:b + target:b - link:w", Domain::Links)) == Spelt{"2", "9"});
    CHECK(spelt(evaluated(trio(), "source:city == target:city", Domain::Links)) == Spelt{"false", "false"});
    CHECK(spelt(evaluated(trio(), "concat(source:id, target:id)", Domain::Links)) == Spelt{"n0n1", "n1n2"});
}

TEST_CASE("random arithmetic agrees with C++, with or without spaces") {
    const Network network = test::people(30, 0, 5);
    Random random(11);
    for (int round = 0; round < 400; ++round) {
        const RandomFormula formula = random_formula(network, random, 4);
        INFO(formula.text);
        const std::vector<double> values = evaluated(network, formula.text).values;
        REQUIRE(std::ranges::equal(values, formula.values,
                                   [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }));
    }
}

TEST_CASE("conditions calculate, and still take whole words for names and values") {
    const auto [condition, nodes] = GENERATE(table<std::string, std::vector<std::uint32_t>>({
        {"a-b > 150", {1, 2}},
        {"a - b > 0", {0}},
        {"2 > 7", {1, 2}},
        {"b*2 > 2", {2}},
        {"a > -5", {0}},
        {"a > b*7", {0}},
        {"city == New-York", {0}},
        {"city == b", {1}},
        {"\"a-b\" in (100, 100 + 200)", {0, 2}},
        {"born < 2000-01", {1}},
        {"year(born) == 2000", {0}},
        {"a / b is missing", {1, 2}},
        {"w + a > 0", {0}},
        {"w + a is missing", {2}},
        {"source:b > target:b", {0, 1}},
    }));
    INFO(condition);
    CHECK(pick_where(trio(), condition, [](const std::string&) {}).nodes.members() == nodes);
}

TEST_CASE("a faulty formula is pointed at") {
    const auto [formula, position, cause] = GENERATE(table<std::string, std::size_t, std::string>({
        {"a+cty*2", 2, "did you mean \"city\""},
        {"a + ", 4, "expected an attribute or a value"},
        {"a * * b", 4, "expected an attribute or a value"},
        {"a b", 2, "expected an operator"},
        {"1+sqr(a)", 2, "did you mean \"sqrt\""},
        {"if(a > 0, 1)", 0, "if(condition, then, otherwise)"},
        {"if(a > 0, 1, city)", 0, "all numbers"},
        {"b*city", 1, "\"city\" is of the type category"},
        {"city + city", 5, "concat"},
        {"born * 2", 5, "days"},
        {"a + 1 > born", 8, "cannot be compared"},
        {"a + w", 4, "belongs to the links"},
        {"city == b", 8, "`b` for the attribute"},
        {std::string(500, '-') + "a", 99, "limit"},
    }));
    try {
        evaluated(trio(), formula);
        FAIL("accepted " << formula);
    } catch (const ConditionError& error) {
        INFO(formula);
        CHECK(error.position == position);
        CHECK_THAT(error.cause, Catch::Contains(cause));
    }
    CHECK_THROWS_WITH(evaluated(trio(), "city", Domain::Links), Catch::Contains("write source:city or target:city"));
}

TEST_CASE("formulas complete names and functions") {
    const Completions names = complete_formula(trio(), Domain::Nodes, "log(2*cit");
    CHECK(names.start == 6);
    CHECK(names.words.at(0) == "city");
    CHECK(complete_formula(trio(), Domain::Nodes, "sq").words.at(0) == "sqrt(");
    CHECK(complete_formula(trio(), Domain::Links, "target:bo").words.at(0) == "target:born");
}
