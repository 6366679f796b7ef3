#pragma once

#include "analysis/measures/comparison.hpp"
#include "engine/plot/labels.hpp"

namespace tessera {

/// Nothing unless the plot sets two different attributes that rank the nodes against each other.
std::optional<Comparison> compare_axes(const Placement& plot);

/// States the rank correlations and the overlap of the top places, and rings the nodes on which the axes differ most.
void draw_agreement(Drawing& drawing, const Stage& stage, const Comparison& comparison, const Palette& palette);

}  // namespace tessera
