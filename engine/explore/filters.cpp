#include "engine/explore/filters.hpp"

#include <algorithm>
#include <unordered_set>

#include "analysis/graph/text.hpp"
#include "engine/explore/freshness.hpp"
#include "engine/explore/pick.hpp"
#include "engine/explore/reshape.hpp"

namespace tessera {
namespace {

/// How the rows in sight and the hidden ones come together again.
struct Reunion {
    std::shared_ptr<const Structure> structure;
    Reshaping from_sight;
    Reshaping from_whole;
    bool unedited = false;  ///< The structure is the very one that was filtered.
};

/// In the order of the whole, with new rows last.
void interleave(const RowMap& rows, const Mask& returning, RowMap& from_sight, RowMap& from_whole) {
    from_sight = {{}, std::vector(rows.source.size(), no_row)};
    from_whole = {{}, std::vector(rows.fate.size(), no_row)};
    const auto append = [&](std::uint32_t seen, std::uint32_t whole) {
        from_sight.source.push_back(seen);
        from_whole.source.push_back(whole);
        return static_cast<std::uint32_t>(from_sight.source.size() - 1);
    };
    const auto place = [&](std::uint32_t seen) {
        if (from_sight.fate[seen] == no_row) from_sight.fate[seen] = append(seen, rows.source[seen]);
        return from_sight.fate[seen];
    };
    for (std::uint32_t row = 0; row < rows.fate.size(); ++row) {
        if (returning[row]) {
            from_whole.fate[row] = append(no_row, row);
        } else if (rows.fate[row] != no_row) {
            from_whole.fate[row] = place(rows.fate[row]);
        }
    }
    for (std::uint32_t row = 0; row < rows.source.size(); ++row) place(row);
}

Reunion reunite(const Network& sight, const Filter& filter, const Context& context) {
    Reunion plan;
    const Network& whole = filter.whole;
    interleave(filter.rows->nodes, filter.hidden->nodes, plan.from_sight.nodes, plan.from_whole.nodes);
    const std::vector<NodeIndex>& place = plan.from_whole.nodes.fate;
    Mask returning = filter.hidden->links;
    for (const LinkIndex index : returning.members())
        returning.set(index,
                      place[whole.links()[index].source] != no_row && place[whole.links()[index].target] != no_row);
    if (const std::size_t lost = filter.hidden->links.count() - returning.count())
        context.note(counted(lost, "hidden link") + " went with the nodes that were deleted.");
    interleave(filter.rows->links, returning, plan.from_sight.links, plan.from_whole.links);

    Structure joined{.directed_when_empty = whole.structure->directed_when_empty};
    std::unordered_set<std::string_view> hidden_ids;
    for (const NodeIndex node : filter.hidden->nodes.members()) hidden_ids.insert(whole.ids()[node]);
    for (std::size_t row = 0; row < plan.from_sight.nodes.source.size(); ++row) {
        const NodeIndex seen = plan.from_sight.nodes.source[row];
        std::string id = seen == no_row ? whole.ids()[plan.from_whole.nodes.source[row]] : sight.ids()[seen];
        if (seen != no_row && hidden_ids.contains(id)) {
            while (hidden_ids.contains(id) || std::ranges::count(sight.ids(), id) > 0) id += '\'';
            context.note("A hidden node is called \"" + sight.ids()[seen] + "\" too, so the other is now \"" + id +
                         "\".");
        }
        joined.ids.push_back(std::move(id));
    }
    for (std::size_t row = 0; row < plan.from_sight.links.source.size(); ++row) {
        const LinkIndex seen = plan.from_sight.links.source[row];
        const Link& link = seen == no_row ? whole.links()[plan.from_whole.links.source[row]] : sight.links()[seen];
        const std::vector<NodeIndex>& ends = seen == no_row ? place : plan.from_sight.nodes.fate;
        joined.links.push_back({ends[link.source], ends[link.target], link.directed, link.confirmed});
    }
    plan.unedited = joined.ids == whole.ids() && joined.links == whole.links();
    plan.structure = plan.unedited ? whole.structure : std::make_shared<const Structure>(std::move(joined));
    return plan;
}

/// Merging can turn values into means, ranges or lists. The hidden ones follow, where that loses nothing.
ColumnPtr widened(const ColumnPtr& old, const Column& seen) {
    if (!old || old->type == seen.type) return old;
    Column wide = *old;
    const bool counts = old->type == ColumnType::Integer || old->type == ColumnType::Boolean;
    if (seen.type == ColumnType::List) {
        std::vector<std::string> texts;
        for (std::size_t row = 0; row < old->size(); ++row) texts.push_back(old->text(row));
        wide = category_column(old->name, texts);
        for (const double level : std::exchange(wide.values, {})) {
            wide.lists.emplace_back();
            if (!std::isnan(level)) wide.lists.back().push_back(static_cast<std::uint32_t>(level));
        }
    } else if (seen.type == ColumnType::Interval && old->quantitative() && old->holds_dates() == seen.dated) {
        wide.upper = wide.values;
    } else if (!counts || (seen.type != ColumnType::Number && seen.type != ColumnType::Integer)) {
        return nullptr;
    }
    wide.type = seen.type;
    return std::make_shared<const Column>(std::move(wide));
}

Column spliced(const Column& seen, const Column& hidden, const RowMap& from_sight, const RowMap& from_whole) {
    std::vector<std::uint32_t> rows = from_whole.source;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (from_sight.source[row] != no_row) rows[row] = no_row;
    }
    return overlaid(seen.gather(from_sight.source), hidden, rows);
}

/// Whether most nodes have moved, so that the hidden ones' places belong to another drawing.
bool drawn_anew(const Column& seen, const Column& whole, const RowMap& rows) {
    std::size_t moved = 0;
    for (std::size_t row = 0; row < seen.values.size(); ++row)
        moved += rows.source[row] != no_row && seen.values[row] != whole.values[rows.source[row]];
    return 2 * moved > seen.values.size();
}

Table reunited_table(const Network& sight, const Filter& filter, const Reunion& plan, Domain domain) {
    const Table& whole = filter.whole.table(domain);
    const RowMap& from_sight = plan.from_sight.of(domain);
    const RowMap& from_whole = plan.from_whole.of(domain);
    Table table;
    for (const ColumnPtr& seen : sight.table(domain).columns()) {
        const ColumnPtr old = widened(whole.find(seen->name), *seen);
        if (!old) {
            table.put(seen->gather(from_sight.source));
            continue;
        }
        const bool layout = seen->provenance && old->provenance && is_layout_axis(seen->name) && seen->quantitative();
        const bool restored = layout && (old->estimated() || drawn_anew(*seen, *old, filter.rows->nodes));
        table.put(restored ? old->gather(from_whole.source) : spliced(*seen, *old, from_sight, from_whole));
    }
    for (const ColumnPtr& old : whole.columns()) {
        const ColumnPtr seen = table.find(old->name);
        if (old->provenance || (seen && widened(old, *seen))) continue;
        Column left = old->gather(from_whole.source);
        while (table.find(left.name)) left.name += " (before the filter)";
        table.put(std::move(left));
    }
    return table;
}

/// What was computed for the whole network holds again, unless its inputs were edited.
void restore_computed(Network& network, const Network& whole) {
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        for (const ColumnPtr& old : whole.table(domain).columns()) {
            const ColumnPtr now = network.table(domain).find(old->name);
            if (!now || !now->provenance || !old->provenance) continue;
            const bool same = is_layout_axis(old->name)
                                  ? now->values == old->values
                                  : now->stale() && now->provenance->recipe == old->provenance->recipe &&
                                        now->provenance->inputs == old->provenance->inputs;
            if (same) network.table(domain).put(old);
        }
    }
    outdate_columns(network, whole);
}

