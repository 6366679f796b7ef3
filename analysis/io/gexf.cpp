// GEXF 1.1 to 1.3.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/graph/text.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/words.hpp"
#include "analysis/io/xml.hpp"

namespace tessera::io {
namespace {

std::string_view either(Element element, const char* name, const char* other) {
    return element.attribute(name) ? attribute(element, name) : attribute(element, other);
}

void add_spell(Lifetime& lifetime, Element element) {
    const std::string_view start = either(element, "start", "startopen"), end = either(element, "end", "endopen");
    if (!start.empty() || !end.empty()) lifetime.add(start, end);
    for (const std::string_view instant : pieces(either(element, "timestamp", "timestamps"), "<>[],;"))
        lifetime.add(instant, instant);
    const auto ends = pieces(attribute(element, "intervals"), "<>[](),;");
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) lifetime.add(ends[i], ends[i + 1]);
}

std::string gexf_color(Element color) {
    if (color.attribute("hex")) return lower_case(attribute(color, "hex"));
    const auto part = [&](const char* name) { return std::clamp(color.attribute(name).as_int(), 0, 255); };
    return fmt::format("#{:02x}{:02x}{:02x}", part("r"), part("g"), part("b"));
}

/// The attributes of the nodes, or of the links.
class GexfTable {
public:
    GexfTable(const Source& source, RawTable& values) : source_(source), values_(values) {}

    void declare(Element declaration) {
        const std::string_view id = attribute(declaration, "id");
        RawColumn& column = values_.add(either(declaration, "title", "id"));
        columns_[id] = &column;
        declared_.insert(column.shape.name);
        column.fallback = trimmed(text_of(child(declaration, "default")));
        declare_schema_type(column, attribute(declaration, "type"));
    }

    void read(Element element, std::size_t row) {
        values_.set_words("label", row, trimmed(attribute(element, "label")));
        Lifetime lifetime;
        for (const Element part : element.children()) {
            const std::string_view name = local_name(part);
            if (name == "spells" || name == "slices") {
                for (const Element spell : part.children()) add_spell(lifetime, spell);
            } else if (name == "position") {
                for (const char* axis : {"x", "y"}) draw(axis, row, attribute(part, axis));
                if (part.attribute("z").as_double() != 0) draw("z", row, attribute(part, "z"));
            } else if (name == "color") {
                draw(name, row, gexf_color(part));
            } else if (one_of(name, "size thickness shape")) {
                draw(name, row, attribute(part, "value"));
            }
        }
        // Spells, where there are any, say more than the element's own limits.
        if (lifetime.empty()) add_spell(lifetime, element);
        lifetime.store(values_, row, declared_.contains("start") || declared_.contains("end") ? "spell " : "");
        for (const Element list : children(element, "attvalues")) read_values(list, row);
    }

    void note_changes() const {
        if (changing_.empty()) return;
        const std::vector<std::string> names(changing_.begin(), changing_.end());
        source_.note(fmt::format("values change over time in {}; the latest of each is kept", cited(names)));
    }

private:
    /// Keeps a drawing's value, unless the file has an attribute of that name.
    void draw(std::string_view name, std::size_t row, std::string_view text) {
        if (!text.empty() && !declared_.contains(name)) values_.set(name, row, text);
    }

    void read_values(Element list, std::size_t row) {
        std::map<RawColumn*, double> latest;
        for (const Element value : children(list, "attvalue")) {
            const std::string_view id = either(value, "for", "id");
            RawColumn*& column = columns_[id];
            if (!column) column = &values_.column(id);
            const std::string_view text = trimmed(attribute(value, "value"));
            const std::string_view start = value.attribute("timestamp").as_string(value.attribute("startopen").value());
            const double since = moment(start.empty() ? attribute(value, "start") : start).value_or(-HUGE_VAL);
            const auto [held, is_first] = latest.try_emplace(column, since);
            if (!is_first && text != (*column)[row]) changing_.insert(column->shape.name);
            if (since < held->second) continue;
            held->second = since;
            values_.set(*column, row, text);
        }
    }

    const Source& source_;
    RawTable& values_;
    std::map<std::string_view, RawColumn*> columns_;
    std::set<std::string, std::less<>> declared_, changing_;
};

class GexfReader {
public:
    explicit GexfReader(Draft& draft)
        : draft_(draft),
          xml_(draft.source, draft.source.text),
          nodes_(draft.source, draft.node_values),
          links_(draft.source, draft.link_values) {}

    void run() {
        const std::vector<Element> graphs = children(xml_.root(), "graph");
        if (graphs.empty()) xml_.fail(xml_.root(), "this GEXF holds no <graph>");
        std::vector<std::string> names;
        for (const Element graph : graphs) names.emplace_back(either(graph, "name", "timestamp"));
        const Element graph = graphs[draft_.choose_network(names)];
        draft_.name = attribute(graph, "name");
        draft_.directed_when_empty = one_of(attribute(graph, "defaultedgetype"), "directed");
        for (const Element list : children(graph, "attributes")) {
            GexfTable& table = one_of(attribute(list, "class"), "edge") ? links_ : nodes_;
            for (const Element declaration : children(list, "attribute")) table.declare(declaration);
        }
        link_lists_ = children(graph, "edges");
        read_nodes(graph, {});
        for (const Element list : link_lists_) {
            for (const Element edge : children(list, "edge")) read_link(edge);
        }
        nodes_.note_changes();
        links_.note_changes();
    }

private:
    void read_nodes(Element owner, std::string_view parent) {
        for (const Element list : children(owner, "nodes")) {
            for (const Element element : children(list, "node")) {
                xml_.reached(element);
                const std::string_view id = xml_.require(element, "id");
                const NodeIndex node = draft_.declare_node(id);
                std::string parents(element.attribute("pid") ? attribute(element, "pid") : parent);
                for (const Element other : children(child(element, "parents"), "parent"))
                    append_list_item(parents, attribute(other, "for"));
                draft_.node_values.set_words("parent", node, parents);
                nodes_.read(element, node);
                for (const Element inner : children(element, "edges")) link_lists_.push_back(inner);
                read_nodes(element, id);
            }
        }
    }

    void read_link(Element edge) {
        xml_.reached(edge);
        const NodeIndex from = draft_.node(xml_.require(edge, "source"));
        const NodeIndex to = draft_.node(xml_.require(edge, "target"));
        const std::string_view type = attribute(edge, "type");
        const bool states_direction = one_of(type, "directed undirected mutual");
        const LinkIndex link =
            draft_.link(from, to, states_direction ? one_of(type, "directed") : draft_.directed_when_empty);
        if (edge.attribute("weight")) {
            draft_.link_values.column("weight").fallback = "1";
            draft_.link_values.set("weight", link, attribute(edge, "weight"));
        }
        draft_.link_values.set_words("kind", link, attribute(edge, "kind"));
        if (!states_direction) draft_.link_values.set_words("type", link, type);
        links_.read(edge, link);
    }

    Draft& draft_;
    XmlDocument xml_;
    GexfTable nodes_, links_;
    std::vector<Element> link_lists_;
};

}  // namespace

void read_gexf(Draft& draft) {
    GexfReader(draft).run();
}

}  // namespace tessera::io
