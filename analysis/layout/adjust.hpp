#pragma once

#include <span>

#include "analysis/graph/mask.hpp"
#include "analysis/graph/progress.hpp"

namespace tessera {

/// A place for each node. NaN where a node has none.
struct Positions {
    std::vector<double> x;
    std::vector<double> y;

    std::size_t size() const { return x.size(); }
    bool empty() const { return x.empty(); }
    bool has(std::size_t node) const;
    bool operator==(const Positions&) const = default;
};

enum class Mirror : std::uint8_t { LeftRight, TopBottom };

// Each moves the nodes in `only`, or all if that is null, and the first three keep the centroid of those nodes.

/// Counter-clockwise.
Positions rotate_positions(Positions positions, double degrees, const Mask* only = nullptr);
Positions mirror_positions(Positions positions, Mirror way, const Mask* only = nullptr);
Positions scale_positions(Positions positions, double factor, const Mask* only = nullptr);

/// Moves nodes a short way, until none that may move is closer than `diameter` to any other.
Positions remove_overlaps(Positions positions, double diameter, Progress& progress, const Mask* only = nullptr);
/// The same for discs of different, positive radii.
Positions remove_overlaps(Positions positions, std::span<const double> radii, Progress& progress,
                          const Mask* only = nullptr);

}  // namespace tessera
