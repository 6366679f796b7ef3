#pragma once

#include <functional>

#include "engine/explore/pick.hpp"

namespace tessera {

struct Point {
    double x = 0;
    double y = 0;
};

/// A closed outline. Its border counts as inside.
class Shape {
public:
    explicit Shape(std::vector<Point> corners);
    static Shape box(Point a, Point b);

    bool contains(Point point) const;
    /// Whether any part of the segment is inside.
    bool touches(Point a, Point b) const;

private:
    std::size_t band_of(double y) const;

    std::vector<Point> corners_;
    /// The sides that reach into each level band, so that a long lasso tests a point against only a few.
    std::vector<std::vector<std::pair<Point, Point>>> bands_;
    Point low_;
    Point high_;
};

/// A node's mark: a point, or a cross whose arms span its intervals.
struct Mark {
    Point low;
    Point high;
};

/// The nodes whose marks touch the shape. A mark with a NaN is nowhere.
Pick pick_marks(const Network& network, const Shape& shape, const std::function<Mark(NodeIndex)>& mark_of);
/// The links with an end point inside the shape, and the nodes at those end points.
Pick pick_link_ends(const Network& network, const Shape& shape,
                    const std::function<Point(LinkIndex, NodeIndex)>& end_of);

}  // namespace tessera
