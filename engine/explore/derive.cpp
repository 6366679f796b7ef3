#include "engine/explore/derive.hpp"

#include <algorithm>

#include "engine/explore/freshness.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

/// Kept in the recipe, since it cannot be told from every action which table gains the column.
constexpr std::string_view made_for_links = "of_links";

std::string recipe_of(Action action, Domain domain) {
    std::erase_if(action.fields, [](const auto& field) { return field.first == "plot" || field.first == "layers"; });
    if (domain == Domain::Links) action.set(made_for_links, true);
    return action_line(action);
}

}  // namespace

void Sources::prepare(const std::string& name) {
    provide_attribute(writable_, name, context_);
    const ColumnPtr source = source_column(network, name);
    if (!source) return;
    const std::string key = network.node_table.find(name) ? name : attribute_name(Domain::Links, source->name);
    if (std::ranges::count(used_, key) == 0) used_.push_back(key);
}

ColumnPtr Sources::column(Domain domain, const std::string& name) {
    const bool prefixed = domain == Domain::Links && name.starts_with(link_prefix) && !network.link_table.find(name);
    const std::string bare = prefixed ? name.substr(link_prefix.size()) : name;
    prepare(attribute_name(domain, bare));
    return network.table(domain).require(bare);
}

const Layer& Sources::layer(const Action& action) {
    used_layer_ = action.text("query", exploration.active_name());
    return named_layer(exploration, used_layer_);
}

std::vector<Derivation> all_derivations() {
    std::vector<Derivation> all;
    for (const auto group : {column_derivations(), value_derivations(), link_derivations(), chance_derivations()})
        all.insert(all.end(), group.begin(), group.end());
    return all;
}

Derived derive_column(Exploration& exploration, const Action& action, const Context& context) {
    static const std::vector<Derivation> all = all_derivations();
    const auto derivation = std::ranges::find(all, action.verb, &Derivation::name);
    if (derivation == all.end()) throw InputError("\"" + action.verb + "\" computes no column");
    Action asked = action;
    std::erase_if(asked.fields, [](const auto& field) { return field.first == made_for_links; });
    Sources sources(exploration, context);
    Derived derived = derivation->make(sources, asked);
    Column& column = derived.column;
    column.name = action.text("as", column.name);
    if (!column.provenance) column.provenance = Provenance{.method = action.verb};
    if (!sources.used_layer().empty()) asked.set("query", sources.used_layer());
    column.provenance->recipe = recipe_of(asked, derived.domain);
    column.provenance->inputs.clear();
    column.provenance->stale = false;
    const std::string own =
        attribute_name(derived.domain, exploration.network.table(derived.domain).computed_name(column.name));
    for (const std::string& name : sources.used()) {
        const ColumnPtr input = source_column(exploration.network, name);
        column.provenance->stale |= input->stale();
        if (name == own || depends_on(exploration.network, *input, own))
            throw InputError("\"" + column.name + "\" cannot be computed from itself; choose another name");
        column.provenance->inputs.emplace_back(name, name);
    }
    return derived;
}

void apply_derivation(Exploration& exploration, const Action& action, const Context& context) {
    Column made = context.computed.empty() ? derive_column(exploration, action, context).column : *context.computed[0];
    const Domain domain = parse_action(made.provenance->recipe).has(made_for_links) ? Domain::Links : Domain::Nodes;
    const ColumnPtr column = store_column(exploration, action, domain, std::move(made));
    const std::string name = attribute_name(domain, column->name);
    if (action.has("layers")) {
        std::ranges::find(column_verbs(), "from_column", &Verb::name)
            ->apply(exploration, {"from_column", {{"name", name}, {"most", *action.find("layers")}}},
                    {.may_compute = false});
    }
    if (!action.flag("plot", false) || (domain == Domain::Links && !column->quantitative())) return;
    exploration.plot = {name, exploration.plot.y};
    exploration.zoom = whole_plot;
}

}  // namespace tessera
