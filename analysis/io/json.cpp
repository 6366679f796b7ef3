// Node-link JSON as d3, NetworkX, Cytoscape.js, graphology and the JSON Graph Format have it.

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/tree.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

constexpr std::string_view start_keys = "source from Source";
constexpr std::string_view end_keys = "target to Target";

using Records = std::vector<const Tree*>;

/// Where a record keeps its id or its end_keys: Cytoscape.js wraps them in "data".
const Tree& fields(const Tree& record) {
    const Tree* data = record.find("data");
    return data && data->find("id source") && !record.find("id key source") ? *data : record;
}

/// A link's source and target, or null. An array such as ["a", "b", 2] has them in front.
std::array<const Tree*, 2> ends_of(const Tree& record) {
    if (record.kind == Tree::Kind::Array && record.items.size() >= 2) return {&record.items[0], &record.items[1]};
    return {fields(record).find(start_keys), fields(record).find(end_keys)};
}

bool is_link(const Tree& record) {
    const auto [source, target] = ends_of(record);
    return source && target && record.kind == Tree::Kind::Object;
}

void store_members(RawTable& table, std::size_t row, const Tree& record, std::initializer_list<const Tree*> used) {
    for (const Tree& member : record.items) {
        if (std::find(used.begin(), used.end(), &member) != used.end()) continue;
        if (member.kind == Tree::Kind::Object && word_position(member.key, "data attributes metadata position")) {
            store_members(table, row, member, used);
        } else {
            store_value(table, row, member.key, member);
        }
    }
}

class JsonReader {
public:
    explicit JsonReader(Draft& draft) : draft_(draft), root_(parse_json(draft.source)) {}

    void run() {
        const Tree& graph = choose_graph();
        collect_records(graph);
        const Tree* options = graph.find("options");
        const std::string_view type = options ? options->text_at("type") : "";
        const auto directed = type.empty() ? parse_boolean(graph.text_at("directed"), true) : type != "undirected";
        draft_.direction_stated = directed.has_value();
        draft_.directed_when_empty = directed.value_or(true);
        if (const Tree* about = graph.find("graph attributes data")) draft_.name = about->text_at("name");

        read_nodes();
        by_position_ = ends_are_positions();
        for (const Tree* record : links_) read_link(*record);
        by_position_ = false;
        if (const Tree* adjacency = graph.find("adjacency")) read_adjacency(*adjacency);
    }

private:
    [[noreturn]] void fail(const Tree& at, std::string_view cause) const { draft_.source.fail_at(at.offset, cause); }

    const Tree& choose_graph() {
        if (root_.find("nodes links edges elements Nodes")) return root_;
        if (const Tree* graph = root_.find("graph")) return *graph;
        const Tree* graphs = root_.find("graphs");
        if (!graphs || graphs->items.empty()) return root_;
        std::vector<std::string> names;
        for (const Tree& graph : graphs->items) names.emplace_back(graph.text_at("label id"));
        return graphs->items[draft_.choose_network(names)];
    }

    void collect_records(const Tree& graph) {
        const Tree* elements = graph.find("elements");
        const Tree& holder = elements ? *elements : graph;
        if (holder.kind == Tree::Kind::Array) {
            for (const Tree& record : holder.items) (is_link(record) ? links_ : nodes_).push_back(&record);
            if (elements || !links_.empty()) return;
        }
        const Tree* nodes = holder.find("nodes vertices Nodes");
        const Tree* links = holder.find("links edges Links Edges");
        if (!nodes && !links) fail(graph, R"(this JSON is no network: it has no "nodes", "links" or "edges")");
        for (const auto& [list, records] : {std::pair(nodes, &nodes_), std::pair(links, &links_)}) {
            if (!list) continue;
            if (list->scalar()) fail(*list, fmt::format("{} is not a list", cited(list->key)));
            for (const Tree& record : list->items) records->push_back(&record);
        }
    }

    /// An id's text. NetworkX writes a tuple as an array.
    static std::string id_text(const Tree& id) {
        if (id.kind == Tree::Kind::Object) return std::string(id.text_at("id key name index"));
        std::string text = id.text;
        for (const Tree& part : id.items) text += (text.empty() ? "" : ", ") + id_text(part);
        return text;
    }

