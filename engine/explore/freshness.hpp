#pragma once

#include "engine/explore/apply.hpp"

namespace tessera {

/// Marks as stale whatever was computed from something that differs in `before`, at any remove.
void outdate_columns(Network& network, const Network& before);

/// Lets go of plots, mappings and the time window whose attribute is gone or no longer suits, in the story too.
void mend_view(Exploration& exploration);

}  // namespace tessera
