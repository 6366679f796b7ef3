#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "analysis/graph/text.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/xml.hpp"

namespace tessera::io {
namespace {

std::vector<std::string_view> sorted_node_ids(Element graph) {
    std::vector<std::string_view> ids;
    for (const Element node : children(graph, "node")) ids.push_back(attribute(node, "id"));
    std::sort(ids.begin(), ids.end());
    return ids;
}

class GraphmlReader {
public:
    explicit GraphmlReader(Draft& draft)
        : draft_(draft), xml_(draft.source, draft.source.text), own_(xml_.root().attribute("xmlns:tessera")) {}

    void run() {
        const Element root = xml_.root();
        std::vector<Element> graphs = local_name(root) == "graph" ? std::vector{root} : children(root, "graph");
        if (graphs.empty()) xml_.fail(root, fmt::format("this XML holds no <graph> in its <{}>", local_name(root)));
        for (const Element key : children(root, "key")) read_key(key);
        choose_graphs(graphs);
        draft_.directed_when_empty = !one_of(attribute(graphs[0], "edgedefault"), "undirected");
        draft_.direction_stated = graphs[0].attribute("edgedefault");
        // Links may come before their nodes, and the nodes' order is that of their own records.
        for (const Element graph : graphs) read_nodes(graph, {}, graph != graphs[0]);
        for (const Element graph : graphs) read_links(graph, true, graphs.size() > 1 ? attribute(graph, "id") : "");
        if (graphs.size() == 1) read_graph_data(graphs[0]);
        if (hyperedges_)
            draft_.source.note(fmt::format("skipped {}: a link has two ends", counted(hyperedges_, "hyperedge")));
    }

private:
    /// What a key id means for nodes, or for links. Its column is made when it is first needed.
    struct Binding {
        Element key;
        RawColumn* column = nullptr;
    };

    std::string plain(std::string_view text) const { return own_ ? without_hex_escapes(text) : std::string(text); }
    RawTable& values(Domain domain) { return domain == Domain::Nodes ? draft_.node_values : draft_.link_values; }
    auto& bindings(Domain domain) { return bindings_[static_cast<int>(domain)]; }
    static bool confirms(Element key) {
        return attribute(key, "attr.name") == "visone:confirmed" && !key.attribute("tessera:type");
    }

    /// Graphs over the same nodes are the relations of one network. Any others are separate networks.
    void choose_graphs(std::vector<Element>& graphs) {
        if (graphs.size() < 2) return;
        std::vector<std::string> names;
        for (const Element graph : graphs) names.emplace_back(attribute(graph, "id"));
        const auto ids = sorted_node_ids(graphs[0]);
        const auto same_nodes = [&](Element graph) { return sorted_node_ids(graph) == ids; };
        if (draft_.source.options.network.empty() && std::all_of(graphs.begin(), graphs.end(), same_nodes)) {
            draft_.source.note(
                fmt::format("its {} have the same nodes, and are read as relations of one network; "
                            "--network chooses one",
                            counted(graphs.size(), "graph")));
            draft_.report.network_names = names;
        } else {
            graphs = {graphs[draft_.choose_network(names)]};
        }
    }

    void read_key(Element key) {
        const std::string id(xml_.require(key, "id"));
        const std::string_view scope = key.attribute("for").as_string("all");
        const Element fallback = child(key, "default");
        if (scope == "graph" || scope == "all") graph_keys_[id] = key.attribute("attr.name").as_string(id.c_str());
        if (confirms(key) && fallback) confirmed_ = parse_boolean(trimmed(text_of(fallback)), true).value_or(true);
        for (const Domain domain : {Domain::Nodes, Domain::Links}) {
            const bool own_scope = scope == (domain == Domain::Nodes ? "node" : "edge");
            if (!own_scope && (scope != "all" || bindings(domain).contains(id))) continue;
            Binding& binding = bindings(domain)[id] = {key};
            if ((own_scope || fallback) && !key.attribute("yfiles.type") && !confirms(key))
                make_column(binding, id, domain);
        }
    }

    void make_column(Binding& binding, const std::string& id, Domain domain) {
        const Element key = binding.key;
        const std::string name = plain(key.attribute("attr.name").as_string(id.c_str()));
        const std::string type = lower_case(attribute(key, "attr.type"));
        const auto [declared, is_new] = declared_types_.try_emplace({domain, name}, type);
        if (!is_new && declared->second != type) {
            // NetworkX declares a name once for each type that its values have.
            binding.column = &values(domain).column(name);
            binding.column->typing = Typing::Guess;
            return;
        }
        RawColumn& column = *(binding.column = &values(domain).add(name));
        column.fallback = trimmed(text_of(child(key, "default")));
        column.shape.description = plain(text_of(child(key, "desc")));
        if (const auto exact = type_named(attribute(key, "tessera:type"))) {
            column.declare(Typing::Exact, *exact);
            read_own_details(key, column.shape);
        } else {
            declare_schema_type(column, key.attribute("attr.list") ? "list" : type);
        }
    }

