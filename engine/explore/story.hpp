#pragma once

#include "engine/explore/action.hpp"
#include "engine/explore/exploration.hpp"

namespace tessera {

/// The exploration with the moment's axes, queries, mappings, zoom, lens and annotations.
Exploration at_moment(Exploration exploration, const Moment& moment);

/// A plot without a caption takes the moment's title as one.
Exploration titled(Exploration exploration, const Moment& moment);

/// Whether a link attribute can be swept as time.
bool can_be_time(const Column& column);
/// Its earliest and latest value.
std::pair<double, double> time_range(const Column& column);
/// The exploration's window, as wide as it is, at `share` of the way from the earliest link to the latest.
TimeWindow swept_window(const Exploration& exploration, double share);
/// The links whose value, or interval, meets the window.
Mask links_in_window(const Network& network, const TimeWindow& window);
/// "2001-01-04 to 2001-01-10".
std::string window_words(const Network& network, const TimeWindow& window);
Action window_action(const TimeWindow& window);

/// The one action that gives another network this style, as far as it has the same attributes.
Action style_action(const Style& style);

}  // namespace tessera
