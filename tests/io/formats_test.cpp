#include "tests/io/reading.hpp"

using namespace tessera;
using namespace tessera::test;

namespace {

std::string repeated(std::string_view text, std::size_t times) {
    std::string all;
    while (times--) all += text;
    return all;
}

}  // namespace

TEST_CASE("GraphML binds data by key id") {
    const Imported imported = read(R"(<graphml>
        <key id="k" for="node" attr.name="ok" attr.type="boolean"><default>true</default></key>
        <key id="k" for="edge" attr.name="hours" attr.type="int"><desc>per week</desc><default>1</default></key>
        <key id="size" attr.type="double"/>
        <key id="c" for="edge" attr.name="visone:confirmed" attr.type="boolean"><default>true</default></key>
        <graph edgedefault="undirected">
          <edge source="d" target="a" directed="true"><data key="c">false</data><data key="k">7</data></edge>
          <node id="a"><data key="k">false</data><data key="size"> 2.5 </data></node>
          <node id="b"><data key="k">0</data></node>
          <node id="c"><data key="k">FALSE</data>
            <graph><node id="d"/><edge source="d" target="e"><data key="size">4</data></edge></graph></node>
          <hyperedge/>
        </graph></graphml>)");
    CHECK(ids(imported) == "a|b|c|d|e");
    CHECK(links(imported) == "d>a|d-e");
    CHECK(of_nodes(imported, "ok") == "boolean: false|false|false|true|true");
    CHECK(of_nodes(imported, "size") == "number: 2.5||||");
    CHECK(of_nodes(imported, "parent") == "text: |||c|");
    CHECK(of_links(imported, "hours") == "integer: 7|1");
    CHECK(of_links(imported, "size") == "number: |4");
    CHECK(imported.network.link_table.require("hours")->description == "per week");
    CHECK_FALSE(imported.network.links()[0].confirmed);
    CHECK(imported.network.links()[1].confirmed);
    CHECK_THAT(notes(imported), Contains("1 hyperedge") && Contains("does not list: \"e\""));
}

TEST_CASE("yEd's labels and places are attributes") {
    const Imported imported = read(R"(<?xml version="1.0" encoding="ISO-8859-2"?>
        <g:graphml xmlns:g="g" xmlns:y="y"><g:key id="d" for="node" yfiles.type="nodegraphics"/>
        <g:graph edgedefault="directed"><g:node id="n0"><g:data key="d"><y:ShapeNode>
          <y:Geometry x="10.5" y="-3.0"/><y:Fill color="#FFCC00"/><y:NodeLabel>)"
                                   "\xE8"
                                   R"(<y:LabelModel/></y:NodeLabel>
        </y:ShapeNode></g:data></g:node></g:graph></g:graphml>)");
    CHECK(joined(imported.network.node_table.names()) == "x|y|color|label");
    CHECK(of_nodes(imported, "label") == "text: č");
    CHECK(of_nodes(imported, "x") == "number: 10.5");
    CHECK(of_nodes(imported, "color") == "text: #FFCC00");
}

