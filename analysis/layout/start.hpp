#pragma once

#include "analysis/graph/network.hpp"
#include "analysis/layout/adjust.hpp"
#include "analysis/layout/geometry.hpp"

namespace tessera::layout {

/// Where the file itself puts the nodes.
struct Start {
    Points points;        ///< Empty if the file has no positions. NaN for a node without one.
    std::string columns;  ///< Their names, such as "longitude, latitude".
};

/// From the user's numeric columns x and y, or else longitude and latitude, in any case and common short forms.
Start start_from_file(const Network& network);

/// The same positions, moved and scaled into the unit square.
Start start_from_positions(const Positions& positions);

}  // namespace tessera::layout
