// Actions that change what is in sight.
#include <algorithm>

#include "analysis/graph/error.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

/// `name`, once it is certain to make an axis. An estimate will do where the caller cannot wait.
std::string checked_axis(Exploration& exploration, std::string name, const Context& context) {
    if (context.may_compute || !source_column(exploration.network, name)) provide_attribute(exploration, name, context);
    find_attribute(exploration.network, name);
    return name;
}

PlotKey plot_named(Exploration& exploration, const Action& action, const Context& context) {
    std::string x = checked_axis(exploration, action.text("x", exploration.plot.x), context);
    return {std::move(x), checked_axis(exploration, action.text("y", exploration.plot.y), context)};
}

void plot(Exploration& exploration, const Action& action, const Context& context) {
    const PlotKey key = plot_named(exploration, action, context);
    if (key != exploration.plot) exploration.zoom = whole_plot;
    exploration.plot = key;
}

void zoom(Exploration& exploration, const Action& action, const Context&) {
    exploration.zoom = whole_plot;
    if (!action.has("to")) return;
    const std::vector<double> to = action.numbers("to");
    const auto sane = [](double share) { return std::abs(share) <= 100; };
    if (to.size() != 4 || !std::ranges::all_of(to, sane) || to[2] - to[0] < 1e-5 || to[3] - to[1] < 1e-5) {
        throw InputError("\"to\" is x0, y0, x1, y1 as shares of the whole plot, such as [0, 0, 0.5, 0.5]");
    }
    std::ranges::copy(to, exploration.zoom.begin());
    exploration.display.auto_zoom = false;
}

void axis(Exploration& exploration, const Action& action, const Context& context) {
    const std::string name = checked_axis(exploration, action.text("name"), context);
    AxisStyle style = exploration.axis_style(name);
    style.scale = action.choice("scale", scale_names, style.scale);
    style.reversed = action.flag("reversed", style.reversed);
    style.order = action.choice("order", level_order_names, action.has("levels") ? LevelOrder::Hand : style.order);
    if (action.has("levels")) style.levels = action.texts("levels");
    exploration.axis_styles[name] = style;
    if (style == AxisStyle{}) exploration.axis_styles.erase(name);
}

void curves(Exploration& exploration, const Action& action, const Context&) {
    CurveStyle style = exploration.curve_style(exploration.plot);
    style.type = action.choice("type", curve_type_names, style.type);
    style.direction = action.choice("direction", curve_direction_names, style.direction);
    style.amount = action.number("amount", style.amount);
    if (std::abs(style.amount) > 3) throw InputError("\"amount\" must be from -3 to 3");
    exploration.curve_styles[exploration.plot] = style;
    if (style == CurveStyle{}) exploration.curve_styles.erase(exploration.plot);
}

void show(Exploration& exploration, const Action& action, const Context&) {
    std::vector<std::string> names;
    for (const auto& [name, member] : display_switches) {
        exploration.display.*member = action.flag(name, exploration.display.*member);
        names.emplace_back(name);
    }
    for (const auto& field : action.fields) {
        if (std::ranges::count(names, field.first) == 0)
            throw InputError(unknown_name_message("switch", field.first, names));
    }
}

void bookmark(Exploration& exploration, const Action& action, const Context& context) {
    const PlotKey key = plot_named(exploration, action, context);
    exploration.bookmarks.erase(key);
    if (action.flag("on", true)) exploration.bookmarks.insert(key);
}

void matrix(Exploration& exploration, const Action& action, const Context& context) {
    const auto names_in = [&](std::string_view field) {
        std::vector<std::string> names;
        if (!action.has(field)) return names;
        for (std::string& name : action.texts(field)) {
            if (std::ranges::count(names, name) == 0)
                names.push_back(checked_axis(exploration, std::move(name), context));
        }
        return names;
    };
    if (action.flag("reset", false)) exploration.in_matrix.clear();
    if (action.has("order")) exploration.matrix_order = names_in("order");
    if (const std::vector<std::string> only = names_in("only"); !only.empty()) {
        exploration.in_matrix = {{"*", false}};
        for (const std::string& name : only) exploration.in_matrix[name] = true;
        if (!exploration.in_matrix.contains(exploration.plot.x) ||
            !exploration.in_matrix.contains(exploration.plot.y)) {
            exploration.plot = {only[0], only[only.size() > 1 ? 1 : 0]};
            exploration.zoom = whole_plot;
        }
    }
    for (const std::string& name : names_in("hide")) exploration.in_matrix[name] = false;
    for (const std::string& name : names_in("show")) exploration.in_matrix[name] = true;
    exploration.display.compare = action.flag("compare", exploration.display.compare);
}

}  // namespace

std::span<const Verb> view_verbs() {
    static constexpr Verb verbs[] = {
        {"plot", "x y", plot, Effect::Look},
        {"zoom", "to", zoom, Effect::Look},
        {"axis", "name scale reversed order levels", axis},
        {"curves", "type direction amount", curves},
        {"show", "*", show, Effect::Look},
        {"bookmark", "x y on", bookmark},
        {"matrix", "order only hide show reset compare", matrix},
    };
    return verbs;
}

}  // namespace tessera
