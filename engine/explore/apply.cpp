#include "engine/explore/apply.hpp"

#include <algorithm>

#include "analysis/graph/error.hpp"
#include "engine/explore/derive.hpp"
#include "engine/explore/freshness.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

std::vector<Verb> all_verbs() {
    std::vector<Verb> verbs;
    for (const auto group :
         {view_verbs(), select_verbs(), layer_verbs(), column_verbs(), attribute_verbs(), layout_verbs(), story_verbs(),
          structure_verbs(), filter_verbs(), recompute_verbs(), reshape_verbs()}) {
        verbs.insert(verbs.end(), group.begin(), group.end());
    }
    for (const Derivation& derivation : all_derivations())
        verbs.push_back({derivation.name, derivation.fields, apply_derivation, Effect::Derive});
    return verbs;
}

/// A misspelt field would otherwise be ignored in silence.
void check_fields(const Action& action, std::string_view allowed) {
    if (allowed == "*") return;
    std::vector<std::string> names(1);
    for (const char c : allowed) c == ' ' ? void(names.emplace_back()) : names.back().push_back(c);
    for (const auto& field : action.fields) {
        if (std::ranges::find(names, field.first) == names.end()) {
            throw InputError(unknown_name_message("field", field.first, names));
        }
    }
}

/// A selection equal to the previous step's counts as going back to it; either way later steps are dropped.
void record_query_step(Exploration& exploration) {
    auto& history = exploration.history;
    const std::size_t position = exploration.history_position;
    const bool went_back = position > 1 && same_selection(exploration.layers, history[position - 2]->layers);
    history.resize(went_back ? position - 1 : position);
    if (!went_back) {
        const Layer* active = exploration.active();
        std::string words = active ? active->name + ": " + active->members->step : "No selection";
        history.push_back(std::make_shared<const QueryStep>(QueryStep{exploration.plot, exploration.layers, words}));
    }
    exploration.history_position = history.size();
}

const Verb& checked_verb(const Action& action) {
    static const std::vector<Verb> verbs = all_verbs();
    const auto verb = std::ranges::find(verbs, action.verb, &Verb::name);
    if (verb == verbs.end()) throw InputError(unknown_name_message("action", action.verb, action_verbs()));
    check_fields(action, verb->fields);

    return *verb;
}

}  // namespace

Effect effect_of(const Action& action) {
    return action.verb == "undo" || action.verb == "redo" ? Effect::Change : checked_verb(action).effect;
}

Exploration apply_action(Exploration exploration, const Action& action, const Context& context) {
    const Verb& verb = checked_verb(action);
    const std::vector<Layer> layers = exploration.layers;
    const Network network = exploration.network;
    const std::vector<Filter> filters = exploration.filters;
    verb.apply(exploration, action, context);
    if (exploration.network != network) outdate_columns(exploration.network, network);
    for (std::size_t i = 0; i < filters.size() && filters.size() == exploration.filters.size(); ++i)
        outdate_columns(exploration.filters[i].whole, filters[i].whole);
    if (verb.effect == Effect::Edit) {
        mend_view(exploration);
    } else if (action.verb != "recall" && !same_selection(layers, exploration.layers)) {
        record_query_step(exploration);
    }
    return exploration;
}

void provide_attribute(Exploration& exploration, std::string_view name, const Context& context) {
    const auto demand = demand_for(exploration.network, name);
    if (!demand) return;
    if (!context.may_compute) throw ColumnNeeded(*demand);
    Progress unwatched;
    Progress& progress = context.progress ? *context.progress : unwatched;
    for (Column& column : compute_demand(exploration.network, *demand, context.seed, progress)) {
        exploration.network.table(demand->domain).put_computed(std::move(column));
    }
}

std::vector<std::string> action_verbs() {
    std::vector<std::string> names{"undo", "redo"};
    for (const Verb& verb : all_verbs()) names.emplace_back(verb.name);
    return names;
}

}  // namespace tessera
