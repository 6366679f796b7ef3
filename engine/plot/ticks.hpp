#pragma once

#include "engine/plot/scale.hpp"

namespace tessera {

// Round values from `from` to `to`, labelled but not yet placed.

/// At most about `most`, in equal steps of 1, 2 or 5 times a power of ten.
std::vector<Tick> number_ticks(double from, double to, double most, bool whole);
/// The roundest first: zero, the powers of ten, then their multiples.
std::vector<Tick> logarithmic_ticks(double from, double to, bool whole);
/// At most about `most`, on the calendar's own boundaries.
std::vector<Tick> date_ticks(double from, double to, double most);

}  // namespace tessera
