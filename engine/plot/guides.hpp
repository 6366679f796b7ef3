#pragma once

#include "engine/plot/scene.hpp"

namespace tessera {

/// The part of the unit square that holds both the nodes and the layout's guides: x0, y0, x1, y1.
Vec4 bounds_with_guides(const Placement& placement);

/// Level circles and lines, with their labels, and the links that follow routes. All fade in a roll.
void draw_guides(Scene& scene);
/// A hollow arrow on each unconfirmed link, from whoever claimed it.
void draw_claims(Drawing& drawing, const Scene& scene);
void draw_pins(Drawing& drawing, const Scene& scene, const Mask& pinned);

}  // namespace tessera
