#pragma once

#include "engine/plot/drawing.hpp"
#include "engine/plot/stage.hpp"

namespace tessera {

/// The corners of the smallest convex polygon around the points.
std::vector<Vec2> convex_hull(std::vector<Vec2> points);
/// The edges of the convex solid around the points. Meant for a few dozen of them.
std::vector<std::pair<std::size_t, std::size_t>> hull_edges(std::vector<Vec3> points);

/// Few enough members to draw a hull from in each frame: all that shape it in this plot, and a sample for the solid.
Members outermost(const PlacementPtr& placement, const Members& members);

/// Draws the layer's translucent hull, which in a roll is a solid that turns with the cube. Returns its outline.
std::vector<Vec2> draw_hull(Drawing& drawing, const Stage& stage, const Layer& layer);

/// The zoom that shows the visible layers' members, with a margin.
Zoom zoom_to_selection(const Exploration& exploration, const PlacementPtr& placement);

}  // namespace tessera
