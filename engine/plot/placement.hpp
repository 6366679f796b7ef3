#pragma once

#include "engine/plot/axis.hpp"
#include "engine/plot/geometry.hpp"
#include "engine/plot/grouping.hpp"

namespace tessera {

/// The picture's size in device pixels, and how many of them make a nominal pixel.
struct Page {
    Vec2 size{800, 600};
    float pixel = 1;
    float top = 0;    ///< Kept free for a caption,
    float right = 0;  ///< and for a legend.

    bool operator==(const Page&) const = default;
};

/// One plot of the network, in its unit square. shaders/motion.glsl says what the vectors hold.
struct Placement {
    std::shared_ptr<const Structure> structure;
    AxisPtr x;
    AxisPtr y;
    CurveStyle curves;
    Page page;
    GroupingPtr grouping;  ///< If there is one, each node lies at its group's centre.

    std::shared_ptr<const LayoutGuides> guides;  ///< Null unless it shows a layout that has them, on linear axes.

    Rect frame;             ///< Where the plot is on the page.
    Vec4 home{0, 0, 1, 1};  ///< The part of the unit square in the frame before any zoom: x0, y0, x1, y1.
    float radius = 3;       ///< Of a node, in pixels.
    /// On each axis, the share of the jitter that fits between neighbouring values at any zoom.
    Vec2 lasting_jitter{1};
    float link_cover = 0;  ///< How many times over the links would cover the frame, at one nominal pixel wide.

    float link_crowding = 0;  ///< The same, but in the places where the links actually are.

    std::vector<Vec4> nodes;
    std::vector<Vec2> half_spans;  ///< Empty unless an axis shows intervals.
    std::vector<Vec4> links;

    PlotKey key() const { return {x->name, y->name}; }
    bool of_links() const { return !grouping && (x->of_links() || y->of_links()); }
    bool is_layout() const { return is_layout_axis(x->name) && is_layout_axis(y->name) && x != y; }
};

using PlacementPtr = std::shared_ptr<const Placement>;

Placement place_network(const Network& network, AxisPtr x, AxisPtr y, const CurveStyle& curves, Page page,
                        GroupingPtr grouping = nullptr);

/// Spreads coinciding nodes around their common place.
void add_jitter(Placement& placement);
/// Chooses each link's curve.
void shape_links(Placement& placement);

}  // namespace tessera
