#pragma once

#include <algorithm>

#include "engine/explore/shape.hpp"
#include "engine/plot/motion.hpp"
#include "engine/plot/placement.hpp"

namespace tessera {

/// How the first plot becomes the second.
struct Turn {
    float progress = 0;     ///< From 0 to 1, even in time.
    bool backward = false;  ///< Toward an earlier row or column of the matrix.
    bool orthographic = false;
    bool glide = false;  ///< No cube: marks move straight to their new places.

    bool operator==(const Turn&) const = default;
};

/// The network at one moment of a roll. At rest, `from` and `to` are the same.
/// The shaders take its members as uniforms; its functions give the same places without GL.
class Stage {
public:
    Stage(PlacementPtr first, PlacementPtr second, const Turn& turn, const Zoom& zoom);

    PlacementPtr from;
    PlacementPtr to;
    motion::Side side_from{};
    motion::Side side_to{};
    motion::Pose pose{};
    float blend = 0;   ///< From 0 to 1: how far the second plot has taken over.
    float open = 0;    ///< 1 while there is a cube, 0 when flat.
    float radius = 3;  ///< Of a node's dot, in pixels.
    float hook = 2;    ///< Half the length of the hook at an interval's end.
    float link_crowding = 0;

    /// Of a node's rim, in pixels.
    float rim_width(float border) const {
        return border > 0 ? border * pose.pixel : std::min(0.22F * radius, 0.8F * pose.pixel);
    }
    float arm_width() const { return std::max(0.45F * radius, pose.pixel); }
    bool moving() const { return from != to; }
    bool has_intervals() const { return !from->half_spans.empty() || !to->half_spans.empty(); }
    /// The plot that is more in sight.
    const Placement& nearer() const { return blend <= 0.5F && pose.sine <= pose.cosine ? *from : *to; }
    Rect frame() const {
        return {{pose.frame.x, pose.frame.y}, {pose.frame.x + pose.frame.z, pose.frame.y + pose.frame.w}};
    }
    /// Marks are cut off here, a little outside the frame.
    Rect clip() const { return frame().grown(std::round(4 * pose.pixel)); }

    Vec3 node_in_cube(NodeIndex node) const;
    Vec3 link_end_in_cube(LinkIndex link, NodeIndex node) const;
    /// Half of the node's intervals along the cube's three axes.
    Vec3 arms(NodeIndex node) const;
    Vec2 on_screen(Vec3 point) const { return motion::on_screen(point, pose); }
    Vec2 node(NodeIndex index) const;
    /// The ends of the node's interval along one of the cube's axes.
    std::pair<Vec2, Vec2> arm(NodeIndex node, int axis) const;
    motion::Curve curve(LinkIndex link) const;
    /// The same, for a caller that has the link's ends at hand.
    motion::Curve curve(LinkIndex link, NodeIndex source, NodeIndex target) const;

    /// Along the link as it is drawn: by its route, where the first (or `second`) plot has one and is in sight.
    std::vector<Vec2> link_points(LinkIndex link, std::optional<bool> second = std::nullopt) const;
    /// Where a pair of values of the first, or the `second`, plot's linear axes is.
    Vec2 value_on_screen(double x, double y, bool second) const;
    /// The change in both values for a pixel to the right and a pixel down, at rest and on linear axes.
    glm::dvec2 values_per_pixel() const;

    /// What a shape on the screen picks, as it is drawn.
    Pick pick(const Shape& shape) const;
    /// From the point to the node's dot or intervals, in pixels.
    float distance_to(NodeIndex index, Vec2 point) const;
    /// Nothing in an aggregated plot, where no node shows by itself.
    std::optional<NodeIndex> node_near(Vec2 point, float reach) const;
    /// The smallest group whose mark is under the point; null if there is none.
    const Grouping::Group* group_at(Vec2 point) const;
};

inline Rect curve_bounds(const motion::Curve& curve) {
    return {glm::min(glm::min(curve.p0, curve.p1), glm::min(curve.p2, curve.p3)),
            glm::max(glm::max(curve.p0, curve.p1), glm::max(curve.p2, curve.p3))};
}

/// Points along a curve, near enough to each other to draw it with straight lines.
std::vector<Vec2> flatten(const motion::Curve& curve);

}  // namespace tessera
