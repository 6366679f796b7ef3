#pragma once

#include <functional>

#include "analysis/transform/reshaping.hpp"
#include "engine/explore/apply.hpp"

namespace tessera {

/// Ends a layer's step that went by computed values, once the network has changed.
constexpr std::string_view earlier_values_note = ", by values from before the network changed";

/// Makes `reshaped` the exploration's network, and passes its notes on. Layers, history, pins, notes, the story and
/// the filters follow the rows, and nodes without a place in a layout get one.
void reshape(Exploration& exploration, Reshaped reshaped, const Context& context);

/// The same where the result is another kind of network, such as a projection: it gets a new layout, and what filters
/// had hidden is left behind.
void replace_network(Exploration& exploration, Reshaped reshaped, const Context& context);

/// The nodes in `nodes`, and those of `links` that join two of them.
Reshaped kept_part(const Network& network, const Mask& nodes, Mask links);

// The parts of `reshape`, for filters.

/// Calls `change` on the exploration, and on a copy of each moment's view, which then takes the view's place.
void change_views(Exploration& exploration, const std::function<void(Exploration&)>& change);
using MembersChange = std::function<Members(const std::shared_ptr<const Members>&)>;
/// Changes the members of every layer, in the history and the story too. What was shared stays shared.
void change_members(Exploration& exploration, const MembersChange& change);
/// Whether its links are just those at its nodes, as opposed to chosen for themselves.
bool follows_nodes(const Network& network, const Members& members);
Members carried(const Members& members, const Network& before, const Network& after, const Reshaping& rows);
/// Gives the view `after`, with its pins and annotations moved, its layouts complete and what is outdated marked.
void move_view(Exploration& view, Network after, const Reshaping& rows);
/// The view's own columns on another structure.
Network carried(const Network& network, std::shared_ptr<const Structure> structure, const Reshaping& rows);
Reshaping composed(const Reshaping& first, const Reshaping& second);

}  // namespace tessera
