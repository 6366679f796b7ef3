// Actions that set and lift filters.
#include <fmt/core.h>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/groups/connectivity.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/filters.hpp"
#include "engine/explore/story.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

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
        const auto [attribute, value] = relation_of(action);
        kept.links = links_of_relation(network, attribute, value);
        kept.words = attribute + ": " + value;
    } else if (action.has("range")) {
        if (const std::string name = action.text("attribute");
            network.node_table.find(name) && !network.link_table.find(name))
            throw InputError("\"" + name +
                             R"(" belongs to the nodes, and a range is of links; filter by a condition, with "where")");
        const TimeWindow window = window_of(exploration, with_whole_periods(action, network), context);
        kept.links = links_in_window(network, window);
        if (const std::size_t undated = network.link_table.require(window.attribute)->missing_count())
            context.note("Hid " + counted(undated, "link") + " without a value of \"" + window.attribute + "\".");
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

void note_story(const Exploration& exploration, const Context& context) {
    if (!exploration.story.empty()) context.note("The story's moments change with the filters.");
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
    note_story(exploration, context);
}

/// Whether the filter's action, on the network that it was set on, still leaves just `sight`. Its layer or its
/// attribute may have changed since.
bool means_the_same(Exploration whole, const Action& action, const Network& sight, const Context& context) {
    try {
        filter(whole, action, context);
    } catch (const InputError&) {
        return false;
    }
    return whole.network.ids() == sight.ids() && whole.network.links() == sight.links();
}

void lift(Exploration& exploration, const Action& action, const Context& context) {
    if (exploration.filters.empty()) throw InputError("there is no filter to lift");
    const std::size_t number = action.whole("number", 1, exploration.filters.size(), 1);
    // The later filters are set again, on a network that nobody else has columns for.
    const Context computing{.seed = context.seed, .progress = context.progress};
    std::vector<Action> again;
    while (exploration.filters.size() >= number) {
        const Filter last = exploration.filters.back();
        const Network sight = exploration.network;
        lift_filter(exploration, context);
        if (!action.has("number") || exploration.filters.size() < number) continue;
        if (means_the_same(exploration, parse_action(last.action), sight, computing)) {
            again.insert(again.begin(), parse_action(last.action));
        } else {
            context.note("The later filter \"" + last.words + "\" is lifted too, as what it goes by has changed.");
        }
    }
    for (const Action& later : again) filter(exploration, later, computing);
    note_story(exploration, context);
}

void delete_hidden(Exploration& exploration, const Action&, const Context& context) {
    if (exploration.filters.empty()) throw InputError("no filter hides anything");
    context.note(fmt::format("Deleted {} and {}.", counted(hidden_count(exploration, Domain::Nodes), "hidden node"),
                             counted(hidden_count(exploration, Domain::Links), "hidden link")));
    forget_hidden(exploration);
}

}  // namespace

std::span<const Verb> filter_verbs() {
    static constexpr Verb verbs[] = {
        {"filter", "relation attribute range query where largest_component isolates", filter, Effect::Edit},
        {"lift", "number", lift, Effect::Edit},
        {"delete_hidden", "", delete_hidden, Effect::Edit},
    };
    return verbs;
}

}  // namespace tessera
