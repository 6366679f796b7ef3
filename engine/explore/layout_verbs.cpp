// Actions that make or adjust a layout.
#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/layouts.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

std::string shown_layout_name(const Exploration& exploration) {
    if (auto name = layout_shown(exploration.plot)) return *name;
    throw InputError("this works on a layout; plot one first");
}

Positions shown_positions(Exploration& exploration, const Context& context) {
    shown_layout_name(exploration);
    provide_attribute(exploration, exploration.plot.x, context);
    const ColumnPtr x = exploration.network.node_table.require(exploration.plot.x);
    const ColumnPtr y = exploration.network.node_table.require(exploration.plot.y);
    if (!x->quantitative() || !y->quantitative()) throw InputError("a layout's columns must hold numbers");
    if (x->estimated()) throw InputError("this layout is not finished");
    return {x->values, y->values};
}

/// The user's own columns are never replaced, so changing such a layout makes a copy.
std::string writable_name(const Exploration& exploration, std::string name) {
    const auto users = [&](const std::string& column) {
        return exploration.network.node_table.computed_name(column) != column;
    };
    while (users(layout_plot(name).x) || users(layout_plot(name).y)) name += " (computed)";
    return name;
}

void install_layout(Exploration& exploration, const ColumnPtr& x, const ColumnPtr& y) {
    exploration.network.node_table.put(x);
    exploration.network.node_table.put(y);
    if (exploration.plot != PlotKey{x->name, y->name}) exploration.zoom = whole_plot;
    exploration.plot = {x->name, y->name};
}

/// Level circles and lines stay, as something to snap back to; routes no longer fit, and go.
void store_adjusted(Exploration& exploration, Positions positions, bool keep_guides) {
    const Table& table = exploration.network.node_table;
    const PlotKey names = layout_plot(writable_name(exploration, shown_layout_name(exploration)));
    Column x = *table.require(exploration.plot.x);
    Column y = *table.require(exploration.plot.y);
    std::tie(x.name, y.name) = std::tie(names.x, names.y);
    x.values = std::move(positions.x);
    y.values = std::move(positions.y);
    if (x.guides) {
        LayoutGuides kept{.shared_unit = x.guides->shared_unit};
        if (keep_guides) std::tie(kept.ellipses, kept.lines) = std::tie(x.guides->ellipses, x.guides->lines);
        x.guides = std::make_shared<const LayoutGuides>(std::move(kept));
    }
    for (Column* column : {&x, &y}) {
        column->type = ColumnType::Number;
        if (!column->provenance) column->provenance.emplace();
        if (std::ranges::count(column->provenance->notes, adjusted_note) == 0)
            column->provenance->notes.emplace_back(adjusted_note);
    }
    install_layout(exploration, std::make_shared<const Column>(std::move(x)),
                   std::make_shared<const Column>(std::move(y)));
}

/// The action's "nodes", or its "query"'s, or else all.
Mask nodes_meant(const Exploration& exploration, const Action& action) {
    if (action.has("nodes")) return named_nodes(exploration.network, action.texts("nodes"));
    if (action.has("query")) return named_layer(exploration, action.text("query")).members->nodes;
    return Mask(exploration.network.node_count(), true);
}

void set_pins(Exploration& exploration, const Mask& nodes, bool on) {
    Mask pinned = exploration.pinned ? *exploration.pinned : Mask(nodes.size());
    on ? pinned |= nodes : pinned -= nodes;
    exploration.pinned = pinned.count() > 0 ? std::make_shared<const Mask>(std::move(pinned)) : nullptr;
}

void lay_out(Exploration& exploration, const Action& action, const Context& context) {
    const LayoutOptions options = layout_options(exploration, action, context);
    if (context.computed.size() == 2) return install_layout(exploration, context.computed[0], context.computed[1]);
    Progress unwatched;
    auto [x, y] =
        layout_columns(compute_layout(exploration.network, options, context.progress ? *context.progress : unwatched),
                       layout_name(exploration, action));
    install_layout(exploration, std::make_shared<const Column>(std::move(x)),
                   std::make_shared<const Column>(std::move(y)));
}

void move_nodes(Exploration& exploration, const Action& action, const Context& context) {
    Positions positions = shown_positions(exploration, context);
    const std::vector<double> by = action.numbers("by");
    if (by.size() != 2) throw InputError("\"by\" is dx, dy in the layout's units");
    const Mask nodes = nodes_meant(exploration, action);
    for (const NodeIndex node : nodes.members()) {
        positions.x[node] += by[0];
        positions.y[node] += by[1];
    }
    store_adjusted(exploration, std::move(positions), true);
    if (action.flag("pin", false)) set_pins(exploration, nodes, true);
}

void pin(Exploration& exploration, const Action& action, const Context&) {
    set_pins(exploration, nodes_meant(exploration, action), action.flag("on", true));
}