TEST_CASE("GEXF keeps drawing, hierarchy and time") {
    const Imported imported = read(R"(<gexf xmlns:viz="v"><graph timeformat="date">
        <attributes class="node"><attribute id="0" title="rank" type="integer"><default>9</default></attribute>
          <attribute id="1" title="tags" type="liststring"/></attributes>
        <nodes>
          <node id="a" label="Al"><viz:position x="1.5" y="2" z="0"/><viz:color r="255" g="0" b="16"/>
            <spells><spell start="2005-01-01" end="2006-01-01"/><spell start="2001-01-01" end="2002-01-01"/></spells>
            <attvalues><attvalue for="0" value="2" start="2005-01-01"/><attvalue for="0" value="1" start="2001-01-01"/>
              <attvalue for="1" value="[x, y]"/></attvalues>
            <nodes><node id="b" timestamp="2003-04-05"/></nodes></node>
          <node id="c" pid="b" startopen="2004-01-01"/>
        </nodes>
        <edges><edge source="a" target="b" weight="2.5" intervals="&lt;[2001-01-01, 2001-02-01]&gt;"/>
          <edge source="b" target="c" type="directed" timestamps="&lt;[2007-01-01, 2008-01-01]&gt;"/></edges>
        </graph></gexf>)");
    CHECK(links(imported) == "a-b|b>c");
    CHECK(of_nodes(imported, "x") == "number: 1.5||");
    CHECK(of_nodes(imported, "color") == "text: #ff0010||");
    CHECK(of_nodes(imported, "parent") == "text: |a|b");
    CHECK(of_nodes(imported, "tags") == "list: x; y||");
    CHECK(of_nodes(imported, "rank") == "integer: 2|9|9");
    CHECK(of_nodes(imported, "start") == "date: 2001-01-01|2003-04-05|2004-01-01");
    CHECK(of_nodes(imported, "end") == "date: 2006-01-01|2003-04-05|");
    CHECK(of_nodes(imported, "spells") == "text: 2005-01-01..2006-01-01; 2001-01-01..2002-01-01||");
    CHECK(of_links(imported, "weight") == "number: 2.5|1");
    CHECK(of_links(imported, "end") == "date: 2001-02-01|2008-01-01");
    CHECK_THAT(notes(imported), Contains("change over time in \"rank\""));
}

TEST_CASE("GML") {
    const Imported imported = read(R"(Creator "me" # a comment
        graph
        [ directed 1
          edge [ source 7 target 8 value -1.5E1 ]
          node [ id 7 label "Zo&euml; &amp; [co]" tag "p" tag "q" graphics [ x 3 fill "#fff" ] home [ town "Oslo" ] ]
          node [ id 8 label "say \"hi\"" ] ])");
    CHECK(links(imported) == "7>8");
    CHECK(of_nodes(imported, "label") == "text: Zoë & [co]|say \"hi\"");
    CHECK(of_nodes(imported, "tag") == "list: p; q|");
    CHECK(of_nodes(imported, "x") == "integer: 3|");
    CHECK(of_nodes(imported, "home.town") == "text: Oslo|");
    CHECK(of_links(imported, "value") == "number: -15");
}

TEST_CASE("a long nested key is not cut inside a character") {
    const Imported imported = read("graph [ node [ id 1 a" + repeated("é", 150) + " [ b 1 ] ] ]");
    CHECK(imported.network.node_table.names().at(0) == "a" + repeated("é", 100) + ".b");
}

TEST_CASE("Pajek") {
    const Imported imported = read(R"(% a project
*Network family
*Vertices 3
1 "Ann Lee" 0.1 0.2 box ic Red [1-3, 7-*]
3 cy
2 "bob" [ 2 ]
*Arcs :1 "likes"
1 2 2.5 l "a lot"
*Edges
1: 2 3
*Arcslist :2 "owes"
3 1 2
*Matrix :3
0 0 4
0 0 0
4 0 0
*Partition C:\data\sex.clu
*Vertices 3
2
1
1
*Vector age
*Vertices 3
30.5
40
50
)");
    CHECK(imported.network.name == "family");
    CHECK(links(imported) == "Ann Lee>bob|bob-cy|cy>Ann Lee|cy>bob|Ann Lee-cy");
    CHECK(of_links(imported, "relation") == "category: likes|likes|owes|owes|3");
    CHECK(of_links(imported, "weight") == "number: 2.5|1|1|1|4");
    CHECK(of_links(imported, "label") == "text: a lot||||");
    CHECK(of_nodes(imported, "y") == "number: 0.2||");
    CHECK(of_nodes(imported, "color") == "text: Red||");
    CHECK(of_nodes(imported, "start") == "integer: 1|2|");
    CHECK(of_nodes(imported, "end") == "integer: |2|");
    CHECK(of_nodes(imported, "sex") == "integer: 2|1|1");
    CHECK(of_nodes(imported, "age") == "number: 30.5|40|50");

    const Imported two_mode = read("*vertices 3 1\n*matrix\n1 1\n", {}, "*Vector size\n*Vertices 3\n5\n6\n7\n");
    CHECK(links(two_mode) == "1-2|1-3");
    CHECK(of_nodes(two_mode, "mode") == "category: 1|2|2");
    CHECK(of_nodes(two_mode, "size") == "integer: 5|6|7");
    CHECK(of_nodes(read("*Vertices 2\n1 a\n2 b\n", {}, "id,age\n2,9\n"), "age") == "integer: |9");
    CHECK(links(read("*Vertices 2\n*Description\nwords\n*Arcs:1\n1 2\n")) == "1>2");
    CHECK(ids(read("*Vertices 2\n1 \"the \"Duke\" of York\" 0 0\n2 \"5\"x\"\n")) == "the \"Duke\" of York|5\"x");
    CHECK(ids(read("*Vertices 2\n1 same\n2 same\n")) == "1|2");
    CHECK_THROWS_WITH(read("*Vertices 2\n", {}, "*Vertices 1\n5\n"), Contains("1 value") && Contains("2 nodes"));
}

