#pragma once

#include "analysis/measures/catalogue.hpp"
#include "engine/explore/apply.hpp"
#include "engine/explore/pick.hpp"
#include "engine/explore/reach.hpp"

namespace tessera {

/// A kind of action. docs/scripts.md describes each.
struct Verb {
    std::string_view name;
    std::string_view fields;  ///< Those that it takes, between spaces; "*" where it checks them itself.
    void (*apply)(Exploration&, const Action&, const Context&);
    Effect effect = Effect::Change;
};

std::span<const Verb> view_verbs();
std::span<const Verb> layer_verbs();
std::span<const Verb> select_verbs();
std::span<const Verb> column_verbs();
std::span<const Verb> attribute_verbs();
std::span<const Verb> layout_verbs();
std::span<const Verb> story_verbs();
std::span<const Verb> structure_verbs();
std::span<const Verb> filter_verbs();
std::span<const Verb> recompute_verbs();
std::span<const Verb> reshape_verbs();

/// The layer of that name; an InputError if there is none.
const Layer& named_layer(const Exploration& exploration, const std::string& name);
/// The layer that the action's "query" names, or else the active one. It is made if need be, and becomes active.
Layer& target_layer(Exploration& exploration, const Action& action);
/// Refines the action's layer by the pick, in the action's "mode", and notes the step.
void commit_pick(Exploration& exploration, const Action& action, const Pick& pick, const std::string& words,
                 PickMode usual_mode = PickMode::Replace);
/// Nodes by id, or else by label; an InputError if one is unknown.
Mask named_nodes(const Network& network, const std::vector<std::string>& names);
/// Links by their numbers, counted from 1; an InputError if there is no such link.
Mask numbered_links(const Network& network, const std::vector<double>& numbers);
/// Those of a layer whose two ends are in it.
Mask links_inside(const Network& network, const Members& members);
/// Reads "attribute" and "range".
TimeWindow window_of(Exploration& exploration, const Action& action, const Context& context);
/// The parameters that the action sets. A field that is neither one of them nor `known` is an InputError.
std::map<std::string, double, std::less<>> parameters_of(const Action& action,
                                                         std::span<const MeasureParameter> parameters,
                                                         std::vector<std::string> known);
/// Stores a computed column under the action's "as", or else under its own name.
ColumnPtr store_column(Exploration& exploration, const Action& action, Domain domain, Column column);
/// Reads "relation": a link attribute and its value.
std::pair<std::string, std::string> relation_of(const Action& action);
/// Reads "table".
Domain domain_of(const Action& action);
/// Reads "direction" and "confirmed_only".
Walk walk_of(const Action& action);

}  // namespace tessera
