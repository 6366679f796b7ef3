#include "analysis/io/join.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

enum class NodeKey : std::uint8_t { Id, Label, Position };

/// Finds a draft's nodes by id, by label or by their number from 1.
class NodeFinder {
public:
    explicit NodeFinder(Draft& draft) : draft_(draft), count_(draft.ids.size()) {
        for (const char* name : {"label", "Label", "name", "Name"}) {
            if (!draft.node_values.has(name)) continue;
            const RawColumn& column = draft.node_values.column(name);
            for (NodeIndex node = 0; node < count_; ++node) {
                const std::uint32_t label = labels_.add(trimmed(column[node]));
                if (label == labelled_.size()) {
                    labelled_.emplace_back(node);
                } else {
                    labelled_[label].reset();  // A label that several nodes have names none of them.
                }
            }
            break;
        }
    }

    std::optional<NodeIndex> find(std::string_view text, NodeKey key) const {
        if (key == NodeKey::Id) return draft_.ids.find(text);
        if (key == NodeKey::Label) {
            const auto label = text.empty() ? std::nullopt : labels_.find(text);
            return label ? labelled_[*label] : std::nullopt;
        }
        const std::size_t number = parse_count(text).value_or(0);
        return number >= 1 && number <= count_ ? std::optional(NodeIndex(number - 1)) : std::nullopt;
    }

    /// How many different nodes the sampled values of a column name.
    std::size_t matches(const Sheet& sheet, std::size_t column, NodeKey key) const {
        std::vector<NodeIndex> found;
        if (const auto node = find(sheet.first()[column], key)) found.push_back(*node);
        for (const TextRow& row : sheet.sample()) {
            if (const auto node = find(row[column], key)) found.push_back(*node);
        }
        std::sort(found.begin(), found.end());
        return std::unique(found.begin(), found.end()) - found.begin();
    }

private:
    const Draft& draft_;
    std::size_t count_;
    StringIndex labels_;
    std::vector<std::optional<NodeIndex>> labelled_;
};

struct JoinKey {
    std::size_t column = 0;
    NodeKey key = NodeKey::Id;
    std::size_t matches = 0;
};

JoinKey choose_key(const Draft& draft, const Sheet& sheet, const NodeFinder& finder) {
    const ReadOptions& options = sheet.source.options;
    const bool asked = !options.node_id_column.empty();
    const auto named =
        asked ? sheet.column_named(sheet.first(), options.node_id_column) : named_id_column(sheet.first());
    const std::size_t likely = named.value_or(sheet.numbers_rows(0) && sheet.width() > 1);
    // Any column of small numbers matches some numeric ids, so the likely column keeps the benefit of the doubt.
    const auto score = [&](const JoinKey& key) { return key.matches * (key.column == likely ? 2 : 1); };
    JoinKey best{likely};
    for (const NodeKey key : {NodeKey::Id, NodeKey::Label}) {
        if (options.join_by == (key == NodeKey::Id ? "label" : "id")) continue;
        for (std::size_t column = 0; column < sheet.width(); ++column) {
            if (asked && column != likely) continue;
            const JoinKey candidate{column, key, finder.matches(sheet, column, key)};
            if (score(candidate) > score(best)) best = candidate;
        }
    }
    if (best.matches == 0 && options.join_by.empty() && one_of(draft.report.format, "pajek dl")) {
        best = {likely, NodeKey::Position, finder.matches(sheet, likely, NodeKey::Position)};
    }
    // A sample that ends before the table does may just have missed the linked nodes.
    if (best.matches == 0 && draft.ids.size() > 0 && !sheet.sample().empty() && !asked && sheet.complete()) {
        sheet.source.fail(0, fmt::format("no column names the nodes of {}, such as {}; --node-id names the column",
                                         draft.source.name, cited(draft.ids[0])));
    }
    return best;
}

void note_unmatched(const Draft& draft, const Sheet& sheet, const std::vector<bool>& listed,
                    const std::vector<std::string>& left_out, std::size_t added) {
    std::vector<std::string> unlisted;
    for (std::size_t node = 0; node < draft.ids.size(); ++node) {
        if (node >= listed.size() || !listed[node]) unlisted.push_back(draft.ids[node]);
    }
    if (!unlisted.empty()) {
        sheet.source.note(fmt::format("{} missing from the node table, kept without its values: {}",
                                      counted(unlisted.size(), "node"), cited(unlisted)));
    }
    if (!left_out.empty()) {
        sheet.source.note(
            fmt::format("{} matching no single node, left out: {}", counted(left_out.size(), "row"), cited(left_out)));
    }
    if (added) sheet.source.note(fmt::format("{} that no link names, kept without links", counted(added, "node")));
}

}  // namespace

Joined join_node_sheet(Draft& draft, Sheet& sheet) {
    if (sheet.width() == 0) sheet.source.fail(0, "the node table is empty");
    const NodeFinder finder(draft);
    const JoinKey key = choose_key(draft, sheet, finder);
    const TextRow& first = sheet.first();
    const bool header = named_id_column(first) || first[key.column].empty() ||
                        !(finder.find(first[key.column], key.key) || parse_number(first[key.column]));
    if (!header) sheet.source.note("the node table is read as having no header");
    if (key.key != NodeKey::Id || key.column != named_id_column(first).value_or(0)) {
        sheet.source.note(fmt::format("column {} is matched with the nodes' {}; --node-id and --join choose otherwise",
                                      cited(first[key.column]),
                                      key.key == NodeKey::Id      ? "ids"
                                      : key.key == NodeKey::Label ? "labels"
                                                                  : "numbers"));
    }
    RawTable values(sheet.source);
    values.separator = sheet.rows().separator();
    values.keep_empty = draft.node_values.keep_empty;
    std::vector<std::pair<std::size_t, RawColumn*>> attributes;
    for (std::size_t i = 0; i < sheet.width(); ++i) {
        if (i == key.column || (i == 0 && first[0].empty() && sheet.numbers_rows(0))) continue;
        attributes.emplace_back(i,
                                &values.add(header && !first[i].empty() ? first[i] : fmt::format("column {}", i + 1)));
    }

    Joined joined;
    const std::size_t nodes_before = draft.ids.size();
    std::vector<bool> listed;
    std::vector<std::string> left_out, repeated;
    sheet.start(header);
    for (Cells cells; sheet.next(cells);) {
        const std::string_view name = cells[key.column];
        std::optional<NodeIndex> node = finder.find(name, key.key);
        if (!node && name.empty()) {
            sheet.reject("this node has no id");
            continue;
        }
        if (!node && draft.open_to_nodes && key.key == NodeKey::Id) node = draft.node(name);
        if (!node) {
            left_out.emplace_back(name);
            continue;
        }
        listed.resize(draft.ids.size());
        if (listed[*node]) repeated.emplace_back(name);
        if (!listed[*node]) joined.order.push_back(*node);
        listed[*node] = true;
        for (const auto& [position, column] : attributes) {
            if ((*column)[*node].empty()) values.set(*column, *node, cells[position]);
        }
    }
    if (!repeated.empty()) {
        sheet.source.note(fmt::format("{} with an id already used, merged with the first, whose values are kept: {}",
                                      counted(repeated.size(), "row"), cited(repeated)));
    }
    note_unmatched(draft, sheet, listed, left_out, draft.ids.size() - nodes_before);
    joined.table = std::move(values).typed(draft.ids.size(), Domain::Nodes);
    return joined;
}

}  // namespace tessera::io
