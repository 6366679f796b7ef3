#include <sys/resource.h>

#include <csignal>
#include <map>
#include <random>

#include "analysis/io/write.hpp"
#include "tests/io/reading.hpp"
#include "tests/support/networks.hpp"

using namespace tessera;
using namespace tessera::test;

namespace {

/// Makes networks whose ids, names and values are full of what formats have to escape.
class NastyNetworks {
public:
    explicit NastyNetworks(unsigned seed) : random_(seed) {}

    /// Starts or ends with a letter, so that no reader takes it for a number or for a missing value.
    std::string text() {
        static const std::vector<std::string> pieces{"=",  "+",  "-",  "@",  "'",    "\"",      ",",   ";", " ",
                                                     "\t", "\n", "\r", "\\", "<b>",  "&amp;",   "]]>", "é", "字",
                                                     "#",  "%",  "|",  "7",  "\x01", "_x0041_", "{"};
        std::string result;
        for (std::size_t i = below(4); i > 0; --i) result += pieces[below(pieces.size())];
        const std::string unique = "k" + std::to_string(made_++);
        return below(2) ? result + unique : unique + result;
    }

    Column column(ColumnType type, std::size_t rows) {
        Column made{.name = text(), .type = type, .description = below(2) ? text() : ""};
        if (type == ColumnType::Category || type == ColumnType::List) made.levels = {text(), text(), text()};
        made.ordered = type == ColumnType::Category && below(2);
        made.dated = type == ColumnType::Interval && below(2);
        if (below(2)) made.provenance = Provenance{text(), {{text(), text()}}, {text()}, below(2) == 1};
        for (std::size_t row = 0; row < rows; ++row) {
            const bool missing = row > 0 && below(4) == 0;
            if (type == ColumnType::Text) {
                made.texts.push_back(missing ? "" : text());
            } else if (type == ColumnType::List) {
                made.lists.emplace_back(missing ? 0 : 1 + below(2), below(3));
            } else {
                made.values.push_back(missing ? missing_value : value(made.dated ? ColumnType::Date : type));
                if (type == ColumnType::Interval) made.upper.push_back(made.values.back() + 86400);
            }
        }
        return made;
    }

    Network network(std::initializer_list<ColumnType> types, bool mixed) {
        Structure structure;
        for (std::size_t i = 2 + below(8); i > 0; --i) structure.ids.push_back(text());
        const bool directed = below(2);
        for (std::size_t i = 1 + below(15); i > 0; --i) {
            const auto end = [&] { return NodeIndex(below(structure.ids.size())); };
            structure.links.push_back({end(), end(), mixed ? below(2) == 1 : directed, below(4) != 0});
        }
        Network made = make_network(std::move(structure));
        made.name = text();
        for (const ColumnType type : types) {
            for (const Domain domain : {Domain::Nodes, Domain::Links})
                made.table(domain).put(column(type, made.count(domain)));
        }
        return made;
    }

private:
    std::size_t below(std::size_t end) { return random_() % end; }

    double value(ColumnType type) {
        const double whole = static_cast<double>(below(2'000'000)) - 1e6;
        if (type == ColumnType::Boolean || type == ColumnType::Category) return static_cast<double>(below(2));
        if (type == ColumnType::Date) return whole * 3600;
        return type == ColumnType::Integer ? whole : std::ldexp(whole / 7, static_cast<int>(below(120)) - 60);
    }

    std::mt19937 random_;
    int made_ = 0;
};

std::string values_of(const Column& column) {
    const std::string text = spelled(column);
    return text.substr(text.find(':'));
}

void check_same_values(const Network& written, const Imported& back) {
    CHECK(ids(back) == joined(written.ids()));
    CHECK(links(back) == links({written}));
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        for (const ColumnPtr& column : written.table(domain).columns()) {
            CHECK(values_of(*back.network.table(domain).require(column->name)) == values_of(*column));
        }
    }
}

using enum ColumnType;

}  // namespace

TEST_CASE("GraphML loses nothing") {
    const unsigned seed = GENERATE(range(0U, 60U));
    CAPTURE(seed);
    const Network network =
        NastyNetworks(seed).network({Number, Integer, Boolean, Category, Date, Text, Interval, List}, true);
    const Exported exported = export_network(network, "graphml");
    CHECK(exported.warnings.empty());
    const Imported back = read(exported.text);
    check_same_values(network, back);
    CHECK(back.network.name == network.name);
    CHECK(back.network.links() == network.links());
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        REQUIRE(back.network.table(domain).names() == network.table(domain).names());
        for (const ColumnPtr& column : network.table(domain).columns()) {
            const auto details = [](const Column& c) {
                return std::tie(c.type, c.levels, c.lists, c.ordered, c.dated, c.description, c.provenance);
            };
            CHECK((details(*back.network.table(domain).require(column->name)) == details(*column)));
        }
    }
}

TEST_CASE("tables and JSON give back every value") {
    const unsigned seed = GENERATE(range(0U, 60U));
    CAPTURE(seed);
    const Network network =
        NastyNetworks(seed).network({Number, Integer, Boolean, Category, Date, Text, Interval}, true);
    check_same_values(network, read(export_network(network, "json").text));
    for (const char* format : {"csv", "tsv"}) {
        check_same_values(network,
                          read(export_network(network, format).text, {}, export_network(network, "nodes").text));
    }
}

