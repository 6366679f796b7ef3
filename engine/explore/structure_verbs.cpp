// Actions that add and delete nodes and links, set their flags, and filter them.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/groups/connectivity.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/filters.hpp"
#include "engine/explore/freshness.hpp"
#include "engine/explore/layouts.hpp"
#include "engine/explore/reshape.hpp"
#include "engine/explore/story.hpp"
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

std::unordered_set<std::string_view> hidden_ids(const Exploration& exploration) {
    std::unordered_set<std::string_view> ids;
    for (const Filter& filter : exploration.filters) {
        for (const NodeIndex node : filter.hidden->nodes.members()) ids.insert(filter.whole.ids()[node]);
    }
    return ids;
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
    extend(exploration, std::move(structure), "Changed " + counted(changed, "link") + ".", context);
}

struct Kept {
    Mask nodes;
    Mask links;
    std::string words;
};

/// In a range of dates, "1990" is the whole year and "1990-05-17" the whole day.
Action with_whole_periods(Action action, const Network& network) {
    const ColumnPtr times = network.link_table.find(action.text("attribute"));
    Value::List range = action.list("range");
    for (std::size_t end = 0; times && times->holds_dates() && end < range.size(); ++end) {
        const double* number = std::get_if<double>(&range[end].data);
        const std::string* text = std::get_if<std::string>(&range[end].data);
        if (const auto period = date_period(text ? *text : number ? exact_number(*number) : ""))
            range[end] = end == 0 ? period->first : period->second;
    }
    action.set("range", range);
    return action;
}

Kept kept_by(Exploration& exploration, const Action& action, const Context& context) {
    const Network& network = exploration.network;
    Kept kept{Mask(network.node_count(), true), Mask(network.link_count(), true)};
    if (action.has("relation")) {
        const std::string relation = action.text("relation");
        const std::size_t equals = relation.find('=');
        if (equals == std::string::npos)
            throw InputError("\"relation\" is a link attribute and its value, as in \"type=advice\"");
        kept.links = links_of_relation(network, relation.substr(0, equals), relation.substr(equals + 1));
        kept.words = relation.substr(0, equals) + ": " + relation.substr(equals + 1);
    } else if (action.has("range")) {
        const TimeWindow window = window_of(exploration, with_whole_periods(action, network), context);
        const ColumnPtr times = network.link_table.require(window.attribute);
        const std::vector<double>& ends = times->type == ColumnType::Interval ? times->upper : times->values;
        for (LinkIndex link = 0; link < network.link_count(); ++link)
            kept.links.set(link, times->values[link] <= window.to && ends[link] >= window.from);
        kept.words = window.attribute + ": " + window_words(network, window);
    } else if (action.has("query")) {
        const Layer& layer = named_layer(exploration, action.text("query"));
        kept = {layer.members->nodes, layer.members->links, "layer " + layer.name};
    } else if (action.has("where")) {
        const Pick pick = pick_where(network, action.text("where"),
                                     [&](const std::string& name) { provide_attribute(exploration, name, context); });
        (pick.links ? kept.links : kept.nodes) = pick.links.value_or(pick.nodes);
        kept.words = action.text("where");
    } else {
        const Partition pieces = components(network);
        for (NodeIndex node = 0; node < network.node_count(); ++node) kept.nodes.set(node, pieces.of[node] == 0);
        kept.words = "largest component";
    }
    return kept;
}

void filter(Exploration& exploration, const Action& action, const Context& context) {
    const int ways = action.has("relation") + action.has("range") + action.has("query") + action.has("where") +
                     action.flag("largest_component", false);
    if (ways != 1)
        throw InputError(R"(a filter keeps one of "relation", "range", "query", "where" and "largest_component")");
    Kept kept = kept_by(exploration, action, context);
    const Network& network = exploration.network;
    if (!action.flag("isolates", true)) {
        Mask linked(network.node_count());
        for (const LinkIndex index : links_inside(network, {kept.nodes, kept.links}).members()) {
            linked.set(network.links()[index].source);
            linked.set(network.links()[index].target);
        }
        kept.nodes = linked;
    }
    if (kept.nodes.count() == 0) throw InputError("that filter would leave nothing in sight");
    add_filter(exploration, kept.nodes, kept.links, kept.words, action_line(action));
    const Members& hidden = *exploration.filters.back().hidden;
    context.note(fmt::format("The filter hides {} and {}.", counted(hidden.nodes.count(), "node"),
                             counted(hidden.links.count(), "link")));
}

void lift(Exploration& exploration, const Action& action, const Context& context) {
    const std::vector<Filter> filters = exploration.filters;
    if (filters.empty()) throw InputError("there is no filter to lift");
    const std::size_t number = action.whole("number", 1, filters.size(), 1);
    while (exploration.filters.size() >= number) lift_filter(exploration, context);
    // The later filters are set again, on a network that nobody else has columns for.
    const Context computing{.seed = context.seed, .progress = context.progress};
    for (std::size_t later = number; action.has("number") && later < filters.size(); ++later)
        filter(exploration, parse_action(filters[later].action), computing);
}

void delete_hidden(Exploration& exploration, const Action&, const Context& context) {
    if (exploration.filters.empty()) throw InputError("no filter hides anything");
    context.note(fmt::format("Deleted {} and {}.", counted(hidden_count(exploration, Domain::Nodes), "hidden node"),
                             counted(hidden_count(exploration, Domain::Links), "hidden link")));
    forget_hidden(exploration);
}

void recompute_one(Exploration& exploration, const std::string& name, const Context& context) {
    provide_attribute(exploration, name, context);
    const ColumnPtr column = source_column(exploration.network, name);
    if (!column) throw InputError(unknown_name_message("attribute", name, known_names(exploration.network)));
    if (!column->stale()) return;
    const Domain domain = exploration.network.node_table.find(name) ? Domain::Nodes : Domain::Links;
    for (const auto& input : column->provenance->inputs) {
        if (source_column(exploration.network, input.second) && !depends_on(exploration.network, *column, name))
            recompute_one(exploration, input.second, context);
    }
    if (!column->provenance->recipe.empty())
        return exploration.network.table(domain).put(recomputed(exploration, *column, context));
    Exploration scratch = exploration;
    if (is_layout_axis(name))
        scratch.plot = layout_plot(name.starts_with("layout_") ? std::string(default_layout) : name.substr(2));
    const auto rerun = is_layout_axis(name) ? layout_rerun(scratch) : std::nullopt;
    if (!rerun) throw InputError("the record of \"" + name + "\" does not say how to compute it again");
    exploration.network = apply_action(std::move(scratch), *rerun, context).network;
}

void recompute(Exploration& exploration, const Action& action, const Context& context) {
    const Context computing{.seed = context.seed, .progress = context.progress};
    if (action.has("name")) return recompute_one(exploration, action.text("name"), computing);
    for (const std::string& name : stale_names(exploration.network)) {
        try {
            recompute_one(exploration, name, computing);
        } catch (const InputError& error) {
            context.note("\"" + name + "\" stays stale: " + error.what());
        }
    }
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
        {"filter", "relation attribute range query where largest_component isolates", filter, Effect::Edit},
        {"lift", "number", lift, Effect::Edit},
        {"delete_hidden", "", delete_hidden, Effect::Edit},
        {"recompute", "name", recompute, Effect::Edit},
        {"name_network", "name", name_network},
    };
    return verbs;
}

}  // namespace tessera
