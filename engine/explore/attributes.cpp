#include "engine/explore/attributes.hpp"

#include <algorithm>
#include <numbers>

#include "analysis/graph/error.hpp"
#include "analysis/layout/catalogue.hpp"
#include "analysis/measures/catalogue.hpp"
#include "engine/explore/freshness.hpp"
#include "engine/explore/orders.hpp"

namespace tessera {
namespace {

constexpr std::string_view computed_suffix = " (computed)";

bool has_order(const Column& column) {
    return column.quantitative() || column.type == ColumnType::Interval ||
           (column.type == ColumnType::Category && column.ordered);
}

/// The link attribute that `name` refers to, if it has one of the prefixes.
std::optional<std::string_view> link_name(std::string_view name) {
    for (const std::string_view prefix : {link_prefix, order_prefix}) {
        if (name.starts_with(prefix)) return name.substr(prefix.size());
    }
    return std::nullopt;
}

/// Whether a column without a recipe was computed as its name alone would compute it.
bool has_plain_settings(const Provenance& made) {
    return std::ranges::none_of(made.parameters, [](const auto& parameter) {
        const auto& [key, value] = parameter;
        return key == "length" || key == "strength" || key == "subset" || key == "unconfirmed" || key == "by" ||
               (key == "normalize" && value != "none");
    });
}

Column intervals_of_links(const Network& network, const Column& column) {
    Column result{.name = std::string(link_prefix) + column.name,
                  .type = ColumnType::Interval,
                  .dated = column.holds_dates(),
                  .description = "The range of " + column.name + " over each node's links."};
    result.values.assign(network.node_count(), missing_value);
    result.upper = result.values;
    const std::vector<double>& upper = column.type == ColumnType::Interval ? column.upper : column.values;
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        for (const NodeIndex node : {network.links()[index].source, network.links()[index].target}) {
            result.values[node] = std::fmin(result.values[node], column.values[index]);
            result.upper[node] = std::fmax(result.upper[node], upper[index]);
        }
    }
    return result;
}

}  // namespace

ColumnPtr source_column(const Network& network, std::string_view name) {
    if (ColumnPtr column = network.node_table.find(name)) return column;
    const auto of_links = link_name(name);
    return of_links ? network.link_table.find(*of_links) : nullptr;
}

Attribute find_attribute(const Network& network, std::string_view name) {
    if (ColumnPtr column = network.node_table.find(name)) return {column};
    const ColumnPtr column = source_column(network, name);
    if (!column) throw InputError(unknown_name_message("attribute", name, known_names(network)));
    if (!has_order(*column)) {
        throw InputError("the link attribute \"" + column->name +
                         "\" has no order, so it cannot be an axis; select by it with a condition instead");
    }
    Column intervals = intervals_of_links(network, *column);
    if (name.starts_with(link_prefix)) return {std::make_shared<const Column>(std::move(intervals)), column};
    return {std::make_shared<const Column>(interval_order(intervals, std::string(name)))};
}

std::vector<std::string> axis_names(const Network& network) {
    std::vector<std::string> names = network.node_table.names();
    for (const ColumnPtr& column : network.link_table.columns()) {
        if (!has_order(*column)) continue;
        for (const std::string_view prefix : {link_prefix, order_prefix}) {
            std::string name = std::string(prefix) + column->name;
            if (!network.node_table.find(name)) names.push_back(std::move(name));
        }
    }
    return names;
}

std::vector<std::string> known_names(const Network& network) {
    std::vector<std::string> names = axis_names(network);
    const auto add = [&](std::string name) {
        if (std::ranges::find(names, name) == names.end()) names.push_back(std::move(name));
    };
    for (const std::string& name : network.link_table.names()) add(std::string(link_prefix) + name);
    for (const Measure& measure : measure_catalogue()) {
        if (measure.for_nodes) add(std::string(measure.name));
        if (measure.for_links) add(std::string(link_prefix).append(measure.name));
    }
    for (const char* name : {"layout_x", "layout_y", "rcm"}) add(name);
    return names;
}

bool is_layout_axis(std::string_view name) {
    return name == "layout_x" || name == "layout_y" || name.starts_with("x:") || name.starts_with("y:");
}

std::optional<Demand> demand_for(const Network& network, std::string_view name) {
    const ColumnPtr held = source_column(network, name);
    if (held && !held->estimated() && !held->stale()) return std::nullopt;
    if (held && held->stale() && !held->provenance->recipe.empty()) {
        if (!follows_recipe(network, *held)) return std::nullopt;
        return Demand{held->name, network.node_table.find(name) ? Domain::Nodes : Domain::Links};
    }
    if (held && held->stale() && !has_plain_settings(*held->provenance)) return std::nullopt;
    if (name == "layout_x" || name == "layout_y") return Demand{std::string(default_layout)};

    const auto of_links = link_name(name);
    const Domain domain = of_links ? Domain::Links : Domain::Nodes;
    const std::string_view wanted = of_links.value_or(name);
    std::string_view method = wanted;
    while (method.ends_with(computed_suffix)) method.remove_suffix(computed_suffix.size());
    if (network.table(domain).computed_name(std::string(method)) != wanted) return std::nullopt;
    const Measure* measure = find_measure(method);
    const bool known = measure ? (of_links ? measure->for_links : measure->for_nodes) : method == "rcm" && !of_links;
    return known ? std::optional(Demand{std::string(method), domain}) : std::nullopt;
}

std::vector<Demand> opening_demands(const Network& network) {
    std::vector<Demand> demands;
    auto layout = demand_for(network, "layout_x");
    if (!layout) layout = demand_for(network, "layout_y");
    if (layout) demands.push_back(*layout);
    std::vector<std::string> names = opening_measures(network);
    names.emplace_back("rcm");
    for (const std::string& name : names) {
        if (auto demand = demand_for(network, network.node_table.computed_name(name))) demands.push_back(*demand);
    }
    return demands;
}

ColumnPtr column_with_recipe(const Network& network, const Demand& demand) {
    const ColumnPtr held = network.table(demand.domain).find(demand.name);
    return held && held->stale() && !held->provenance->recipe.empty() ? held : nullptr;
}

std::vector<Column> compute_demand(const Network& network, const Demand& demand, std::uint64_t seed,
                                   Progress& progress) {
    if (const ColumnPtr held = column_with_recipe(network, demand))
        return {recomputed({network}, *held, {seed, &progress})};
    if (demand.name == "rcm") return {reverse_cuthill_mckee(network)};
    if (demand.name == default_layout) {
        LayoutOptions options;
        options.seed = seed;
        Layout layout = compute_layout(network, options, progress);
        return {std::move(layout.x), std::move(layout.y)};
    }
    MeasureOptions options;
    options.seed = seed;
    return {compute_measure(network, demand.name, demand.domain, options, progress)};
}

std::vector<Column> provisional_layout(const Network& network) {
    std::vector<Column> columns{number_column("layout_x", {}), number_column("layout_y", {})};
    const double golden_angle = std::numbers::pi * (3 - std::sqrt(5.0));
    for (std::size_t node = 0; node < network.node_count(); ++node) {
        const auto place = static_cast<double>(node);
        columns[0].values.push_back(std::sqrt(place + 0.5) * std::cos(place * golden_angle));
        columns[1].values.push_back(std::sqrt(place + 0.5) * std::sin(place * golden_angle));
    }
    for (Column& column : columns) {
        column.description = "A spiral that stands in until the layout is ready.";
        column.provenance = Provenance{.method = "spiral", .estimate = true};
    }
    return columns;
}

}  // namespace tessera
