#include "engine/plot/drawing.hpp"

#include <numbers>

namespace tessera {
namespace {

float crisp(float coordinate, float width) {
    return std::round(coordinate - width / 2) + width / 2;
}

std::vector<Vec2> corners_of(const Rect& rect) {
    return {rect.low, {rect.high.x, rect.low.y}, rect.high, {rect.low.x, rect.high.y}};
}

Vec2 around_circle(float turns) {
    return {std::cos(turns * 2 * std::numbers::pi_v<float>), std::sin(turns * 2 * std::numbers::pi_v<float>)};
}

}  // namespace

void Drawing::line(Vec2 from, Vec2 to, Color color, float width) {
    if (from.x == to.x) from.x = to.x = crisp(from.x, width);
    if (from.y == to.y) from.y = to.y = crisp(from.y, width);
    add(Path{{from, to}, color, width});
}

void Drawing::box(const Rect& rect, Color fill) {
    add(Path{.points = corners_of({glm::round(rect.low), glm::round(rect.high)}), .closed = true, .fill = fill});
}

void Drawing::outline(const Rect& rect, Color color, float width) {
    add(Path{corners_of(Rect{glm::round(rect.low), glm::round(rect.high)}.grown(width / 2)), color, width, true});
}

void Drawing::card(const Rect& rect, float rounding, Color fill, Color border) {
    Path path{.stroke = border, .closed = true, .fill = fill};
    const std::vector<Vec2> centres =
        corners_of(Rect{glm::round(rect.low), glm::round(rect.high)}.grown(0.5F - rounding));
    for (int corner = 0; corner < 4; ++corner) {
        for (int step = 0; step <= 4; ++step) {
            path.points.push_back(centres[corner] + around_circle(0.5F + float(corner * 4 + step) / 16) * rounding);
        }
    }
    add(std::move(path));
}

void Drawing::circle(Vec2 centre, float radius, Color stroke, float width, Color fill) {
    Path path{{}, stroke, width, true, fill};
    const int steps = 10 + static_cast<int>(6 * std::sqrt(radius));
    for (int step = 0; step < steps; ++step)
        path.points.push_back(centre + around_circle(float(step) / float(steps)) * radius);
    add(std::move(path));
}

}  // namespace tessera
