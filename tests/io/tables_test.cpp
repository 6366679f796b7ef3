#include <zip.h>
#include <zlib.h>

#include "analysis/graph/text.hpp"
#include "tests/io/reading.hpp"
#include "tests/support/networks.hpp"

using namespace tessera;
using namespace tessera::test;
using namespace std::string_literals;

namespace {

/// Reads `values` as the column "v" of a link table.
Imported column_of(const std::vector<std::string>& values, const ReadOptions& options = {}, std::string name = "v") {
    std::string text = "source\ttarget\t" + name + '\n';
    for (const std::string& value : values) text += "a\tb\t" + value + '\n';
    return read(text, options);
}

std::string typed(const std::vector<std::string>& values, const ReadOptions& options = {}) {
    return of_links(column_of(values, options), "v");
}

std::string utf16(std::u16string_view text, bool little_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        const char low = static_cast<char>(unit & 255), high = static_cast<char>(unit >> 8);
        bytes += little_endian ? std::string{low, high} : std::string{high, low};
    }
    return bytes;
}

std::string gzip(std::string_view text, int times = 1) {
    const ScratchFolder folder;
    gzFile file = gzopen(folder.path("packed").c_str(), "wb");
    for (int i = 0; i < times; ++i) gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
    gzclose(file);
    return folder.read("packed");
}

using Parts = std::vector<std::pair<std::string, std::string>>;

