#include "engine/explore/shape.hpp"

#include <algorithm>

namespace tessera {
namespace {

/// Positive where `p` is left of the line from `a` to `b`.
double side_of(Point a, Point b, Point p) {
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

bool on_segment(Point a, Point b, Point p) {
    return p.x >= std::min(a.x, b.x) && p.x <= std::max(a.x, b.x) && p.y >= std::min(a.y, b.y) &&
           p.y <= std::max(a.y, b.y) && side_of(a, b, p) == 0;
}

bool opposite(double a, double b) {
    return (a < 0 && b > 0) || (a > 0 && b < 0);
}

}  // namespace

Shape::Shape(std::vector<Point> corners)
    : corners_(std::move(corners)), low_{HUGE_VAL, HUGE_VAL}, high_{-HUGE_VAL, -HUGE_VAL} {
    for (const Point corner : corners_) {
        low_ = {std::min(low_.x, corner.x), std::min(low_.y, corner.y)};
        high_ = {std::max(high_.x, corner.x), std::max(high_.y, corner.y)};
    }
    bands_.resize(std::min<std::size_t>(corners_.size() / 2 + 1, 256));
    for (std::size_t i = 0; i < corners_.size(); ++i) {
        const Point a = corners_[i > 0 ? i - 1 : corners_.size() - 1];
        const Point b = corners_[i];
        for (std::size_t band = band_of(std::min(a.y, b.y)); band <= band_of(std::max(a.y, b.y)); ++band)
            bands_[band].emplace_back(a, b);
    }
}

std::size_t Shape::band_of(double y) const {
    const double share = (y - low_.y) / (high_.y - low_.y);
    return share > 0 ? std::min(static_cast<std::size_t>(share * double(bands_.size())), bands_.size() - 1) : 0;
}

Shape Shape::box(Point a, Point b) {
    // Scripts write "no bound" as a huge number; products of two of them must not overflow.
    for (double* bound : {&a.x, &a.y, &b.x, &b.y}) *bound = std::clamp(*bound, -1e150, 1e150);
    return Shape({a, {b.x, a.y}, b, {a.x, b.y}});
}

bool Shape::contains(Point point) const {
    if (!(point.x >= low_.x && point.x <= high_.x && point.y >= low_.y && point.y <= high_.y)) return false;
    // The winding rule, so that a lasso that overshoots its start leaves no hole.
    int winding = 0;
    for (const auto& [a, b] : bands_[band_of(point.y)]) {
        if (on_segment(a, b, point)) return true;
        if (a.y <= point.y && b.y > point.y && side_of(a, b, point) > 0) ++winding;
        if (a.y > point.y && b.y <= point.y && side_of(a, b, point) < 0) --winding;
    }
    return winding != 0;
}

bool Shape::touches(Point a, Point b) const {
    if (corners_.empty() || std::isnan(a.x + a.y + b.x + b.y)) return false;
    if (std::max(a.x, b.x) < low_.x || std::min(a.x, b.x) > high_.x || std::max(a.y, b.y) < low_.y ||
        std::min(a.y, b.y) > high_.y)
        return false;
    if (contains(a) || contains(b)) return true;
    Point c = corners_.back();
    for (const Point d : corners_) {
        if (on_segment(a, b, d)) return true;
        if (opposite(side_of(a, b, c), side_of(a, b, d)) && opposite(side_of(c, d, a), side_of(c, d, b))) return true;
        c = d;
    }
    return false;
}

Pick pick_marks(const Network& network, const Shape& shape, const std::function<Mark(NodeIndex)>& mark_of) {
    Pick pick{Mask(network.node_count())};
    for (NodeIndex node = 0; node < network.node_count(); ++node) {
        const auto [low, high] = mark_of(node);
        const Point middle{low.x + (high.x - low.x) / 2, low.y + (high.y - low.y) / 2};
        pick.nodes.set(node, shape.contains(middle) ||
                                 (low.x != high.x && shape.touches({low.x, middle.y}, {high.x, middle.y})) ||
                                 (low.y != high.y && shape.touches({middle.x, low.y}, {middle.x, high.y})));
    }
    return pick;
}

Pick pick_link_ends(const Network& network, const Shape& shape,
                    const std::function<Point(LinkIndex, NodeIndex)>& end_of) {
    Pick pick{Mask(network.node_count()), Mask(network.link_count())};
    for (LinkIndex index = 0; index < network.link_count(); ++index) {
        for (const NodeIndex node : {network.links()[index].source, network.links()[index].target}) {
            if (!shape.contains(end_of(index, node))) continue;
            pick.nodes.set(node);
            pick.links->set(index);
        }
    }
    return pick;
}

}  // namespace tessera
