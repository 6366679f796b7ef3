// Actions that change a whole column.
#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/source.hpp"
#include "analysis/io/values.hpp"
#include "engine/explore/column_edits.hpp"
#include "engine/explore/freshness.hpp"
#include "engine/explore/layouts.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

ColumnType asked_type(const Action& action) {
    if (const auto type = type_named(action.text("type"))) return *type;
    throw InputError("\"" + action.text("type") +
                     "\" is no type; use one of: number, integer, boolean, category, date, text, interval, list");
}

void add_column(Exploration& exploration, const Action& action, const Context&) {
    const Domain domain = domain_of(action);
    const Column empty{.name = action.text("name"), .type = asked_type(action), .description = action.text("text", "")};
    need_free_name(exploration.network.table(domain), empty.name);
    for (Network* network : all_networks(exploration))
        network->table(domain).put(empty.gather(std::vector(network->count(domain), no_row)));
}

void describe_column(Exploration& exploration, const Action& action, const Context& context) {
    change_column(exploration, provided_column(exploration, action, context),
                  [text = action.text("text")](Column& column) { column.description = text; });
}

void delete_column(Exploration& exploration, const Action& action, const Context& context) {
    // The window has measures that a script has not asked for.
    const std::string asked = attribute_name(domain_of(action), action.text("name"));
    if (!source_column(exploration.network, asked) && demand_for(exploration.network, asked) && !is_layout_axis(asked))
        return;
    const auto [domain, column] = named_column(exploration.network, action);
    // What was computed from it gets its last chance to catch up.
    for (const std::string& name : stale_names(exploration.network)) {
        if (depends_on(exploration.network, *source_column(exploration.network, name),
                       attribute_name(domain, column->name)))
            provide_attribute(exploration, name, context);
    }
    std::vector<std::string> names{column->name};
    if (domain == Domain::Nodes && is_layout_axis(column->name)) {
        if (column->name.starts_with(default_layout)) throw InputError("the default layout cannot be deleted");
        const PlotKey both = layout_plot(column->name.substr(2));
        if (column->provenance && both != PlotKey{}) names = {both.x, both.y};
    }
    for (const std::string& name : names) {
        for (Network* network : all_networks(exploration)) network->table(domain).remove(name);
        for (const std::string& axis : {attribute_name(domain, name), std::string(order_prefix) + name}) {
            exploration.axis_styles.erase(axis);
            exploration.in_matrix.erase(axis);
            std::erase(exploration.matrix_order, axis);
            if (domain == Domain::Nodes) break;
        }
    }
    context.note("Deleted " + io::cited(names));
}

void keep_column(Exploration& exploration, const Action& action, const Context& context) {
    const ColumnAt at = provided_column(exploration, action, context);
    if (!at.column->provenance) return context.note("\"" + at.column->name + "\" is your own data already");
    if (at.domain == Domain::Nodes && is_layout_axis(at.column->name))
        throw InputError("a layout is changed in the plot; a formula copies its coordinates");
    change_column(exploration, at, [](Column& column) { column.provenance.reset(); });
    // The hidden rows' values were computed on another network.
    for (Filter& filter : exploration.filters) filter.whole.table(at.domain).remove(at.column->name);
    if (!exploration.filters.empty()) context.note("The rows that the filters hide get no value.");
    context.note(fmt::format("\"{}\" is now your own data, and is not computed again{}", at.column->name,
                             at.column->stale()       ? "; its values were out of date"
                             : at.column->estimated() ? "; its values are estimates"
                                                      : ""));
}

void order_values(Exploration& exploration, const Action& action, const Context&) {
    const ColumnAt at = named_column(exploration.network, action);
    need_own_column(*at.column);
    if (at.column->type != ColumnType::Category)
        throw InputError("only a category's values can be put in order; \"" + at.column->name + "\" is none");
    const bool ordered = action.flag("ordered", true);
    std::vector<std::string> levels = action.has("values") ? action.texts("values") : std::vector<std::string>{};
    std::vector<std::string> known;
    for (const Network* network : all_networks(exploration)) {
        if (const ColumnPtr held = network->table(at.domain).find(at.column->name))
            known.insert(known.end(), held->levels.begin(), held->levels.end());
    }
    const std::set<std::string> exist(known.begin(), known.end());
    std::set<std::string> placed;
    for (const std::string& level : levels) {
        if (!exist.contains(level)) throw InputError(unknown_name_message("value", level, known));
        if (!placed.insert(level).second) throw InputError(io::cited(level) + " is listed twice");
    }
    std::ranges::copy_if(known, std::back_inserter(levels), [&](const auto& one) { return placed.insert(one).second; });
    change_column(exploration, at, [&](Column& column) {
        if (column.type != ColumnType::Category) return;
        set_levels(column, levels);
        column.ordered = ordered;
    });
}

/// A cell of a column that is being retyped. A filter's copy of a row in sight does not count: it may be outdated.
struct SpelledCell {
    const Network* network;
    std::uint32_t row;
    bool counts;
};

