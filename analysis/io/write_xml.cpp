// GraphML and GEXF.

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/writers.hpp"

namespace tessera::io {
namespace {

/// Makes text safe inside an element or a quoted attribute.
class XmlEscaper {
public:
    /// With `reversible`, characters that XML forbids are spelled "_x0001_"; otherwise they become U+FFFD.
    explicit XmlEscaper(bool reversible) : reversible_(reversible) {}

    std::string operator()(std::string_view text) {
        std::string safe;
        for (std::size_t at = 0; at < text.size(); ++at) {
            const char c = text[at];
            const std::string_view rest = text.substr(at);
            if (c == '&' || c == '<' || c == '>' || c == '"') {
                safe += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&quot;";
            } else if (c == '\t' || c == '\n' || c == '\r') {
                safe += fmt::format("&#{};", int{c});
            } else if (static_cast<unsigned char>(c) < ' ' || (reversible_ && looks_escaped(rest))) {
                forbid(safe, c);
            } else if (c == '\xEF' && (rest.starts_with("\xEF\xBF\xBE") || rest.starts_with("\xEF\xBF\xBF"))) {
                forbid(safe, rest[2] == '\xBE' ? 0xFFFE : 0xFFFF);
                at += 2;
            } else {
                safe += c;
            }
        }
        return safe;
    }

    std::size_t replaced = 0;

private:
    static bool looks_escaped(std::string_view text) {
        return text.size() >= 6 && text.starts_with("_x") &&
               text.substr(2, 4).find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
    }
    void forbid(std::string& safe, int code) {
        safe += reversible_ ? fmt::format("_x{:04X}_", code) : "\uFFFD";
        ++replaced;
    }

    bool reversible_;
};

std::string schema_number(double value) {
    return std::isinf(value) ? (value < 0 ? "-INF" : "INF") : exact_number(value);
}

/// A date that its usual spelling would change is written as seconds.
std::string exact_date(double date) {
    std::string text = iso_date(date);
    return parse_iso_date(text) == date ? text : schema_number(date);
}

std::string exact_text(const Column& column, std::size_t row) {
    if (column.type == ColumnType::Date) return exact_date(column.values[row]);
    if (column.quantitative()) return schema_number(column.values[row]);
    if (column.type == ColumnType::Interval && column.dated) {
        return fmt::format("[{}, {}]", exact_date(column.values[row]), exact_date(column.upper[row]));
    }
    if (column.type != ColumnType::List) return column.text(row);
    std::string list;
    for (const std::uint32_t level : column.lists[row]) append_list_item(list, column.levels[level]);
    return list;
}

std::string_view schema_type(const Column& column) {
    if (column.type == ColumnType::Integer) {
        for (const double value : column.values) {
            if (std::abs(value) >= 1e16) return "double";
        }
        return "long";
    }
    return column.type == ColumnType::Number ? "double" : column.type == ColumnType::Boolean ? "boolean" : "string";
}

std::string graphml_key(const Column& column, std::string_view id, std::string_view scope, XmlEscaper& safe) {
    std::string inside;
    if (!column.description.empty()) inside += fmt::format("    <desc>{}</desc>\n", safe(column.description));
    for (const std::string& level : column.levels)
        inside += fmt::format("    <tessera:level>{}</tessera:level>\n", safe(level));
    if (const auto& made = column.provenance) {
        inside += fmt::format("    <tessera:provenance method=\"{}\" estimate=\"{}\"{}>\n", safe(made->method),
                              made->estimate, made->stale ? R"( stale="true")" : "");
        for (const auto& [name, value] : made->parameters) {
            inside +=
                fmt::format("      <tessera:parameter name=\"{}\">{}</tessera:parameter>\n", safe(name), safe(value));
        }
        for (const std::string& note : made->notes)
            inside += fmt::format("      <tessera:note>{}</tessera:note>\n", safe(note));
        inside += "    </tessera:provenance>\n";
    }
    return fmt::format(R"(  <key id="{}" for="{}" attr.name="{}" attr.type="{}" tessera:type="{}"{}{}{})", id, scope,
                       safe(column.name), schema_type(column), type_name(column.type),
                       column.ordered ? R"( tessera:ordered="true")" : "",
                       column.dated ? R"( tessera:dated="true")" : "",
                       inside.empty() ? "/>\n" : ">\n" + inside + "  </key>\n");
}

std::string graphml_data(const Table& table, char prefix, std::size_t row, XmlEscaper& safe) {
    std::string data;
    for (std::size_t i = 0; i < table.columns().size(); ++i) {
        const Column& column = *table.columns()[i];
        if (!column.missing(row))
            data += fmt::format("<data key=\"{}{}\">{}</data>", prefix, i, safe(exact_text(column, row)));
    }
    return data;
}

/// A table's columns but `built_in`, which GEXF holds on the element itself.
std::vector<ColumnPtr> gexf_columns(const Table& table, const ColumnPtr& built_in) {
    std::vector<ColumnPtr> columns = table.columns();
    std::erase(columns, built_in);
    return columns;
}

std::string gexf_attributes(const std::vector<ColumnPtr>& columns, std::string_view scope, XmlEscaper& safe) {
    if (columns.empty()) return {};
    std::string text = fmt::format("    <attributes class=\"{}\">\n", scope);
    for (std::size_t i = 0; i < columns.size(); ++i) {
        text += fmt::format("      <attribute id=\"{}\" title=\"{}\" type=\"{}\"/>\n", i, safe(columns[i]->name),
                            columns[i]->type == ColumnType::List ? "liststring" : schema_type(*columns[i]));
    }
    return text + "    </attributes>\n";
}

std::string gexf_values(const std::vector<ColumnPtr>& columns, std::size_t row, XmlEscaper& safe) {
    std::string values;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const Column& column = *columns[i];
        if (column.missing(row)) continue;
        std::string text;
        if (column.type == ColumnType::List) {
            for (const std::uint32_t level : column.lists[row])
                text += (text.empty() ? "" : "|") + column.levels[level];
            if (text.find('|') == std::string::npos && text.find_first_of(",;") != std::string::npos) text += '|';
        } else {
            text = exact_text(column, row);
        }
        values += fmt::format("<attvalue for=\"{}\" value=\"{}\"/>", i, safe(text));
    }
    return values.empty() ? "" : "<attvalues>" + values + "</attvalues>";
}

std::string gexf_position(const Network& network, std::size_t node) {
    for (const std::string prefix : {"layout_", ""}) {
        const ColumnPtr x = network.node_table.find(prefix + "x"), y = network.node_table.find(prefix + "y");
        if (!x || !y || !x->quantitative() || !y->quantitative()) continue;
        if (x->missing(node) || y->missing(node)) break;
        return fmt::format(R"(<viz:position x="{}" y="{}" z="0"/>)", schema_number(x->values[node]),
                           schema_number(y->values[node]));
    }
    return {};
}

constexpr std::string_view xml_declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

}  // namespace

