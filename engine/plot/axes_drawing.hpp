#pragma once

#include "engine/plot/appearance.hpp"
#include "engine/plot/drawing.hpp"
#include "engine/plot/stage.hpp"

namespace tessera {

/// A piece of an axis that answers to a click.
struct AxisSpot {
    Rect rect;
    bool vertical = false;
    std::optional<std::string> category;  ///< Absent for the title.
};

/// The frame that leaves room for this plot's ticks, titles and histograms.
Rect frame_on_page(const Placement& placement);

/// The grid, the gutters and the back of the cube, which lie under the network.
void draw_backdrop(Drawing& drawing, const Stage& stage, const Palette& palette);
/// Ticks, titles and the front of the cube.
std::vector<AxisSpot> draw_axes(Drawing& drawing, const Stage& stage, const Palette& palette);
/// Marginal histograms, with the active layer's share in its colour.
void draw_histograms(Drawing& drawing, const Stage& stage, const Layer* active, const Palette& palette);

}  // namespace tessera
