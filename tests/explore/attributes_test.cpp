#include <unistd.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>
#include <numeric>

#include "engine/explore/document.hpp"
#include "engine/explore/saved.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/people.hpp"

using namespace tessera;

namespace {

using Cells = std::vector<std::string>;

/// A document, and what it has told the user.
struct Shaping {
    explicit Shaping(Network network) : document(std::move(network)) {}

    Shaping& run(const std::string& script) {
        document.run_script({"script", script}, {.notes = &notes});
        return *this;
    }
    ColumnPtr column(const std::string& name) {
        document.provide(name);
        const ColumnPtr found = source_column(document.now().network, name);
        REQUIRE(found);
        return found;
    }
    Cells cells(const std::string& name) {
        Cells texts;
        const ColumnPtr found = column(name);
        for (std::size_t row = 0; row < found->size(); ++row) texts.push_back(found->text(row));
        return texts;
    }
    std::string said() const { return std::accumulate(notes.begin(), notes.end(), std::string()); }

    Document document;
    Notes notes;
};

/// A directed path, with the column as "v".
Shaping path_with(Column column) {
    Structure structure;
    for (NodeIndex node = 0; node < column.size(); ++node) {
        structure.ids.push_back("n" + std::to_string(node));
        if (node > 0) structure.links.push_back({node - 1, node, true});
    }
    Network network = make_network(structure);
    column.name = "v";
    network.node_table.put(std::move(column));
    return Shaping(network);
}

Cells derived_from(const std::vector<double>& values, const std::string& fields) {
    return path_with(number_column("", values)).run(R"({"name": "v", "as": "r", )" + fields + "}").cells("r");
}

struct ScratchTable {
    explicit ScratchTable(const std::string& text) {
        std::filesystem::create_directories(folder);
        std::ofstream(path) << text;
    }
    ScratchTable(const ScratchTable&) = delete;
    ScratchTable& operator=(const ScratchTable&) = delete;
    ~ScratchTable() { std::filesystem::remove_all(folder); }
    std::string join(const std::string& fields = "") const {
        return R"({"do": "join", "file": ")" + path + '"' + fields + "}";
    }

    std::filesystem::path folder =
        std::filesystem::temp_directory_path() / ("tessera-join-" + std::to_string(getpid()));
    std::string path = folder / "more.csv";
};

/// The values around a node, found by looking at every link.
std::vector<double> values_around(const Network& network, NodeIndex node, bool of_links, const std::string& direction,
                                  bool confirmed_only) {
    std::set<std::uint32_t> rows;
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        const Link& link = network.links()[index];
        const bool leaves = link.source == node && (direction != "in" || !link.directed);
        const bool arrives = link.target == node && (direction != "out" || !link.directed);
        if ((!leaves && !arrives) || (confirmed_only && !link.confirmed)) continue;
        if (of_links || link.source != link.target) rows.insert(of_links ? index : link.source + link.target - node);
    }
    const Column& column = *source_column(network, of_links ? "link:year" : "age");
    std::vector<double> values;
    for (const std::uint32_t row : rows) {
        if (!column.missing(row)) values.push_back(column.values[row]);
    }
    std::ranges::sort(values);
    return values;
}

}  // namespace

TEST_CASE("ranks and z-scores equal those worked out by hand") {
    const std::vector<double> values{10, 30, missing_value, 20, 20};
    CHECK(derived_from(values, R"("do": "rank")") == Cells{"4", "1", "", "2.5", "2.5"});
    CHECK(derived_from(values, R"("do": "rank", "ties": "min", "ascending": true)") == Cells{"1", "4", "", "2", "2"});
    CHECK(derived_from(values, R"("do": "rank", "ties": "max")") == Cells{"4", "1", "", "3", "3"});
    CHECK(derived_from(values, R"("do": "rank", "ties": "dense")") == Cells{"3", "1", "", "2", "2"});
    CHECK(derived_from({2, missing_value, 4, 6}, R"("do": "zscore")") == Cells{"-1", "", "0", "1"});
    CHECK(derived_from({0.1, 0.1, 0.1}, R"("do": "zscore")") == Cells{"", "", ""});
}

