#pragma once

#include "analysis/transform/reshaping.hpp"
#include "engine/explore/apply.hpp"

namespace tessera {

/// Makes `reshaped` the exploration's network, and passes its notes on. Layers, history, pins, notes, the story and
/// the filters follow the rows, and nodes without a place in a layout get one.
void reshape(Exploration& exploration, Reshaped reshaped, const Context& context);

/// The same where the result is another kind of network, such as a projection: it gets a new layout, and what filters
/// had hidden is left behind.
void replace_network(Exploration& exploration, Reshaped reshaped, const Context& context);

}  // namespace tessera
