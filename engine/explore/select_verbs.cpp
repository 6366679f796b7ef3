// Actions that pick nodes and links into a layer.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/measures/comparison.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/shape.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

/// An axis in the units that scripts use.
struct TrueAxis {
    Attribute attribute;

    TrueAxis(Exploration& exploration, const std::string& name, const Context& context) {
        provide_attribute(exploration, name, context);
        attribute = find_attribute(exploration.network, name);
        if (attribute.nodes->type == ColumnType::Text || attribute.nodes->type == ColumnType::List) {
            throw InputError("\"" + name + "\" has no coordinates; select by it with a condition instead");
        }
    }
    double low(NodeIndex node) const { return attribute.nodes->values[node]; }
    double high(NodeIndex node) const {
        return attribute.nodes->upper.empty() ? low(node) : attribute.nodes->upper[node];
    }
    double link_end(LinkIndex link, NodeIndex node) const {
        if (!attribute.links) return low(node) + (high(node) - low(node)) / 2;
        const Column& column = *attribute.links;
        return column.upper.empty() ? column.values[link] : (column.values[link] + column.upper[link]) / 2;
    }

    /// A number, a date in ISO form, or the name of a category.
    double coordinate(const Value& value) const {
        const Column& column = attribute.links ? *attribute.links : *attribute.nodes;
        if (const double* number = std::get_if<double>(&value.data)) return *number;
        const std::string* text = std::get_if<std::string>(&value.data);
        if (text && column.type == ColumnType::Category) {
            const auto level = std::ranges::find(column.levels, *text);
            if (level == column.levels.end()) throw InputError(unknown_name_message("value", *text, column.levels));
            return static_cast<double>(level - column.levels.begin());
        }
        const bool dates = column.holds_dates();
        if (const auto date = text && dates ? parse_iso_date(*text) : std::nullopt) return *date;
        throw InputError(fmt::format("a coordinate on \"{}\" must be {}", column.name,
                                     dates ? "a date such as \"2001-03-04\"" : "a number"));
    }
};

Shape shape_of(const Action& action, const TrueAxis& x, const TrueAxis& y) {
    if (action.has("box") == action.has("lasso")) throw InputError("\"sculpt\" needs either \"box\" or \"lasso\"");
    if (action.has("box")) {
        const Value::List& box = action.list("box");
        if (box.size() != 4) throw InputError("\"box\" is x0, y0, x1, y1");
        return Shape::box({x.coordinate(box[0]), y.coordinate(box[1])}, {x.coordinate(box[2]), y.coordinate(box[3])});
    }
    std::vector<Point> corners;
    for (const Value& corner : action.list("lasso")) {
        const auto* pair = std::get_if<Value::List>(&corner.data);
        if (!pair || pair->size() != 2) throw InputError("each corner of a \"lasso\" is [x, y]");
        corners.push_back({x.coordinate((*pair)[0]), y.coordinate((*pair)[1])});
    }
    if (corners.size() < 3) throw InputError("a \"lasso\" needs at least three corners");
    return Shape(std::move(corners));
}

std::string gesture_words(std::string_view gesture, const PlotKey& plot) {
    if (plot == PlotKey{}) return fmt::format("a {} in the layout", gesture);
    return fmt::format("a {} in {} × {}", gesture, plot.x, plot.y);
}

void sculpt(Exploration& exploration, const Action& action, const Context& context) {
    const TrueAxis x(exploration, exploration.plot.x, context);
    const TrueAxis y(exploration, exploration.plot.y, context);
    const Shape shape = shape_of(action, x, y);
    const auto mark = [&](NodeIndex node) { return Mark{{x.low(node), y.low(node)}, {x.high(node), y.high(node)}}; };
    const auto end = [&](LinkIndex link, NodeIndex node) {
        return Point{x.link_end(link, node), y.link_end(link, node)};
    };
    const Pick pick = x.attribute.links || y.attribute.links ? pick_link_ends(exploration.network, shape, end)
                                                             : pick_marks(exploration.network, shape, mark);
    commit_pick(exploration, action, pick, gesture_words(action.has("box") ? "box" : "lasso", exploration.plot));
}

