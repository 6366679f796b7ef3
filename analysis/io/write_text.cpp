// Pajek, UCINET DL and node-link JSON.

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/source.hpp"
#include "analysis/io/string_index.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/writers.hpp"

namespace tessera::io {
namespace {

/// The ids as labels. Neither format can escape a quote or a line end, and with `bare` a label is one word.
std::vector<std::string> id_labels(const Network& network, bool bare, Notes& warnings) {
    StringIndex used;
    std::vector<std::string> labels;
    std::size_t changed = 0;
    for (const std::string& id : network.ids()) {
        std::string label = id.empty() || (bare && one_of(id, "data labels format diagonal nm nr nc")) ? id + '_' : id;
        for (char& c : label) {
            c = c == '"' ? '\'' : c == '\\' ? '/' : static_cast<unsigned char>(c) < ' ' ? ' ' : c;
            if (bare && (c == ' ' || c == ',' || c == ':' || c == '=')) c = '_';
        }
        // DL ignores letter case.
        while (used.find(bare ? lower_case(label) : label)) label += fmt::format("_{}", used.size() + 1);
        used.add(bare ? lower_case(label) : label);
        changed += label != id;
        labels.push_back(std::move(label));
    }
    if (changed) warnings.push_back(fmt::format("changed {} that this format cannot spell", counted(changed, "id")));
    return labels;
}

/// " 2.5" for each link, or "" if there are no weights.
std::vector<std::string> spelled_weights(const Network& network, Notes& warnings) {
    std::vector<std::string> weights(network.link_count());
    const ColumnPtr weight = weight_column(network);
    for (std::size_t i = 0; weight && i < weights.size(); ++i)
        weights[i] = ' ' + (weight->missing(i) ? "1" : weight->text(i));
    if (weight && weight->missing_count()) {
        warnings.push_back(fmt::format("wrote {} as 1", counted(weight->missing_count(), "missing weight")));
    }
    warn_of_confirmation(network, warnings);

    warn_of_columns(network, Domain::Links, {weight}, warnings);
    return weights;
}

std::string json_value(const Column& column, std::size_t row) {
    if (column.type == ColumnType::List) {
        std::string items;
        for (const std::uint32_t level : column.lists[row])
            items += (items.empty() ? "" : ", ") + json_string(column.levels[level]);
        return '[' + items + ']';
    }
    const bool bare = column.type == ColumnType::Boolean ||
                      (column.quantitative() && column.type != ColumnType::Date && std::isfinite(column.values[row]));
    return bare ? column.text(row) : json_string(column.text(row));
}

std::string json_members(const Table& table, const std::vector<std::string>& names, std::size_t row) {
    std::string members;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Column& column = *table.columns()[i];
        if (!column.missing(row)) members += fmt::format(", {}: {}", json_string(names[i]), json_value(column, row));
    }
    return members;
}

bool has_parallel_links(const Network& network, bool directed) {
    std::vector<std::pair<NodeIndex, NodeIndex>> pairs;
    for (const Link& link : network.links()) {
        const bool as_is = directed || link.source < link.target;
        pairs.emplace_back(as_is ? link.source : link.target, as_is ? link.target : link.source);
    }
    std::sort(pairs.begin(), pairs.end());
    return std::adjacent_find(pairs.begin(), pairs.end()) != pairs.end();
}

Exported pajek_network(const Network& network) {
    Exported exported;
    std::string& text = exported.text;
    const std::vector<std::string> labels = id_labels(network, false, exported.warnings);
    const std::vector<std::string> weights = spelled_weights(network, exported.warnings);
    text = fmt::format("*Vertices {}\n", labels.size());
    for (std::size_t i = 0; i < labels.size(); ++i) text += fmt::format("{} \"{}\"\n", i + 1, labels[i]);
    const Direction direction = network.direction();
    for (const bool directed : {true, false}) {
        if (direction == (directed ? Direction::Undirected : Direction::Directed)) continue;
        text += directed ? "*Arcs\n" : "*Edges\n";
        for (std::size_t i = 0; i < weights.size(); ++i) {
            const Link& link = network.links()[i];
            if (link.directed == directed)
                text += fmt::format("{} {}{}\n", link.source + 1, link.target + 1, weights[i]);
        }
    }
    return exported;
}

std::string one_line(std::string text) {
    std::replace_if(
        text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == '"' || c == '/' || c == '\\'; }, ' ');
    return text;
}

}  // namespace

