#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/limits.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/tree.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

class GmlParser {
public:
    explicit GmlParser(const Source& source) : source_(source), text_(source.text) {}

    /// Reads pairs of key and value up to the bracket that closes `list`, or at depth 0 to the end.
    void read_list(Tree& list, std::size_t depth) {
        if (depth > limit::nesting) source_.refuse(source_.line_at(at_), limit::nesting, "levels of nesting");
        source_.reached(at_);
        list.kind = Tree::Kind::Object;
        while (skip_blanks() && text_[at_] != ']') {
            check_tree_size(source_, ++count_);
            Tree& item = list.items.emplace_back();
            item.offset = static_cast<std::uint32_t>(at_);
            item.key = text_[at_] == '"' ? string() : word();
            if (item.key.empty() || parse_number(item.key)) source_.fail_at(item.offset, "expected a key here");
            if (!skip_blanks() || text_[at_] == ']')
                source_.fail_at(item.offset, fmt::format("the key {} has no value", cited(item.key)));
            read_value(item, depth);
        }
        if (at_ == text_.size() && depth > 0)
            source_.fail_at(list.offset, "this [ is never closed; the file may be cut off");
        if (at_ < text_.size() && depth == 0) source_.fail_at(at_, "this ] closes nothing");
        ++at_;
    }

private:
    void read_value(Tree& item, std::size_t depth) {
        if (text_[at_] == '[') {
            ++at_;
            return read_list(item, depth + 1);
        }
        item.kind = text_[at_] == '"' ? Tree::Kind::String : Tree::Kind::Number;
        item.text = item.kind == Tree::Kind::String ? string() : word();
    }

    /// False at the end of the text.
    bool skip_blanks() {
        while (at_ < text_.size() && (is_blank(text_[at_]) || text_[at_] == '#')) {
            at_ = text_[at_] == '#' ? std::min(text_.find_first_of("\r\n", at_), text_.size()) : at_ + 1;
        }
        return at_ < text_.size();
    }

    std::string word() {
        const std::size_t start = at_;
        while (at_ < text_.size() && !is_blank(text_[at_]) && text_[at_] != '[' && text_[at_] != ']' &&
               text_[at_] != '"')
            ++at_;
        return std::string(text_.substr(start, at_ - start));
    }

    std::string string() {
        const std::size_t opening = at_++;
        std::string value;
        for (; at_ < text_.size() && text_[at_] != '"'; ++at_) {
            // GML has no \" but some programs write it. A path may end in a backslash, though.
            if (text_.substr(at_, 2) == "\\\"") {
                const std::size_t next = text_.find_first_of("\"\r\n", at_ + 2);
                at_ += next != std::string_view::npos && text_[next] == '"';
            }
            value += text_[at_];
        }
        if (at_++ == text_.size()) source_.fail_at(opening, "a quote opens here and is never closed");
        return without_entities(value);
    }

    const Source& source_;
    std::string_view text_;
    std::size_t at_ = 0, count_ = 0;
};

void store_gml_graphics(RawTable& table, std::size_t row, const Tree& record, const Tree& graphics) {
    constexpr std::pair<const char*, const char*> names[]{{"x", "x"},           {"y", "y"},      {"z", "z"},
                                                          {"w width", "width"}, {"h", "height"}, {"fill", "color"},
                                                          {"text", "label"}};
    for (const auto& [keys, name] : names) {
        const Tree* value = graphics.find(keys);
        if (graphics.key != "graphics" && std::string_view(name) != "label") continue;
        if (value && !record.find(name)) store_value(table, row, name, *value);
    }
    if (const Tree* centre = graphics.find("center"); centre && graphics.key == "graphics") {
        for (const Tree& axis : centre->items) store_value(table, row, axis.key, axis);
    }
}

/// A key that a record repeats holds a list.
void store_gml_record(RawTable& table, std::size_t row, const Tree& record, std::string_view used) {
    StringIndex keys;
    std::vector<Tree> values;
    for (const Tree& item : record.items) {
        if (word_position(item.key, used)) continue;
        if (item.kind == Tree::Kind::Object && one_of(item.key, "graphics labelgraphics edgeanchor")) {
            store_gml_graphics(table, row, record, item);
            continue;
        }
        if (keys.add(item.key) == values.size()) values.push_back({.key = item.key, .kind = Tree::Kind::Array});
        values[*keys.find(item.key)].items.push_back(
            {{}, item.text == "_networkx_list_start" ? "" : item.text, item.items, 0, item.kind});
    }
    for (const Tree& value : values)
        store_value(table, row, value.key, value.items.size() == 1 ? value.items[0] : value);
}

}  // namespace

void read_gml(Draft& draft) {
    Tree root;
    GmlParser(draft.source).read_list(root, 0);
    std::vector<const Tree*> graphs;
    std::vector<std::string> names;
    for (const Tree& item : root.items) {
        if (!one_of(item.key, "graph") || item.scalar()) continue;
        graphs.push_back(&item);
        names.emplace_back(item.text_at("name label"));
    }
    if (graphs.empty()) draft.source.fail(0, "this GML has no graph [ ... ]");
    const Tree& graph = *graphs[draft.choose_network(names)];
    draft.name = graph.text_at("name label");
    draft.directed_when_empty = parse_boolean(graph.text_at("directed"), true).value_or(false);

    for (const Tree& record : graph.items) {
        if (record.key != "node") continue;
        const Tree* id = record.find("id label name");
        const NodeIndex node =
            id ? draft.declare_node(id->text) : draft.distinct_node(std::to_string(draft.ids.size()));
        store_gml_record(draft.node_values, node, record, "id");
    }
    for (const Tree& record : graph.items) {
        if (record.key != "edge") continue;
        const std::string_view source = record.text_at("source"), target = record.text_at("target");
        if (source.empty() || target.empty())
            draft.source.fail_at(record.offset, "this edge lacks a source or a target");
        const NodeIndex from = draft.node(source);
        const bool directed = parse_boolean(record.text_at("directed"), true).value_or(draft.directed_when_empty);
        store_gml_record(draft.link_values, draft.link(from, draft.node(target), directed), record,
                         "source target directed");
    }
}

}  // namespace tessera::io