Exported write_graphml(const Network& network) {
    XmlEscaper safe(true);
    std::string text(xml_declaration);
    text +=
        "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\" xmlns:tessera=\"urn:tessera:graphml:1\">\n"
        "  <key id=\"name\" for=\"graph\" attr.name=\"name\" attr.type=\"string\"/>\n";
    for (const auto& [domain, scope] : {std::pair(Domain::Nodes, "node"), std::pair(Domain::Links, "edge")}) {
        const auto& columns = network.table(domain).columns();
        for (std::size_t i = 0; i < columns.size(); ++i)
            text += graphml_key(*columns[i], fmt::format("{}{}", scope[0], i), scope, safe);
    }
    if (std::any_of(network.links().begin(), network.links().end(), [](const Link& link) { return !link.confirmed; })) {
        text += R"(  <key id="confirmed" for="edge" attr.name="visone:confirmed" attr.type="boolean">)"
                "<default>true</default></key>\n";
    }
    const bool directed = network.direction() != Direction::Undirected;
    text += fmt::format("  <graph edgedefault=\"{}\">\n    <data key=\"name\">{}</data>\n",
                        directed ? "directed" : "undirected", safe(network.name));
    for (std::size_t i = 0; i < network.node_count(); ++i) {
        text += fmt::format("    <node id=\"{}\">{}</node>\n", safe(network.ids()[i]),
                            graphml_data(network.node_table, 'n', i, safe));
    }
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        const Link& link = network.links()[i];
        text += fmt::format("    <edge source=\"{}\" target=\"{}\"{}>{}{}</edge>\n", safe(network.ids()[link.source]),
                            safe(network.ids()[link.target]), link.directed == directed ? "" : R"( directed="false")",
                            graphml_data(network.link_table, 'e', i, safe),
                            link.confirmed ? "" : R"(<data key="confirmed">false</data>)");
    }
    text += "  </graph>\n</graphml>\n";
    return {std::move(text), {}};
}

Exported write_gexf(const Network& network) {
    XmlEscaper safe(false);
    ColumnPtr label = label_column(network);
    const ColumnPtr built_in = label && label->name == "label" ? label : nullptr;
    const ColumnPtr weight = weight_column(network);
    const auto node_columns = gexf_columns(network.node_table, built_in);
    const auto link_columns = gexf_columns(network.link_table, weight && weight->name == "weight" ? weight : nullptr);
    const bool directed = network.direction() != Direction::Undirected;

    // Version 1.2 is the newest that both Gephi and NetworkX read.
    std::string text(xml_declaration);
    text += fmt::format(
        "<gexf xmlns=\"http://www.gexf.net/1.2draft\" xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" version=\"1.2\">\n"
        "  <meta><creator>Tessera</creator></meta>\n  <graph mode=\"static\" defaultedgetype=\"{}\">\n",
        directed ? "directed" : "undirected");
    text += gexf_attributes(node_columns, "node", safe);
    text += gexf_attributes(link_columns, "edge", safe);
    text += "    <nodes>\n";
    for (std::size_t i = 0; i < network.node_count(); ++i) {
        const std::string id = safe(network.ids()[i]);
        text += fmt::format("      <node id=\"{}\" label=\"{}\">{}{}</node>\n", id, label ? safe(label->text(i)) : id,
                            gexf_values(node_columns, i, safe), gexf_position(network, i));
    }
    text += "    </nodes>\n    <edges>\n";
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        const Link& link = network.links()[i];
        text += fmt::format("      <edge id=\"{}\" source=\"{}\" target=\"{}\"{}{}>{}</edge>\n", i,
                            safe(network.ids()[link.source]), safe(network.ids()[link.target]),
                            link.directed == directed ? "" : R"( type="undirected")",
                            weight && !weight->missing(i) ? " weight=\"" + exact_text(*weight, i) + '"' : "",
                            gexf_values(link_columns, i, safe));
    }
    text += "    </edges>\n  </graph>\n</gexf>\n";

    Exported exported{std::move(text), {}};
    warn_of_confirmation(network, exported.warnings);
    warn_of_details(network, "date interval", exported.warnings);
    if (weight && weight->missing_count())
        exported.warnings.push_back(
            fmt::format("GEXF reads {} as 1", counted(weight->missing_count(), "missing weight")));
    if (safe.replaced)
        exported.warnings.push_back(
            fmt::format("replaced {} that XML cannot hold", counted(safe.replaced, "control character")));
    return exported;
}

}  // namespace tessera::io