Members reunited_members(const Members& members, const Network& sight, const Filter& filter, const Reunion& plan) {
    const Members* old = members.unfiltered.get();
    Members result = carried(members, sight, {.structure = plan.structure}, plan.from_sight);
    result.unfiltered = old ? old->unfiltered : nullptr;
    if (!old) return result;
    if (plan.unedited && members.before == old->before) result.step = old->step;
    const auto returning = [](Mask held, const Mask& hidden, const RowMap& rows) {
        return carried(held &= hidden, rows);
    };
    result.nodes |= returning(old->nodes, filter.hidden->nodes, plan.from_whole.nodes);
    if (follows_nodes(sight, members) && follows_nodes(filter.whole, *old)) {
        result.links = links_touching({.structure = plan.structure}, result.nodes);
    } else {
        result.links = carried(members.links, plan.from_sight.links);
        result.links |= returning(old->links, filter.hidden->links, plan.from_whole.links);
    }
    return result;
}

void lift_in_view(Exploration& view, const Reunion& plan) {
    const Filter filter = std::move(view.filters.back());
    view.filters.pop_back();
    move_view(view,
              {view.network.name, plan.structure, reunited_table(view.network, filter, plan, Domain::Nodes),
               reunited_table(view.network, filter, plan, Domain::Links)},
              plan.from_sight);
    if (plan.unedited) restore_computed(view.network, filter.whole);
    if (filter.pinned) {
        Mask pinned = carried(*filter.pinned, plan.from_whole.nodes);
        if (view.pinned) pinned |= *view.pinned;
        if (pinned.count() > 0) view.pinned = std::make_shared<const Mask>(std::move(pinned));
    }
    for (const auto& [plot, notes] : filter.annotations) {
        for (const Annotation& note : notes)
            view.annotations[plot].emplace_back(note).node = plan.from_whole.nodes.fate[*note.node];
    }
}

}  // namespace