TEST_CASE("GEXF, Pajek, DL and matrices give back links and weights") {
    const unsigned seed = GENERATE(range(0U, 30U));
    CAPTURE(seed);
    Network network = random_network(12, 30, seed, 1);
    Column weight = NastyNetworks(seed).column(Number, 30);
    weight.name = "weight";
    std::replace_if(
        weight.values.begin(), weight.values.end(), [](double value) { return std::isnan(value); }, 2);
    network.link_table.put(weight);
    for (const char* format : {"gexf", "pajek", "dl"})
        check_same_values(network, read(export_network(network, format).text));

    std::map<std::pair<NodeIndex, NodeIndex>, double> sums, cells;
    for (std::size_t i = 0; i < 30; ++i)
        sums[{network.links()[i].source, network.links()[i].target}] += weight.values[i];
    const Network matrix = read(export_network(network, "matrix").text).network;
    for (std::size_t i = 0; i < matrix.link_count(); ++i) {
        cells[{matrix.links()[i].source, matrix.links()[i].target}] = matrix.link_table.require("weight")->values[i];
    }
    CHECK(cells == sums);
}

TEST_CASE("awkward networks survive the formats that hold direction") {
    for (const Network& network : awkward_networks()) {
        for (const char* format : {"graphml", "gexf", "json", "pajek"}) {
            CAPTURE(network.name, format);
            const Network back = read(export_network(network, format).text).network;
            CHECK(back.ids() == network.ids());
            CHECK(back.direction() == network.direction());
            CHECK(std::is_permutation(back.links().begin(), back.links().end(), network.links().begin(),
                                      network.links().end()));
        }
    }
}

TEST_CASE("text that a spreadsheet would run stays text, and numbers stay numbers") {
    Network network = make_network({{"=cmd()", "-5", "'=x"}, {}});
    network.node_table.put(number_column("@n", {-1.5, missing_value, 2}));
    network.node_table.put(text_column("t", {"-2+3", "a;=b", "it's"}));
    CHECK(csv_table(network, Domain::Nodes) ==
          "id,\"'@n\",t\n\"'=cmd()\",-1.5,\"'-2+3\"\n-5,,\"a;=b\"\n\"''=x\",2,it's\n");
}

TEST_CASE("a writer warns of what its format cannot hold") {
    Network network = make_network({{"a\"", "b"}, {{0, 1, true, false}, {0, 1, false}}});
    network.node_table.put(number_column("id", {1, 2}));
    const auto warnings = [&](const char* format) { return joined(export_network(network, format).warnings); };
    CHECK_THAT(warnings("pajek"),
               Contains("1 node attribute: \"id\"") && Contains("1 unconfirmed link") && Contains("changed 1 id"));
    CHECK_THAT(warnings("dl"), Contains("two directed ones"));
    CHECK_THAT(warnings("matrix"), Contains("added up"));
    CHECK_THAT(warnings("json"), Contains("\"id (attribute)\""));
    CHECK_THAT(warnings("gexf"), Contains("unconfirmed"));
}

TEST_CASE("a Pajek project holds node attributes as vectors and partitions") {
    Network network = network_of(3, {{0, 1}});
    network.node_table.put(number_column("mean age", {1.5, -2, 3}));
    network.node_table.put(category_column("town", std::vector<std::string>{"Oslo", "", "Rome"}));
    network.node_table.put(number_column("patchy", {1, missing_value, 3}));
    const Exported exported = export_network(network, "paj");
    CHECK(of_nodes(read(exported.text), "mean age") == "number: 1.5|-2|3");
    CHECK(of_nodes(read(exported.text), "town") == "integer: 1|0|2");
    CHECK_THAT(joined(exported.warnings), Contains("1 node attribute: \"patchy\""));
}

TEST_CASE("a path's ending names the format") {
    const ScratchFolder folder;
    const Network network = network_of(3, {{0, 1}});
    write_network(network, folder.path("a.GEXF.gz"));
    CHECK(folder.read("a.GEXF.gz").starts_with("\x1F\x8B"));
    CHECK(read(folder.read("a.GEXF.gz")).format == "gexf");
    CHECK_THROWS_AS(write_network(network, folder.path("a.doc")), UsageError);

    folder.write("b-nodes.csv", "the user's");
    CHECK_THAT(joined(write_network(network, folder.path("b.csv"))), Contains("b-nodes-2.csv"));
    CHECK(folder.read("b.csv") == "source,target,type\nn0,n1,Undirected\n");
    CHECK(folder.read("b-nodes.csv") == "the user's");
    CHECK(folder.read("b-nodes-2.csv") == "id\nn0\nn1\nn2\n");
}

TEST_CASE("a failed write leaves the earlier file whole") {
    namespace fs = std::filesystem;
    const ScratchFolder folder;
    const std::string path = folder.write("kept", "earlier");
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{100, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    std::string message;
    setrlimit(RLIMIT_FSIZE, &tight);
    try {
        write_file(path, std::string(1000, 'x'));
    } catch (const InputError& error) {
        message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);
    CHECK_THAT(message, Contains("kept: cannot be written"));
    CHECK(folder.read("kept") == "earlier");
    CHECK(std::distance(fs::directory_iterator(folder.path("")), {}) == 1);

    fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(path, folder.path("link"));
    write_file(folder.path("link"), "later");
    CHECK(folder.read("kept") == "later");
    CHECK(fs::status(path).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
}
