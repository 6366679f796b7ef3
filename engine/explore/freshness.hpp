#pragma once

#include "engine/explore/apply.hpp"

namespace tessera {

// A computed column whose data has changed is stale. It gets a new identity at every such change, so that a result
// computed for one state is never taken for another's.

/// Marks as stale whatever was computed from a column that differs in `before`, at any remove. Both have the same
/// rows; otherwise it does nothing, as `reshape` has seen to it.
void outdate_columns(Network& network, const Network& before);
/// Whether a change to the nodes or links makes the column wrong. A plain layout and a layer's copy stay right.
bool rests_on_structure(const Column& column);
Column outdated(Column column);

/// Whether `name` is among the column's inputs, or theirs.
bool depends_on(const Network& network, const Column& column, const std::string& name);
/// Whether its recipe gives what the user meant without asking. One made from a layer does not: that may have changed.
bool follows_recipe(const Network& network, const Column& column);
/// The column computed again by its recipe. Throws InputError.
Column recomputed(Exploration exploration, const Column& column, const Context& context);
/// As "age" or "link:weight".
std::vector<std::string> stale_names(const Network& network);

/// Lets go of plots, mappings and the time window whose attribute is gone or no longer suits, in the story too.
void mend_view(Exploration& exploration);

}  // namespace tessera