std::string node_words(const Network& network, NodeIndex node) {
    const ColumnPtr labels = label_column(network);
    return labels && !labels->missing(node) ? labels->text(node) : network.ids()[node];
}

void pick_listed(Exploration& exploration, const Action& action, const Context&) {
    const Network& network = exploration.network;
    Pick pick{named_nodes(
        network, action.has("nodes") || !action.has("links") ? action.texts("nodes") : std::vector<std::string>{})};
    if (action.has("links")) {
        pick.links = numbered_links(network, action.numbers("links"));
        for (const LinkIndex index : pick.links->members()) {
            if (action.has("nodes")) continue;
            pick.nodes.set(network.links()[index].source);
            pick.nodes.set(network.links()[index].target);
        }
    }
    std::string words = pick.links                ? counted(pick.links->count(), "link")
                        : pick.nodes.count() == 1 ? node_words(network, pick.nodes.members()[0])
                                                  : counted(pick.nodes.count(), "node");
    const std::string by = action.text("by", "");
    if (by == "lasso" || by == "box") {
        words = gesture_words(by, exploration.plot);
    } else if (!by.empty()) {
        words += " from " + by;
    }
    commit_pick(exploration, action, pick, words);
}

void select_where(Exploration& exploration, const Action& action, const Context& context) {
    const std::string condition = action.text("where");
    const auto prepare = [&](const std::string& name) { provide_attribute(exploration, name, context); };
    commit_pick(exploration, action, pick_where(exploration.network, condition, prepare), condition);
}

void search(Exploration& exploration, const Action& action, const Context&) {
    const std::string text = action.text("text");
    commit_pick(exploration, action, {search_rows(exploration.network, Domain::Nodes, text)},
                "matches of " + condition_text(text));
}

std::string walk_words(std::size_t steps, Walk walk) {
    constexpr std::array<const char*, 3> ways{" outward", " inward", ""};
    return counted(steps, walk.confirmed_only ? "confirmed step" : "step") +
           ways[static_cast<std::size_t>(walk.follow)];
}

void grow(Exploration& exploration, const Action& action, const Context&) {
    const std::size_t steps = action.whole("steps", 0, 1000000, 1);
    const Mask& starts = named_layer(exploration, action.text("query", exploration.active_name())).members->nodes;
    commit_pick(exploration, action, {within_steps(exploration.network, starts, steps, walk_of(action))},
                "all within " + walk_words(steps, walk_of(action)), PickMode::Add);
}

void ego(Exploration& exploration, const Action& action, const Context&) {
    const Network& network = exploration.network;
    const std::size_t steps = action.whole("steps", 0, 1000000, 1);
    const Mask centre = named_nodes(network, {action.text("node")});
    Pick pick{within_steps(network, centre, steps, walk_of(action)), Mask(network.link_count())};
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        pick.links->set(index, pick.nodes[network.links()[index].source] && pick.nodes[network.links()[index].target]);
    }
    commit_pick(exploration, action, pick,
                fmt::format("the ego network of {} ({})", node_words(network, centre.members()[0]),
                            walk_words(steps, walk_of(action))));
}

void paths(Exploration& exploration, const Action& action, const Context&) {
    const Network& network = exploration.network;
    const NodeIndex from = named_nodes(network, {action.text("from")}).members()[0];
    const NodeIndex to = named_nodes(network, {action.text("to")}).members()[0];
    const Pick pick = shortest_paths(network, from, to, walk_of(action));
    const std::string between = fmt::format("from {} to {}", node_words(network, from), node_words(network, to));
    if (pick.nodes.count() == 0) throw InputError("there is no path " + between);
    const std::vector<NodeIndex> route = one_route(network, pick, from, to, walk_of(action));
    std::string words;
    for (const NodeIndex node : route) words += (words.empty() ? "" : " → ") + node_words(network, node);
    commit_pick(exploration, action, pick,
                pick.nodes.count() == route.size()
                    ? fmt::format("the shortest path, {}: {}", counted(route.size() - 1, "step"), words)
                    : fmt::format("the shortest paths of {}, such as {}", counted(route.size() - 1, "step"), words));
}