TEST_CASE("bins hold their lower bound, and their names say so") {
    CHECK(derived_from({0, 4, 5, missing_value, 10}, R"("do": "bin", "count": 2)") ==
          Cells{"0 to 4", "0 to 4", "5 to 10", "", "5 to 10"});
    CHECK(derived_from({0.1, 0.3, 0.5}, R"("do": "bin", "count": 2)") ==
          Cells{"0.1 to under 0.3", "0.3 to 0.5", "0.3 to 0.5"});
    CHECK(derived_from({1, 2, 3, 100}, R"("do": "bin", "how": "quantiles", "count": 2)") ==
          Cells{"1 to 2", "1 to 2", "3 to 100", "3 to 100"});
    CHECK(derived_from({0, 0, 0, 0, 7}, R"("do": "bin", "how": "quantiles")") ==
          Cells{"0 to 6", "0 to 6", "0 to 6", "0 to 6", "7"});
    CHECK(derived_from({9.5, 10, 20}, R"("do": "bin", "breaks": [10, 20])") ==
          Cells{"under 10", "10 to under 20", "20 or more"});
    CHECK(derived_from({1, 5}, R"("do": "bin", "breaks": [3], "labels": ["few", "many"])") == Cells{"few", "many"});
    CHECK(derived_from({missing_value}, R"("do": "bin")") == Cells{""});
    CHECK_THROWS_WITH(derived_from({1}, R"("do": "bin", "breaks": [3, 2])"), Catch::Contains("above the one before"));
    Shaping close = path_with(number_column("", {1.00001, 1.00002, 1.00005}));
    const ColumnPtr bins = close.run(R"({"do": "bin", "name": "v"})").column("v in bins");
    CHECK(bins->ordered);
    CHECK(std::set(bins->levels.begin(), bins->levels.end()).size() == 4);
}