    /// The member that names the nodes, where they have no id and the links spell names.
    std::string_view id_member() const {
        const auto all_have = [&](std::string_view key) {
            return std::all_of(nodes_.begin(), nodes_.end(), [&](const Tree* node) { return fields(*node).find(key); });
        };
        for (const std::string_view key : {"id", "key", "Id", "ID"}) {
            if (all_have(key)) return key;
        }
        const Tree* end = links_.empty() ? nullptr : fields(*links_[0]).find(start_keys);
        if (!end || end->kind == Tree::Kind::Number) return "id";
        for (const Tree* node : nodes_) {
            for (const Tree& member : node->items) {
                if (member.text == id_text(*end) && one_of(member.key, "name label")) return member.key;
            }
        }
        return "id";
    }

    void read_nodes() {
        const std::string_view member = id_member();
        for (const Tree* record : nodes_) {
            const Tree* id = record->scalar() ? record : fields(*record).find(member);
            const std::string name = !record->key.empty() ? record->key
                                     : id                 ? id_text(*id)
                                                          : std::to_string(node_at_.size());
            node_at_.push_back(draft_.declare_node(name));
            if (record->kind == Tree::Kind::Object) store_members(draft_.node_values, node_at_.back(), *record, {id});
        }
    }

    /// In d3 and older NetworkX files, a numeric end is a place in the list of nodes.
    bool ends_are_positions() const {
        bool all_ids = true;
        for (const Tree* record : links_) {
            for (const Tree* end : ends_of(*record)) {
                if (!end || end->kind != Tree::Kind::Number ||
                    parse_count(end->text).value_or(SIZE_MAX) >= node_at_.size())
                    return false;
                all_ids = all_ids && draft_.ids.find(end->text);
            }
        }
        if (!all_ids) draft_.source.note("the links' ends are read as places in the list of nodes, counted from 0");
        return !all_ids;
    }

    NodeIndex end_point(const Tree& record, const Tree* end) {
        if (!end || end->kind == Tree::Kind::Null) fail(record, "this link lacks a source or a target");
        const std::string id = id_text(*end);
        if (id.empty() && !draft_.ids.find(id)) fail(record, "this link has an empty end point");
        return by_position_ ? node_at_[*parse_count(id)] : draft_.node(id);
    }

    void read_link(const Tree& record) {
        const Tree& own = fields(record);
        const bool pair = record.kind == Tree::Kind::Array;
        const auto [source, target] = ends_of(record);
        const Tree* way = own.find("directed undirected");
        if (way && way->kind != Tree::Kind::Boolean) way = nullptr;
        if (way) draft_.direction_stated = true;
        const Tree* confirmed = own.find("visone:confirmed");
        const NodeIndex from = end_point(record, source);
        const NodeIndex to = end_point(record, target);
        const LinkIndex link =
            draft_.link(from, to, way ? (way->text == "true") == (way->key == "directed") : draft_.directed_when_empty);
        draft_.links[link].confirmed = !confirmed || confirmed->text != "false";
        if (!pair) return store_members(draft_.link_values, link, record, {source, target, way, confirmed});
        for (std::size_t i = 2; i < record.items.size(); ++i) {
            const Tree& rest = record.items[i];
            if (rest.kind == Tree::Kind::Object) store_members(draft_.link_values, link, rest, {});
            if (rest.kind != Tree::Kind::Object)
                store_value(draft_.link_values, link, i == 2 ? "weight" : fmt::format("column {}", i + 1), rest);
        }
    }

    /// NetworkX's adjacency form lists an undirected link at both of its end_keys.
    void read_adjacency(const Tree& adjacency) {
        if (adjacency.items.size() != node_at_.size()) fail(adjacency, "\"adjacency\" needs one list for each node");
        for (std::size_t i = 0; i < node_at_.size(); ++i) {
            for (const Tree& record : adjacency.items[i].items) {
                const NodeIndex to = end_point(record, record.find("id"));
                if (!draft_.directed_when_empty && to < node_at_[i]) continue;
                const LinkIndex link = draft_.link(node_at_[i], to, draft_.directed_when_empty);
                store_members(draft_.link_values, link, record, {record.find("id")});
            }
        }
    }

    Draft& draft_;
    Tree root_;
    Records nodes_, links_;
    std::vector<NodeIndex> node_at_;
    bool by_position_ = false;
};

}  // namespace

void read_json(Draft& draft) {
    JsonReader(draft).run();
}

}  // namespace tessera::io
