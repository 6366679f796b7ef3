#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tessera {

/// Its axes are parallel to x and y. `radius_y` is 0 for a level seen from the side.
struct GuideEllipse {
    double x = 0, y = 0;
    double radius_x = 0, radius_y = 0;
    std::string label;
    double label_x = 0, label_y = 0;
    bool dashed = false;  ///< It marks a limit of the scale, not a round value.

    bool operator==(const GuideEllipse&) const = default;
};

/// The label belongs at (x0, y0).
struct GuideLine {
    double x0 = 0, y0 = 0, x1 = 0, y1 = 0;
    std::string label;
    bool dashed = false;

    bool operator==(const GuideLine&) const = default;
};

/// Link i runs through the points from offsets[i] up to offsets[i + 1], from its source to its target, both included.
/// A link without points is drawn as usual.
struct LinkRoutes {
    std::vector<std::uint32_t> offsets;  ///< One more than there are links, or empty if no link has a route.
    std::vector<float> x;
    std::vector<float> y;

    bool empty() const { return offsets.empty(); }
    bool operator==(const LinkRoutes&) const = default;
};

/// What a drawing needs besides the nodes' positions, in the same coordinates.
struct LayoutGuides {
    std::vector<GuideEllipse> ellipses;
    std::vector<GuideLine> lines;
    LinkRoutes routes;
    bool shared_unit = true;  ///< If not, x and y may be stretched apart.

    bool operator==(const LayoutGuides&) const = default;
};

}  // namespace tessera