TEST_CASE("summaries of links and neighbours equal a slow twin") {
    Network network = test::people(25, 120, GENERATE(1, 2));
    Structure structure = *network.structure;
    structure.links[0].target = structure.links[0].source;
    structure.links[1] = structure.links[2];
    for (std::size_t link = 0; link < 120; link += 7) structure.links[link].confirmed = false;
    network.structure = std::make_shared<const Structure>(structure);
    const bool of_links = GENERATE(true, false), confirmed_only = GENERATE(true, false);
    const std::string direction = GENERATE("in", "out", "both");

    Shaping shaping(network);
    for (const char* how : {"count", "sum", "mean", "median", "min", "max", "commonest", "share"}) {
        Action action{of_links ? "aggregate_links" : "aggregate_neighbours",
                      {{"name", of_links ? "year" : "age"},
                       {"how", how},
                       {"direction", direction},
                       {"confirmed_only", confirmed_only},
                       {"as", how}}};
        if (std::string_view(how) == "share") action.set("value", of_links ? 2003.0 : 25.0);
        shaping.document.apply(action);
    }
    for (NodeIndex node = 0; node < 25; ++node) {
        const std::vector<double> values = values_around(network, node, of_links, direction, confirmed_only);
        const auto got = [&](const char* how) { return shaping.column(how)->values[node]; };
        const auto count = static_cast<double>(values.size());
        const auto often = [&](double value) { return static_cast<double>(std::ranges::count(values, value)); };
        REQUIRE(got("count") == count);
        REQUIRE(std::isnan(got("mean")) == values.empty());
        if (values.empty()) continue;
        const double sum = std::accumulate(values.begin(), values.end(), 0.0);
        const std::vector<double> wanted{sum,
                                         sum / count,
                                         (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2,
                                         values.front(),
                                         values.back(),
                                         std::ranges::max(values, {}, often),
                                         often(of_links ? 2003 : 25) / count};
        REQUIRE(std::vector{got("sum"), got("mean"), got("median"), got("min"), got("max"), got("commonest"),
                            got("share")} == wanted);
    }
}

TEST_CASE("values go from the ends onto links") {
    Shaping shaping = path_with(number_column("", {5, 2, 2, missing_value}));
    for (const char* how : {"source", "target", "same", "difference", "gap"})
        shaping.document.apply({"from_ends", {{"name", "v"}, {"how", how}}});
    CHECK(shaping.cells("link:v of source") == Cells{"5", "2", "2"});
    CHECK(shaping.cells("link:v of target") == Cells{"2", "2", ""});
    CHECK(shaping.cells("link:same v") == Cells{"false", "true", ""});
    CHECK(shaping.cells("link:difference in v") == Cells{"-3", "0", ""});
    CHECK(shaping.cells("link:gap in v") == Cells{"3", "0", ""});
    shaping.run(R"({"do": "aggregate_neighbours", "name": "v", "how": "same", "as": "like"})");
    CHECK(shaping.cells("like") == Cells{"0", "0.5", "1", ""});
}

TEST_CASE("cells are read by their column's type") {
    const auto [type, typed, held, unsuitable] = GENERATE(table<std::string, std::string, std::string, std::string>({
        {"number", "1,5", "1.5", "1,234"},
        {"integer", " 2.500 ", "2.5", "two"},
        {"boolean", "Yes", "true", "perhaps"},
        {"date", "4 March 2001", "2001-03-04", "3/4/2001"},
        {"category", " red ", "red", ""},
        {"text", "NA", "NA", ""},
        {"interval", "[1, 5]", "[1, 5]", "[5, 1]"},
        {"list", "a;b", "a; b", ""},
    }));
    INFO(type);
    Shaping shaping = path_with(number_column("", {1, 2, 3}));
    const auto edit = [&](const std::string& value) {
        shaping.document.apply({"edit", {{"name", "c"}, {"links", Value::List{2.0}}, {"value", value}}});
    };
    shaping.document.apply({"add_column", {{"name", "c"}, {"type", type}, {"table", "links"}}});
    edit(typed);
    if (!unsuitable.empty()) CHECK_THROWS_WITH(edit(unsuitable), Catch::Contains(unsuitable));
    CHECK(shaping.cells("link:c") == Cells{"", held});
    edit("");
    CHECK(shaping.cells("link:c") == Cells{"", ""});
    CHECK(shaping.column("link:c")->levels.empty());
    CHECK(shaping.run(R"({"do": "undo"})").cells("link:c") == Cells{"", held});
}

TEST_CASE("computed columns follow edits and renames until they are kept") {
    Shaping shaping = path_with(number_column("", {1, 2, 3}));
    shaping.run(R"({"do": "formula", "is": "v * 10 + degree", "as": "f"}
        {"do": "rename_column", "name": "v", "to": "w"}
        {"do": "rename_column", "name": "degree", "to": "ties"}
        {"do": "set_id", "node": "n0", "to": "first"})");
    CHECK_FALSE(shaping.document.now().network.node_table.find("f")->stale());
    shaping.run(R"({"do": "edit", "name": "w", "nodes": ["n2", "first"], "values": [7, 5]})");
    CHECK(shaping.cells("f") == Cells{"51", "22", "71"});
    shaping.run(R"({"do": "add_links", "links": [["first", "n2"]]})");
    CHECK(shaping.cells("ties") == Cells{"2", "2", "2"});
    CHECK(shaping.cells("f") == Cells{"52", "22", "72"});

    const std::string edit = R"({"do": "edit", "name": "f", "nodes": ["n1"], "value": 0})";
    CHECK_THROWS_WITH(shaping.run(edit), Catch::Contains("keep it as your own"));
    shaping.run(R"({"do": "keep_column", "name": "f"})")
        .run(edit)
        .run(R"({"do": "edit", "name": "w", "nodes": ["n2"], "value": 1})");
    CHECK(shaping.cells("f") == Cells{"52", "0", "72"});
    CHECK_THROWS_WITH(shaping.run(R"({"do": "set_id", "node": "n1", "to": "n2"})"), Catch::Contains("already"));
}

TEST_CASE("retyping loses no value unasked, hidden ones included") {
    Shaping shaping = path_with(text_column("", {"1,5", "NA", "20", "lots"}));
    const std::string retype = R"({"do": "retype_column", "name": "v", "type": )";
    shaping.run(R"({"do": "filter", "where": "id != n3"})");
    CHECK_THROWS_WITH(shaping.run(retype + R"("number"})"), Catch::Contains(R"("n3", hidden by a filter, has "lots")"));
    shaping.run(retype + R"("number", "blank": true})").run(R"({"do": "lift"})");
    CHECK(shaping.cells("v") == Cells{"1.5", "", "20", ""});
    CHECK_THROWS_WITH(shaping.run(retype + R"("integer"})"), Catch::Contains(R"("n0" has "1.5")"));

    Shaping days = path_with(text_column("", {"3/4/2001", ""}));
    CHECK_THROWS_WITH(days.run(retype + R"("date"})"), Catch::Contains("\"dates\""));
    CHECK(days.run(retype + R"("date", "dates": "mdy"})").cells("v") == Cells{"2001-03-04", ""});
    CHECK(path_with(number_column("", {10, 9})).run(retype + R"("category"})").column("v")->levels == Cells{"9", "10"});
}

TEST_CASE("every type survives a trip through text") {
    const Network network = test::people(60, 10, 8);
    for (const ColumnPtr& column : network.node_table.columns()) {
        Shaping shaping(network);
        const Cells before = shaping.cells(column->name);
        for (const std::string_view type : {std::string_view("text"), type_name(column->type)})
            shaping.document.apply({"retype_column", {{"name", column->name}, {"type", type}}});
        CHECK(shaping.cells(column->name) == before);
        CHECK(shaping.column(column->name)->type == column->type);
    }
}

TEST_CASE("an order of values keeps each row's value, and reaches hidden rows") {
    Shaping shaping = path_with(category_column("", Cells{"high", "low", "mid", ""}));
    shaping.run(R"({"do": "filter", "where": "id != n0"}
        {"do": "order_values", "name": "v", "values": ["low", "mid"]}
        {"do": "rename_column", "name": "v", "to": "w"}
        {"do": "describe_column", "name": "w", "text": "A scale."}
        {"do": "lift"}
        {"do": "select", "query": "A", "where": "w > low"})");
    CHECK(shaping.cells("w") == Cells{"high", "low", "mid", ""});
    CHECK(shaping.column("w")->description == "A scale.");
    CHECK(shaping.document.now().layers[0].members->nodes.members() == std::vector<std::uint32_t>{0, 2});
    CHECK_THROWS_WITH(shaping.run(R"({"do": "order_values", "name": "w", "values": ["lwo"]})"),
                      Catch::Contains("\"low\""));
    shaping.run(R"({"do": "plot", "x": "w", "y": "w"}
        {"do": "filter", "where": "id != n0"}
        {"do": "delete_column", "name": "w"}
        {"do": "lift"})");
    CHECK(shaping.document.now().network.node_table.names().empty());
    CHECK(shaping.document.now().plot == PlotKey{});
}

TEST_CASE("renaming afterwards equals having had the name from the start") {
    const std::string script = R"({"do": "layout", "method": "radial", "by": "NODE", "as": "rings"}
        {"do": "plot", "x": "NODE", "y": "link:LINK"}
        {"do": "axis", "name": "NODE", "reversed": true}
        {"do": "curves", "type": "arc"}
        {"do": "bookmark", "x": "order:link:LINK", "y": "NODE"}
        {"do": "matrix", "order": ["link:LINK", "NODE"], "hide": ["order:link:LINK"]}
        {"do": "map", "channel": "area", "attribute": "NODE"}
        {"do": "map", "channel": "link_width", "attribute": "LINK"}
        {"do": "note", "text": "here", "node": "n1"}
        {"do": "caption", "text": "words"}
        {"do": "window", "attribute": "LINK", "range": [2001, 2005]}
        {"do": "pick", "nodes": ["n2"]}
        {"do": "moment", "title": "first"})";
    const std::string renames = R"({"do": "rename_column", "name": "score", "to": "points"}
        {"do": "rename_column", "name": "link:year", "to": "when"})";
    const auto with_names = [&](const std::string& node, const std::string& link) {
        std::string text = script;
        for (std::size_t at = 0; (at = text.find("NODE")) != std::string::npos;) text.replace(at, 4, node);
        for (std::size_t at = 0; (at = text.find("LINK")) != std::string::npos;) text.replace(at, 4, link);
        return text;
    };
    Shaping late(test::people(12, 30, 2)), early(test::people(12, 30, 2));
    late.run(with_names("score", "year")).run(renames);
    early.run(renames).run(with_names("points", "when"));
    const auto view = [](const Exploration& one) {
        return std::tie(one.plot, one.axis_styles, one.curve_styles, one.bookmarks, one.matrix_order, one.in_matrix,
                        one.style, one.annotations, one.captions, one.window);
    };
    const Exploration reopened = read_saved({"saved", saved_bytes(late.document)}).now();
    const Exploration& wanted = early.document.now();
    CHECK((view(reopened) == view(wanted)));
    CHECK((view(*reopened.story.at(0)->view) == view(*wanted.story.at(0)->view)));
    CHECK(reopened.history.at(0)->plot == PlotKey{"points", "link:when"});
    CHECK(reopened.network.node_table.names().at(2) == "points");
    CHECK(late.column("x:rings")->provenance == early.column("x:rings")->provenance);
    CHECK_THROWS_WITH(late.run(R"({"do": "rename_column", "name": "age", "to": "city"})"), Catch::Contains("already"));
}