Exported write_pajek(const Network& network) {
    Exported exported = pajek_network(network);
    warn_of_columns(network, Domain::Nodes, {}, exported.warnings);
    return exported;
}

Exported write_pajek_project(const Network& network) {
    Exported exported = pajek_network(network);
    std::string& text = exported.text;
    text.insert(0, fmt::format("*Network {}\n", one_line(network.name)));
    std::vector<ColumnPtr> kept;
    for (const ColumnPtr& column : network.node_table.columns()) {
        const bool classes = column->type == ColumnType::Category || column->type == ColumnType::Boolean;
        const bool numbers = column->type == ColumnType::Number || column->type == ColumnType::Integer;
        // Class 0 stands for no class, but a vector has no way to say that a value is missing.
        if ((!classes && !numbers) || (column->type != ColumnType::Category && column->missing_count() > 0)) continue;
        kept.push_back(column);
        text += fmt::format("\n*{} {}\n", classes ? "Partition" : "Vector", one_line(column->name));
        for (std::size_t i = 0; i < column->levels.size(); ++i)
            text += fmt::format("% {} {}\n", i + 1, one_line(column->levels[i]));
        text += fmt::format("*Vertices {}\n", network.node_count());
        for (const double value : column->values) {
            text += (std::isnan(value) ? "0" : exact_number(value + (column->type == ColumnType::Category))) + '\n';
        }
        if (!column->levels.empty())
            exported.warnings.push_back(
                fmt::format("the levels of {} become numbers, named in comments", cited(column->name)));
    }
    warn_of_columns(network, Domain::Nodes, kept, exported.warnings);
    return exported;
}

Exported write_dl(const Network& network) {
    Exported exported;
    std::string& text = exported.text;
    const std::vector<std::string> labels = id_labels(network, true, exported.warnings);
    const std::vector<std::string> weights = spelled_weights(network, exported.warnings);
    text = fmt::format("DL n={}\nformat = edgelist1\nlabels:\n", labels.size());
    for (const std::string& label : labels) text += label + '\n';
    text += "data:\n";
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const Link& link = network.links()[i];
        text += fmt::format("{} {}{}\n", link.source + 1, link.target + 1, weights[i]);
        if (!link.directed && link.source != link.target)
            text += fmt::format("{} {}{}\n", link.target + 1, link.source + 1, weights[i]);
    }
    warn_of_columns(network, Domain::Nodes, {}, exported.warnings);
    if (network.direction() != Direction::Directed)
        exported.warnings.emplace_back("DL holds each undirected link as two directed ones");
    return exported;
}

Exported write_json(const Network& network) {
    Exported exported;
    std::string& text = exported.text;
    const auto node_names = unreserved_names(network.node_table, "id", exported.warnings);
    const auto link_names =
        unreserved_names(network.link_table, "source target directed undirected visone:confirmed", exported.warnings);
    const bool directed = network.direction() != Direction::Undirected;
    text = fmt::format("{{\"directed\": {}, \"multigraph\": {}, \"graph\": {{\"name\": {}}},\n\"nodes\": [", directed,
                       has_parallel_links(network, directed), json_string(network.name));
    for (std::size_t i = 0; i < network.node_count(); ++i) {
        text += fmt::format("{}\n{{\"id\": {}{}}}", i ? "," : "", json_string(network.ids()[i]),
                            json_members(network.node_table, node_names, i));
    }
    text += "\n],\n\"links\": [";
    for (std::size_t i = 0; i < network.link_count(); ++i) {
        const Link& link = network.links()[i];
        text += fmt::format(
            "{}\n{{\"source\": {}, \"target\": {}{}{}{}}}", i ? "," : "", json_string(network.ids()[link.source]),
            json_string(network.ids()[link.target]), link.directed == directed ? "" : ", \"directed\": false",
            link.confirmed ? "" : ", \"visone:confirmed\": false", json_members(network.link_table, link_names, i));
    }
    text += "\n]}\n";
    warn_of_details(network, "date interval", exported.warnings);
    return exported;
}

}  // namespace tessera::io

std::string tessera::json_string(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') quoted += '\\';
        quoted += static_cast<unsigned char>(c) < ' ' ? fmt::format("\\u{:04x}", int{c}) : std::string(1, c);
    }
    return quoted + '"';
}