    void read_own_details(Element key, Column& shape) const {
        shape.ordered = key.attribute("tessera:ordered").as_bool();
        shape.dated = key.attribute("tessera:dated").as_bool();
        for (const Element level : children(key, "level")) shape.levels.push_back(plain(text_of(level)));
        const Element made = child(key, "provenance");
        if (!made) return;
        Provenance provenance{.method = plain(attribute(made, "method")),
                              .estimate = made.attribute("estimate").as_bool(),
                              .stale = made.attribute("stale").as_bool()};
        for (const Element parameter : children(made, "parameter")) {
            provenance.parameters.emplace_back(plain(attribute(parameter, "name")), plain(text_of(parameter)));
        }
        for (const Element note : children(made, "note")) provenance.notes.push_back(plain(text_of(note)));
        shape.provenance = std::move(provenance);
    }

    /// yEd and Gephi put labels, places and colours into elements of their own.
    void read_graphics(Element holder, RawTable& table, std::size_t row) {
        const auto keep = [&](std::string_view name, std::string_view text, Typing typing) {
            if (!text.empty() && table.column(name, typing)[row].empty()) table.set(name, row, text);
        };
        for (const Element element : holder.children()) {
            const std::string_view name = local_name(element);
            if (name == "Geometry" || name == "position") {
                for (const char* axis : {"x", "y", "z", "width", "height"})
                    keep(axis, attribute(element, axis), Typing::Guess);
            } else if (name == "NodeLabel" || name == "EdgeLabel" || name == "Label.Text") {
                keep("label", trimmed(text_of(element)), Typing::Words);
            } else if (name == "Fill" || name == "LineStyle") {
                keep("color", attribute(element, "color"), Typing::Words);
            } else if (name == "Shape") {
                keep("shape", attribute(element, "type"), Typing::Words);
            } else {
                read_graphics(element, table, row);
            }
        }
    }

    void read_data(Element owner, Domain domain, std::size_t row) {
        xml_.reached(owner);
        for (const Element data : owner.children()) {
            if (local_name(data) == "desc") values(domain).set_words("description", row, trimmed(text_of(data)));
            if (local_name(data) != "data") continue;
            const std::string id(xml_.require(data, "key"));
            const auto [entry, undeclared] = bindings(domain).try_emplace(id);
            Binding& binding = entry->second;
            if (undeclared)
                draft_.source.note(fmt::format("the key {} is not declared, so its id serves as its name", cited(id)));
            if (data.find_child([](Element inner) { return inner.type() == pugi::node_element; })) {
                read_graphics(data, values(domain), row);
            } else if (confirms(binding.key) && domain == Domain::Links) {
                const auto confirmed = parse_boolean(trimmed(text_of(data)), true);
                if (!confirmed) xml_.fail(data, "visone:confirmed must be true or false");
                draft_.links[row].confirmed = *confirmed;
            } else if (binding.column || !binding.key.attribute("yfiles.type")) {
                if (!binding.column) make_column(binding, id, domain);
                const std::string text = plain(text_of(data));
                values(domain).set(*binding.column, row, own_ ? text : trimmed(text));
            }
        }
    }

    void read_nodes(Element graph, std::string_view parent, bool seen_before) {
        for (const Element element : graph.children()) {
            const std::string_view name = local_name(element);
            if (name == "edge") read_nodes(child(element, "graph"), {}, seen_before);
            if (name != "node") continue;
            const std::string id = plain(xml_.require(element, "id"));
            const NodeIndex node = seen_before ? draft_.node(id) : draft_.declare_node(id);
            read_data(element, Domain::Nodes, node);
            draft_.node_values.set_words("parent", node, parent);
            for (const Element inner : children(element, "graph")) read_nodes(inner, id, seen_before);
        }
    }

    void read_links(Element graph, bool directed, std::string_view relation) {
        if (graph.attribute("edgedefault")) directed = !one_of(attribute(graph, "edgedefault"), "undirected");
        for (const Element element : graph.children()) {
            const std::string_view name = local_name(element);
            hyperedges_ += name == "hyperedge";
            if (name == "edge") {
                const NodeIndex from = draft_.node(plain(xml_.require(element, "source")));
                const NodeIndex to = draft_.node(plain(xml_.require(element, "target")));
                const auto own_direction = parse_boolean(attribute(element, "directed"), true);
                if (own_direction) draft_.direction_stated = true;
                const LinkIndex link = draft_.link(from, to, own_direction.value_or(directed));
                draft_.links[link].confirmed = confirmed_;
                read_data(element, Domain::Links, link);
                draft_.link_values.set_words("relation", link, relation);
                draft_.link_values.set_words("label", link, attribute(element, "label"));
            }
            for (const Element inner : children(element, "graph")) read_links(inner, directed, relation);
        }
    }

    void read_graph_data(Element graph) {
        std::vector<std::string> skipped;
        for (const Element data : children(graph, "data")) {
            const std::string& name = graph_keys_[std::string(attribute(data, "key"))];
            const std::string text = plain(text_of(data));
            if (name == "name") {
                draft_.name = text;
            } else if (!trimmed(text).empty()) {
                skipped.push_back(name);
            }
        }
        if (!skipped.empty())
            draft_.source.note(fmt::format("skipped attributes of the whole graph: {}", cited(skipped)));
    }

    Draft& draft_;
    XmlDocument xml_;
    bool own_;  ///< Tessera wrote the file.
    std::map<std::string, Binding> bindings_[2];
    std::map<std::pair<Domain, std::string>, std::string> declared_types_;
    std::map<std::string, std::string> graph_keys_;
    bool confirmed_ = true;
    std::size_t hyperedges_ = 0;
};

}  // namespace

void read_graphml(Draft& draft) {
    GraphmlReader(draft).run();
}

}  // namespace tessera::io
