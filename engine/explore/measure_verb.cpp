// The "measure" action.
#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/measures/catalogue.hpp"
#include "engine/explore/derive.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

/// Fields that do not tell one result from another.
bool is_incidental(std::string_view field) {
    return field == "name" || field == "table" || field == "as" || field == "plot" || field == "layers" ||
           field == "approximate";
}

void read_subset(Sources& sources, const Action& action, MeasureOptions& options) {
    const Exploration& exploration = sources.exploration;
    if (action.has("query")) {
        const Layer& layer = named_layer(exploration, action.text("query"));
        options.nodes = layer.members->nodes;
        options.links = layer.members->links;
        options.subset = "the layer " + layer.name;
    }
    if (!action.has("relation")) return;
    const auto [attribute, value] = relation_of(action);
    sources.column(Domain::Links, attribute);
    Mask links = links_of_relation(exploration.network, attribute, value);
    options.links = options.links ? links &= *options.links : links;
    options.subset +=
        fmt::format("{}the links whose {} is \"{}\"", options.subset.empty() ? "" : " and ", attribute, value);
}

}  // namespace

std::map<std::string, double, std::less<>> parameters_of(const Action& action,
                                                         std::span<const MeasureParameter> parameters,
                                                         std::vector<std::string> known) {
    std::map<std::string, double, std::less<>> values;
    for (const MeasureParameter& parameter : parameters) {
        known.emplace_back(parameter.name);
        if (!action.has(parameter.name)) continue;
        values[known.back()] = parameter.choices.empty() ? action.number(parameter.name)
                                                         : action.choice(parameter.name, parameter.choices, 0);
    }
    for (const auto& field : action.fields) {
        if (std::ranges::count(known, field.first) == 0)
            throw InputError(unknown_name_message("field", field.first, known));
    }
    return values;
}

std::pair<std::string, std::string> relation_of(const Action& action) {
    const std::string relation = action.text("relation");
    const std::size_t equals = relation.find('=');
    if (equals == std::string::npos)
        throw InputError("\"relation\" is a link attribute and its value, as in \"type=advice\"");
    return {relation.substr(0, equals), relation.substr(equals + 1)};
}

std::string measure_column_name(const Action& action) {
    std::string settings;
    for (const auto& [field, value] : action.fields) {
        if (is_incidental(field) || value == Value(false) || (field == "normalize" && value == Value("none"))) continue;
        const bool speaks_for_itself = field == "normalize" || field == "relation";
        settings += (settings.empty() ? "" : ", ") + (value == Value(true) ? field
                                                                           : (speaks_for_itself  ? ""
                                                                              : field == "query" ? "in "
                                                                                                 : field + " ") +
                                                                                 action.text(field));
    }
    return action.text("as", action.text("name") + (settings.empty() ? "" : " (" + settings + ")"));
}

Derived derive_measure(Sources& sources, const Action& action) {
    MeasureOptions options{.length = action.text("length", ""),
                           .strength = action.text("strength", ""),
                           .seed = sources.seed(),
                           .normalize = normalization_named(action.text("normalize", "none")),
                           .unconfirmed = action.flag("unconfirmed", false),
                           .approximate = action.flag("approximate", false)};
    options.parameters = parameters_of(action, require_measure(action.text("name")).parameters,
                                       {"name", "table", "as", "plot", "layers", "approximate", "length", "strength",
                                        "normalize", "unconfirmed", "query", "relation"});
    read_subset(sources, action, options);
    for (const std::string& weight : {options.length, options.strength}) {
        if (sources.network.link_table.find(weight)) sources.column(Domain::Links, weight);
    }
    Column column =
        compute_measure(sources.network, action.text("name"), domain_of(action), options, sources.progress());
    column.name = measure_column_name(action);
    return {std::move(column), domain_of(action)};
}

}  // namespace tessera
