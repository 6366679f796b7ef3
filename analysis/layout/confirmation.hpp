#pragma once

#include "analysis/graph/network.hpp"

namespace tessera {

/// Reads each directed link as its source's claim of a mutual tie. A claim and its reply become one undirected,
/// confirmed link, in the place of the first; the reply's attributes go to new columns "NAME (reply)". A claim without
/// a reply stays directed and becomes unconfirmed. Repeated claims pair off in order. Loops and undirected links stay.
Network confirm_ties(const Network& network);

}  // namespace tessera
