// Actions that add a column, or turn one into layers.
#include <algorithm>

#include "analysis/graph/error.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/derive.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

void to_column(Exploration& exploration, const Action& action, const Context&) {
    const Layer& layer = named_layer(exploration, action.text("query", exploration.active_name()));
    const Mask& members = domain_of(action) == Domain::Nodes ? layer.members->nodes : layer.members->links;
    Column column = number_column("in " + layer.name, std::vector<double>(members.size()), ColumnType::Boolean);
    for (const std::uint32_t row : members.members()) column.values[row] = 1;
    column.description = "Whether it was in the layer " + layer.name + ".";
    column.provenance = Provenance{.method = "layer", .notes = layer.members->steps()};
    store_column(exploration, action, domain_of(action), std::move(column));
}

void from_column(Exploration& exploration, const Action& action, const Context& context) {
    const std::string name = action.text("name");
    provide_attribute(exploration, name, context);
    const ColumnPtr column = source_column(exploration.network, name);
    if (!column) throw InputError(unknown_name_message("attribute", name, known_names(exploration.network)));
    const auto make_layer = [&](const std::string& layer, const std::string& condition) {
        const Pick pick = pick_where(exploration.network, condition, [](const std::string&) {});
        commit_pick(exploration, {"select", {{"query", layer}}}, pick, condition);
    };
    if (column->type == ColumnType::Boolean) return make_layer(name, condition_name(name));
    if (column->levels.empty())
        throw InputError("only categories, lists and flags turn into layers; \"" + name + "\" is none");

    std::vector<std::pair<std::ptrdiff_t, std::size_t>> by_size(column->levels.size());
    for (std::size_t level = 0; level < by_size.size(); ++level) by_size[level].second = level;
    for (std::size_t row = 0; row < column->size(); ++row) {
        if (column->type == ColumnType::List) {
            for (const std::uint32_t level : column->lists[row]) --by_size[level].first;
        } else if (!column->missing(row)) {
            --by_size[static_cast<std::size_t>(column->values[row])].first;
        }
    }
    std::ranges::sort(by_size);
    by_size.resize(std::min(by_size.size(), action.whole("most", 1, 1000, layer_color_count)));
    for (const auto& [size, level] : by_size) {
        const std::string& value = column->levels[level];
        if (size != 0) make_layer(name + " " + value, condition_name(name) + " == " + condition_text(value));
    }
}

Derived distance(Sources& sources, const Action& action) {
    const Layer& layer = sources.layer(action);
    const Walk walk = walk_of(action);
    Column column = number_column("steps from " + layer.name, steps_from(sources.network, layer.members->nodes, walk),
                                  ColumnType::Integer);
    column.description = "How many links lie between a node and the nearest member of the layer " + layer.name + ".";
    column.provenance = Provenance{"distance",
                                   {{"direction", std::string(follow_names[static_cast<std::size_t>(walk.follow)])},
                                    {"confirmed_only", walk.confirmed_only ? "true" : "false"}},
                                   layer.members->steps()};
    return {std::move(column), Domain::Nodes};
}

Derived interval(Sources& sources, const Action& action) {
    const Domain domain = domain_of(action);
    const ColumnPtr from = sources.column(domain, action.text("from"));
    const ColumnPtr to = sources.column(domain, action.text("to"));
    const bool dated = from->type == ColumnType::Date;
    if (!from->quantitative() || !to->quantitative() || dated != (to->type == ColumnType::Date)) {
        throw InputError("an interval needs two number columns or two date columns");
    }
    Column column{.name = from->name + " to " + to->name, .type = ColumnType::Interval, .dated = dated};
    for (std::size_t row = 0; row < from->size(); ++row) {
        const bool known = !from->missing(row) && !to->missing(row);
        column.values.push_back(known ? std::min(from->values[row], to->values[row]) : missing_value);
        column.upper.push_back(known ? std::max(from->values[row], to->values[row]) : missing_value);
    }
    column.description = "The interval from " + column.name + ".";
    column.provenance = Provenance{"interval", {{"from", from->name}, {"to", to->name}}};
    return {std::move(column), domain};
}

}  // namespace

ColumnPtr store_column(Exploration& exploration, const Action& action, Domain domain, Column column) {
    column.name = action.text("as", column.name);
    if (column.name.empty()) throw InputError("a column's name cannot be empty");
    Table& table = exploration.network.table(domain);
    const ColumnPtr held = table.find(table.computed_name(column.name));
    if (held && held->type != column.type) {
        throw InputError("there is already a column \"" + held->name + "\" of another type; choose a name with \"as\"");
    }
    return table.put_computed(std::move(column));
}

Domain domain_of(const Action& action) {
    constexpr std::array<std::string_view, 2> names{"nodes", "links"};
    return action.choice("table", names, Domain::Nodes);
}

std::span<const Verb> column_verbs() {
    static constexpr Verb verbs[] = {
        {"to_column", "query table as", to_column},
        {"from_column", "name most", from_column},
    };
    return verbs;
}

std::span<const Derivation> column_derivations() {
    static constexpr Derivation derivations[] = {
        {"distance", "query direction confirmed_only as plot", distance},
        {"interval", "from to table as plot", interval},
        {"measure", "*", derive_measure},
    };
    return derivations;
}

}  // namespace tessera
