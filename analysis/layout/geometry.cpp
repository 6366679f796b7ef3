#include "analysis/layout/geometry.hpp"

namespace tessera::layout {
namespace {

/// Turns by the angle of the vector (cosine, sine), of any length. Square roots are exact everywhere; sines are not.
void turn(Points& points, double cosine, double sine) {
    const double length = std::sqrt(cosine * cosine + sine * sine);
    if (length == 0) return;
    const auto c = static_cast<float>(cosine / length);
    const auto s = static_cast<float>(sine / length);
    for (Point& point : points) point = {c * point.x - s * point.y, s * point.x + c * point.y};
}

/// Sums of the products of one set's coordinates with another's.
struct Moments {
    double xx = 0, xy = 0, yx = 0, yy = 0;

    Moments(const Points& first, const Points& second) {
        for (std::size_t i = 0; i < first.size(); ++i) {
            xx += first[i].x * second[i].x;
            xy += first[i].x * second[i].y;
            yx += first[i].y * second[i].x;
            yy += first[i].y * second[i].y;
        }
    }
};

}  // namespace

Box bounds(const Points& points) {
    Box box;
    for (const Point point : points) box.include(point);
    return box;
}

Point centroid(const Points& points) {
    const auto count = static_cast<double>(points.size());
    double x = 0, y = 0;
    for (const Point point : points) {
        x += point.x;
        y += point.y;
    }
    return {static_cast<float>(x / count), static_cast<float>(y / count)};
}

float spread_of(const Points& points) {
    const Point centre = centroid(points);
    double squares = 0;
    for (const Point point : points) squares += (point - centre).squared();
    return static_cast<float>(std::sqrt(squares / static_cast<double>(points.size())));
}

void shake(Points& points, float size, Random& random) {
    const auto offset = [&] { return static_cast<float>(random.uniform() - 0.5) * size; };
    for (Point& point : points) point += Point{offset(), offset()};
}

void standardise(Points& points, float radius) {
    const Point centre = centroid(points);
    const float spread = spread_of(points);
    const float factor = spread > 0 ? radius / spread : 0;
    for (Point& point : points) point = (point - centre) * factor;
}

void lay_flat(Points& points) {
    const Moments m(points, points);
    const double difference = m.xx - m.yy;
    const double gap = std::sqrt(difference * difference + 4 * m.xy * m.xy);
    // Two forms of the leading eigenvector; each vanishes where the other is sound.
    if (difference >= 0) {
        turn(points, gap + difference, -2 * m.xy);
    } else {
        turn(points, 2 * m.xy, difference - gap);
    }
}

void align(Points& points, const Points& model) {
    const Moments m(points, model);
    if (m.xx * m.yy >= m.xy * m.yx) return turn(points, m.xx + m.yy, m.xy - m.yx);
    for (Point& point : points) point.y = -point.y;
    turn(points, m.xx - m.yy, m.xy + m.yx);
}

}  // namespace tessera::layout
