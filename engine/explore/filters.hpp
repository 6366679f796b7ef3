#pragma once

#include <unordered_set>

#include "engine/explore/apply.hpp"

namespace tessera {

/// Leaves in sight only `nodes`, and those of `links` that join two of them.
void add_filter(Exploration& exploration, const Mask& nodes, const Mask& links, std::string words, std::string action);
/// Brings back what the last filter hid. Whatever was edited in the meantime stays edited.
void lift_filter(Exploration& exploration, const Context& context);
/// Ends every filter, and deletes what they hid.
void forget_hidden(Exploration& exploration);

/// They point into the filters.
std::unordered_set<std::string_view> hidden_ids(const Exploration& exploration);
/// How many nodes or links all filters hide together.
std::size_t hidden_count(const Exploration& exploration, Domain domain);

}  // namespace tessera