std::string zipped(const Parts& parts) {
    const ScratchFolder folder;
    zip_t* archive = zip_open(folder.path("book").c_str(), ZIP_CREATE, nullptr);
    for (const auto& [name, text] : parts) {
        const auto index =
            zip_file_add(archive, name.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
        zip_set_file_compression(archive, index, ZIP_CM_DEFLATE, 6);
    }
    zip_close(archive);
    return folder.read("book");
}

/// A worksheet row. A cell that starts with '<' is XML already.
std::string row(const std::vector<std::string>& cells) {
    std::string xml = "<row>";
    for (const std::string& cell : cells) {
        xml += cell.starts_with('<') ? cell
               : parse_number(cell)  ? "<c><v>" + cell + "</v></c>"
                                     : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
    }
    return xml + "</row>";
}

/// Has the shared text "Zoë" in two runs, the date style 1, and the zero-padded style 2.
std::string workbook(const Parts& sheets, const std::string& properties = "") {
    Parts parts{{"xl/strings.xml", "<sst><si><r><t>Zo</t></r><r><t>ë</t></r><rPh><t>no</t></rPh></si></sst>"},
                {"xl/styles.xml",
                 "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>"
                 "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>"}};
    std::string list, relations =
                          "<Relationship Id='s' Type='x/sharedStrings' Target='strings.xml'/>"
                          "<Relationship Id='t' Type='x/styles' Target='/xl/styles.xml'/>";
    for (const auto& [title, rows] : sheets) {
        list += "<sheet name='" + title + "' r:id='" + title + "'/>";
        relations += "<Relationship Id='" + title + "' Type='x/worksheet' Target='" + title + ".xml'/>";
        parts.emplace_back("xl/" + title + ".xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    }
    parts.emplace_back("xl/workbook.xml", "<workbook>" + properties + "<sheets>" + list + "</sheets></workbook>");
    parts.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    return zipped(parts);
}

}  // namespace

TEST_CASE("a spreadsheet's CSV gives the same network as the clean file") {
    const std::string clean = "source,target,weight\nZoë,Bo,1.5\nBo,Al,2\n";
    const std::vector<std::string> texts{clean,
                                         "\xEF\xBB\xBF" + clean,
                                         gzip(clean),
                                         gzip("source,target,weight\n") + gzip("Zoë,Bo,1.5\nBo,Al,2\n"),
                                         utf16(u"\uFEFFsource\ttarget\tweight\r\nZoë\tBo\t1.5\r\nBo\tAl\t2\r\n", true),
                                         utf16(u"source,target,weight\nZoë,Bo,1.5\nBo,Al,2\n", false),
                                         "source,target,weight\nZo\xEB,Bo,1.5\nBo,Al,2"s,
                                         "source;target;weight\nZoë;Bo;1,5\nBo;Al;2\n"s,
                                         "sep=:\nsource:target:weight\nZoë:Bo:1.5\nBo:Al:2\n"s,
                                         "Who knows whom, in 2001\n\n" + clean,
                                         "Survey,,\n,,\nsource,target,weight\nZoë,Bo,1.5\n,,\n\nBo,Al,2\n,,\n"s,
                                         " SOURCE , Target ,weight \r Zoë , \"Bo\" ,1.5\rBo,Al,2\r"s,
                                         ",source,target,weight,\n,Zoë,Bo,1.5,\n,Bo,Al,2,\n"s,
                                         "# exported today\n" + clean,
                                         "Zoë Bo 1.5\nBo\tAl   2\n"s,
                                         "Zoë Bo {'weight': 1.5}\nBo Al {'weight': 2}\n"s};
    const std::string text = texts[GENERATE_COPY(range<std::size_t>(0, texts.size()))];
    CAPTURE(text);
    const Imported imported = read(text);
    CHECK(links(imported) == "Zoë>Bo|Bo>Al");
    CHECK(imported.network.link_table.names() == std::vector<std::string>{"weight"});
    CHECK(of_links(imported, "weight") == "number: 1.5|2");
}

TEST_CASE("a guessed encoding is noted and can be overridden") {
    const std::string text = "from,to\n\xE8,b\n";
    CHECK(ids(read(text)) == "è|b");
    CHECK(read(text).encoding == "windows-1252");
    CHECK_THAT(notes(read(text)), Contains("--encoding"));
    CHECK(ids(read(text, {.encoding = "windows-1250"})) == "č|b");
    CHECK_THROWS_WITH(read(text, {.encoding = "utf-8"}), Contains("in.txt:2: this is not UTF-8"));
    CHECK_THROWS_WITH(read(text, {.encoding = "klingon"}), Contains("unknown encoding"));
    CHECK(ids(read("from,to\néé,\xE8\n")) == "éé|è");
}

TEST_CASE("quoted cells keep separators, quotes and line ends") {
    const Imported imported = read("from,to,say\n\"Doe, J\",#tag,\"a \"\"b\"\"\nc\"\n#tag,5\" nail,\"Big\" Jim\n");
    CHECK(links(imported) == "Doe, J>#tag|#tag>5\" nail");
    CHECK(of_links(imported, "say") == "text: a \"b\"\nc|\"Big\" Jim");
}

TEST_CASE("end points are found by name, by the node table's ids, or by place") {
    CHECK(links(read("w,to,from\n1,b,a\n")) == "a>b");
    CHECK(links(read("dest,w,src\nb,1,a\n")) == "a>b");
    CHECK(links(read("\"\",ego,alter\n1,7,8\n")) == "7>8");
    CHECK(links(read("from,to,Source,Target\n1990,1995,a,b\n")) == "a>b");

    const Imported numbered = read("\"\",giver,taker\n1,a,b\n2,b,c\n");
    CHECK(links(numbered) == "a>b|b>c");
    CHECK(numbered.network.link_table.columns().empty());
    CHECK_THAT(notes(numbered), Contains("from column \"giver\" to column \"taker\""));
    CHECK(links(read("giver,taker\nr1,a,b\nr2,b,c\n", {.source_column = "giver", .target_column = "taker"})) ==
          "a>b|b>c");

    const std::string gifts = "year,gift,giver,taker\n1990,book,a,b\n1991,pen,b,a\n";
    const Imported by_ids = read(gifts, {}, "id\na\nb\n");
    CHECK(links(by_ids) == "a>b|b>a");
    CHECK(joined(by_ids.header) + '/' + by_ids.source_column + '/' + by_ids.target_column ==
          "year|gift|giver|taker/giver/taker");
    CHECK(links(read(gifts, {.source_column = "Taker", .target_column = "2"})) == "b>book|a>pen");
    CHECK_THROWS_WITH(read(gifts, {.source_column = "givr"}), Contains("did you mean \"giver\""));
}

TEST_CASE("of three columns without a header, the third is a weight") {
    const Imported imported = read("1,2,3\n2,4,5\n4,1,7\n");
    CHECK(ids(imported) == "1|2|4");
    CHECK(of_links(imported, "weight") == "integer: 3|5|7");
    CHECK(links(read("Gene1,Gene2\nYAL001,YBR002\n")) == "YAL001>YBR002");
    CHECK(links(read("TP53,MDM2\nYAL001,YBR002\n")) == "TP53>MDM2|YAL001>YBR002");
    CHECK(of_links(read("a likes b\nb owes c\n"), "relation") == "text: likes|owes");
    CHECK(links(read("ann,bob\nbob,cy\n")) == "ann>bob|bob>cy");
    CHECK_THAT(notes(read("boss,worker\nann,bob\n")), Contains("--header no"));
    CHECK(links(read("boss,worker\nann,bob\n", {.header = "no"})) == "boss>worker|ann>bob");
}

TEST_CASE("ids are kept as written") {
    CHECK(ids(read("from,to\n007,7\n12345678901,12345678902\n1e5,100000\nNA,na\n")) ==
          "007|7|12345678901|12345678902|1e5|100000|NA|na");
}

TEST_CASE("values decide a column's type") {
    CHECK(typed({"1", "NA", "NaN", "#N/A", "", "-4"}) == "integer: 1|||||-4");
    CHECK(typed({"1.0", "2e3"}) == "number: 1|2000");
    CHECK(typed({"1,234.5", "\u22127"}) == "number: 1234.5|-7");
    CHECK(typed({"1.234,5", "1 000"}) == "number: 1234.5|1000");
    CHECK(typed({"$1,200.50", "-$3"}) == "number: 1200.5|-3");
    CHECK(typed({"TRUE", "no", ""}) == "boolean: true|false|");
    CHECK(typed({"02134", "10001"}) == "text: 02134|10001");
    CHECK(typed({"9007199254740993", "1"}) == "text: 9007199254740993|1");
    CHECK(typed({"NA", "EU", "NA"}) == "category: NA|EU|NA");
    CHECK(typed({"[1, 2]", ""}) == "interval: [1, 2]|");
    CHECK_THAT(notes(column_of({"1", "inf"})), Contains("1 infinite value"));
    CHECK_THAT(notes(column_of({"1", "2", "3", "ca. 4"})), Contains("\"ca. 4\"") && Contains("--type"));
    CHECK_THAT(notes(column_of({"kin", "Kin", "kin"})), Contains("both \"kin\" and \"Kin\""));
}

TEST_CASE("options settle types and decimal marks") {
    CHECK_THAT(notes(column_of({"1,234"})), Contains("--decimal"));
    CHECK(typed({"1,234"}, {.decimal_mark = "comma"}) == "number: 1.234");
    CHECK(typed({"1,234"}, {.decimal_mark = "point"}) == "integer: 1234");
    CHECK(of_links(read("from;to;a;b\nx;y;1.234;0,5\n"), "a") == "integer: 1234");
    CHECK(typed({"1", "ca. 4"}, {.types = {"v=number"}}) == "number: 1|");
    CHECK(typed({"1", "2"}, {.types = {"v=category"}}) == "category: 1|2");
    CHECK(typed({"a|b", "c"}, {.types = {"v=list"}}) == "list: a; b|c");
    CHECK(typed({"1638"}, {.types = {"v=date"}}) == "date: 1638-01-01");
    CHECK_THROWS_WITH(typed({"1"}, {.types = {"w=number"}}), Contains("unknown attribute \"w\""));
    CHECK_THROWS_AS(typed({"1"}, {.types = {"v=float"}}), UsageError);
    CHECK(links(read("a,b;c\n", {.separator = ","})) == "a>b;c");
}

TEST_CASE("dates are read in their usual spellings") {
    const std::string spelling = GENERATE("2001-03-04", "4.3.2001", "2001/3/4", "4 March 2001", "Mar 4th, 2001",
                                          "04-Mar-01", "2001-03-04T02:00:00+02:00", "2001-03-04 12:00 AM");
    CHECK(typed({spelling}) == "date: 2001-03-04");
}

TEST_CASE("day and month are told apart, or the user is asked") {
    CHECK(typed({"13/03/2001", "04/03/2001"}) == "date: 2001-03-13|2001-03-04");
    CHECK(typed({"03/04/2001", "03/13/2001 1:05 PM"}) == "date: 2001-03-04|2001-03-13 13:05");
    CHECK(typed({"1885-03", "NA"}) == "date: 1885-03-01|");
    CHECK(of_links(column_of({"36954"}, {}, "start date"), "start date") == "date: 2001-03-04");
    CHECK(typed({"36954"}) == "integer: 36954");
    CHECK(typed({"1.2.10", "2001-02-30"}) == "text: 1.2.10|2001-02-30");

    CHECK(typed({"04/03/2001"}) == "text: 04/03/2001");
    CHECK_THAT(notes(column_of({"04/03/2001"})), Contains("--dates"));
    CHECK(typed({"04/03/2001"}, {.date_order = "dmy"}) == "date: 2001-03-04");
    CHECK(typed({"04/03/2001"}, {.date_order = "mdy"}) == "date: 2001-04-03");
}

TEST_CASE("every row is a link, and repeats are counted") {
    const std::string text = "source,target,id,weight\na,b,1,1\nb,a,1,2\na,b,1,4\nb,b,1,0\n";
    CHECK(links(read(text)) == "a>b|b>a|a>b|b>b");
    CHECK_THAT(notes(read(text)),
               Contains("1 repeated link") && Contains("1 pair repeated") && Contains("--undirected"));
    CHECK(of_links(read(text, {.simplify = true}), "weight") == "integer: 5|2");
    CHECK(of_links(read(text, {.directed = false, .simplify = true}), "weight") == "integer: 7");
    CHECK(links(read(text, {.drop_zero = {"weight"}})) == "a>b|b>a|a>b");
}

TEST_CASE("a Type column or a comment gives the direction") {
    const Imported gephi = read("Source,Target,Type\na,b,Undirected\nb,c,directed\n");
    CHECK(links(gephi) == "a-b|b>c");
    CHECK(gephi.notes.empty());
    CHECK(of_links(read("from,to,type\na,b,kin\n"), "type") == "text: kin");
    CHECK(links(read("# Undirected graph: x\n# FromNodeId\tToNodeId\n1\t2\n2 3\n3\t1\n")) == "1-2|2-3|3-1");
    const Imported konect = read("% bip positive\n% 2 2 1\n1 1 5 1000\n2 1 6 2000\n");
    CHECK(links(konect) == "left 1-right 1|left 2-right 1");
    CHECK(of_links(konect, "time") == "integer: 1000|2000");
}

TEST_CASE("a node table is joined, with a report") {
    const Imported imported = read("from,to\na,b\nb,c\n", {}, "Id;age;town\nb;30;\nz;50;Rome\na;20;Oslo\nb;31;Bern\n");
    CHECK(ids(imported) == "b|z|a|c");
    CHECK(links(imported) == "a>b|b>c");
    CHECK(of_nodes(imported, "age") == "integer: 30|50|20|");
    CHECK(of_nodes(imported, "town") == "text: Bern|Rome|Oslo|");
    CHECK_THAT(notes(imported),
               Contains("already used, merged") && Contains("missing from the node table") && Contains("\"c\""));

    CHECK(of_nodes(read("from,to\nAl,Bo\n", {}, "id,name\n1,Al\n2,Bo\n"), "id") == "integer: 1|2");
    CHECK(of_nodes(read("1 2\n", {}, "1 7\n2 8\n"), "column 2") == "integer: 7|8");
    CHECK_THROWS_WITH(read("from,to\na,b\n", {}, "id,age\nx,1\n"), Contains("nodes.csv") && Contains("--node-id"));

    const std::string gml = R"(graph [ node [ id 1 label "Al" age 1 ] node [ id 2 label "Bo" ] ])";
    const Imported by_label = read(gml, {}, "name,age\nBo,40\nCy,50\n");
    CHECK(ids(by_label) == "1|2");
    CHECK(of_nodes(by_label, "age (joined)") == "integer: |40");
    CHECK_THAT(notes(by_label), Contains("labels") && Contains("left out: \"Cy\""));
    CHECK(of_nodes(read(gml, {.node_id_column = "who", .join_by = "label"}, "id,who\n2,Al\n1,Bo\n"), "id") ==
          "integer: 2|1");
}

TEST_CASE("a broken table is refused with file, line and cause") {
    CHECK_THROWS_WITH(read("from,to\na,b\nc,\n"), Contains("in.txt:3:") && Contains("no end point in column \"to\""));
    CHECK_THROWS_WITH(read("from,to,w\na,b,\"1\n2\"\n\nc,d"), Contains("in.txt:5:") && Contains("2 cells"));
    CHECK_THROWS_WITH(read("from,to\na,b\nc,d,e\nf,g\n"), Contains("in.txt:3:") && Contains("3 cells"));
    CHECK_THROWS_WITH(read("from,to\na,b\nc,\"Doe, "), Contains("in.txt:3:") && Contains("never closed"));
    CHECK_THROWS_WITH(read(gzip("from,to\na,b\n").substr(0, 20)), Contains("cut off"));
    CHECK_THROWS_WITH(read(" \n"), Contains("empty"));
    CHECK_THROWS_WITH(load_file("no/such/file"), Contains("no/such/file: cannot be opened"));

    const Imported rest = read("from,to\na,\nb,c\nd\n", {.skip_bad_rows = true});
    CHECK(links(rest) == "b>c");
    CHECK_THAT(notes(rest), Contains("2 bad rows") && Contains("line 2"));
}

TEST_CASE("matrices") {
    const Imported directed = read(",a,b,c\na,0,2,NA\nb,1,0,\nc,0,0,3\n");
    CHECK(links(directed) == "a>b|b>a|c>c");
    CHECK(of_links(directed, "weight") == "integer: 2|1|3");
    CHECK(directed.format == "matrix");
    CHECK(links(read("who;b;a\na;0,5;0\nb;0;0,5\n")) == "a-b");
    CHECK(links(read(",a,b\na,0,1\nb,1,0\n", {.directed = true})) == "a>b|b>a");
    CHECK(links(read(",X1,X2,Total\n1,0,1,1\n2,0,0,0\nTotal,0,1,1\n")) == "1>2");
    CHECK(links(read(",a,b,É\na,0,0,1\nb,0,0,0\né,0,0,0\n")) == "a>é");
    CHECK(links(read("a,b,c\n0,1,0\n0,0,1\n0,0,0\n")) == "a>b|b>c");
    CHECK(links(read("1 2 1\n2 1 1\n3 1 1\n")) == "1>2|2>1|3>1");
    CHECK(links(read(",id1,id2\nid1,0,1\nid2,0,0\n")) == "id1>id2");
    CHECK(links(read("0 1 0\n0 0 5\n0 0 0\n")) == "1>2|2>3");
    CHECK_THROWS_WITH(read(",a,b\na,0,one\nb,1,0\n"), Contains("in.txt:2:") && Contains("\"one\""));

    const Imported two_mode = read(",tea,golf\nann,1,0\nbob,1,1\n");
    CHECK(links(two_mode) == "ann-tea|bob-tea|bob-golf");
    CHECK(of_nodes(two_mode, "mode") == "category: 1|1|2|2");
}

TEST_CASE("workbooks") {
    const std::string zoe = "<c t='s'><v>0</v></c>", padded = "<c s='2'><v>7</v></c>";
    const std::string link_rows =
        row({"Ties"}) + row({"from", "to", "met", "close", "w"}) +
        row({zoe, padded, "<c s='1'><v>36954.5</v></c>", "<c t='b'><v>1</v></c>", "0.10000000000000001"}) +
        row({padded, zoe, "<c r='E4' t='e'><v>#DIV/0!</v></c>"});
    const std::string node_rows = row({"name", "age"}) + row({zoe, "31"});
    const Imported imported = read(workbook({{"Who", node_rows}, {"Data", link_rows}}));
    CHECK(links(imported) == "Zoë>007|007>Zoë");
    CHECK(of_links(imported, "met") == "date: 2001-03-04 12:00|");
    CHECK(of_links(imported, "close") == "boolean: true|");
    CHECK(of_links(imported, "w") == "number: 0.1|");
    CHECK(of_nodes(imported, "age") == "integer: 31|");

    const Imported apart =
        read(workbook({{"A", link_rows}}, "<workbookPr date1904='1'/>"), {}, workbook({{"B", node_rows}}));
    CHECK(of_links(apart, "met") == "date: 2005-03-05 12:00|");
    CHECK(of_nodes(apart, "age") == "integer: 31|");

    const std::string matrix = row({"", "a", "b"}) + row({"a", "0", "1"}) + row({"b", "0", "0"});
    CHECK(links(read(workbook({{"One", link_rows}, {"Two", matrix}}), {.network = "Two"})) == "a>b");

    const Imported nodexl =
        read(workbook({{"Edges", row({"", "", "Visual"}) + row({"Vertex 1", "Vertex 2", "Color"}) + row({"a", "b"})},
                       {"Vertices", row({"", "Visual", "Edit"}) + row({"Vertex", "Size", "ID"}) + row({"b", "4", "3"})},
                       {"Misc", row({"Graph Directedness", "Undirected"})}}));
    CHECK(links(nodexl) == "a-b");
    CHECK(of_nodes(nodexl, "Size") == "integer: 4|");
    CHECK(nodexl.network.link_table.columns().empty());
    CHECK_THROWS_WITH(read(zipped({{"notes.txt", "hello"}})), Contains("not an .xlsx workbook"));
}

TEST_CASE("packed files that inflate are refused") {
    std::string zeros;
    while (zeros.size() < 100'000) zeros += "0,";
    CHECK_THROWS_WITH(read(gzip("[[") + gzip(zeros, 50)), Contains("values for a packed file"));
    CHECK_THROWS_WITH(read(gzip(std::string(1 << 20, ' '), 70)), Contains("limit of 200 times"));
    CHECK_THROWS_WITH(read(zipped({{"xl/workbook.xml", std::string(70 << 20, ' ')}})), Contains("limit of 200 times"));
}

TEST_CASE("node tables are told from link tables") {
    for (const std::string& text : {"Id,Label,age\n1,Al,30\n2,Bo,40\n"s, "code\tname\nAUS\tAustralia\n"s,
                                    gzip("name\nAl\n"), "*Vertices 2\n1\n2\n"s}) {
        CHECK(looks_like_node_table({"a", text}));
    }
    for (const char* text :
         {"id,source,target\n1,a,b\n", "1 2\n2 3\n", "x,y\na,b\na,c\n", ",a,b\na,0,1\nb,1,0\n", "graph { a }", ""}) {
        CHECK_FALSE(looks_like_node_table({"a", text}));
    }
}

TEST_CASE("reading reports progress and can be cancelled") {
    Progress progress;
    read_network({"a", "a,b\n"}, {}, progress);
    CHECK(progress.share() == 1);
    progress.stop();
    CHECK_THROWS_AS(read_network({"a", "a,b\n"}, {}, progress), Cancelled);
}
