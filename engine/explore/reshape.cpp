#include "engine/explore/reshape.hpp"

#include <algorithm>
#include <numbers>

#include "analysis/layout/guides.hpp"
#include "engine/explore/filters.hpp"
#include "engine/explore/freshness.hpp"
#include "engine/explore/layouts.hpp"
#include "engine/explore/pick.hpp"
#include "engine/explore/story.hpp"

namespace tessera {
namespace {

/// A node without a place goes near its placed neighbours, or else beside the drawing.
void place_newcomers(const Network& network, std::vector<double>& x, std::vector<double>& y) {
    struct Pull {
        double x = 0, y = 0, count = 0;
    };
    std::vector<Pull> pulls(x.size());
    for (const Link& link : network.links()) {
        for (const auto& [node, other] : {std::pair(link.source, link.target), {link.target, link.source}}) {
            if (!std::isnan(x[other] + y[other]))
                pulls[node] = {pulls[node].x + x[other], pulls[node].y + y[other], pulls[node].count + 1};
        }
    }
    const auto [left, right] = time_range(number_column("", x));
    const auto [bottom, top] = time_range(number_column("", y));
    const bool empty = left > right || bottom > top;
    const double span = empty || (left == right && bottom == top) ? 30 : std::max(right - left, top - bottom);
    const double gap = span / std::max(std::sqrt(static_cast<double>(x.size())), 8.0);
    const double golden_angle = std::numbers::pi * (3 - std::sqrt(5.0));
    double strays = 0;
    for (std::size_t node = 0; node < x.size(); ++node) {
        if (!std::isnan(x[node] + y[node])) continue;
        const Pull& pull = pulls[node];
        const double angle = golden_angle * static_cast<double>(node);
        const double radius = pull.count > 0 ? gap / 2 : (empty ? 0 : span / 2) + gap * std::sqrt(++strays);
        x[node] = (pull.count > 0 ? pull.x / pull.count : empty ? 0 : (left + right) / 2) + radius * std::cos(angle);
        y[node] = (pull.count > 0 ? pull.y / pull.count : empty ? 0 : (bottom + top) / 2) + radius * std::sin(angle);
    }
}

void complete_layouts(Network& after, const Network& before) {
    for (const ColumnPtr& held : std::vector(after.node_table.columns())) {
        if (!held->provenance || (held->name != PlotKey{}.x && !held->name.starts_with("x:"))) continue;
        const ColumnPtr other =
            after.node_table.find(held->name == PlotKey{}.x ? PlotKey{}.y : 'y' + held->name.substr(1));
        if (!other || !other->provenance || !held->quantitative() || !other->quantitative()) continue;
        const ColumnPtr old = before.node_table.find(held->name);
        const auto guides = held->guides ? held->guides : old ? old->guides : nullptr;
        const bool routed = guides && !guides->routes.empty();
        if (guides == held->guides && !routed && held->missing_count() + other->missing_count() == 0) continue;
        Column x = *held;
        Column y = *other;
        // A drawing of a score leaves nodes without one unplaced on purpose.
        if (!rests_on_structure(x)) place_newcomers(after, x.values, y.values);
        x.guides = routed ? std::make_shared<const LayoutGuides>(
                                LayoutGuides{guides->ellipses, guides->lines, {}, guides->shared_unit})
                          : guides;
        after.node_table.put(std::move(x));
        after.node_table.put(std::move(y));
    }
}

RowMap composed_rows(const RowMap& first, const RowMap& second) {
    RowMap result{second.source, first.fate};
    for (std::uint32_t& row : result.source) row = row == no_row ? no_row : first.source[row];
    for (std::uint32_t& row : result.fate) row = row == no_row ? no_row : second.fate[row];
    return result;
}

}  // namespace

Reshaping composed(const Reshaping& first, const Reshaping& second) {
    return {composed_rows(first.nodes, second.nodes), composed_rows(first.links, second.links)};
}

Network carried(const Network& network, std::shared_ptr<const Structure> structure, const Reshaping& rows) {
    return {network.name, std::move(structure), carried(network.node_table, rows.nodes),
            carried(network.link_table, rows.links)};
}

Reshaped kept_part(const Network& network, const Mask& nodes, Mask links) {
    Reshaping rows{rows_from(nodes.members(), network.node_count())};
    Structure kept{.directed_when_empty = network.direction() == Direction::Directed};
    for (const NodeIndex node : rows.nodes.source) kept.ids.push_back(network.ids()[node]);
    for (const LinkIndex index : links.members()) {
        const Link& link = network.links()[index];
        links.set(index, nodes[link.source] && nodes[link.target]);
        if (links[index])
            kept.links.push_back(
                {rows.nodes.fate[link.source], rows.nodes.fate[link.target], link.directed, link.confirmed});
    }
    rows.links = rows_from(links.members(), network.link_count());
    Network result = carried(network, std::make_shared<const Structure>(std::move(kept)), rows);
    return {std::move(result), std::move(rows)};
}

void change_views(Exploration& exploration, const std::function<void(Exploration&)>& change) {
    for (auto& moment : exploration.story) {
        Exploration view = *moment->view;
        change(view);
        Moment changed = *moment;
        changed.view = std::make_shared<const Exploration>(std::move(view));
        moment = std::make_shared<const Moment>(std::move(changed));
    }
    change(exploration);
}

void change_members(Exploration& exploration, const MembersChange& change) {
    std::map<std::shared_ptr<const Members>, std::shared_ptr<const Members>> done;
    const auto change_layers = [&](std::vector<Layer>& layers) {
        for (Layer& layer : layers) {
            auto& changed = done[layer.members];
            if (!changed) changed = std::make_shared<const Members>(change(layer.members));
            layer.members = changed;
        }
    };
    change_views(exploration, [&](Exploration& view) { change_layers(view.layers); });
    for (auto& step : exploration.history) {
        QueryStep changed = *step;
        change_layers(changed.layers);
        step = std::make_shared<const QueryStep>(std::move(changed));
    }
}

bool follows_nodes(const Network& network, const Members& members) {
    return members.links == links_touching(network, members.nodes);
}

Members carried(const Members& members, const Network& before, const Network& after, const Reshaping& rows) {
    Members result{carried(members.nodes, rows.nodes), {}, members.step, members.before, members.unfiltered};
    const auto names_computed = [&](const ColumnPtr& column) {
        return rests_on_structure(*column) && members.step.find(column->name) != std::string::npos;
    };
    if (!members.step.ends_with(earlier_values_note) &&
        std::ranges::any_of(before.node_table.columns(), names_computed))
        result.step += earlier_values_note;
    result.links =
        follows_nodes(before, members) ? links_touching(after, result.nodes) : carried(members.links, rows.links);
    return result;
}

void move_view(Exploration& view, Network after, const Reshaping& rows) {
    complete_layouts(after, view.network);
    for (Table* table : {&after.node_table, &after.link_table}) {
        for (const ColumnPtr& column : std::vector(table->columns())) {
            if (rests_on_structure(*column)) table->put(outdated(*column));
        }
    }
    view.network = std::move(after);
    if (view.pinned) view.pinned = std::make_shared<const Mask>(carried(*view.pinned, rows.nodes));
    if (view.pinned && view.pinned->count() == 0) view.pinned = nullptr;
    for (auto& [plot, notes] : view.annotations) {
        for (Annotation& note : notes) {
            if (note.node) note.node = rows.nodes.fate[*note.node];
        }
        std::erase_if(notes, [](const Annotation& note) { return note.node == no_row; });
    }
    std::erase_if(view.annotations, [](const auto& entry) { return entry.second.empty(); });
}

void reshape(Exploration& exploration, Reshaped reshaped, const Context& context) {
    const Network before = exploration.network;
    const Network& after = reshaped.network;
    if (reshaped.network.name.empty()) reshaped.network.name = before.name;
    change_members(exploration, [&](const auto& members) { return carried(*members, before, after, reshaped.rows); });
    const auto in_sight =
        exploration.filters.empty()
            ? nullptr
            : std::make_shared<const Reshaping>(composed(*exploration.filters.back().rows, reshaped.rows));
    change_views(exploration, [&](Exploration& view) {
        move_view(view, &view == &exploration ? after : carried(view.network, after.structure, reshaped.rows),
                  reshaped.rows);
        if (in_sight) view.filters.back().rows = in_sight;
    });
    for (std::string& note : reshaped.notes) context.note(std::move(note));
}

void replace_network(Exploration& exploration, Reshaped reshaped, const Context& context) {
    if (!exploration.filters.empty()) reshaped.notes.emplace_back("What the filters had hidden is left out.");
    forget_hidden(exploration);
    const bool laid_out = exploration.network.node_table.find(PlotKey{}.x) != nullptr;
    reshape(exploration, std::move(reshaped), context);
    change_views(exploration, [](Exploration& view) {
        for (const ColumnPtr& column : std::vector(view.network.node_table.columns())) {
            if (column->provenance && is_layout_axis(column->name)) view.network.node_table.remove(column->name);
        }
        view.pinned = nullptr;
        view.zoom = whole_plot;
    });
    for (Column& column : provisional_layout(exploration.network)) {
        if (laid_out && !exploration.network.node_table.find(column.name))
            exploration.network.node_table.put(outdated(std::move(column)));
    }
}

}  // namespace tessera
