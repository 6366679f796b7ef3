#pragma once

#include "analysis/graph/network.hpp"
#include "analysis/graph/progress.hpp"
#include "analysis/layout/guides.hpp"

namespace tessera {

struct QualityFigure {
    std::string_view name;
    double value = missing_value;  ///< NaN where the drawing has nothing to measure.
    std::string_view meaning;
    bool estimate = false;  ///< From a sample, not exact.
};

/// crossings, stress, neighbours_kept, angular_resolution, link_length_spread, distinct_slopes and bends.
/// Loops and nodes without a position are left out, and parallel links count once. If `guides` says that x
/// and y do not share a unit, both are first scaled to the same range.
std::vector<QualityFigure> layout_quality(const Network& network, std::span<const double> x, std::span<const double> y,
                                          const LayoutGuides* guides, Progress& progress);

}  // namespace tessera