TEST_CASE("UCINET DL is a stream of tokens") {
    const Imported imported = read("dl n=2, nm = 2 labels: a,b matrix labels: kin work data: 3 1\n0\n0 0 2 2\n0\n");
    CHECK(links(imported) == "a>a|a>b|a-b");
    CHECK(of_links(imported, "weight") == "integer: 3|1|2");
    CHECK(of_links(imported, "relation") == "category: kin|kin|work");

    CHECK(links(read("DL N=3 FORMAT=LOWERHALF DIAGONAL=ABSENT\nDATA:\n1\n0 1\n")) == "1-2|2-3");
    CHECK(links(read("dl n=2 labels embedded data:\nAl Bo\nbo 1 0\nal 0 0\n")) == "Bo>Al");
    CHECK(links(read("dl nr=1, nc=2\nrow labels:\nAnn Lee\ncol labels:\ntea,\"pub quiz\"\ndata:\n0 1\n")) ==
          "Ann Lee-pub quiz");
    CHECK(links(read("dl n=3 format=nodelist1\ndata:\n1 2 3\n2\n")) == "1>2|1>3");
    CHECK(links(read("dl nr=1 nc=1 format=edgelist2 labels embedded data:\nann tea\n")) == "ann-tea");
    const Imported listed = read("dl n=2 nm=2 format=el1\nlabels embedded:\ndata:\nal bo 0.5\n!\nBO al\n");
    CHECK(links(listed) == "al>bo|bo>al");
    CHECK(of_links(listed, "weight") == "number: 0.5|1");
    CHECK(of_links(listed, "relation") == "text: 1|2");
}

TEST_CASE("TGF, and an edge list that only resembles it") {
    const Imported imported = read("1 Ann \"Red\" Lee\r\n2 Bob\r\n3\r\n#\r\n1 2 writes to\r\n2 1\r\n");
    CHECK(links(imported) == "1>2|2>1");
    CHECK(of_nodes(imported, "label") == "text: Ann \"Red\" Lee|Bob|");
    CHECK_THAT(of_links(imported, "label"), Catch::EndsWith(": writes to|"));
    CHECK(links(read("1 2\n2 3\n#\n2 1\n")) == "1>2|2>3|2>1");
    CHECK_THROWS_WITH(read("1 Ann\n2 Bob\n#\n1 2\n2\n"), Catch::Contains(":5: this link has only one end"));
}

TEST_CASE("VNA") {
    const Imported imported = read(
        "*Node data\nID age town\n\"Ann Lee\" 30 Oslo,NO\nbob \"\" Rome\n*Node properties\nID x\nbob 4\n"
        "*Tie data\nfrom to strength\nbob \"Ann Lee\" 2\n*Tie properties\nFROM TO color\nbob \"Ann Lee\" 255\n");
    CHECK(links(imported) == "bob>Ann Lee");
    CHECK(of_nodes(imported, "age") == "integer: 30|");
    CHECK(of_nodes(imported, "town") == "text: Oslo,NO|Rome");
    CHECK(of_nodes(imported, "x") == "integer: |4");
    CHECK(of_links(imported, "color") == "integer: 255");
}