void add_filter(Exploration& exploration, const Mask& nodes, const Mask& links, std::string words, std::string action) {
    const Network whole = exploration.network;
    Reshaped part = kept_part(whole, nodes, links);
    const auto rows = std::make_shared<const Reshaping>(std::move(part.rows));
    Members hidden{nodes, Mask(whole.link_count(), true)};
    hidden.nodes.invert();
    for (const LinkIndex link : rows->links.source) hidden.links.set(link, false);
    const Filter shared{
        std::move(words), std::move(action), {}, rows, std::make_shared<const Members>(std::move(hidden))};

    change_members(exploration, [&](const auto& members) {
        Members seen = carried(*members, whole, part.network, *rows);
        seen.unfiltered = members;
        return seen;
    });
    change_views(exploration, [&](Exploration& view) {
        Filter& filter = view.filters.emplace_back(shared);
        filter.whole = view.network;
        if (view.pinned) filter.pinned = std::make_shared<const Mask>(Mask(*view.pinned) &= filter.hidden->nodes);
        for (const auto& [plot, notes] : view.annotations) {
            for (const Annotation& note : notes) {
                if (note.node && !nodes[*note.node]) filter.annotations[plot].push_back(note);
            }
        }
        move_view(view, &view == &exploration ? part.network : carried(view.network, part.network.structure, *rows),
                  *rows);
    });
}

void lift_filter(Exploration& exploration, const Context& context) {
    const Network sight = exploration.network;
    const Filter filter = exploration.filters.back();
    const Reunion plan = reunite(sight, filter, context);
    change_members(exploration, [&](const auto& members) { return reunited_members(*members, sight, filter, plan); });
    const std::size_t depth = exploration.filters.size();
    const auto outer =
        depth < 2 ? nullptr
                  : std::make_shared<const Reshaping>(composed(*exploration.filters[depth - 2].rows, plan.from_whole));
    change_views(exploration, [&](Exploration& view) {
        lift_in_view(view, plan);
        if (outer) view.filters.back().rows = outer;
    });
}

void forget_hidden(Exploration& exploration) {
    if (exploration.filters.empty()) return;
    change_members(exploration, [](const auto& members) {
        return Members{members->nodes, members->links, members->step, members->before};
    });
    change_views(exploration, [](Exploration& view) { view.filters.clear(); });
}

std::unordered_set<std::string_view> hidden_ids(const Exploration& exploration) {
    std::unordered_set<std::string_view> ids;
    for (const Filter& filter : exploration.filters) {
        for (const NodeIndex node : filter.hidden->nodes.members()) ids.insert(filter.whole.ids()[node]);
    }
    return ids;
}

std::size_t hidden_count(const Exploration& exploration, Domain domain) {
    std::size_t count = 0;
    for (const Filter& filter : exploration.filters)
        count += (domain == Domain::Nodes ? filter.hidden->nodes : filter.hidden->links).count();
    return count;
}

}  // namespace tessera