void arrange(Exploration& exploration, const Action& action, const Context& context) {
    enum class How { Rotate, MirrorX, MirrorY, Scale, Separate };
    constexpr std::array<std::string_view, 5> names{"rotate", "mirror_x", "mirror_y", "scale", "remove_overlaps"};
    action.text("how");
    const How how = action.choice("how", names, How::Rotate);
    Positions positions = shown_positions(exploration, context);
    Mask nodes = nodes_meant(exploration, action);
    if (how != How::Rotate && how != How::MirrorX && how != How::MirrorY && !(action.number("amount") > 0)) {
        throw InputError("\"amount\" must be above 0");
    }
    if (how == How::Rotate) {
        positions = rotate_positions(std::move(positions), action.number("amount"), &nodes);
    } else if (how == How::Scale) {
        positions = scale_positions(std::move(positions), action.number("amount"), &nodes);
    } else if (how == How::Separate) {
        Progress unwatched;
        if (exploration.pinned) nodes -= *exploration.pinned;
        positions = remove_overlaps(std::move(positions), action.number("amount"),
                                    context.progress ? *context.progress : unwatched, &nodes);
    } else {
        positions =
            mirror_positions(std::move(positions), how == How::MirrorX ? Mirror::LeftRight : Mirror::TopBottom, &nodes);
    }
    store_adjusted(exploration, std::move(positions), false);
}

}  // namespace

PlotKey layout_plot(const std::string& name) {
    return name == default_layout ? PlotKey{} : PlotKey{"x:" + name, "y:" + name};
}

std::optional<std::string> layout_shown(const PlotKey& plot) {
    if (plot == PlotKey{}) return std::string(default_layout);
    return plot.x.starts_with("x:") && plot == layout_plot(plot.x.substr(2)) ? std::optional(plot.x.substr(2))
                                                                             : std::nullopt;
}

std::string layout_name(const Exploration& exploration, const Action& action) {
    std::string name = action.text("method", LayoutOptions().method);
    if (action.has("by")) name += " by " + action.text("by");
    name = action.text("as", action.flag("continue", action.has("query")) ? shown_layout_name(exploration) : name);
    if (name.empty()) throw InputError("a layout's name cannot be empty");
    return writable_name(exploration, name);
}

LayoutOptions layout_options(Exploration& exploration, const Action& action, const Context& context) {
    LayoutOptions options{.method = action.text("method", LayoutOptions().method),
                          .seed = action.whole("seed", 0, std::size_t{1} << 53U, context.seed),
                          .group = action.text("group", ""),
                          .length = action.text("length", ""),
                          .strength = action.text("strength", "")};
    const LayoutMethod& method = layout_method(options.method);
    options.parameters = parameters_of(
        action, method.parameters, {"method", "by", "group", "length", "strength", "seed", "as", "continue", "query"});
    if (method.by != LayoutBy::Nothing) {
        const std::string by = action.text("by");
        provide_attribute(exploration, by, context);
        options.by = find_attribute(exploration.network, by).nodes;
        if (!suits_layout(method, *options.by))
            throw InputError("the " + options.method + " drawing cannot show \"" + by + "\"");
    }
    if (!action.flag("continue", action.has("query"))) return options;

    options.start = shown_positions(exploration, context);
    if (method.by != LayoutBy::Nothing) return options;
    Mask fixed = nodes_meant(exploration, action);
    fixed.invert();
    if (exploration.pinned) fixed |= *exploration.pinned;
    if (fixed.count() > 0) options.pinned = std::move(fixed);
    return options;
}

std::array<Column, 2> layout_columns(Layout layout, const std::string& name) {
    layout.x.name = layout_plot(name).x;
    layout.y.name = layout_plot(name).y;
    if (layout.guides != LayoutGuides{})
        layout.x.guides = std::make_shared<const LayoutGuides>(std::move(layout.guides));
    return {std::move(layout.x), std::move(layout.y)};
}

std::array<Column, 2> unfinished_layout(const Positions& positions, const std::string& name) {
    std::array<Column, 2> columns =
        layout_columns({number_column("", positions.x), number_column("", positions.y)}, name);
    for (Column& column : columns) {
        column.description = "A stand-in, until the layout is finished.";
        column.provenance = Provenance{.method = "unfinished", .estimate = true};
    }
    return columns;
}

std::optional<Action> layout_rerun(const Exploration& exploration) {
    const auto name = layout_shown(exploration.plot);
    const ColumnPtr x = name ? exploration.network.node_table.find(exploration.plot.x) : nullptr;
    if (!x || !x->provenance || std::ranges::count(layout_methods(), x->provenance->method, &LayoutMethod::name) == 0)
        return std::nullopt;
    const LayoutMethod& method = layout_method(x->provenance->method);
    Action action{"layout", {{"method", method.name}, {"as", *name}}};
    for (const auto& [key, value] : x->provenance->parameters) {
        const auto parameter = std::ranges::find(method.parameters, key, &LayoutParameter::name);
        if (key == "by" || key == "group" || key == "length" || key == "strength") {
            action.set(key, value);
        } else if (key == "seed" || (parameter != method.parameters.end() && key != "stage")) {
            const auto number = key == "seed" || parameter->choices.empty() ? parse_number(value) : std::nullopt;
            action.set(key, number ? Value(*number) : Value(value));
        }
    }
    return action;
}

std::span<const Verb> layout_verbs() {
    static constexpr Verb verbs[] = {
        {"layout", "*", lay_out},
        {"move", "nodes query by pin", move_nodes},
        {"pin", "nodes query on", pin},
        {"arrange", "how amount nodes query", arrange},
    };
    return verbs;
}

}  // namespace tessera