TEST_CASE("node-link JSON in its dialects") {
    const std::string text = GENERATE(
        R"({"nodes": [{"id": "a", "n": 1}, {"id": "b", "n": NaN}], "links": [{"source": "a", "target": "b", "w": 0.5}]})",
        R"({"links": [{"source": 0, "target": 1, "w": 0.5}], "nodes": [{"id": "a", "n": 1}, {"id": "b", "n": null}]})",
        R"({"nodes": [{"name": "a", "n": 1}, {"name": "b"}], "edges": [{"from": "a", "to": "b", "w": 0.5}]})",
        R"({"elements": [{"data": {"id": "a", "n": 1}}, {"data": {"id": "e", "source": "a", "target": "b", "w": 0.5}}]})",
        R"({"nodes": [{"key": "a", "attributes": {"n": 1}}], "edges": [{"source": "a", "target": "b", "attributes": {"w": 0.5}}]})",
        R"({"graph": {"nodes": {"a": {"metadata": {"n": 1}}, "b": {}}, "edges": [{"source": "a", "target": "b", "w": 0.5}]}})",
        R"({"nodes": [{"id": "a", "n": 1}, {"id": "b"}], "adjacency": [[{"id": "b", "w": 0.5}], []]})");
    CAPTURE(text);
    const Imported imported = read(text);
    CHECK(links(imported) == "a>b");
    CHECK(of_nodes(imported, "n") == "integer: 1|");
    CHECK(of_links(imported, "w") == "number: 0.5");
}

TEST_CASE("JSON keeps ids, direction and lists") {
    const Imported imported =
        read(R"({"options": {"type": "mixed"}, "nodes": [{"id": 1, "tags": ["a; b", "c"]}, {"id": 0, "zip": "12"}],
        "edges": [{"source": 1, "target": 0}, {"source": 0, "target": 1, "undirected": true}]})");
    CHECK(links(imported) == "1>0|0-1");
    CHECK(imported.network.node_table.require("tags")->levels == std::vector<std::string>{"a; b", "c"});
    CHECK(of_nodes(imported, "zip") == "text: |12");
    CHECK_THAT(notes(imported), Contains("declares as text"));
}

TEST_CASE("Matrix Market") {
    const Imported symmetric = read("%%MatrixMarket matrix coordinate real symmetric\n% note\n3 3 2\n2 1 0.5\n3 3 2\n");
    CHECK(links(symmetric) == "2-1|3-3");
    CHECK(of_links(symmetric, "weight") == "number: 0.5|2");
    CHECK(links(read("%%MatrixMarket matrix array integer general\n2 2\n0\n5\n0\n0\n")) == "2>1");
    CHECK(links(read("%%MatrixMarket matrix array integer symmetric\n2 2\n0\n5\n7\n")) == "2-1|2-2");
    CHECK(links(read("%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2\n")) == "1-3");
}

TEST_CASE("DOT") {
    const Imported imported = read(R"(/* one */ digraph "g" { rankdir=LR
        node [shape=box]; a [label="x \"y\"" + "z", pos="1.5,2!"]
        subgraph cluster_0 { node [shape=oval] b; edge [weight=3] b -> c:port:n }
        d // two
        a -> {b c} -> <d> [weight=-1] })");
    CHECK(links(imported) == "b>c|a>b|a>c|b>d|c>d");
    CHECK(of_nodes(imported, "shape") == "category: box|oval|oval|box");
    CHECK(of_nodes(imported, "label") == "text: x \"y\"z|||");
    CHECK(of_nodes(imported, "y") == "integer: 2|||");
    CHECK(of_nodes(imported, "cluster") == "category: |cluster_0|cluster_0|");
    CHECK(of_links(imported, "weight") == "integer: 3|-1|-1|-1|-1");
    CHECK(links(read("strict graph { 1--2; 2--1 }")) == "1-2");
}

