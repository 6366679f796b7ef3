// Actions that add and delete nodes and links, and set their flags.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "analysis/graph/text.hpp"
#include "engine/explore/filters.hpp"
#include "engine/explore/reshape.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

/// `structure` is the network's with more rows at the end, or other flags.
void extend(Exploration& exploration, Structure structure, std::string note, const Context& context) {
    const Network& network = exploration.network;
    Reshaping rows{same_rows(network.node_count()), same_rows(network.link_count())};
    rows.nodes.source.resize(structure.ids.size(), no_row);
    rows.links.source.resize(structure.links.size(), no_row);
    Network longer = carried(network, std::make_shared<const Structure>(std::move(structure)), rows);
    reshape(exploration, {std::move(longer), std::move(rows), {std::move(note)}}, context);
}

/// Sets the last node's values on the plot's axes.
void put_at(Exploration& exploration, const std::vector<double>& at) {
    Table& table = exploration.network.node_table;
    for (const auto& [name, value] : {std::pair(exploration.plot.x, at[0]), {exploration.plot.y, at[1]}}) {
        Column column = *table.require(name);
        if (!column.quantitative() || (column.provenance && !is_layout_axis(name)))
            throw InputError("a node cannot be put at a value of \"" + name + "\"; plot a layout first");
        column.values.back() = column.type == ColumnType::Number ? value : std::round(value);
        table.put(std::move(column));
    }
}

void add_nodes(Exploration& exploration, const Action& action, const Context& context) {
    const Network& network = exploration.network;
    const std::unordered_set<std::string_view> hidden = hidden_ids(exploration);
    std::unordered_set<std::string_view> taken(network.ids().begin(), network.ids().end());
    std::vector<std::string> ids = action.has("ids") ? action.texts("ids") : std::vector<std::string>{};
    for (std::size_t number = network.node_count() + 1; ids.empty() && !action.has("ids"); ++number) {
        const std::string id = std::to_string(number);
        if (!taken.contains(id) && !hidden.contains(id)) ids.push_back(id);
    }
    for (const std::string& id : ids) {
        if (id.empty()) throw InputError("a node's id cannot be empty");
        if (hidden.contains(id)) throw InputError("there is already a node \"" + id + "\", which a filter hides");
        if (!taken.insert(id).second) throw InputError("there is already a node \"" + id + "\"");
    }
    if (action.has("at")) {
        if (ids.size() != 1 || action.numbers("at").size() != 2)
            throw InputError("\"at\" is x, y on the plot's axes, for one node");
        for (const std::string& name : {exploration.plot.x, exploration.plot.y})
            provide_attribute(exploration, name, context);
    }
    Structure structure = *network.structure;
    for (const std::string& id : ids) {
        if (action.has("linked_from"))
            structure.links.push_back({named_nodes(network, {action.text("linked_from")}).members()[0],
                                       static_cast<NodeIndex>(structure.ids.size()),
                                       network.direction() != Direction::Undirected});
        structure.ids.push_back(id);
    }
    extend(exploration, std::move(structure),
           "Added " + (ids.size() == 1 ? "the node " + ids[0] : counted(ids.size(), "node")) + ".", context);
    if (action.has("at")) put_at(exploration, action.numbers("at"));
}

void add_links(Exploration& exploration, const Action& action, const Context& context) {
    const Network& network = exploration.network;
    const std::unordered_set<std::string_view> hidden = hidden_ids(exploration);
    Structure structure = *network.structure;
    std::unordered_map<std::string, NodeIndex> index_of;
    for (NodeIndex node = 0; node < network.node_count(); ++node) index_of.emplace(network.ids()[node], node);
    const auto end_point = [&](const std::string& name) {
        if (const auto found = index_of.find(name); found != index_of.end()) return found->second;
        if (hidden.contains(name)) throw InputError("a filter hides the node \"" + name + "\"");
        if (!action.flag("new_nodes", false) || name.empty()) return named_nodes(network, {name}).members()[0];
        structure.ids.push_back(name);
        return index_of[name] = static_cast<NodeIndex>(structure.ids.size() - 1);
    };
    const bool directed = action.flag("directed", network.direction() != Direction::Undirected);
    for (const Value& pair : action.list("links")) {
        const std::vector<std::string> ends = Action{action.verb, {{"links", pair}}}.texts("links");
        if (ends.size() != 2) throw InputError("each of the \"links\" is [source, target]");
        structure.links.push_back({end_point(ends[0]), end_point(ends[1]), directed, action.flag("confirmed", true)});
    }
    const std::size_t new_nodes = structure.ids.size() - network.node_count();
    extend(exploration, std::move(structure),
           "Added " + counted(action.list("links").size(), "link") +
               (new_nodes > 0 ? " and " + counted(new_nodes, "node") : "") + ".",
           context);
}

