#include "engine/explore/freshness.hpp"

#include <algorithm>

#include "engine/explore/derive.hpp"
#include "engine/explore/story.hpp"

namespace tessera {
namespace {

bool same_numbers(const std::vector<double>& a, const std::vector<double>& b) {
    return std::ranges::equal(a, b, [](double x, double y) { return x == y || (std::isnan(x) && std::isnan(y)); });
}

bool same_content(const Column& a, const Column& b) {
    return a.type == b.type && a.ordered == b.ordered && a.levels == b.levels && same_numbers(a.values, b.values) &&
           same_numbers(a.upper, b.upper) && a.texts == b.texts && a.lists == b.lists;
}

/// Layouts, and columns from files that hold no recipes, name their inputs among their parameters.
std::vector<std::string> input_names(const Network& network, const Column& column) {
    std::vector<std::string> names;
    if (!column.provenance) return names;
    for (const auto& input : column.provenance->inputs) names.push_back(input.second);
    if (column.provenance->method == "formula" && column.provenance->recipe.find("id") != std::string::npos)
        names.emplace_back("id");
    if (!column.provenance->recipe.empty()) return names;
    const bool layout = is_layout_axis(column.name);
    for (const auto& [key, value] : column.provenance->parameters) {
        if (key == "by" || key == "group" || key == "from" || key == "to")
            names.push_back(value.starts_with(order_prefix) ? value.substr(value.find(link_prefix)) : value);
        if (!layout && (key == "length" || key == "strength")) names.push_back(attribute_name(Domain::Links, value));
        for (const ColumnPtr& relation : network.link_table.columns()) {
            if (key == "subset" && value.find("whose " + relation->name + " is") != std::string::npos)
                names.push_back(attribute_name(Domain::Links, relation->name));
        }
    }
    return names;
}

bool reaches(const Network& network, const Column& column, const std::string& name, std::set<std::string>& seen) {
    return std::ranges::any_of(input_names(network, column), [&](const std::string& input) {
        const ColumnPtr source = source_column(network, input);
        return input == name || (source && seen.insert(input).second && reaches(network, *source, name, seen));
    });
}

bool can_plot(const std::vector<std::string>& axes, const Network& own, const PlotKey& key) {
    return std::ranges::all_of(std::array{key.x, key.y}, [&](const std::string& name) {
        return name == PlotKey{}.x || name == PlotKey{}.y || std::ranges::count(axes, name) > 0 ||
               (is_layout_axis(name) && own.node_table.find(name) && !own.node_table.find(name)->estimated());
    });
}

/// `network` has the columns; a moment's view has only its layout. Returns whether anything changed.
bool mend_one_view(Exploration& view, const Network& network, const std::vector<std::string>& axes) {
    bool changed = std::erase_if(view.style, [&](const auto& entry) {
                       return !network.table(channel_domain(entry.first)).find(entry.second.attribute);
                   }) > 0;
    const ColumnPtr times = view.window ? network.link_table.find(view.window->attribute) : nullptr;
    if (view.window && (!times || !can_be_time(*times))) {
        view.window.reset();
        changed = true;
    }
    if (can_plot(axes, view.network, view.plot)) return changed;
    view.plot = {};
    view.zoom = whole_plot;
    return true;
}

}  // namespace

Column outdated(Column column) {
    column.provenance->stale = true;
    return column;
}

bool rests_on_structure(const Column& column) {
    if (!column.provenance || column.provenance->method == "layer") return false;
    return !is_layout_axis(column.name) || !input_names({}, column).empty();
}

bool depends_on(const Network& network, const Column& column, const std::string& name) {
    std::set<std::string> seen;
    return reaches(network, column, name, seen);
}

void outdate_columns(Network& network, const Network& before) {
    if (network.node_count() != before.node_count() || network.link_count() != before.link_count()) return;
    std::vector<std::string> changed;
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        for (const ColumnPtr& old : before.table(domain).columns()) {
            const ColumnPtr now = network.table(domain).find(old->name);
            if (now && now != old && !same_content(*now, *old)) changed.push_back(attribute_name(domain, old->name));
        }
        // A new column can take the place of a deleted input. A measure that is computed on demand was never gone.
        for (const ColumnPtr& now : network.table(domain).columns()) {
            if (!before.table(domain).find(now->name) && (!now->provenance || !now->provenance->recipe.empty()))
                changed.push_back(attribute_name(domain, now->name));
        }
    }
    if (network.structure != before.structure && network.ids() != before.ids()) changed.emplace_back("id");
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        for (const ColumnPtr& column : std::vector(network.table(domain).columns())) {
            const auto feeds = [&](const std::string& name) { return depends_on(network, *column, name); };
            // One that this very action made has seen the new values.
            if (before.table(domain).find(column->name) == column && std::ranges::any_of(changed, feeds))
                network.table(domain).put(outdated(*column));
        }
    }
}

bool follows_recipe(const Network& network, const Column& column) {
    if (!column.provenance || column.provenance->recipe.empty()) return false;
    if (parse_action(column.provenance->recipe).has("query")) return false;
    return std::ranges::all_of(column.provenance->inputs, [&](const auto& input) {
        const ColumnPtr source = source_column(network, input.second);
        if (source && depends_on(network, *source, input.second)) return false;
        return (source && !source->stale()) || demand_for(network, input.second).has_value();
    });
}

Column recomputed(Exploration exploration, const Column& column, const Context& context) {
    const Provenance& made = *column.provenance;
    Network& network = exploration.network;
    for (const auto& input : made.inputs) provide_attribute(exploration, input.second, context);
    // The recipe knows its inputs by the names that they had then.
    const Network present = network;
    for (const auto& [spelt, name] : made.inputs) {
        const ColumnPtr source = source_column(present, name);
        if (!source) throw InputError("\"" + column.name + "\" was made from \"" + name + "\", which is gone");
        if (spelt == name) continue;
        const bool of_links = present.node_table.find(name) != source;
        Column alias = *source;
        alias.name = of_links ? spelt.substr(std::min(link_prefix.size(), spelt.size())) : spelt;
        if (alias.provenance) alias.provenance = Provenance{.stale = alias.stale()};
        network.table(of_links ? Domain::Links : Domain::Nodes).put(std::move(alias));
    }
    Action recipe = parse_action(made.recipe);
    recipe.set("as", "");
    Column result = derive_column(exploration, recipe, context).column;
    result.name = column.name;
    result.description = column.description;
    result.provenance->recipe = made.recipe;
    result.provenance->inputs = made.inputs;
    return result;
}

std::vector<std::string> stale_names(const Network& network) {
    std::vector<std::string> names;
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        for (const ColumnPtr& column : network.table(domain).columns()) {
            if (column->stale()) names.push_back(attribute_name(domain, column->name));
        }
    }
    return names;
}

void mend_view(Exploration& exploration) {
    const Network& network = exploration.network;
    const std::vector<std::string> axes = axis_names(network);
    mend_one_view(exploration, network, axes);
    std::erase_if(exploration.bookmarks, [&](const PlotKey& key) { return !can_plot(axes, network, key); });
    for (auto& step : exploration.history) {
        if (!can_plot(axes, network, step->plot))
            step = std::make_shared<const QueryStep>(QueryStep{{}, step->layers, step->words});
    }
    for (auto& moment : exploration.story) {
        Exploration view = *moment->view;
        if (!mend_one_view(view, network, axes)) continue;
        Moment mended = *moment;
        mended.view = std::make_shared<const Exploration>(std::move(view));
        moment = std::make_shared<const Moment>(std::move(mended));
    }
}

}  // namespace tessera
