#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace tessera::layout {

/// A position or a displacement. Single precision doubles the width of the vector kernels and is ample for a picture.
struct Point {
    float x = 0;
    float y = 0;

    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator*(float factor) const { return {x * factor, y * factor}; }
    Point& operator+=(Point other) { return *this = *this + other; }
    float squared() const { return x * x + y * y; }
    float length() const { return std::sqrt(squared()); }
    bool operator==(const Point&) const = default;
};

using Points = std::vector<Point>;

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

/// Moves the centroid to the origin and scales to the given root-mean-square distance from it.
void standardise(Points& points, float radius);

/// Turns centred points so that their longest axis is horizontal.
void lay_flat(Points& points);

/// Turns centred points, and mirrors them if that fits better, to lie closest to `model` (orthogonal Procrustes).
void align(Points& points, const Points& model);

}  // namespace tessera::layout