TEST_CASE("of several networks the first is read, unless another is chosen") {
    const std::string text =
        GENERATE("*Network one\n*Vertices 1\n1 a\n*Network two\n*Vertices 1\n1 b\n", "graph one { a } graph two { b }",
                 R"(graph [ name "one" node [ id "a" ] ] graph [ name "two" node [ id "b" ] ])",
                 "<graphml><graph id='one'><node id='a'/></graph><graph id='two'><node id='b'/></graph></graphml>",
                 R"({"graphs": [{"id": "one", "nodes": ["a"]}, {"id": "two", "nodes": ["b"]}]})");
    CHECK(ids(read(text)) == "a");
    CHECK(joined(read(text).network_names) == "one|two");
    CHECK_THAT(notes(read(text)), Contains("--network"));
    CHECK(ids(read(text, {.network = "2"})) == "b");
    CHECK(ids(read(text, {.network = "two"})) == "b");
    CHECK_THROWS_WITH(read(text, {.network = "3"}), Contains("has no network \"3\""));
}

TEST_CASE("a format is known by its content, unless an option names it") {
    Progress progress;
    CHECK(read_network({"wrong.csv", "graph [ ]"}, {}, progress).format == "gml");
    CHECK(read_network({"wrong.graphml", "dl,graph\n"}, {}, progress).format == "csv");
    CHECK(links(read("0 1 0\n0 0 1\n1 0 0\n", {.format = "edgelist"})) == "0>1|0>0|1>0");
    CHECK_THROWS_AS(read("a,b", {.format = "graphl"}), UsageError);
}

TEST_CASE("a broken or cut-off file is refused with its line") {
    const auto [text, line, cause] = GENERATE(table<std::string, int, std::string>({
        {"<graphml>\n<graph>\n<node id='a'", 3, "cut off"},
        {"<graphml><graph>\n<edge source='a'/></graph></graphml>", 2, "no target"},
        {"<graphml><graph>\n<node id='&#xD800;'/></graph></graphml>", 2, "names no character"},
        {"<gexf><graph><nodes>\n<node/></nodes></graph></gexf>", 2, "no id"},
        {"{\"nodes\": [\n{\"id\": 1},,\n]}", 2, "broken JSON"},
        {"{\"links\": [\n\n{\"source\": 1}]}", 3, "lacks a source or a target"},
        {"graph [\nnode [ id 1", 2, "never closed"},
        {"*Vertices 2\n*Arcs\n1 3\n", 3, "no vertex \"3\""},
        {"*Vertices 2\n*Matrix\n0 1\n1", 4, "3 values"},
        {"dl n=2\ndata:\n0 1\n1", 4, "cut off"},
        {"dl n=1\ndata:\n0\n1", 4, "complete"},
        {"*Tie data\nfrom to\na\n", 3, "one end"},
        {"%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", 3, "1 of its 2 entries"},
        {"digraph {\na -> ;\n}", 2, "expected a name"},
    }));
    CHECK_THROWS_WITH(read(text), Contains("in.txt:" + std::to_string(line) + ':') && Contains(cause));
}

TEST_CASE("a file past a limit is refused, and the limit named") {
    const std::string entities = GENERATE("<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>", "<!ENTITY b SYSTEM 'other.txt'>");
    CHECK_THROWS_WITH(read("<!DOCTYPE g [" + entities + "]><graphml><graph><node id='&b;'/></graph></graphml>"),
                      Contains("entities"));
    for (const std::string& text :
         {"<graphml>" + repeated("<graph>", 5000) + repeated("</graph>", 5000) + "</graphml>", repeated("[", 5000),
          "graph [" + repeated("a [", 5000), "graph " + repeated("{", 5000) + repeated("}", 5000)}) {
        CHECK_THROWS_WITH(read(text), Contains("limit of 200 levels"));
    }
    for (const char* text : {"*Vertices 1000000000000\n", "dl n=1000000000000 data: 1",
                             "%%MatrixMarket matrix coordinate pattern general\n1000000000000 1000000000000 0\n"}) {
        CHECK_THROWS_WITH(read(text), Contains("limit of 20,000,000 nodes"));
    }
    CHECK_THROWS_WITH(read("*Vertices 19000000\n"), Contains("nodes for a file of this size"));
    CHECK_THROWS_WITH(read("from,to" + repeated(",x", 30000)), Contains("limit of 20,000 columns"));
    std::string group = "{";
    for (int i = 0; i < 6000; ++i) group += std::to_string(i) + ' ';
    CHECK_THROWS_WITH(read("digraph {" + group + "} -> " + group + "} }"),
                      Contains("links and values for a file of this size"));
}
