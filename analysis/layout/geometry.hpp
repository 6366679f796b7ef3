#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <vector>

#include "analysis/graph/random.hpp"

namespace tessera::layout {

constexpr double full_turn = 2 * std::numbers::pi;

/// A position or a displacement. Single precision doubles the width of the vector kernels and is ample for a picture.
struct Point {
    float x = 0;
    float y = 0;

    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator*(float factor) const { return {x * factor, y * factor}; }
    Point& operator+=(Point other) { return *this = *this + other; }
    float dot(Point other) const { return x * other.x + y * other.y; }
    float squared() const { return x * x + y * y; }
    float length() const { return std::sqrt(squared()); }
    bool operator==(const Point&) const = default;
};

using Points = std::vector<Point>;

/// Whether the segments ab and cd cross at a point inside both.
inline bool segments_cross(Point a, Point b, Point c, Point d) {
    const auto side = [](Point from, Point to, Point point) {
        return (double{to.x} - from.x) * (double{point.y} - from.y) -
               (double{to.y} - from.y) * (double{point.x} - from.x);
    };
    return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

struct Box {
    static constexpr float far = std::numeric_limits<float>::infinity();
    Point low{far, far};
    Point high{-far, -far};

    void include(Point point) {
        low = {std::min(low.x, point.x), std::min(low.y, point.y)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }
    Point size() const { return high - low; }
    /// 0 inside.
    float squared_distance(Point point) const {
        return (point - Point{std::clamp(point.x, low.x, high.x), std::clamp(point.y, low.y, high.y)}).squared();
    }
};

Box bounds(const Points& points);

Point centroid(const Points& points);
/// The root-mean-square distance from the centroid.
float spread_of(const Points& points);

/// Moves each point by up to half of `size` along each axis.
void shake(Points& points, float size, Random& random);

/// The point on the unit circle at this many turns, counter-clockwise from the right.
inline Point on_circle(double turns) {
    return {static_cast<float>(std::cos(turns * full_turn)), static_cast<float>(std::sin(turns * full_turn))};
}
/// The inverse, from -0.5 to 0.5.
inline double turns_of(Point point) {
    return std::atan2(double{point.y}, double{point.x}) / full_turn;
}

/// Moves the centroid to the origin and scales to the given root-mean-square distance from it.
void standardise(Points& points, float radius);

/// Turns centred points so that their longest axis is horizontal.
void lay_flat(Points& points);

/// Turns centred points, and mirrors them if that fits better, to lie closest to `model` (orthogonal Procrustes).
void align(Points& points, const Points& model);

}  // namespace tessera::layout
