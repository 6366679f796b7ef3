// A column's new name must reach everything that names the column.
#include <algorithm>

#include "engine/explore/column_edits.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

class Renaming {
public:
    Renaming(const Network& network, Domain domain, std::string from, std::string to)
        : domain_(domain), from_(std::move(from)), to_(std::move(to)) {
        if (domain == Domain::Nodes) axes_[from_] = to_;
        for (const std::string_view prefix : {link_prefix, order_prefix}) {
            const std::string axis = std::string(prefix) + from_;
            if (domain == Domain::Links && !network.node_table.find(axis)) axes_[axis] = std::string(prefix) + to_;
        }
    }

    void apply(Exploration& exploration) const {
        for (Network* network : all_networks(exploration)) in_network(*network);
        exploration.plot = renamed(exploration.plot);
        in_keys(exploration.axis_styles);
        in_keys(exploration.curve_styles);
        in_keys(exploration.in_matrix);
        in_keys(exploration.annotations);
        in_keys(exploration.captions);
        for (Filter& filter : exploration.filters) in_keys(filter.annotations);
        for (const PlotKey& key : std::exchange(exploration.bookmarks, {})) exploration.bookmarks.insert(renamed(key));
        for (const auto& axis : axes_) std::erase(exploration.matrix_order, axis.second);
        for (std::string& name : exploration.matrix_order) name = renamed(name);
        for (auto& [channel, mapping] : exploration.style) in_column_name(channel_domain(channel), mapping.attribute);
        if (exploration.window) in_column_name(Domain::Links, exploration.window->attribute);
        for (auto& step : exploration.history) {
            if (renamed(step->plot) != step->plot)
                step = std::make_shared<const QueryStep>(QueryStep{renamed(step->plot), step->layers, step->words});
        }
        for (auto& moment : exploration.story) {
            Exploration view = *moment->view;
            apply(view);
            if (view == *moment->view) continue;
            Moment changed = *moment;
            changed.view = std::make_shared<const Exploration>(std::move(view));
            moment = std::make_shared<const Moment>(std::move(changed));
        }
    }

private:
    std::string renamed(const std::string& axis) const { return axes_.contains(axis) ? axes_.at(axis) : axis; }
    PlotKey renamed(const PlotKey& key) const { return {renamed(key.x), renamed(key.y)}; }
    void in_column_name(Domain domain, std::string& name) const {
        if (domain == domain_ && name == from_) name = to_;
    }

    /// What a deleted column left under the new name gives way.
    template <class Map>
    void in_keys(Map& map) const {
        for (auto& [key, value] : std::exchange(map, {})) {
            if (renamed(key) != key || !map.contains(key)) map[renamed(key)] = std::move(value);
        }
    }

    void in_provenance(Provenance& made, Domain table) const {
        for (auto& input : made.inputs) input.second = renamed(input.second);
        for (auto& [key, value] : made.parameters) {
            if (key == "by" || key == "group") value = renamed(value);
            if (key == "length" || key == "strength") in_column_name(Domain::Links, value);
            if (key == "from" || key == "to") in_column_name(table, value);
            const std::string relation = "whose " + from_ + " is";
            const std::size_t at =
                key == "subset" && domain_ == Domain::Links ? value.find(relation) : std::string::npos;
            if (at != std::string::npos) value.replace(at, relation.size(), "whose " + to_ + " is");
        }
    }

    void in_network(Network& network) const {
        if (network.table(domain_).find(from_)) network.table(domain_).remove(to_);
        for (const Domain domain : {Domain::Nodes, Domain::Links}) {
            const Table old = std::exchange(network.table(domain), {});
            for (ColumnPtr column : old.columns()) {
                std::string name = column->name;
                std::optional<Provenance> made = column->provenance;
                in_column_name(domain, name);
                if (made) in_provenance(*made, domain);
                if (name != column->name || made != column->provenance) {
                    Column changed = *column;
                    changed.name = std::move(name);
                    changed.provenance = std::move(made);
                    column = std::make_shared<const Column>(std::move(changed));
                }
                network.table(domain).put(std::move(column));
            }
        }
    }

    Domain domain_;
    std::string from_;
    std::string to_;
    std::map<std::string, std::string> axes_;
};

/// A measure with its defaults is computed again by its name. Under another name it needs a recipe.
void write_down_recipe(Exploration& exploration, const ColumnAt& at) {
    if (!at.column->provenance || !at.column->provenance->recipe.empty()) return;
    Network outdated = exploration.network;
    Column stale{.name = at.column->name, .provenance = at.column->provenance};
    stale.provenance->stale = true;
    outdated.table(at.domain).put(std::move(stale));
    const auto demand = demand_for(outdated, attribute_name(at.domain, at.column->name));
    if (!demand || !find_measure(demand->name)) return;
    Action recipe{"measure", {{"name", demand->name}}};
    if (at.domain == Domain::Links) recipe.set("table", "links");
    change_column(exploration, at, [&](Column& column) {
        if (column.provenance) column.provenance->recipe = action_line(recipe);
    });
}

}  // namespace

void rename_column(Exploration& exploration, const Action& action, const Context& context) {
    const ColumnAt at = provided_column(exploration, action, context);
    const std::string& from = at.column->name;
    const std::string to = action.text("to");
    if (to == from) return;
    if (at.domain == Domain::Nodes && is_layout_axis(from) &&
        (at.column->provenance || from.starts_with(default_layout)))
        throw InputError("a layout's columns keep their names; a formula copies them under another");
    need_free_name(exploration.network.table(at.domain), to);
    write_down_recipe(exploration, at);
    Renaming(exploration.network, at.domain, from, to).apply(exploration);
}

}  // namespace tessera
