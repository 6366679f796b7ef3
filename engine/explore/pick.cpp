#include "engine/explore/pick.hpp"

#include <glib.h>

#include <algorithm>

#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

Mask ends_of(const Network& network, const Mask& links) {
    Mask nodes(network.node_count());
    for (const LinkIndex index : links.members()) {
        nodes.set(network.links()[index].source);
        nodes.set(network.links()[index].target);
    }
    return nodes;
}

void mark_matches(const Column& column, const std::string& key, Mask& found) {
    const auto matches = [&](const std::string& text) { return search_key(text).find(key) != std::string::npos; };
    Mask levels(column.levels.size());
    for (std::size_t level = 0; level < levels.size(); ++level) levels.set(level, matches(column.levels[level]));
    for (std::size_t row = 0; row < found.size(); ++row) {
        if (found[row] || column.missing(row)) continue;
        if (column.type == ColumnType::Text) found.set(row, matches(column.texts[row]));
        if (column.type == ColumnType::Category) found.set(row, levels[static_cast<std::size_t>(column.values[row])]);
        if (column.type == ColumnType::List) {
            found.set(row, std::ranges::any_of(column.lists[row], [&](std::uint32_t level) { return levels[level]; }));
        }
    }
}

}  // namespace

Mask links_touching(const Network& network, const Mask& nodes) {
    Mask links(network.link_count());
    for (LinkIndex index = 0; index < links.size(); ++index) {
        const Link& link = network.links()[index];
        if (nodes[link.source] || nodes[link.target]) links.set(index);
    }
    return links;
}

Members refine(const Network& network, const Members& held, const Pick& pick, PickMode mode) {
    if (mode == PickMode::Replace || mode == PickMode::Add) {
        Members result{pick.nodes, pick.links ? *pick.links : links_touching(network, pick.nodes)};
        if (mode == PickMode::Add) {
            result.nodes |= held.nodes;
            result.links |= held.links;
        }
        return result;
    }
    Members result{held.nodes, held.links};
    if (mode == PickMode::Intersect) {
        result.nodes &= pick.nodes;
        result.links &= pick.links ? *pick.links : links_touching(network, result.nodes);
    } else if (pick.links) {
        // Taking away some of a node's links leaves the node, as long as it has others in the query.
        result.links -= *pick.links;
        Mask bare = pick.nodes;
        bare -= ends_of(network, result.links);
        result.nodes -= bare;
    } else {
        result.nodes -= pick.nodes;
        result.links &= links_touching(network, result.nodes);
    }
    return result;
}

std::string search_key(std::string_view text) {
    const auto is_ascii = [](char c) { return static_cast<unsigned char>(c) < 128; };
    using Owned = std::unique_ptr<gchar, decltype(&g_free)>;
    if (std::ranges::all_of(text, is_ascii)) return lower_case(text);
    const Owned apart(g_utf8_normalize(text.data(), std::ssize(text), G_NORMALIZE_NFKD), g_free);
    if (!apart) return lower_case(text);
    const Owned folded(g_utf8_casefold(apart.get(), -1), g_free);
    std::string key;
    for (const gchar* at = folded.get(); *at != 0; at = g_utf8_next_char(at)) {
        const gchar* next = g_utf8_next_char(at);
        if (g_unichar_type(g_utf8_get_char(at)) != G_UNICODE_NON_SPACING_MARK) key.append(at, next);
    }
    return key;
}

Mask search_rows(const Network& network, Domain domain, std::string_view text) {
    const std::string key = search_key(text);
    Mask found(network.node_count());
    for (NodeIndex node = 0; node < found.size(); ++node) {
        found.set(node, search_key(network.ids()[node]).find(key) != std::string::npos);
    }
    if (domain == Domain::Links) {
        if (const ColumnPtr labels = label_column(network)) mark_matches(*labels, key, found);
        found = links_touching(network, found);
    }
    for (const ColumnPtr& column : network.table(domain).columns()) {
        if (column->type == ColumnType::Text || !column->levels.empty()) mark_matches(*column, key, found);
    }
    return found;
}

}  // namespace tessera