void delete_rows(Exploration& exploration, const Action& action, const Context& context) {
    const Network& network = exploration.network;
    if (!action.has("nodes") && !action.has("links") && !action.has("query"))
        throw InputError("say what to delete with \"nodes\", \"links\" or \"query\"");
    Mask nodes = action.has("nodes") ? named_nodes(network, action.texts("nodes")) : Mask(network.node_count());
    Mask links = action.has("links") ? numbered_links(network, action.numbers("links")) : Mask(network.link_count());
    if (action.has("query")) {
        const Members& members = *named_layer(exploration, action.text("query")).members;
        domain_of(action) == Domain::Nodes ? nodes |= members.nodes : links |= links_inside(network, members);
    }
    const std::size_t doomed = nodes.count();
    nodes.invert();
    links.invert();
    Reshaped rest = kept_part(network, nodes, links);
    rest.notes = {"Deleted " + (doomed > 0 ? counted(doomed, "node") + " and " : "") +
                  counted(network.link_count() - rest.network.link_count(), "link") + "."};
    reshape(exploration, std::move(rest), context);
}

void set_links(Exploration& exploration, const Action& action, const Context& context) {
    const Network& network = exploration.network;
    if (!action.has("directed") && !action.has("confirmed") && !action.has("reverse"))
        throw InputError("say what to set with \"directed\", \"confirmed\" or \"reverse\"");
    const Mask links = action.has("links") ? numbered_links(network, action.numbers("links"))
                       : action.has("query")
                           ? links_inside(network, *named_layer(exploration, action.text("query")).members)
                           : Mask(network.link_count(), true);
    Structure structure = *network.structure;
    const auto wish = [&](const char* field) {
        return action.has(field) ? std::optional(action.flag(field, false)) : std::nullopt;
    };
    const std::optional<bool> directed = wish("directed");
    const std::optional<bool> confirmed = wish("confirmed");
    const bool reverse = action.flag("reverse", false);
    if (links.count() == links.size()) structure.directed_when_empty = directed.value_or(structure.directed_when_empty);
    std::size_t changed = 0;
    for (const LinkIndex index : links.members()) {
        Link& link = structure.links[index];
        link.directed = directed.value_or(link.directed);
        link.confirmed = confirmed.value_or(link.confirmed);
        if (reverse) std::swap(link.source, link.target);
        changed += link != network.links()[index];
    }
    if (changed == 0 && network.link_count() > 0) return context.note("The links are like that already.");
    if (reverse) exploration.network.link_table = with_ends_exchanged(network.link_table, links);
    extend(exploration, std::move(structure), "Changed " + counted(changed, "link") + ".", context);
}

void name_network(Exploration& exploration, const Action& action, const Context&) {
    exploration.network.name = action.text("name");
}

}  // namespace

Mask links_inside(const Network& network, const Members& members) {
    Mask links = members.links;
    for (const LinkIndex index : links.members())
        links.set(index, members.nodes[network.links()[index].source] && members.nodes[network.links()[index].target]);
    return links;
}

std::span<const Verb> structure_verbs() {
    static constexpr Verb verbs[] = {
        {"add_nodes", "ids at linked_from", add_nodes, Effect::Edit},
        {"add_links", "links directed confirmed new_nodes", add_links, Effect::Edit},
        {"delete", "nodes links query table", delete_rows, Effect::Edit},
        {"set_links", "links query directed confirmed reverse", set_links, Effect::Edit},
        {"name_network", "name", name_network},
    };
    return verbs;
}

}  // namespace tessera