TEST_CASE("a join fills hidden rows, overwrites nothing, and says what it left out") {
    const ScratchTable table("v;id;size\nx;n2;1,5\ny;n0;2\nz;n0;3\nq;n9;4\n");
    Shaping shaping = path_with(number_column("", {1, 2, 3}));
    shaping.run(R"({"do": "filter", "where": "id != n2"})").run(table.join()).run(R"({"do": "lift"})");
    CHECK(shaping.cells("v") == Cells{"1", "2", "3"});
    CHECK(shaping.cells("v (more)") == Cells{"y", "", "x"});
    CHECK(shaping.cells("size") == Cells{"2", "", "1.5"});
    CHECK_THAT(shaping.said(), Catch::Contains("first: \"n0\"") && Catch::Contains("left out: \"n9\"") &&
                                   Catch::Contains("no row for 1 node, such as the node \"n1\""));
    CHECK_THROWS_WITH(shaping.run(table.join(R"(, "key": "v")")), Catch::Contains("no value of \"v\""));
}

TEST_CASE("a join matches links by their ends, and rows by an attribute") {
    const ScratchTable table("source,target,v,word\nn1,n0,2.0,back\nn1,n2,1,on\n");
    Shaping shaping = path_with(number_column("", {2, 1, 2}));
    const std::string to_links = table.join(R"(, "table": "links", "columns": ["word"])");
    CHECK(shaping.run(to_links).cells("link:word") == Cells{"", "on"});
    shaping.run(R"({"do": "set_links", "links": [1], "directed": false})");
    CHECK(shaping.run(to_links).cells("link:word (more)") == Cells{"back", "on"});
    CHECK(shaping.run(table.join(R"(, "on": "v")")).cells("word") == Cells{"back", "on", "back"});
}