void disagree(Exploration& exploration, const Action& action, const Context& context) {
    const PlotKey names{action.text("x", exploration.plot.x), action.text("y", exploration.plot.y)};
    if (is_layout_axis(names.x) || is_layout_axis(names.y))
        throw InputError("a layout ranks nobody; plot two measures first");
    for (const std::string& name : {names.x, names.y}) provide_attribute(exploration, name, context);
    const Network& network = exploration.network;
    const Comparison comparison =
        compare_columns(*find_attribute(network, names.x).nodes, *find_attribute(network, names.y).nodes, 10,
                        action.whole("count", 1, 1000000, 10));
    Pick pick{Mask(network.node_count())};
    for (const Comparison::Disagreement& one : comparison.disagreements) pick.nodes.set(one.row);
    commit_pick(exploration, action, pick, fmt::format("those on whom {} and {} differ most", names.x, names.y));
}

}  // namespace

Mask named_nodes(const Network& network, const std::vector<std::string>& names) {
    // A gesture lists its ids in the network's order, and there may be very many.
    Mask in_order(network.node_count());
    std::size_t next = 0;
    for (NodeIndex node = 0; node < in_order.size() && next < names.size(); ++node) {
        if (network.ids()[node] != names[next]) continue;
        in_order.set(node);
        ++next;
    }
    if (next == names.size()) return in_order;

    std::unordered_map<std::string_view, bool> found;
    for (const std::string& name : names) found[name] = false;
    Mask nodes(network.node_count());
    for (NodeIndex node = 0; node < nodes.size(); ++node) {
        const auto entry = found.find(network.ids()[node]);
        if (entry != found.end()) nodes.set(node, entry->second = true);
    }
    const ColumnPtr labels = label_column(network);
    for (const std::string& name : names) {
        if (found[name]) continue;
        std::vector<std::string> known = network.ids();
        for (NodeIndex node = 0; labels && node < nodes.size(); ++node) known.push_back(labels->text(node));
        const auto matches = std::ranges::count(known, name);
        if (matches == 0) throw InputError(unknown_name_message("node", name, known));
        if (matches > 1) throw InputError("several nodes are labelled \"" + name + "\"; give the id");
        nodes.set(static_cast<std::size_t>(std::ranges::find(known, name) - known.begin()) - nodes.size());
    }
    return nodes;
}

Mask numbered_links(const Network& network, const std::vector<double>& numbers) {
    Mask links(network.link_count());
    for (const double row : numbers) {
        if (row < 1 || row > static_cast<double>(links.size()) || row != std::floor(row))
            throw InputError(fmt::format("there is no link {}; links count from 1 to {}", row, links.size()));
        links.set(static_cast<LinkIndex>(row - 1));
    }
    return links;
}

Walk walk_of(const Action& action) {
    return {action.choice("direction", follow_names, Follow::Both), action.flag("confirmed_only", false)};
}

std::span<const Verb> select_verbs() {
    static constexpr Verb verbs[] = {
        {"sculpt", "query mode box lasso", sculpt},
        {"pick", "query mode nodes links by", pick_listed},
        {"select", "query mode where", select_where},
        {"search", "query mode text", search},
        {"grow", "query steps direction confirmed_only", grow},
        {"ego", "query mode node steps direction confirmed_only", ego},
        {"paths", "query mode from to direction confirmed_only", paths},
        {"disagree", "query mode x y count", disagree},
    };
    return verbs;
}

}  // namespace tessera