/// Numbers and dates become levels in their own order.
void order_levels_by_value(Column& category, const std::vector<double>& values) {
    std::map<double, std::string> by_value;
    for (std::size_t row = 0; row < values.size(); ++row) {
        if (!category.missing(row)) by_value.try_emplace(values[row], category.text(row));
    }
    std::vector<std::string> levels;
    for (auto& entry : by_value) levels.push_back(std::move(entry.second));
    if (levels.size() != category.levels.size()) return;
    set_levels(category, std::move(levels));
    category.ordered = true;
}

Column read_as_type(const Column& old, const std::vector<std::string>& texts, const Action& action, Notes& notes) {
    const ColumnType type = asked_type(action);
    ReadOptions options = spelling_options(action);
    if (old.quantitative()) options.decimal_mark = "point";
    Column column = column_of_type(old.name, texts, type, options, notes);
    if (type == ColumnType::Integer && column.type == ColumnType::Number) {
        for (double& value : column.values) value = value == std::floor(value) ? value : missing_value;
        column.type = type;
    }
    if (column.type != type) throw InputError(for_scripts(notes.empty() ? "the type cannot be changed" : notes.back()));
    column.description = old.description;
    return column;
}

void retype_column(Exploration& exploration, const Action& action, const Context& context) {
    const auto [domain, old] = named_column(exploration.network, action);
    need_own_column(*old);
    if (domain == Domain::Nodes && is_layout_axis(old->name)) throw InputError("a layout's columns must hold numbers");
    const ColumnType type = asked_type(action);
    if (type == old->type) return;

    // Hidden rows are read together with those in sight, so that all follow one convention.
    std::vector<Network*> networks = all_networks(exploration);
    std::vector<SpelledCell> cells;
    std::vector<std::string> texts;
    std::vector<double> values;
    for (std::size_t i = 0; i < networks.size(); ++i) {
        const ColumnPtr held = networks[i]->table(domain).find(old->name);
        const Members* hidden = i > 0 ? exploration.filters[i - 1].hidden.get() : nullptr;
        for (std::uint32_t row = 0; held && row < held->size(); ++row) {
            const bool as_digit =
                held->type == ColumnType::Boolean && (type == ColumnType::Number || type == ColumnType::Integer);
            cells.push_back(
                {networks[i], row, !hidden || (domain == Domain::Nodes ? hidden->nodes : hidden->links)[row]});
            texts.push_back(as_digit ? exact_number(held->values[row]) : held->text(row));
            if (held->quantitative()) values.push_back(held->values[row]);
        }
    }
    Notes notes;
    Column column = read_as_type(*old, texts, action, notes);
    if (type == ColumnType::Category && old->quantitative()) order_levels_by_value(column, values);

    std::vector<std::size_t> lost;
    std::vector<std::string> marks;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (!cells[i].counts || texts[i].empty() || !column.missing(i)) continue;
        io::means_missing(trimmed(texts[i])) ? marks.push_back(texts[i]) : lost.push_back(i);
    }
    if (!lost.empty()) {
        const SpelledCell& first = cells[lost[0]];
        const std::string words =
            fmt::format("{}{} has {}, which is not {}{}", row_words(*first.network, domain, first.row),
                        first.network == networks[0] ? "" : ", hidden by a filter,", io::cited(texts[lost[0]]),
                        type_words(type), lost.size() > 1 ? ", like " + counted(lost.size() - 1, "other value") : "");
        if (!action.flag("blank", false)) throw InputError(words + "; correct such values, or choose to blank them");
        context.note("Blanked " + counted(lost.size(), "value") + ": " + words);
    }
    if (!marks.empty())
        context.note(counted(marks.size(), "value") + " such as " + io::cited(marks[0]) + " now missing");
    for (const std::string& note : notes) {
        if (!note.ends_with("now missing")) context.note(for_scripts(note));
    }

    std::uint32_t next = 0;
    for (Network* network : networks) {
        if (!network->table(domain).find(old->name)) continue;
        std::vector<std::uint32_t> rows(network->count(domain));
        for (std::uint32_t& row : rows) row = next++;
        network->table(domain).put(column.gather(rows));
    }
    exploration.axis_styles.erase(attribute_name(domain, old->name));
}

void join_file(Exploration& exploration, const Action& action, const Context& context) {
    Progress unwatched;
    Notes notes;
    const TableFile file = table_to_join(action, context.progress ? *context.progress : unwatched, notes);
    for (std::string& note : notes) context.note(std::move(note));
    join_table(exploration, file, action, context);
}

}  // namespace

std::span<const Verb> attribute_verbs() {
    static constexpr Verb verbs[] = {
        {"add_column", "name type text table", add_column, Effect::Edit},
        {"rename_column", "name to table", rename_column, Effect::Edit},
        {"describe_column", "name text table", describe_column, Effect::Edit},
        {"retype_column", "name type blank decimal dates table", retype_column, Effect::Edit},
        {"order_values", "name values ordered table", order_values, Effect::Edit},
        {"keep_column", "name table", keep_column, Effect::Edit},
        {"delete_column", "name table", delete_column, Effect::Edit},
        {"edit", "name nodes links query value values table", edit_cells, Effect::Edit},
        {"set_id", "node to", set_node_id, Effect::Edit},
        {"join", "file table key on source target columns sheet separator encoding decimal dates", join_file,
         Effect::Edit},
    };
    return verbs;
}

}  // namespace tessera
